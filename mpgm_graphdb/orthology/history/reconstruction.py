"""From the probabilities to the history: species tree, gene trees, families and events."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from mpgm_graphdb.arrays.graph import Ints, Rated, Scores
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY
from mpgm_graphdb.orthology.completeness import Completeness
from mpgm_graphdb.orthology.history.clock import Clock
from mpgm_graphdb.orthology.history.events import Events, FamilyHistory
from mpgm_graphdb.orthology.history.families import join_paralogs, numbered_by_size
from mpgm_graphdb.orthology.history.gene_trees import Forest, join_orthologs
from mpgm_graphdb.orthology.history.species_tree import fully_resolved, species_tree
from mpgm_graphdb.orthology.history.split_models import with_split_models
from mpgm_graphdb.orthology.history.trees import KnownClades, SpeciesTree
from mpgm_graphdb.orthology.homologs import Homologs


@dataclass(frozen=True)
class History:
    """The species tree, and the families that have evolved along it."""

    species_tree: SpeciesTree
    family: Ints
    """The family of each gene, or 0. The largest family has the number 1."""
    families: dict[int, FamilyHistory]
    probabilities: Scores
    """The probabilities of the couples, once they agree with the trees."""


def reconstruct(
    homologs: Homologs, rated: Rated, known: KnownClades, completeness: Mapping[str, Completeness]
) -> History:
    """Return the history of the genes whose couples have the probabilities `rated`."""
    correspondence = replace(homologs.graph, rated=rated).correspondence
    clock = Clock(homologs, correspondence.at_least(DEFAULT_MIN_PROBABILITY))
    trusts_scores = not rated.noise
    complete = frozenset(
        name for name, of_species in completeness.items() if of_species.shows_losses
    )
    tree = species_tree(clock, known, completeness, trusts_scores)

    partial = frozenset(
        name for name, of_species in completeness.items() if of_species.is_partial_proteome
    )
    forest, guide = Forest(homologs, partial), fully_resolved(tree, clock)
    corrected = join_orthologs(forest, guide, correspondence)
    if trusts_scores and len(tree.root) > 1:
        join_paralogs(forest, tree, guide, clock)
    family = numbered_by_size(forest.leader)

    corrected_clock = Clock(homologs, corrected.at_least(DEFAULT_MIN_PROBABILITY))
    events = Events(tree, corrected_clock, family, corrected, complete)
    numbered = sorted((int(family[leader]), genes) for leader, genes in forest.trees.items())
    families = {n: events.of(n, with_split_models(genes, homologs)) for n, genes in numbered}
    couples = rated.probabilities
    return History(tree, family, families, couples.with_values(corrected.of(*couples.couples)))
