"""What the Text Decoder predicts."""

from dataclasses import dataclass
from typing import NamedTuple


class Hypothesis(NamedTuple):
    text: str
    probability: float


class Mishearing(NamedTuple):
    """Words `start` to `end` of a sentence, and what they may be heard as; "" where they are lost."""

    start: int
    end: int
    said: str
    heard: str
    probability: float


class WordRisk(NamedTuple):
    word: str
    risk: float  # the probability that it is replaced or lost
    in_dictionary: bool  # if not, its sound was guessed
    in_vocabulary: bool  # of the language model or the grammar
    sound: str
    mishearings: list[Mishearing]  # likeliest first


class ConfusablePair(NamedTuple):
    said: str
    heard: str
    probability: float
    reverse_probability: float


@dataclass(frozen=True)
class SentencePrediction:
    text: str
    words: list[WordRisk]
    expected_errors: float
    hypotheses: list[Hypothesis]  # likeliest first
    mishearings: list[Mishearing]  # likeliest first
    # Shares of the phoneme network, before the rest is renormalised
    lost_to_beam: float
    spells_no_words: float

    @property
    def expected_wer(self) -> float | None:
        return self.expected_errors / len(self.words) if self.words else None


@dataclass(frozen=True)
class Prediction:
    sentences: list[SentencePrediction]  # one for each text given, blank or not
    pairs: list[ConfusablePair]  # most easily confused first; empty unless there is a grammar or the texts are short
    warnings: list[str]

    @property
    def words(self) -> int:
        return sum(len(sentence.words) for sentence in self.sentences)

    @property
    def expected_wer(self) -> float | None:
        """Equation 2."""
        return sum(sentence.expected_errors for sentence in self.sentences) / self.words if self.words else None

    @property
    def lost_to_beam(self) -> float:
        """The mean over sentences, as is `spells_no_words`."""
        return self._mean([sentence.lost_to_beam for sentence in self.sentences if sentence.words])

    @property
    def spells_no_words(self) -> float:
        return self._mean([sentence.spells_no_words for sentence in self.sentences if sentence.words])

    @staticmethod
    def _mean(values: list[float]) -> float:
        return sum(values) / len(values) if values else 0
