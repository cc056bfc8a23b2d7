"""The word alignment behind WER."""

from collections.abc import Sequence

from mishear.core.align.edits import pair_by_spelling, unit_errors
from mishear.core.model.alignment import Alignment
from mishear.core.model.lattice import Lattice, Variant
from mishear.core.text.normalise import Normaliser, Wording


class AlignedPair:
    """A reference and a hypothesis, each as the words that the alignment took."""

    __slots__ = ("_alignment", "_paired", "counts", "hyp", "ref")

    def __init__(self, ref: Wording, hyp: Wording, alignment: Alignment, costs: str) -> None:
        self.ref, self.hyp, self.counts = ref, hyp, alignment.counts()
        self._alignment = alignment
        self._paired = costs == "indel"

    @property
    def alignment(self) -> Alignment:
        # Pairing by spelling changes no count, so a plain score never pays for it.
        if not self._paired:
            self._alignment, self._paired = pair_by_spelling(self._alignment), True
        return self._alignment


def align_sequences(ref: Sequence[str], hyp: Sequence[str], costs: str) -> Alignment:
    if costs == "unit" or ref == hyp:
        return Alignment(ref, hyp, unit_errors(ref, hyp))
    from mishear.core.align.lattice import align_lattices

    return align_lattices(Lattice(ref), Lattice(hyp), costs).alignment


def align_words(ref: Wording, hyp: Wording, normaliser: Normaliser) -> AlignedPair:
    costs = normaliser.settings.costs
    if (not ref.variants and not hyp.variants) or ref.words == hyp.words:
        return AlignedPair(ref, hyp, align_sequences(ref.words, hyp.words, costs), costs)
    from mishear.core.align.lattice import align_lattices

    found = align_lattices(Lattice(ref.words, ref.variants), Lattice(hyp.words, hyp.variants), costs)

    def path(side: Wording, words: Sequence[str], origins: Sequence[int | Variant]) -> Wording:
        sources = [side.sources[origin] if isinstance(origin, int) else origin.source for origin in origins]
        return Wording(side.utterance, normaliser, list(words), sources)

    alignment = found.alignment
    return AlignedPair(
        path(ref, alignment.ref, found.ref_origins), path(hyp, alignment.hyp, found.hyp_origins), alignment, costs
    )
