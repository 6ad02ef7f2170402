"""What speaks for an interaction that a network lacks: its own paths, other species, paralogs."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from mpgm_graphdb.arrays.fitted import Evidence
from mpgm_graphdb.arrays.graph import Flags, Floats, Graph, Ints, Scores, edges_of, neighbour_lists
from mpgm_graphdb.arrays.matrices import (
    Matrix,
    adjacency,
    as_matrix,
    balanced,
    heaviest,
    scaled,
    unit_rows,
    without_diagonal,
)
from mpgm_graphdb.arrays.products import dense_product, entries_at, ties

_MIN_WITNESS_PROBABILITY = 0.2
"""A protein that is less likely a counterpart is no witness."""
_ROWS_AT_ONCE = 256
_BY_PATHS = 40
"""A protein has so many candidates by its paths alone, and one more for each partner."""
_MOST_CANDIDATES = 600
_MOST_RELATIVES = 10


@dataclass(frozen=True)
class Witnesses:
    """All that one species can learn from the others. `alike` has the counterparts' chances."""

    graph: Graph
    alike: Matrix

    @cached_property
    def measured(self) -> Matrix:
        """The interactions that were measured in their own species."""
        return adjacency(self.graph.independent)

    @cached_property
    def tight(self) -> Matrix:
        """Those interactions, weighed by how many partners their ends share."""
        return ties(self.measured)

    @cached_property
    def counterparts(self) -> Matrix:
        """The likely counterparts of each protein. One in two networks is no witness for itself."""
        couples, accession = self.alike.tocoo(), self.graph.proteins.accession
        couples.data = (
            couples.data
            * (couples.data >= _MIN_WITNESS_PROBABILITY)
            * (accession[couples.row] != accession[couples.col])
        )
        return heaviest(couples.tocsr(), 4 * _MOST_RELATIVES)

    @cached_property
    def hits(self) -> Matrix:
        """The best hits of each protein, by their squared relative scores."""
        scores, network = self.graph.native.scores.positive(), self.graph.proteins.network
        scores = scores.only(np.not_equal(*self.graph.proteins.accession[np.stack(scores.couples)]))
        return heaviest(
            as_matrix(scores.with_values(scores.relative(network) ** 2)), _MOST_RELATIVES
        )

    def members(self, place: int) -> slice:
        start, stop = np.searchsorted(self.graph.proteins.network, [place, place + 1])
        return slice(start, stop)

    def carried(
        self, place: int, through: "Matrix | None" = None, links: "Matrix | None" = None
    ) -> Matrix:
        """Carry the other species' `links` over to a species' proteins. Each gives at most 1."""
        through = (self.counterparts if through is None else through)[self.members(place)]
        links = self.measured if links is None else links
        total = sparse.csr_array((through.shape[0],) * 2)
        for other in map(self.members, range(len(self.graph.proteins.networks))):
            total += (through[:, other] @ links[other, other] @ through[:, other].T).minimum(1)
        return without_diagonal(total)


class Species:
    """The candidate pairs of one species. Inside, its proteins are numbered from 0."""

    def __init__(self, witnesses: Witnesses, place: int) -> None:
        members = witnesses.members(place)
        self._start, hits = members.start, witnesses.hits
        self._known = known = adjacency(witnesses.graph.native)[members, members]
        carried = witnesses.carried(place)
        likeliest = heaviest(carried, 50)
        union = known.maximum(likeliest.maximum(likeliest.T).minimum(1) / 2)
        self._degree: Floats = known.sum(axis=1).astype(float)
        self._reach: Floats = union.sum(axis=1)
        self._known_paths, self._wider_paths = _Paths(known), _Paths(union)
        paralogs = heaviest(
            without_diagonal(hits[members] @ hits[:, members]), _MOST_RELATIVES
        ).minimum(1)
        one_to_one = balanced(witnesses.counterparts)
        self._tables = {
            "carried over": carried,
            "carried over, by copies": witnesses.carried(place, one_to_one),
            "carried over from a complex": witnesses.carried(place, links=witnesses.tight),
            "carried over by hits": witnesses.carried(place, hits),
            "paralogs": paralogs + paralogs.T,
            "partners of both's paralogs": paralogs @ known @ paralogs.T,
        }
        likes = _likes(known)
        sided = {
            "partners of paralogs": paralogs @ known,
            "partners of its likes": likes @ known,
            "partners of its likes, with other species": _likes(union) @ union,
        }
        self._suggested = carried + sided["partners of paralogs"]
        self._sided = {name: (table, table.T.tocsr()) for name, table in sided.items()}
        self.relatives = _placed(
            paralogs.maximum(likes), members.start, len(witnesses.graph.proteins)
        )
        """For each protein: its paralogs, and those whose partners are most like its own."""

    def blocks(self, proteins: Ints) -> list[Ints]:
        """Split the proteins that have any link into blocks of similar degree, for `evidence`."""
        rows = proteins[self._reach[proteins - self._start] > 0] - self._start
        rows = rows[np.argsort(self._degree[rows], kind="stable")]
        return [rows[start : start + _ROWS_AT_ONCE] for start in range(0, len(rows), _ROWS_AT_ONCE)]

    def evidence(self, block: Ints) -> Evidence:
        """Return the features of a block's candidates. Two blocks may have the same pair."""
        degree = self._degree
        two, three = self._known_paths.starting_at(block)
        wider_two, wider_three = self._wider_paths.starting_at(block)
        most = min(_BY_PATHS + int(degree[block].max()), _MOST_CANDIDATES, len(degree))
        row, other = self._candidates(block, wider_two + wider_three, most)
        ends = np.stack([block[row], other])
        shared = dense_product(self._known[block], self._known)[row, other]
        columns = {
            "partners": np.log1p(degree[ends]),
            "partners, with other species": np.log1p(self._reach[ends]),
            "density of the network": np.full(len(other), np.log1p(degree.mean())),
            "shared partners": np.log1p(shared),
            "overlap": np.sqrt(shared / np.sqrt((degree[ends] + 1).prod(axis=0))),
            "paths of two": _log(two[row, other]),
            "paths of three": _log(three[row, other]),
            "paths of two, with other species": _log(wider_two[row, other]),
            "paths of three, with other species": _log(wider_three[row, other]),
        }
        for name, table in self._tables.items():
            columns[name] = _log(entries_at(table[block], row, other))
        for name, sides in self._sided.items():
            columns[name] = _log(np.stack([entries_at(side[block], row, other) for side in sides]))
        return Evidence(ends + self._start, columns)

    def _candidates(self, block: Ints, worth: NDArray[Any], most: int) -> tuple[Ints, Ints]:
        """Return the candidates as places in `block` and other proteins.

        This overwrites `worth`.
        """
        said = self._suggested[block]
        old = *self._known[block].nonzero(), np.arange(len(block)), block
        worth[old[:2]] = worth[old[2:]] = 0
        is_chosen = worth >= np.partition(worth, -most, axis=1)[:, [-most]].clip(min=1e-9)
        is_chosen[(heaviest(said, _MOST_CANDIDATES) > 0.1).nonzero()] = True
        is_chosen[old[:2]] = is_chosen[old[2:]] = False
        row, column = np.nonzero(is_chosen)
        return row, column


def hiding(graph: Graph, share: float, random_seed: int) -> tuple[Graph, Scores]:
    """Hide a share of the interactions, and return the rest of the graph and the hidden ones.

    A pair of accessions is hidden in every network that has it.
    """
    (left, right), size = edges_of(graph.native.neighbours), len(graph.proteins)
    low, high = np.sort(graph.proteins.accession[np.stack([left, right])], axis=0)
    is_hidden = hide(low * size + high, share, random_seed)
    rest = replace(graph, neighbours=neighbour_lists(size, left[~is_hidden], right[~is_hidden]))
    return rest, Scores(size, left[is_hidden], right[is_hidden], np.ones(is_hidden.sum()))


def hide(items: Ints, share: float, random_seed: int) -> Flags:
    """Choose a share of the distinct values, and at least one."""
    distinct, position = np.unique(items, return_inverse=True)
    order = np.random.default_rng(random_seed).permutation(len(distinct))
    return (order < max(1, round(share * len(distinct))))[position]


class _Paths:
    """The short paths of a network. One counts the less, the more partners its inner proteins have.

    The paths of three steps are the L3 score of Kovács and others (2019).
    """

    def __init__(self, links: Matrix) -> None:
        self._links = links
        self._step = scaled(links, columns=1 / np.sqrt(links.sum(axis=1).clip(min=1)))
        self._step = self._step.astype(np.float32)
        self._step_back = self._step.T.tocsr()

    def starting_at(self, block: Ints) -> tuple[NDArray[Any], NDArray[Any]]:
        """Return the paths of two steps and those of three, from these proteins to all."""
        first = self._step[block]
        two, inner = dense_product(first, self._step_back), dense_product(first, self._links)
        return two, np.ascontiguousarray((self._step @ inner.T).T)


def _placed(table: Matrix, start: int, size: int) -> Matrix:
    entries = table.tocoo()
    return sparse.csr_array(
        (entries.data, (entries.row + start, entries.col + start)), shape=(size, size)
    )


def _likes(links: Matrix) -> Matrix:
    """Return for each protein those whose partners are most like its own."""
    rows = unit_rows(scaled(links, columns=1 / np.sqrt(np.sqrt(links.sum(axis=1) + 1))))
    starts, across = range(0, rows.shape[0], 4 * _ROWS_AT_ONCE), rows.T.tocsr()
    blocks = (rows[start : start + 4 * _ROWS_AT_ONCE] @ across for start in starts)
    return without_diagonal(sparse.vstack([heaviest(block, 21) for block in blocks], "csr")).power(
        2
    )


def _log(values: NDArray[Any]) -> Floats:
    return np.asarray(np.log1p(20 * values))
