import argparse

from mishear.core.analysis.confusions import LEVELS, confusion_table
from mishear.core.commands import options, output
from mishear.core.report.result_tables import confusions_table


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--level", choices=LEVELS, default="word", help="what is compared (default: word)")
    options.add_top(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> None:
    analysis = options.analysis_of(args)
    top = options.top_of(args)
    tables = {
        name: confusions_table(confusion_table(system, args.level)[:top]) for name, system in analysis.systems.items()
    }
    if args.json:
        systems = {
            name: {"rows": [row | {"score": row["count"]} for row in own.records()]} for name, own in tables.items()
        }
        output.print_json(analysis, systems)
    else:
        output.print_tables(args, analysis, [output.of_systems(args, tables)])
