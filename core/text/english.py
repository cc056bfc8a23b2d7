"""The `english` profile: a written form matches any way of saying it."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from mishear.core.model.lattice import Variant
from mishear.core.text import cleaning
from mishear.core.text.english_variants import find_options, number_in
from mishear.core.text.normalise import Normaliser, Wording
from mishear.core.text.word_lists import american_spellings, word_set

# Hyphens and slashes part words, but not a range, a date or a fraction, and a sign stays with its number.
_BETWEEN_WORDS = re.compile(r"—|--+|\.{2,}|…|(?<![0-9%])(?<=.)[-–/]|(?<=.)[-–/](?![$£€]?[0-9])")
_WHOLE = ("uh-huh", "uh-uh", "mm-hmm", "km/h")
# Stands in for ER, AH or a millimetre's mm until the sounds of hesitation are gone.
_NOT_A_FILLER = "\ue000"
_FILLER_LOOKALIKE = re.compile(r"(?<=\d )mm\b|\b(?:ER|AH|MM|UM|EH|HM)\b")


class EnglishNormaliser(Normaliser):
    def split(self, text: str) -> list[str]:
        if not self.settings.keep_fillers and not text.isupper():
            text = _FILLER_LOOKALIKE.sub(lambda found: _NOT_A_FILLER + found[0], text)
        return super().split(text)

    def rewrite(self, word: str) -> Sequence[str]:
        parts = [word] if word in _WHOLE else [cleaning.trim(part) for part in _BETWEEN_WORDS.split(word)]
        fillers = () if self.settings.keep_fillers else word_set("fillers")
        return [_american(part.replace(_NOT_A_FILLER, "")) for part in parts if part and part not in fillers]

    def variants(self, wording: Wording) -> list[Variant]:
        found = super().variants(wording)
        if self.settings.unit == "char":
            return found
        listed = self.variants_of_choices(wording, wording.utterance.spoken_forms)
        if self.settings.spoken_forms == "listed":
            return found + listed
        listed = [v._replace(number=number_in(" ".join(wording.words[v.start : v.end]))) for v in listed]
        found += [wording.variant(a, b, words.split(), number) for a, b, (words, number) in find_options(wording.words)]
        return list(dict.fromkeys([*found, *listed, *self._from_written_form(wording)]))

    def _from_written_form(self, wording: Wording) -> Iterator[Variant]:
        """What only the token shows: e-mail may be one word, and SEC may be three letters."""
        text = wording.utterance.text
        has_acronyms = not text.isupper() and re.search("[A-Z]{2}", text)
        if not has_acronyms and "-" not in text:
            return
        tokens, start = text.split(), 0
        for (token_at, _), group in groupby(wording.sources):
            end = start + len(list(group))
            if end - start > 1 and (closed := "".join(wording.words[start:end])).isalpha():
                yield wording.variant(start, end, [closed])
            for at in range(start, end) if has_acronyms and not tokens[token_at].islower() else ():
                word = wording.words[at]
                if 1 < len(word) <= 6 and word.isalpha() and word.upper() in tokens[token_at]:
                    yield wording.variant(at, at + 1, list(word))
            start = end


def _american(word: str) -> str:
    stem = word.removesuffix("'s")
    return american_spellings().get(stem, stem) + word[len(stem) :]
