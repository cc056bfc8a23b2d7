"""Multi-reference WER (Ali et al., 2015, section 3.2): (S + D + I) ÷ (S + D + C)."""

from collections import Counter
from collections.abc import Iterable

from mishear.core.align.multi import Column
from mishear.core.model.counts import Counts


def multi_reference_counts(columns: Iterable[Column], votes: int = 1) -> Counts:
    ops = Counter(column.op(votes) for column in columns)
    return Counts(ops["C"], ops["S"], ops["D"], ops["I"])
