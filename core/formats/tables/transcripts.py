"""From a table to the transcripts in its columns."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PureWindowsPath

from rapidfuzz.distance import Indel

from mishear.core.formats.source import Source
from mishear.core.formats.tables import columns
from mishear.core.formats.tables.columns import Table
from mishear.core.formats.tables.json_records import ABSENT
from mishear.core.model.problems import counted, examples
from mishear.core.model.transcript import Layout, Role, Transcript, Utterance


@dataclass
class _Plan:
    header: list[str]
    texts: dict[int, Role | None]
    kinds: dict[str, int]


def read(source: Source, table: Table, format: str) -> list[Transcript]:
    if not table.rows:
        raise source.error("The table has no rows of text.", "Choose a file with at least one utterance.")
    header = table.header or _assumed_header(source, table)
    rows = [(line, _fitted(source, line, cells, len(header), table.header is not None)) for line, cells in table.rows]
    plan = _plan(source, header, rows)
    systems: dict[str | None, list[tuple[int, list[str]]]] = {None: rows}
    if "system" in plan.kinds:  # one row for each utterance and system
        systems = {}
        for row in rows:
            systems.setdefault(row[1][plan.kinds["system"]], []).append(row)

    transcripts: dict[tuple[int, str | None], Transcript] = {}
    for system, own_rows in systems.items():
        layout, bases = _utterances(source, plan, own_rows)
        for column, role in plan.texts.items():
            own_system = None if role == "ref" else system
            name = own_system or (header[column] if table.header and role else None)
            transcript = transcripts.setdefault(
                (column, own_system), source.transcript(format, layout, [], role=role, name=name)
            )
            seen = {utterance.id for utterance in transcript.utterances}
            # Only some rows have a second reference; an empty cell there is not an empty reference.
            optional = role == "ref" and layout == "ids" and column != next(iter(plan.texts))
            cells = [row[column] for _, row in own_rows]
            if len(plan.texts) == 1 and "system" not in plan.kinds:
                for base, cell in zip(bases, cells):
                    base.text = cell
                transcript.utterances = bases
            else:
                kept = (
                    (base, cell) for base, cell in zip(bases, cells) if base.id not in seen and (cell or not optional)
                )
                transcript.utterances += [replace(base, text=cell) for base, cell in kept]
            if not optional and (absent := [line for (line, _), cell in zip(own_rows, cells) if cell is ABSENT]):
                source.warn(
                    f"{counted(len(absent), 'row')} with no “{header[column]}” (line {absent[0]}) read as empty."
                )
    return list(transcripts.values())


def _fitted(source: Source, line: int, cells: list[str], width: int, has_header: bool) -> list[str]:
    if len(cells) == width:
        return cells
    if any(cells[width:]):
        problem = f"This row has {len(cells)} cells, but the table has {width} columns."
        raise source.error(problem, "Put quotes around any text that holds the separator.", line)
    if not has_header and len(cells) == 1 and len(cells[0].split()) > 1:
        raise source.error("This line has no separator after its id.", "Put one between the id and the text.", line)
    return (cells + [ABSENT if has_header else ""] * width)[:width]


def _assumed_header(source: Source, table: Table) -> list[str]:
    widths = Counter(max(at for at, cell in enumerate(cells, 1) if cell) for _, cells in table.rows)
    width = max(widths, key=lambda width: (width > 1, widths[width], -width))
    if source.role is not None and width <= 2:
        return ["id", "text"] if width == 2 or len(table.rows[0][1]) > 1 else ["text"]
    has_ids = all(len(cells[0].split()) == 1 for _, cells in table.rows)
    if source.role is None and (width == 2 or (width == 3 and has_ids)):
        header = ["id", "ref", "hyp"][-width:]
        source.warn(f"There is no header, so the columns were taken as {', '.join(header)}.")
        return header
    cure = "Add a header such as id, ref, hyp, or name the columns with --ref-column and --hyp-column."
    raise source.error("It is not clear which column holds the text.", cure, table.rows[0][0])


def column_named(source: Source, header: list[str], name: str) -> int:
    for names, wanted in ((header, name), (list(map(columns.plain, header)), columns.plain(name))):
        if wanted in names:
            return names.index(wanted)
    raise source.error(f"There is no column called “{name}”.", f"Its columns are: {', '.join(filter(None, header))}.")


def _plan(source: Source, header: list[str], rows: list[tuple[int, list[str]]]) -> _Plan:
    inputs = source.inputs
    found = {kind: columns.find(header, kind) for kind in ("id", "audio", "recording", "speaker", "start", "end")}
    found |= {kind: columns.find(header, kind) for kind in ("duration", "system", "text")}
    if inputs.id_column and header != ["id", "text"]:
        found["id"] = column_named(source, header, inputs.id_column)
    kinds = {kind: at for kind, at in found.items() if at is not None}
    text = kinds.pop("text", None)
    if "system" in kinds and (source.role == "ref" and text is not None):
        del kinds["system"]

    sides: dict[Role, list[int]] = {}
    named_by_side: dict[Role, Sequence[str]] = {"ref": inputs.ref_columns, "hyp": inputs.hyp_columns}
    for role, named in named_by_side.items():
        if named and source.role in (None, role) and header != ["id", "text"]:
            sides[role] = [column_named(source, header, name) for name in named]
    taken = {at for side in sides.values() for at in side} | set(kinds.values())
    for role in named_by_side:
        guessed = [at for at, name in enumerate(header) if at not in taken and columns.side_of(name) == role]
        # "label" is as often a class as a transcript.
        sides.setdefault(role, [at for at in guessed if text is None or columns.plain(header[at]) != "label"])
    refs, hyps = sides["ref"], sides["hyp"]
    if text is not None and text not in taken:
        if not refs and (hyps or source.role is None):
            refs = [text]
        elif refs and not hyps:
            hyps = [text]
        elif not refs:
            return _Plan(header, {text: None}, kinds)
    if refs and not hyps and source.role != "ref":
        others = [at for at in range(len(header)) if at not in taken and at not in refs]
        if hyps := [at for at in others if _resembles(rows, refs[0], at)]:
            source.warn(f"Taken as systems: {', '.join(header[at] for at in hyps)}. Choose others with --hyp-column.")
    if not (refs or hyps) or (source.role is None and not (refs and hyps)):
        role = source.role or ("hyp" if refs else "ref")
        problem = f"No column is clearly the {'reference' if role == 'ref' else 'hypothesis'}."
        raise source.error(problem, f"Give --{role}-column one of: {', '.join(filter(None, header))}.")
    if "system" in kinds and (len(hyps) != 1 or "" in (row[kinds["system"]] for _, row in rows)):
        del kinds["system"]
    texts: dict[int, Role | None] = dict.fromkeys(refs, "ref")
    return _Plan(header, texts | dict.fromkeys(hyps, "hyp"), kinds)


def _resembles(rows: list[tuple[int, list[str]]], reference: int, other: int) -> bool:
    likeness = [
        Indel.normalized_similarity(row[reference][:300].lower(), row[other][:300].lower()) for _, row in rows[:50]
    ]
    return sum(likeness) > len(likeness) / 2


def _utterances(source: Source, plan: _Plan, rows: list[tuple[int, list[str]]]) -> tuple[Layout, list[Utterance]]:
    """Each row's utterance, still without its text."""
    kinds = plan.kinds
    used = {*plan.texts, *(at for kind, at in kinds.items() if kind != "duration")}
    others = [(at, name) for at, name in enumerate(plan.header) if name and at not in used]
    utterances = [Utterance(str(number), "", line=line) for number, (line, _) in enumerate(rows, 1)]
    for kind in ("id", "recording", "speaker", "audio") & kinds.keys():
        for utterance, (_, row) in zip(utterances, rows):
            setattr(utterance, kind, row[kinds[kind]] or None)
    if others:
        for utterance, (_, row) in zip(utterances, rows):
            utterance.fields = {name: row[at] for at, name in others if row[at]}
    if "start" in kinds:
        _add_times(source, plan, rows, utterances)

    holds_both = len(set(plan.texts.values())) > 1
    if "id" in kinds:
        if nameless := next((utterance for utterance in utterances if not utterance.id), None):
            raise source.error("This row has no id.", "Give it one, or remove the row.", nameless.line)
    elif "audio" in kinds and all(utterance.audio for utterance in utterances):
        _name_by_audio(utterances)
    elif not holds_both and ("start" in kinds or "recording" in kinds):
        for utterance in utterances:
            utterance.recording = utterance.recording or source.recording
            utterance.id = f"{utterance.recording}-{utterance.id:0>4}"
        return "recordings", _with_audio_paths(source, utterances)
    elif not holds_both:
        return "lines", utterances
    if holds_both:
        _number_repeats(source, utterances)
    return "ids", _with_audio_paths(source, utterances) if "audio" in kinds else utterances


def _add_times(source: Source, plan: _Plan, rows: list[tuple[int, list[str]]], utterances: list[Utterance]) -> None:
    # Whisper's own TSV is in milliseconds.
    is_whisper = plan.header == ["start", "end", "text"] and all(row[0].isdigit() for _, row in rows)
    for utterance, (line, row) in zip(utterances, rows):
        start, end, duration = (
            source.seconds(row[plan.kinds[kind]], line) / (1000 if is_whisper else 1)
            if kind in plan.kinds and row[plan.kinds[kind]]
            else None
            for kind in ("start", "end", "duration")
        )
        utterance.start = start
        utterance.end = start + duration if end is None and start is not None and duration is not None else end


def _name_by_audio(utterances: list[Utterance]) -> None:
    """By the shortest name that tells the rows apart."""
    paths = [str(utterance.audio) for utterance in utterances]
    stems = [PureWindowsPath(path).stem for path in paths]  # which reads both kinds of slash
    names = stems if len(set(stems)) == len(set(paths)) else paths
    has_parts = len(set(paths)) < len(paths)
    for utterance, name in zip(utterances, names):
        utterance.id = f"{name}_{utterance.start:g}" if has_parts and utterance.start is not None else name
        utterance.recording = utterance.recording or (name if has_parts else None)


def _with_audio_paths(source: Source, utterances: list[Utterance]) -> list[Utterance]:
    folder = source.path.absolute().parent
    for utterance in utterances:
        if utterance.audio and "://" not in utterance.audio:
            utterance.audio = str(folder / utterance.audio)
    return utterances


def _number_repeats(source: Source, utterances: list[Utterance]) -> None:
    """A row that holds both sides needs no id to pair, so a repeated one is only renamed."""
    seen: Counter[str] = Counter()
    for utterance in utterances:
        seen[utterance.id] += 1
        if seen[utterance.id] > 1:
            utterance.id += f" ({seen[utterance.id]})"
    if repeated := [id_ for id_, times in seen.items() if times > 1]:
        source.warn(f"Ids are repeated ({examples(repeated)}). Each row is scored, and the repeats are numbered.")
