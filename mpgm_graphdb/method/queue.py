"""The marks of the open couples, and the order in which percolation takes them, for every engine.

Most marks first; then the higher bit score, the smaller sum of degrees, and couple order.

A couple is entered anew at each total that it reaches. Its old entries stay, since the newest comes
first and closes it. Most couples get one mark and close before their turn, so those wait outside
the heap until no couple has more. Closed couples are dropped whenever an array is full.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpgm_graphdb.arrays.graph import Graph, Ints
from mpgm_graphdb.arrays.jit import compiled, inlined
from mpgm_graphdb.core import AlignmentError
from mpgm_graphdb.method import heap
from mpgm_graphdb.method.tuples import Tuples

FIRST_CAPACITY = 1 << 16

# What `Queue.counts` counts. The last is the closed couples met at the top since the last sweep.
_MARKED, _IN_HEAP, _WAITING, _MET_CLOSED = range(4)
_FIBONACCI = np.uint64(0x9E3779B97F4A7C15)


class Ranking(NamedTuple):
    """What turns a couple into one integer, its code, and its standing into another, its rank."""

    id_bits: int
    degree: Ints
    score_start: Ints
    score_partner: NDArray[np.int32]
    score_rank: Ints
    per_score: int
    """The rank that a higher score is worth: more than any sum of degrees."""
    per_mark: int
    """The rank that a mark is worth: more than any score and sum of degrees."""


class Queue(NamedTuple):
    """The marks of the couples, and the heap that puts them in order."""

    ranking: Ranking
    min_marks: int
    slots: Ints
    """A hash table. A slot is 0, or has a couple's code in its high bits and its marks below."""
    heap: Ints
    """Rows of a rank and a code."""
    waiting: Ints
    """The codes of couples with one mark."""
    counts: Ints


def new_queue(graph: Graph, min_marks: int) -> Queue:
    id_bits, top_degree = len(graph.proteins).bit_length(), int(graph.degree.max())
    ranks = graph.scores.ranks
    per_score = 2 * top_degree + 1
    per_mark = per_score * (int(ranks.max(initial=0)) + 1)
    # A couple has at most as many marks as its proteins have partners.
    if top_degree >> max(63 - 2 * id_bits, 0) or (per_mark * (top_degree + 1)) >> 63:
        raise AlignmentError(
            f"{len(graph.proteins):,} proteins with up to {top_degree:,} partners are more than "
            "the engine can count. Align fewer networks, or load them with a confidence cut-off."
        )
    ranking = Ranking(id_bits, graph.degree, *graph.scores.partners, ranks, per_score, per_mark)
    slots, waiting = np.zeros(FIRST_CAPACITY, np.int64), np.empty(FIRST_CAPACITY, np.int64)
    entries = np.empty((FIRST_CAPACITY, 2), np.int64)
    return Queue(ranking, min_marks, slots, entries, waiting, np.zeros(4, np.int64))


@compiled
def add(queue: Queue, tuples: Tuples, left: Ints, right: Ints, marks: Ints) -> Queue:
    """Give marks to those of these couples that are open. Use the returned queue from then on."""
    queue = _with_room(queue, tuples, len(left))
    ranking, min_marks, slots, entries, waiting, counts = queue
    held, mark_bits = tuples.held, 63 - 2 * ranking.id_bits
    for i in range(len(left)):
        u, v = left[i], right[i]
        if held[u] & held[v]:
            continue
        code = u << ranking.id_bits | v
        slot = _find(slots, code, mark_bits)
        if not slots[slot]:
            slots[slot] = code << mark_bits
            counts[_MARKED] += 1
        slots[slot] += marks[i]
        total = slots[slot] - (code << mark_bits)
        if total < min_marks:
            continue
        if total == 1:
            waiting[counts[_WAITING]] = code
            counts[_WAITING] += 1
        else:
            heap.push(entries, counts[_IN_HEAP], _rank(ranking, u, v, total), code)
            counts[_IN_HEAP] += 1
    return queue


@compiled
def pop(queue: Queue, tuples: Tuples) -> tuple[int, int, int]:
    """Take the best open couple out, and return it with its marks. These are 0 if there is none."""
    ranking, _, _, entries, _, counts = queue
    while counts[_IN_HEAP] or counts[_WAITING]:
        if counts[_WAITING] and (not counts[_IN_HEAP] or _marks(ranking, entries[0, 0]) == 1):
            _release_waiting(queue, tuples)
            continue
        marks, (u, v) = _marks(ranking, entries[0, 0]), _couple(ranking.id_bits, entries[0, 1])
        heap.remove_top(entries, counts[_IN_HEAP])
        counts[_IN_HEAP] -= 1
        if not tuples.held[u] & tuples.held[v]:
            return u, v, marks
        counts[_MET_CLOSED] += 1
        if counts[_MET_CLOSED] > counts[_IN_HEAP] // 16:  # Then one pass is cheaper than popping.
            _sweep_heap(queue, tuples)
    return 0, 0, 0


@compiled
def peek(queue: Queue, tuples: Tuples, best: Ints) -> int:
    """Fill `best` with what `pop` would give if nothing changed, and count its rows."""
    count = 0
    while count < len(best):
        best[count, 0], best[count, 1], best[count, 2] = pop(queue, tuples)
        if not best[count, 2]:
            break
        count += 1
    for i in range(count):
        u, v = best[i, 0], best[i, 1]
        rank = _rank(queue.ranking, u, v, best[i, 2])
        heap.push(queue.heap, queue.counts[_IN_HEAP], rank, u << queue.ranking.id_bits | v)
        queue.counts[_IN_HEAP] += 1
    return count


@inlined
def marks_of(queue: Queue, u: int, v: int) -> int:
    """Return the marks of an open couple."""
    code, mark_bits = u << queue.ranking.id_bits | v, 63 - 2 * queue.ranking.id_bits
    return int(queue.slots[_find(queue.slots, code, mark_bits)] & ((1 << mark_bits) - 1))


@inlined
def _couple(id_bits: int, code: int) -> tuple[int, int]:
    return code >> id_bits, code & ((1 << id_bits) - 1)


@inlined
def _is_open(held: Ints, id_bits: int, code: int) -> bool:
    u, v = _couple(id_bits, code)
    return not held[u] & held[v]


@inlined
def _rank(ranking: Ranking, u: int, v: int, marks: int) -> int:
    low, high = ranking.score_start[u], ranking.score_start[u + 1]
    score = 0
    while low < high:
        middle = (low + high) >> 1
        if ranking.score_partner[middle] < v:
            low = middle + 1
        else:
            high = middle
            score = ranking.score_rank[middle] if ranking.score_partner[middle] == v else score
    degrees = ranking.degree[u] + ranking.degree[v]
    return int(degrees - (score + 1) * ranking.per_score - marks * ranking.per_mark)


@inlined
def _marks(ranking: Ranking, rank: int) -> int:
    return (-rank - 1) // ranking.per_mark


@inlined
def _home(size: int, code: int) -> int:
    """Return the slot at which the search for a couple starts, in a table of `size` slots."""
    scattered = np.uint64(code) * _FIBONACCI >> np.uint64(32)
    return int(np.int64(scattered * np.uint64(size) >> np.uint64(32)))


@inlined
def _find(slots: Ints, code: int, mark_bits: int) -> int:
    """Return the slot of a couple, or the empty one where it belongs."""
    slot = _home(len(slots), code)
    while slots[slot] and slots[slot] >> mark_bits != code:
        slot = slot + 1 if slot + 1 < len(slots) else 0
    return slot


@compiled
def _release_waiting(queue: Queue, tuples: Tuples) -> None:
    ranking, _, _, entries, waiting, counts = queue
    for code in waiting[: counts[_WAITING]]:
        u, v = _couple(ranking.id_bits, code)
        if not tuples.held[u] & tuples.held[v]:
            heap.push(entries, counts[_IN_HEAP], _rank(ranking, u, v, 1), code)
            counts[_IN_HEAP] += 1
    counts[_WAITING] = 0


@compiled
def _sweep_heap(queue: Queue, tuples: Tuples) -> None:
    entries, held, size = queue.heap, tuples.held, 0
    for i in range(queue.counts[_IN_HEAP]):
        if _is_open(held, queue.ranking.id_bits, entries[i, 1]):
            heap.push(entries, size, entries[i, 0], entries[i, 1])
            size += 1
    queue.counts[_IN_HEAP], queue.counts[_MET_CLOSED] = size, 0


@compiled
def _sweep_waiting(queue: Queue, tuples: Tuples) -> None:
    waiting, held, size = queue.waiting, tuples.held, 0
    for code in waiting[: queue.counts[_WAITING]]:
        if _is_open(held, queue.ranking.id_bits, code):
            waiting[size] = code
            size += 1
    queue.counts[_WAITING] = size


@compiled
def _roomy(array: Ints, used: int, more: int) -> Ints:
    """Return the array if `more` would leave a quarter of it free, or else a larger copy."""
    if 4 * (used + more) <= 3 * len(array):
        return array
    larger = np.empty(2 * (used + more), np.int64)
    for i in range(used):
        larger[i] = array[i]
    return larger


@compiled
def _swept_slots(queue: Queue, tuples: Tuples, more: int) -> Ints:
    """Return a hash table with only the open couples, and plenty of room for `more`."""
    old, held, id_bits = queue.slots, tuples.held, queue.ranking.id_bits
    mark_bits, size = 63 - 2 * id_bits, 0
    for slot in old:
        if slot and _is_open(held, id_bits, slot >> mark_bits):
            old[size] = slot
            size += 1
    slots = np.zeros(2 * (size + more), np.int64)
    for slot in old[:size]:
        slots[_find(slots, slot >> mark_bits, mark_bits)] = slot
    queue.counts[_MARKED] = size
    return slots


@compiled
def _with_room(queue: Queue, tuples: Tuples, more: int) -> Queue:
    """Return the queue with room for `more` couples. Its heap has room for all that wait."""
    ranking, min_marks, slots, entries, waiting, counts = queue
    if 4 * (counts[_MARKED] + more) > 3 * len(slots):
        slots = _swept_slots(queue, tuples, more)
    if counts[_WAITING] + more > len(waiting):
        _sweep_waiting(queue, tuples)
        waiting = _roomy(waiting, counts[_WAITING], more)
    if counts[_IN_HEAP] + counts[_WAITING] + more > len(entries):
        _sweep_heap(queue, tuples)
        flat = _roomy(entries.reshape(-1), 2 * counts[_IN_HEAP], 2 * (counts[_WAITING] + more))
        entries = flat.reshape(-1, 2)
    return Queue(ranking, min_marks, slots, entries, waiting, counts)
