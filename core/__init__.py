"""Mishear's public Python API: the names below, and no others. docs/python.md shows them in use.

Each is imported when first used, so that the command line pays only for what it runs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

if TYPE_CHECKING:
    from mishear.core.analysis.analysis import Analysis as Analysis
    from mishear.core.analysis.confusions import confusion_table as confusion_table
    from mishear.core.analysis.downstream import downstream as downstream
    from mishear.core.analysis.entities import term_scores as term_scores
    from mishear.core.analysis.error_types import span_statistics as span_statistics, type_shares as type_shares
    from mishear.core.analysis.errors import error_list as error_list
    from mishear.core.analysis.formatting import formatting_errors as formatting_errors
    from mishear.core.analysis.groups import sentence_groups as sentence_groups, word_groups as word_groups
    from mishear.core.analysis.rank_agreement import rank_lists as rank_lists, rank_matrix as rank_matrix
    from mishear.core.analysis.references import (
        accepted_variants as accepted_variants,
        agreement as agreement,
        subset_scores as subset_scores,
    )
    from mishear.core.analysis.respelling import respell as respell
    from mishear.core.analysis.scores import score as score
    from mishear.core.analysis.steps import alignment_steps as alignment_steps
    from mishear.core.analysis.system import System as System
    from mishear.core.api import analyse as analyse, load as load
    from mishear.core.model.problems import InputError as InputError
    from mishear.core.model.settings import Settings as Settings

_MODULES = {
    "analyse": "api",
    "load": "api",
    "Analysis": "analysis.analysis",
    "System": "analysis.system",
    "Settings": "model.settings",
    "InputError": "model.problems",
    "score": "analysis.scores",
    "alignment_steps": "analysis.steps",
    "error_list": "analysis.errors",
    "confusion_table": "analysis.confusions",
    "sentence_groups": "analysis.groups",
    "word_groups": "analysis.groups",
    "formatting_errors": "analysis.formatting",
    "span_statistics": "analysis.error_types",
    "type_shares": "analysis.error_types",
    "respell": "analysis.respelling",
    "accepted_variants": "analysis.references",
    "agreement": "analysis.references",
    "subset_scores": "analysis.references",
    "downstream": "analysis.downstream",
    "term_scores": "analysis.entities",
    "rank_lists": "analysis.rank_agreement",
    "rank_matrix": "analysis.rank_agreement",
}
__all__ = list(_MODULES)


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
