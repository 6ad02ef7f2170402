"""What the probabilities cost, beside an alignment, and how that grows with the couples.

python benchmarks/rating.py FOLDER

For growth, the graph is laid beside itself, so that it has 2 and 4 times its proteins and couples.
"""

import argparse
import pickle
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from measuring import fresh_server, measure, print_heading, print_row

from mpgm_graphdb import MPGM, Monitor
from mpgm_graphdb.arrays.graph import Graph, Proteins, Scores, edges_of, neighbour_lists
from mpgm_graphdb.core.monitor import Advance
from mpgm_graphdb.db import Catalog
from mpgm_graphdb.db.graphs import read_graph

RATE = """import pickle, sys, time
from mpgm_graphdb.orthology.inference import with_rating
graph, start = pickle.load(open(sys.argv[1], 'rb')), time.perf_counter()
with_rating(graph)
print(time.perf_counter() - start)"""


class Stopwatch(Monitor):
    @contextmanager
    def task(self, description: str, total: float | None = None) -> Iterator[Advance]:
        start = time.perf_counter()
        yield lambda amount: None
        print(f"{description}: {time.perf_counter() - start:.1f} s", flush=True)


def tiled(graph: Graph, copies: int) -> Graph:
    def spread(proteins: np.ndarray) -> np.ndarray:
        return (proteins[:, None] * copies + np.arange(copies)).ravel()

    numbers, size = graph.proteins.numbers, len(graph.proteins) * copies
    ids = {name: list(map(str, range(len(of_id) * copies))) for name, of_id in numbers.items()}
    scores = Scores(size, *map(spread, graph.scores.couples), graph.scores.values.repeat(copies))
    neighbours = neighbour_lists(size, *map(spread, edges_of(graph.neighbours)))
    return Graph(Proteins(ids), scores, neighbours)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    with fresh_server() as bench, MPGM(store=bench.store, monitor=Stopwatch()) as mpgm:
        mpgm.load_folder(parser.parse_args().folder)
        graph, _ = read_graph(
            mpgm._connection.database,
            Catalog.read(mpgm._connection.database),
            list(mpgm.status().networks),
        )
        print_heading()
        for name in ("first", "second", "third"):
            cost = bench.mpgm("align", "--engine", "memory", "--name", name, "--refine", "none")
            print_row(f"`align --engine memory`, {name}", cost)
    for copies in (1, 2, 4):
        with tempfile.NamedTemporaryFile() as file:
            pickle.dump(larger := tiled(graph, copies), file)
            file.flush()
            cost = measure([sys.executable, "-c", RATE, file.name])
        print_row(
            f"{len(larger.scores.values):,} couples ({float(cost.output):.1f} s to rate)", cost
        )


if __name__ == "__main__":
    main()
