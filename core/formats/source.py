"""A file that is being read."""

import math
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mishear.core.formats.decoding import decode
from mishear.core.model.inputs import Inputs
from mishear.core.model.lazy import lazy
from mishear.core.model.problems import InputError, shorten
from mishear.core.model.transcript import Layout, Role, Transcript, Utterance

AUDIO_SUFFIXES = frozenset({".wav", ".flac", ".mp3", ".ogg", ".opus", ".m4a", ".sph", ".mp4", ".webm", ".aac"})
LARGEST_FILE = 2 << 30


@dataclass
class Source:
    path: Path
    inputs: Inputs = field(default_factory=Inputs)
    role: Role | None = None  # None where the file is to give both sides
    warnings: list[str] = field(default_factory=list)

    @lazy
    def data(self) -> bytes:
        try:
            if self.path.stat().st_size > LARGEST_FILE:
                raise self.error("The file is larger than the limit of 2 GB.", "Split it, or check that it is text.")
            return self.path.read_bytes()
        except FileNotFoundError:
            raise self.error("There is no such file or folder.", "Check the path and its spelling.") from None
        except OSError as error:
            raise self.error(f"The file cannot be read: {error.strerror}.", "Check its permissions.") from None

    @lazy
    def text(self) -> str:
        return decode(self.data, self.path, self.inputs.encoding, self.warnings)

    @lazy
    def lines(self) -> list[str]:
        return self.text.removesuffix("\n").split("\n") if self.text else []

    @lazy
    def head(self) -> list[str]:
        """The first lines that are not blank, for telling the format."""
        return [line.strip() for line in self.lines[:300] if line.strip()]

    @property
    def suffix(self) -> str:
        return self.path.suffix.lower()

    @property
    def recording(self) -> str:
        """The name of the recording, where the file is of one and does not say: `talk` for talk.wav.json."""
        return without_audio_suffix(self.path.stem)

    @property
    def format_flag(self) -> str:
        return f"--{self.role or 'ref'}-format"

    def error(self, problem: str, cure: str, line: int | None = None) -> InputError:
        return InputError(problem, cure, self.path, line)

    def warn(self, message: str) -> None:
        self.warnings.append(f"{self.path}: {message}")

    def number(self, value: Any, what: str, line: int | None = None) -> float:
        try:
            if math.isfinite(number := float(str(value).replace(",", "."))):
                return number
        except ValueError:
            pass
        raise self.error(f"The {what} “{shorten(str(value))}” is not a number.", "Correct it.", line)

    def seconds(self, value: Any, line: int | None = None) -> float:
        """From 62.5, or from a clock time such as 01:02.5."""
        parts = str(value).split(":") if str(value).count(":") <= 2 else [value]
        return sum(self.number(part, "time", line) * 60**power for power, part in enumerate(reversed(parts)))

    def transcript(self, format: str, layout: Layout, utterances: list[Utterance], **more: Any) -> Transcript:
        return Transcript(str(self.path), format, layout, utterances, **more)


def without_audio_suffix(name: str) -> str:
    stem, dot, suffix = name.rpartition(".")
    return stem if stem and (dot + suffix).lower() in AUDIO_SUFFIXES else name
