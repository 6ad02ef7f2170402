"""Where the root of the species tree lies, by known clades, shared duplications and distances."""

from collections import Counter
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.sparse.csgraph import connected_components

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.arrays.matrices import as_matrix
from mpgm_graphdb.orthology.history.clock import Clock
from mpgm_graphdb.orthology.history.trees import Basis, Clade, KnownClades, SpeciesTree

_MIN_DUPLICATIONS = 3
"""A root is ruled out if it contradicts so many more duplications than the best one, and half as
many again."""
_MAX_IMBALANCE = 0.25
"""A root is ruled out if it makes the rates next to it so much more unequal than the best."""


class Duplication(NamedTuple):
    """A duplication that some species share, and that others are too old for."""

    sharing: Clade
    """The species that have both copies, each with its own ortholog in the others."""
    before: Clade
    """The species that split off earlier, whose gene is an ortholog of both copies."""


def shared_duplications(clock: Clock, marker: Ints, complete: Clade) -> list[Duplication]:
    """Return the duplications that several species share and a `complete` one is too old for.

    The root cannot lie among the species that share one. That is the idea of STRIDE (Emms and
    Kelly, 2017).
    """
    proteins, orthologs = clock.homologs.graph.proteins, as_matrix(clock.orthologs)
    names, found = np.array(proteins.networks, object), []
    members = pd.DataFrame({"marker": marker, "species": proteins.network})[marker >= 0]
    is_copied = members["marker"].isin(members["marker"][members.duplicated()])
    for _, family in members[is_copied].groupby("marker"):
        genes = family.index.to_numpy()
        species, starts, copies = np.unique(family["species"], True, return_counts=True)
        if np.count_nonzero(copies > 1) < 2:
            continue
        linked = orthologs[genes][:, genes].toarray() > 0
        couples = np.add.reduceat(np.add.reduceat(linked, starts, 0, int), starts, 1)
        all_to_all = couples == np.outer(copies, copies)
        fewer = np.minimum.outer(copies, copies)
        _, group = connected_components((fewer > 1) & (couples >= fewer) & ~all_to_all)
        for number in np.flatnonzero(np.bincount(group) > 1):
            before = frozenset(names[species[all_to_all[group == number].all(axis=0)]])
            if before & complete:
                found.append(Duplication(frozenset(names[species[group == number]]), before))
    return found


def rooted(
    species: Clade,
    splits: set[Clade],
    known: KnownClades,
    duplications: list[Duplication],
    clock: Clock,
) -> tuple[set[Clade], Basis]:
    """Return the clades that hold wherever the root may lie, and what has decided its place."""
    branches = splits | {frozenset([name]) for name in species}
    sides = branches | {species - side for side in branches}
    rootings = {_clades_if_rooted_on(branch, sides, species) for branch in branches}

    def shows_the_known(clades: frozenset[Clade]) -> bool:
        return set(known.clades) <= {clade & known.species for clade in (*clades, species)}

    rootings, basis = set(filter(shows_the_known, rootings)) or rootings, known.basis
    if len(rootings) > 1:
        shared = _support(sides, duplications)
        against = {
            clades: sum(n for side, n in shared.items() if side not in clades)
            for clades in rootings
        }
        fewest = min(against.values())
        limit = max(fewest + _MIN_DUPLICATIONS, 1.5 * fewest)
        rootings = {rooting for rooting in rootings if against[rooting] < limit}
        basis = Basis.DUPLICATIONS
    if len(rootings) > 1:
        imbalance = {clades: _imbalance(species, clades, clock) for clades in rootings}
        limit = min(imbalance.values()) + _MAX_IMBALANCE
        rootings = {rooting for rooting in rootings if imbalance[rooting] < limit}
        basis = Basis.DISTANCES
    common = {clade for clade in frozenset.intersection(*rootings) if len(clade) > 1}
    return common, basis if len(rootings) == 1 else Basis.UNRESOLVED


def _clades_if_rooted_on(branch: Clade, sides: set[Clade], species: Clade) -> frozenset[Clade]:
    return frozenset(side for side in sides if side <= branch or side <= species - branch)


def _support(sides: set[Clade], duplications: list[Duplication]) -> Counter[Clade]:
    """Count the duplications that happened in the ancestor of each side, which is then a clade."""
    smallest_first = sorted(sides, key=lambda side: (len(side), sorted(side)))
    support = Counter[Clade]()
    for sharing, before in duplications:
        side = next((side for side in smallest_first if sharing <= side), None)
        if side and side.isdisjoint(before):
            support[side] += 1
    return support


def _imbalance(species: Clade, clades: frozenset[Clade], clock: Clock) -> float:
    """Return how unequal the rates next to this root would be, from 0 for a perfect clock to 1.

    For sisters x and y and the root's other side z, that is |d(x, z) − d(y, z)| ÷ d(x, y).
    """
    tree = SpeciesTree(species, dict.fromkeys([species, *clades], Basis.INFERRED))
    imbalances = [0.0]
    for side in (side for side in tree.children[species] if len(side) > 1):
        by_depth = {
            clock.between(child, species - side).mean().round(9): child
            for child in tree.children[side]
        }
        nearest, farthest = min(by_depth), max(by_depth)
        apart = clock.between(by_depth[nearest], by_depth[farthest]).mean()
        imbalances.append((farthest - nearest) / max(apart, 1e-3))
    return max(imbalances)
