"""The compiled percolation loop alone, in a process of its own. `pipeline.py` runs this.

python benchmarks/loop.py GRAPH.pickle prints the loop's seconds.
"""

import pickle
import sys
import time
from pathlib import Path

from mpgm_graphdb import Monitor
from mpgm_graphdb.core.options.alignment import AlignRequest
from mpgm_graphdb.method import steps as method
from mpgm_graphdb.method.memory_engine import MemoryEngine
from mpgm_graphdb.method.percolation import percolate
from mpgm_graphdb.method.tuples import from_seeds


def main() -> None:
    graph = pickle.loads(Path(sys.argv[1]).read_bytes())
    method.load_compiled_code()
    seeds = method.find_seeds(graph, AlignRequest(refine="none").settings()[0], Monitor())

    start = time.perf_counter()
    engine = MemoryEngine(graph, method.degree_limit(graph, None))
    percolate(graph, *from_seeds(graph.proteins.network, seeds), 1, engine, Monitor())
    print(time.perf_counter() - start)


if __name__ == "__main__":
    main()
