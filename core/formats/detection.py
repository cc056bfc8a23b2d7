"""Tells a file's format from its content, and reads it."""

from mishear.core.formats import conll, ctm, icefall, kaldi, lines, nlp, stm, subtitles, textgrid, trn
from mishear.core.formats.source import Source
from mishear.core.formats.tables import delimited, json_records, transcripts, xlsx
from mishear.core.formats.tables.columns import Table
from mishear.core.model.inputs import FORMATS, RECOGNISER_FORMATS
from mishear.core.model.problems import InputError
from mishear.core.model.transcript import Transcript

PLAIN = "plain"
"""Lines or Kaldi text: the other files decide which."""

# In order: a format that is harder to mistake comes first.
_SIGNS = {
    "xlsx": xlsx.matches,
    "nlp": nlp.matches,
    "textgrid": textgrid.matches,
    "srt": subtitles.matches,
    "json": json_records.matches,
    "icefall": icefall.matches,
    "conll": conll.matches,
    "ctm": ctm.matches,
    "stm": stm.matches,
    "csv": delimited.matches,
    "trn": trn.matches,
}
_READERS = {
    "lines": lines.read,
    "kaldi": kaldi.read,
    "nlp": nlp.read,
    "trn": trn.read,
    "stm": stm.read,
    "ctm": ctm.read,
    "conll": conll.read,
    "icefall": icefall.read,
    "srt": subtitles.read,
    "vtt": subtitles.read,
    "textgrid": textgrid.read,
}
_JSON_TABLES = ("json", "jsonl", "nemo", "seglst")


def detect(source: Source) -> str:
    return next((name for name, matches in _SIGNS.items() if matches(source)), PLAIN)


def read(source: Source, format: str) -> list[Transcript]:
    if format not in FORMATS:
        raise InputError(f"There is no format called {format}.", f"Use one of: {', '.join(FORMATS)}.")
    if format in _READERS:
        return _READERS[format](source)
    if format in ("csv", "tsv"):
        name = "tsv" if delimited.separator_of(source) == "\t" else "csv"
        return transcripts.read(source, delimited.read_table(source), name)
    if format == "xlsx":
        return transcripts.read(source, xlsx.read_table(source), format)
    from mishear.core.formats import recognisers

    found = json_records.documents(source)
    document = found[0][1] if len(found) == 1 else None
    if recogniser := format if format in RECOGNISER_FORMATS else recognisers.recognise(document):
        return recognisers.read(source, document, recogniser)
    table = json_records.read_table(source, found)
    return transcripts.read(source, table, _json_table_format(table, len(found)))


def _json_table_format(table: Table, documents: int) -> str:
    names = set(table.header or ())
    if {"session_id", "words"} <= names:
        return "seglst"
    return "nemo" if "audio_filepath" in names else "jsonl" if documents > 1 else "json"


def read_table(source: Source) -> Table | None:
    """The rows and columns of a file that has them."""
    format = detect(source)
    if format in _JSON_TABLES:
        return json_records.read_table(source, json_records.documents(source))
    return xlsx.read_table(source) if format == "xlsx" else delimited.read_table(source) if format == "csv" else None
