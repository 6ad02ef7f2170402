"""Step 2: grow the seeds along the interactions that they conserve.

An aligned couple (a, b) gives one mark to every couple of a neighbour of a and a neighbour of b.
The open couple with the most marks joins its two tuples, for as long as one has enough. The engines
share all of that but the counting of marks.

See Kazemi and Grossglauser, "MPGM: Scalable and Accurate Multiple Network Alignment".
"""

from typing import Protocol

import numpy as np

from mpgm_graphdb.arrays.graph import Graph, Ints
from mpgm_graphdb.core import Monitor
from mpgm_graphdb.core.options.alignment import MAX_NETWORKS
from mpgm_graphdb.method.queue import Queue, new_queue
from mpgm_graphdb.method.tuples import Tuples

MOST_COUPLES_OF_A_JOIN = (MAX_NETWORKS + 1) ** 2 // 4

_STEPS_AT_ONCE = 500
_MARKS_AT_ONCE = 1_000_000


class Engine(Protocol):
    """A counter of marks. Both its methods return the queue to use from then on."""

    def give_marks(self, queue: Queue, tuples: Tuples, couples: Ints) -> Queue:
        """Add the marks of aligned couples to the queue."""

    def take_steps(self, queue: Queue, tuples: Tuples, steps: Ints) -> tuple[Queue, int]:
        """Pop, join and give marks, at most until `steps` is full. No step means the end."""


def network_bits(graph: Graph, max_degree: int) -> Ints:
    """Return each protein's network as a bit, or 0 for a hub, which gives no marks."""
    return np.where(graph.degree <= max_degree, 1 << graph.proteins.network, 0)


def percolate(
    graph: Graph, tuples: Tuples, aligned: Ints, min_marks: int, engine: Engine, monitor: Monitor
) -> Ints:
    """Grow `tuples`, whose couples are `aligned`, and return each step's couple and marks.

    Both stages go in parts, for the sake of progress and Ctrl-C.
    """
    queue = new_queue(graph, min_marks)
    # Couples of the same two networks mark the same couples, which an engine may add up.
    aligned = aligned[np.lexsort(graph.proteins.network[aligned].T)]
    marks = graph.degree[aligned].prod(axis=1)
    cuts = np.flatnonzero(np.diff(marks.cumsum() // _MARKS_AT_ONCE)) + 1
    with monitor.task("Counting the seeds' marks", int(marks.sum())) as advance:
        for couples, given in zip(np.split(aligned, cuts), np.split(marks, cuts), strict=True):
            queue = engine.give_marks(queue, tuples, couples)
            advance(int(given.sum()))

    steps, done = np.empty((len(graph.proteins) + _STEPS_AT_ONCE, 3), np.int64), 0
    with monitor.task("Percolating", _most_steps(graph, tuples)) as advance:
        while True:
            queue, count = engine.take_steps(queue, tuples, steps[done : done + _STEPS_AT_ONCE])
            if not count:
                return steps[:done]
            done += count
            advance(count)


def _most_steps(graph: Graph, tuples: Tuples) -> int:
    """Return how many steps the percolation can take at most.

    Every step leaves one tuple fewer, and the largest network needs a tuple for each protein.
    """
    count = round((1 / np.bitwise_count(tuples.held)).sum())
    return int(count - np.bincount(graph.proteins.network).max())
