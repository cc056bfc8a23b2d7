"""The one error that bad input raises, and helpers for wording messages."""

from collections.abc import Sequence
from os import PathLike


class InputError(Exception):
    """Input that cannot be used. Its text names the file, the line and the cure."""

    def __init__(
        self, problem: str, cure: str, path: str | PathLike[str] | None = None, line: int | None = None
    ) -> None:
        self.problem, self.cure, self.path, self.line = problem, cure, path, line
        place = "" if path is None else f"{path}: " if line is None else f"{path}, line {line}: "
        super().__init__(f"{place}{problem} {cure}".rstrip())


def examples(items: Sequence[str], most: int = 3) -> str:
    shown = ", ".join(shorten(item) for item in items[:most])
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"


def shorten(text: str, most: int = 60) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
