"""An n-gram model that predicts a word from both sides (Kafle and Huenerfauth, 2017, section 3.1)."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from mishear.core.language import ngram_kernel
from mishear.core.language.cache import Arrays, cached_arrays, unpack_words
from mishear.core.language.ngram_tables import END, START, build_tables, extend_keys
from mishear.core.language.sphinx import read_trigram_model
from mishear.core.model.packaged import english_trigrams

_UNKNOWN = -1


class Gap(NamedTuple):
    """A word of a sentence with its neighbours, each side nearest first and ending at the sentence's edge."""

    before: Sequence[str]
    word: str
    after: Sequence[str]


class Predictions(NamedTuple):
    """One row a gap."""

    words: np.ndarray  # ids, best first; -1 where the vocabulary ran out
    probabilities: np.ndarray
    spoken_probability: np.ndarray


class NgramModel:
    def __init__(self, tables: Arrays) -> None:
        for array in tables.values():
            array.flags.writeable = False  # as when mapped from the cache, so that one compiled version serves both
        self._tables = tables
        self.vocabulary = unpack_words(tables["vocabulary"])
        self.ids = {word: index for index, word in enumerate(self.vocabulary)}
        self.order = int(tables["order"][0])
        self.size = len(tables["by_frequency"])

    def predict(self, gaps: Sequence[Gap], candidates: int) -> Predictions:
        left = self._side("left", [gap.before for gap in gaps], START)
        right = self._side("right", [gap.after for gap in gaps], END)
        spoken = np.array([self.ids.get(gap.word, _UNKNOWN) for gap in gaps], np.int32)
        unigram, by_frequency = self._tables["unigram"], self._tables["by_frequency"]
        return Predictions(*ngram_kernel.rank(left, right, unigram, by_frequency, spoken, candidates))

    def _side(self, side: str, contexts: Sequence[Sequence[str]], edge: str) -> ngram_kernel.Side:
        reach = self.order - 1
        padding = [edge] + [""] * reach
        ids = np.array(
            [[self.ids.get(word, _UNKNOWN) for word in [*context, *padding][:reach]] for context in contexts], np.int64
        ).reshape(len(contexts), reach)
        known, starts = self._tables[f"{side}_contexts"], self._tables[f"{side}_starts"]
        ranges = np.zeros((len(contexts), reach, 2), np.int64)
        keys, usable = np.zeros(len(contexts), np.uint64), np.ones(len(contexts), bool)
        for length in range(reach if len(known) else 0):
            keys, usable = extend_keys(keys, ids[:, length]), usable & (ids[:, length] != _UNKNOWN)
            at = np.searchsorted(known, keys).clip(max=len(known) - 1)
            found = usable & (known[at] == keys)
            ranges[found, length] = np.column_stack([starts[at], starts[at + 1]])[found]
        return ngram_kernel.Side(self._tables[f"{side}_words"], self._tables[f"{side}_probabilities"], ranges)


@cache
def english_model() -> NgramModel:
    path = english_trigrams()
    return NgramModel(cached_arrays("ngrams1", [path], lambda: build_tables(*read_trigram_model(path))))
