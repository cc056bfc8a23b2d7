"""What each error of a sentence does to its words, and so the share of its impact that it keeps."""

import math
import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from rapidfuzz.distance import Indel

from mishear.core.align.same_words import same_words
from mishear.core.metrics.harm_idle import COURTESY, FILLER, NO, REPEAT, YES, idle_words, is_small
from mishear.core.model.alignment import Alignment, Region, Step, region_of
from mishear.core.phonetics import dictionary
from mishear.core.text.lemmas import lemma
from mishear.core.text.number_words import in_digits, is_number
from mishear.core.text.word_classes import is_negation
from mishear.core.text.word_lists import frequent_words

SPELLING, MISSPELT, HOMOPHONE = "spelling only", "misspelt but readable", "sounds the same"
SMALL_WORD, WORD_FORM, ECHOED = "small word", "same word, other form", "still said nearby"
LOST, ADDED, CHANGED = "content word lost", "content word added", "content word changed"
WEIGHTS = {
    **dict.fromkeys((FILLER, REPEAT, SPELLING), 0.02),
    COURTESY: 0.1,
    **dict.fromkeys((SMALL_WORD, WORD_FORM, MISSPELT, HOMOPHONE, ECHOED), 0.35),
    **dict.fromkeys((LOST, ADDED, CHANGED), 1.0),
}
READABLE = 0.85  # the share of their letters that two spellings have in common

# Function words that carry an obligation, a condition, an amount or a place in time or space
_PIVOTS = frozenset(
    {"must", "may", "might", "should", "if", "unless", "except", "until", "since", "before", "after", "during"}
    | {"all", "both", "every", "few", "many", "more", "most", "less", "fewer", "least", "everything", "everyone"}
    | {"above", "below", "under", "behind", "inside", "outside", "against"}
)
_CLIPPED = {"cause": "because", "cos": "because", "coz": "because", "til": "until", "till": "until", "em": "them"}
_ORDINARY_RANK = 3000
_NEARBY = 8
_LONGEST_REWRITE = 12


class Kind(NamedTuple):
    """`said` and `heard` are the error's words, or nothing where they tell the listener nothing."""

    name: str
    weight: float
    said: str = ""
    heard: str = ""


def kinds_of(sentence: Alignment, english: bool) -> dict[Step, Kind]:
    idle = idle_words(sentence.ref, english), idle_words(sentence.hyp, english)
    runs, kinds = sentence.runs(), {}
    regions = [region_of(run) for run in runs]
    for at, run in enumerate(runs):
        sides = [_meant(sentence, error, *idle) for error in run]
        ref, hyp = ([side[n] for side in sides if side[n]] for n in (0, 1))
        is_spelling = _same(ref, hyp, english) or (english and _same_in_context(sentence, regions, at))
        is_misspelt = english and len(ref) != len(hyp) and _is_misspelling(ref, hyp)
        for error, (said, heard) in zip(run, sides):
            if not said and not heard:
                own = [idle[0].get(error.ref_start)] * (error.op != "I")
                own += [idle[1].get(error.hyp_start)] * (error.op != "D")
                name = max(filter(None, own), key=WEIGHTS.__getitem__)
            elif is_spelling or is_misspelt:
                name = SPELLING if is_spelling else MISSPELT
            else:
                name = _name(sentence, error, said, heard, english)
            is_content = english and name in (LOST, ADDED, CHANGED)
            kinds[error] = Kind(name, _information(said, heard) if is_content else WEIGHTS[name], said, heard)
    return kinds


def _around(words: Sequence[str], at: int) -> Sequence[str]:
    return words[max(0, at - _NEARBY) : at + _NEARBY]


def _meant(sentence: Alignment, error: Step, ref_idle: dict[int, str], hyp_idle: dict[int, str]) -> tuple[str, str]:
    def meant(words: Sequence[str], why_idle: str | None, opposite: Sequence[str]) -> str:
        is_idle = why_idle and (why_idle != REPEAT or (words and words[0] in opposite))
        return words[0] if words and not is_idle else ""

    return (
        meant(sentence.ref_of(error), ref_idle.get(error.ref_start), _around(sentence.hyp, error.hyp_start)),
        meant(sentence.hyp_of(error), hyp_idle.get(error.hyp_start), _around(sentence.ref, error.ref_start)),
    )


def _name(sentence: Alignment, error: Step, said: str, heard: str, english: bool) -> str:
    if said and heard and _same([said], [heard], english):
        return SPELLING
    lost, added = (bool(word) and (not english or is_content(word)) for word in (said, heard))
    if not lost and not added:
        return SMALL_WORD
    if english and said and heard:
        if said[:2] == heard[:2] and lemma(said) == lemma(heard):
            return WORD_FORM
        if (sound := dictionary.english().get(said)) and sound == dictionary.english().get(heard):
            return HOMOPHONE
        if _is_misspelling([said], [heard]):
            return MISSPELT
    still_lost = lost and said not in _around(sentence.hyp, error.hyp_start)
    still_added = added and heard not in _around(sentence.ref, error.ref_start)
    if not still_lost and not still_added:
        return ECHOED
    return CHANGED if said and heard else LOST if said else ADDED


def is_content(word: str) -> bool:
    return (not is_small(word) and word != "like") or word in _PIVOTS or is_negation(word) or word == "well"


@cache
def _ranks() -> dict[str, int]:
    return {word: rank for rank, word in enumerate(frequent_words(), 1)}


def _information(said: str, heard: str) -> float:
    """A rare word tells more than a common one: from 0.5 for the commonest, through 1, to 1.35."""
    ranks = _ranks()
    # A word that was never said and is in no list is likelier noise than news.
    rank = ranks.get(said, len(ranks)) if said and is_content(said) else ranks.get(heard, _ORDINARY_RANK)
    return max(0.5, math.log(rank) / math.log(_ORDINARY_RANK))


def _is_misspelling(ref: Sequence[str], hyp: Sequence[str]) -> bool:
    """A reader mends a near miss that is no word. One that is another word misleads them."""
    said, heard = "".join(ref), "".join(hyp)
    if not (said + heard).replace("'", "").replace("-", "").isalpha() or max(len(ref), len(hyp)) > 3:
        return False
    return Indel.normalized_similarity(said, heard) >= READABLE and not all(map(_is_word, hyp))


def _is_word(word: str) -> bool:
    import simplemma

    return word in _ranks() or simplemma.is_known(word, "en")


def _same(ref: Sequence[str], hyp: Sequence[str], english: bool) -> bool:
    if not ref or not hyp or max(len(ref), len(hyp)) > _LONGEST_REWRITE:
        return False
    said, heard = ("".join(side).replace("-", "") for side in (ref, hyp))
    # Spaces matter in digits, and after "a": a typical case, atypical case.
    if said == heard and not re.search(r"\d", said) and not (english and "a" in (ref[0], hyp[0])):
        return True
    if not english:
        return False
    ref, hyp = ([_CLIPPED.get(word, word) for word in side] for side in (ref, hyp))
    if ref == hyp or {*ref, *hyp} <= YES or {*ref, *hyp} <= NO:
        return True
    return same_words(ref, hyp) or _says_in_two_parts(ref, hyp) or _says_in_two_parts(hyp, ref)


def _says_in_two_parts(spoken: Sequence[str], written: Sequence[str]) -> bool:
    """Times and prices drop their point: six thirty is 6.30."""
    parts = re.fullmatch(r"[$£€]?(\d+)\.(\d\d)", " ".join(written))
    is_in_words = all(is_number(word) and word[0].isalpha() for word in spoken)
    return bool(parts and is_in_words and in_digits(spoken) == f"{parts[1]} {parts[2]}")


def _same_in_context(sentence: Alignment, runs: Sequence[Region], at: int) -> bool:
    """A number's spelling may straddle correct words: $3.5 million, three point five million dollars."""
    run = runs[at]
    first = runs[at - 1] if at and runs[at - 1].ref_end == run.ref_start - 1 else run
    last = runs[at + 1] if at + 1 < len(runs) and runs[at + 1].ref_start == run.ref_end + 1 else run
    for start, end in {(run, run), (first, run), (run, last), (first, last)}:
        lead = min(1, start.ref_start)
        ref = sentence.ref[start.ref_start - lead : end.ref_end + 1]
        hyp = sentence.hyp[start.hyp_start - lead : end.hyp_end + 1]
        if re.search(r"\d", "".join([*ref, *hyp])) and _same(ref, hyp, english=True):
            return True
    return False
