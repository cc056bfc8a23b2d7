"""Tells English from other languages, so that English models are never passed off on other text."""

import re
import unicodedata
from collections.abc import Sequence

from mishear.core.text.word_lists import frequent_words

OTHER = "other"
_COMMON = 3000


def looks_turkish(text: str) -> bool:
    return not text.isascii() and len(re.findall("[ıİ]", text)) > len(text) / 200


def guess_language(tokens: Sequence[str]) -> str:
    """ "en" or "other". A handful of words in Latin letters is too little to doubt English by."""
    words = [
        word.lower() for token in tokens for word in re.findall(r"[^\W\d_]+(?:'[^\W\d_]+)?", token.replace("’", "'"))
    ]
    letters = "".join(words)
    foreign = sum(not unicodedata.name(letter, "").startswith("LATIN") for letter in letters if not letter.isascii())
    if foreign > len(letters) / 4:
        return OTHER
    if len(words) < 4:
        return "en"
    ranks = {word: rank for rank, word in enumerate(frequent_words())}
    known = sum(word in ranks for word in words) / len(words)
    # Short words are common to many languages: a, in, no, me.
    longer = [word for word in words if len(word) > 2] or words
    common = sum(ranks.get(word, _COMMON) < _COMMON for word in longer) / len(longer)
    if len(words) < 12:
        return OTHER if known < 0.7 and common == 0 and len(longer) >= 3 else "en"
    return OTHER if known < 0.8 and common < 0.25 else "en"
