"""The kinds of file, in the order that they are loaded. Each gives tables, and writes nothing."""

from collections.abc import Callable
from dataclasses import dataclass

from mpgm_graphdb.loaders.joining.contents import Contents
from mpgm_graphdb.loaders.kinds import (
    annotations,
    constraints,
    mapping,
    network,
    ontology,
    orthologs,
    scores,
    sequences,
    tree,
    truth,
)
from mpgm_graphdb.loaders.kinds.job import Job


@dataclass(frozen=True)
class Kind:
    """One kind of file, with the function that reads it."""

    read: Callable[[Job], Contents]
    joined_to: tuple[str, ...] = ()
    """The kinds whose change may change what a file of this kind gives."""
    adds_up: bool = False
    """Whether several files stand side by side, as against each replacing the last."""


_IDS = ("network", "sequences", "mapping")
KINDS = {
    "network": Kind(network.read),
    "sequences": Kind(sequences.read, _IDS, adds_up=True),
    "mapping": Kind(mapping.read, ("network", "sequences"), adds_up=True),
    "ontology": Kind(ontology.read),
    "constraints": Kind(constraints.read, adds_up=True),
    "scores": Kind(scores.read, _IDS, adds_up=True),
    "annotations": Kind(annotations.read, (*_IDS, "ontology"), adds_up=True),
    "tree": Kind(tree.read),
    "truth": Kind(truth.read, _IDS),
    "orthologs": Kind(orthologs.read, (*_IDS, "annotations"), adds_up=True),
    "genes": Kind(orthologs.read_genes, (*_IDS, "annotations"), adds_up=True),
}
