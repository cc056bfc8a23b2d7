"""The compiled ranking of a vocabulary for a gap in a sentence."""

import numpy as np

from mishear.core.model.compiled import compiled, inlined

BACK_OFF = 0.4

Side = tuple[np.ndarray, np.ndarray, np.ndarray]
"""Words and their probabilities, best first within a context; and for each gap and each length of context, the
start and end of the words seen with it."""

# What is noted of each word: its score by the first side's nearest word, by that side's longer contexts, and by
# the second side. 0 where it was not seen with any.
_NEAREST, _LONGER, _SECOND = range(3)


@inlined
def _offer(words: np.ndarray, scores: np.ndarray, gap: int, word: int | np.uint32, score: float) -> None:
    at = scores.shape[1] - 1
    while at > 0 and scores[gap, at - 1] < score:
        words[gap, at], scores[gap, at] = words[gap, at - 1], scores[gap, at - 1]
        at -= 1
    words[gap, at], scores[gap, at] = word, score


@compiled
def rank(
    first: Side,
    second: Side,
    unigram: np.ndarray,
    by_frequency: np.ndarray,
    spoken: np.ndarray,
    gaps: np.ndarray,
    best_words: np.ndarray,
    best: np.ndarray,
    spoken_probability: np.ndarray,
) -> None:
    """Writes for each of `gaps` the best words by first × second ÷ unigram, their probabilities, and that of the
    word spoken.

    A word seen with neither context scores in proportion to its unigram, so only the words seen with one and the
    most frequent of the rest need looking at. Scores are taken relative to that full back-off. The words seen with
    the first side's nearest word are noted once for all the consecutive gaps that share it.
    """
    words, probabilities, ranges = first
    second_words, second_probabilities, second_ranges = second
    seen, touched = np.zeros((len(unigram), 3), np.float32), np.zeros(len(unigram), np.uint32)
    start = end = 0
    last = best.shape[1] - 1
    unigram_total = 0.0
    for probability in unigram:
        unigram_total += probability
    nearest_total = unigram_total
    for gap in gaps:
        if ranges[gap, 0, 0] != start or ranges[gap, 0, 1] != end:
            for at in range(start, end):
                seen[words[at], _NEAREST] = 0
            start, end, nearest_total = ranges[gap, 0, 0], ranges[gap, 0, 1], unigram_total
            for at in range(start, end):
                seen[words[at], _NEAREST] = probabilities[at] / BACK_OFF
                nearest_total += seen[words[at], _NEAREST] - unigram[words[at]]

        count, weight = 0, 1.0
        for length in range(ranges.shape[1]):
            weight /= BACK_OFF
            for at in range(ranges[gap, length, 0], ranges[gap, length, 1] if length else 0):
                word = np.uint32(words[at])
                if seen[word, _LONGER] == 0 and seen[word, _SECOND] == 0:
                    touched[count] = word
                    count += 1
                seen[word, _LONGER] = weight * probabilities[at]
            for at in range(second_ranges[gap, length, 0], second_ranges[gap, length, 1]):
                word = np.uint32(second_words[at])
                if seen[word, _LONGER] == 0 and seen[word, _SECOND] == 0:
                    touched[count] = word
                    count += 1
                seen[word, _SECOND] = weight * second_probabilities[at]

        said, spoken_score, total = spoken[gap], 0.0, nearest_total
        if said >= 0:
            spoken_score = seen[said, _NEAREST] if seen[said, _NEAREST] > 0 else unigram[said]
        for at in range(count):
            word = touched[at]
            untouched = seen[word, _NEAREST] if seen[word, _NEAREST] > 0 else unigram[word]
            score = seen[word, _LONGER] if seen[word, _LONGER] > 0 else untouched
            score *= seen[word, _SECOND] / unigram[word] if seen[word, _SECOND] > 0 else 1.0
            total += score - untouched
            if score > best[gap, last]:
                _offer(best_words, best, gap, word, score)
            if word == said:
                spoken_score = score
        for at in range(start, end):
            word = np.uint32(words[at])
            if seen[word, _NEAREST] <= best[gap, last]:
                break
            if seen[word, _LONGER] == 0 and seen[word, _SECOND] == 0:
                _offer(best_words, best, gap, word, seen[word, _NEAREST])
        for frequent in by_frequency:
            if unigram[frequent] <= best[gap, last]:
                break
            if seen[frequent, _NEAREST] == 0 and seen[frequent, _LONGER] == 0 and seen[frequent, _SECOND] == 0:
                _offer(best_words, best, gap, frequent, unigram[frequent])

        for at in range(count):
            seen[touched[at], _LONGER] = seen[touched[at], _SECOND] = 0
        for at in range(last + 1):
            best[gap, at] /= total
        spoken_probability[gap] = spoken_score / total
