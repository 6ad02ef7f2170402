"""The Gene Ontology as OBO Graphs JSON."""

import json
from collections.abc import Iterator
from typing import Any

from mpgm_graphdb.loaders.tables import GivenText, Term
from mpgm_graphdb.loaders.text import limits

_REPLACED_BY = "IAO:0100001"


def recognises(given: GivenText) -> bool:
    return given.file.start.startswith("{")


def read(given: GivenText) -> Iterator[Term]:
    document = _parse(given)
    try:
        terms = [term for graph in document["graphs"] for term in _terms(graph)]
    except (KeyError, TypeError, AttributeError) as error:
        cause = (
            f"this is JSON, but not in the layout of OBO Graphs ({type(error).__name__}: {error})"
        )
        raise given.error(cause) from None
    return iter(terms)


def _parse(given: GivenText) -> Any:
    pieces, size = [], 0
    for piece in given.file.text():
        pieces.append(piece)
        if (size := size + len(piece)) > limits.DOCUMENT_BYTES:
            raise given.error(f"JSON is limited to {limits.DOCUMENT_BYTES >> 30} GB")
    try:
        return json.loads("".join(pieces).lstrip("\ufeff"), parse_int=float)
    except json.JSONDecodeError as error:
        raise given.error(f"bad or incomplete JSON: {error.msg}", error.lineno) from None
    except RecursionError:
        raise given.error("the JSON is nested many hundreds deep, over the limit") from None


def _terms(graph: dict[str, Any]) -> list[Term]:
    terms = [
        _term(node)
        for node in graph.get("nodes", [])
        if node.get("type") not in ("PROPERTY", "INDIVIDUAL")
    ]
    by_id = {term.id: term for term in terms}
    for edge in graph.get("edges", []):
        if child := by_id.get(_short(edge.get("sub") or edge["subj"])):
            if edge["pred"] == "is_a":
                child.is_a.append(_short(edge["obj"]))
            else:
                child.relate(_short(edge["pred"]), _short(edge["obj"]))
    return terms


def _term(node: dict[str, Any]) -> Term:
    meta = node.get("meta") or {}
    name = (node.get("lbl") or "").strip()
    term = Term(None, _short(node["id"]), name, obsolete=bool(meta.get("deprecated")))
    for value in meta.get("basicPropertyValues", []):
        if value["pred"].endswith("hasOBONamespace"):
            term.aspect = value["val"].strip()
        elif value["pred"].endswith("hasAlternativeId"):
            term.alt_ids.append(_short(value["val"]))
        elif _short(value["pred"]) == _REPLACED_BY:
            term.replaced_by.append(_short(value["val"]))
        elif "NCBITaxon" in str(value.get("val")):
            term.relate(_short(value["pred"]), _short(value["val"]))
    return term


def _short(iri: str) -> str:
    """Return the id that ends an address: `GO:0008150` for `…/obo/GO_0008150`."""
    return ":".join(iri.rpartition("/")[2].rsplit("_", 1)) if "/" in iri else iri
