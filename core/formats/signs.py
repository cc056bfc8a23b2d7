"""What each format looks like. Every file is tried against these, so they import no reader and compile little."""

import re
from collections.abc import Sequence

from mishear.core.formats.ids import looks_like_id
from mishear.core.formats.source import Source

CLOCK = r"(?:\d+:)?\d{1,2}:\d{1,2}(?:[.,]\d+)?"
CUE_TIMES = rf"\s*({CLOCK})\s*-->\s*({CLOCK})(?:\s.*)?"
# What Whisper, whisper.cpp and faster-whisper print as they go
PRINTED_CUE = r"\s*\[([\d:.,]+)s? --?> ([\d:.,]+)s?\](.*)"
ICEFALL_LINE = r"(\S.{0,500}?):\s+(ref|hyp|timestamp_ref|timestamp_hyp)=(.*)"
BIO_LABEL = r"O|[BIESLU]-[\w.\-]+"
# Sphinx's decoders add a score after the id.
TRN_ID = r"\(([^\s()]+)(?: -?\d+)?\)$"
_TIME = r"-?(?:\d+(?:\.\d*)?|\.\d+)(?:e-\d+)?"


def xlsx(source: Source) -> bool:
    return source.data.startswith(b"PK\x03\x04") and (source.suffix == ".xlsx" or b"xl/workbook" in source.data)


def nlp(source: Source) -> bool:
    return source.first_line[:6].lower() == "token|"


def textgrid(source: Source) -> bool:
    top = "".join(source.head[:3])
    return "TextGrid" in top and ("ooTextFile" in source.first_line or "Praat chronological" in source.first_line)


def subtitles(source: Source) -> bool:
    timed = any("-->" in line and re.fullmatch(CUE_TIMES, line) for line in source.head[:4])
    return source.first_line.startswith("WEBVTT") or timed or printed_cues(source)


def printed_cues(source: Source) -> bool:
    return sum(line[0] == "[" and bool(re.match(PRINTED_CUE, line)) for line in source.head) > len(source.head) / 2


def json(source: Source) -> bool:
    if source.suffix in (".json", ".jsonl", ".ndjson"):
        return True
    # Plain text may start with "[noise]" or "{ a / b }".
    return "".join("".join(source.head[:3])[:200].split()).startswith(('{"', "{}", '[{"', '["', '[["'))


def icefall(source: Source) -> bool:
    return "=" in source.first_line and re.fullmatch(ICEFALL_LINE, source.first_line) is not None


def conll_cells(line: str) -> list[str]:
    is_comment = line.startswith("# ") and not re.fullmatch(BIO_LABEL, line.split()[-1])
    return [] if is_comment or line.startswith("-DOCSTART-") else line.split()


def label_column(rows: Sequence[list[str]]) -> int | None:
    """The last full column of labels: CoNLL-2003 has chunks before its entities."""
    columns = reversed(range(1, min(map(len, rows), default=0)))
    return next((at for at in columns if all(re.fullmatch(BIO_LABEL, row[at]) for row in rows)), None)


def conll(source: Source) -> bool:
    rows = [cells for line in source.head if (cells := conll_cells(line[:2000]))]
    return source.suffix in (".conll", ".iob", ".iob2", ".bio") or (len(rows) > 1 and label_column(rows) is not None)


def _sclite_lines(source: Source) -> list[str]:
    return [line for line in source.head if not line.startswith(";;")]


def ctm(source: Source) -> bool:
    if source.suffix in (".ctm", ".stm"):
        return source.suffix == ".ctm"
    lines = _sclite_lines(source)
    word = rf"\S+\s+\S+\s+({_TIME}|\*)\s+({_TIME}|\*)\s+\S+(?:\s+(?:[-+\d.eE]+|NA)(?:\s+\S+){{0,2}})?"
    times = ["".join(found.groups()) for line in lines if "." in line and (found := re.fullmatch(word, line))]
    return len(times) + sum("<ALT" in line for line in lines) > 0.6 * len(lines) and "." in "".join(times)


def stm(source: Source) -> bool:
    lines = _sclite_lines(source)
    if source.suffix == ".stm" or not any("." in line for line in lines):
        return source.suffix == ".stm"
    times = [
        found.groups() for line in lines if (found := re.match(rf"(?:\S+\s+){{3}}({_TIME})\s+({_TIME})(?!\S)", line))
    ]
    in_order = [start + end for start, end in times if float(start) <= float(end)]
    return len(in_order) > 0.6 * len(lines) and "." in "".join(in_order)


def is_id_and_text(source: Source) -> bool:
    """An id with no text may have lost its tab."""
    if not any("\t" in line for line in source.head):
        return False
    return sum(bool(re.match(r"\S+(?: *\t|$)", line)) for line in source.head) >= 0.75 * len(source.head)


def header_separator(source: Source) -> str | None:
    """The separator that parts one of the first lines into the most column names, if into two or more."""
    rows = [(line.split(mark), mark) for line in source.head[:8] for mark in "\t,;|" if mark in line[:20_000]]
    # Prose has commas too, and between them may stand "true" or "as expected".
    rows = [(cells, mark) for cells, mark in rows if all(len(cell.split()) <= 6 for cell in cells)]
    if not rows:
        return None
    from mishear.core.formats.tables.columns import known_names

    counts = [(known_names(cells, source.named_columns), mark) for cells, mark in rows]
    known, mark = max(counts, key=lambda count: count[0])
    return mark if known >= 2 else None


def _has_ids_before_a_separator(source: Source) -> bool:
    """As in the file lists of speech synthesis: wavs/001.wav|some text."""
    for mark in "|;,":
        ids = {id_ for line in source.head if mark in line[:300] and (id_ := line.partition(mark)[0]).split() == [id_]}
        if len(ids) > 1 and sum(map(looks_like_id, ids)) >= 0.9 * len(source.head):
            return True
    return False


def is_on_most_lines(source: Source, mark: str) -> bool:
    return sum(mark in line for line in source.head) > len(source.head) / 2


def delimited(source: Source) -> bool:
    if source.suffix == ".csv" or (source.suffix == ".tsv" and "\t" in source.text):
        return True
    if is_id_and_text(source) or (source.role is None and is_on_most_lines(source, "\t")):
        return True
    separator = header_separator(source)
    return (separator is not None and is_on_most_lines(source, separator)) or _has_ids_before_a_separator(source)


def trn(source: Source) -> bool:
    lines = _sclite_lines(source)
    ids = [found[1] for line in lines if line[-1] == ")" and (found := re.search(TRN_ID, line))]
    # Plain lines may end in "(laughs)", so the brackets must hold something like an id.
    like_ids = sum(bool(re.search(r"[\d_]", id_)) and not re.fullmatch(r"(19|20)\d\d", id_) for id_ in ids)
    distinct_on_every_line = len(set(ids)) == len(lines) > 2
    return source.suffix == ".trn" or (bool(ids) and (like_ids >= len(lines) / 2 or distinct_on_every_line))
