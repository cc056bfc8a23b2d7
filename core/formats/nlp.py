"""Rev's `.nlp`: one token a line, in columns parted by `|`. Spoken forms and entities are in side files."""

import json
import math
import re
from contextlib import suppress
from dataclasses import replace
from itertools import groupby, repeat
from pathlib import Path
from typing import Any

from mishear.core.formats import signs
from mishear.core.formats.source import Source
from mishear.core.model.lazy import Deferred
from mishear.core.model.problems import InputError
from mishear.core.model.transcript import Choice, Entity, Token, Transcript, Utterance

_COLUMNS = ("speaker", "ts", "endts", "confidence", "punctuation", "tags", "wer_tags")
_TAG_ID = r"(\d+)(?::(\w+))?"


def read(source: Source) -> list[Transcript]:
    if not signs.nlp(source):
        raise source.error("The header is missing.", "Start the file with token|speaker|ts|endTs|punctuation|…", 1)
    names = [name.strip() for name in source.first_line.lower().split("|")]
    rows = list(filter(str.strip, source.text.split("\n")))[1:]
    if not set(map(str.count, rows, repeat("|"))) <= {len(names) - 1}:
        row = next(row for row in rows if row.count("|") != len(names) - 1)
        problem = f"This row has {row.count('|') + 1} columns, but the header has {len(names)}."
        raise source.error(problem, "Give every row the same number of | signs.", source.lines.index(row) + 1)
    cells = "|".join(rows).split("|") if rows else []
    text = " ".join(cells[:: len(names)])
    if text.split() != cells[:: len(names)]:  # a token is empty, or holds several words
        cells = [cell for row in rows for word in row.split("|")[0].split() for cell in (word, *row.split("|")[1:])]
        text = " ".join(cells[:: len(names)])

    def column(name: str) -> list[str]:
        return cells[names.index(name) :: len(names)] if name in names else [""] * (len(cells) // len(names))

    for name in ("ts", "endts", "confidence"):
        _check_numbers(source, column(name), "confidence" if name == "confidence" else "time")
    # Kept as one string each until they are asked for, which takes a tenth of the memory.
    packed = {name: "|".join(column(name)) for name in _COLUMNS}
    return [source.transcript("nlp", "recordings", [_utterance(replace(source), text, packed)])]


def _check_numbers(source: Source, cells: list[str], what: str) -> None:
    with suppress(ValueError):
        if math.isfinite(sum(map(float, filter(None, cells)))):
            return
    for cell in filter(str.strip, cells):
        try:
            source.number(cell, what)
        except InputError:
            source.number(cell, what, next(n for n, row in enumerate(source.lines, 1) if cell in row.split("|")[1:]))


def _utterance(source: Source, text: str, packed: dict[str, str]) -> Utterance:
    def column(name: str) -> list[str]:
        return packed[name].split("|") if text else []

    def numbers(name: str) -> list[float | None]:
        return [float(cell.replace(",", ".")) if cell.strip() else None for cell in column(name)]

    def tokens() -> list[Token]:
        times = numbers("ts"), numbers("endts")
        speakers = (speaker or None for speaker in column("speaker"))
        return list(map(Token, text.split(), *times, speakers, numbers("confidence"), column("punctuation")))

    utterance = Utterance(source.recording, text, Deferred(tokens), recording=source.recording)
    utterance.spoken_forms = Deferred(lambda: _spoken_forms(source, column("tags")))
    utterance.entities = Deferred(lambda: _entities(source, column("wer_tags"), column("tags")))
    return utterance


def _side_file(source: Source, folder: str, ending: str) -> Source | None:
    """Beside the `.nlp` file, or in a sister folder as Earnings-21 lays them out."""
    here, name = source.path.resolve().parent, source.recording + ending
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
            if (found := re.search(_TAG_ID, tag)) and found[1] in forms:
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
        for id_, kind in re.findall(_TAG_ID, cell) if len(cell) > 2 else ():
            try:  # Earnings-21's own side files lack a few ids
                kind = str(types[id_]["entity_type"]) if id_ in types else kind
            except (KeyError, TypeError):
                raise (side or source).error(f"Tag {id_} has no entity_type.", "Repair or remove the file.") from None
            if kind:
                spans[id_] = Entity(spans[id_].start if id_ in spans else at, at + 1, kind)
    return list(spans.values())
