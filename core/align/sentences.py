"""Cuts a long recording's alignment into sentences, for reading and for ACE. No count changes."""

import re
from bisect import bisect_left
from itertools import pairwise

from mishear.core.align.words import AlignedPair
from mishear.core.model.alignment import Region
from mishear.core.model.transcript import Token
from mishear.core.text.normalise import Wording

LONGEST_UNCUT = 100
_USUAL_WORDS, _MOST_WORDS = 25, 45
_PAUSE_SECONDS = 0.8
_SENTENCE_END = re.compile(r"[.?!…。？！؟।॥][\"'”’»)\]]*$")
_ABBREVIATION = re.compile(r"(?:(?:[^\W\d]\.)+|(?:mr|mrs|ms|dr|prof|st|vs|jr|sr|mt)\.)", re.IGNORECASE)


def cut_into_sentences(pair: AlignedPair) -> list[Region]:
    alignment = pair.alignment
    length = len(alignment.ref)
    if length <= LONGEST_UNCUT:
        return [alignment.whole]

    # A cut may go on either side of a correct word: never inside a run of errors.
    hyp_at: dict[int, int] = {}
    for step in alignment.steps():
        if step.op == "C":
            hyp_at.setdefault(step.ref_start, step.hyp_start)
            hyp_at[step.ref_end] = step.hyp_end
    hyp_at |= {0: 0, length: len(alignment.hyp)}
    allowed = sorted(hyp_at)

    cues = _cues(pair.ref)
    if not cues:  # bare text: the hypothesis may still have pauses or punctuation
        heard = set(_cues(pair.hyp))
        cues = [at for at in allowed if hyp_at[at] in heard]
    cuts = {0, length} | {allowed[bisect_left(allowed, cue)] for cue in cues}
    for start, end in pairwise(sorted(cuts)):
        cuts.update(_cuts_by_length(pair.ref, allowed, start, end))
    return [Region(start, end, hyp_at[start], hyp_at[end]) for start, end in pairwise(sorted(cuts))]


def _cues(wording: Wording) -> list[int]:
    """The positions of the words that start a sentence."""
    tokens = wording.utterance.tokens()
    return [
        at
        for at, (before, after) in enumerate(pairwise(wording.sources), 1)
        if before[1] <= after[0] < len(tokens)
        and any(_parts(tokens[n - 1], tokens[n]) for n in range(max(before[1], 1), after[0] + 1))
    ]


def _parts(before: Token, after: Token) -> bool:
    written = before.text + before.punctuation
    if before.speaker != after.speaker or (_SENTENCE_END.search(written) and not _ABBREVIATION.fullmatch(written)):
        return True
    return before.end is not None and after.start is not None and after.start - before.end >= _PAUSE_SECONDS


def _cuts_by_length(ref: Wording, allowed: list[int], start: int, end: int) -> list[int]:
    cuts = []
    while end - start > _MOST_WORDS:
        aim = start + _USUAL_WORDS
        near = allowed[bisect_left(allowed, aim - 10) : bisect_left(allowed, aim + 11)]
        at_commas = [at for at in near if ref.written(at - 1, at).endswith((",", ";", ":"))]
        start = min(at_commas or near or [allowed[bisect_left(allowed, aim)]], key=lambda at: abs(at - aim))
        cuts.append(start)
    return cuts
