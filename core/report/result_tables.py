"""Each kind of result as a Table."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from mishear.core.analysis.errors import RANKINGS, ErrorRow
from mishear.core.analysis.scores import Scores
from mishear.core.metrics.catalogue import METRICS
from mishear.core.model.counts import Counts
from mishear.core.report.tables import (
    Column,
    Table,
    as_count,
    as_decimal,
    as_exact_percent,
    as_fine_decimal,
    as_percent,
)

if TYPE_CHECKING:
    from mishear.core.analysis.confusions import Confusion
    from mishear.core.analysis.downstream import Downstream
    from mishear.core.analysis.entities import TermScore
    from mishear.core.analysis.error_types import SpanStatistics, TypeShare
    from mishear.core.analysis.groups import WordGroup
    from mishear.core.analysis.rank_agreement import RankMatrix
    from mishear.core.analysis.references import AcceptedVariant, Agreement, SubsetScores

RANKING_TITLES = {"count": "Count", "impact": "Impact", "harm": "Harm", "in": "In", "near": "Near", "atene": "ATENE"}
_OP = Column("op", "Kind", help="S: another word. D: dropped. I: added. SS: several words for one, or one for several.")
_REF, _HYP = (
    Column("ref", "Reference", help="What was said."),
    Column("hyp", "Hypothesis", help="What the recogniser wrote."),
)
_COUNT = Column("count", "Count", as_count, "How often it occurs.")
_COUNTS = [
    Column("ref_words", "Words", as_count, "Words in the reference."),
    Column("errors", "Errors", as_count),
    *(Column(key, key[0].upper(), as_count, key.title()) for key in ("substitutions", "deletions", "insertions")),
]


def _counts(counts: Counts) -> list[int]:
    return [getattr(counts, column.key) for column in _COUNTS]


def metric_column(metric: str, exact: bool = False) -> Column:
    title, meaning, is_rate = METRICS[metric]
    return Column(metric, title, (as_exact_percent if exact else as_percent) if is_rate else as_decimal, meaning)


def score_table(scores: Mapping[str, Scores], metrics: Sequence[str], key: str) -> Table:
    counts = _COUNTS if "wer" in metrics else []
    return Table(
        [Column(key, key.title()), *(metric_column(metric, exact=True) for metric in metrics), *counts],
        [(name, *map(own.value, metrics), *(_counts(own.wer) if own.wer else ())) for name, own in scores.items()],
    )


def counts_table(groups: Mapping[str, Counts], key: str, title: str = "") -> Table:
    columns = [Column(key, key.title()), Column("rate", "Error rate", as_percent), *_COUNTS]
    return Table(
        columns, [(name, counts.rate, *_counts(counts)) for name, counts in groups.items()], title, list(groups)
    )


def word_group_table(groups: Mapping[str, WordGroup], key: str) -> Table:
    return counts_table({name: group.counts for name, group in groups.items()}, key)


def error_table(rows: Sequence[ErrorRow], rankings: Sequence[str], kinds: Sequence[tuple[str, str]] = ()) -> Table:
    """`kinds` are each row's type and nature."""
    columns = [_OP, _REF, _HYP]
    for name in rankings:
        columns.append(
            Column(
                name, RANKING_TITLES[name], as_count if name in ("count", "in", "near") else as_decimal, RANKINGS[name]
            )
        )
    if kinds:
        columns.append(Column("type", "Word class", help="Open (content) or closed (function) words, reference first."))
        columns.append(Column("nature", "Nature", help="Homophone, split, merge, inflection, or spelling alone."))
    cells = [(row.op, row.ref, row.hyp, *(row.scores.get(name) for name in rankings)) for row in rows]
    return Table(columns, [(*own, *kind) for own, kind in zip(cells, kinds)] if kinds else cells, items=rows)


def confusions_table(rows: Sequence[Confusion]) -> Table:
    share = Column("share", "Share", as_percent, "The part of this reference item's confusions that went this way.")
    return Table([_OP, _REF, _HYP, _COUNT, share], [(r.op, r.ref, r.hyp, r.count, r.share) for r in rows], items=rows)


def type_table(wer: Sequence[TypeShare], power: Sequence[TypeShare], key: str, title: str) -> Table:
    """The share of each type under both alignments, as Table 3 of the POWER paper."""
    by_wer, by_power = ({share.type: share for share in shares} for shares in (wer, power))
    names = list(dict.fromkeys([*by_power, *by_wer]))
    return Table(
        [Column(key, key.title()), Column("wer", "Under WER", as_percent), Column("power", "Under POWER", as_percent)],
        [(name, *(own[name].share if name in own else None for own in (by_wer, by_power))) for name in names],
        title,
        [by_power.get(name) or by_wer[name] for name in names],
    )


def span_table(statistics: SpanStatistics) -> Table:
    names = [
        "Reference words that are in a span",
        "Hypothesis words that are in a span",
        "Spans with several reference words",
        "Spans with several hypothesis words",
        "Spans with several words on both sides",
    ]
    columns = [Column("statistic", f"Of {statistics.spans:,} spans"), Column("share", "Share", as_percent)]
    return Table(columns, list(zip(names, statistics[1:])), "Substitution spans")


def subset_table(subsets: Sequence[SubsetScores]) -> Table:
    counts = [Column(key, key.title(), as_count) for key in ("references", "votes", "subsets")]
    rates = [Column(key, key.title(), as_exact_percent) for key in ("minimum", "mean", "maximum")]
    return Table([*counts, *rates], subsets, "MR-WER over the subsets of the references")


def agreement_table(agreement: Agreement) -> Table:
    names = list(dict.fromkeys(name for name, _ in agreement.pairs))
    return Table(
        [Column("reference", "Against"), *(Column(name, name, as_percent) for name in names)],
        [(a, *(agreement.pairs[a, b].rate if a != b else None for b in names)) for a in names],
        f"WER between references (median {as_percent(agreement.median_wer)}; "
        f"{as_percent(agreement.exact_matches)} match exactly)",
    )


def variant_table(variants: Sequence[AcceptedVariant]) -> Table:
    return Table(
        [Column("ref", "Main reference"), Column("hyp", "Accepted"), _COUNT, Column("accepted_by", "Written by")],
        [(v.ref, v.hyp, len(v.places), ", ".join(v.accepted_by)) for v in variants],
        "Variants that the other references accept",
        variants,
    )


def term_table(terms: Sequence[TermScore]) -> Table:
    columns = [
        Column("term", "Term"),
        Column("type", "Type"),
        Column("spoken", "Spoken", as_count, "Times in the reference."),
        Column("missed", "Missed", as_count, "Times that it was spoken and not recognised."),
        Column("written", "Written", as_count, "Times in the hypothesis."),
        Column("recall", "Recall", as_percent, "Of the times it was spoken, the share recognised."),
        Column("precision", "Precision", as_percent, "Of the times it was written, the share that was right."),
    ]
    rows = [(t.term, t.type, t.spoken, t.spoken - t.right, t.written, t.recall, t.precision) for t in terms]
    return Table(columns, rows, "Terms", terms)


def rank_agreement_table(matrix: RankMatrix, top: int) -> Table:
    rankings = list(dict.fromkeys(ranking for ranking, _ in matrix.lists))
    return Table(
        [Column("ranking", "Ranking"), *(Column(name, RANKING_TITLES[name], as_decimal) for name in rankings)],
        [(RANKING_TITLES[a], *(matrix.mean(a, b) for b in rankings)) for a in rankings],
        f"Mean Spearman's ρ between the top {top} of two lists",
    )


def coefficient_table(result: Downstream) -> Table:
    numbers = [
        ("coefficient", "Coefficient"),
        ("low", "95% from"),
        ("high", "to"),
        ("p_value", "p"),
        ("weighted", "Weighted"),
    ]
    return Table(
        [
            Column("model", "Model"),
            Column("type", "Error type"),
            *(Column(*names, as_fine_decimal) for names in numbers),
        ],
        [(model.name, *coefficient[:-1]) for model in result.models for coefficient in model.coefficients],
        "Damage for each error per word; weighted by how often the type occurs",
    )


def model_table(result: Downstream) -> Table:
    numbers = [("log_likelihood", "Log-likelihood"), ("aic", "AIC"), ("bic", "BIC")]
    return Table(
        [Column("model", "Model"), *(Column(*names, as_decimal) for names in numbers)],
        [(m.name, m.log_likelihood, m.aic, m.bic) for m in result.models if m.converged],
        f"Fit to {result.observations:,} scores",
    )


def ranking_table(result: Downstream) -> Table:
    numbers = [("coefficient", "Coefficient"), ("weighted", "Weighted"), ("weighted_error", "Standard error")]
    return Table(
        [
            Column("rank", "Rank", as_count),
            Column("type", "Error type"),
            *(Column(*names, as_fine_decimal) for names in numbers),
        ],
        [(rank, c.name, c.value, c.weighted, c.weighted_error) for rank, c in enumerate(result.ranking, 1)],
        "Error types by the damage that they do in all",
    )
