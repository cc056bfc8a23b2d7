"""The changes that alter what a sentence asserts, however small they look: negations, opposites, numbers, names."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from mishear.core.align.same_words import same_words
from mishear.core.text.lemmas import lemma
from mishear.core.text.number_words import in_digits, is_number
from mishear.core.text.word_classes import is_negation
from mishear.core.text.word_lists import word_set, word_table

# On the scale of ACE's impact, where the worst ordinary error is 1.
NEGATION, OPPOSITE, NUMBER, NAME = 2.0, 1.5, 1.5, 0.75

_NEGATING_PREFIXES = ("un", "non", "non-", "dis", "ab", "in", "im", "ir", "il", "a", "anti", "mis")
_OPPOSED_PREFIXES = (("hyper", "hypo"), ("over", "under"), ("pre", "post"), ("up", "down"), ("in", "de"), ("in", "ex"))


class Flip(NamedTuple):
    """What it adds to the harm, why, and the words that it is about."""

    weight: float
    reason: str
    words: Sequence[str]


def negations_lost(ref: Sequence[str], hyp: Sequence[str]) -> int:
    """Negative where they were added."""
    return sum(map(is_negation, ref)) - sum(map(is_negation, hyp))


def negation(ref: Sequence[str], hyp: Sequence[str]) -> Flip | None:
    lost = negations_lost(ref, hyp)
    if not lost:
        return None
    words = [word for word in (ref if lost > 0 else hyp) if is_negation(word)]
    return Flip(NEGATION, "negation lost" if lost > 0 else "negation added", words)


def opposite(ref: Sequence[str], hyp: Sequence[str]) -> Flip | None:
    for said in ref[:20]:
        for heard in hyp[:20]:
            if _negates(said, heard) or _negates(heard, said):
                return Flip(NEGATION, f"negation {'lost' if _negates(said, heard) else 'added'}", [said])
            if said not in hyp and (_opposes(said, heard) or _opposes(heard, said)):
                return Flip(OPPOSITE, f"opposite meaning: {said} → {heard}", [said])
    return None


def _negates(longer: str, word: str) -> bool:
    """Unable against able, painless against painful; but not inside against side, nor alive against live."""
    if longer.endswith("less") and word == longer.removesuffix("less") + "ful":
        return True
    prefix = longer.removesuffix(word)
    if prefix not in _NEGATING_PREFIXES or len(word) < 4:
        return False
    return prefix in ("un", "non", "non-", "dis") or bool(
        re.search("(?:al|ble|ic|[ae]nt|ive|ar|ate|ct|te|ous)(?:ly)?$", word)
    )


def _opposes(first: str, second: str) -> bool:
    table = word_table("opposites")
    if second in table.get(first, ()) or _lemmas_oppose(first, second):
        return True
    return any(
        len(first) > len(a) + 3 and first.startswith(a) and second == b + first[len(a) :] for a, b in _OPPOSED_PREFIXES
    )


def _lemmas_oppose(first: str, second: str) -> bool:
    return len(first) > 3 and len(second) > 3 and lemma(second) in word_table("opposites").get(lemma(first), ())


def number(ref: Sequence[str], hyp: Sequence[str], before: Sequence[str], after: Sequence[str]) -> Flip | None:
    """`before` and `after` are the correct words around the error, which may be part of the same number."""
    follows_number = bool(before) and is_number(before[-1])

    def quantities(words: Sequence[str]) -> list[str]:
        counts = follows_number or any(map(is_number, words))
        return [word for word in words if is_number(word) or _is_time(word) or (counts and _is_unit(word))]

    said, heard = quantities(ref), quantities(hyp)
    if [w.removesuffix("s") for w in said] == [w.removesuffix("s") for w in heard] or same_words(said, heard):
        return None
    lead, tail = _number_words(before[::-1])[::-1], _number_words(after)
    if not lead and not tail and {*said, *heard} <= {"one", "first", "second"} and not (said and heard):
        return None  # "the one", "at first", "a second" are seldom counts
    old, new = (in_digits([*lead, *side, *tail]) for side in (said, heard))
    if old == new:
        return None
    kind = "number" if any(map(is_number, [*said, *heard])) else "time or unit"
    reason = (
        f"{kind} changed: {old} → {new}" if old and new else f"{kind} lost: {old}" if old else f"{kind} added: {new}"
    )
    return Flip(NUMBER, reason, said or heard)


def _number_words(words: Sequence[str]) -> list[str]:
    return list(words[: next((at for at, word in enumerate(words) if not is_number(word) and word != "point"), None)])


def _is_time(word: str) -> bool:
    return word in word_set("time_words")


def _is_unit(word: str) -> bool:
    if word in ("point", "minus", "dollars", "dollar", "euros", "euro"):
        return True
    units = word_table("units")
    return word in units or any(word in names for names in units.values())


def name(names: Sequence[str], hyp: Sequence[str], kind: str) -> Flip | None:
    """`names` are the wrong reference words that belong to a name or a listed term."""
    if not names:
        return None
    reason = (
        f"{kind} changed: {' '.join(names[:4])} → {' '.join(hyp[:4])}" if hyp else f"{kind} lost: {' '.join(names[:4])}"
    )
    return Flip(NAME, reason, names)
