"""The Overview tab."""

from mishear.gui.state import State
from mishear.gui.views.downstream import DownstreamPage
from mishear.gui.views.error_types import ErrorTypesPage
from mishear.gui.views.page import Pages
from mishear.gui.views.references import ReferencesPage
from mishear.gui.views.summary import SummaryPage


def tab(state: State) -> Pages:
    pages = {
        "summary": ("Summary", SummaryPage),
        "types": ("Error types", ErrorTypesPage),
        "references": ("References", ReferencesPage),
        "downstream": ("Effect on a later task", DownstreamPage),
    }
    return Pages(state, pages)
