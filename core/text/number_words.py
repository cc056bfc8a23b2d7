"""Reads numbers out of English words, for saying what an error did to one."""

import re
from collections.abc import Sequence

from mishear.core.text import numbers

_VALUES = {word: value for value, word in enumerate(numbers.SMALL)} | {
    word: 10 * tens for tens, word in enumerate(numbers.TENS) if word
}
_CARDINALS = {word: word for word in [*_VALUES, *numbers.SCALES]}
_AS_CARDINAL = _CARDINALS | {numbers.as_ordinal(word): word for word in _CARDINALS}


def is_number(word: str) -> bool:
    return word in _AS_CARDINAL or bool(re.search(r"\d", word)) or ("-" in word and word.split("-")[0] in _CARDINALS)


def in_digits(words: Sequence[str]) -> str:
    """ "15" for fifteen, "3.5 million" for three point five million. Any other word is kept."""
    out: list[str] = []
    total = 0
    group: int | None = None  # the part below a thousand that is being read

    def close() -> None:
        nonlocal total, group
        if group is not None or total:
            out.append(str(total + (group or 0)))
        total, group = 0, None

    for written in (part for word in words for part in (word.split("-") if word[0].isalpha() else [word])):
        word = _AS_CARDINAL.get(written, written)
        if word in _VALUES:
            value = _VALUES[word]
            continues = group is not None and group >= 20 and (group % 100 == 0 or (group % 10 == 0 and value < 10))
            if group is not None and not (continues and value):
                close()
            group = (group or 0) + value
        elif word == "hundred" and group:
            group *= 100
        elif word in numbers.SCALES and group and out[-1:] != ["point"]:
            total, group = total + group * numbers.SCALES[word], None
        elif word != "and" or (group is None and not total):
            close()
            out.append(written)
    close()
    return re.sub(r"(\d) point ((?:\d\b ?)+)", lambda m: f"{m[1]}.{m[2].replace(' ', '')} ", " ".join(out)).strip()
