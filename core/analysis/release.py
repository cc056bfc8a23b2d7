"""Frees an analysis at once. It and its systems refer to each other, and the program keeps the collector off."""

from mishear.core.analysis.analysis import Analysis
from mishear.core.model.progress import checkpoint


def release(analysis: Analysis) -> None:
    """Neither it nor its systems can be used afterwards. A stage at a time, as freeing holds the interpreter."""
    for owner in (*analysis.systems.values(), analysis):
        while vars(owner):
            checkpoint()
            vars(owner).popitem()
