"""The clades, the families and their events, as the tables that the writer takes."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from mpgm_graphdb.db import Nodes, Relationships
from mpgm_graphdb.loaders.planning.orthology import Survey
from mpgm_graphdb.orthology.history.trees import Clade, GeneTree, SpeciesTree
from mpgm_graphdb.orthology.inference import Orthology

_MAX_SYMBOLS_IN_A_NAME = 3


def history_tables(survey: Survey, orthology: Orthology) -> tuple[list[Nodes], list[Relationships]]:
    """Return the `CLADE` and `FAMILY` nodes, and the relationships that lead to and from them."""
    tree, families = orthology.history.species_tree, orthology.history.families
    clades = [
        {"name": tree.name(clade), "species": sorted(clade), "basis": str(basis)}
        for clade in tree.clades
        if (basis := tree.bases.get(clade)) and len(clade) > 1
    ]
    names = _FamilyNames(survey)
    records = [
        {
            "number": number,
            "size": family.tree.copies().total(),
            "name": names.of(family.tree),
            "gene_tree": json.dumps(family.tree.to_lists(), separators=(",", ":")),
            "may_be_older": family.may_be_older,
            "lost_in": family.lost_in or None,
        }
        for number, family in families.items()
    ]
    nodes = [
        Nodes(label, pd.DataFrame(rows, dtype=object).assign(made_by="mpgm"))
        for label, rows in (("CLADE", clades), ("FAMILY", records))
        if rows
    ]
    events: dict[str, list[tuple[int, Clade, Any]]] = {
        "AROSE_IN": [(number, family.origin, {}) for number, family in families.items()],
        "DUPLICATED_IN": [
            (number, clade, {"copies": copies})
            for number, family in families.items()
            for clade, copies in family.duplications.items()
        ],
        "LOST_IN": [(n, clade, {}) for n, family in families.items() for clade in family.losses],
    }
    members = pd.DataFrame({"left": survey.keys.of, "right": orthology.family})
    links = [Relationships("IN_FAMILY", members[orthology.family > 0]), *_branches(tree)]
    links += [link for kind, rows in events.items() for link in _on_branches(kind, rows, tree)]
    return nodes, [link for link in links if len(link.table)]


def _label(clade: Clade) -> str:
    return "CLADE" if len(clade) > 1 else "NETWORK"


def _branches(tree: SpeciesTree) -> Iterator[Relationships]:
    for label in ("CLADE", "NETWORK"):
        links = [
            (child, parent) for child, parent in tree.parents.items() if _label(child) == label
        ]
        rows = [(tree.name(child), tree.name(parent)) for child, parent in links]
        table = pd.DataFrame(rows, columns=["left", "right"], dtype=object)
        yield Relationships("IN_CLADE", table, labels=(label, "CLADE"))


def _on_branches(
    kind: str, events: list[tuple[int, Clade, Any]], tree: SpeciesTree
) -> Iterator[Relationships]:
    for label in ("CLADE", "NETWORK"):
        rows = [
            {"left": number, "right": tree.name(clade)} | properties
            for number, clade, properties in events
            if _label(clade) == label
        ]
        yield Relationships(kind, pd.DataFrame(rows), labels=("FAMILY", label))


class _FamilyNames:
    """A family is named after its members in the species that has the most named genes."""

    def __init__(self, survey: Survey) -> None:
        self._symbols, self._graph = survey.symbols, survey.species.graph
        network = self._graph.proteins.network
        self._named_genes = Counter(network[np.array([*self._symbols], np.int64)].tolist())

    def of(self, genes: GeneTree) -> str:
        """Return the symbols of the members with the most partners, or an id if none has one."""
        proteins, degree = self._graph.proteins, self._graph.degree
        members = [proteins.numbers[species][gene] for species, gene in genes.genes()]
        members.sort(key=lambda protein: (-degree[protein], protein))
        named = [protein for protein in members if protein in self._symbols]
        if not named:
            return proteins.ids[members[0]]
        best_known = max(proteins.network[named].tolist(), key=self._named_genes.__getitem__)
        symbols = [
            *dict.fromkeys(self._symbols[p] for p in named if proteins.network[p] == best_known)
        ]
        shown = "/".join(sorted(symbols[:_MAX_SYMBOLS_IN_A_NAME]))
        return shown + "/…" * (len(symbols) > _MAX_SYMBOLS_IN_A_NAME)
