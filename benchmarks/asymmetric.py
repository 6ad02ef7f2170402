"""Species from the independent simulator AsymmeTree (Schaller, Hellmuth and Stadler, 2022).

Their lineages and genes change at unequal rates, and genes are copied and lost. AsymmeTree starts
every family at the root, so a gain is made by keeping a family in one clade alone.
"""

import random
from typing import NamedTuple

import numpy as np
from asymmetree import seqevolve, treeevolve
from evolution import species_of

from mpgm_graphdb.orthology.inputs import Species

_GAINED = 0.25


class Simulated(NamedTuple):
    species: Species
    clades: set[frozenset[str]]
    """The species below each branch of the true tree."""
    family: np.ndarray
    """The true family of each protein."""
    losses: set[tuple[int, str]]
    """Each true family with each species that lacks it below the ancestor of those that have it."""


def simulate(count: int, families: int, seed: int) -> Simulated:
    random.seed(seed)
    np.random.seed(seed)
    tree = treeevolve.species_tree_n_age(count, 1.0)
    tree.root.children[0].dist = 0.0
    tree.root.tstamp = tree.root.children[0].tstamp + 1e-6  # No family is copied before the root.
    names = {leaf.label: f"s{place:02}" for place, leaf in enumerate(tree.leaves())}
    clades = {
        frozenset(names[leaf.label] for leaf in leaves) for leaves in tree.leaf_dict().values()
    }
    ancestors = sorted(
        (clade for clade in clades if len(clade) > 1), key=lambda c: (len(c), sorted(c))
    )
    gene_trees = treeevolve.gene_trees(
        tree,
        n=families,
        dupl_rate=0.2,
        loss_rate=0.2,
        base_rate=("gamma", 4, 0.08),
        autocorr_variance=0.2,
        prohibit_extinction="per_family",
    )
    evolver = seqevolve.Evolver(seqevolve.SubstModel("a", "WAG"), het_model=seqevolve.HetModel(1.0))
    genes: dict[str, list[tuple[int, str]]] = {name: [] for name in sorted(names.values())}
    losses = set()
    for family, gene_tree in enumerate(map(treeevolve.prune_losses, gene_trees)):
        home = random.choice(ancestors[:-1]) if random.random() < _GAINED else ancestors[-1]
        evolver.evolve_along_tree(gene_tree, start_length=random.randint(120, 600))
        holders = set()
        for leaf in gene_tree.leaves():
            if (name := names[leaf.reconc]) in home:
                text = evolver.subst_model.to_sequence(evolver.sequences[leaf])
                genes[name].append((family, text))
                holders.add(name)
        if len(holders) > 1:
            origin = next(clade for clade in ancestors if holders <= clade)
            losses |= {(family, name) for name in origin - holders}
    species = species_of(
        {name: [text for _, text in of_species] for name, of_species in genes.items()}
    )
    numbers = np.array([family for of_species in genes.values() for family, _ in of_species])
    return Simulated(species, clades, numbers, losses)
