"""Rev's `.nlp`: one token a line, in columns parted by `|`. Spoken forms and entities are in side files."""

import json
import re
from itertools import groupby
from pathlib import Path
from typing import Any

from mishear.core.formats.source import Source
from mishear.core.model.lazy import Deferred
from mishear.core.model.transcript import Choice, Entity, Token, Transcript, Utterance

_TAG_ID = re.compile(r"(\d+)(?::(\w+))?")


def matches(source: Source) -> bool:
    return bool(source.head) and source.head[0].lower().startswith("token|")


def read(source: Source) -> list[Transcript]:
    if not matches(source):
        raise source.error("The header is missing.", "Start the file with token|speaker|ts|endTs|punctuation|…", 1)
    (_, header), *rows = ((number, line.split("|")) for number, line in enumerate(source.lines, 1) if line.strip())
    for number, cells in rows:
        if len(cells) != len(header):
            problem = f"This row has {len(cells)} columns, but the header has {len(header)}."
            raise source.error(problem, "Give every row the same number of | signs.", number)
    if any(not cells[0].isalnum() and cells[0].split() != [cells[0]] for _, cells in rows):
        rows = [(number, [word, *cells[1:]]) for number, cells in rows for word in cells[0].split()]
    names = [name.strip().lower() for name in header]

    def column(name: str) -> list[str]:
        at = names.index(name) if name in names else None
        return [""] * len(rows) if at is None else [cells[at] for _, cells in rows]

    def numbers(name: str, what: str) -> list[float | None]:
        try:
            return [float(cell) if cell else None for cell in column(name)]
        except ValueError:
            return [
                source.number(cell, what, row[0]) if cell.strip() else None for row, cell in zip(rows, column(name))
            ]

    words, starts, ends = column("token"), numbers("ts", "time"), numbers("endts", "time")
    confidences = numbers("confidence", "confidence")

    def tokens() -> list[Token]:
        speakers = (speaker or None for speaker in column("speaker"))
        return list(map(Token, words, starts, ends, speakers, confidences, column("punctuation")))

    utterance = Utterance(source.recording, " ".join(words), Deferred(tokens), recording=source.recording)
    utterance.spoken_forms = Deferred(lambda: _spoken_forms(source, column("tags")))
    utterance.entities = Deferred(lambda: _entities(source, column("wer_tags"), column("tags")))
    return [source.transcript("nlp", "recordings", [utterance])]


def _side_file(source: Source, folder: str, ending: str) -> Source | None:
    """Beside the `.nlp` file, or in a sister folder as Earnings-21 lays them out."""
    here, name = source.path.resolve().parent, source.path.stem + ending
    places: list[Path] = [here / name, here / folder / name, here.parent / folder / name]
    return next((Source(place, source.inputs) for place in places if place.is_file()), None)


def _side_json(side: Source) -> Any:
    try:
        return json.loads(side.text)
    except (ValueError, RecursionError) as error:
        raise side.error("This is not valid JSON.", "Repair or remove it.", getattr(error, "lineno", None)) from None


def _spoken_forms(source: Source, tags: list[str]) -> list[Choice]:
    side = _side_file(source, "normalizations", ".norm.json")
    if side is None:
        return []
    forms, choices, at = _side_json(side), [], 0
    for tag, group in groupby(tags):
        start, at = at, at + len(list(group))
        try:
            if (found := _TAG_ID.search(tag)) and found[1] in forms:
                options = tuple(" ".join(candidate["verbalization"]) for candidate in forms[found[1]]["candidates"])
                choices.append(Choice(start, at, options))
        except (KeyError, TypeError):
            raise side.error(f"The entry for {tag} has no list of candidates.", "Repair or remove the file.") from None
    return choices


def _entities(source: Source, wer_tags: list[str], tags: list[str]) -> list[Entity]:
    """From `wer_tags` and their side file; without it, from the types that `tags` spells out."""
    side = _side_file(source, "wer_tags", ".wer_tag.json")
    types = _side_json(side) if side else {}
    spans: dict[str, Entity] = {}
    for at, cell in enumerate(wer_tags if side else tags):
        for id_, kind in _TAG_ID.findall(cell) if len(cell) > 2 else ():
            try:  # Earnings-21's own side files lack a few ids
                kind = str(types[id_]["entity_type"]) if id_ in types else kind
            except (KeyError, TypeError):
                raise (side or source).error(f"Tag {id_} has no entity_type.", "Repair or remove the file.") from None
            if kind:
                spans[id_] = Entity(spans[id_].start if id_ in spans else at, at + 1, kind)
    return list(spans.values())
