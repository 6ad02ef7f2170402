"""Time the load of a generated STRING file and a generated BLAST file, with peak memory.

python benchmarks/large_files.py [--rows 10000000] [--folder]
"""

import argparse
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from measuring import Bench, fresh_server, print_heading, print_row

from mpgm_graphdb import LocalServer

PROTEINS = 20_000
CHUNK = 100_000


def random_pairs(count: int, seed: int) -> Iterator[list[int]]:
    """Two proteins and a score, `count` times. Nearly all pairs differ, the worst case."""
    rng = np.random.default_rng(seed)
    for start in range(0, count, CHUNK):
        size = (min(CHUNK, count - start), 3)
        yield from rng.integers([0, 0, 150], [PROTEINS, PROTEINS, 1000], size).tolist()


def write_string(path: Path, taxon: int, rows: int) -> None:
    """STRING lists every link in both directions."""
    with path.open("w") as file:
        file.write("protein1 protein2 combined_score\n")
        for a, b, score in random_pairs(rows // 2, taxon):
            left, right = f"{taxon}.ENSP{a:011}", f"{taxon}.ENSP{b:011}"
            file.write(f"{left} {right} {score}\n{right} {left} {score}\n")


def write_blast(path: Path, rows: int) -> None:
    middle = "77.354\t390\t80\t3\t1\t390\t1\t387\t1e-50"
    with path.open("w") as file:
        for a, b, score in random_pairs(rows, 0):
            file.write(f"9606.ENSP{a:011}\t10090.ENSP{b:011}\t{middle}\t{score}\n")


def as_a_folder(rows: int) -> None:
    with tempfile.TemporaryDirectory() as inputs, tempfile.TemporaryDirectory() as store:
        for name, taxon in (("human", 9606), ("mouse", 10090)):
            write_string(Path(inputs, f"{name}.net"), taxon, 20 * PROTEINS)
        write_blast(Path(inputs, "human-mouse.blast"), rows)
        try:
            print_row(
                f"A folder, {rows:,} scores", Bench(Path(store)).mpgm("load", "folder", inputs)
            )
        finally:
            LocalServer(store).stop()


def one_by_one(rows: int) -> None:
    with tempfile.TemporaryDirectory() as scratch, fresh_server() as bench:
        human, mouse, hits = (Path(scratch, name) for name in ("human", "mouse", "hits"))
        write_string(human, 9606, rows)
        write_string(mouse, 10090, 20 * PROTEINS)
        write_blast(hits, rows)
        print_row(f"STRING, {rows:,} rows", bench.mpgm("load", "network", "human", human))
        bench.mpgm("load", "network", "mouse", mouse)
        print_row(f"BLAST, {rows:,} rows", bench.mpgm("load", "scores", hits))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=10_000_000)
    parser.add_argument("--folder", action="store_true", help="as a folder, into a new store")
    options = parser.parse_args()
    print_heading()
    (as_a_folder if options.folder else one_by_one)(options.rows)


if __name__ == "__main__":
    main()
