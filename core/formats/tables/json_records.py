"""JSON and JSON Lines that hold records: NeMo manifests, SegLST, and what people dump from Python or pandas."""

import json
import re
from collections.abc import Iterator
from typing import Any

from mishear.core.formats.source import Source
from mishear.core.formats.tables.columns import Table, find, side_of

# Plain text may start with "[noise]" or "{ a / b }".
_OPENING = re.compile(r'\s*(?:\{\s*["}]|\[\s*[{"\]]|\[\s*\[\s*")')
_SPACE = re.compile(r"\s*")
# Numbers stay as written, so that an id of 1.10 is not 1.1.
_DECODER = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=lambda name: None, strict=False)


def matches(source: Source) -> bool:
    return source.suffix in (".json", ".jsonl", ".ndjson") or _OPENING.match(source.text) is not None


def documents(source: Source) -> list[tuple[int, Any]]:
    """Each value in the file, with the line it starts on."""
    text, found, at, line = source.text, [], 0, 1
    while (space := _SPACE.match(text, at)) and space.end() < len(text):
        line += space[0].count("\n")
        try:
            value, at = _DECODER.raw_decode(text, space.end())
        except json.JSONDecodeError as error:
            problem = f"This is not valid JSON ({error.msg.removesuffix(' at')}, column {error.colno})."
            cure = "Correct it, or write the file again if it was cut short."
            raise source.error(problem, cure, line if found else error.lineno) from None
        except RecursionError:
            raise source.error("The JSON is nested too deeply.", "Write one flat record an utterance.", line) from None
        found.append((line, value))
        line += text.count("\n", space.end(), at)
    return found


def read_table(source: Source, found: list[tuple[int, Any]]) -> Table:
    if len(found) == 1:
        found = [(found[0][0], record) for record in _records(found[0][1])]
    records = []
    for line, record in found:
        if isinstance(record, list):
            raise source.error("Each record must be an object.", 'Write them as {"id": "u1", "text": "hello"}.', line)
        records.append((line, dict(_flattened(record if isinstance(record, dict) else {"text": record}, "", 0))))
    # Keys may differ in case from one record to the next.
    header = {name.casefold(): name for _, record in reversed(records) for name in record}
    order = list(dict.fromkeys(name.casefold() for _, record in records for name in record))
    rows = []
    for line, record in records:
        cells = {name.casefold(): value for name, value in record.items()}
        rows.append((line, [cells.get(name, ABSENT) for name in order]))
    return Table([header[name] for name in order], rows)


class _Absent(str):
    """An empty cell, for a key that the record does not have at all."""


ABSENT = _Absent()


def _is_text_key(key: str) -> bool:
    return side_of(key) is not None or find([key], "text") is not None


def _records(document: Any) -> list[Any]:
    if not isinstance(document, dict):
        return document if isinstance(document, list) else [document]
    values = list(document.values())
    lists_of_records = [value for value in values if isinstance(value, list) and value and isinstance(value[0], dict)]
    if any(map(_is_text_key, document)) and not any(isinstance(value, list | dict) for value in values):
        return [document]
    if lists_of_records:
        return max(lists_of_records, key=len)
    if not any(map(_is_text_key, document)):  # by id
        return [
            {"id": id_, **(value if isinstance(value, dict) else {"text": value})} for id_, value in document.items()
        ]
    if all(isinstance(value, list) and len(value) == len(values[0]) for value in values):  # by column
        return [dict(zip(document, row)) for row in zip(*values)]
    if all(isinstance(value, dict) for value in values):  # by column, then by id
        ids = dict.fromkeys(id_ for value in values for id_ in value)
        return [{"id": id_, **{name: value.get(id_) for name, value in document.items()}} for id_ in ids]
    return [document]


def _flattened(record: dict[str, Any], prefix: str, depth: int) -> Iterator[tuple[str, str]]:
    for key, value in record.items():
        name = prefix + key.strip()
        if isinstance(value, dict):
            yield from _flattened(value, f"{name}.", depth + 1) if depth < 3 else ()
        elif not isinstance(value, list):
            yield name, "" if value is None else str(value).lower() if isinstance(value, bool) else value.strip()
        elif all(isinstance(item, str) for item in value):
            if side_of(key) and (key.lower().endswith("s") or any(" " in item for item in value)):
                yield from ((f"{name} {number}", item) for number, item in enumerate(value, 1))
            else:
                yield name, " ".join(value)
