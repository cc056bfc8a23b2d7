"""The compiled search of a phoneme network for paths that spell words (section 4).

Wherever a word boundary of the reference is heard as one, the rest of the sentence no longer depends on what came
before. So each search runs from one boundary until its paths reach such another, and time is linear in the length.
"""

from typing import NamedTuple

import numpy as np
from numba import njit

from mishear.core.predict.network import Network
from mishear.core.predict.trigrams import place_of
from mishear.core.predict.vocabulary import Tree

_MIX = np.uint64(0x9E3779B97F4A7C15)
# A path far behind the last that a full beam kept would not be kept either.
_BEHIND_FULL_BEAM = 0.05


class Beam(NamedTuple):
    width: int = 60  # partial paths kept at each slot
    threshold: float = 1e-9  # and none less likely than this share of the best
    endings: int = 16  # sounds kept for a word; this and the width halve with each further word
    span: int = 3  # words of the reference that may run together
    share: float = 0.005  # the least share of its sound that a homophone needs

    def with_width(self, width: int) -> "Beam":
        """The sounds kept change in step."""
        return self._replace(width=width, endings=max(self.endings * width // self.width, 1))


# Commands can be far apart and still be each other's nearest, so a closed list is searched more deeply.
CLOSED_BEAM = Beam(width=300, threshold=1e-40, endings=24)
NO_PRUNING = Beam(1 << 60, 0.0, 1 << 60, 1 << 30, 0.0)


class Paths(NamedTuple):
    """One row for each sequence of sounds that was found."""

    ends: np.ndarray
    probabilities: np.ndarray
    sound_starts: np.ndarray
    sounds: np.ndarray
    lost_to_beam: float
    spells_nothing: float


class _Tokens(NamedTuple):
    nodes: np.ndarray
    histories: np.ndarray  # the last finished word, as a place in the search's lists of them
    keys: np.ndarray  # a hash of all the finished words
    weights: np.ndarray
    promises: np.ndarray  # of the finished words


@njit(cache=True, nogil=True)
def search(network: Network, tree: Tree, boundaries: np.ndarray, start: int, phrases: bool, beam: Beam) -> Paths:
    """From boundary `start`, each being the number of a slot. With `phrases`, a path is one entry of the tree."""
    tokens = _Tokens(np.zeros(1, np.int32), np.full(1, -1, np.int32), np.zeros(1, np.uint64), np.ones(1), np.ones(1))
    earlier, finished = [-1], [0]
    ends, probabilities, sound_starts, sounds = [0][:0], [0.0][:0], [0], [0][:0]
    pruned = dead = 0.0
    for end in range(start + 1, min(start + beam.span + 1, len(boundaries))):
        width, endings = max(beam.width >> (end - start - 1), 1), max(beam.endings >> (end - start - 1), 1)
        last = end == len(boundaries) - 1
        for slot in range(boundaries[end - 1], boundaries[end]):
            priorities = _priorities(tokens, tree)
            best = _best(priorities, width)
            if not len(best):
                break
            pruned += _weight_outside(tokens, best)
            behind = priorities[best].min() * _BEHIND_FULL_BEAM if len(best) >= width else 0.0
            floor = max(priorities.max() * beam.threshold, behind)
            tokens, skipped, died = _advance(
                _take(tokens, best), network, tree, slot, floor, phrases, earlier, finished
            )
            pruned, dead = pruned + skipped, dead + died

        complete = tree.word_starts[tokens.nodes + 1] > tree.word_starts[tokens.nodes] if phrases else tokens.nodes == 0
        arrived, tokens = _take(tokens, np.flatnonzero(complete)), _take(tokens, np.flatnonzero(~complete))
        best = _best(_priorities(arrived, tree), endings)
        pruned += _weight_outside(arrived, best)
        for token in best:
            history = arrived.histories[token]
            if phrases:
                sounds.append(arrived.nodes[token])
            while history >= 0:
                sounds.insert(sound_starts[-1], finished[history])
                history = earlier[history]
            ends.append(end)
            probabilities.append(arrived.weights[token])
            sound_starts.append(len(sounds))
        if last:
            dead += tokens.weights.sum()
        elif end == start + beam.span:
            pruned += tokens.weights.sum()
    return Paths(np.array(ends), np.array(probabilities), np.array(sound_starts), np.array(sounds), pruned, dead)


@njit(cache=True, nogil=True)
def _advance(
    tokens: _Tokens, network: Network, tree: Tree, slot: int, floor: float, phrases: bool, earlier: list, finished: list
) -> tuple[_Tokens, float, float]:
    """Takes every option of a slot. Gives the new tokens, the weight not followed, and that which left the tree."""
    first, after = network.starts[slot], network.starts[slot + 1]
    most = len(tokens.nodes) * (after - first)
    nodes, histories, keys = np.empty(most, np.int32), np.empty(most, np.int32), np.empty(most, np.uint64)
    weights, promises = np.empty(most), np.empty(most)
    count, skipped, dead = 0, 0.0, 0.0
    for token in range(len(tokens.nodes)):
        priority = tokens.weights[token] * tokens.promises[token] * tree.promise[tokens.nodes[token]]
        for option in range(first, after):
            if option > first and priority * network.probabilities[option] < floor:
                skipped += tokens.weights[token] * network.probabilities[option:after].sum()
                break
            node, history, key = tokens.nodes[token], tokens.histories[token], tokens.keys[token]
            promise, outcome = tokens.promises[token], network.outcomes[option]
            for at in range(network.outcome_starts[outcome], network.outcome_starts[outcome + 1]):
                symbol = network.symbols[at]
                if symbol == 0 and tree.after_silence[node]:
                    continue
                edge = place_of(tree.edge_symbols, tree.edge_starts[node], tree.edge_starts[node + 1], symbol)
                node = tree.edge_targets[edge] if edge >= 0 else -1
                if node < 0:
                    break
                if symbol == 0 and not phrases:
                    earlier.append(history)
                    finished.append(node)
                    key, promise = _mixed(key, node), promise * tree.promise[node]
                    node, history = 0, len(finished) - 1
            weight = tokens.weights[token] * network.probabilities[option]
            if node < 0:
                dead += weight
            else:
                nodes[count], histories[count], keys[count] = node, history, key
                weights[count], promises[count] = weight, promise
                count += 1
    return _merged(_Tokens(nodes, histories, keys, weights, promises), count), skipped, dead


@njit(cache=True, nogil=True)
def _merged(tokens: _Tokens, count: int) -> _Tokens:
    """Paths that have spelled the same so far become one."""
    size = 2 * count + 1
    table, kept, distinct = np.full(size, -1, np.int32), np.empty(count, np.int64), 0
    for token in range(count):
        node, key = tokens.nodes[token], tokens.keys[token]
        at = np.int64(_mixed(key, node) % np.uint64(size))
        while table[at] >= 0 and (tokens.nodes[table[at]] != node or tokens.keys[table[at]] != key):
            at = (at + 1) % size
        if table[at] >= 0:
            tokens.weights[table[at]] += tokens.weights[token]
        else:
            table[at] = kept[distinct] = token
            distinct += 1
    return _take(tokens, kept[:distinct])


@njit(cache=True, nogil=True, inline="always")
def _mixed(key: np.uint64, node: int) -> np.uint64:
    mixed = (key + np.uint64(node) + np.uint64(1)) * _MIX
    return mixed ^ (mixed >> np.uint64(29))


@njit(cache=True, nogil=True)
def _take(tokens: _Tokens, at: np.ndarray) -> _Tokens:
    return _Tokens(tokens.nodes[at], tokens.histories[at], tokens.keys[at], tokens.weights[at], tokens.promises[at])


@njit(cache=True, nogil=True)
def _priorities(tokens: _Tokens, tree: Tree) -> np.ndarray:
    return tokens.weights * tokens.promises * tree.promise[tokens.nodes]


@njit(cache=True, nogil=True)
def _best(priorities: np.ndarray, count: int) -> np.ndarray:
    """Their places, in rising order of place."""
    if len(priorities) <= count:
        return np.arange(len(priorities))
    least = np.partition(priorities, len(priorities) - count)[len(priorities) - count]
    return np.flatnonzero(priorities >= least)


@njit(cache=True, nogil=True)
def _weight_outside(tokens: _Tokens, kept: np.ndarray) -> float:
    return max(tokens.weights.sum() - tokens.weights[kept].sum(), 0.0)
