"""The graph that the writes of a first load would make, as tables for Neo4j's importer.

Each step here stands for the query that it names, which is in `cypher/load/` unless it says
otherwise. A test compares the two.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import compute

from mpgm_graphdb.db import Write
from mpgm_graphdb.db.schema import IMPORT_MARKER
from mpgm_graphdb.server.importer import END, NODE, START, Tables

_OF_A_COUNTERPART = ["probability", "basis", "conserved", "bit_score"]


def tables_of(writes: Sequence[Write]) -> Tables | None:
    """None if only Cypher can make these writes, as when two files give the same couples."""
    given = _Writes(writes)
    proteins, terms = _proteins(given), _terms(given)
    networks = pd.DataFrame(given.parameters("set_network"), dtype=object)
    sources = {row["source"]["number"]: row["source"] for row in given.parameters("record_source")}
    nodes = {
        "PROTEIN": proteins,
        "GO_TERM": terms,
        "NETWORK": networks.rename(columns={"network": "name"}),
        "MPGM_SOURCE": pd.DataFrame(list(sources.values()), dtype=object),
        "MPGM_ONTOLOGY": pd.DataFrame(given.parameters("set_ontology")),
        "MPGM_RATING": pd.DataFrame([row["rating"] for row in given.parameters("rate/record")]),
        "MPGM": pd.DataFrame([IMPORT_MARKER]),
    }
    numbered, count = {}, 0
    for label, frame in nodes.items():
        if len(frame):
            table = pa.Table.from_pandas(frame, preserve_index=False)
            numbered[label] = table.add_column(0, NODE, [count + np.arange(len(frame))])
            count += len(frame)
    term_node = pd.Series(len(proteins) + np.arange(len(terms)), terms["id"])
    tables = Tables(numbered, _relationships(given, term_node))
    return tables if given.are_all_taken and tables.are_writable else None


class _Writes:
    def __init__(self, writes: Sequence[Write]) -> None:
        self._left: dict[str, list[Write]] = {}
        for write in writes:
            if write.table is None or len(write.table):
                self._left.setdefault(write.query.removeprefix("load/"), []).append(write)

    @property
    def are_all_taken(self) -> bool:
        return not self._left

    def parameters(self, query: str) -> list[dict[str, Any]]:
        return [write.parameters for write in self._left.pop(query, [])]

    def rows(self, query: str, *columns: str) -> pd.DataFrame:
        """These columns of the query's tables, in which a parameter counts as a column."""
        writes = self._left.pop(query, [])
        parts = [w.table.assign(**w.parameters) for w in writes if w.table is not None]
        return (pd.concat(parts) if parts else pd.DataFrame(columns=columns))[list(columns)]


def _proteins(given: _Writes) -> pd.DataFrame:
    """A protein's key is its row."""
    table = given.rows("create_proteins", "network", "id", "key").reset_index(drop=True)

    def set_last(query: str, *columns: str, source: str | None = None) -> None:
        rows = given.rows(query, "protein", *columns, *(["source"] if source else []))
        rows = rows.drop_duplicates("protein", keep="last").set_index("protein").astype(object)
        for column in rows:
            table[source if source and column == "source" else column] = rows[column]

    def add_up(query: str, column: str, name: str, sources_name: str) -> None:
        values: dict[int, list[str]] = {}
        sources: dict[int, list[int]] = {}
        for key, own, source in given.rows(query, "protein", column, "source").to_numpy():
            values.setdefault(key, []).extend(own)
            sources.setdefault(key, []).extend([source] * len(own))
        table[name], table[sources_name] = (pd.Series(v, dtype=object) for v in (values, sources))

    set_last("set_groups", "group")
    set_last("set_taxa", "taxon", source="taxon_source")
    set_last("set_sequences", "sequence", source="sequence_source")
    set_last("set_symbols", "symbol", "synonyms", source="symbol_source")
    table["synonyms"] = table["synonyms"].map(_names, na_action="ignore")
    add_up("add_aliases", "aliases", "aliases", "alias_sources")
    add_up("add_negated", "terms", "not_terms", "not_sources")
    return table


def _names(text: str) -> list[str]:
    return [name.strip() for name in text.split("|") if name.strip()]


def _terms(given: _Writes) -> pd.DataFrame:
    derived = [
        prefix + name for prefix in ("", "part_of_") for name in ("level", "root", "implies")
    ]
    terms = given.rows("merge_terms", "id", "key", "name", "aspect", "former_ids", *derived)
    limits = given.rows("set_taxon_constraints", "id", "only_in", "never_in")
    return terms.join(limits.set_index("id"), on="id")


def _relationships(given: _Writes, term_node: "pd.Series[int]") -> dict[str, pa.Table]:
    def between(starts: Any, ends: Any, **properties: Any) -> pa.Table:
        return pa.table({START: np.asarray(starts), END: np.asarray(ends), **properties})

    def alone(column: "pd.Series[int]") -> pa.ListArray:
        return pa.ListArray.from_arrays(np.arange(len(column) + 1), column.to_numpy(np.int64))

    edges = given.rows("create_interactions", "left", "right")
    couples = given.rows("create_couples", "left", "right", "score", "source")
    notes = given.rows("create_annotations", "protein", "term", "evidence", "source")
    evidence = compute.split_pattern(pa.array(notes["evidence"].tolist(), pa.string()), "|")
    rated = given.rows("rate/create", "left", "right", *_OF_A_COUNTERPART)
    rated = rated.assign(bit_score=rated["bit_score"].replace(0, np.nan))
    tables = {
        "INTERACTS_WITH": between(edges["left"], edges["right"]),
        "SIMILAR_TO": between(
            couples["left"],
            couples["right"],
            bit_score=couples["score"].to_numpy(float),
            sources=alone(couples["source"]),
        ),
        "COUNTERPART_OF": between(rated["left"], rated["right"], **dict(rated[_OF_A_COUNTERPART])),
        "ANNOTATED_WITH": between(
            notes["protein"],
            notes["term"].map(term_node),
            evidence=evidence,
            sources=alone(notes["source"]),
        ),
    }
    for relation in ("is_a", "part_of"):
        links = given.rows(f"create_{relation}", "child", "parent")
        tables[relation.upper()] = between(*(links[end].map(term_node) for end in links))
    return {name: table for name, table in tables.items() if len(table)}
