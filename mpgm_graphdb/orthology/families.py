"""Gene families: the genes that descend from one gene of the species' last common ancestor.

Orthologs alone do not give them. Where the earliest species to split off have lost a gene, or no
hit reaches theirs, nothing links the copies that the other species have made since. So groups are
joined by their probabilities, and then by whether they are as alike as orthologs of that age are.
"""

import heapq
from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy import sparse

from mpgm_graphdb.arrays.graph import Flags, Floats, Graph, Ints, Scores
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY

_LEAST_PROBABILITY = 0.2
"""On average, over all couples between two groups."""
_LEAST_LIKENESS = 0.5
"""Of what the orthologs of the most distant species would score, on average."""
_NEARLY_AS_DISTANT = 1.8
"""How many times the usual score of the most distant species a pair may have, to count as such."""


def families_of(graph: Graph) -> Ints:
    """Each protein's family, or 0. The largest has the number 1."""
    graph, network, rated = graph.native, graph.proteins.network, graph.correspondence
    group = _joined(np.arange(len(network)), network, rated, _LEAST_PROBABILITY, lambda *_: True)
    likely = rated.at_least(DEFAULT_MIN_PROBABILITY)
    orthologs = likely.with_values(graph.scores.of(*likely.couples)).positive()
    if len(orthologs.values) and not graph.rating.noise:  # Noisy scores tell no age.
        likeness, is_distant = _against_the_oldest(graph, orthologs)

        def may_join(*counts: Ints) -> bool:
            """Two groups that both reach back to the ancestor were two genes there."""
            return not all(is_distant[np.ix_(own > 0, own > 0)].any() for own in counts)

        group = _joined(group, network, likeness, _LEAST_LIKENESS, may_join)
    return _by_size(group)


def _against_the_oldest(graph: Graph, orthologs: Scores) -> tuple[Scores, Flags]:
    """Each score, over what its proteins would score across the deepest split of the species.

    And which pairs of species lie on its two sides.
    """
    network, ends = graph.proteins.network, np.stack(orthologs.couples)
    pairs = list(network[ends])
    usual = pd.Series(orthologs.values).groupby(pairs).transform("median").to_numpy()
    is_distant = np.zeros((network.max() + 1,) * 2, bool)
    is_distant[*pairs] = usual <= _NEARLY_AS_DISTANT * usual.min()

    oldest = pd.Series(np.tile(np.log(orthologs.values * usual.min() / usual), 2))
    oldest = oldest.groupby(ends.ravel()).mean().reindex(range(len(network)))
    left, right = (oldest.to_numpy()[end] for end in graph.scores.couples)
    expected = np.exp((np.fmax(left, right) + np.fmin(left, right)) / 2)
    likeness = graph.scores.with_values(np.nan_to_num(graph.scores.values / expected))
    return likeness.positive(), is_distant


def _joined(
    group: Ints, network: Ints, links: Scores, least: float, may_join: Callable[[Ints, Ints], bool]
) -> Ints:
    """Average linkage: join the two groups whose couples have the highest mean, down to `least`.

    A group goes by one of its proteins. `may_join` gets how many of each species two groups have.
    """
    counts = np.zeros((len(group), network.max() + 1), np.int64)
    np.add.at(counts, (group, network), 1)
    sizes, home = counts.sum(axis=1), np.arange(len(group))
    table = sparse.coo_array(
        (links.values, tuple(group[np.stack(links.couples)])), (len(group),) * 2
    )
    firsts, seconds, values = sparse.find(sparse.triu(table + table.T, 1))
    totals: list[dict[int, float]] = [{} for _ in group]
    for a, b, total in zip(firsts.tolist(), seconds.tolist(), values.tolist(), strict=True):
        totals[a][b] = totals[b][a] = total

    def offers(a: Ints, b: Ints, total: Floats) -> list[tuple[float, int, int, int]]:
        """With the groups' size, by which an offer shows as outdated once either has grown."""
        mean = total / (sizes[a] * sizes[b] - (counts[a] * counts[b]).sum(axis=-1))
        columns = np.broadcast_arrays(-mean, a, b, sizes[a] + sizes[b])
        return list(zip(*(column[mean >= least].tolist() for column in columns), strict=True))

    heapq.heapify(waiting := offers(firsts.astype(int), seconds.astype(int), values))
    while waiting:
        _, a, b, size = heapq.heappop(waiting)
        if b not in totals[a] or sizes[a] + sizes[b] != size or not may_join(counts[a], counts[b]):
            continue
        home[b], sizes[a], counts[a] = a, size, counts[a] + counts[b]
        del totals[a][b], totals[b][a]
        for other in list(totals[b]):
            del totals[other][b]
            totals[a][other] = totals[other][a] = totals[a].get(other, 0) + totals[b].pop(other)
        others, sums = np.fromiter(totals[a], np.int64), np.fromiter(totals[a].values(), float)
        for offer in offers(np.array(a), others, sums):
            heapq.heappush(waiting, offer)
    while (home != home[home]).any():
        home = home[home]
    return home[group]


def _by_size(group: Ints) -> Ints:
    _, first, place, sizes = np.unique(group, True, True, True)
    number = np.lexsort((first, -sizes)).argsort() + 1
    return np.where(sizes > 1, number, 0)[place]
