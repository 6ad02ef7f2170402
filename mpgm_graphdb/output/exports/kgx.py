"""KGX TSV: proteins as Biolink nodes, and aligned couples and counterparts as associations."""

import uuid
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from urllib.parse import quote

import pandas as pd

from mpgm_graphdb.alignments.members import rated_couples
from mpgm_graphdb.core import curie, delimited, fold_isoform
from mpgm_graphdb.core.options.measurement import Matching
from mpgm_graphdb.db import Alignment, Database, Row
from mpgm_graphdb.insight.names.finding import Finder, Selection
from mpgm_graphdb.insight.orthologs.counterparts import Question, rows_of_counterparts

Name = tuple[str, str]

_SOURCE = "infores:mpgm-graphdb"
_ASSOCIATION = {
    "category": "biolink:Association",
    "knowledge_level": "prediction",
    "agent_type": "computational_model",
    "primary_knowledge_source": _SOURCE,
}
_NODE = ["id", "category", "name", "in_taxon", "provided_by", "symbol", "xref"]
_EDGE = ["id", "subject", "object", "predicate", *_ASSOCIATION, "has_confidence_score"]


def nodes_and_edges(
    database: Database, alignment: Alignment, members: pd.DataFrame, least: float
) -> list[str]:
    """Return the two tables. An accession that is in several networks is one node."""
    found = database.rows("export/species", name=alignment.name)
    proteins = {(row["network"], row["id"]): row for row in found}
    aligned = list(zip(members["network"], members["id"], strict=True))
    links = [
        *_aligned(database, alignment, members, aligned),
        *_orthologs(database, alignment, least),
    ]
    names = dict.fromkeys([*aligned, *(name for link in links for name in link[:2])])
    ids, nodes, edges = _ids(list(names), proteins), {}, {}
    for name, node in ids.items():
        stored = proteins.get(name, {})
        taxon = stored.get("taxon")
        other_ids = "|".join(other for other in _curies(name, stored) if other != node)
        facts = [taxon and f"NCBITaxon:{taxon}", _SOURCE, stored.get("symbol"), other_ids]
        nodes[node] = [node, "biolink:Protein", name[1], *facts]
    for left, right, predicate, score in links:
        subject, target = sorted([ids[left], ids[right]])
        if subject != target:
            home = alignment.name if predicate == "biolink:similar_to" else predicate
            key = uuid.uuid5(uuid.NAMESPACE_URL, f"{home} {subject} {target}")
            edges[key] = [key.urn, subject, target, predicate, *_ASSOCIATION.values(), score]
    return [delimited([_NODE, *nodes.values()]), delimited([_EDGE, *edges.values()])]


def _aligned(
    database: Database, alignment: Alignment, members: pd.DataFrame, names: list[Name]
) -> Iterator[tuple[Name, Name, str, float]]:
    """Yield the aligned couples as similar proteins.

    An alignment shows that two proteins correspond, which is less than being orthologs.
    """
    couples = rated_couples(database, alignment, members)
    if couples["probability"].isna().all():  # The graph has no scores.
        ends = members["confidence"].to_numpy()[couples[["left", "right"]]]
        couples["probability"] = ends.min(axis=1)
    for left, right, score in couples.itertuples(index=False):
        yield names[left], names[right], "biolink:similar_to", score


def _orthologs(
    database: Database, alignment: Alignment, least: float
) -> Iterator[tuple[Name, Name, str, float]]:
    """Yield the likely orthologs among the alignment's networks."""
    networks = tuple(alignment.networks)
    question = Question(Selection(None, networks), networks, Matching(), alignment.name)
    for row in chain.from_iterable(rows_of_counterparts(Finder(database), question, None).values()):
        if row["probability"] >= least:
            other = row["counterpart_network"], row["counterpart_id"]
            yield (row["network"], row["id"]), other, "biolink:orthologous_to", row["probability"]


def _curies(name: Name, protein: Row) -> list[str]:
    """Return a protein's public ids: its own, and then UniProt's with the current ones first."""
    primary = {
        curie(fold_isoform(accession)) for accession in protein.get("primary_accessions", [])
    }
    others = {identifier for alias in protein.get("aliases", []) if (identifier := curie(alias))}
    ranked = sorted(
        others,
        key=lambda c: (c not in primary, not c.startswith("U"), len(c), c[10] not in "OPQ", c),
    )
    return list(dict.fromkeys(filter(None, [curie(name[1]), *ranked])))


def _ids(names: list[Name], proteins: dict[Name, Row]) -> dict[Name, str]:
    """Return the id of each protein's node.

    An alias that several proteins of a network have names none of them.
    """
    choices = {name: _curies(name, proteins.get(name, {})) for name in names}
    claims = Counter((name[0], choice) for name, curies in choices.items() for choice in curies)
    return {
        (network, name): curie(name)
        or next((choice for choice in curies if claims[network, choice] == 1), None)
        or f"mpgm:{quote(network, safe='')}/{quote(name, safe='')}"
        for (network, name), curies in choices.items()
    }
