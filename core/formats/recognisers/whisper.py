"""Whisper and its kin: openai-whisper, the OpenAI API, whisper-timestamped, WhisperX, and transformers' chunks."""

from typing import Any

from mishear.core.formats.recognisers.values import label, number
from mishear.core.model.transcript import Token


def matches(document: Any) -> bool:
    if isinstance(document.get("segments"), list):
        return all({"text", "start"} <= segment.keys() for segment in document["segments"][:1])
    return isinstance(document["text"], str) and ("chunks" in document or "word" in document["words"][0])


def tokens(document: Any) -> list[Token]:
    if "chunks" in document:
        chunks = ((chunk["text"], *map(number, chunk["timestamp"])) for chunk in document["chunks"])
        return _as_written(
            document["text"], [Token(*c) if len(c[0].split()) == 1 else Token(c[0]) for c in chunks], None
        )
    segments = [document] if document.get("words") else document["segments"]
    return [token for segment in segments for token in _segment(segment)]


def _segment(segment: Any) -> list[Token]:
    speaker = label(segment.get("speaker"))
    words = [
        Token(
            word["word"] if "word" in word else word["text"],
            number(word.get("start")),  # WhisperX has no times for digits
            number(word.get("end")),
            label(word.get("speaker")) or speaker,
            number(next((word[key] for key in ("probability", "confidence", "score") if key in word), None)),
        )
        for word in segment.get("words") or []
        if word.get("text") != "[*]"  # whisper-timestamped's mark for a hesitation
    ]
    return _as_written(segment["text"], words, speaker) if words else _untimed(segment, speaker)


def _untimed(segment: Any, speaker: str | None) -> list[Token]:
    """Only the segment's edges have times."""
    tokens = [Token(word, speaker=speaker) for word in segment["text"].split()]
    if tokens:
        tokens[0] = tokens[0]._replace(start=number(segment.get("start")))
        tokens[-1] = tokens[-1]._replace(end=number(segment.get("end")))
    return tokens


def _as_written(text: str, pieces: list[Token], speaker: str | None) -> list[Token]:
    """The words of the text, with the times of the pieces, which may split "3.5" in two or lack punctuation."""
    owners = [piece for piece in pieces for character in piece.text if character.isalnum()]
    if len(owners) != sum(map(str.isalnum, text)):
        return pieces
    tokens, at = [], 0
    for word in text.split():
        own = owners[at : at + sum(map(str.isalnum, word))]
        tokens.append(own[0]._replace(text=word, end=own[-1].end) if own else Token(word, speaker=speaker))
        at += len(own)
    return tokens
