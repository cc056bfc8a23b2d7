"""Harm, this project's own score for "worst first": ACE's impacts, weighed by what each error does, added up."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from mishear.core.align.same_words import same_words
from mishear.core.metrics import harm_flips as flips
from mishear.core.model.alignment import Alignment, Region, Step, region_of
from mishear.core.model.lazy import Memo
from mishear.core.text.lemmas import lemma
from mishear.core.text.number_words import is_number
from mishear.core.text.word_classes import is_closed_class, is_filler, plain

FILLER, REPEAT, SPELLING = "filler only", "repeat only", "spelling only"
SMALL_WORD, WORD_FORM, CONTENT = "small word", "same word, other form", "content word"
# The share of its impact that an error keeps
WEIGHTS = {FILLER: 0.02, REPEAT: 0.02, SPELLING: 0.02, SMALL_WORD: 0.35, WORD_FORM: 0.35, CONTENT: 1.0}

_FILLER_PHRASES = (("you", "know"), ("i", "mean"), ("sort", "of"), ("kind", "of"))
_INTERJECTIONS = frozenset({"oh", "ooh", "huh", "okay", "ok", "mhm", "mm-hmm", "uh-huh", "alright"})
_SAME_ANSWER = frozenset({"yes", "yeah", "yep", "yup", "yea"})
_NEARBY = 3
_LONGEST_REWRITE = 12


class Harm(NamedTuple):
    value: float
    reason: str


def reasons(harms: Sequence[Harm]) -> list[str]:
    """Each reason once, the costliest first."""
    totals: dict[str, float] = {}
    for harm in harms:
        totals[harm.reason] = totals.get(harm.reason, 0) + harm.value
    return sorted(totals, key=lambda reason: -totals[reason])


class HarmScorer:
    """Judges a sentence. For a language other than English only repeats, spelling and names can be told."""

    def __init__(self, english: bool) -> None:
        self._english = english
        self._plain = Memo(plain)

    def harms(self, words: Alignment, region: Region, impacts: Sequence[float], names: Mapping[int, str]) -> list[Harm]:
        """One for each error of the sentence. `names` has "name" or "term" for such reference words, by position."""
        if not impacts:
            return []
        ref, hyp = ([self._plain[word] for word in side] for side in (words.ref_of(region), words.hyp_of(region)))
        r, h = region.ref_start, region.hyp_start
        errors = [Step(op, a - r, b - r, c - h, d - h) for op, a, b, c, d in words.errors_in(region)]
        sentence = Alignment(ref, hyp, errors)
        kinds = self._kinds(sentence)
        harms = {error: Harm(WEIGHTS[kinds[error]] * value, kinds[error]) for error, value in zip(errors, impacts)}
        for run, found in self._flips(sentence, kinds, {at - r: kind for at, kind in names.items()}):
            # The flip goes to the error that holds its word, at that error's whole impact.
            error = next((e for e in run if {*sentence.ref_of(e), *sentence.hyp_of(e)} & {*found.words}), run[0])
            own, is_first = harms[error], harms[error].reason in WEIGHTS
            value = (impacts[errors.index(error)] if is_first else own.value) + found.weight
            harms[error] = Harm(value, found.reason if is_first else f"{own.reason}; {found.reason}")
        return list(harms.values())

    def _kinds(self, sentence: Alignment) -> dict[Step, str]:
        kinds: dict[Step, str] = {}
        for run in sentence.runs():
            region = region_of(run)
            ref = self._meant(sentence.ref, region.ref_start, region.ref_end, alone=not sentence.hyp_of(region))
            hyp = self._meant(sentence.hyp, region.hyp_start, region.hyp_end, alone=not sentence.ref_of(region))
            is_spelling = self._same(list(ref.values()), list(hyp.values())) or self._same_in_context(sentence, region)
            for error in run:
                said = ref.get(error.ref_start) if error.op != "I" else None
                heard = hyp.get(error.hyp_start) if error.op != "D" else None
                if said is None and heard is None:
                    word = (sentence.ref_of(error) or sentence.hyp_of(error))[0]
                    is_phrase = any(word in phrase for phrase in _FILLER_PHRASES) and len(run) == 2
                    kinds[error] = FILLER if self._is_filler(word) or is_phrase else REPEAT
                else:
                    kinds[error] = SPELLING if is_spelling else self._kind(said, heard)
        return kinds

    def _is_filler(self, word: str) -> bool:
        return self._english and (is_filler(word) or word in _INTERJECTIONS)

    def _meant(self, words: Sequence[str], start: int, end: int, alone: bool) -> dict[int, str]:
        """The words of one side of a run, by position, less its fillers, repeats and false starts."""
        kept = {at: words[at] for at in range(start, end) if not self._is_filler(words[at])}
        own = list(kept.values())
        if (
            alone
            and self._english
            and tuple(own) in _FILLER_PHRASES
            and words[start - 1 : start] not in (["do"], ["what"])
        ):
            return {}
        if any(map(is_number, own)):
            return kept  # "five five" is not a stammer
        before = [word for word in words[max(0, start - 8) : start] if not self._is_filler(word)]
        after = [word for word in words[end : end + 8] if not self._is_filler(word)]
        once = [word for word, _ in groupby(own)]
        is_false_start = (
            len(own) == 1
            and bool(after)
            and len(own[0]) <= 2
            and after[0].startswith(own[0])
            and not is_closed_class(own[0])
        )
        if alone and (once in (before[-len(once) :], after[: len(once)]) or is_false_start):
            return {}
        return {at: word for at, word in kept.items() if [word] != words[at + 1 : at + 2] or at + 1 == end}

    def _same(self, ref: Sequence[str], hyp: Sequence[str]) -> bool:
        if not ref or not hyp or max(len(ref), len(hyp)) > _LONGEST_REWRITE:
            return False
        if self._english:
            return same_words(ref, hyp) or {*ref, *hyp} <= _SAME_ANSWER
        return "".join(ref).replace("-", "") == "".join(hyp).replace("-", "")

    def _same_in_context(self, sentence: Alignment, region: Region) -> bool:
        """A number's spelling may straddle correct words: $3.5 million, three point five million dollars."""
        if (
            not self._english
            or max(region.ref_end - region.ref_start, region.hyp_end - region.hyp_start) > _LONGEST_REWRITE
        ):
            return False
        wide = region
        for run in sentence.runs():
            other = region_of(run)
            if other.ref_end == region.ref_start - 1 or other.ref_start == region.ref_end + 1:
                wide = Region(*(pick(a, b) for pick, a, b in zip((min, max, min, max), wide, other)))
        for stretch in {region, wide}:
            lead = min(1, stretch.ref_start)
            ref = sentence.ref[stretch.ref_start - lead : stretch.ref_end + 1]
            hyp = sentence.hyp[stretch.hyp_start - lead : stretch.hyp_end + 1]
            if re.search(r"\d", "".join([*ref, *hyp])) and self._same(ref, hyp):
                return True
        return False

    def _kind(self, said: str | None, heard: str | None) -> str:
        if said and heard and self._same([said], [heard]):
            return SPELLING
        if not self._english:
            return CONTENT
        if all(is_closed_class(word) for word in (said, heard) if word):
            return SMALL_WORD
        return WORD_FORM if said and heard and said[:2] == heard[:2] and lemma(said) == lemma(heard) else CONTENT

    def _flips(
        self, sentence: Alignment, kinds: dict[Step, str], names: Mapping[int, str]
    ) -> Iterator[tuple[list[Step], flips.Flip]]:
        runs = [own for run in sentence.runs() if (own := [e for e in run if WEIGHTS[kinds[e]] > WEIGHTS[FILLER]])]
        sides = [
            ([word for e in run for word in sentence.ref_of(e)], [word for e in run for word in sentence.hyp_of(e)])
            for run in runs
        ]
        for at, (run, (ref, hyp)) in enumerate(zip(runs, sides)):
            start, end = run[0].ref_start, run[-1].ref_end
            named = [n for e in run if kinds[e] != WORD_FORM for n in range(e.ref_start, e.ref_end) if n in names]
            found = [flips.name([sentence.ref[n] for n in named], hyp, names[named[0]])] if named else []
            if self._english:
                # A negation that only moved shows as lost in one run and added in the next.
                near = [
                    sides[n]
                    for n in range(max(0, at - 1), min(len(runs), at + 2))
                    if runs[n][0].ref_start <= end + _NEARBY and runs[n][-1].ref_end >= start - _NEARBY
                ]
                negation = flips.negation(ref, hyp) if sum(flips.negations_lost(*pair) for pair in near) else None
                context = sentence.ref[max(0, start - 6) : start], sentence.ref[end : end + 6]
                found = [negation or flips.opposite(ref, hyp), flips.number(ref, hyp, *context), *found]
            yield from ((run, flip) for flip in found if flip)
