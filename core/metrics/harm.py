"""Harm, this project's own score for "worst first": ACE's impacts, weighed by what each error does, added up."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from mishear.core.metrics import harm_flips as flips, harm_polarity as polarity
from mishear.core.metrics.harm_idle import FILLER, REPEAT
from mishear.core.metrics.harm_kinds import (
    ADDED,
    CHANGED,
    ECHOED,
    HOMOPHONE,
    LOST,
    MISSPELT,
    SPELLING,
    WORD_FORM,
    Kind,
    kinds_of,
)
from mishear.core.model.alignment import Alignment, Region, Step
from mishear.core.model.lazy import Memo
from mishear.core.text.word_classes import plain

# ACE lets a reader guess a word from its neighbours, which they cannot do where those are wrong too.
_IMPACT_WITHOUT_CONTEXT = 0.75
# The share of a flip that is left where a reader can work out what was said
_RECOVERABLE = 0.35


class Harm(NamedTuple):
    value: float
    reason: str


def reasons(harms: Sequence[Harm]) -> list[str]:
    """Each reason once, the costliest first. "Filler only" and its like are given only where they are true."""
    totals: dict[str, float] = {}
    for harm in harms:
        totals[harm.reason] = totals.get(harm.reason, 0) + harm.value
    weighty = [reason for reason in totals if reason not in (FILLER, REPEAT, SPELLING)]
    return sorted(weighty or totals, key=lambda reason: -totals[reason])


class HarmScorer:
    """Judges a sentence. For a language other than English only repeats, spelling, digits and names can be told."""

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
        sentence, impact = Alignment(ref, hyp, errors), dict(zip(errors, impacts))
        kinds = kinds_of(sentence, self._english)
        runs = [
            own
            for run in sentence.runs()
            if (own := [e for e in run if kinds[e].name != SPELLING and (kinds[e].said or kinds[e].heard)])
        ]
        for run in runs:
            if sum(bool(kinds[error].said) for error in run) > 1:
                lost = (error for error in run if kinds[error].name in (LOST, ADDED, CHANGED) and kinds[error].said)
                impact |= {error: max(impact[error], _IMPACT_WITHOUT_CONTEXT) for error in lost}
        harms = {error: Harm(kinds[error].weight * impact[error], kinds[error].name) for error in errors}
        flipped = set()
        for error, flip in self._flips(sentence, runs, kinds, {at - r: kind for at, kind in names.items()}):
            reason = f"{harms[error].reason}; {flip.reason}" if error in flipped else flip.reason
            harms[error] = Harm(harms[error].value + flip.weight, reason)
            flipped.add(error)
        return list(harms.values())

    def _flips(
        self, sentence: Alignment, runs: list[list[Step]], kinds: dict[Step, Kind], names: Mapping[int, str]
    ) -> Iterator[tuple[Step, flips.Flip]]:
        """Each goes to the error that holds its word."""
        reversals = list(polarity.reversals(sentence, runs, kinds)) if self._english else []
        yield from reversals
        explained = {error for error, _ in reversals}
        for run in runs:
            run = [error for error in run if error not in explained]
            for flip in self._changes(sentence, run, kinds, names) if run else ():
                error = next((e for e in run if kinds[e].said in flip.words or kinds[e].heard in flip.words), run[0])
                is_recoverable = kinds[error].name in (HOMOPHONE, MISSPELT) and names.get(error.ref_start) != "term"
                yield error, flip._replace(weight=flip.weight * (_RECOVERABLE if is_recoverable else 1))

    def _changes(
        self, sentence: Alignment, run: list[Step], kinds: dict[Step, Kind], names: Mapping[int, str]
    ) -> Iterator[flips.Flip]:
        hyp = [kinds[error].heard for error in run if kinds[error].heard]
        named = [e for e in run if e.ref_start in names and kinds[e].said and kinds[e].name not in (WORD_FORM, ECHOED)]
        if named:
            heard = [word for e in run if e in named or e.op == "I" for word in sentence.hyp_of(e)]
            yield flips.name([kinds[error].said for error in named], heard, names[named[0].ref_start])
        # A misspelt number or unit is still that number or unit.
        ref = [kinds[error].said for error in run if kinds[error].said and kinds[error].name != MISSPELT]
        start, end = run[0].ref_start, run[-1].ref_end
        context = sentence.ref[max(0, start - 6) : start], sentence.ref[end : end + 6]
        if flip := flips.number(ref, hyp, *context) if self._english else flips.digits(ref, hyp):
            yield flip
