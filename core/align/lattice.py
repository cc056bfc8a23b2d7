"""Exact alignment under any costs, with alternatives on either side."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np

from mishear.core.align import lattice_kernel as kernel
from mishear.core.align.edits import unit_errors
from mishear.core.model.alignment import Alignment, Op, Step, one_word_step
from mishear.core.model.lattice import Lattice, Variant
from mishear.core.model.progress import checkpoint

# Substitution, then insertion or deletion
COSTS = {"unit": (1, 1), "sclite": (4, 3), "indel": (2, 1)}
# Taking a variant costs one part in this many of an edit, so the written words win a tie and nothing else.
_WHOLE = 1 << 24
_BLOCK_STATES = 256

Origin = int | Variant
"""Where a word of the path comes from: its index among the lattice's own words, or the variant that holds it."""


class LatticeAlignment(NamedTuple):
    alignment: Alignment
    ref_origins: list[Origin]
    hyp_origins: list[Origin]


class _Side:
    """A lattice as a graph, with the word and origin of each arc."""

    def __init__(self, lattice: Lattice, ids: defaultdict[str, int]) -> None:
        self.words: Sequence[str | None] = lattice.words
        self.origins: Sequence[Origin] = range(len(lattice.words))
        # States that every path goes through
        self.gates: Sequence[int] = range(len(lattice.words) + 1)
        if lattice.variants:
            arcs = self._branching(lattice, ids)
        else:
            arcs = np.zeros((len(lattice.words), 5), np.int64)
            arcs[:, kernel.SOURCE] = np.arange(len(arcs))
            arcs[:, kernel.TARGET] = arcs[:, kernel.SOURCE] + 1
            arcs[:, kernel.WORD] = [ids[word] for word in lattice.words]
        self.end = self.gates[-1]
        self.graph = kernel.Graph(arcs, *kernel.index_arcs(arcs, self.end + 1))

    def _branching(self, lattice: Lattice, ids: defaultdict[str, int]) -> np.ndarray:
        # A state is named (word position, n), where n > 0 counts the states inside variants that start there.
        # A variant that replaces nothing gets its position a second state to arrive at.
        inner = count(1)
        after = 1 << 40
        widened = {variant.start for variant in lattice.variants if variant.start == variant.end}
        found: list[tuple[tuple[int, int], tuple[int, int], str | None, Origin]] = []
        found += [((at, -after), (at, 0), None, at) for at in widened]

        def arrival(at: int) -> tuple[int, int]:
            return at, -after if at in widened else 0

        found += [((at, 0), arrival(at + 1), word, at) for at, word in enumerate(lattice.words)]
        shared: dict[tuple[object, ...], tuple[int, int]] = {}
        for variant in lattice.variants:
            inserts = variant.start == variant.end
            state = arrival(variant.start) if inserts else (variant.start, 0)
            for word in variant.words[:-1]:
                # Readings of one number begin alike, and share those states.
                key = (state, word, variant.end, variant.source, variant.number)
                if key not in shared:
                    shared[key] = (variant.start, next(inner) - after * inserts)
                    found.append((state, shared[key], word, variant))
                state = shared[key]
            last = variant.words[-1] if variant.words else None
            if variant.words or not inserts:
                found.append((state, (variant.end, 0) if inserts else arrival(variant.end), last, variant))

        found.sort(key=lambda arc: arc[0])
        number = {name: n for n, name in enumerate(sorted({(0, 0)} | {name for arc in found for name in arc[:2]}))}
        rows, gates, furthest = [], [], 0
        for source, target, label, origin in found:
            if number[source] >= furthest:
                gates.append(number[source])
            furthest = max(furthest, number[target])
            is_variant = isinstance(origin, Variant)
            value = ids[f" {origin.number}"] if isinstance(origin, Variant) and origin.number else 0
            rows.append(
                (number[source], number[target], kernel.NO_WORD if label is None else ids[label], value, is_variant)
            )
        self.words, self.origins = [arc[2] for arc in found], [arc[3] for arc in found]
        self.gates = [*gates, len(number) - 1]
        return np.array(rows, np.int64).reshape(-1, 5)

    def block_edges(self) -> list[int]:
        edges = [0]
        if self.end > _BLOCK_STATES:
            for gate in self.gates[:-1]:
                if gate - edges[-1] >= _BLOCK_STATES:
                    edges.append(gate)
        return [*edges, self.end]


def align_lattices(ref: Lattice, hyp: Lattice, costs: str) -> LatticeAlignment:
    substitution, gap = (cost * _WHOLE for cost in COSTS[costs])
    ids: defaultdict[str, int] = defaultdict(count(1).__next__)
    rows, columns = _Side(ref, ids), _Side(hyp, ids)
    graphs = rows.graph, columns.graph
    bound = sum(substitution if error.op == "S" else gap for error in unit_errors(ref.words, hyp.words))
    goal = (rows.end, columns.end, bound)

    edges = rows.block_edges()
    kept = [(0, np.zeros(1, np.int64))]
    for first, last in pairwise(edges[:-1]):
        checkpoint()
        kept.append(kernel.last_row(*graphs, first, last, *kept[-1], goal, substitution, gap))
    blocks = []
    for first in reversed(edges[:-1]):
        moves, column, cost = kernel.trace(*graphs, first, *kept.pop(), goal, substitution, gap, costs == "sclite")
        blocks.append(moves)
        goal = (first, column, cost)
    return _read_moves(np.concatenate(blocks)[::-1].tolist(), rows, columns)


def _read_moves(moves: list[list[int]], ref: _Side, hyp: _Side) -> LatticeAlignment:
    ref_words: list[str] = []
    hyp_words: list[str] = []
    errors: list[Step] = []
    result = LatticeAlignment(Alignment(ref_words, hyp_words, errors), [], [])
    for ref_arc, hyp_arc, is_error in moves:
        if is_error:
            op: Op = "I" if ref_arc < 0 else "D" if hyp_arc < 0 else "S"
            errors.append(one_word_step(op, len(ref_words), len(hyp_words)))
        if ref_arc >= 0 and (word := ref.words[ref_arc]) is not None:
            ref_words.append(word)
            result.ref_origins.append(ref.origins[ref_arc])
        if hyp_arc >= 0 and (word := hyp.words[hyp_arc]) is not None:
            hyp_words.append(word)
            result.hyp_origins.append(hyp.origins[hyp_arc])
    return result
