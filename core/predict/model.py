"""What is learnt about one recogniser."""

from dataclasses import dataclass
from typing import NamedTuple

from mishear.core.model.problems import counted
from mishear.core.predict.rules import Rules


class Weights(NamedTuple):
    """The terms of an arc's log weight, besides its share by Equation 6. The defaults are the paper's method."""

    sound: float = 1  # times log P(phonemes heard | phonemes said)
    language: float = 0  # times the language model's log odds of what is heard against what is said
    change: float = 0  # if it sounds different
    insertion: float = 0  # for each word
    deletion: float = 0


@dataclass(frozen=True)
class Calibration:
    weights: Weights
    risk: dict[str, float]  # a logistic regression's coefficients, by feature
    insertion: float  # added to `weights.insertion` along with the fitted risks, so that the WER comes out right
    forced: float  # added to `weights.change` under a grammar, which has no fitted risks
    record: dict[str, tuple[int, int]]  # for each word, how often it was said and how often misheard
    held_out_words: int


@dataclass(frozen=True, kw_only=True)
class Model:
    name: str
    rules: Rules
    calibration: Calibration | None = None
    why_not_calibrated: str = ""
    # How the training text was read; text to predict is read the same way.
    language: str = "en"
    normalize: str = "basic"
    unit: str = "word"
    keep_fillers: bool = False
    # What it was trained on
    sentences: int = 0
    words: int = 0
    wer: float | None = None  # None for phoneme pairs

    @property
    def description(self) -> str:
        """Says what the model was trained on, and whether it was calibrated."""
        rate = "" if self.wer is None else f", WER {self.wer:.1%}"
        size = f"{counted(self.sentences, 'sentence')}, {counted(self.words, 'word')}{rate}"
        trained = f"{counted(len(self.rules), 'rule')} learnt from {self.name} ({size})."
        if not self.calibration:
            return f"{trained} Not calibrated{': ' if self.why_not_calibrated else ''}{self.why_not_calibrated}."
        return (
            f"{trained} Calibrated on {counted(self.calibration.held_out_words, 'held-out word')}, as the "
            "recogniser's own dictionary and language model are unknown."
        )
