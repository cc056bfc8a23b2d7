"""Amazon Transcribe's batch output."""

from typing import Any

from mishear.core.formats.recognisers.values import add_punctuation, label, number
from mishear.core.model.transcript import Token


def matches(document: Any) -> bool:
    return "transcripts" in document["results"]


def tokens(document: Any) -> list[Token]:
    results = document["results"]
    if "items" not in results:
        return [Token(results["transcripts"][0]["transcript"])]
    turns = (results.get("speaker_labels") or {}).get("segments", [])
    speakers = {item["start_time"]: item["speaker_label"] for turn in turns for item in turn.get("items", [])}
    words: list[Token] = []
    for item in results["items"]:
        best, start = item["alternatives"][0], item.get("start_time")
        if item["type"] == "punctuation":
            add_punctuation(words, best["content"])
            continue
        speaker = label(item.get("speaker_label") or speakers.get(start) or item.get("channel_label"))
        confidence = number(best.get("confidence"))
        words.append(Token(best["content"], number(start), number(item.get("end_time")), speaker, confidence))
    return words
