"""The Errors tab."""

from mishear.gui.state import State
from mishear.gui.views.error_list import ErrorListPage
from mishear.gui.views.page import Pages
from mishear.gui.views.rankings import RankingsPage
from mishear.gui.views.review_lists import SuspectsPage, TermsPage, VerdictsPage


def tab(state: State) -> Pages:
    pages = {
        "list": ("Error list", ErrorListPage),
        "rankings": ("Rankings compared", RankingsPage),
        "terms": ("Names and terms", TermsPage),
        "suspects": ("Worth a listen", SuspectsPage),
        "verdicts": ("Verdicts", VerdictsPage),
    }
    return Pages(state, pages)
