"""Verdicts and suspects as tables."""

from collections.abc import Mapping, Sequence

from mishear.core.analysis.errors import Place
from mishear.core.analysis.suspects import FLAGS, Suspect
from mishear.core.analysis.system import System
from mishear.core.model.judgement import VERDICTS, Anchor, Judgement
from mishear.core.report.tables import Column, Table

_WORDS = [Column("id", "Utterance"), Column("ref", "Reference"), Column("hyp", "Hypothesis")]


def verdict_table(judgements: Mapping[Anchor, Judgement], located: Mapping[Anchor, Place | None]) -> Table:
    """Each row's item is its anchor."""
    status = Column("status", "Status", help="Whether this system still makes this error here.")
    rows = [
        (a.id, a.ref, a.hyp, VERDICTS.get(j.verdict or "", ""), ", ".join(j.tags), j.note, _status(located.get(a)))
        for a, j in judgements.items()
    ]
    columns = [*_WORDS, Column("verdict", "Verdict"), Column("tags", "Tags"), Column("note", "Note"), status]
    return Table(columns, rows, "Verdicts", list(judgements))


def _status(place: Place | None) -> str:
    return "matches" if place else "no longer matches"


def suspect_table(system: System, found: Sequence[Suspect]) -> Table:
    rows = [(system.label(own.places[0].sentence), own.ref, own.hyp, own.flag, FLAGS[own.flag]) for own in found]
    return Table([*_WORDS, Column("flag", "Flag"), Column("why", "Why")], rows, "Worth a listen", found)
