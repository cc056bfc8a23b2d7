from dataclasses import dataclass

from mishear.core.model.problems import InputError

CHOICES: dict[str, tuple[str, ...]] = {
    "normalize": ("none", "lower", "basic", "english", "whisper"),
    "costs": ("unit", "sclite", "indel"),
    "unit": ("auto", "word", "char", "mixed"),
    "spoken_forms": ("all", "listed"),
    "mr_deletions": ("paper", "cumulative"),
    "predictability": ("entropy", "surprisal"),
}

RANGES = {"votes": (1, 100), "alpha": (0, 1), "candidates": (2, 1000), "cap": (0.01, 1000), "lm_order": (1, 5)}


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    """Everything besides the transcripts that changes a result. Each field is also a command-line flag."""

    normalize: str = "basic"
    costs: str = "unit"
    unit: str = "auto"
    language: str = "auto"
    keep_fillers: bool = False
    spoken_forms: str = "all"
    optional_words: bool = False
    equivalents: str | None = None
    # MR-WER
    mr_deletions: str = "paper"
    votes: int = 1
    # ACE and POWER
    alpha: float = 0.65
    candidates: int = 20
    cap: float = 1.0
    predictability: str = "entropy"
    lm: str | None = None
    lm_text: str | None = None
    lm_order: int = 5
    vectors: str | None = None
    lexicon: str | None = None
    # Entities
    terms: str | None = None
    entity_types: str | None = None  # with commas between them
    entity_training: str | None = None

    def __post_init__(self) -> None:
        for name, allowed in CHOICES.items():
            if getattr(self, name) not in allowed:
                raise InputError(f"{name} cannot be {getattr(self, name)!r}.", f"Use one of: {', '.join(allowed)}.")
        for name, (low, high) in RANGES.items():
            if not low <= getattr(self, name) <= high:
                raise InputError(f"{name} cannot be {getattr(self, name)}.", f"Use a value from {low} to {high}.")
        if self.lm and self.lm_text:
            raise InputError("There are two language models.", "Give --lm or --lm-text, not both.")
