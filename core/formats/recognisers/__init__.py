"""The JSON that recognisers write. Each module has `matches(document)` and `tokens(document)`."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from mishear.core.formats.recognisers import amazon, assemblyai, deepgram, google, speechmatics, whisper, whisper_cpp
from mishear.core.formats.recordings import SAME_TIME
from mishear.core.formats.source import Source
from mishear.core.model.transcript import Token, Transcript, Utterance

RECOGNISERS = {
    "whisper": whisper,
    "whisper-cpp": whisper_cpp,
    "amazon": amazon,
    "google": google,
    "deepgram": deepgram,
    "assemblyai": assemblyai,
    "speechmatics": speechmatics,
}
_WRONG_SHAPE = (KeyError, IndexError, TypeError, AttributeError, ValueError, OverflowError)


def recognise(document: Any) -> str | None:
    for name, recogniser in RECOGNISERS.items():
        try:
            if recogniser.matches(document):
                return name
        except _WRONG_SHAPE:
            continue
    return None


def read(source: Source, document: Any, name: str) -> list[Transcript]:
    try:
        several = google.recordings(document) if name == "google" else {}
        found = several or {source.recording: RECOGNISERS[name].tokens(document)}
        utterances = [Utterance.of_tokens(id_, tokens, recording=id_) for id_, tokens in found.items()]
    except _WRONG_SHAPE as error:
        detail = f"{error} is missing" if isinstance(error, KeyError) else "a value is of the wrong kind"
        cure = f"Save the recogniser's whole result again, or name another format with {source.format_flag}."
        raise source.error(f"This is not complete {name} output: {detail}.", cure) from None
    if any(_speakers_overlap(utterance.tokens()) for utterance in utterances):
        source.warn("Speakers overlap. Their words are put in order of time, so plain WER overstates the errors there.")
    return [source.transcript(name, "recordings", utterances)]


def _speakers_overlap(tokens: Sequence[Token]) -> bool:
    return any(
        a.speaker != b.speaker and a.end is not None and b.start is not None and b.start < a.end - SAME_TIME
        for a, b in pairwise(tokens)
    )
