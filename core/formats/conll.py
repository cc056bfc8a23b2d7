"""CoNLL: one token a line with its BIO label, and a blank line between sentences."""

import re
from collections.abc import Sequence

from mishear.core.formats.signs import BIO_LABEL, conll_cells, label_column
from mishear.core.formats.source import Source
from mishear.core.model.transcript import Entity, Transcript, Utterance

LABEL = re.compile(BIO_LABEL)
_SENTENCE_ID = re.compile(r"#\s*sent_id\s*=\s*(\S+)")


def entities_of_labels(labels: Sequence[str]) -> list[Entity]:
    """Reads IOB1, IOB2 and BIOES alike."""
    entities: list[Entity] = []
    for at, label in enumerate(labels):
        if label == "O":
            continue
        if label[0] in "IEL" and at and labels[at - 1][0] in "BI" and labels[at - 1][2:] == label[2:]:
            entities[-1] = entities[-1]._replace(end=at + 1)
        else:
            entities.append(Entity(at, at + 1, label[2:]))
    return entities


def read(source: Source) -> list[Transcript]:
    rows = [cells for line in source.head if (cells := conll_cells(line))]
    label_at = label_column(rows) or label_column(rows[:1]) or 1
    token_at = int(label_at > 1 and all(row[0].isdigit() for row in rows))
    utterances: list[Utterance] = []
    words: list[str] = []
    labels: list[str] = []
    id_, named = None, 0
    for number, line in enumerate([*source.lines, ""], 1):
        if found := _SENTENCE_ID.match(line):
            id_ = found[1]
        elif cells := conll_cells(line):
            if len(cells) <= label_at or not LABEL.fullmatch(cells[label_at]):
                raise source.error("This token has no BIO label.", "Give it O, or one such as B-PER.", number)
            words.append(cells[token_at])
            labels.append(cells[label_at])
        elif words and not line.strip():
            name, entities = id_ or str(len(utterances) + 1), entities_of_labels(labels)
            utterances.append(Utterance(name, " ".join(words), entities=entities, line=number - len(words)))
            words, labels, id_, named = [], [], None, named + bool(id_)
    return [source.transcript("conll", "ids" if named == len(utterances) else "lines", utterances)]
