"""whisper.cpp's --output-json and --output-json-full."""

from typing import Any

from mishear.core.formats.recognisers.values import label, number
from mishear.core.model.transcript import Token


def matches(document: Any) -> bool:
    segments = document["transcription"]
    return isinstance(segments, list) and ("systeminfo" in document or "offsets" in segments[0])


def tokens(document: Any) -> list[Token]:
    words: list[Token] = []
    for segment in document["transcription"]:
        speaker = label(segment.get("speaker"))
        pieces = [piece for piece in segment.get("tokens", []) if not piece["text"].startswith("[_")]
        if "".join(piece["text"] for piece in pieces) != segment["text"]:
            pieces = [segment]
        for at, piece in enumerate(pieces):
            text, offsets = piece["text"], piece.get("offsets", {})
            start, end = number(offsets.get("from"), 1000), number(offsets.get("to"), 1000)
            # With --max-len 1 a segment may be the second half of a word.
            is_piece = at > 0 or (len(text.split()) == 1 and words and words[0].text.startswith(" "))
            if is_piece and text[:1].strip():
                words[-1] = words[-1]._replace(text=words[-1].text + text, end=end)
            elif len(text.split()) > 1:
                words.append(Token(text, speaker=speaker))
            else:
                words.append(Token(text, start, end, speaker, number(piece.get("p"))))
    return words
