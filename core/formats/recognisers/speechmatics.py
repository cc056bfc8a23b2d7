"""Speechmatics: json-v2 (`results`), and version 1 (`words` and `speakers`)."""

from bisect import bisect_right
from typing import Any

from mishear.core.formats.recognisers.values import add_punctuation, label, number
from mishear.core.model.transcript import Token


def matches(document: Any) -> bool:
    if "job" in document:
        return "words" in document or "results" in document
    return "content" in document["results"][0]["alternatives"][0]


def tokens(document: Any) -> list[Token]:
    return _version_2(document["results"]) if "results" in document else _version_1(document)


def _version_2(results: Any) -> list[Token]:
    words: list[Token] = []
    for result in results:
        if result["type"] == "speaker_change":
            continue
        best = result["alternatives"][0]
        if result["type"] == "punctuation":
            add_punctuation(words, best["content"] if result.get("attaches_to") != "next" else "")
            continue
        times = number(result.get("start_time")), number(result.get("end_time"))
        words.append(Token(best["content"], *times, label(best.get("speaker")), number(best.get("confidence"))))
    return words


def _version_1(document: Any) -> list[Token]:
    turns = document.get("speakers") or []
    turn_starts = [float(turn["time"]) for turn in turns]
    words: list[Token] = []
    for word in document["words"]:
        if not word["name"].strip(".,?!;:"):
            add_punctuation(words, word["name"])
            continue
        start = float(word["time"])
        speaker = label(turns[max(0, bisect_right(turn_starts, start) - 1)]["name"]) if turns else None
        words.append(
            Token(word["name"], start, start + float(word["duration"]), speaker, number(word.get("confidence")))
        )
    return words
