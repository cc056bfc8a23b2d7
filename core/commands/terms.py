import argparse

from mishear.core.analysis.entities import term_scores
from mishear.core.commands import options, output
from mishear.core.report.result_tables import term_table


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_top(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> None:
    analysis = options.analysis_of(args)
    tables = {
        name: term_table(term_scores(system)[: options.top_of(args)]) for name, system in analysis.systems.items()
    }
    if analysis.entity_finder.guessed:
        analysis.warn(
            "The references mark no entities, so they were guessed from case and form. --terms lists your own."
        )
    if args.json:
        output.print_json(analysis, {name: {"rows": table.records()} for name, table in tables.items()})
    else:
        output.print_tables(args, analysis, [output.of_systems(args, tables)])
