"""Whether two stretches are the same words, written differently."""

from collections.abc import Sequence
from functools import cache, lru_cache

from mishear.core.align.words import align_words
from mishear.core.model.settings import Settings
from mishear.core.model.transcript import Utterance
from mishear.core.text.english import EnglishNormaliser
from mishear.core.text.word_classes import is_closed_class


@cache
def english_normaliser() -> EnglishNormaliser:
    return EnglishNormaliser(Settings(normalize="english", unit="word", keep_fillers=True, language="en"))


def same_words(ref: Sequence[str], hyp: Sequence[str]) -> bool:
    """True for 15 and fifteen, or health care and healthcare; not for their and there, or a part and apart."""
    return bool(ref and hyp) and _same_text(" ".join(ref), " ".join(hyp))


@lru_cache(maxsize=1 << 16)
def _same_text(ref_text: str, hyp_text: str) -> bool:
    normaliser = english_normaliser()
    ref, hyp = (normaliser.wording(Utterance("", text)) for text in (ref_text, hyp_text))
    closed = "".join(ref.words)
    if closed == "".join(hyp.words) and closed.isalpha() and not any(map(is_closed_class, ref.words + hyp.words)):
        return True
    # Both must be able to start with the same word, which rules out most pairs without a search.
    starts = [
        {*side.words[:1], *(word for v in side.variants if v.start == 0 for word in v.words[:1])} for side in (ref, hyp)
    ]
    return bool(starts[0] & starts[1]) and align_words(ref, hyp, normaliser).counts.errors == 0
