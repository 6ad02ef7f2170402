"""The difference between the stored graph and a draft, as the tables that the writer takes."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mpgm_graphdb.db import Change, Nodes, Relationships, Source, Write
from mpgm_graphdb.db.catalog import NETWORKS_TO_MATTER
from mpgm_graphdb.loaders.joining.contents import FACTS, GENE_NAMES, Fact, lists_by
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.kinds.annotations import annotation_table
from mpgm_graphdb.loaders.planning.history_tables import history_tables
from mpgm_graphdb.loaders.planning.inferred_tables import (
    network_records,
    protein_species,
    rating_tables,
)
from mpgm_graphdb.loaders.planning.orthology import Inferred, Survey, regrouped_keys

_POOLED_FROM = {"SIMILAR_TO": 2, "ANNOTATED_WITH": 1}
"""Two files may give the same relationship if they have so many networks in common."""
_RULES_A_NODE = 10_000


def change_of(inferred: Inferred) -> Change:
    """Return all that must be written for the stored graph to become the load's draft."""
    draft, survey, orthology = inferred.joined.draft, inferred.survey, inferred.orthology
    nodes = list(_records(draft))
    is_changed = bool(draft.added or draft.withdrawn or draft.dropped)
    if is_changed:
        nodes += [*_new_proteins(draft), *_terms(draft), *_rules(draft)]
        nodes += [table for fact in FACTS for table in _facts(draft, fact)]
        nodes.append(_captions(draft, nodes))
    links, pooled = _links(draft)
    if survey:
        nodes += [network_records(draft, survey, orthology), protein_species(draft, survey)]
    if survey and orthology and draft.of_kind("scores"):
        record, couples = rating_tables(survey, orthology)
        history_nodes, history_links = history_tables(survey, orthology)
        nodes += [record, *history_nodes]
        links += [couples, *history_links]

    # In case Neo4j refuses a step of a journal, the files count as incomplete until the end.
    unfinished = (asdict(replace(s, complete=False)) for s in (*draft.withdrawn, *draft.added))
    before, after = [_nodes("MPGM_SOURCE", list(unfinished)).write], []
    if draft.stored.database and (is_changed or survey):
        before += _making_way(inferred)
        after += [Write("delete/source", {"source": source.number}) for source in draft.withdrawn]
        after += [Write("delete/unused_retired")] * is_changed
    return Change(_description(draft), before, nodes, links, pooled, after)


def _description(draft: Draft) -> str:
    if len(draft.added) == 1:
        return f"Writing {Path(draft.added[0].path).name or 'the table'}"
    return f"Writing {len(draft.added)} files" if draft.added else "Writing the change"


def _nodes(label: str, rows: list[dict[str, Any]]) -> Nodes:
    return Nodes(label, pd.DataFrame(rows, dtype=object))


def _records(draft: Draft) -> Iterator[Nodes]:
    if changed := [s for s in draft.sources.values() if s not in draft.stored.catalog.sources]:
        yield _nodes("MPGM_SOURCE", list(map(asdict, changed)))


def _new_proteins(draft: Draft) -> Iterator[Nodes]:
    rows = [(k, n, name) for n in draft.networks for name, k in draft.proteins(n).items()]
    table = pd.DataFrame(rows, columns=["key", "network", "id"])
    yield Nodes("PROTEIN", table[~table["key"].isin(draft.stored.proteins["key"])])


def _facts(draft: Draft, fact: Fact) -> Iterator[Nodes]:
    """Yield the new values of a fact, for the proteins of each added or withdrawn file."""
    if not draft.withdrawn and not any(
        fact in contents.facts for contents in draft.contents.values()
    ):
        return
    old, new = draft.stored.facts(fact), draft.facts(fact)
    lost = old["protein"][~old["source"].isin(draft.sources) & old["protein"].isin(draft.keys)]
    keys = np.union1d(lost, new["protein"][new["source"].isin(draft.contents)])
    if not len(keys):
        return
    new = new[new["protein"].isin(keys)].astype(object)
    if fact.is_single:
        table = new.drop_duplicates("protein", keep="last")
    else:
        table = lists_by(new, ["protein"], "value", "source")
    table = table.set_index("protein").reindex(keys)
    table = table.where(table.notna(), None)
    columns = {fact.values: table["value"].to_numpy(), fact.sources: table["source"].to_numpy()}
    if fact is GENE_NAMES:
        names = list(map(draft.gene_names().get, keys.tolist()))
        columns["symbol"] = np.array([gene_names and gene_names[0] for gene_names in names], object)
        columns["synonyms"] = pd.Series(
            [(gene_names and gene_names[1:]) or None for gene_names in names]
        ).to_numpy()
    yield Nodes(
        "PROTEIN",
        pd.DataFrame({"key": keys} | {n: pd.Series(c, dtype=object) for n, c in columns.items()}),
    )


def _captions(draft: Draft, nodes: list[Nodes]) -> Nodes:
    """Return the `name` that Neo4j Browser shows for a changed protein: its symbol or its id."""
    tables = [n.table for n in nodes if n.label == "PROTEIN" and {"id", "symbol"} & {*n.table}]
    changed = {key for table in tables for key in table["key"].tolist()}
    symbols = draft.gene_names() if changed else {}
    ids = (pair for network in draft.networks for pair in draft.proteins(network).items())
    rows = [(key, symbols.get(key, [name])[0]) for name, key in ids if key in changed]
    return Nodes("PROTEIN", pd.DataFrame(rows, columns=["key", "name"]))


def _terms(draft: Draft) -> Iterator[Nodes]:
    for contents in draft.contents.values():
        yield from [Nodes("GO_TERM", contents.ontology.terms)] if contents.ontology else []
    if any(source.kind == "ontology" for source in (*draft.added, *draft.withdrawn)):
        obsolete = [term for term, meaning in draft.terms.items() if meaning is None]
        yield _nodes("MPGM_ONTOLOGY", [{"obsolete_ids": obsolete}])


def _rules(draft: Draft) -> Iterator[Nodes]:
    parts = [
        {
            "name": f"{number}-{start}",
            "source": number,
            "rules": contents.rules[start : start + _RULES_A_NODE],
        }
        for number, contents in draft.contents.items()
        for start in range(0, len(contents.rules), _RULES_A_NODE)
    ]
    yield from [_nodes("MPGM_TAXON_RULES", parts)] if parts else []


def _links(draft: Draft) -> tuple[list[Relationships], list[Write]]:
    """Return the surely new relationships, and the writes of those that other files may give."""
    links, pooled = [], list(_inherited_annotations(draft))
    for source in draft.added:
        for kind, table in draft.contents[source.number].links.items():
            if draft.dropped and source.kind != "ontology":
                table = table[~table[["left", "right"]].isin(draft.dropped).any(axis=1)]
            if kind in _POOLED_FROM and _overlaps(draft, source, _POOLED_FROM[kind]):
                pooled.append(_pooling(kind, table, source.number))
            elif kind in _POOLED_FROM:
                links.append(Relationships(kind, table, {"sources": [source.number]}))
            else:
                origin = {"mpgm_source": source.number} if kind == "ORTHOLOG_OF" else {}
                links.append(Relationships(kind, table, origin))
    return links, pooled


def _overlaps(draft: Draft, source: Source, least: int) -> bool:
    """Tell whether a file that is written earlier may have given some of the same relationships."""
    if source.computed:
        return False
    return any(
        other.number < source.number and len({*other.networks} & {*source.networks}) >= least
        for other in draft.of_kind(source.kind)
    )


def _pooling(kind: str, table: pd.DataFrame, source: int) -> Write:
    """Return the write that merges these scores or annotations with those of other files."""
    if kind == "SIMILAR_TO":
        table = table.rename(columns={"bit_score": "score"})
        return Write("load/merge_couples", {"source": source}, table)
    table = table.rename(columns={"left": "protein", "right": "term"})
    table = table.assign(evidence=table["evidence"].map("|".join))
    return Write("load/merge_annotations", {"source": source}, table)


def _inherited_annotations(draft: Draft) -> Iterator[Write]:
    """Pass the annotations of terms that a new release merges or replaces on to their heirs."""
    if inherited := [term for term in _leaving_terms(draft) if draft.terms.get(term)]:
        rows = draft.stored.read("load/annotations_of_terms", ids=inherited)
        rows = rows.assign(term=rows["term"].map(draft.terms))
        for source in sorted(set(rows["source"].tolist()) & set(draft.sources)):
            table = annotation_table(rows[rows["source"] == source])
            yield _pooling("ANNOTATED_WITH", table, source)


def _leaving_terms(draft: Draft) -> list[str]:
    """Return the stored GO terms that a new release merges, replaces or drops."""
    if not any(source.kind == "ontology" for source in draft.withdrawn):
        return []
    meanings = draft.terms
    return [t for t, meaning in draft.stored.terms.items() if t == meaning != meanings.get(t)]


def _making_way(inferred: Inferred) -> Iterator[Write]:
    """Yield the writes that remove what the change replaces.

    Proteins and terms that stay keep their nodes, and so their tuples and users' links.
    """
    draft = inferred.joined.draft
    stale = [{"name": name, "stale": True} for name in _stale(draft, inferred.survey)]
    yield _nodes("ALIGNMENT", stale).write
    if inferred.orthology or not draft.networks:
        yield Write("delete/history")
        yield Write("rate/forget", repeat=True)
        yield Write("delete/families", repeat=True)
    for source in draft.withdrawn:
        scope = {"source": source.number, "networks": source.networks}
        match source.kind:
            case "network":
                yield Write("delete/interactions", {"network": source.networks[0]}, repeat=True)
            case "ontology":
                yield Write("delete/term_links")
            case "scores" | "annotations":
                yield Write(f"delete/{source.kind}_of_source", scope, repeat=True)
            case "orthologs":
                yield Write("delete/orthologs_of_source", scope)
    for name in sorted(draft.stored.catalog.networks.keys() - {*draft.networks}):
        yield Write("delete/network", {"network": name})

    stored = draft.stored.proteins
    stays = stored["key"].isin(draft.keys)
    yield Write("delete/retire_proteins", table=stored[~stays & ~stored["retired"]][["key"]])
    for network, keys in stored[stays & stored["retired"]].groupby("network")["key"]:
        yield Write("load/revive_proteins", {"network": network, "keys": keys.tolist()})
    if leaving := _leaving_terms(draft):
        yield Write("delete/retire_terms", {"ids": leaving})
    for contents in draft.contents.values():
        if contents.ontology:
            yield Write("load/revive_terms", {"ids": contents.ontology.terms["id"].tolist()})


def _stale(draft: Draft, survey: Survey | None) -> Iterator[str]:
    """Yield the names of the alignments that the change makes stale.

    The paper's method goes by networks and scores. A refinement knows sequences and species.
    """
    stored, changed = draft.stored.proteins, [*draft.added, *draft.withdrawn]
    trimmed = set(stored["network"][stored["key"].isin(draft.dropped)])
    rerated = {source.networks[0] for source in changed if source.kind == "sequences"}
    if survey and (changed or draft.dropped):  # An upgrade alone changes no input.
        rerated |= set(stored["network"][stored["key"].isin(regrouped_keys(draft, survey))])
    for name, alignment in draft.stored.catalog.alignments.items():
        aligned = set(alignment.networks)
        if aligned & (trimmed | rerated if alignment.refine else trimmed) or any(
            len(aligned.intersection(source.networks)) >= NETWORKS_TO_MATTER[source.kind]
            for source in changed
            if source.kind in NETWORKS_TO_MATTER
        ):
            yield name
