"""Pronouncing dictionaries in CMUdict's layout."""

import re
import unicodedata
from functools import cache

from mishear.core.formats.source import Source
from mishear.core.model.packaged import english_dictionary
from mishear.core.model.problems import shorten


@cache
def english() -> dict[str, str]:
    """Each word's first pronunciation; later ones are listed as `word(2)` and so are never looked up."""
    return dict(line.split(" ", 1) for line in english_dictionary().read_text(encoding="utf-8").splitlines())


def read_lexicon(source: Source) -> dict[str, str]:
    """A word, then its phonemes, on each line. Stress digits and Kaldi's probabilities are dropped."""
    lexicon: dict[str, str] = {}
    for number, line in enumerate(source.lines, 1):
        if not line.strip() or line.startswith(";;;"):
            continue
        word, *rest = unicodedata.normalize("NFC", line.split(" #")[0]).split()
        phonemes = [
            re.sub(r"^([A-Z]{2})[012]$|[ˈˌ]", r"\1", item) for item in rest if not re.fullmatch(r"\d\.\d+", item)
        ]
        if not any(phonemes):
            raise source.error(f"“{shorten(word)}” has no phonemes.", "Write them after it, with spaces.", number)
        lexicon.setdefault(re.sub(r"\(\d+\)$", "", word).lower(), " ".join(phonemes))
    if not lexicon:
        raise source.error("The dictionary is empty.", "Write a word and its phonemes on each line.")
    return lexicon
