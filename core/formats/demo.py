"""The demo that ships, as resources/build/demo.py writes it."""

import json
from typing import Any

from mishear.core.model.corpus import Corpus
from mishear.core.model.transcript import Token, Utterance
from mishear.resources import FOLDER


def load_demo() -> Corpus:
    demo = json.loads((FOLDER / "demo" / "demo.json").read_text(encoding="utf-8"))
    rows = demo["utterances"]
    return Corpus(
        {name: [_utterance(row, row["references"][name]) for row in rows] for name in rows[0]["references"]},
        {name: [_utterance(row, row["systems"][name]) for row in rows] for name in rows[0]["systems"]},
        about=demo["about"],
    )


def _utterance(row: dict[str, Any], words: str | list[tuple[str, float, float]]) -> Utterance:
    tokens = [Token(words)] if isinstance(words, str) else [Token(*word) for word in words]
    audio = str(FOLDER / "demo" / row["audio"])
    return Utterance.of_tokens(row["id"], tokens, speaker=row["speaker"], audio=audio, fields=row["fields"])
