"""How complete a species is, by the share that it has of the families that the others share.

The idea is BUSCO's (Simão and others, 2015), but the marker families come from the loaded species.
A marker is a conserved, single-copy pair of reciprocal best hits of two other species. Their common
ancestor had it, so a species that descends from that ancestor should have it too. A species that
split off earlier may never have had it, and then the share that it has is only a lower bound.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from mpgm_graphdb.arrays.graph import Flags, Floats, Ints
from mpgm_graphdb.orthology.homologs import Homologs, rows_by_species

_MIN_MARKERS = 3
_SPARE_MARKERS = 8
"""So many more markers count as missing in a comparison, so an estimate from few seldom wins."""
_MARKERS_WANTED = 300
"""Where there are more, only the most conserved third is used, and at least so many."""
_SINGLE_COPY_LEAD = 1.25
"""A marker scores at least so many times as much as the second best hit of each of its genes."""
_NEARLY_THE_BEST = 0.9
"""A gene stands for a marker if it scores this share of its best hit with one of the two."""
_MIN_CLOSENESS = 0.95
"""A species descends from the ancestor of two others if, with the nearer one, its markers usually
score this share of what they score between the two."""
_WHOLE, _ENOUGH_FOR_LOSSES = 0.95, 0.85
"""These shares of the markers make a species whole, and complete enough to show losses.

The second is lower, since a lineage that has really lost many genes lacks markers too.
"""
_SPARSE_BELOW = 0.35
_MIN_SEQUENCED, _MIN_BEYOND_THE_NETWORK = 0.9, 0.01
_USUAL_SHARE_OF_A_NETWORK = 0.7


class Completeness(NamedTuple):
    """How complete one species is."""

    is_proteome: bool
    """The sequences cover the network and go beyond it, so they were not cut to fit it."""
    markers: int = 0
    """The number of marker families, which is 0 if too few species are loaded to have any."""
    found: int = 0
    is_lower_bound: bool = True
    """The species split off before those that share the markers, and may never have had all."""

    @property
    def share(self) -> float | None:
        return self.found / self.markers if self.markers else None

    @property
    def is_whole(self) -> bool:
        """Whether it is shown to be a whole proteome."""
        return self._has_at_least(_WHOLE)

    @property
    def shows_losses(self) -> bool:
        """Whether it is complete enough for a missing family to count as lost."""
        return self._has_at_least(_ENOUGH_FOR_LOSSES)

    @property
    def is_sparse(self) -> bool:
        """Whether it has so few of the markers that it may be a stray file."""
        return self.found < _SPARSE_BELOW * self.markers

    @property
    def is_partial_proteome(self) -> bool:
        """Whether it came as a proteome, and is shown to lack much of one."""
        return self.is_proteome and not (self.is_lower_bound or self.shows_losses)

    def _has_at_least(self, share: float) -> bool:
        """Tell whether a proteome has this share of the markers. One may be missing in any case."""
        may_lack = max(1, (1 - share) * self.markers)
        return self.is_proteome and self.markers > 0 and self.markers - self.found <= may_lack


def completeness_of(homologs: Homologs) -> list[Completeness]:
    """Return the completeness of each species.

    Every pair of other species gives an estimate. Lost genes, and genes that are younger than the
    species' split, can only lower it, so the one that is surest to be high counts.
    """
    network, match_bits = homologs.graph.proteins.network, _match_bits(homologs)
    is_proteome = _are_proteomes(homologs).tolist()
    is_compared = match_bits.any(axis=0) | (np.bincount(network, homologs.lengths) > 0)
    estimates: list[list[Completeness]] = [[] for _ in is_proteome]
    for pair, ends, bits in _markers(homologs):
        closeness = match_bits[ends].max(axis=0) / bits[:, None]
        found = np.count_nonzero(closeness, axis=0)
        is_outside = (found > 0) & (_median_above_zero(closeness) < _MIN_CLOSENESS)
        for species in set(np.flatnonzero(is_compared).tolist()) - set(pair):
            figures = len(bits), int(found[species]), bool(is_outside[species])
            estimates[species].append(Completeness(is_proteome[species], *figures))

    def surest(of_species: list[Completeness]) -> Completeness:
        best = max(of_species, key=lambda one: one.found / (one.markers + _SPARE_MARKERS))
        informative = [one for one in of_species if one.found] or of_species
        return best._replace(is_lower_bound=all(one.is_lower_bound for one in informative))

    return [
        surest(of_species) if of_species else Completeness(flag)
        for of_species, flag in zip(estimates, is_proteome, strict=True)
    ]


def loaded_shares(species: Iterable[Completeness]) -> Floats:
    """Return the share of each species' genes that the model takes to be loaded.

    Where that could not be measured, it goes by whether the species came as a proteome.
    """

    def loaded(completeness: Completeness) -> float:
        presumed = 1.0 if completeness.is_proteome else _USUAL_SHARE_OF_A_NETWORK
        return presumed if completeness.is_lower_bound else min(presumed, completeness.share or 0)

    return np.array(list(map(loaded, species)))


def _median_above_zero(table: Floats) -> Floats:
    """Return the median of the positive values of each column."""
    counts, highest_first = np.count_nonzero(table, axis=0), np.sort(table, axis=0)[::-1]
    middle = np.stack([(counts - 1) // 2, counts // 2])
    return np.asarray(np.take_along_axis(highest_first, middle, axis=0).mean(axis=0))


def _markers(homologs: Homologs) -> Iterator[tuple[tuple[int, int], Ints, Floats]]:
    """Yield each pair of species that has enough markers, with their genes and bit scores."""
    network, best_hits = homologs.graph.proteins.network, homologs.reciprocal_best_hits
    ends = np.stack(best_hits.couples)
    second_hits = homologs.best_hits[1, ends, network[ends[::-1]]]
    second_bits = np.maximum(*map(homologs.scores, ends, second_hits))
    is_single = best_hits.values >= _SINGLE_COPY_LEAD * second_bits
    ends, bits = ends[:, is_single], best_hits.values[is_single]

    has_sequence = homologs.lengths[ends].max(axis=0) > 0
    divergence = np.where(has_sequence, homologs.divergence(ends, bits), np.inf)
    for pair, rows in rows_by_species(network[ends]).items():
        conserved_first = rows[np.lexsort((-bits[rows], divergence[rows]))]
        chosen = conserved_first[: max(_MARKERS_WANTED, len(rows) // 3)]
        if len(chosen) >= _MIN_MARKERS:
            yield pair, ends[:, chosen], bits[chosen]


def _match_bits(homologs: Homologs) -> Floats:
    """Return each protein's best score in each species with a gene that has no far better hit."""
    scores, network = homologs.graph.scores, homologs.graph.proteins.network
    best, (left, right) = scores.best(network), scores.couples
    match_bits = np.zeros(best.shape)
    for protein, hit in ((left, right), (right, left)):
        is_match = scores.values >= _NEARLY_THE_BEST * best[hit, network[protein]]
        np.maximum.at(match_bits, (protein, network[hit]), scores.values * is_match)
    return match_bits


def _are_proteomes(homologs: Homologs) -> Flags:
    graph = homologs.graph
    has_sequence = homologs.lengths > 0
    genes, sequenced, beyond_the_network = (
        np.bincount(graph.proteins.network, flags)
        for flags in (
            has_sequence | (graph.degree > 0),
            has_sequence,
            has_sequence & (graph.degree == 0),
        )
    )
    return (sequenced >= _MIN_SEQUENCED * genes) & (
        beyond_the_network > _MIN_BEYOND_THE_NETWORK * genes
    )
