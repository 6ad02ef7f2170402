"""One gene may be several proteins of a network. It is rated once, and all share the answer."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from mpgm_graphdb.arrays.graph import Ints, Scores, distinct_edges, edges_of, neighbour_lists
from mpgm_graphdb.orthology.homologs import Homologs


def merge_accessions(homologs: Homologs, gene: Ints) -> Homologs:
    """Give the hits and the partners of each protein to the one that stands for its gene."""
    graph, size = homologs.graph, len(gene)
    if (gene == np.arange(size)).all():
        return homologs

    def merged(scores: Scores) -> Scores:
        left, right = np.sort(gene[np.stack(scores.couples)], axis=0)
        return Scores(size, left, right, scores.values).highest()

    edges = distinct_edges(size, gene[np.column_stack(edges_of(graph.neighbours))])
    return Homologs(
        replace(graph, scores=merged(graph.scores), neighbours=neighbour_lists(size, *edges)),
        {protein: text for protein, text in homologs.sequences.items() if gene[protein] == protein},
        homologs.paralogs and merged(homologs.paralogs),
    )


def couples_of_accessions(couples: Scores, gene: Ints) -> tuple[Scores, Ints]:
    """Turn couples of genes into all couples of their proteins, each with the genes' value.

    The second result has, for each new couple, the position of its genes' couple.
    """
    size, positions = len(gene), np.arange(len(couples.values))
    gene_of = sparse.csr_array((np.ones(size, np.int64), (np.arange(size), gene)), (size, size))
    numbered = sparse.csr_array((positions + 1, couples.couples), (size, size))
    left, right, numbers = sparse.find(gene_of @ numbered @ gene_of.T)
    spread = Scores(size, left.astype(np.int64), right.astype(np.int64), numbers.astype(float) - 1)
    origin = spread.values.astype(np.int64)
    return spread.with_values(couples.values[origin]), origin
