from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple


class Counts(NamedTuple):
    """The tally behind an error rate. The span counts are POWER's alone."""

    correct: int = 0
    substitutions: int = 0
    deletions: int = 0
    insertions: int = 0
    span_errors: int = 0
    span_ref_words: int = 0

    @property
    def errors(self) -> int:
        return self.substitutions + self.deletions + self.insertions + self.span_errors

    @property
    def ref_words(self) -> int:
        return self.correct + self.substitutions + self.deletions + self.span_ref_words

    @property
    def rate(self) -> float | None:
        """Not clamped, and None where there is no reference word."""
        return self.errors / self.ref_words if self.ref_words else None

    @property
    def mer(self) -> float | None:
        """Match error rate."""
        return self.errors / (self.errors + self.correct) if self.ref_words else None

    @property
    def wil(self) -> float | None:
        """Word information lost."""
        if not self.ref_words:
            return None
        hyp_words = self.correct + self.substitutions + self.insertions
        return 1 - self.correct**2 / (self.ref_words * hyp_words) if hyp_words else 1.0

    @classmethod
    def total(cls, parts: Iterable["Counts"]) -> "Counts":
        total, rest = cls(), iter(parts)
        while batch := list(islice(rest, 20_000)):  # one sum over a large corpus would hold the GIL
            total = cls(*map(sum, zip(total, *batch)))
        return total
