"""The engine `memory`: count marks from arrays of neighbours, in compiled code."""

import numpy as np

from mpgm_graphdb.arrays.graph import Graph, Ints, Lists
from mpgm_graphdb.arrays.jit import compiled
from mpgm_graphdb.method.percolation import MOST_COUPLES_OF_A_JOIN, network_bits
from mpgm_graphdb.method.queue import Queue, add, pop
from mpgm_graphdb.method.tuples import Tuples, join

_MARKS_AT_ONCE = 4096


class MemoryEngine:
    """The engine that counts the marks in memory. Hubs above `max_degree` give none."""

    def __init__(self, graph: Graph, max_degree: int) -> None:
        scratch = np.ones((4, _MARKS_AT_ONCE + int(graph.degree.max())), np.int64)
        self._arrays = (graph.neighbours, network_bits(graph, max_degree), scratch)

    def give_marks(self, queue: Queue, tuples: Tuples, couples: Ints) -> Queue:
        return _give_marks(queue, tuples, couples, *self._arrays)

    def take_steps(self, queue: Queue, tuples: Tuples, steps: Ints) -> tuple[Queue, int]:
        return _take_steps(queue, tuples, steps, *self._arrays)


@compiled
def _take_steps(
    queue: Queue, tuples: Tuples, steps: Ints, neighbours: Lists, network_bit: Ints, scratch: Ints
) -> tuple[Queue, int]:
    couples = np.empty((MOST_COUPLES_OF_A_JOIN, 2), np.int64)
    for count in range(len(steps)):
        u, v, marks = pop(queue, tuples)
        if not marks:
            return queue, count
        steps[count, 0], steps[count, 1], steps[count, 2] = u, v, marks
        aligned = couples[: join(tuples, u, v, couples)]
        room = len(queue.slots)
        queue = _give_marks(queue, tuples, aligned, neighbours, network_bit, scratch)
        if len(queue.slots) != room:  # The old table is freed only once Python lets go of it.
            return queue, count + 1
    return queue, len(steps)


@compiled
def _give_marks(
    queue: Queue, tuples: Tuples, couples: Ints, neighbours: Lists, network_bit: Ints, scratch: Ints
) -> Queue:
    """Add the marks of these aligned couples to the queue. `network_bit` is from `network_bits`."""
    (start, items), held = neighbours, tuples.held
    left, right, ones, partners = scratch[0], scratch[1], scratch[2], scratch[3]
    count = 0
    for i in range(len(couples)):
        a, b = couples[i, 0], couples[i, 1]
        if not network_bit[a] or not network_bit[b]:
            continue
        # Most neighbours are closed to the whole other network: drop them before the product.
        candidates = 0
        for place in range(start[b], start[b + 1]):
            if not held[items[place]] & network_bit[a]:
                partners[candidates] = items[place]
                candidates += 1
        for place in range(start[a], start[a + 1]):
            u = items[place]
            if held[u] & network_bit[b]:
                continue
            for j in range(candidates):
                left[count + j], right[count + j] = u, partners[j]
            count += candidates
            if count >= _MARKS_AT_ONCE:
                queue = add(queue, tuples, left[:count], right[:count], ones)
                count = 0
    return add(queue, tuples, left[:count], right[:count], ones)
