"""The changes that alter a sentence's facts, however small they look: numbers, times, units and names."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from rapidfuzz.distance import Indel

from mishear.core.align.same_words import same_words
from mishear.core.text.number_words import in_digits, is_number
from mishear.core.text.word_lists import word_set, word_table

# On the scale of ACE's impact, where the worst ordinary error is 1.
NEGATION, OPPOSITE, NUMBER, ANSWER, NAME, TIME = 2.0, 1.5, 1.5, 1.0, 0.75, 0.5

_SELDOM_COUNTS = frozenset({"one", "first", "second"})  # the other one, at first, wait a second
_MOST_WORDS_SHOWN = 6


class Flip(NamedTuple):
    """What it adds to the harm, why, and the words that it is about."""

    weight: float
    reason: str
    words: Sequence[str]


def number(ref: Sequence[str], hyp: Sequence[str], before: Sequence[str], after: Sequence[str]) -> Flip | None:
    """`before` and `after` are the correct words around the error, which may be part of the same number."""
    lead, tail = _number_words(before[::-1])[::-1], _number_words(after)

    def quantities(words: Sequence[str]) -> list[str]:
        counts = bool(lead) or any(map(is_number, words))
        return [w for w in words if is_number(w) or w in word_set("time_words") or (counts and w in _units())]

    said, heard = quantities(ref), quantities(hyp)
    if [w.removesuffix("s") for w in said] == [w.removesuffix("s") for w in heard] or same_words(said, heard):
        return None
    if not lead and not tail and _SELDOM_COUNTS.issuperset([*said, *heard]) and not (said and heard):
        is_measure = any(word in _units() or word in word_set("time_words") for word in after[:2])
        if not is_measure or "one" not in (*said, *heard) or not {"a", "an"}.isdisjoint([*ref, *hyp]):
            return None
    old, new = (in_digits([*lead, *side, *tail]) for side in (said, heard))
    if old == new:
        return None
    if any(map(is_number, [*said, *heard])):
        return Flip(NUMBER, _reason("number", _grouped(old), _grouped(new)), said or heard)
    # With no number and nothing wrong in its place, a missing "today" leaves a gap and tells no lie.
    return Flip(NUMBER if lead or (said and heard) else TIME, _reason("time or unit", old, new), said or heard)


def digits(ref: Sequence[str], hyp: Sequence[str]) -> Flip | None:
    """For a language whose number words are unknown: digits against other digits, or against nothing."""
    said, heard = ([word for word in side if re.search(r"\d", word)] for side in (ref, hyp))
    if re.findall(r"\d", "".join(said)) == re.findall(r"\d", "".join(heard)) or (ref and hyp and not (said and heard)):
        return None
    return Flip(NUMBER, _reason("number", " ".join(said), " ".join(heard)), said or heard)


def name(names: Sequence[str], hyp: Sequence[str], kind: str) -> Flip:
    """`names` are the wrong reference words that belong to a name or a listed term.

    A name that still looks like itself keeps some of its use. A listed term is wanted exactly.
    """
    unlike = 1 if kind == "term" else min(1, 2 * Indel.normalized_distance("".join(names), "".join(hyp)))
    return Flip(NAME * unlike, _reason(kind, " ".join(names), " ".join(hyp)), names)


def _reason(kind: str, old: str, new: str) -> str:
    old, new = (re.sub(rf"^((?:\S+ ){{{_MOST_WORDS_SHOWN}}}).+", r"\1…", side) for side in (old, new))
    return f"{kind} changed: {old} → {new}" if old and new else f"{kind} lost: {old}" if old else f"{kind} added: {new}"


def _grouped(text: str) -> str:
    return re.sub(r"(?<![\d.])[1-9]\d{1,11}000\b", lambda found: f"{int(found[0]):,}", text)


def _number_words(words: Sequence[str]) -> list[str]:
    own = words[: next((at for at, word in enumerate(words) if not is_number(word) and word != "point"), None)]
    return list(own) if any(map(is_number, own)) else []


@cache
def _units() -> frozenset[str]:
    table = word_table("units")
    money = ("point", "minus", "dollars", "dollar", "euros", "euro")
    return frozenset([*table, *money, *(spoken for names in table.values() for spoken in names)])
