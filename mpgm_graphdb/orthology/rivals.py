"""A couple among its rivals: the other couples of the same protein with the same network."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mpgm_graphdb.arrays.graph import Floats, Ints


@dataclass(frozen=True)
class Rivals:
    """Couples as seen from both of their ends.

    A protein and the other protein's species make a contest, in which its hits there are rivals.
    Row 0 of an array is seen from the lower protein, and row 1 from the higher one.
    """

    ends: Ints
    network: Ints
    """The network of every protein."""

    @cached_property
    def networks(self) -> int:
        return int(self.network.max()) + 1

    @cached_property
    def contest(self) -> Ints:
        """The number of the contest that each end of each couple is in."""
        return self.ends * self.networks + self.network[self.ends[::-1]]

    def only(self, chosen: NDArray[np.bool_]) -> "Rivals":
        return Rivals(self.ends[:, chosen], self.network)

    def total(self, values: Floats) -> Floats:
        """Return each contest's sum of `values`, which are of the couples or of their two ends."""
        weights = np.broadcast_to(values, self.ends.shape).ravel()
        size = len(self.network) * self.networks
        return np.bincount(self.contest.ravel(), weights, size).astype(float)

    def best(self, values: Floats) -> Floats:
        """Return each contest's highest value, or 0 for an empty contest."""
        best = np.zeros(len(self.network) * self.networks)
        np.maximum.at(best, self.contest.ravel(), np.broadcast_to(values, self.ends.shape).ravel())
        return best

    def best_other(self, values: Floats) -> Floats:
        """Return for each end of each couple, the highest value among its rivals."""
        best = self.best(values)[self.contest]
        is_best = values == best
        is_alone = is_best & (self.total(is_best)[self.contest] == 1)
        return np.where(is_alone, self.best(np.where(is_best, 0, values))[self.contest], best)

    def better(self, values: Floats) -> Ints:
        """Return for each end of each couple, how many rivals have a higher value."""
        levels, ranks = np.unique(-values, return_inverse=True)
        codes = (self.contest * len(levels) + ranks).ravel()
        order = np.argsort(codes)
        ordered, counts = codes[order], np.empty_like(codes)
        first_of_contest = np.searchsorted(ordered, ordered - ordered % len(levels))
        counts[order] = np.searchsorted(ordered, ordered) - first_of_contest
        return counts.reshape(self.ends.shape)

    def two_best(self, values: Floats) -> Ints:
        """Return a row of each contest's best protein over one of its second best, or of -1."""
        contest, protein = self.contest.ravel(), self.ends[::-1].ravel()
        order = np.lexsort((-np.tile(values, 2), contest))
        contest, protein = contest[order], protein[order]
        rank = np.arange(len(contest)) - np.searchsorted(contest, contest)
        best = np.full((2, len(self.network) * self.networks), -1)
        best[rank[rank < 2], contest[rank < 2]] = protein[rank < 2]
        return best

    def of_pair(self, values: Floats, among: NDArray[np.bool_]) -> Floats:
        """Return each couple's mean of `values` over the couples `among` of its two species."""
        pair = self.network[self.ends[0]] * self.networks + self.network[self.ends[1]]
        count = np.bincount(pair, among).clip(min=1)
        return np.asarray((np.bincount(pair, values * among) / count)[pair])
