"""Deepgram's pre-recorded output. Its utterances and paragraphs repeat the channels' words."""

from typing import Any

from mishear.core.formats.recognisers.values import in_time_order, label, number
from mishear.core.model.transcript import Token


def matches(document: Any) -> bool:
    return isinstance(document["results"]["channels"], list)


def tokens(document: Any) -> list[Token]:
    channels = document["results"]["channels"]
    return in_time_order(
        _words(channel["alternatives"][0], f"channel {at}" if len(channels) > 1 else None)
        for at, channel in enumerate(channels)
    )


def _words(best: Any, channel: str | None) -> list[Token]:
    return [
        Token(
            word.get("punctuated_word") or word["word"],
            number(word.get("start")),
            number(word.get("end")),
            channel or label(word.get("speaker")),
            number(word.get("confidence")),
        )
        for word in best.get("words") or []
    ] or [Token(best["transcript"], speaker=channel)]
