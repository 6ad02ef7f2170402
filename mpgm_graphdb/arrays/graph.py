"""Networks and their scores as arrays, with the proteins numbered in the method's order."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import permutations
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from mpgm_graphdb.core import uniprot_accession

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]


class Proteins:
    """The proteins of all networks, numbered in the order of their networks and then their ids."""

    def __init__(self, ids: dict[str, Sequence[str]]) -> None:
        self.networks = sorted(ids)
        self.ids = [protein for network in self.networks for protein in sorted(ids[network])]
        sizes = [len(ids[network]) for network in self.networks]
        self.network: Ints = np.repeat(np.arange(len(sizes)), sizes)

    def __len__(self) -> int:
        return len(self.ids)

    @cached_property
    def numbers(self) -> dict[str, dict[str, int]]:
        """The number of each protein, by its network and its id."""
        numbers: dict[str, dict[str, int]] = {network: {} for network in self.networks}
        for protein, (network, name) in enumerate(
            zip(self.network.tolist(), self.ids, strict=True)
        ):
            numbers[self.networks[network]][name] = protein
        return numbers

    @cached_property
    def labels(self) -> list[str]:
        """The label of each protein, as `NETWORK:id`."""
        places = zip(self.network.tolist(), self.ids, strict=True)
        return [f"{self.networks[network]}:{name}" for network, name in places]

    @cached_property
    def accession(self) -> Ints:
        """A number that proteins share if they have one UniProt accession, in whatever network."""
        first: dict[str | int, int] = {}
        numbers = (first.setdefault(uniprot_accession(n) or p, p) for p, n in enumerate(self.ids))
        return np.fromiter(numbers, np.int64, len(self))

    def are_the_same(self, left: Ints, right: Ints) -> Flags:
        """Tell for each couple whether it is one protein that two networks have."""
        return np.equal(self.accession[left], self.accession[right])


class Lists(NamedTuple):
    """A sorted list of proteins for each protein p: `items[start[p]:start[p + 1]]`."""

    start: Ints
    items: NDArray[np.int32]


def sorted_lists(size: int, codes: Ints) -> Lists:
    """Return the lists that the sorted codes `owner * size + item` stand for."""
    start = np.searchsorted(codes, np.arange(size + 1) * size)
    return Lists(start.astype(np.int64), (codes % size).astype(np.int32))


def distinct_edges(size: int, ends: Ints) -> tuple[Ints, Ints]:
    """Return the lower and the higher ends of these pairs, in order and with no self-loop."""
    ends = ends[ends[:, 0] != ends[:, 1]]
    codes = np.sort(np.minimum(*ends.T) * size + np.maximum(*ends.T))  # np.unique is far slower.
    return np.divmod(codes[np.diff(codes, prepend=-1) > 0], size)


def neighbour_lists(size: int, left: Ints, right: Ints) -> Lists:
    """Return each protein's partners, from interactions that are each given once."""
    codes = np.concatenate([left * size + right, right * size + left])
    codes.sort()
    return sorted_lists(size, codes)


def edges_of(neighbours: Lists) -> tuple[Ints, Ints]:
    """Return the lower and the higher protein of each interaction."""
    left = np.repeat(np.arange(len(neighbours.start) - 1), np.diff(neighbours.start))
    right = neighbours.items.astype(np.int64)
    return left[left < right], right[left < right]


class Scores:
    """The bit scores of distinct couples among `size` proteins, lower protein first."""

    def __init__(self, size: int, left: Ints, right: Ints, scores: Floats) -> None:
        codes = left * size + right
        order = np.argsort(codes, kind="stable")  # Which is quick where they are nearly in order.
        self._size = size
        self._codes = codes[order]
        self.values = scores[order]

    @classmethod
    def none(cls, size: int) -> Self:
        return cls(size, np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0))

    def with_values(self, values: Floats) -> "Scores":
        """Return the same couples with other values."""
        other = Scores.none(self._size)
        other._codes, other.values = self._codes, values
        return other

    def only(self, kept: Flags) -> "Scores":
        """Return the couples that are marked as `kept`."""
        if kept.all():
            return self
        other = Scores.none(self._size)
        other._codes, other.values = self._codes[kept], self.values[kept]
        return other

    def plus(self, other: "Scores") -> "Scores":
        """Return the couples of both with their values added, where a missing one counts as 0."""
        codes = np.sort(np.concatenate([self._codes, other._codes]))
        left, right = np.divmod(codes[np.diff(codes, prepend=-1) > 0], self._size)
        return Scores(self._size, left, right, self.of(left, right) + other.of(left, right))

    def overlaid(self, other: "Scores") -> "Scores":
        """Return the couples of both, where the values of `other` win."""
        return self.only(other.of(*self.couples) == 0).plus(other)

    def highest(self) -> "Scores":
        """Return each couple once, with the highest value that it was given."""
        is_first = np.diff(self._codes, prepend=-1) > 0
        if is_first.all():
            return self
        values = np.maximum.reduceat(self.values, np.flatnonzero(is_first))
        return self.only(is_first).with_values(values)

    def highest_with(self, *others: "Scores") -> "Scores":
        """Return the couples of all, each with its highest value."""
        if not others:
            return self
        columns = [(*part.couples, part.values) for part in (self, *others)]
        return Scores(self._size, *map(np.concatenate, zip(*columns, strict=True))).highest()

    def positive(self) -> "Scores":
        return self.only(self.values > 0)

    def at_least(self, value: float) -> "Scores":
        return self.only(self.values >= value)

    @property
    def couples(self) -> tuple[Ints, Ints]:
        """The lower and the higher proteins, in the order of `values`."""
        return np.divmod(self._codes, self._size)

    def both_ways(self) -> tuple[Lists, Floats]:
        """Return the proteins that each has a score with, and those scores."""
        left, right = self.couples
        codes = np.concatenate([self._codes, right * self._size + left])
        order = np.argsort(codes)
        return sorted_lists(self._size, codes[order]), np.tile(self.values, 2)[order]

    def strongest(self, network: Ints, count: int) -> "Scores":
        """Keep the couples that are among one protein's `count` best in the other's network."""
        kept, order = np.zeros(len(self.values), bool), 0.5 / (1 + self.values)
        for protein, other in permutations(self.couples):
            contest = protein * (network.max(initial=0) + 1) + network[other]
            place, sizes = contest + order, np.bincount(contest)
            last = sizes.cumsum() - sizes + sizes.clip(max=count) - 1
            kept |= place <= np.sort(place)[last][contest]
        return self.only(kept)

    def best(self, network: Ints) -> Floats:
        """Return each protein's highest score in each network."""
        (left, right), networks = self.couples, int(network.max()) + 1
        best = np.zeros(self._size * networks)
        np.maximum.at(best, left * networks + network[right], self.values)
        np.maximum.at(best, right * networks + network[left], self.values)
        return best.reshape(-1, networks)

    def relative(self, network: Ints) -> Floats:
        """Divide each score by the geometric mean of its proteins' best in each other's species."""
        (left, right), best = self.couples, np.sqrt(self.best(network))
        mean = best[left, network[right]] * best[right, network[left]]
        return self.values / np.where(mean > 0, mean, 1)

    @cached_property
    def partners(self) -> Lists:
        """The higher proteins of each protein's couples, in the order of `values`."""
        return sorted_lists(self._size, self._codes)

    @cached_property
    def ranks(self) -> Ints:
        """For each value, how many distinct scores from 0 upwards are lower."""
        return np.unique(np.append(self.values, 0), return_inverse=True)[1][:-1].astype(np.int64)

    def of(self, left: Ints, right: Ints) -> Floats:
        """Return the score of each couple, and 0 where it has none."""
        codes = left * self._size + right
        if not len(self._codes):
            return np.zeros(len(codes))
        places = np.searchsorted(self._codes, codes).clip(max=len(self._codes) - 1)
        return np.where(self._codes[places] == codes, self.values[places], 0.0)

    def best_first(self, min_score: float) -> tuple[Ints, Ints]:
        """Return the couples that reach `min_score`, highest first and equal ones in order."""
        reach = self.values >= min_score
        codes = self._codes[reach][np.argsort(-self.values[reach], kind="stable")]
        return codes // self._size, codes % self._size


class Rated(NamedTuple):
    """The probabilities of the couples, and how far the scores behind them can be trusted."""

    probabilities: Scores
    """The probability of each plausible couple."""
    noise: float
    """How far the networks must decide in place of the scores; see `trust.noise_of`."""


@dataclass(frozen=True)
class Graph:
    """The proteins of some species, with their interactions and the scores between them."""

    proteins: Proteins
    scores: Scores
    neighbours: Lists
    rated: Rated | None = None
    """The probabilities of the couples, once `orthology` has given them."""
    foreign: Ints = field(default_factory=lambda: np.zeros(0, np.int64))
    """The proteins that are of another species than their network."""
    transferred: tuple[str, ...] = ()
    """The networks whose interactions were partly copied from other species."""

    @property
    def rating(self) -> Rated:
        """The probabilities. A graph that has none leaves everything to its networks."""
        return self.rated or Rated(Scores.none(len(self.proteins)), noise=1.0)

    @property
    def correspondence(self) -> Scores:
        """The probabilities, and 1 for a protein with itself in another network of its species.

        That is no couple of counterparts, but it belongs in one tuple.
        """
        scores = self.native.scores
        itself = scores.only(self.proteins.are_the_same(*scores.couples))
        return self.rating.probabilities.plus(itself.with_values(np.ones(len(itself.values))))

    @cached_property
    def degree(self) -> Ints:
        return np.diff(self.neighbours.start)

    @cached_property
    def is_native(self) -> Flags:
        return ~np.isin(np.arange(len(self.proteins)), self.foreign)

    @cached_property
    def native(self) -> "Graph":
        """The graph without foreign proteins' scores and interactions. All numbers stay."""
        if not len(self.foreign):
            return self
        left, right = self.scores.couples
        scores = self.scores.only(self.is_native[left] & self.is_native[right])
        return replace(self, scores=scores, neighbours=self._among(self.is_native))

    @cached_property
    def independent(self) -> "Graph":
        """The graph of all that may speak for a couple: `native`, without copied interactions."""
        if not self.transferred:
            return self.native
        places = [self.proteins.networks.index(name) for name in self.transferred]
        is_measured = self.is_native & ~np.isin(self.proteins.network, places)
        return replace(self.native, neighbours=self._among(is_measured))

    def _among(self, chosen: Flags) -> Lists:
        left, right = edges_of(self.neighbours)
        kept = chosen[left] & chosen[right]
        return neighbour_lists(len(chosen), left[kept], right[kept])
