"""The rooted tree of the species: what is known of it, and the rest as far as their genes show."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations

import numpy as np
from scipy.sparse.csgraph import connected_components

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.arrays.matrices import as_matrix
from mpgm_graphdb.orthology.completeness import Completeness
from mpgm_graphdb.orthology.history.clock import Clock
from mpgm_graphdb.orthology.history.rooting import rooted, shared_duplications
from mpgm_graphdb.orthology.history.splits import supported_splits
from mpgm_graphdb.orthology.history.trees import Basis, Clade, KnownClades, SpeciesTree

_GENES_TO_PLACE, _SHARE_TO_PLACE = 100, 0.25
"""To be placed, a species needs so many genes with orthologs, or this share of what others have."""
_MAX_MEAN_COPIES = 4


def species_tree(
    clock: Clock, known: KnownClades, completeness: Mapping[str, Completeness], trusts_scores: bool
) -> SpeciesTree:
    """Return the tree. Without `trusts_scores` nothing is inferred, as the scores tell no age."""
    everyone = frozenset(completeness)
    sparse = {name for name, of_species in completeness.items() if of_species.is_sparse}
    placed = _with_enough_orthologs(clock)
    if len(without_sparse := placed - (sparse - known.species)) > 1:
        placed = without_sparse
    known = _among(known, placed)
    if len(placed) < 3:
        clades, rooted_by = set[Clade](), known.basis if placed <= known.species else Basis.INFERRED
    elif (known.basis is Basis.GIVEN and placed == known.species) or not trusts_scores:
        clades = set(known.clades) - {placed}
        rooted_by = known.basis if placed == known.species else Basis.UNRESOLVED
    else:
        marker = _markers(clock, placed)
        splits = supported_splits(clock.homologs, placed, marker, known)
        complete = frozenset(name for name in placed if completeness[name].shows_losses)
        duplications = shared_duplications(clock, marker, complete)
        clades, rooted_by = rooted(placed, splits, known, duplications, clock)

    # A known clade is the ancestor of its species. Any others in it were placed by inference.
    shape = SpeciesTree(placed, dict.fromkeys([*clades, placed], Basis.INFERRED))
    found = {shape.ancestor(clade): clade for clade in known.clades}
    found = {clade: part for clade, part in found.items() if clade & known.species == part}
    bases = {
        clade: known.basis if found.get(clade) == clade else Basis.INFERRED for clade in clades
    }
    names = {
        clade: name
        for clade, part in found.items()
        if (name := known.clades[part]) and all(child & part for child in shape.children[clade])
    }
    uses = Counter([*names.values(), *everyone])
    names = {clade: name for clade, name in names.items() if uses[name] == 1}
    return SpeciesTree(placed, bases | {placed: rooted_by}, names, everyone - placed)


def fully_resolved(tree: SpeciesTree, clock: Clock) -> SpeciesTree:
    """Return the tree with the nearest sisters joined first wherever their order is unknown.

    Gene trees are built along this best guess. At an unresolved node, copies that two sisters share
    would otherwise count against each other, and lose their orthologs in the third.
    """
    bases = dict(tree.bases)
    for clade in tree.bases:
        sisters = list(tree.children[clade])
        while len(sisters) > 2:
            joined = _nearest(sisters, clock)
            sisters = [*(sister for sister in sisters if not sister & joined), joined]
            bases.setdefault(joined, Basis.UNRESOLVED)
    return replace(tree, bases=bases)


def _nearest(sisters: list[Clade], clock: Clock) -> Clade:
    """Join the two nearest sisters, and any that is just as near to one, so names have no say."""
    distances = {pair: clock.between(*pair).mean() for pair in combinations(sisters, 2)}
    least = min(distances.values())
    first, *tied = (one | other for (one, other), apart in distances.items() if apart == least)
    return first.union(*(pair for pair in tied if pair & first))


def _with_enough_orthologs(clock: Clock) -> Clade:
    proteins = clock.homologs.graph.proteins
    paired = np.unique(clock.orthologs.couples)
    counts = np.bincount(proteins.network[paired], minlength=len(proteins.networks))
    needed = min(_GENES_TO_PLACE, _SHARE_TO_PLACE * np.sort(counts)[-2:].min())
    return frozenset(np.array(proteins.networks, object)[counts >= needed])


def _among(known: KnownClades, species: Clade) -> KnownClades:
    """Leave out the other species. Of clades that then coincide, the smallest gives its name."""
    largest_first = sorted(known.clades, key=len, reverse=True)
    clades = {clade & species: known.clades[clade] for clade in largest_first}
    kept = {clade: name for clade, name in clades.items() if len(clade) > 1}
    return KnownClades(known.basis, known.species & species, kept)


def _markers(clock: Clock, species: Clade) -> Ints:
    """Return each protein's marker family, or -1.

    A marker is a set of genes that likely couples connect. The most widespread has the number 0.
    """
    proteins = clock.homologs.graph.proteins
    is_used = np.isin(proteins.networks, [*species])[proteins.network]
    left, right = clock.orthologs.couples
    links = clock.orthologs.only(is_used[left] & is_used[right])
    count, family = connected_components(as_matrix(links))
    holders = np.bincount(np.unique([family, proteins.network], axis=1)[0])
    genes = np.bincount(family)
    usable = np.flatnonzero((holders > 2) & (genes <= _MAX_MEAN_COPIES * holders))
    usable = usable[np.lexsort((genes[usable], -holders[usable]))]
    number = np.full(count, -1)
    number[usable] = np.arange(len(usable))
    return number[family]
