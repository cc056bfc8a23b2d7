"""Reads a folder of transcripts as one."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

from mishear.core.formats import detection, kaldi
from mishear.core.formats.recordings import join
from mishear.core.formats.source import AUDIO_SUFFIXES, Source
from mishear.core.model.problems import counted, examples
from mishear.core.model.progress import tracked
from mishear.core.model.transcript import Transcript

_NOT_TRANSCRIPTS = re.compile(
    r"(?:readme|licen[cs]e|thumbs\.db|desktop\.ini).*|.*\.(?:norm|wer_tag)\.json", re.IGNORECASE
)
_SUFFIXES = {"lines": ".txt", "textgrid": ".textgrid"} | dict.fromkeys(detection.RECOGNISER_FORMATS, ".json")


def files_in(folder: Path) -> list[Path]:
    """All but hidden files and audio."""
    paths = (path for path in folder.rglob("*") if path.is_file() and path.suffix.lower() not in AUDIO_SUFFIXES)
    return sorted(
        path for path in paths if not any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
    )


def read(folder: Source, format: str | None) -> list[Transcript]:
    """One transcript, or one for each column where the files are tables."""
    paths = files_in(folder.path)
    kept = [path for path in paths if not _NOT_TRANSCRIPTS.fullmatch(path.name)]
    if format:  # Whisper, for one, writes every recording in five formats
        kept = [path for path in kept if path.suffix.lower() == _SUFFIXES.get(format, f".{format}")] or kept
    if not kept:
        raise folder.error("This folder holds no transcript.", "Choose a folder of text files, or one file.")
    if left_out := sorted(path.name for path in set(paths) - set(kept) if not path.name.endswith(".json") or format):
        folder.warn(f"{counted(len(left_out), 'file')} not read: {examples(left_out)}.")

    sources = [replace(folder, path=path) for path in kept]
    names = _recording_names(folder, sources)
    columns: dict[tuple[str | None, str | None], list[Transcript]] = {}
    for source, name in zip(tracked(sources, f"Reading {folder.path.name}"), names):
        for part in _read_file(source, format):
            _name_recordings(part, source.recording, name)
            columns.setdefault((part.role, part.name), []).append(part)
    return [_merged(folder, parts) for parts in columns.values()]


def _read_file(source: Source, format: str | None) -> list[Transcript]:
    if not source.data:
        source.warn("The file is empty, so it counts as a recording with no words.")
        format = "lines"
    format = format or detection.detect(source)
    if format == detection.PLAIN:
        is_kaldi = kaldi.has_ids(source) or source.path.name.endswith(".trans.txt")
        starts_with_own_name = len(source.head) == 1 and source.head[0].split()[0] == source.recording
        format = "kaldi" if is_kaldi or (starts_with_own_name and kaldi.has_ids(source, fewest=1)) else "lines"
    return detection.read(source, format)


def _recording_names(folder: Source, sources: list[Source]) -> list[str]:
    """The files' names, with their sub-folders where the names alone would repeat."""
    names = [source.recording for source in sources]
    if len(set(names)) < len(names):
        names = [(source.path.parent.relative_to(folder.path) / source.recording).as_posix() for source in sources]
    repeated, times = Counter(names).most_common(1)[0]
    if times > 1:
        files = examples([source.path.name for source, name in zip(sources, names) if name == repeated])
        cure = f"Keep one of them, or choose a kind with {folder.format_flag}."
        raise folder.error(f"Several files are of the recording {repeated}: {files}.", cure)
    return names


def _name_recordings(part: Transcript, stem: str, name: str) -> None:
    if part.layout == "lines":
        part.layout, part.utterances = "recordings", [join(name, part.utterances)]
    for utterance in part.utterances:
        utterance.recording = name if utterance.recording == stem else utterance.recording


def _merged(folder: Source, parts: list[Transcript]) -> Transcript:
    return folder.transcript(
        Counter(part.format for part in parts).most_common(1)[0][0],
        "ids" if all(part.layout == "ids" for part in parts) else "recordings",
        [utterance for part in parts for utterance in part.utterances],
        role=parts[0].role,
        name=parts[0].name,
        ignored=[utterance for part in parts for utterance in part.ignored],
    )
