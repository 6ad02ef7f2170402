"""How far apart the species are, and so what a family's genes should score in each.

A bit score falls exponentially with the distance of two species, at a rate that is the family's own
(Weisman, Murray and Eddy, 2020).
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mpgm_graphdb.arrays.graph import Floats, Ints, Scores
from mpgm_graphdb.orthology.homologs import NO_HIT_BITS, Homologs, rows_by_species

_USUAL_SELF_SCORE = 1100
"""The score of an average protein with itself, for species that have no sequences."""
_SPARE_DISTANCE = 0.2
"""A family counts as changing at the usual rate over this distance, beside what its genes show."""


@dataclass(frozen=True)
class Clock:
    """The distances of the species, as the orthologs' scores show them."""

    homologs: Homologs
    orthologs: Scores
    """The likely couples."""

    @cached_property
    def distances(self) -> Floats:
        """The usual divergence of each two species, or the highest one if they share no gene."""
        best_hits = self.homologs.reciprocal_best_hits
        network = self.homologs.graph.proteins.network
        distances = self.homologs.distances.copy()
        for pair, rows in rows_by_species(network[np.stack(best_hits.couples)]).items():
            if np.isnan(distances[pair]):
                share = np.median(best_hits.values[rows]) / _USUAL_SELF_SCORE
                distances[pair] = distances[pair[::-1]] = -np.log(min(share, 0.95))
        np.fill_diagonal(distances, 0)
        return np.nan_to_num(distances, nan=np.nanmax(distances))

    def between(self, first: Iterable[str], second: Iterable[str]) -> Floats:
        """Return the distance of each of the first species from each of the second, by name."""
        places = self.homologs.graph.proteins.networks.index
        return self.distances[np.ix_(sorted(map(places, first)), sorted(map(places, second)))]

    def decay(self, group: Ints) -> tuple[Floats, Floats]:
        """Return each group's usual self score, and its rate of change beside the usual rate of 1.

        `group` numbers the group of each protein. Its orthologs are expected to score
        `self score × exp(−rate × distance)`.
        """
        homologs, count = self.homologs, len(group)
        ends = np.stack(self.orthologs.couples)
        # A couple with no hit tells of a high rate only if both sequences were there to compare.
        ends = ends[:, (homologs.scores(*ends) > 0) | (homologs.lengths[ends].min(axis=0) > 0)]
        bits = homologs.scores(*ends).clip(min=NO_HIT_BITS)
        distance = self.distances[*homologs.graph.proteins.network[ends]]
        has_sequence = homologs.lengths[ends].max(axis=0) > 0
        divergence = np.where(has_sequence, homologs.divergence(ends, bits), distance)
        owner = group[ends[0]]
        rate = (np.bincount(owner, divergence, count) + _SPARE_DISTANCE) / (
            np.bincount(owner, distance, count) + _SPARE_DISTANCE
        )

        # Each couple and each sequence gives an estimate of the self score.
        sequenced = np.flatnonzero(homologs.lengths)
        owners = np.concatenate([owner, group[sequenced]])
        logs = np.concatenate([np.log(bits) + divergence, np.log(homologs.self_scores[sequenced])])
        estimates = np.bincount(owners, minlength=count)
        mean = np.bincount(owners, logs, count) / estimates.clip(min=1)
        return np.where(estimates > 0, np.exp(mean), _USUAL_SELF_SCORE), rate
