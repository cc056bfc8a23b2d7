"""Unit-cost alignment, and the pairing of words within a run of errors."""

from collections.abc import Sequence

from rapidfuzz.distance import Indel, Levenshtein

from mishear.core.model.alignment import Alignment, Op, Step, one_word_step, region_of

_OPS: dict[str, Op] = {"replace": "S", "delete": "D", "insert": "I"}
# Beyond this many comparisons a run is unrelated text, and its words stay paired as the aligner left them.
_MOST_COMPARISONS = 250_000


def unit_errors(ref: Sequence[str], hyp: Sequence[str]) -> list[Step]:
    if ref == hyp:
        return []
    return [one_word_step(_OPS[tag], i, j) for tag, i, j in Levenshtein.editops(ref, hyp, score_hint=64).as_list()]


def pair_by_spelling(alignment: Alignment) -> Alignment:
    """Moves each run's substitutions onto the words spelled most alike. No count changes."""
    errors: list[Step] = []
    for run in alignment.runs():
        errors += _repaired(alignment, run) if len(run) > 1 else run
    return Alignment(alignment.ref, alignment.hyp, errors)


def _repaired(alignment: Alignment, run: list[Step]) -> list[Step]:
    region = region_of(run)
    ref, hyp = alignment.ref_of(region), alignment.hyp_of(region)
    fewer, more = sorted((ref, hyp), key=len)
    spare = len(more) - len(fewer)
    if not fewer or not spare or len(run) != len(more) or len(fewer) * spare > _MOST_COMPARISONS:
        return run
    gap: Op = "D" if len(ref) > len(hyp) else "I"
    partners = _best_partners(fewer, more)
    steps: list[Step] = []
    ref_at, hyp_at = region.ref_start, region.hyp_start
    for index in range(len(more)):
        steps.append(one_word_step("S" if index in partners else gap, ref_at, hyp_at))
        ref_at, hyp_at = steps[-1].ref_end, steps[-1].hyp_end
    return steps


def _best_partners(fewer: Sequence[str], more: Sequence[str]) -> set[int]:
    """The indices in `more`, in order, whose words are most like those of `fewer`."""
    spare = len(more) - len(fewer)
    # best[n][k]: the most likeness with n words paired and at most k of `more` passed over
    best = [[0.0] * (spare + 1)]
    for index, word in enumerate(fewer):
        row, highest = [], -1.0
        for passed, before in enumerate(best[-1]):
            highest = max(highest, before + Indel.normalized_similarity(word, more[index + passed]))
            row.append(highest)
        best.append(row)
    partners, passed = set(), spare
    for index in reversed(range(len(fewer))):
        passed = best[index + 1].index(best[index + 1][passed])
        partners.add(index + passed)
    return partners
