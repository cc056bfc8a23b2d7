"""sclite's STM: recording, channel, speaker, start, end, an optional <label>, then the words."""

import re

from mishear.core.formats.sclite_words import content_lines, parse_words
from mishear.core.formats.source import Source
from mishear.core.model.transcript import Transcript, Utterance

_LABEL = re.compile(r"<([^<>\s]*)>(?:\s+|$)")
_LABEL_DEFINITION = re.compile(r'^;;\s*LABEL\s+"([^"]*)"\s+"([^"]*)"', re.MULTILINE)


def read(source: Source) -> list[Transcript]:
    label_names = dict(_LABEL_DEFINITION.findall(source.text))
    transcript = source.transcript("stm", "recordings", [])
    for number, line in content_lines(source):
        parts = line.split(None, 5)
        if len(parts) < 5:
            cure = "Write: recording channel speaker start end words."
            raise source.error("This line is too short for an STM segment.", cure, number)
        recording, channel, speaker, start, end = parts[:5]
        text, fields = "".join(parts[5:]), {}
        if label := _LABEL.match(text):
            text = text[label.end() :]
            fields = {f"label{n}": label_names.get(id_, id_) for n, id_ in enumerate(label[1].split(","), 1) if id_}
        segment = Utterance(f"{recording}_{channel}_{start}", "", recording=recording, channel=channel, line=number)
        segment.speaker, segment.fields = speaker, fields
        segment.start, segment.end = source.number(start, "start time", number), source.number(end, "end time", number)
        if segment.end < segment.start:
            raise source.error("This segment ends before it starts.", "Correct its times.", number)
        if "IGNORETIMESEGMENTINSCORING" in text.upper().replace("_", ""):
            transcript.ignored.append(segment)
        else:
            segment.text, segment.choices = parse_words(text, source, number)
            transcript.utterances.append(segment)
    return [transcript]
