"""Gene trees that fit the species tree, built from its leaves to its root.

At each ancestor, the lineages of its child clades are joined if their genes are likely orthologs on
average. Several lineages of one child that come together were made by duplications on its branch.
These are the hierarchical orthologous groups of Altenhoff and others (2013), from probabilities.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

import numpy as np
from scipy.cluster.hierarchy import linkage

from mpgm_graphdb.arrays.graph import Flags, Floats, Ints, Scores
from mpgm_graphdb.arrays.matrices import Matrix, as_matrix
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY
from mpgm_graphdb.orthology.history.linkage import average_linkage
from mpgm_graphdb.orthology.history.trees import Clade, Event, GeneTree, SpeciesTree
from mpgm_graphdb.orthology.homologs import NO_HIT_BITS, Homologs

_MIN_MEAN_PROBABILITY = 0.45
_MAX_ORDERED_COPIES = 40
"""The order of more duplications on one branch is left unresolved."""


class Forest:
    """The lineages while they are being joined. Each starts as one gene."""

    def __init__(self, homologs: Homologs, partial: Clade) -> None:
        """Start a lineage for each gene.

        `partial` are the species that are shown to lack many genes.
        """
        self._homologs, self._proteins = homologs, homologs.graph.proteins
        self._is_of_partial = self.sides([partial]) == 0
        self.leader = np.arange(len(self._proteins))
        """For each protein, the protein that stands for its lineage."""
        self.trees: dict[int, GeneTree] = {}
        """The tree of each lineage that has several genes, by its leader."""

    def sides(self, clades: list[Clade]) -> Ints:
        """Return for each protein the position of the clade that has its species, or -1."""
        side = {name: place for place, clade in enumerate(clades) for name in clade}
        of_species = np.array([side.get(name, -1) for name in self._proteins.networks])
        return of_species[self._proteins.network]

    def followers(self) -> Flags:
        """Mark the genes of partial proteomes whose lineage also has a gene of another species.

        They go with that gene and have no say, so that they cannot change the others' families.
        """
        has_another = np.isin(self.leader, self.leader[~self._is_of_partial])
        return np.asarray(self._is_of_partial & has_another)

    def compared_genes(self, side: Ints, rated: Ints) -> Ints:
        """Count for each leader the genes that have a say in its orthologs on the other sides.

        A gene with no sequence has none, unless it has a hit or is in one of the `rated` couples.
        """
        has_a_say = self._homologs.lengths > 0
        has_a_say[rated] = True
        of_species = side[np.unique(self._proteins.network, return_index=True)[1]]
        is_across = (of_species >= 0) & (of_species != side[:, None])
        has_a_say |= (is_across & (self._homologs.best_hits[0] >= 0)).any(axis=1)
        return np.bincount(self.leader[has_a_say & ~self.followers()], minlength=len(self.leader))

    def join(self, lineages: Ints, cluster: Ints, side: Ints) -> None:
        """Make one lineage of the `lineages` that have the same number in `cluster`.

        A speciation parts those of different sides, and a duplication those of one side.
        """
        members: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        for lineage, number in zip(lineages.tolist(), cluster.tolist(), strict=True):
            members[number][side[lineage]].append(lineage)
        new_leader = np.arange(len(self.leader))
        for by_side in members.values():
            joined = [lineage for copies in by_side.values() for lineage in copies]
            if len(joined) > 1:
                parts = [self._as_copies(by_side[place]) for place in sorted(by_side)]
                for lineage in joined:
                    self.trees.pop(lineage, None)
                self.trees[min(joined)] = GeneTree.joining(Event.SPECIATION, parts)
                new_leader[joined] = min(joined)
        self.leader = new_leader[self.leader]

    @cached_property
    def scores(self) -> Matrix:
        """The bit scores between and within species."""
        scores, paralogs = self._homologs.graph.scores, self._homologs.paralogs
        others = [paralogs.only(np.not_equal(*paralogs.couples))] if paralogs else []
        return as_matrix(scores.highest_with(*others))

    def _tree(self, lineage: int) -> GeneTree:
        species = self._proteins.networks[self._proteins.network[lineage]]
        return self.trees.get(lineage) or GeneTree.leaf(species, self._proteins.ids[lineage])

    def _genes(self, tree: GeneTree) -> list[int]:
        return [self._proteins.numbers[species][gene] for species, gene in tree.genes()]

    def _as_copies(self, lineages: list[int]) -> GeneTree:
        """Return the tree of the duplications that made these lineages, the most alike last."""
        trees = list(map(self._tree, lineages))
        if not 2 < len(trees) <= _MAX_ORDERED_COPIES:
            return GeneTree.joining(Event.DUPLICATION, trees)
        members = list(map(self._genes, trees))
        genes, starts = np.concatenate(members), np.cumsum([0, *map(len, members[:-1])])
        bits = self.scores[genes][:, genes].toarray()
        best = np.maximum.reduceat(np.maximum.reduceat(bits, starts, axis=0), starts, axis=1)
        if not best.any():
            return GeneTree.joining(Event.DUPLICATION, trees)
        distances = np.log(best.max() / best.clip(min=min(NO_HIT_BITS, best.max())))
        merges = linkage(distances[np.triu_indices(len(trees), 1)], "average")
        for first, second in merges[:, :2].astype(int).tolist():
            trees.append(GeneTree.joining(Event.DUPLICATION, (trees[first], trees[second])))
        return trees[-1]


def join_orthologs(forest: Forest, tree: SpeciesTree, probabilities: Scores) -> Scores:
    """Join the lineages at every ancestor, and return the probabilities as the trees correct them.

    A couple that parts at a speciation is at least as likely as the mean of the couples of its two
    lineages. Any other couple is less likely than a counterpart. A species that has no place in the
    tree comes last, and each of its genes joins the one family that it fits best.
    """
    ends, values = np.stack(probabilities.couples), probabilities.values
    corrected = np.minimum(values, DEFAULT_MIN_PROBABILITY - 0.01)
    for clades, is_placed in _ancestors(tree):
        side = forest.sides(clades)
        rows = np.flatnonzero((side[ends].min(axis=0) >= 0) & np.not_equal(*side[ends]))
        lineages, item = np.unique(forest.leader[ends[:, rows]], return_inverse=True)
        item = item.reshape(2, -1)
        sizes = forest.compared_genes(side, ends[:, rows])[lineages].clip(min=1)
        votes = values[rows] * ~forest.followers()[ends[:, rows]].any(axis=0)
        if is_placed:
            cluster = average_linkage(item, votes, sizes, _MIN_MEAN_PROBABILITY, side[lineages])
        else:
            cluster = _to_the_likeliest(item, values[rows], side[lineages])
        forest.join(lineages, cluster, side)

        _, block = np.unique(item[0] * len(lineages) + item[1], return_inverse=True)
        mean = np.bincount(block, votes)[block] / sizes[item].prod(axis=0)
        are_orthologs = np.equal(*cluster[item])
        corrected[rows[are_orthologs]] = np.maximum(values[rows], mean)[are_orthologs]
    return probabilities.with_values(corrected.round(3))


def _ancestors(tree: SpeciesTree) -> Iterator[tuple[list[Clade], bool]]:
    """Yield the children of each ancestor, and then each unplaced species with all before it."""
    yield from ((tree.children[clade], True) for clade in tree.clades if len(clade) > 1)
    before = tree.root
    for name in sorted(tree.unplaced):
        yield [before, frozenset([name])], False
        before |= {name}


def _to_the_likeliest(item: Ints, probabilities: Floats, side: Ints) -> Ints:
    """Put each item of side 1 into the cluster of its likeliest counterpart, if it has one."""
    stray, host = np.where(side[item[0]] == 1, item, item[::-1])
    order = np.argsort(probabilities, kind="stable")
    likely = order[probabilities[order] >= DEFAULT_MIN_PROBABILITY]
    cluster = np.arange(len(side))
    cluster[stray[likely]] = host[likely]
    return cluster
