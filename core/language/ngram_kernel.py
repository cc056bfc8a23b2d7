"""The compiled ranking of a vocabulary for a gap in a sentence."""

from typing import NamedTuple

import numpy as np
from numba import njit

BACK_OFF = 0.4


class Side(NamedTuple):
    words: np.ndarray
    probabilities: np.ndarray
    ranges: np.ndarray  # for each gap and each length of context, the start and end of the words seen with it


@njit(cache=True, nogil=True, inline="always")
def _offer(words: np.ndarray, scores: np.ndarray, word: int, score: float) -> None:
    at = len(scores) - 1
    while at > 0 and scores[at - 1] < score:
        words[at], scores[at] = words[at - 1], scores[at - 1]
        at -= 1
    words[at], scores[at] = word, score


@njit(cache=True, nogil=True)
def rank(
    left: Side, right: Side, unigram: np.ndarray, by_frequency: np.ndarray, spoken: np.ndarray, candidates: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """For each gap: the best words by left × right ÷ unigram, their probabilities, and that of the word spoken.

    A word seen with neither context scores in proportion to its unigram, so only the words seen with one and the
    most frequent of the rest need looking at. Scores are taken relative to that full back-off.
    """
    best_words = np.full((len(spoken), candidates), -1, np.int32)
    best_scores = np.zeros((len(spoken), candidates))
    spoken_probability = np.zeros(len(spoken))
    seen = np.zeros((len(unigram), 2), np.float32)
    touched = np.empty(len(unigram), np.int32)
    unigram_total = unigram.sum()
    for gap in range(len(spoken)):
        count = 0
        for which, side in enumerate((left, right)):
            weight = 1.0
            for length in range(side.ranges.shape[1]):
                weight /= BACK_OFF
                for at in range(side.ranges[gap, length, 0], side.ranges[gap, length, 1]):
                    word = side.words[at]
                    if seen[word, 0] == 0 and seen[word, 1] == 0:
                        touched[count] = word
                        count += 1
                    seen[word, which] = weight * side.probabilities[at]

        words, scores = best_words[gap], best_scores[gap]
        for word in by_frequency:
            if unigram[word] <= scores[-1]:
                break
            if seen[word, 0] == 0 and seen[word, 1] == 0:
                _offer(words, scores, word, unigram[word])
        total = unigram_total
        spoken_score = unigram[spoken[gap]] if spoken[gap] >= 0 else 0.0
        for word in touched[:count]:
            before, after = np.float64(seen[word, 0]), np.float64(seen[word, 1])
            score = before * after / unigram[word] if before > 0 and after > 0 else before + after
            seen[word, 0] = seen[word, 1] = 0
            total += score - unigram[word]
            if score > scores[-1]:
                _offer(words, scores, word, score)
            if word == spoken[gap]:
                spoken_score = score
        for at in range(candidates):
            scores[at] /= total
        spoken_probability[gap] = spoken_score / total
    return best_words, best_scores, spoken_probability
