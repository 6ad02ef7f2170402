"""Gene families: the genes that descend from one gene of the species' last common ancestor.

Orthologs alone do not give them. Where one side of the root has lost a gene or never had it,
nothing links the copies that the other side has made since. So lineages of one side are also joined
if they are far more alike than either is to any gene across the root, and alike enough for its age.
"""

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Flags, Floats, Ints
from mpgm_graphdb.orthology.history.clock import Clock
from mpgm_graphdb.orthology.history.gene_trees import Forest
from mpgm_graphdb.orthology.history.linkage import average_linkage
from mpgm_graphdb.orthology.history.trees import Clade, SpeciesTree
from mpgm_graphdb.orthology.search.limits import MIN_BITS

_LEAD_OVER_THE_OTHER_SIDE = 1.8
_FASTER_AS_COPIES = 2
"""Copies may have diverged so many times as far as orthologs across the root would."""
_MAX_RATE = 2
_MIN_MEAN_BITS = MIN_BITS / 2
_MAX_STRENGTH = 2
"""One link counts for at most so many times what is needed, so that it cannot carry a cluster."""


def join_paralogs(forest: Forest, tree: SpeciesTree, guide: SpeciesTree, clock: Clock) -> None:
    """Join the lineages that one side of the root has made from one gene.

    The sides are those of the fully resolved `guide`. Where `tree` leaves the root unresolved, any
    of its children that lacks a lineage may lie across the root from that.
    """
    sides = guide.children[guide.root]
    side, leader = forest.sides(sides), forest.leader
    is_counted = (side >= 0) & ~forest.followers()
    sizes = np.bincount(leader, is_counted, len(leader)).astype(np.int64)
    has_gene_across = np.bincount(leader, (side >= 0) & (side != side[leader]), len(leader)) > 0
    is_one_sided = ~has_gene_across & (sizes > 0)

    lineage, other, is_across, total_bits = _best_hits(forest, tree, is_one_sided, is_counted)
    bits = total_bits / sizes[lineage]
    best_across = np.zeros(len(leader))
    np.maximum.at(best_across, lineage[is_across], bits[is_across])

    is_link = is_one_sided[other] & ~is_across
    pairs = np.sort([lineage[is_link], other[is_link]], axis=0)
    ends, pair = np.unique(pairs, axis=1, return_inverse=True)
    mean_bits = np.bincount(pair.ravel(), bits[is_link]) / 2
    beyond_the_other_side = _LEAD_OVER_THE_OTHER_SIDE * best_across[ends].max(axis=0)
    young_enough = np.sqrt(
        _bits_of_the_oldest_copies(leader, tree, sides, clock)[ends].prod(axis=0)
    )
    needed_bits = np.maximum(beyond_the_other_side, young_enough).clip(min=_MIN_MEAN_BITS)
    strength = (mean_bits / needed_bits).clip(max=_MAX_STRENGTH)

    lineages, item = np.unique(ends, return_inverse=True)
    totals = strength * sizes[ends].prod(axis=0)
    forest.join(lineages, average_linkage(item.reshape(2, -1), totals, sizes[lineages], 1), side)


def _best_hits(
    forest: Forest, tree: SpeciesTree, is_one_sided: Flags, is_counted: Flags
) -> tuple[Ints, Ints, Flags, Floats]:
    """Sum, over the genes of each one-sided lineage, their best hits in each other lineage.

    The four columns are the lineage, the other one, whether that lies across the root, and the sum.
    """
    leader, hits = forest.leader, forest.scores.tocoo()
    gene, hit = hits.coords
    is_used = is_one_sided[leader[gene]] & is_counted[hit] & (hits.data >= MIN_BITS)
    is_used &= (leader[gene] != leader[hit]) & ~forest.followers()[gene]
    child = forest.sides(tree.children[tree.root])
    is_present = np.zeros((len(leader), child.max() + 1), bool)
    is_present[leader[child >= 0], child[child >= 0]] = True
    columns = {"gene": gene, "other": leader[hit], "across": ~is_present[leader[gene], child[hit]]}
    table = pd.DataFrame(columns | {"bits": hits.data})[is_used]
    best = table.groupby([*columns], as_index=False)["bits"].max()
    best["lineage"] = leader[best["gene"]]
    sums = best.groupby(["lineage", "other", "across"], as_index=False)["bits"].sum()
    lineage, other, is_across, total_bits = (sums[column].to_numpy() for column in sums)
    return lineage, other, is_across, total_bits


def _bits_of_the_oldest_copies(
    leader: Ints, tree: SpeciesTree, sides: list[Clade], clock: Clock
) -> Floats:
    """Return what two copies of each lineage would score, had they parted at the root."""
    self_score, rate = clock.decay(leader)
    root_distance = np.mean([clock.between(side, tree.root - side).mean() for side in sides])
    divergence = rate.clip(max=_MAX_RATE) * root_distance * _FASTER_AS_COPIES
    return np.asarray(self_score * np.exp(-divergence))


def numbered_by_size(leader: Ints) -> Ints:
    """Return each protein's family, or 0 if it is alone. The largest family has the number 1."""
    _, first, place, sizes = np.unique(leader, True, True, True)
    number = np.lexsort((first, -sizes)).argsort() + 1
    return np.where(sizes > 1, number, 0)[place]
