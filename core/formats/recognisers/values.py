"""Small conversions that the recognisers' readers share."""

from collections.abc import Iterable
from typing import Any

from mishear.core.model.transcript import Token


def number(value: Any, per_unit: float = 1) -> float | None:
    return None if value is None or value == "" else float(value) / per_unit


def label(value: Any) -> str | None:
    return None if value is None else str(value)


def add_punctuation(tokens: list[Token], mark: str) -> None:
    """Punctuation that a service lists as an item of its own is not a word."""
    if tokens:
        tokens[-1] = tokens[-1]._replace(punctuation=tokens[-1].punctuation + mark)


def in_time_order(channels: Iterable[list[Token]]) -> list[Token]:
    tokens = [token for channel in channels for token in channel]
    timed = all(token.start is not None for token in tokens)
    return sorted(tokens, key=lambda token: token.start or 0) if timed else tokens
