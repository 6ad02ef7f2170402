"""An alignment while it grows: who is with whom, and which couples are still open."""

from typing import NamedTuple

import numpy as np

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.arrays.jit import compiled
from mpgm_graphdb.method.seeds import FREE


class Tuples(NamedTuple):
    """Every protein's tuple, where a free protein counts as a tuple of one."""

    held: Ints
    """The networks of its tuple, as bits. A couple is open if its two have no bit in common."""
    ring: Ints
    """The next member of its tuple. The last leads back to the first."""


def from_seeds(network: Ints, seeds: Ints) -> tuple[Tuples, Ints]:
    """Return the tuples that `seeds` gives, and a row for each couple that they align."""
    order = np.argsort(seeds, kind="stable")
    together = (seeds[order[1:]] == seeds[order[:-1]]) & (seeds[order[1:]] != FREE)
    tuples = Tuples(1 << network, np.arange(len(network)))
    sizes = np.unique(seeds[seeds != FREE], return_counts=True)[1]
    couples = np.empty((int((sizes * (sizes - 1) // 2).sum()), 2), np.int64)
    _join_all(tuples, order[:-1][together], order[1:][together], couples)
    return tuples, couples


def join_all(tuples: Tuples, left: Ints, right: Ints) -> None:
    """Take steps that were chosen elsewhere."""
    most_mates = int(tuples.held.max()).bit_length() - 1
    _join_all(tuples, left, right, np.empty((len(tuples.held) * most_mates // 2, 2), np.int64))


def lowest_members(tuples: Tuples) -> Ints:
    """Return for each protein the lowest member of its tuple."""
    lowest, member = np.arange(len(tuples.ring)), tuples.ring
    for _ in range(int(np.bitwise_count(tuples.held).max()) - 1):
        lowest, member = np.minimum(lowest, member), tuples.ring[member]
    return lowest


def numbered(tuples: Tuples) -> Ints:
    """Return each protein's tuple, from 1 in the order of their lowest members, or 0 for none."""
    return in_order(lowest_members(tuples))


def in_order(labels: Ints) -> Ints:
    """Number the proteins that share a label as `numbered` does."""
    _, lowest, group, sizes = np.unique(
        labels, return_index=True, return_inverse=True, return_counts=True
    )
    starts = np.zeros(len(labels), bool)
    starts[lowest[sizes > 1]] = True
    return np.where(sizes[group] > 1, starts.cumsum()[lowest[group]], 0)


@compiled
def couples_between(tuples: Tuples, u: int, v: int, couples: Ints) -> int:
    """Write the couples that joining u's and v's tuples would align, and return how many."""
    count, a, b = 0, u, v
    while True:
        couples[count, 0], couples[count, 1] = min(a, b), max(a, b)
        count += 1
        b = tuples.ring[b]
        if b == v:
            a = tuples.ring[a]
            if a == u:
                return count


@compiled
def join(tuples: Tuples, u: int, v: int, couples: Ints) -> int:
    """Join u's and v's tuples. Write the couples that this aligns, and return how many."""
    count = couples_between(tuples, u, v, couples)
    held = tuples.held[u] | tuples.held[v]
    for i in range(count):
        tuples.held[couples[i, 0]] = tuples.held[couples[i, 1]] = held
    tuples.ring[u], tuples.ring[v] = tuples.ring[v], tuples.ring[u]
    return count


@compiled
def _join_all(tuples: Tuples, left: Ints, right: Ints, couples: Ints) -> None:
    count = 0
    for i in range(len(left)):
        count += join(tuples, left[i], right[i], couples[count:])
