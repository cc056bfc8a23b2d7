"""Subsets of a sentence's errors that have the same WER and the mildest or gravest worst error.

At a given number of wrong words, ACE depends on the largest impact alone. So it is enough to try each error as the
worst one, and to ask which sizes the milder errors can add up to: a subset sum, not a search of every subset.
"""

from collections.abc import Sequence
from typing import NamedTuple

from mishear.core.model.progress import checkpoint


class Weighed(NamedTuple):
    """`size` is what an error adds to WER's count."""

    size: int
    impact: float


class Subset(NamedTuple):
    """Error n is in the subset if bit n of `members` is set."""

    worst: float
    total: float
    members: int


def extreme_subsets(errors: Sequence[Weighed], largest: int, keep: int = 1) -> dict[int, list[Subset]]:
    """For each size up to `largest`: the `keep` mildest subsets and the `keep` gravest, mildest first."""
    mildest, gravest = {0: Subset(0, 0, 0)}, {0: Subset(0, 0, 0)}
    low: dict[int, list[Subset]] = {}
    high: dict[int, list[Subset]] = {}
    for at in sorted(range(len(errors)), key=lambda at: errors[at].impact):
        checkpoint()
        size, impact = errors[at]
        for best, found, sign in ((mildest, low, 1), (gravest, high, -1)):
            for reached, rest in [(size + before, rest) for before, rest in best.items() if size + before <= largest]:
                subset = Subset(impact, rest.total + impact, rest.members | 1 << at)
                if reached not in best or sign * subset.total < sign * best[reached].total:
                    best[reached] = subset
                own = [*found.get(reached, ()), subset]
                found[reached] = own[:keep] if found is low else own[-keep:]
    return {size: sorted({*low[size], *high[size]}) for size in sorted(low) if size}
