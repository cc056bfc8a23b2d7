"""A side file of fields by id: any table, or Kaldi's utt2spk."""

import re

from mishear.core.formats import detection
from mishear.core.formats.ids import loosely
from mishear.core.formats.source import Source
from mishear.core.formats.tables import columns
from mishear.core.model.corpus import Corpus
from mishear.core.model.problems import counted, examples


def attach(corpus: Corpus, source: Source) -> None:
    """A row may be of an utterance, or of the recording whose name starts its id."""
    by_id = _read(source)
    missing = []
    for utterance in corpus.utterances:
        id_ = utterance.id
        names = [id_, utterance.recording or id_, *(id_[: m.start()] for m in reversed([*re.finditer("[-_]", id_)]))]
        fields = next((by_id[loosely(name)] for name in names if loosely(name) in by_id), None)
        if fields is None:
            missing.append(id_)
            continue
        utterance.speaker = fields.get("speaker") or utterance.speaker
        utterance.fields = {**utterance.fields, **{name: value for name, value in fields.items() if name != "speaker"}}
    if len(missing) == len(corpus):
        problem = f"None of its ids ({examples(list(by_id))}) is in the transcripts ({examples(missing)})."
        raise source.error(problem, "Put the utterances' or recordings' ids in a first column called id.")
    if missing:
        source.warn(f"There is no row for {counted(len(missing), 'utterance')}: {examples(missing)}.")


def _read(source: Source) -> dict[str, dict[str, str]]:
    table = detection.read_table(source)
    if table is None:
        table = columns.headed(source, [(n, line.split()) for n, line in enumerate(source.lines, 1) if line.strip()])
    header, rows = table
    if header is None:
        is_utt2spk = all(len(cells) == 2 for _, cells in rows)
        if not rows or (not is_utt2spk and len(rows[0][1]) < 2):
            raise source.error("This is neither a table nor utt2spk.", "Write an id, then its fields, on each line.")
        header, rows = (["id", "speaker"], rows) if is_utt2spk else (rows[0][1], rows[1:])
    key = next((at for kind in ("id", "recording", "audio") if (at := columns.find(header, kind)) is not None), 0)
    names = ["speaker" if at == columns.find(header, "speaker") else name for at, name in enumerate(header)]
    by_id: dict[str, dict[str, str]] = {}
    for line, cells in rows:
        if key >= len(cells) or any(cells[len(names) :]):
            raise source.error("This row does not fit the header.", f"Give it {len(names)} cells.", line)
        fields = {name: cell for at, (name, cell) in enumerate(zip(names, cells)) if at != key and name and cell}
        if by_id.setdefault(loosely(cells[key]), fields) != fields:
            raise source.error(f"The id {cells[key]} is repeated with other values.", "Keep one of its rows.", line)
    return by_id
