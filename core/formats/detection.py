"""Tells a file's format from its content, and reads it. A reader is imported only when a file needs it."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from mishear.core.formats import signs
from mishear.core.formats.source import Source
from mishear.core.model.inputs import FORMATS
from mishear.core.model.problems import InputError
from mishear.core.model.transcript import Transcript

if TYPE_CHECKING:
    from mishear.core.formats.tables.columns import Table

PLAIN = "plain"
"""Lines or Kaldi text: the other files decide which."""

# In order: a format that is harder to mistake comes first.
_SIGNS = {
    "xlsx": signs.xlsx,
    "nlp": signs.nlp,
    "textgrid": signs.textgrid,
    "srt": signs.subtitles,
    "json": signs.json,
    "icefall": signs.icefall,
    "conll": signs.conll,
    "ctm": signs.ctm,
    "stm": signs.stm,
    "csv": signs.delimited,
    "trn": signs.trn,
}
# The module that reads each format. The rest are JSON.
_READERS = {
    name: name for name in ("lines", "whole", "kaldi", "nlp", "trn", "stm", "ctm", "conll", "icefall", "textgrid")
} | {
    "srt": "subtitles",
    "vtt": "subtitles",
    "csv": "tables.delimited",
    "tsv": "tables.delimited",
    "xlsx": "tables.xlsx",
}


def detect(source: Source) -> str:
    return next((name for name, matches in _SIGNS.items() if matches(source)), PLAIN)


def read(source: Source, format: str) -> list[Transcript]:
    if format not in FORMATS:
        raise InputError(f"There is no format called {format}.", f"Use one of: {', '.join(FORMATS)}.")
    if format in _READERS:
        return import_module(f"{__package__}.{_READERS[format]}").read(source)
    from mishear.core.formats import json_files

    return json_files.read(source, format)


def read_table(source: Source) -> Table | None:
    """The rows and columns of a file that has them."""
    format = detect(source)
    if format not in ("csv", "xlsx", "json"):
        return None
    return import_module(f"{__package__}.{_READERS.get(format, 'json_files')}").read_table(source)
