"""Remote counterparts: couples whose likeness is too faint for a search to tell it from chance.

Among the proteins that have no likely counterpart in each other's species, few candidates have
the same place in their networks. Among those few, a faint likeness is enough.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import combinations

import numpy as np

from mpgm_graphdb.arrays.fitted import Evidence
from mpgm_graphdb.arrays.graph import Flags, Floats, Ints, Scores
from mpgm_graphdb.arrays.matrices import Matrix, adjacency, as_matrix, balanced, heaviest, unit_rows
from mpgm_graphdb.arrays.products import row_products, ties
from mpgm_graphdb.orthology.homologs import Homologs
from mpgm_graphdb.orthology.rivals import Rivals
from mpgm_graphdb.orthology.search.limits import MIN_BITS

_MATCHED_FROM, _MIN_WITNESS_PROBABILITY = 0.5, 0.1
_ROWS_AT_ONCE = 1000
_CANDIDATES = 32
"""The networks propose so many candidates for each protein of the species that has fewer left."""
_LEAST_PROMISE = 3.0
_MAX_LENGTH_RATIO = 2.2
"""A candidate may be at most so many times as long as the other protein."""


class Unmatched:
    """The proteins that lack a counterpart, and what is known of them without an alignment."""

    def __init__(self, homologs: Homologs, probabilities: Scores) -> None:
        self.graph = graph = homologs.graph
        self.probabilities, self._homologs, self._length = probabilities, homologs, homologs.lengths
        self._best = probabilities.best(graph.proteins.network)
        self._partners = unit_rows(ties(adjacency(graph)))
        closest = heaviest(self._partners, 20)
        wide = self._partners + 0.5 * unit_rows(closest @ closest)
        self._surroundings = unit_rows(heaviest(wide, 60))

    @cached_property
    def groups(self) -> list[tuple[Ints, Ints]]:
        """For each pair of distant species, the unmatched proteins of both, the fewer first.

        Within each, those come first whose partners have counterparts in the other species.
        """
        network, is_matched = self.graph.proteins.network, self._best >= _MATCHED_FROM
        hope = self._partners.power(2) @ is_matched + is_matched.mean(axis=1)[:, None] / 2
        is_left = ~is_matched & (self._length > 0)[:, None]

        def left(place: int, other: int) -> Ints:
            proteins = np.flatnonzero((network == place) & is_left[:, other])
            return proteins[np.argsort(-hope[proteins, other], kind="stable")]

        is_close = self._homologs.are_close
        pairs = (pair for pair in combinations(range(is_left.shape[1]), 2) if not is_close[pair])
        sides = (sorted((left(a, b), left(b, a)), key=len) for a, b in pairs)
        return [(few, many) for few, many in sides if len(few)]

    def proposals(self, likely: Scores) -> Iterator[Ints]:
        """Yield in parts the pairs that the networks and third species propose."""
        paths, around = as_matrix(likely.at_least(_MIN_WITNESS_PROBABILITY)), self._surroundings
        carried, log = around @ _mapping(likely), np.log(self._length.clip(min=1))
        for few, many in self.groups:
            there, paths_there = around[many].T.tocsr(), paths[many].T.tocsr()
            for part in np.array_split(few, len(few) // _ROWS_AT_ONCE + 1):
                by_third_species = (paths[part] @ paths_there).minimum(1)
                said = (12 * (carried[part] @ there).sqrt() + 2 * by_third_species).tocoo()
                kept = said.data >= _LEAST_PROMISE / 2
                u, v = part[said.row[kept]], many[said.col[kept]]
                promise = said.data[kept] + 4 * (self._make_up(u, v) - np.abs(log[u] - log[v]))
                kept = promise >= _LEAST_PROMISE
                yield best_of_each(u[kept], v[kept], promise[kept], _CANDIDATES)

    def are_of_a_size(self, left: Ints, right: Ints) -> Flags:
        """Tell for each pair whether its two sequences are of comparable length."""
        lengths = self._length[np.stack([left, right])]
        return np.asarray(lengths.max(axis=0) <= _MAX_LENGTH_RATIO * lengths.min(axis=0))

    def beyond_chance(self, aligned: Scores) -> Floats:
        """Return each bit score less log₂ of the two lengths' product, which chance would give."""
        lengths = self._length[np.stack(aligned.couples)]
        return np.asarray(aligned.values - np.log2(lengths).sum(axis=0))

    def evidence(self, aligned: Scores, controls: Scores, likely: Scores) -> Evidence:
        """Return the evidence for the candidates whose bit scores are in `aligned`.

        `controls` has what the better ones score with one sequence reversed, and `likely` has all
        couples that have been found so far.
        """
        graph, ends = self.graph, np.stack(aligned.couples)
        rivals, length = Rivals(ends, graph.proteins.network), np.log(self._length[ends])
        excess = self.beyond_chance(aligned)
        control = self.beyond_chance(aligned.with_values(controls.of(*ends)))
        bias = self._homologs.composition_bias[ends]
        score, mapping = np.arcsinh(excess / 5), _mapping(likely)
        others = rivals.total(score)[rivals.contest] - score
        lead = np.arcsinh((excess - rivals.best_other(excess.clip(min=0))) / 5)
        near, wide = (_cosine(rows, mapping, ends) for rows in (self._partners, self._surroundings))
        hit, so_far = graph.scores.of(*ends), self.probabilities.of(*ends)
        best_hit = graph.scores.best(graph.proteins.network).ravel()[rivals.contest]
        third = as_matrix(likely.at_least(_MIN_WITNESS_PROBABILITY))
        return Evidence(
            ends,
            {
                "score beyond chance": score,
                "strong score": np.arcsinh((excess - 15) / 5),
                "score in reverse": np.arcsinh((control + 2).clip(min=0) / 5),
                "smaller bias of the composition": bias.min(axis=0),
                "larger bias of the composition": bias.max(axis=0),
                "mean of the rivals": (
                    others / (rivals.total(np.ones(len(score)))[rivals.contest] + 1)
                ).sum(axis=0),
                "smaller lead": lead.min(axis=0),
                "larger lead": lead.max(axis=0),
                "length": length.mean(axis=0),
                "difference in length": np.abs(length[0] - length[1]),
                "make-up": self._make_up(*ends),
                "has a score": hit > 0,
                "probability so far": np.log(so_far + 0.01),
                "likeliest rival": (self._best.ravel()[rivals.contest] - so_far).sum(axis=0),
                "better hits": np.log(best_hit.clip(min=MIN_BITS) / MIN_BITS).sum(axis=0),
                "paths": row_products(third, third, ends).clip(max=1),
                "same partners": near,
                "same surroundings": wide,
                "surroundings of the best rivals": rivals.best_other(wide).sum(axis=0),
                "have partners": graph.degree[ends].min(axis=0) > 0,
                "partners": np.log1p(graph.degree[ends].min(axis=0)),
            },
        )

    def _make_up(self, left: Ints, right: Ints) -> Floats:
        """Return the cosine of two proteins' compositions, each beside that of its species."""
        rows = np.array_split(np.arange(len(left)), len(left) // 200_000 + 1)
        composition = self._composition
        return np.concatenate(
            [np.einsum("ij,ij->i", composition[left[r]], composition[right[r]]) for r in rows]
        )

    @cached_property
    def _composition(self) -> Floats:
        network, used = self.graph.proteins.network, np.flatnonzero(self._length)
        shares = np.sqrt(self._homologs.composition[used])
        for place in np.unique(network[used]):
            shares[network[used] == place] -= shares[network[used] == place].mean(axis=0)
        shares /= shares.std(axis=0) + 1e-9
        table = np.zeros((len(network), shares.shape[1]))
        table[used] = shares / (np.linalg.norm(shares, axis=1, keepdims=True) + 1e-9)
        return table


def best_of_each(left: Ints, right: Ints, worth: Floats, most: int) -> Ints:
    """Return the `most` worthy pairs of each protein of `left`, as lower over higher proteins."""
    order = np.lexsort((right, -worth, left))
    kept = order[np.arange(len(order)) - np.searchsorted(left[order], left[order]) < most]
    return np.sort([left[kept], right[kept]], axis=0)


def _mapping(likely: Scores) -> Matrix:
    return balanced(as_matrix(likely.at_least(_MIN_WITNESS_PROBABILITY)))


def _cosine(rows: Matrix, mapping: Matrix, ends: Ints) -> Floats:
    """Return the root of the cosine of two proteins' rows, after mapping one onto the other."""
    return np.sqrt(row_products(rows @ mapping, rows, ends))
