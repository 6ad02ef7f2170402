"""Average linkage on a sparse table of links."""

import heapq

import numpy as np
from scipy import sparse

from mpgm_graphdb.arrays.graph import Floats, Ints


def average_linkage(
    ends: Ints, totals: Floats, sizes: Ints, least: float, side: Ints | None = None
) -> Ints:
    """Return the item that leads each item's cluster.

    An item is a set of `sizes` genes, and `totals` are sums over the pairs of genes of the items
    `ends`. The two clusters with the highest mean are joined, for as long as that reaches `least`.
    If items have a `side`, only the pairs of genes from different sides count towards a mean.
    """
    count = len(sizes)
    sizes, leader = sizes.copy(), np.arange(count)
    by_side = np.zeros((count, 0 if side is None else side.max(initial=0) + 1), np.int64)
    if side is not None:
        by_side[leader, side] = sizes
    table = sparse.coo_array((totals, tuple(ends)), (count, count))
    firsts, seconds, sums = sparse.find(sparse.triu(table + table.T, 1))
    links: list[dict[int, float]] = [{} for _ in range(count)]
    for a, b, total in zip(firsts.tolist(), seconds.tolist(), sums.tolist(), strict=True):
        links[a][b] = links[b][a] = total

    def offers(a: Ints, b: Ints, total: Floats) -> list[tuple[float, int, int, int]]:
        """Return the joins that reach `least`, as entries for the heap.

        An offer has the clusters' joint size, and so is outdated once either has grown.
        """
        mean = total / (sizes[a] * sizes[b] - (by_side[a] * by_side[b]).sum(axis=-1))
        columns = np.broadcast_arrays(-mean, a, b, sizes[a] + sizes[b])
        return list(zip(*(column[mean >= least].tolist() for column in columns), strict=True))

    heapq.heapify(waiting := offers(firsts.astype(int), seconds.astype(int), sums))
    while waiting:
        _, a, b, size = heapq.heappop(waiting)
        if b not in links[a] or sizes[a] + sizes[b] != size:
            continue
        leader[b], sizes[a], by_side[a] = a, size, by_side[a] + by_side[b]
        del links[a][b], links[b][a]
        for other in list(links[b]):
            del links[other][b]
            links[a][other] = links[other][a] = links[a].get(other, 0) + links[b].pop(other)
        if links[a]:
            others, sums = np.fromiter(links[a], np.int64), np.fromiter(links[a].values(), float)
            for offer in offers(np.array(a), others, sums):
                heapq.heappush(waiting, offer)
    while (leader != leader[leader]).any():
        leader = leader[leader]
    return leader
