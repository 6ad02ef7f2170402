"""Genes that were predicted in pieces, which would otherwise pass for copies."""

import numpy as np

from mpgm_graphdb.orthology.history.trees import Event, GeneTree
from mpgm_graphdb.orthology.homologs import Homologs

_MAX_PIECE, _MAX_TOGETHER = 0.8, 1.25
"""The length of one piece, and of all pieces together, beside the length of their orthologs."""


def with_split_models(tree: GeneTree, homologs: Homologs) -> GeneTree:
    """Mark the supposed copies that are short, unlike each other, and one gene long in all."""
    if tree.gene is not None or all(node.event is not Event.DUPLICATION for node in tree.nodes()):
        return tree
    assert tree.event
    children = []
    for child in tree.children:
        is_split = (
            tree.event is Event.SPECIATION
            and child.event is Event.DUPLICATION
            and len(child.species) == 1
            and _are_pieces(child, tree, homologs)
        )
        if is_split:
            pieces = (node for node in child.nodes() if node.gene is not None)
            children.append(GeneTree.joining(Event.SPLIT_MODEL, pieces))
        else:
            children.append(with_split_models(child, homologs))
    return GeneTree.joining(tree.event, children)


def _are_pieces(copies: GeneTree, parent: GeneTree, homologs: Homologs) -> bool:
    numbers = homologs.graph.proteins.numbers
    pieces = np.array([numbers[species][gene] for species, gene in copies.genes()])
    orthologs = [numbers[name][gene] for name, gene in parent.genes() if name not in copies.species]
    lengths, usual_length = homologs.lengths[pieces], np.median(homologs.lengths[orthologs])
    if not (0 < lengths.min() <= lengths.max() <= _MAX_PIECE * usual_length):
        return False
    if lengths.sum() > _MAX_TOGETHER * usual_length:
        return False
    return not homologs.paralog_scores(*pieces[np.stack(np.triu_indices(len(pieces), 1))]).any()
