from bisect import bisect_left
from collections.abc import Callable, Iterable

from mishear.core.model.alignment import Step


class Selection(list[int]):
    """The sentences that pass a filter, in order. Where the filter speaks of errors, `keeps` says which of a
    sentence's errors pass as well."""

    def __init__(self, sentences: Iterable[int], keeps: Callable[[int, Step], bool] | None = None) -> None:
        super().__init__(sentences)
        self.keeps = keeps

    def has(self, place: tuple[int, Step] | None) -> bool:
        if place is None:
            return False
        at = bisect_left(self, place[0])
        return self[at : at + 1] == [place[0]] and (self.keeps is None or self.keeps(*place))
