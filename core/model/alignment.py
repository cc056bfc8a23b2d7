"""Alignments as spans of word positions."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from mishear.core.model.counts import Counts

Op = Literal["C", "S", "D", "I", "SS"]
OP_NAMES: dict[str, str] = {"C": "Correct", "S": "Substitution", "D": "Deletion", "I": "Insertion", "SS": "Span"}


class Step(NamedTuple):
    op: Op
    ref_start: int
    ref_end: int
    hyp_start: int
    hyp_end: int

    def shares_word_with(self, other: "Step") -> bool:
        """Across two alignments: by the reference word where both have one, so that none is counted twice."""
        if self.ref_start < self.ref_end and other.ref_start < other.ref_end:
            return max(self.ref_start, other.ref_start) < min(self.ref_end, other.ref_end)
        return max(self.hyp_start, other.hyp_start) < min(self.hyp_end, other.hyp_end)


class Region(NamedTuple):
    """A stretch of both sides that begins and ends between steps: a sentence, or a run of errors."""

    ref_start: int
    ref_end: int
    hyp_start: int
    hyp_end: int


@dataclass(slots=True, frozen=True)
class Alignment:
    """Two word sequences and their errors, in order. Every word that no error covers is correct."""

    ref: Sequence[str]
    hyp: Sequence[str]
    errors: Sequence[Step]

    @property
    def whole(self) -> Region:
        return Region(0, len(self.ref), 0, len(self.hyp))

    def ref_of(self, span: Step | Region) -> Sequence[str]:
        return self.ref[span.ref_start : span.ref_end]

    def hyp_of(self, span: Step | Region) -> Sequence[str]:
        return self.hyp[span.hyp_start : span.hyp_end]

    def error_range(self, region: Region | Step) -> range:
        """The indices in `errors` of those that start inside the region."""
        first, last = region.ref_start + region.hyp_start, region.ref_end + region.hyp_end
        return range(bisect_left(self.errors, first, key=_position), bisect_left(self.errors, last, key=_position))

    def errors_in(self, region: Region | None) -> Sequence[Step]:
        if region is None or region == (0, len(self.ref), 0, len(self.hyp)):
            return self.errors
        indices = self.error_range(region)
        return self.errors[indices.start : indices.stop]

    def steps(self, region: Region | None = None) -> Iterator[Step]:
        """Every step, with one for each correct word."""
        ref_at, ref_end, hyp_at, _ = region or self.whole
        for error in self.errors_in(region):
            yield from _correct_steps(ref_at, hyp_at, error.ref_start - ref_at)
            yield error
            ref_at, hyp_at = error.ref_end, error.hyp_end
        yield from _correct_steps(ref_at, hyp_at, ref_end - ref_at)

    def runs(self) -> list[list[Step]]:
        """The errors, grouped where no correct word parts them."""
        runs: list[list[Step]] = []
        for error in self.errors:
            if runs and runs[-1][-1].ref_end == error.ref_start:
                runs[-1].append(error)
            else:
                runs.append([error])
        return runs

    def counts(self, region: Region | None = None) -> Counts:
        substitutions = deletions = insertions = span_errors = span_ref_words = 0
        for op, ref_start, ref_end, hyp_start, hyp_end in self.errors_in(region):
            if op == "S":
                substitutions += 1
            elif op == "D":
                deletions += 1
            elif op == "I":
                insertions += 1
            else:  # Equation 1 of the POWER paper: a span weighs as much as its longer side
                span_errors += max(ref_end - ref_start, hyp_end - hyp_start)
                span_ref_words += ref_end - ref_start
        words = len(self.ref) if region is None else region.ref_end - region.ref_start
        correct = words - substitutions - deletions - span_ref_words
        return Counts(correct, substitutions, deletions, insertions, span_errors, span_ref_words)


def region_of(steps: Sequence[Step]) -> Region:
    return Region(steps[0].ref_start, steps[-1].ref_end, steps[0].hyp_start, steps[-1].hyp_end)


def one_word_step(op: Op, ref_at: int, hyp_at: int) -> Step:
    # Step(...) takes twice as long, and this is called for every error of every alignment.
    return tuple.__new__(Step, (op, ref_at, ref_at + (op != "I"), hyp_at, hyp_at + (op != "D")))


def _position(step: Step) -> int:
    """Rises with every step of an alignment, as each uses a word of one side at least."""
    return step[1] + step[3]


def _correct_steps(ref_at: int, hyp_at: int, count: int) -> Iterator[Step]:
    return (one_word_step("C", ref_at + n, hyp_at + n) for n in range(count))
