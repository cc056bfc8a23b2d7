"""AssemblyAI's transcript. Times are in milliseconds."""

from typing import Any

from mishear.core.formats.recognisers.values import label, number
from mishear.core.model.transcript import Token


def matches(document: Any) -> bool:
    return "words" in document and ("audio_url" in document or {"text", "start"} <= document["words"][0].keys())


def tokens(document: Any) -> list[Token]:
    words = document["words"]
    if words is None and document["text"] is None:
        raise KeyError("text")  # the job failed, or has not finished
    return [
        Token(
            word["text"],
            number(word.get("start"), 1000),
            number(word.get("end"), 1000),
            label(word.get("speaker")),
            number(word.get("confidence")),
        )
        for word in words or []
    ] or [Token(document["text"])]
