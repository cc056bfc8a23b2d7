"""Chooses which of a table's columns are references, hypotheses, ids and the rest."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from rapidfuzz.distance import Indel

from mishear.core.formats.ids import looks_like_id
from mishear.core.formats.source import Source
from mishear.core.formats.tables import columns
from mishear.core.formats.tables.columns import Row, Table
from mishear.core.model.transcript import Role

_KINDS = ("id", "audio", "recording", "speaker", "start", "end", "duration", "system", "text")
_NUMBER = re.compile(r"[-+]?[\d.,:]+(?:[eE][-+]?\d+)?")
_SAMPLE = 200


class Plan(NamedTuple):
    header: list[str]
    texts: dict[int, Role | None]  # no role where the file is all of one side
    kinds: dict[str, int]


def assumed_header(source: Source, table: Table) -> list[str]:
    widths = Counter(max((at for at, cell in enumerate(cells, 1) if cell), default=1) for _, cells in table.rows)
    width = max(widths, key=lambda width: (width > 1, widths[width], -width))
    if source.role is not None and width <= 2:
        if width == 2 and _has_ids_last(table.rows):
            return ["text", "id"]
        return ["id", "text"] if width == 2 or len(table.rows[0][1]) > 1 else ["text"]
    if any(name.isdigit() for name in source.named_columns):
        return [str(number) for number in range(1, max(widths) + 1)]
    has_ids = all(len(cells[0].split()) == 1 for _, cells in table.rows)
    if source.role is not None and has_ids and len(widths) == 1 and len(table.rows) > 2:
        return ["id", *map(str, range(2, width + 1))]  # the text is then the one column that has spaces
    if source.role is None and (width == 2 or (width == 3 and has_ids)):
        header = ["id", "ref", "hyp"][-width:]
        source.warn(f"There is no header, so the columns were taken as {', '.join(header)}.")
        return header
    cure = "Add a header such as id, ref, hyp, or give the columns' numbers with --ref-column and --hyp-column."
    raise source.error("It is not clear which column holds the text.", cure, table.rows[0][0])


def _has_ids_last(rows: list[Row]) -> bool:
    top = [cells for _, cells in rows[:_SAMPLE]]
    return any(" " in cells[0] for cells in top) and all(len(cells) > 1 and looks_like_id(cells[1]) for cells in top)


def _column_named(source: Source, header: list[str], name: str) -> int:
    numbers = [str(number) for number in range(1, len(header) + 1)]
    for names, wanted in ((header, name), (list(map(columns.plain, header)), columns.plain(name)), (numbers, name)):
        if wanted in names:
            return names.index(wanted)
    raise source.error(f"There is no column called “{name}”.", f"Its columns are: {', '.join(filter(None, header))}.")


def plan_of(source: Source, header: list[str], rows: list[Row]) -> Plan:
    inputs = source.inputs
    # Names given for the other side's table must not trouble a plain file of ids and text.
    takes_names = sorted(header) != ["id", "text"]
    named: dict[Role, Sequence[str]] = {"ref": inputs.ref_columns, "hyp": inputs.hyp_columns}
    sides = {
        role: [_column_named(source, header, name) for name in names if takes_names and source.role in (None, role)]
        for role, names in named.items()
    }
    chosen = {at for side in sides.values() for at in side}
    kinds = {kind: at for kind in _KINDS if (at := columns.find(header, kind)) is not None and at not in chosen}
    if inputs.id_column and takes_names:
        at = _column_named(source, header, inputs.id_column)
        kinds = {kind: other for kind, other in kinds.items() if other != at or kind == "audio"} | {"id": at}
    for kind in ("start", "end", "duration") & kinds.keys():
        if not any(map(_NUMBER.fullmatch, _sample(rows, kinds[kind]))):  # a date, say, is only a field
            del kinds[kind]
    text = kinds.pop("text", None)

    texts = _texts(source, header, rows, sides, text, chosen | set(kinds.values()))
    if not kinds.keys() & {"id", "audio", "recording", "start"} and _holds_ids(header, rows, {*texts, *kinds.values()}):
        kinds["id"] = 0
    if "system" in kinds and not _has_a_row_for_each_system(source, rows, texts, kinds):
        del kinds["system"]
    return Plan(header, texts, kinds)


def _texts(
    source: Source, header: list[str], rows: list[Row], sides: dict[Role, list[int]], text: int | None, taken: set[int]
) -> dict[int, Role | None]:
    free = [at for at, name in enumerate(header) if at not in taken and name]
    refs, hyps = (sides[role] or _guessed(role, header, rows, free, text) for role in ("ref", "hyp"))
    if text is not None and text not in (*refs, *hyps):
        if not refs and (hyps or source.role is None):
            refs = [text]
        elif refs and not hyps:
            hyps = [text]
        elif not refs:
            return {text: None}
    if refs and not hyps and source.role != "ref":
        hyps = [at for at in free if at not in refs and _resembles(rows, refs[0], at)]
        if hyps:
            source.warn(f"Taken as systems: {', '.join(header[at] for at in hyps)}. Choose others with --hyp-column.")
    if source.role is not None and not (refs or hyps):
        worded = [at for at in free if any(" " in cell for cell in _sample(rows, at))]
        if len(worded) == 1:
            source.warn(f"The column {header[worded[0]]} was taken as the text.")
            return {worded[0]: None}
    if not (refs or hyps) or (source.role is None and not (refs and hyps)):
        role = source.role or ("hyp" if refs else "ref")
        problem = f"No column is clearly the {'reference' if role == 'ref' else 'hypothesis'}."
        raise source.error(problem, f"Give --{role}-column one of: {', '.join(filter(None, header))}.")
    texts: dict[int, Role | None] = dict.fromkeys(refs, "ref")
    return texts | dict.fromkeys(hyps, "hyp")


def _guessed(role: str, header: list[str], rows: list[Row], free: list[int], text: int | None) -> list[int]:
    """By name, less those such as human_rating or asr_provider whose cells show them to be no transcripts."""
    found = [at for at in free if columns.side_of(header[at]) == role]
    rivals = found + ([] if text is None else [text])
    if any(_is_speech(_sample(rows, at)) for at in rivals):
        found = [at for at in found if _surely_names_text(header[at]) or _is_speech(_sample(rows, at))]
    # "label" is as often a class as a transcript.
    return [at for at in found if len(rivals) == 1 or columns.plain(header[at]) != "label"]


def _surely_names_text(name: str) -> bool:
    return re.search(r"(?i)text|transcri|sentence|^(?:ref|hyp|pred)[a-z]*[\W_]?\d*$", name) is not None


def _sample(rows: list[Row], at: int) -> list[str]:
    return [cells[at] for _, cells in rows[:: len(rows) // _SAMPLE + 1] if cells[at]]


def _is_speech(cells: list[str]) -> bool:
    is_one_word_throughout = len(cells) > 5 and len(set(cells)) == 1 and " " not in cells[0] and cells[0].isascii()
    are_measures = bool(cells) and all(map(_NUMBER.fullmatch, cells))
    return not is_one_word_throughout and not are_measures


def _resembles(rows: list[Row], reference: int, other: int) -> bool:
    likeness = [
        Indel.normalized_similarity(row[reference][:300].lower(), row[other][:300].lower()) for _, row in rows[:50]
    ]
    return sum(likeness) > len(likeness) / 2


def _holds_ids(header: list[str], rows: list[Row], taken: set[int]) -> bool:
    """Whether the first column does, under a name that is not known. A data frame's row numbers do not count."""
    if 0 in taken or re.fullmatch(r"|unnamed\d*|index", columns.plain(header[0])):
        return False
    cells = [cells[0] for _, cells in rows]
    are_measures = all(_NUMBER.fullmatch(cell) and not cell.isdigit() for cell in cells[:_SAMPLE])
    return not are_measures and len(set(cells)) == len(cells) and all(len(cell.split()) == 1 for cell in cells)


def _has_a_row_for_each_system(
    source: Source, rows: list[Row], texts: dict[int, Role | None], kinds: dict[str, int]
) -> bool:
    """Otherwise the column is only a field, as where each utterance went to one of several models."""
    systems = {cells[kinds["system"]] for _, cells in rows}
    roles = [role or source.role for role in texts.values()]
    if "" in systems or roles.count("hyp") != 1:
        return False
    key = kinds.get("id", kinds.get("audio", next(iter(texts)) if "ref" in roles else None))
    return len(systems) == 1 or key is None or len({cells[key] for _, cells in rows}) < len(rows)
