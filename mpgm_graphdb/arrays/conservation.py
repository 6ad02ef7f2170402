"""How many interactions the proteins of a couple have in common."""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from mpgm_graphdb.arrays.graph import Floats, Graph, Ints, Scores, edges_of
from mpgm_graphdb.arrays.matrices import Matrix, adjacency, as_matrix

_ENTRIES_AT_ONCE = 1_000_000


def conserved_share(graph: Graph, alike: Scores, spare: int = 0) -> float:
    """Return the share of the interactions among reciprocal best hits that both species have."""
    network = graph.proteins.network
    low, high = alike.only(alike.relative(network) > 1 - 1e-9).couples
    match = np.full((len(network), len(graph.proteins.networks)), -1)
    match[low, network[high]], match[high, network[low]] = high, low
    left, right = edges_of(graph.neighbours)
    interactions = Scores(len(network), left, right, np.ones(len(left)))
    conserved, possible = 0.0, spare
    for there in match.T:
        ends = np.sort([there[left], there[right]], axis=0)
        ends = ends[:, ends[0] >= 0]
        conserved += interactions.of(*ends).sum()
        possible += ends.shape[1]
    return conserved / possible if possible else 0.0


def conserved(graph: Graph, likely: Matrix, ends: Ints) -> Floats:
    """Return for each couple the expected number of orthologous pairs among its partners."""
    return _over_partners(graph, likely, ends, lambda reached: reached)


def conserved_interactions(graph: Graph, counterparts: Scores, ends: Ints) -> Ints:
    """Count for each couple the partners of one protein with an ortholog among the other's.

    Where that differs between the two proteins, it is the smaller number.
    """
    likely = as_matrix(counterparts)
    sides = [
        _over_partners(graph, likely, from_one_end, np.sign) for from_one_end in (ends, ends[::-1])
    ]
    return np.asarray(np.minimum(*sides), np.int64)


def conserved_edges(graph: Graph, counterparts: Scores) -> Ints:
    """Return the lower and the higher ends of the interactions that counterparts have too."""
    partners, likely = adjacency(graph), as_matrix(counterparts)
    starts = range(0, len(graph.proteins), 2000)
    blocks = (
        (likely[s : s + 2000] @ partners @ likely).multiply(partners[s : s + 2000]) for s in starts
    )
    return np.array(sparse.triu(sparse.vstack(list(blocks))).tocsr().nonzero(), np.int64)


def _over_partners(
    graph: Graph, likely: Matrix, ends: Ints, counted: Callable[[Floats], Floats]
) -> Floats:
    """Return for each couple a sum over the partners of its second protein.

    Each is `counted` by its probabilities with the partners of the first protein, added up.
    """
    partners, size = adjacency(graph), len(graph.proteins)
    work = np.bincount(ends[0], graph.degree[ends[1]], size)
    work = work + (work > 0) * (partners @ np.diff(likely.indptr))
    order, totals = np.argsort(ends[0], kind="stable"), np.zeros(ends.shape[1])
    cuts = np.flatnonzero(np.diff((work.cumsum() // _ENTRIES_AT_ONCE)[ends[0, order]])) + 1
    for part in np.split(order, cuts):
        firsts, row = np.unique(ends[0, part], return_inverse=True)
        reached = (partners[firsts] @ likely).tocsc().tocsr().tocoo()  # The quickest way to sort.
        rows, columns = np.array(reached.coords, np.int64)
        table = Scores(size, rows, columns, counted(reached.data))
        asked = partners[ends[1, part]].tocoo()
        totals[part] = np.bincount(asked.row, table.of(row[asked.row], asked.col), len(part))
    return totals
