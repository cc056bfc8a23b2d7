"""The JSON that recognisers write. Each module has `matches(document)` and `tokens(document)`."""

from typing import Any

from mishear.core.formats.recognisers import amazon, assemblyai, deepgram, google, speechmatics, whisper, whisper_cpp
from mishear.core.formats.source import Source
from mishear.core.model.transcript import Transcript, Utterance

RECOGNISERS = {
    "whisper": whisper,
    "whisper-cpp": whisper_cpp,
    "amazon": amazon,
    "google": google,
    "deepgram": deepgram,
    "assemblyai": assemblyai,
    "speechmatics": speechmatics,
}
_WRONG_SHAPE = (KeyError, IndexError, TypeError, AttributeError, ValueError)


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
        utterance = Utterance.of_tokens(
            source.recording, RECOGNISERS[name].tokens(document), recording=source.recording
        )
    except _WRONG_SHAPE as error:
        detail = f"{error} is missing" if isinstance(error, KeyError) else "a value is of the wrong kind"
        cure = f"Save the recogniser's whole result again, or name another format with {source.format_flag}."
        raise source.error(f"This is not complete {name} output: {detail}.", cure) from None
    return [source.transcript(name, "recordings", [utterance])]
