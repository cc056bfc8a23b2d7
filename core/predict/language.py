"""The words, sounds and language model that training and prediction work with."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from mishear.core.formats.source import Source
from mishear.core.language import user_ngrams
from mishear.core.language.cache import Arrays, cached_arrays
from mishear.core.language.ngram_tables import END, NOT_WORDS, START
from mishear.core.language.sphinx import Ngrams, read_trigram_model
from mishear.core.model.lazy import lazy
from mishear.core.model.packaged import english_dictionary, english_trigrams
from mishear.core.model.problems import InputError, counted, examples
from mishear.core.model.progress import report, tracked
from mishear.core.model.settings import Settings
from mishear.core.phonetics import dictionary
from mishear.core.phonetics.pronouncer import EnglishPronouncer, Pronouncer, capitalised_words, is_arpabet
from mishear.core.predict.examples import phonemes_of
from mishear.core.predict.lattice import Words
from mishear.core.predict.rules import SIL
from mishear.core.predict.vocabulary import Vocabulary, vocabulary_arrays
from mishear.core.text.profiles import normaliser_for

_MOST_GUESSES = 5000
_HIGHEST_ORDER = 3


class Language:
    """`settings.language` must be known. `texts` are searched for acronyms."""

    def __init__(self, settings: Settings, texts: Sequence[str], warnings: list[str]) -> None:
        if settings.unit == "char":
            raise InputError("The Text Decoder predicts words, not characters.", "Use --unit word or mixed.")
        # Case and punctuation have no sound, and the English dictionary and model have neither.
        if settings.language == "en" and settings.normalize in ("none", "lower"):
            settings = replace(settings, normalize="basic")
        self.settings, self._warnings = settings, warnings
        self._normaliser = normaliser_for(settings)
        self._lexicon = dictionary.read_lexicon(self._source(settings.lexicon)) if settings.lexicon else {}
        self.is_english = settings.language == "en" and (not self._lexicon or is_arpabet(self._lexicon))
        self.pronouncer = (
            EnglishPronouncer(capitalised_words(texts), self._lexicon) if self.is_english else Pronouncer(self._lexicon)
        )

    @property
    def has_model(self) -> bool:
        return bool(self.is_english or self.settings.lm or self.settings.lm_text)

    def words(self, text: str) -> Words:
        return tuple(self._normaliser.words(text))

    def in_dictionary(self, word: str) -> bool:
        return word.lower() in self._lexicon or (self.is_english and word in dictionary.english())

    @lazy
    def vocabulary(self) -> Vocabulary:
        report("Loading the language model")
        settings = self.settings
        if settings.lm:
            return self._vocabulary_of(*user_ngrams.read_arpa(self._source(settings.lm)))
        if settings.lm_text:
            order = min(settings.lm_order, _HIGHEST_ORDER)
            return self._vocabulary_of(
                *user_ngrams.train(self._source(settings.lm_text), self._normaliser.words, order)
            )
        if not self.is_english:
            cure = (
                "Give one with --lm or --lm-text, or a closed list with --grammar. If it is English, use --language en."
            )
            raise InputError("The words or phonemes are not English, so the default language model is of no use.", cure)
        if self._lexicon:
            return self._vocabulary_of(*_with_words(*read_trigram_model(english_trigrams()), list(self._lexicon)))
        return _english_vocabulary()

    def closed_vocabulary(self, entries: Sequence[Words], phrases: bool) -> Vocabulary:
        """All entries are equally likely."""
        self.pronouncer.prepare(word for entry in entries for word in entry)
        texts = [*(" ".join(entry) for entry in entries), START, END]
        uniform = Ngrams(np.arange(len(texts), dtype=np.int32)[:, None], np.full(len(texts), 1 / len(entries)))
        phonemes = [*(phonemes_of(entry, self.pronouncer) for entry in entries), [], []]
        return Vocabulary(vocabulary_arrays(texts, [uniform], phonemes), closed=True, phrases=phrases)

    def _vocabulary_of(self, words: list[str], orders: list[Ngrams]) -> Vocabulary:
        by_frequency = orders[0].words[np.argsort(-orders[0].probabilities, kind="stable"), 0].tolist()
        unknown = [words[at] for at in by_frequency if words[at] not in NOT_WORDS and not self.in_dictionary(words[at])]
        left_out = unknown[_MOST_GUESSES:] if self.is_english else []
        if left_out:
            self._warnings.append(
                f"{counted(len(left_out), 'rare word')} of the language model, such as {examples(left_out)}, have no "
                "pronunciation and are left out. Give theirs with --lexicon."
            )
        for at in tracked(range(0, len(unknown) - len(left_out), 250), "Guessing pronunciations"):
            self.pronouncer.prepare(unknown[at : at + 250])
        silent = {*NOT_WORDS, *left_out}
        phonemes = [[] if w in silent else phonemes_of([w], self.pronouncer) for w in tracked(words, "Finding sounds")]
        return Vocabulary(vocabulary_arrays(words, orders[:_HIGHEST_ORDER], phonemes))

    def _source(self, path: str) -> Source:
        return Source(Path(path).expanduser(), warnings=self._warnings)


def _with_words(words: list[str], orders: list[Ngrams], more: list[str]) -> tuple[list[str], list[Ngrams]]:
    """The words that a user's dictionary adds are as likely as the model's median word."""
    known = set(words)
    words = words + [word for word in more if word not in known]
    unigram = orders[0].probabilities
    unigram = np.append(unigram, np.full(len(words) - len(unigram), np.median(unigram)))
    return words, [Ngrams(np.arange(len(words), dtype=np.int32)[:, None], unigram), *orders[1:]]


@cache
def _english_vocabulary() -> Vocabulary:
    def build() -> Arrays:
        words, orders = read_trigram_model(english_trigrams())
        known = dictionary.english()
        return vocabulary_arrays(
            words, orders, [[*known[word].split(), SIL] if word in known else [] for word in words]
        )

    return Vocabulary(cached_arrays("decoder1", [english_trigrams(), english_dictionary()], build))
