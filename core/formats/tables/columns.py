"""Tells what a table's columns hold from their names."""

import re
from collections.abc import Sequence
from typing import NamedTuple

# Within a kind, an earlier name wins.
_NAMES = {
    "id": "id uttid utteranceid utt uid segmentid sentenceid sentid sampleid cutid clipid audioid fileid key",
    "audio": "audiofilepath audiopath audiofile audio wavpath wavfilename wav filepath filename path file",
    "recording": "sessionid recordingid recording session",
    "speaker": "speaker speakerid spk spkid clientid",
    "start": "start starttime begin offset",
    "end": "end endtime stop",
    "duration": "duration",
    "system": "system systemname systemid model modelname engine recogniser recognizer",
    "text": "text transcript transcription sentence words utterance normalizedtext rawtext content caption",
}
_REFERENCE = "ref refs reference references truth groundtruth gt gold target expected actual human manual label true"
_HYPOTHESIS = (
    "hyp hyps hypo hypothesis hypotheses pred preds prediction predictions predicted asr stt output recognized"
)
_NOT_TEXT = re.compile(
    r"id|len|length|count|words|wer|cer|score|conf|confidence|lang|language|path|file|duration|model"
)


class Table(NamedTuple):
    header: list[str] | None
    rows: list[tuple[int, list[str]]]  # each with its line in the file


def plain(name: str) -> str:
    return re.sub(r"[\W_]+", "", name.casefold())


def side_of(name: str) -> str | None:
    """ "ref" for ref, reference_2 or Ground Truth; "hyp" for pred_text or hyp_whisper; neither for ref_len."""
    parts = re.findall(r"[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).casefold())
    if any(_NOT_TEXT.fullmatch(part) for part in parts):
        return None
    for side, names in (("hyp", _HYPOTHESIS), ("ref", _REFERENCE)):
        if set(parts) & set(names.split()):
            return side
    return None


def find(header: Sequence[str], kind: str) -> int | None:
    names = [plain(name) for name in header]
    return next((names.index(name) for name in _NAMES[kind].split() if name in names), None)


def known_names(row: Sequence[str], named: Sequence[str]) -> int:
    """How many of the row's cells read as column names."""
    known = {name for names in _NAMES.values() for name in names.split()} | set(map(plain, named))
    return sum(plain(cell) in known or (len(cell.split()) <= 2 and side_of(cell) is not None) for cell in row)


def with_header(rows: list[tuple[int, list[str]]], named: Sequence[str]) -> tuple[Table, int]:
    """Finds the header, under any title. Also returns how many rows stood above it."""
    top = rows[:12]
    widest = max((sum(map(bool, cells)) for _, cells in top), default=0)
    for at, (_, cells) in enumerate(top):
        filled, known = sum(map(bool, cells)), known_names(cells, named)
        # One known word in a row of two could be a transcript, unless the row reads as names only.
        reads_as_names = known == filled or known >= 2 or (known and not re.search(r"\d", cells[0]))
        if reads_as_names and filled > (widest > 1):
            return Table(cells, [row for row in rows[at + 1 :] if row[1] != cells]), at
        if filled == widest > 1 and not cells[0].startswith("#") and not cells[0].endswith(":"):
            break
    return Table(None, rows), 0
