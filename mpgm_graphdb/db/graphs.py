"""The networks in the database, as the arrays that the method works on."""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpgm_graphdb.arrays.graph import Graph, Ints, Proteins, Rated, Scores, neighbour_lists
from mpgm_graphdb.db.catalog import Catalog
from mpgm_graphdb.db.driver import Database

Columns = Any
"""A frame, or the row of a query that collects each column into a list."""


class Keys(NamedTuple):
    """The map between the proteins' numbers in memory and their keys in the database."""

    of: Ints
    """The key of each protein."""
    protein: Ints
    """The protein of each key, or -1 for a key of another network."""


class KeyedGraph(NamedTuple):
    """A graph in memory, with the keys that its proteins have in the database."""

    graph: Graph
    keys: Keys


def read_graph(
    database: Database, catalog: Catalog, networks: Sequence[str], with_scores: bool = True
) -> KeyedGraph:
    """Read the networks with their stored probabilities, which weigh all loaded species."""
    networks = sorted(networks)
    with ThreadPoolExecutor(2) as pool:  # While we decode one answer, Neo4j works on the next.

        def ask(query: str, names: list[str]) -> Iterable[Columns]:
            return pool.map(lambda name: database.row(query, network=name), names)

        answers = [
            ask("align/proteins", networks),
            ask("align/interactions", networks),
            ask("rate/couples", networks[:-1] if catalog.rating else []),
        ]
        nodes, edges, rated = map(list, answers)
    proteins = {
        name: dict(zip(row["id"], row["key"], strict=True))
        for name, row in zip(networks, nodes, strict=True)
    }
    graph, keys = graph_of(proteins, [], edges)
    graph = replace(
        graph,
        scores=read_scores(database, networks, keys) if with_scores else graph.scores,
        rated=Rated(_scores(rated, keys), catalog.noise(networks)),
        foreign=np.sort(keys.protein[_column(nodes, "foreign")]),
        transferred=tuple(name for name in networks if catalog.networks[name].transferred),
    )
    return KeyedGraph(graph, keys)


def read_scores(database: Database, networks: Sequence[str], keys: Keys) -> Scores:
    """Return the bit scores between the networks."""

    def couples_of(network: str) -> Columns:
        return database.row("align/couples", network=network, without=[])

    with ThreadPoolExecutor(2) as pool:
        return _scores(list(pool.map(couples_of, sorted(networks)[:-1])), keys)


def graph_of(
    proteins: Mapping[str, Mapping[str, int]], couples: list[Columns], edges: list[Columns]
) -> KeyedGraph:
    """Return the graph of these tables. `proteins` has the key of each id of each network.

    Rows about other keys are left out.
    `couples` have `left`, `right` and `score`, and the highest score of a couple counts.
    """
    numbered = Proteins({network: list(keys_by_id) for network, keys_by_id in proteins.items()})
    places = zip(numbered.network.tolist(), numbered.ids, strict=True)
    key = np.array([proteins[numbered.networks[n]][name] for n, name in places], np.int64)
    keys = Keys(key, np.full(key.max(initial=0) + 2, -1))
    keys.protein[key] = np.arange(len(key))
    left, right, _ = _ends(edges, keys)
    neighbours = neighbour_lists(len(key), left, right)
    return KeyedGraph(Graph(numbered, _scores(couples, keys), neighbours), keys)


def _scores(tables: list[Columns], keys: Keys) -> Scores:
    left, right, kept = _ends(tables, keys)
    return Scores(len(keys.of), left, right, _column(tables, "score", np.float64)[kept]).highest()


def _ends(tables: list[Columns], keys: Keys) -> tuple[Ints, Ints, NDArray[np.bool_]]:
    """Return the two proteins of the rows that are about the graph, and mark those rows.

    The last entry of `keys.protein` stands for all higher keys.
    """
    left, right = (keys.protein.take(_column(tables, e), mode="clip") for e in ("left", "right"))
    kept = (left >= 0) & (right >= 0)
    return left[kept], right[kept], kept


def _column(tables: Iterable[Columns], name: str, kind: type = np.int64) -> NDArray[Any]:
    return np.concatenate([np.zeros(0, kind), *(np.asarray(table[name], kind) for table in tables)])
