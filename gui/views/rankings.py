"""The top of two rankings side by side, and how alike all the lists are (ATENE's Figures 4 and 5)."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtGui import QColor

from mishear.core.analysis.errors import RANKING_STAGES, ErrorRow, error_list, ranked
from mishear.core.analysis.rank_agreement import RankMatrix, available_rankings, rank_lists, rank_matrix
from mishear.core.report.result_tables import RANKING_TITLES
from mishear.core.report.sentence_text import arrow
from mishear.gui import theme
from mishear.gui.state import State
from mishear.gui.views.error_list import ranking_choice
from mishear.gui.views.page import Page
from mishear.gui.widgets.basics import Segments, label, split
from mishear.gui.widgets.card import Card
from mishear.gui.widgets.heat_map import Heat, HeatMap
from mishear.gui.widgets.rank_plot import RankPlot, Track

_TOP, _MOST_WRITTEN, _MOST_NAMED = 20, 10, 36


class _Rankings(NamedTuple):
    names: tuple[str, str]
    lists: list[list[ErrorRow]]
    matrices: dict[str, RankMatrix]


class RankingsPage(Page):
    def __init__(self, state: State) -> None:
        super().__init__(state)
        self.first, self.second = ranking_choice("First ranking", "count"), ranking_choice("Second ranking", "near")
        self.top = Segments({"10": "Top 10", "100": "Top 100"})
        self.slopes, self.matrix = RankPlot("rankings"), HeatMap("agreement")
        moved = Card(
            "What moved", self.slopes, "Each line is an error. One that runs off the foot is not in the other top 20."
        )
        alike = Card(
            "How alike the lists are",
            self.matrix,
            "Spearman's ρ between two lists of the whole corpus: blue is the same order, red the reverse.",
            self.top,
        )
        self.arrange(split((moved, 1), (alike, 1)), self.first, label("against", "muted"), self.second)
        self._matrices: tuple[object, dict[str, RankMatrix]] | None = None
        for choice in (self.first, self.second):
            choice.chosen.connect(self.sync)
        self.top.chosen.connect(self._restyle)
        self.slopes.opened.connect(
            lambda spot: state.show_evidence(arrow(spot.item.ref, spot.item.hyp), spot.item.places)
        )

    def depends_on(self) -> object:
        return self.first.key, self.second.key

    def computation(self) -> Callable[[], _Rankings]:
        system, filtered, names = self.state.system, self.state.filtered, (self.first.key, self.second.key)
        analysis, known = system.analysis, self._matrices

        def compute() -> _Rankings:
            system.prepare(*(RANKING_STAGES[name] for name in names))
            rows = error_list(system, sentences=filtered)
            if known and known[0] is analysis:
                matrices = known[1]
            else:
                lists = rank_lists(analysis, available_rankings(analysis))
                matrices = {top: rank_matrix(lists, int(top)) for top in ("10", "100")}
            return _Rankings(names, [ranked(rows, name) for name in names], matrices)

        return compute

    def show_result(self, result: _Rankings) -> None:
        self._matrices = self.state.project.analysis, result.matrices
        places = [{row.key: at for at, row in enumerate(rows, 1)} for rows in result.lists]
        titles, tracks = [RANKING_TITLES[name] for name in result.names], []
        for key, row in {row.key: row for rows in result.lists for row in rows[:_TOP]}.items():
            ranks, name = [own.get(key, 10**9) for own in places], arrow(row.ref, row.hyp)
            colour = theme.series_colour(ranks[1] > ranks[0]) if max(ranks) > _TOP else QColor(theme.colours.faint)
            hint = "\n".join([name, *(f"{title}: {own.get(key, 'not listed')}" for title, own in zip(titles, places))])
            tracks.append(Track(ranks, name, name, colour, hint, row))
        self.slopes.show_tracks(tracks, [f"By {title}" for title in titles], _TOP)
        self._show_matrix(result.matrices[self.top.key])

    def _show_matrix(self, matrix: RankMatrix) -> None:
        has_systems = len({system for _, system in matrix.lists}) > 1
        names = [RANKING_TITLES[ranking] + f" · {system}" * has_systems for ranking, system in matrix.lists]
        cells = {
            (a, b): Heat(rho, f"{rho:.2f}" * (len(names) <= _MOST_WRITTEN), f"{names[a]}\n{names[b]}\nρ = {rho:.2f}")
            for a, own in enumerate(matrix.rho)
            for b, rho in enumerate(own)
            if rho is not None
        }
        if len(names) > _MOST_NAMED // 2:  # too many to name: each ranking's block is named once, in its middle
            each = len(names) // len({ranking for ranking, _ in matrix.lists})
            names = [RANKING_TITLES[ranking] * (at % each == each // 2) for at, (ranking, _) in enumerate(matrix.lists)]
        self.matrix.show_cells(names, names, cells)
