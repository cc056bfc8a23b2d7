"""Groups errors by when they were spoken (Kafle and Huenerfauth, 2017, section 5.1.1)."""

from collections.abc import Iterator

from mishear.core.align.words import AlignedPair
from mishear.core.model.alignment import Alignment, Region, Step, one_word_step, region_of
from mishear.core.text.normalise import Wording

Times = tuple[float, float]
# Neighbouring words always brush each other, as no two systems agree on an edge.
_LEAST_OVERLAP = 1 / 3


def has_word_times(wording: Wording) -> bool:
    tokens = wording.utterance.details or ()
    return not wording.words or sum(t.start is not None and t.end is not None for t in tokens) > len(tokens) / 2


def align_by_time(pair: AlignedPair) -> Alignment:
    """Within each run of errors, words that overlap in time form one error. A run that lacks a time is kept."""
    words = pair.alignment
    errors: list[Step] = []
    for run in words.runs():
        region = region_of(run)
        ref = [times for at in range(region.ref_start, region.ref_end) if (times := pair.ref.times(at, at + 1))]
        hyp = [times for at in range(region.hyp_start, region.hyp_end) if (times := pair.hyp.times(at, at + 1))]
        is_timed = (len(ref), len(hyp)) == (len(words.ref_of(region)), len(words.hyp_of(region)))
        errors += _grouped(ref, hyp, region) if is_timed else run
    return Alignment(words.ref, words.hyp, errors)


def _overlap(a: Times, b: Times) -> bool:
    return min(a[1], b[1]) - max(a[0], b[0]) >= _LEAST_OVERLAP * min(a[1] - a[0], b[1] - b[0])


def _grouped(ref: list[Times], hyp: list[Times], region: Region) -> Iterator[Step]:
    i = j = 0
    while i < len(ref) or j < len(hyp):
        ref_at, hyp_at = region.ref_start + i, region.hyp_start + j
        if i < len(ref) and j < len(hyp) and _overlap(ref[i], hyp[j]):
            while True:
                if i + 1 < len(ref) and _overlap(ref[i + 1], hyp[j]):
                    i += 1
                elif j + 1 < len(hyp) and _overlap(ref[i], hyp[j + 1]):
                    j += 1
                else:
                    break
            ref_end, hyp_end = region.ref_start + i + 1, region.hyp_start + j + 1
            is_single = ref_end - ref_at == hyp_end - hyp_at == 1
            step = Step("S" if is_single else "SS", ref_at, ref_end, hyp_at, hyp_end)
        else:
            step = one_word_step("D" if j == len(hyp) or (i < len(ref) and ref[i] <= hyp[j]) else "I", ref_at, hyp_at)
        yield step
        i, j = step.ref_end - region.ref_start, step.hyp_end - region.hyp_start
