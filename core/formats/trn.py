"""sclite's trn: the words, then the id in round brackets."""

import re

from mishear.core.formats.sclite_words import content_lines, parse_words
from mishear.core.formats.signs import TRN_ID
from mishear.core.formats.source import Source
from mishear.core.model.transcript import Transcript, Utterance

_ID = re.compile(TRN_ID)


def read(source: Source) -> list[Transcript]:
    utterances = []
    for number, line in content_lines(source):
        found = _ID.search(line)
        if not found:
            cure = f"Add one, as in “hello there (utt1)”, or use {source.format_flag} lines for plain text."
            raise source.error("This line does not end with an id in round brackets.", cure, number)
        text, choices = parse_words(line[: found.start()].strip(), source, number)
        speaker = re.split("[-_]", found[1])[0] if re.search("[-_]", found[1]) else None
        utterances.append(Utterance(found[1], text, choices=choices, speaker=speaker, line=number))
    return [source.transcript("trn", "ids", utterances)]
