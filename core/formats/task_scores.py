"""A later task's score for each utterance and system: columns id, system and score."""

from mishear.core.formats import detection
from mishear.core.formats.source import Source
from mishear.core.formats.tables import columns


def read(source: Source) -> dict[tuple[str, str], float]:
    table = detection.read_table(source)
    header = (table and table.header) or []
    names = [columns.plain(name) for name in header]
    id_at, system_at = columns.find(header, "id"), columns.find(header, "system")
    if table is None or id_at is None or system_at is None or "score" not in names:
        raise source.error("This is not a table of scores.", "Give it a header with id, system and score.", 1)
    scores: dict[tuple[str, str], float] = {}
    for line, cells in table.rows:
        if any(cells[len(header) :]):
            raise source.error("This row has more cells than the header.", "Write decimals with a point.", line)
        cells = cells + [""] * len(header)
        key, cell = (cells[id_at], cells[system_at]), cells[names.index("score")]
        if key in scores:
            raise source.error(f"{key[0]} has a second score for {key[1]}.", "Keep one of the rows.", line)
        if cell:
            scores[key] = source.number(cell, "score", line)
    return scores
