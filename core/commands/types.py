import argparse

from mishear.core.analysis.error_types import span_statistics, type_shares
from mishear.core.commands import options, output
from mishear.core.report.json_values import Json
from mishear.core.report.result_tables import span_table, type_table

_SPLITS = {"type": "Errors by word class", "op": "Errors by kind", "nature": "Errors by nature"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_output(parser)


def run(args: argparse.Namespace) -> None:
    analysis = options.analysis_of(args)
    if analysis.language != "en":
        analysis.warn("Word classes are known for English alone, so the types are only the kinds of error.")
    spans = {name: span_statistics(system) for name, system in analysis.systems.items()}
    systems: dict[str, Json] = {name: {"spans": own._asdict()} for name, own in spans.items()}
    tables = []
    for by, title in _SPLITS.items():
        own = {
            name: type_table(type_shares(system, "wer", by), type_shares(system, "power", by), by, title)
            for name, system in analysis.systems.items()
        }
        for name, table in own.items():
            systems[name][f"{by}s"] = table.records()
        tables.append(output.of_systems(args, own))
    if args.json:
        output.print_json(analysis, systems)
    else:
        tables.append(output.of_systems(args, {name: span_table(own) for name, own in spans.items()}))
        output.print_tables(args, analysis, tables)
