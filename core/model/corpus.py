"""References and hypotheses, paired."""

from dataclasses import dataclass, field

from mishear.core.model.transcript import Utterance


@dataclass(slots=True)
class Corpus:
    """Columns of equal length, by name: row n of each is the same utterance. A reference may lack a row."""

    references: dict[str, list[Utterance | None]]
    systems: dict[str, list[Utterance]]
    warnings: list[str] = field(default_factory=list)
    about: str = ""
    utterances: list[Utterance] = field(init=False)
    """The main reference of each row: the first that has it."""

    def __post_init__(self) -> None:
        first, *others = self.references.values()
        self.utterances = [
            utterance or next(found for other in others if (found := other[row])) for row, utterance in enumerate(first)
        ]

    def __len__(self) -> int:
        return len(self.utterances)

    def references_of(self, row: int) -> dict[str, Utterance]:
        return {name: utterance for name, column in self.references.items() if (utterance := column[row])}
