"""From inputs of any kind to a project."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from mishear.core.analysis.analysis import Analysis
from mishear.core.formats.loading import load_corpus, open_files
from mishear.core.formats.pairing import pair
from mishear.core.model.corpus import Corpus
from mishear.core.model.inputs import Inputs
from mishear.core.model.problems import InputError, counted
from mishear.core.model.settings import Settings
from mishear.core.model.transcript import Transcript
from mishear.core.project.project import Project


def project_of(inputs: Inputs, changes: Mapping[str, Any]) -> Project:
    """`changes` are settings that override the defaults, or a saved project's own.

    Beside a saved project, hypotheses alone are added to it, and a whole set of inputs takes the place of its
    transcripts. Its verdicts stay either way.
    """
    if not inputs.project:
        settings = Settings(**changes)
        return Project(Analysis(load_corpus(inputs), settings), absolute(inputs))
    from mishear.core.project.file import read_project

    project, rest = read_project(inputs.project, changes), replace(inputs, project=None)
    if inputs.audio:
        project.inputs = replace(project.inputs, audio=absolute(inputs).audio)
    if rest.hyps and replace(rest, hyps=()).is_empty:
        project = with_systems(project, rest)
    elif not rest.is_empty:
        return with_transcripts(project, rest)
    if inputs.metadata:
        from mishear.core.formats import metadata

        metadata.attach(project.analysis.corpus, project.analysis.source(inputs.metadata))
    return project


def absolute(inputs: Inputs) -> Inputs:
    """So that they can be read again from any working folder."""

    def full(path: str) -> str:
        return str(Path(path).expanduser().absolute())

    single: dict[str, Any] = {n: full(path) for n in ("pairs", "metadata", "audio") if (path := getattr(inputs, n))}
    hyps = tuple((name, full(path)) for name, path in inputs.hyps)
    return replace(inputs, refs=tuple(map(full, inputs.refs)), hyps=hyps, **single)


def with_transcripts(project: Project, inputs: Inputs) -> Project:
    """Reads the transcripts afresh, and keeps the settings, verdicts and pins."""
    inputs = replace(inputs, audio=inputs.audio or project.inputs.audio)
    return replace(project, analysis=Analysis(load_corpus(inputs), project.analysis.settings), inputs=absolute(inputs))


def with_systems(project: Project, inputs: Inputs) -> Project:
    """Pairs further hypotheses with the project's own references. They come first, and replace any of their name."""
    old, warnings = project.analysis.corpus, list[str]()
    ids = [utterance.id for utterance in old.utterances]
    added = {}
    for name, transcript in _hypotheses(inputs, set(ids), warnings).items():
        by_recording = transcript.layout == "recordings" and all(u.recording for u in old.utterances)
        main = Transcript("the project", "mishear", "recordings" if by_recording else "ids", list(old.utterances))
        paired = pair({"ref": main}, {name: transcript}, False, warnings)
        found = dict(zip((utterance.id for utterance in paired.utterances), paired.systems[name]))
        if found.keys() != set(ids):
            problem = f"It is cut differently from the project's {counted(len(ids), 'utterance')}."
            raise InputError(
                problem, "Give the references again beside it, with --ref or File ▸ Open.", transcript.path
            )
        added[name] = [found[id_] for id_ in ids]
    kept = {name: column for name, column in old.systems.items() if name not in added}
    corpus = Corpus(old.references, added | kept, [*old.warnings, *warnings], old.about)
    hyps = absolute(inputs).hyps
    known = (own for own in project.inputs.hyps if (own[0] or Path(own[1]).stem) not in added)
    sources = replace(project.inputs, hyps=(*hyps, *known))
    return replace(project, analysis=Analysis(corpus, project.analysis.settings), inputs=sources)


def _hypotheses(inputs: Inputs, ids: set[str], warnings: list[str]) -> dict[str, Transcript]:
    found = {}
    for name, path in inputs.hyps:
        alone = replace(inputs, hyps=[(name, path)])
        own = open_files(alone, warnings)[0].side("hyp")
        firsts = [words[0] for u in own[0].utterances if own[0].layout == "lines" and (words := u.text.split())]
        if not inputs.hyp_format and firsts and sum(word in ids for word in firsts) > 0.9 * len(firsts):
            own = open_files(replace(alone, hyp_format="kaldi"), warnings)[0].side("hyp")
        for transcript in own:
            found[" ".join(filter(None, [name or Path(path).stem, len(own) > 1 and transcript.name]))] = transcript
    return found
