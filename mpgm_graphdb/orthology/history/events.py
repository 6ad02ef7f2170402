"""Where each family arose, where it was copied, and where it was lost.

A family arises on the branch to the last common ancestor of the species that have it, and can be
lost only below that. A species that lacks it has lost it only if the gene would have been found.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np

from mpgm_graphdb.arrays.graph import Ints, Scores
from mpgm_graphdb.orthology.history.clock import Clock
from mpgm_graphdb.orthology.history.trees import Basis, Clade, GeneTree, SpeciesTree

_FASTER_IN_ONE_LINEAGE = 1.5
_SURELY_FOUND = 75
"""A gene would have been found if, even at that higher rate, it should score so many bits.

Of the weaker families that we do not find in budding yeast, PomBase lists two in five there.
"""
_MIN_CANDIDATE = 0.1
"""A gene with no ortholog of its own may be the missing one if it has this probability."""
_EQUALLY_FAR, _CLOCKLIKE = 1.1, 0.5
"""Three species this close, and equally far apart within that factor, split at about one time."""


@dataclass(frozen=True)
class FamilyHistory:
    """The tree of one family, with the branches on which it arose, was copied and was lost."""

    tree: GeneTree
    origin: Clade
    may_be_older: bool
    """The species next outside its origin may have it too, but unfound."""
    duplications: Counter[Clade]
    """The number of copies that it gained on each branch."""
    losses: list[Clade]
    """The branches on which it was lost."""
    lost_in: list[str]
    """The species below those in which it would have been found."""


class Events:
    """The events of the families that `family` numbers. Only `complete` species show losses."""

    def __init__(
        self,
        tree: SpeciesTree,
        clock: Clock,
        family: Ints,
        probabilities: Scores,
        complete: Clade,
    ) -> None:
        self._tree, self._clock = tree, clock
        self._self_score, self._rate = clock.decay(family)
        self._candidates = _candidates(clock, family, probabilities)
        self._complete = complete
        self._distance_from = cache(self._distances_from)

    def of(self, number: int, genes: GeneTree) -> FamilyHistory:
        """Return the history of the family with this number and this tree."""
        tree, holders = self._tree, genes.species & self._tree.root
        origin = tree.origin(genes.species)
        duplications = Counter[Clade]()
        for node in genes.nodes():
            if (copies := node.new_copies) and node.species & tree.root:
                duplications[tree.ancestor(node.species)] += copies
        if not holders:
            return FamilyHistory(genes, origin, True, duplications, [], [])

        candidates = {
            name for name, paired_in in self._candidates.get(number, []) if not paired_in & holders
        }
        lacking = self._surely_lacking(number, holders) - candidates
        losses = [
            clade
            for clade in self._absences(origin, holders, holders | candidates)
            if clade & lacking
        ]
        outside = tree.parents.get(origin, origin) - origin
        may_be_older = not outside & lacking or bool(outside & candidates)
        lost_in = sorted(name for clade in losses for name in clade & lacking)
        return FamilyHistory(genes, origin, may_be_older, duplications, losses, lost_in)

    def _surely_lacking(self, number: int, holders: Clade) -> set[str]:
        """Return the complete species in which the family's gene would have had a clear hit."""
        reach = np.log(self._self_score[number] / _SURELY_FOUND)
        reach /= self._rate[number] * _FASTER_IN_ONE_LINEAGE
        distances = self._distance_from(holders)
        return {name for name in self._complete - holders if distances[name] <= reach}

    def _distances_from(self, holders: Clade) -> dict[str, float]:
        names = sorted(self._complete)
        return dict(
            zip(names, self._clock.between(names, holders).min(axis=1).tolist(), strict=True)
        )

    def _absences(self, origin: Clade, holders: Clade, maybe: Clade) -> Iterator[Clade]:
        """Yield the largest clades below the origin in which no species may have the family."""
        children = self._tree.children
        having = [child for child in children[origin] if child & holders]
        waiting = [
            c for c in children[origin] if c & holders or not self._may_lie_outside(c, having)
        ]
        while waiting:
            if (clade := waiting.pop()) & maybe:
                waiting += children[clade]
            else:
                yield clade

    def _may_lie_outside(self, clade: Clade, sisters: list[Clade]) -> bool:
        """Tell whether a clade whose order among its sisters is unknown may have split first."""
        if (
            len(self._tree.root) > 3
            and self._tree.bases[self._tree.parents[clade]] is not Basis.GIVEN
        ):
            return True
        first, *others = sisters
        within = self._clock.between(first, frozenset().union(*others)).mean()
        apart = self._clock.between(clade, frozenset().union(*sisters)).mean()
        return bool(apart > min(_EQUALLY_FAR * within, _CLOCKLIKE))


def _candidates(clock: Clock, family: Ints, rated: Scores) -> dict[int, list[tuple[str, Clade]]]:
    """Return for each family the genes that may belong to it after all.

    Such a gene is a plausible ortholog or the reciprocal best hit of a member. It is given by its
    species, and by the species in which it has likely orthologs.
    """
    proteins, best_hits = clock.homologs.graph.proteins, clock.homologs.reciprocal_best_hits
    links = np.hstack([rated.at_least(_MIN_CANDIDATE).couples, best_hits.couples])
    member, other = np.hstack([links, links[::-1]])
    is_outside = (family[member] > 0) & (family[member] != family[other])
    names = np.array(proteins.networks, object)
    is_paired = clock.orthologs.best(proteins.network) > 0
    candidates = defaultdict(list)
    for number, gene in np.unique(
        [family[member[is_outside]], other[is_outside]], axis=1
    ).T.tolist():
        candidates[number].append(
            (names[proteins.network[gene]], frozenset(names[is_paired[gene]]))
        )
    return candidates
