"""Invented proteomes, and their orthologs without a database."""

import random
from dataclasses import replace

import numpy as np

from mpgm_graphdb.arrays.from_frames import graph_of
from mpgm_graphdb.orthology.inputs import Species

RESIDUES = "ACDEFGHIKLMNPQRSTVWY"


def mutated(sequence, share, seed):
    rng = random.Random(seed)
    return "".join(rng.choice(RESIDUES) if rng.random() < share else own for own in sequence)


def invented(seed, length=220):
    return mutated("A" * length, 1, seed)


def ancestor(genes):
    return {f"g{number}": invented(number) for number in range(genes)}


def descendant(genes, share, name):
    """Each gene changes at its own rate, which is the same in all species and in its copy."""
    return {
        gene: mutated(
            sequence,
            share * random.Random(gene.removesuffix("copy")).uniform(0.4, 1.6),
            f"{name} {gene}",
        )
        for gene, sequence in genes.items()
    }


def fasta(genes):
    return "".join(f">{name}\n{residues}\n" for name, residues in genes.items())


def species_of(proteomes, networks=None, scores=None):
    graph = graph_of(networks or {}, scores or {}, {n: [*own] for n, own in proteomes.items()})
    sequences = {
        graph.proteins.numbers[name][gene]: sequence
        for name, genes in proteomes.items()
        for gene, sequence in genes.items()
    }
    return replace(Species(graph, sequences), given=frozenset(scores or ()))


def by_labels(species, scores):
    """Return the value of each couple under its two labels, like `("a:g1", "b:g1")`."""
    left, right = np.array(species.graph.proteins.labels)[np.stack(scores.couples)].tolist()
    return dict(zip(zip(left, right, strict=True), scores.values.tolist(), strict=True))


def likely(species, orthology):
    return set(by_labels(species, orthology.rated.probabilities.at_least(0.5)))


def five_species():
    """The tree is (e, ((a, b), (c, d))), in which d changes three times as fast as c.

    The ancestor of all but e copies g10 to g15. That of a and b copies g0 and gains `new`.
    That of c and d loses g1, and a loses g2.
    """
    root = ancestor(150)
    inner = descendant(root, 0.05, "inner")
    inner = descendant(inner | {f"g{n}copy": inner[f"g{n}"] for n in range(10, 16)}, 0.03, "later")
    ab = inner | {"g0copy": mutated(inner["g0"], 0.02, "copy"), "new": invented("new")}
    ab, cd = descendant(ab, 0.05, "ab"), descendant(inner, 0.04, "cd")
    del cd["g1"]
    parents = {
        "a": (ab, 0.03),
        "b": (ab, 0.03),
        "c": (cd, 0.03),
        "d": (cd, 0.09),
        "e": (root, 0.16),
    }
    proteomes = {name: descendant(*parent, name) for name, parent in parents.items()}
    del proteomes["a"]["g2"]
    return proteomes
