"""The engine `spark`, for networks that were read from Neo4j."""

import numpy as np

from mpgm_graphdb.arrays.graph import Graph, Ints, edges_of
from mpgm_graphdb.core import Monitor
from mpgm_graphdb.method.provenance import Members, explain
from mpgm_graphdb.method.tuples import from_seeds, join_all, lowest_members, numbered
from mpgm_graphdb.spark.rounds import RANK, percolate
from mpgm_graphdb.spark.workspace import Workspace


def grow(
    work: Workspace,
    graph: Graph,
    seeds: Ints,
    min_marks: int,
    max_degree: int | None,
    monitor: Monitor,
) -> Members:
    """Return what `steps.grow` would. The steps are the joins, by round and then by rank."""
    network, (u, v) = graph.proteins.network, edges_of(graph.neighbours)
    tuples, aligned = from_seeds(network, seeds)
    work.size_for(len(u))
    proteins = {"p": np.arange(len(network)), "network": network, "degree": graph.degree}
    members = work.upload(proteins | {"tuple": lowest_members(tuples), "held": tuples.held})
    low, high = graph.scores.couples
    scores = work.upload({"u": low, "v": high, "score": graph.scores.values}) if len(low) else None
    edges = work.upload({"u": u, "v": v})
    joins = percolate(work, members, edges, scores, min_marks, max_degree, monitor).joins

    steps = np.zeros((0, 3), np.int64)
    if joins is not None:
        order = [("round", "ascending"), *((column, "descending") for column in RANK)]
        table = work.download(joins).sort_by(order)
        steps = np.column_stack([table[column].to_numpy() for column in ("u", "v", "marks")])
        join_all(tuples, steps[:, 0].copy(), steps[:, 1].copy())
    return explain(graph, numbered(tuples), aligned, steps)
