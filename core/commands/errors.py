import argparse

from mishear.core.analysis.error_types import kinds_of
from mishear.core.analysis.errors import RANKINGS, error_list
from mishear.core.commands import options, output
from mishear.core.report.result_tables import error_table


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--rank", choices=RANKINGS, default="count", help="the order of the list (default: count)")
    parser.add_argument(
        "--mode", choices=("wer", "power", "time"), default="wer", help="WER's pairs, POWER's spans, or time groups"
    )
    options.add_top(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> None:
    analysis = options.analysis_of(args)
    shown = list(dict.fromkeys(["count", *([] if analysis.models.why_no_ace else ["impact"]), args.rank]))
    tables, systems = {}, {}
    for name, system in analysis.systems.items():
        system.prepare(*(["impacts"] if "impact" in shown else []))
        rows = error_list(system, args.rank, args.mode)[: options.top_of(args)]
        tables[name] = error_table(rows, shown, kinds_of(system, rows))
        systems[name] = {"rows": [record | {"score": row.score} for record, row in zip(tables[name].records(), rows)]}
    if args.rank in ("in", "near", "atene") and analysis.entity_finder.guessed:
        analysis.warn(
            "The references mark no entities, so they were guessed from case and form. --terms lists your own."
        )
    if args.json:
        output.print_json(analysis, systems)
    else:
        output.print_tables(args, analysis, [output.of_systems(args, tables)])
