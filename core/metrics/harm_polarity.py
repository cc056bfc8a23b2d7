"""The errors that reverse what a sentence asserts: negations, answers and opposites."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import takewhile

from mishear.core.metrics.harm_flips import ANSWER, NEGATION, OPPOSITE, Flip
from mishear.core.metrics.harm_idle import NO, YES, idle_words
from mishear.core.metrics.harm_kinds import Kind
from mishear.core.metrics.harm_rewrites import negates
from mishear.core.metrics.harm_words import is_small, sound_the_same
from mishear.core.model.alignment import Alignment, Step
from mishear.core.text.lemmas import lemma
from mishear.core.text.word_lists import word_table

_NEARBY = 3
_AFTER_AN_ANSWER = frozenset(
    {"i", "i'm", "i've", "it", "it's", "that", "that's", "we", "he", "she", "they", "there", "the", "my", "just"}
    | {"but", "so", "and", "um", "uh", "okay", "thanks", "thank"}
)
_LONGEST_RUN = 20
_OPPOSED_PREFIXES = (
    *(("hyper", "hypo"), ("over", "under"), ("pre", "post"), ("up", "down"), ("in", "de"), ("in", "ex")),
    *(("in", "out"), ("intra", "inter"), ("micro", "macro"), ("ab", "ad"), ("en", "dis"), ("as", "des")),
)
_ADJECTIVE = re.compile("(?:al|ble|ic|[ae]nt|ive|ar|ate|ct|te|ous)(?:ly)?$")
_NEGATED_BY_DIS = ("agree", "like", "approv", "comfort", "connect", "continu", "allow", "trust", "honest", "satisf")


def reversals(sentence: Alignment, runs: Sequence[Mapping[Step, Kind]]) -> Iterator[tuple[Step, Flip]]:
    """`runs` hold the errors that change a word which tells the listener something."""
    negations = list(_negations(sentence, {error: kind for run in runs for error, kind in run.items()}))
    yield from negations or _lost_answer(sentence)
    taken = {error for error, _ in negations}
    for run in runs:
        if len(run) <= _LONGEST_RUN and taken.isdisjoint(run) and (found := _opposite(run)):
            yield found


def _negations(sentence: Alignment, kinds: Mapping[Step, Kind]) -> Iterator[tuple[Step, Flip]]:
    lost, added = [e for e in kinds if negates(kinds[e].said)], [e for e in kinds if negates(kinds[e].heard)]
    # "You no" and "a tight not" deny nothing.
    added = [e for e in added if not sound_the_same("".join(sentence.ref_of(e)), kinds[e].heard)]
    for error in list(lost):  # one that only moved shows as lost, and added close by
        if moved := next((other for other in added if abs(other.ref_start - error.ref_start) <= _NEARBY), None):
            lost.remove(error)
            added.remove(moved)
    dropped = {e.ref_start for e in sentence.errors if e.op == "D"}
    invented = {e.hyp_start for e in sentence.errors if e.op == "I"}
    for verb, own, places, words, other, unmatched in (
        ("lost", lost, [e.ref_start for e in lost], sentence.ref, sentence.hyp, dropped),
        ("added", added, [e.hyp_start for e in added], sentence.hyp, sentence.ref, invented),
    ):
        last = -1
        for error, at in zip(own, places):
            # "No, no" is one refusal, and "I don't, I haven't" one denial. But "no, I do" is not "no, I don't".
            beside = [n for n in _beside(words, at) if negates(words[n])]
            survives = any(n not in places and (words[at] in NO or words[n] not in NO) for n in beside)
            if not survives and last not in beside and _reverses(words, at, other, unmatched):
                last = at
                yield error, Flip(NEGATION, f"negation {verb}", [words[at]])


def _beside(words: Sequence[str], at: int) -> Iterator[int]:
    """The nearby positions that no content word parts from this one."""
    for side in (range(at - 1, max(-1, at - 1 - _NEARBY), -1), range(at + 1, min(len(words), at + 1 + _NEARBY))):
        yield from takewhile(lambda n: is_small(words[n]) or negates(words[n]), side)


def _reverses(words: Sequence[str], at: int, other: Sequence[str], unmatched: set[int]) -> bool:
    """Whether the other side, which lacks this negation, says the opposite."""
    following = words[at + 1 : at + 2]
    if words[at] in NO and (not following or following[0] in _AFTER_AN_ANSWER or negates(following[0])):
        return not any(map(negates, other))  # "no, I haven't" is still a denial without its "no"
    idle = idle_words(words[at : at + 8], english=True)
    negated = next(
        (n for n in range(at + 1, min(len(words), at + 8)) if n - at not in idle and not is_small(words[n])), None
    )
    # What goes missing along with its negation is left unsaid, not reversed.
    return negated is None or not other or not unmatched.issuperset(range(at, negated + 1))


def _lost_answer(sentence: Alignment) -> Iterator[tuple[Step, Flip]]:
    """A "yes" counts where it is all that was said, or all that was heard."""
    for verb, words, other in (("lost", sentence.ref, sentence.hyp), ("added", sentence.hyp, sentence.ref)):
        if (
            YES.isdisjoint(words)
            or not YES.isdisjoint(other)
            or not {"okay", "ok", "sure", "mm", "hmm"}.isdisjoint(other)
        ):
            continue
        if len(idle_words(words, english=True)) == len(words) and (verb == "lost" or other):
            error = next(e for e in sentence.errors if YES.intersection([*sentence.ref_of(e), *sentence.hyp_of(e)]))
            yield error, Flip(ANSWER, f"answer {verb}: {next(word for word in words if word in YES)}", [])


def _opposite(run: Mapping[Step, Kind]) -> tuple[Step, Flip] | None:
    hyp = [kind.heard for kind in run.values() if kind.heard]
    for error, (_, _, said, _) in run.items():
        if not said or said in hyp or (is_small(said) and len(run) > 2):  # in garble, "in" meets "out" by chance
            continue
        for heard in hyp:
            if _negates(said, heard) or _negates(heard, said):
                verb = "lost" if _negates(said, heard) else "added"
                return error, Flip(NEGATION, f"negation {verb}: {said} → {heard}", [said])
            if _opposes(said, heard) or _opposes(heard, said):
                return error, Flip(OPPOSITE, f"opposite meaning: {said} → {heard}", [said])
    return None


def _negates(longer: str, word: str) -> bool:
    """Unable against able, painless against painful; but not inside against side, nor discover against cover."""
    if longer.endswith("less") and word == longer.removesuffix("less") + "ful":
        return True
    if len(word) < 4 or not longer.endswith(word):
        return False
    prefix = longer.removesuffix(word).rstrip("-")
    if prefix == "dis":
        return word.startswith(_NEGATED_BY_DIS)
    is_latin = prefix in ("ab", "in", "im", "ir", "il", "a", "anti", "mis")
    return (prefix in ("un", "non") and longer not in ("unless", "until")) or (
        is_latin and (len(word) > 4 or word in ("sane", "pure")) and bool(_ADJECTIVE.search(word))
    )


def _opposes(first: str, second: str) -> bool:
    table = word_table("opposites")
    if second in table.get(first, ()):
        return True
    if len(first) > 3 and len(second) > 3 and lemma(second) in table.get(lemma(first), ()):
        return True
    return any(
        len(first) > len(a) + 3 and first.startswith(a) and second == b + first[len(a) :] for a, b in _OPPOSED_PREFIXES
    )
