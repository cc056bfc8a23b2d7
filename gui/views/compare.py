"""The Compare tab."""

from mishear.gui.state import State
from mishear.gui.views.page import Pages
from mishear.gui.views.standings import SignificancePage, StandingsPage
from mishear.gui.views.two_systems import TwoSystemsPage


def tab(state: State) -> Pages:
    pages = {
        "standings": ("Which is better", StandingsPage),
        "tests": ("How sure", SignificancePage),
        "two": ("Two systems, error by error", TwoSystemsPage),
    }
    return Pages(state, pages)
