"""A couple among its rivals: the other couples of the same protein with the same network."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from mpgm_graphdb.arrays.graph import Floats, Ints


@dataclass(frozen=True)
class Rivals:
    """Couples as seen from both ends: row 0 of an array is from the lower protein, row 1 from the
    higher. A protein and the other one's network make a contest, which `contest` numbers."""

    ends: Ints
    network: Ints
    """The network of every protein."""

    @cached_property
    def networks(self) -> int:
        return int(self.network.max()) + 1

    @cached_property
    def contest(self) -> Ints:
        return self.ends * self.networks + self.network[self.ends[::-1]]

    def only(self, chosen: NDArray[np.bool_]) -> "Rivals":
        return Rivals(self.ends[:, chosen], self.network)

    def total(self, values: Floats) -> Floats:
        """For each contest. `values` has an entry for each couple, or for each of its two ends."""
        weights = np.broadcast_to(values, self.ends.shape).ravel()
        size = len(self.network) * self.networks
        return np.bincount(self.contest.ravel(), weights, size).astype(float)

    def best(self, values: Floats) -> Floats:
        """For each contest, and 0 for an empty one."""
        best = np.zeros(len(self.network) * self.networks)
        np.maximum.at(best, self.contest.ravel(), np.broadcast_to(values, self.ends.shape).ravel())
        return best

    def best_other(self, values: Floats) -> Floats:
        """For each end of each couple, the highest value among its rivals."""
        best = self.best(values)[self.contest]
        is_best = values == best
        is_alone = is_best & (self.total(is_best)[self.contest] == 1)
        return np.where(is_alone, self.best(np.where(is_best, 0, values))[self.contest], best)

    def better(self, values: Floats) -> Ints:
        """For each end of each couple, how many rivals have a higher value."""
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
        """For each couple, the mean of `values` over the couples `among` of its two networks."""
        pair = self.network[self.ends[0]] * self.networks + self.network[self.ends[1]]
        count = np.bincount(pair, among).clip(min=1)
        return np.asarray((np.bincount(pair, values * among) / count)[pair])
