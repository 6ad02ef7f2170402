"""The unrooted tree of the species, as a consensus of the trees of their most widespread genes.

Each gene tree counts the branches between each two species, and the species tree is joined from the
mean counts, as in NJst and ASTRID (Liu and Yu, 2011; Vachaspati and Warnow, 2015). Counting
branches keeps a fast lineage from looking older than it is.
"""

from collections import Counter
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from mpgm_graphdb.arrays.graph import Floats, Ints
from mpgm_graphdb.orthology.history.trees import Clade, KnownClades
from mpgm_graphdb.orthology.homologs import NO_HIT_BITS, Homologs

_MAX_GENE_TREES = 600
_MIN_GENE_TREES = 5
_REPLICATES = 100
_MIN_SUPPORT = 0.95
_SATURATION = 1.5
"""The shape of a gamma correction. Conserved sites make distant sequences look too close."""


def supported_splits(
    homologs: Homologs, species: Clade, marker: Ints, known: KnownClades
) -> set[Clade]:
    """Return the splits that 95% of bootstrap replicates have, and those that known clades need.

    `marker` numbers the family of each protein that may be used, and is -1 for the others. A split
    is given by its side without the first species.
    """
    names = sorted(species)
    steps = _steps_in_gene_trees(homologs, names, marker)
    is_counted, steps = ~np.isnan(steps), np.nan_to_num(steps)

    def fits(cluster: Clade) -> bool:
        part = cluster & known.species
        sides = ((clade, known.species - clade) for clade in known.clades)
        return all(any(part <= side or part >= side for side in split) for split in sides)

    def splits(weights: Floats) -> set[Clade]:
        totals, counts = (np.tensordot(weights, table, 1) for table in (steps, is_counted))
        mean = totals / counts.clip(min=1)
        mean[counts == 0] = mean.max()
        clusters = [frozenset([name]) for name in names]
        joins = neighbour_joining(mean, clusters, fits)
        return {species - cluster if names[0] in cluster else cluster for cluster in joins}

    best, rng = splits(np.ones(len(steps))), np.random.default_rng(0)
    votes = Counter[Clade]()
    if len(steps) >= _MIN_GENE_TREES:
        for _ in range(_REPLICATES):
            votes.update(splits(rng.poisson(1, len(steps)).astype(float)))
    kept = {split for split in best if votes[split] >= _MIN_SUPPORT * _REPLICATES}
    for clade in known.clades:
        sides = clade, known.species - clade
        showing = [split for split in best if split & known.species in sides]
        if showing and len(sides[1]) > 1:
            kept.add(max(showing, key=lambda split: (votes[split], sorted(split))))
    return kept


def neighbour_joining(
    distances: Floats, leaves: Sequence[Clade], fits: Callable[[Clade], bool] = lambda _: True
) -> list[Clade]:
    """Return the clusters that Saitou and Nei's method makes, until three are left.

    It passes over a cluster that `fits` refuses.
    """
    clusters, made = list(leaves), []
    distances = distances - np.diag(np.diag(distances))
    while (count := len(clusters)) > 3:
        totals = distances.sum(axis=1)
        criterion = (count - 2) * distances - totals - totals[:, None]
        criterion[np.tri(count, dtype=bool)] = np.inf
        while True:
            first, second = divmod(int(criterion.argmin()), count)
            if fits(clusters[first] | clusters[second]):
                break
            criterion[first, second] = np.inf
        merged = (distances[first] + distances[second] - distances[first, second]) / 2
        distances[first] = distances[:, first] = merged
        distances[first, first] = 0
        is_left = np.arange(count) != second
        distances = distances[is_left][:, is_left]
        clusters[first] |= clusters.pop(second)
        made.append(clusters[first])
    return made


def _steps_in_gene_trees(homologs: Homologs, names: list[str], marker: Ints) -> Floats:
    """Return, for each family, the inner branches between each two species; NaN if one lacks it."""
    tables = []
    for divergences in _divergences(homologs, names, marker):
        present = np.flatnonzero(np.isfinite(divergences).any(axis=0))
        if len(present) < 4:
            continue
        distances = divergences[np.ix_(present, present)]
        distances[np.isinf(distances)] = distances[np.isfinite(distances)].max()
        leaves = [frozenset([names[place]]) for place in present]
        clusters = neighbour_joining(_SATURATION * np.expm1(distances / _SATURATION), leaves)
        is_inside = np.array([[leaf <= cluster for leaf in leaves] for cluster in clusters])
        table = np.full(divergences.shape, np.nan)
        table[np.ix_(present, present)] = (is_inside[:, None] != is_inside[:, :, None]).sum(axis=0)
        tables.append(table)
    return np.array(tables).reshape(-1, len(names), len(names))


def _divergences(homologs: Homologs, names: list[str], marker: Ints) -> NDArray[np.float64]:
    """Return, for each family, the divergence of the closest genes of each two species."""
    scores, proteins = homologs.graph.scores, homologs.graph.proteins
    place = np.array([names.index(name) if name in names else -1 for name in proteins.networks])
    marker = np.where(marker < _MAX_GENE_TREES, marker, -1)
    left, right = scores.couples
    within = scores.only((marker[left] == marker[right]) & (marker[left] >= 0))
    ends = np.stack(within.couples)
    family, species = marker[ends[0]], place[proteins.network[ends]]

    # Where a gene has no sequence, the family's best score stands for the self score.
    best = np.full(marker.max(initial=0) + 1, NO_HIT_BITS)
    np.maximum.at(best, family, within.values)
    is_measured = np.bincount(family, homologs.lengths[ends].min(axis=0) == 0, len(best)) == 0
    divergence = np.where(
        is_measured[family],
        homologs.divergence(ends, within.values),
        np.log(best[family] / within.values),
    )
    table = np.full((len(best), len(names), len(names)), np.inf)
    np.minimum.at(table, (family, *species), divergence)
    return np.asarray(np.minimum(table, table.transpose(0, 2, 1)))
