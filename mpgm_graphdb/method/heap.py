"""A binary heap of pairs of integers, smallest first, in the first `size` rows of an array."""

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.arrays.jit import inlined


@inlined
def push(heap: Ints, size: int, first: int, second: int) -> None:
    """Add a pair to a heap that has `size` pairs so far."""
    place = size
    while place:
        parent = (place - 1) >> 1
        if (heap[parent, 0], heap[parent, 1]) <= (first, second):
            break
        heap[place, 0], heap[place, 1] = heap[parent, 0], heap[parent, 1]
        place = parent
    heap[place, 0], heap[place, 1] = first, second


@inlined
def remove_top(heap: Ints, size: int) -> None:
    """Remove the smallest pair from a heap that has `size` pairs."""
    size -= 1
    first, second = heap[size, 0], heap[size, 1]
    place = 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        if (heap[child + 1, 0], heap[child + 1, 1]) < (heap[child, 0], heap[child, 1]):
            child += 1  # Row `size` is the sinking pair itself, which ends the loop below.
        if (first, second) <= (heap[child, 0], heap[child, 1]):
            break
        heap[place, 0], heap[place, 1] = heap[child, 0], heap[child, 1]
        place = child
    heap[place, 0], heap[place, 1] = first, second
