"""Finds ACE's two sub-scores for each error: how predictable the word was, and how far the error is from it."""

import math
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from mishear.core.language.ngrams import Gap, NgramModel, Predictions
from mishear.core.language.vectors import WordVectors
from mishear.core.metrics.ace import Impact, impact, length_distance
from mishear.core.model.alignment import Alignment, Region, Step
from mishear.core.model.lazy import Memo
from mishear.core.model.progress import report, tracked
from mishear.core.model.settings import Settings
from mishear.core.text.spoken import readings
from mishear.core.text.word_classes import plain

_BATCH = 2000


class Expectation(NamedTuple):
    """What the model would have put in a word's place."""

    words: list[tuple[str, float]]
    spoken_probability: float


class ImpactScorer:
    def __init__(self, model: NgramModel, vectors: WordVectors, settings: Settings) -> None:
        self._model, self._vectors, self._settings = model, vectors, settings
        self._plain = Memo(plain)
        self._in_model = Memo(self._as_the_model_has_it)
        self._predictability: dict[Gap, float] = {}
        self._distances: dict[tuple[str, str], tuple[float, str]] = {}

    def impacts(self, sentences: Sequence[tuple[Alignment, Region]]) -> list[list[Impact]]:
        """For each sentence, the impact of each of its errors."""
        gaps = [
            [
                [self._gap(words.ref, region, at) for at in _words_at_stake(error, region)]
                for error in words.errors_in(region)
            ]
            for words, region in tracked(sentences, "Finding the words at stake")
        ]
        self._rank([gap for sentence in gaps for error in sentence for gap in error])
        return [
            [self._impact(words, error, own) for error, own in zip(words.errors_in(region), sentence)]
            for (words, region), sentence in zip(tracked(sentences, "Measuring distances in meaning"), gaps)
        ]

    def predictability(self, words: Sequence[str], region: Region) -> list[float]:
        """Of every reference word of a sentence: 0 is certain, 1 is anyone's guess."""
        gaps = [self._gap(words, region, at) for at in range(region.ref_start, region.ref_end)]
        self._rank(gaps)
        return [self._predictability[gap] for gap in gaps]

    def expectation(self, words: Sequence[str], region: Region, at: int) -> Expectation:
        found = self._model.predict([self._gap(words, region, at)], self._settings.candidates)
        best = [
            (self._model.vocabulary[id_], float(p))
            for id_, p in zip(found.words[0], found.probabilities[0])
            if id_ >= 0
        ]
        return Expectation(best, float(found.spoken_probability[0]))

    def _as_the_model_has_it(self, word: str) -> tuple[str, ...]:
        """A model of speech knows "twenty twenty" and "listen only", not "2020" and "listen-only"."""
        word = plain(word)
        if word in self._model.ids or self._settings.language != "en":
            return (word,)
        return tuple(readings(word)[0].split()) or (word,)

    def _gap(self, words: Sequence[str], region: Region, at: int) -> Gap:
        reach, known = self._model.order - 1, self._in_model.__getitem__
        before = tuple(chain.from_iterable(map(known, words[max(region.ref_start, at - reach) : at])))
        after = tuple(chain.from_iterable(map(known, words[at + 1 : min(region.ref_end, at + 1 + reach)])))
        return Gap(before[::-1][:reach], " ".join(known(words[at])), after[:reach])

    def _rank(self, gaps: list[Gap]) -> None:
        new = [gap for gap in dict.fromkeys(gaps) if gap not in self._predictability]
        for start in range(0, len(new), _BATCH):
            report("Predicting words", start / len(new))
            batch = new[start : start + _BATCH]
            scores = self._unpredictability(self._model.predict(batch, self._settings.candidates))
            self._predictability.update(zip(batch, scores.clip(0, 1).tolist()))

    def _unpredictability(self, found: Predictions) -> np.ndarray:
        if self._settings.predictability == "surprisal":
            return -np.log(found.spoken_probability.clip(min=1e-300)) / math.log(max(2, self._model.size))
        shares = found.probabilities / found.probabilities.sum(axis=1, keepdims=True)
        return -(shares * np.log(shares.clip(min=1e-300))).sum(axis=1) / math.log(self._settings.candidates)

    def _impact(self, words: Alignment, error: Step, gaps: list[Gap]) -> Impact:
        predictability = sum(self._predictability[gap] for gap in gaps) / len(gaps) if gaps else 1.0
        if error.op == "S":
            pair = self._plain[words.ref[error.ref_start]], self._plain[words.hyp[error.hyp_start]]
            if pair not in self._distances:
                self._distances[pair] = self._vectors.distance(*pair)
            distance, basis = self._distances[pair]
        else:
            word = words.ref[error.ref_start] if error.op == "D" else words.hyp[error.hyp_start]
            distance, basis = length_distance(word), "length"
        return impact(predictability, distance, basis, self._settings.alpha)


def _words_at_stake(error: Step, region: Region) -> range:
    """The word that was wrong, or the neighbours of an insertion."""
    if error.op == "I":
        return range(max(region.ref_start, error.ref_start - 1), min(region.ref_end, error.ref_start + 1))
    return range(error.ref_start, error.ref_end)
