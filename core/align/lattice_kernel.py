"""The compiled search for the cheapest alignment of two word graphs.

States are numbered so that every arc leads forward. A cell is a state of each graph. A cell is dropped when its
cost, plus the least that the difference in remaining lengths must add, passes the cost of a known alignment; so
the result is exact while only a band is searched. Only one row in each block is kept, and a block is searched
again when the trace back reaches it, so memory does not grow with the square of the length.
"""

from typing import NamedTuple

import numpy as np
from numba import njit

NO_WORD = -1
UNREACHED = 1 << 60
# The columns of Graph.arcs
SOURCE, TARGET, WORD, NUMBER, PENALTY = range(5)


class Graph(NamedTuple):
    arcs: np.ndarray  # sorted by source
    leaving: np.ndarray  # arcs[leaving[s] : leaving[s + 1]] leave state s
    by_target: np.ndarray  # arc indices, sorted by target
    entering: np.ndarray  # by_target[entering[s] : entering[s + 1]] enter state s
    fewest: np.ndarray  # words on the shortest way to each state
    most: np.ndarray  # and on the longest


@njit(cache=True, nogil=True)
def index_arcs(arcs: np.ndarray, states: int) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """The other fields of a Graph."""
    leaving, entering = np.zeros(states + 1, np.int64), np.zeros(states + 1, np.int64)
    fewest, most = np.full(states, UNREACHED), np.zeros(states, np.int64)
    fewest[0] = 0
    for arc in arcs:
        leaving[arc[SOURCE] + 1] += 1
        entering[arc[TARGET] + 1] += 1
        fewest[arc[TARGET]] = min(fewest[arc[TARGET]], fewest[arc[SOURCE]] + (arc[WORD] != NO_WORD))
        most[arc[TARGET]] = max(most[arc[TARGET]], most[arc[SOURCE]] + (arc[WORD] != NO_WORD))
    for state in range(states):
        leaving[state + 1] += leaving[state]
        entering[state + 1] += entering[state]
    by_target, filled = np.empty(len(arcs), np.int64), entering.copy()
    for index in range(len(arcs)):
        by_target[filled[arcs[index, TARGET]]] = index
        filled[arcs[index, TARGET]] += 1
    return leaving, by_target, entering, fewest, most


@njit(cache=True, nogil=True, inline="always")
def _matches(word: int, number: int, other_word: int, other_number: int) -> bool:
    return word == other_word and (number == other_number or number == 0 or other_number == 0)


@njit(cache=True, nogil=True)
def fill(
    ref: Graph,
    hyp: Graph,
    first: int,
    last: int,
    first_low: int,
    first_row: np.ndarray,
    goal: tuple[int, int, int],
    substitution: int,
    gap: int,
) -> tuple[np.ndarray, list[np.ndarray]]:
    """The rows of reference states `first` to `last`: where each one's band starts, and its costs.

    `goal` is the cell that the alignment must reach, and a cost at which it is known to be reachable.
    """
    goal_row, goal_column, bound = goal
    arcs = hyp.arcs
    row = np.full(len(hyp.fewest), UNREACHED)
    lows = np.zeros(last - first + 1, np.int64)
    rows = []
    for state in range(first, last + 1):
        low, high = len(row), -1
        if state == first:
            low, high = first_low, first_low + len(first_row) - 1
            for at in range(len(first_row)):
                row[low + at] = first_row[at]
        else:
            for entry in range(ref.entering[state], ref.entering[state + 1]):
                arc = ref.arcs[ref.by_target[entry]]
                word, number, penalty = arc[WORD], arc[NUMBER], arc[PENALTY]
                above, start = rows[arc[SOURCE] - first], lows[arc[SOURCE] - first]
                if len(above) == 0:
                    continue
                low, high = min(low, start), max(high, start + len(above) - 1)
                deletion = penalty + (gap if word != NO_WORD else 0)
                for at in range(len(above)):
                    row[start + at] = min(row[start + at], above[at] + deletion)
                if word == NO_WORD:
                    continue
                for k in range(hyp.leaving[start], hyp.leaving[start + len(above)]):
                    if arcs[k, WORD] != NO_WORD:
                        cost = above[arcs[k, SOURCE] - start] + penalty + arcs[k, PENALTY]
                        if not _matches(word, number, arcs[k, WORD], arcs[k, NUMBER]):
                            cost += substitution
                        row[arcs[k, TARGET]] = min(row[arcs[k, TARGET]], cost)
                        high = max(high, arcs[k, TARGET])

        ref_fewest, ref_most = ref.fewest[goal_row] - ref.fewest[state], ref.most[goal_row] - ref.most[state]
        surplus, shortfall = ref_fewest - hyp.most[goal_column], hyp.fewest[goal_column] - ref_most
        kept_low, kept_high, column = len(row), -1, low
        while column <= high:
            least_gaps = max(0, surplus + hyp.most[column], shortfall - hyp.fewest[column])
            if column <= goal_column and row[column] + gap * least_gaps <= bound:
                kept_low, kept_high = min(kept_low, column), column
                for k in range(hyp.leaving[column], hyp.leaving[column + 1]):
                    cost = row[column] + arcs[k, PENALTY] + (gap if arcs[k, WORD] != NO_WORD else 0)
                    row[arcs[k, TARGET]] = min(row[arcs[k, TARGET]], cost)
                    high = max(high, arcs[k, TARGET])
            column += 1
        lows[state - first] = kept_low
        rows.append(row[kept_low : max(kept_low, kept_high + 1)].copy())
        row[low : high + 1] = UNREACHED
    return lows, rows


@njit(cache=True, nogil=True)
def last_row(
    ref: Graph,
    hyp: Graph,
    first: int,
    last: int,
    first_low: int,
    first_row: np.ndarray,
    goal: tuple[int, int, int],
    substitution: int,
    gap: int,
) -> tuple[int, np.ndarray]:
    lows, rows = fill(ref, hyp, first, last, first_low, first_row, goal, substitution, gap)
    return lows[-1], rows[-1]


@njit(cache=True, nogil=True)
def _cell(lows: np.ndarray, rows: list[np.ndarray], row: int, column: int) -> int:
    at = column - lows[row]
    return rows[row][at] if 0 <= at < len(rows[row]) else UNREACHED


@njit(cache=True, nogil=True)
def trace(
    ref: Graph,
    hyp: Graph,
    first: int,
    first_low: int,
    first_row: np.ndarray,
    goal: tuple[int, int, int],
    substitution: int,
    gap: int,
    insertion_first: bool,
) -> tuple[np.ndarray, int, int]:
    """Walks back from the goal to reference state `first`, preferring the diagonal.

    Returns the moves, last first, as (reference arc, hypothesis arc, is an error) with -1 for no arc; then the
    column that the walk ends in, and its cost.
    """
    state, column, _ = goal
    lows, rows = fill(ref, hyp, first, state, first_low, first_row, goal, substitution, gap)
    moves = np.empty((state - first + column, 3), np.int64)
    count = 0
    while state > first or (first == 0 and column > 0):
        here = _cell(lows, rows, state - first, column)
        diagonal = deletion = insertion = (-1, -1, -1)
        for entry in range(hyp.entering[column + 1] - 1, hyp.entering[column] - 1, -1):
            arc = hyp.arcs[hyp.by_target[entry]]
            paid = gap if arc[WORD] != NO_WORD else 0
            if _cell(lows, rows, state - first, arc[SOURCE]) + arc[PENALTY] + paid == here:
                insertion = (-1, hyp.by_target[entry], paid)
        for entry in range(ref.entering[state + 1] - 1, ref.entering[state] - 1, -1):
            arc = ref.arcs[ref.by_target[entry]]
            paid = gap if arc[WORD] != NO_WORD else 0
            if _cell(lows, rows, arc[SOURCE] - first, column) + arc[PENALTY] + paid == here:
                deletion = (ref.by_target[entry], -1, paid)
            for other_entry in range(hyp.entering[column + 1] - 1, hyp.entering[column] - 1, -1):
                other = hyp.arcs[hyp.by_target[other_entry]]
                if arc[WORD] != NO_WORD and other[WORD] != NO_WORD:
                    paid = 0 if _matches(arc[WORD], arc[NUMBER], other[WORD], other[NUMBER]) else substitution
                    before = _cell(lows, rows, arc[SOURCE] - first, other[SOURCE])
                    if before + arc[PENALTY] + other[PENALTY] + paid == here:
                        diagonal = (ref.by_target[entry], hyp.by_target[other_entry], paid)
        move = diagonal
        if move[2] < 0:
            move = insertion if deletion[2] < 0 or (insertion_first and insertion[2] >= 0) else deletion
        assert move[2] >= 0
        moves[count, 0], moves[count, 1], moves[count, 2] = move[0], move[1], move[2] > 0
        count += 1
        if move[0] >= 0:
            state = ref.arcs[move[0], SOURCE]
        if move[1] >= 0:
            column = hyp.arcs[move[1], SOURCE]
    return moves[:count], column, _cell(lows, rows, 0, column)
