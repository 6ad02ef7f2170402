"""Alignments and interactions as GraphML, for Cytoscape."""

import re
from collections.abc import Hashable
from typing import Any
from xml.etree import ElementTree

import pandas as pd

_TYPES = {"i": "int", "f": "double", "b": "boolean"}
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def render(members: pd.DataFrame, couples: pd.DataFrame, interactions: pd.DataFrame) -> str:
    """Return the members as nodes, joined by being aligned and by interactions."""
    nodes = members[["id", "network", "tuple", "origin", "confidence"]].rename(
        columns={"id": "name"}
    )
    aligned = couples.set_axis(["left", "right", "probability"], axis=1).assign(
        interaction="aligned"
    )
    linked = interactions[["left", "right"]].assign(
        interaction="interacts", conserved_in=interactions["seen"]
    )
    types: dict[str, Any] = {"conserved_in": "Int64", "probability": float}
    return _graph("alignment", nodes, pd.concat([aligned, linked]).astype(types))


def of_pairs(pairs: pd.DataFrame) -> str:
    """Return the graph of a table with a `network`, an `id` and a `partner` in each row."""
    ends = [["network", "id", "symbol"], ["network", "partner", "partner_symbol"]]
    both = pd.concat(
        pairs[columns].set_axis(["network", "name", "symbol"], axis=1) for columns in ends
    )
    number = both.groupby(["network", "name"], sort=False).ngroup().to_numpy()
    edges = pairs.drop(columns=[*ends[0], *ends[1]]).infer_objects()
    edges = edges.assign(left=number[: len(pairs)], right=number[len(pairs) :])
    return _graph("interactions", both.drop_duplicates(["network", "name"]), edges)


def _graph(name: str, nodes: pd.DataFrame, edges: pd.DataFrame) -> str:
    """Return the text of a graph.

    An edge has the rows of its nodes as `left` and `right`. All other columns are attributes.
    """
    root = ElementTree.Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    ElementTree.SubElement(root, "desc").text = "Written by mpgm-graphdb"
    ends = edges[["left", "right"]].to_numpy().tolist()
    edges = edges.drop(columns=["left", "right"])
    for domain, table in {"node": nodes, "edge": edges}.items():
        for key in table.columns:
            kind = _TYPES.get(table[key].dtype.kind, "string")
            attributes = {"id": key, "for": domain, "attr.name": key, "attr.type": kind}
            ElementTree.SubElement(root, "key", attributes)
    # Cytoscape names the network after this id.
    graph = ElementTree.SubElement(root, "graph", id=name, edgedefault="undirected")

    def add(tag: str, values: dict[Hashable, Any], **rows: int) -> None:
        element = ElementTree.SubElement(graph, tag, {k: f"n{row}" for k, row in rows.items()})
        for key, value in values.items():
            value = ", ".join(value) or None if isinstance(value, list) else value
            if not pd.isna(value):
                text = _NOT_IN_XML.sub("\ufffd", str(value))
                ElementTree.SubElement(element, "data", key=str(key)).text = text

    for row, values in enumerate(nodes.to_dict("records")):
        add("node", values, id=row)
    for (left, right), values in zip(ends, edges.to_dict("records"), strict=True):
        add("edge", values, source=left, target=right)
    ElementTree.indent(root, "")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'
