"""Percolate on marks that were fetched ahead, and guess which ones to fetch next.

One query for each step would be slow. A closed couple never opens again, so an early answer holds
every mark that still counts later, and the steps are the same as one at a time. Nothing is fetched
for a couple that can give no mark, because all the partners of one of its proteins are taken.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpgm_graphdb.arrays.graph import Ints, Lists
from mpgm_graphdb.arrays.jit import compiled
from mpgm_graphdb.method.percolation import MOST_COUPLES_OF_A_JOIN
from mpgm_graphdb.method.queue import Queue, add, marks_of, peek, pop
from mpgm_graphdb.method.tuples import Tuples, couples_between, join

_MOST_RISING = 20_000


class Ahead(NamedTuple):
    """The marks that were fetched before their couples' turn."""

    neighbours: Lists
    network_bit: Ints
    """The bit of each protein's network, or 0 for a hub that gives no marks."""
    latest: Ints
    """For each protein, the last row of `answers` that has it as the lower one, or -1."""
    answers: Ints
    """A row for each fetched couple: its two proteins, where the couples that it would mark start
    and end in `marked`, and the last row before it with the same lower protein."""
    marked: NDArray[np.int32]
    """A row for each couple that would get a mark."""
    rising: Ints
    """Rows of a couple and its marks, for those that got a further mark since the last guess."""
    counts: Ints
    """How many rows of `answers`, `marked` and `rising` are in use."""


def nothing_ahead(neighbours: Lists, network_bit: Ints, answers: int = 0, marked: int = 0) -> Ahead:
    """Return empty tables of answers, with room for this many rows."""
    return Ahead(
        neighbours,
        network_bit,
        np.full(len(network_bit), -1),
        np.empty((answers, 5), np.int64),
        np.empty((marked, 2), np.int32),
        np.empty((_MOST_RISING, 3), np.int64),
        np.zeros(3, np.int64),
    )


def with_answers(ahead: Ahead, tuples: Tuples, couples: Ints, sizes: Ints, marked: Ints) -> Ahead:
    """Return the tables with the answers about further couples.

    Each of `couples` marks as many of the rows of `marked` as `sizes` says.
    """
    first, start = ahead.counts[:2].tolist()
    if first + len(couples) > len(ahead.answers) or start + len(marked) > len(ahead.marked):
        # Keep only the answers about open couples, and leave room for as many again.
        old = ahead.answers[:first]
        is_open = tuples.held[old[:, 0]] & tuples.held[old[:, 1]] == 0
        lengths = old[:, 3] - old[:, 2]
        marked = np.concatenate([ahead.marked[:start][np.repeat(is_open, lengths)], marked])
        couples = np.concatenate([old[is_open, :2], couples])
        sizes = np.append(lengths[is_open], sizes)
        ahead = nothing_ahead(
            ahead.neighbours, ahead.network_bit, 2 * len(couples), 2 * len(marked)
        )
        first = start = 0
    ends = start + sizes.cumsum()
    ahead.answers[first : first + len(couples), :4] = np.column_stack([couples, ends - sizes, ends])
    ahead.marked[start : start + len(marked)] = marked
    for row, lower in enumerate(couples[:, 0].tolist(), first):
        ahead.answers[row, 4], ahead.latest[lower] = ahead.latest[lower], row
    ahead.counts[:2] += len(couples), len(marked)
    return ahead


@compiled
def take_steps(queue: Queue, tuples: Tuples, steps: Ints, ahead: Ahead) -> tuple[Queue, int]:
    """Align couples until `steps` is full, none is left, or the next one's marks are missing."""
    couples = np.empty((MOST_COUPLES_OF_A_JOIN, 2), np.int64)
    for count in range(len(steps)):
        if not peek(queue, tuples, steps[count : count + 1]):
            return queue, count
        u, v = steps[count, 0], steps[count, 1]
        for i in range(couples_between(tuples, u, v, couples)):
            if _missing_marks(ahead, tuples, couples[i, 0], couples[i, 1]):
                return queue, count
        pop(queue, tuples)
        room = len(queue.slots)
        for i in range(join(tuples, u, v, couples)):
            row = _answer(ahead, couples[i, 0], couples[i, 1])
            if row >= 0:
                marked = ahead.marked[ahead.answers[row, 2] : ahead.answers[row, 3]]
                left, right = marked[:, 0].astype(np.int64), marked[:, 1].astype(np.int64)
                queue = add(queue, tuples, left, right, np.ones(len(left), np.int64))
                _note_rising(queue, tuples, left, right, ahead)
        if len(queue.slots) != room:  # The old table is freed only once Python lets go of it.
            return queue, count + 1
    return queue, len(steps)


def guesses(queue: Queue, tuples: Tuples, ahead: Ahead, depth: int, budget: int) -> Ints:
    """Return the couples to ask about: those of the next step, and more for up to `budget` marks.

    Those would be aligned if the best `depth` couples were taken, and then the rising ones. In a
    dense network these overtake the best within a few steps.
    """
    best, rising = np.empty((depth, 3), np.int64), ahead.rising[: ahead.counts[2]]
    ahead.counts[2] = 0
    likely = np.concatenate([best[: peek(queue, tuples, best)], rising[np.argsort(-rising[:, 2])]])
    wanted = np.empty((len(likely) + MOST_COUPLES_OF_A_JOIN, 2), np.int64)
    return wanted[: _try_out(likely, tuples, ahead, budget, wanted)]


@compiled
def most_marks(ahead: Ahead, tuples: Tuples, couples: Ints) -> Ints:
    """Return for each aligned couple an upper bound on the marks that it gives."""
    marks = np.empty(len(couples), np.int64)
    for i in range(len(couples)):
        marks[i] = _most_marks(ahead, tuples, couples[i, 0], couples[i, 1])
    return marks


@compiled
def _try_out(likely: Ints, tuples: Tuples, ahead: Ahead, budget: int, wanted: Ints) -> int:
    """Join the likely couples on trial, and list in `wanted` those whose marks are missing."""
    trial = Tuples(tuples.held.copy(), tuples.ring.copy())
    couples, count = np.empty((MOST_COUPLES_OF_A_JOIN, 2), np.int64), 0
    for place in range(len(likely)):
        u, v = likely[place, 0], likely[place, 1]
        if trial.held[u] & trial.held[v]:
            continue
        for i in range(join(trial, u, v, couples)):
            a, b = couples[i, 0], couples[i, 1]
            marks = _missing_marks(ahead, tuples, a, b)
            if marks:
                budget -= marks if place else 0
                if budget < 0 or count == len(wanted):
                    return count
                wanted[count, 0], wanted[count, 1] = a, b
                count += 1
    return count


@compiled
def _note_rising(queue: Queue, tuples: Tuples, left: Ints, right: Ints, ahead: Ahead) -> None:
    for i in range(len(left)):
        u, v, row = left[i], right[i], ahead.counts[2]
        if row < _MOST_RISING and not tuples.held[u] & tuples.held[v]:
            ahead.rising[row, 0], ahead.rising[row, 1] = u, v
            ahead.rising[row, 2] = marks_of(queue, u, v)
            ahead.counts[2] += ahead.rising[row, 2] > 1


@compiled
def _answer(ahead: Ahead, lower: int, higher: int) -> int:
    row = ahead.latest[lower]
    while row >= 0 and ahead.answers[row, 1] != higher:
        row = ahead.answers[row, 4]
    return int(row)


@compiled
def _missing_marks(ahead: Ahead, tuples: Tuples, a: int, b: int) -> int:
    return _most_marks(ahead, tuples, a, b) if _answer(ahead, a, b) < 0 else 0


@compiled
def _most_marks(ahead: Ahead, tuples: Tuples, a: int, b: int) -> int:
    """Return the product of the two proteins' free partners.

    Most late couples give none, since the partners of one end are all taken.
    """
    return _free_partners(ahead, tuples, a, b) * _free_partners(ahead, tuples, b, a)


@compiled
def _free_partners(ahead: Ahead, tuples: Tuples, protein: int, mate: int) -> int:
    """Count the protein's partners whose tuples lack the mate's network."""
    (start, items), count = ahead.neighbours, 0
    if ahead.network_bit[protein]:
        for place in range(start[protein], start[protein + 1]):
            count += not tuples.held[items[place]] & ahead.network_bit[mate]
    return count
