"""icefall's `recogs-*.txt`: a `ref=` line and a `hyp=` line for each id."""

import ast
import re
import warnings

from mishear.core.formats.signs import ICEFALL_LINE
from mishear.core.formats.source import Source
from mishear.core.model.transcript import Role, Token, Transcript, Utterance

_LINE = re.compile(ICEFALL_LINE)


def read(source: Source) -> list[Transcript]:
    sides: dict[Role, list[Utterance]] = {"ref": [], "hyp": []}
    for number, line in enumerate(source.lines, 1):
        if not line.strip():
            continue
        found = _LINE.fullmatch(line.strip())
        if not found:
            raise source.error("This is not an icefall result.", "Write: id:<tab>ref=['some', 'words'].", number)
        id_, key, value = found.groups()
        side = sides["ref" if key.endswith("ref") else "hyp"]
        items = _items(value, source, number)
        if not key.startswith("timestamp"):
            side.append(Utterance(id_, " ".join(map(str, items)), line=number))
        elif side and side[-1].id == id_ and len(words := side[-1].text.split()) == len(items):
            spans = [item if isinstance(item, tuple) and item else (item,) for item in items]
            side[-1].details = [
                Token(word, source.number(span[0], "time", number), source.number(span[-1], "time", number))
                for word, span in zip(words, spans)
            ]
    return [source.transcript("icefall", "ids", side, role=role) for role, side in sides.items()]


def _items(value: str, source: Source, line: int) -> list[object]:
    if not value.startswith(("['", '["', "[]", "[(")) and not re.match(r"\[\d", value):
        return list(value.split())
    try:
        with warnings.catch_warnings(action="ignore"):  # about stray backslashes
            return list(ast.literal_eval(value))
    except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
        raise source.error("This list is not complete.", "Write it as ['some', 'words'].", line) from None
