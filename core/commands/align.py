import argparse

from mishear.core.analysis.steps import MODES, alignment_steps
from mishear.core.analysis.system import System
from mishear.core.commands import options, output
from mishear.core.report.json_values import Json
from mishear.core.report.strips import strip_of
from mishear.core.report.terminal import print_strip, printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--mode", choices=MODES, default="wer", help="by word, by sound, against every reference, or by time"
    )
    parser.add_argument("--id", help="this utterance alone")
    options.add_output(parser, csv=False)


def run(args: argparse.Namespace) -> None:
    analysis = options.analysis_of(args)
    if args.id is not None:
        analysis = analysis.of_rows([analysis.row_of(args.id)])
    if args.json:
        rows = range(len(analysis.corpus))
        systems = {
            name: [_utterance(system, row, args.mode) for row in rows] for name, system in analysis.systems.items()
        }
        output.print_json(analysis, {name: {"utterances": own} for name, own in systems.items()})
        return

    if reason := analysis.models.why_no_ace:
        analysis.warn(reason)
    for system in analysis.systems.values():
        system.prepare(args.mode if args.mode in ("power", "multi") else "timed" if args.mode == "time" else "words")
        system.prepare(*(() if reason else ("harms",)))
    output.print_warnings(analysis)
    for system in analysis.systems.values():
        for sentence in range(len(system.sentences)):
            print_strip(strip_of(system, sentence, args.mode), f"{system.label(sentence)}  {system.name}")
            if not reason and system.harms[sentence]:
                from mishear.core.metrics.harm import reasons

                why = printable("; ".join(reasons(system.harms[sentence])))
                print(f"ACE {system.ace_scores[sentence].capped:.2f}  harm {system.harm_scores[sentence]:.2f}: {why}\n")


def _utterance(system: System, row: int, mode: str) -> Json:
    id_ = system.analysis.corpus.utterances[row].id
    always = ("op", "ref", "hyp", "impact")
    steps = [
        {key: value for key, value in step._asdict().items() if key in always or value is not None}
        for step in alignment_steps(system, id_, mode)
    ]
    return {"id": id_, "steps": steps}
