"""Google Cloud Speech-to-Text, versions 1 and 2."""

from typing import Any

from mishear.core.formats.recognisers.values import in_time_order, label, number
from mishear.core.model.transcript import Token


def _results(document: Any) -> Any:
    """A long-running operation wraps its response."""
    return document.get("response", document)["results"]


def matches(document: Any) -> bool:
    best = [result["alternatives"][0] for result in _results(document) if result.get("alternatives")]
    return any("transcript" in alternative or "words" in alternative for alternative in best)


def tokens(document: Any) -> list[Token]:
    results = [_words(result) for result in _results(document) if result.get("alternatives")]
    # With diarisation, version 1 ends with a result that repeats every word, now with its speaker.
    earlier = [token for result in results[:-1] for token in result]
    if earlier and len(results[-1]) >= len(earlier) and results[-1][0][:2] == earlier[0][:2]:
        return results[-1]
    return in_time_order(results)


def _words(result: Any) -> list[Token]:
    best = result["alternatives"][0]
    channel = _field(result, "channelTag", "channel_tag")
    if not best.get("words"):
        return [Token(word, speaker=label(channel)) for word in best.get("transcript", "").split()]
    return [
        Token(
            word["word"],
            _seconds(_field(word, "startTime", "start_time", "startOffset", "start_offset")),
            _seconds(_field(word, "endTime", "end_time", "endOffset", "end_offset")),
            label(_field(word, "speakerLabel", "speaker_label", "speakerTag", "speaker_tag") or channel),
            number(word.get("confidence")),
        )
        for word in best["words"]
    ]


def _field(item: Any, *names: str) -> Any:
    return next((item[name] for name in names if item.get(name) not in (None, "", "0")), None)


def _seconds(duration: Any) -> float:
    """From "1.5s" or {"seconds": 1, "nanos": 500000000}. Zero is left out of the file."""
    if isinstance(duration, dict):
        return float(duration.get("seconds", 0)) + float(duration.get("nanos", 0)) / 1e9
    return float((duration or "0").removesuffix("s"))
