"""Read the networks to align from Neo4j."""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpgm_graphdb.db import Catalog, Database, Row, Source, Write
from mpgm_graphdb.db.catalog import Rating
from mpgm_graphdb.method.graph import Graph, Ints, Proteins, Rated, Scores, neighbour_lists
from mpgm_graphdb.method.probability.rating import with_rating


class Keys(NamedTuple):
    """Between the proteins' numbers and their keys in the database."""

    of: Ints
    protein: Ints
    """For each key, its protein; -1 for one of another network."""


def read_graph(database: Database, networks: list[str]) -> tuple[Graph, Keys]:
    networks = sorted(networks)
    with ThreadPoolExecutor(2) as pool:  # While we decode one answer, Neo4j works on the next.
        nodes = pool.map(lambda name: database.row("align/proteins", network=name), networks)
        couples = pool.map(
            lambda name: database.row("align/couples", network=name, min_score=0), networks[:-1]
        )
        edges = pool.map(lambda name: database.row("align/interactions", network=name), networks)
        return _graph_of(dict(zip(networks, nodes, strict=True)), list(couples), list(edges))


def graph_to_be(writes: Sequence[Write]) -> tuple[Graph, Keys]:
    """What `read_graph` will find after the writes of a first load, if these merge no couples."""

    def tables(query: str) -> list[Row]:
        return [
            write.parameters | {name: write.table[name].to_numpy() for name in write.table.columns}
            for write in writes
            if write.query == f"load/create_{query}" and write.table is not None
        ]

    nodes = {table["network"]: table for table in tables("proteins")}
    return _graph_of(nodes, tables("couples"), tables("interactions"))


def read_rated(database: Database, catalog: Catalog, networks: list[str]) -> tuple[Graph, Keys]:
    """With the stored probabilities. Those weigh all loaded networks, and not only these."""
    with ThreadPoolExecutor(1) as pool:
        rated = pool.submit(_rated_rows, database, catalog, networks)
        graph, keys = read_graph(database, networks)
        return _with_rows(graph, keys, catalog, rated.result()), keys


class Graphs:
    """Hands a rated graph from one step of a command to the next, while its inputs stand."""

    def __init__(self) -> None:
        self._kept: tuple[object, Graph, Keys] | None = None

    def keep(self, sources: list[Source], rating: Rating | None, graph: Graph, keys: Keys) -> None:
        self._kept = (graph.proteins.networks, sources, rating), graph, keys

    def read(self, database: Database, catalog: Catalog, networks: list[str]) -> tuple[Graph, Keys]:
        if self._kept and self._kept[0] == (sorted(networks), catalog.sources, catalog.rating):
            return self._kept[1:]
        graph, keys = read_rated(database, catalog, networks)
        self.keep(catalog.sources, catalog.rating, graph, keys)
        return graph, keys


def with_stored_rating(database: Database, catalog: Catalog, graph: Graph, keys: Keys) -> Graph:
    if graph.rated:
        return graph
    return _with_rows(graph, keys, catalog, _rated_rows(database, catalog, graph.proteins.networks))


def _rated_rows(database: Database, catalog: Catalog, networks: list[str]) -> list[Row]:
    lower = sorted(networks)[:-1] if catalog.rating else []
    return [database.row("rate/couples", network=name) for name in lower]


def _with_rows(graph: Graph, keys: Keys, catalog: Catalog, rated: list[Row]) -> Graph:
    if catalog.rating and len(graph.scores.values):
        return replace(graph, rated=Rated(_scores(rated, keys), catalog.rating.noise))
    return with_rating(graph)


def _graph_of(nodes: dict[str, Row], couples: list[Row], edges: list[Row]) -> tuple[Graph, Keys]:
    proteins = Proteins({network: row["id"] for network, row in nodes.items()})
    order = np.array([proteins.numbers[n][name] for n, row in nodes.items() for name in row["id"]])
    key = np.empty(len(proteins), np.int64)
    key[order] = _column(nodes.values(), "key")
    keys = Keys(key, np.full(key.max() + 2, -1))
    keys.protein[key] = np.arange(len(key))
    neighbours = neighbour_lists(len(proteins), *_pairs(edges, keys))
    return Graph(proteins, _scores(couples, keys), neighbours), keys


def _scores(rows: list[Row], keys: Keys) -> Scores:
    (left, right), values = _pairs(rows, keys), _column(rows, "score", np.float64)
    return Scores(len(keys.of), left[right >= 0], right[right >= 0], values[right >= 0])


def _column(rows: Iterable[Row], name: str, kind: type = np.int64) -> NDArray[Any]:
    return np.concatenate([np.zeros(0, kind), *(np.asarray(row[name], kind) for row in rows)])


def _pairs(rows: list[Row], keys: Keys) -> tuple[Ints, Ints]:
    """The proteins at both ends. The last entry of `keys.protein` stands for all higher keys."""
    left, right = (keys.protein.take(_column(rows, end), mode="clip") for end in ("left", "right"))
    return left, right
