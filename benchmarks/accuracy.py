"""The accuracy of MPGM and of its refinements, as the tables of docs/refinement.md.

python benchmarks/accuracy.py NAPABENCH [--species FOLDER] [--shuffled]

NAPABENCH holds a folder for each set. Every figure is that of `mpgm evaluate`.
"""

import argparse
import gzip
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import fresh_server
from truth import miscalibration

from mpgm_graphdb import MPGM

EXAMPLE = Path(__file__).parents[1] / "examples"


def alignments(mpgm: MPGM, *aims: str) -> Iterator[tuple[str, float]]:
    """The name of each alignment, once it is stored, and the seconds that its call took."""
    for name in ("mpgm", *aims):
        start = time.perf_counter()
        if name == "mpgm":
            mpgm.align(name, engine="memory", refine="none")
        else:
            mpgm.refine("mpgm", name, name=name)
        yield name, time.perf_counter() - start


def compile_first() -> None:
    """The first refinement after an installation compiles, which no later one has to."""
    with fresh_server() as bench, MPGM(store=bench.store) as mpgm:
        mpgm.load_folder(EXAMPLE)
        seconds = sum(seconds for _, seconds in alignments(mpgm, "precision"))
    print(f"Aligning and refining the example first, with any compiling: {seconds:.0f} s\n")


def shuffled_copy(folder: Path, copy: Path) -> Path:
    """The same set with random ids and rows in random order."""
    rng, names = np.random.default_rng(0), {}
    for path in sorted(folder.iterdir()):
        rows = [line.split() for line in gzip.decompress(path.read_bytes()).decode().splitlines()]
        for row in rows:
            for column in range(1 if ".fo" in path.suffixes else 2):
                row[column] = names.setdefault(row[column], f"p{rng.bytes(6).hex()}")
        rng.shuffle(rows)
        (copy / path.stem).write_text("".join("\t".join(row) + "\n" for row in rows))
    return copy


def with_groups(mpgm: MPGM, name: str) -> pd.DataFrame:
    groups = mpgm.query(
        "MATCH (p:PROTEIN) RETURN p.network AS network, p.id AS id, p.group AS group"
    )
    return mpgm.members(name).merge(groups, how="left")


def confidence_error(members: pd.DataFrame) -> float:
    """A member is right if a mate has its true group."""
    is_judged = members.groupby("tuple")["group"].transform("count") > 1
    judged = members[is_judged & members["group"].notna()]
    is_right = judged.groupby(["tuple", "group"])["id"].transform("size") > 1
    return miscalibration(judged["confidence"].to_numpy(float), is_right.to_numpy())


def napabench(root: Path, shuffled: bool) -> None:
    print("| Set | Alignment | Correct nodes | Specificity | CIQ | Miscalibration | Seconds |")
    print("| --- | --- |" + " ---: |" * 5)
    for folder in sorted(path for path in root.iterdir() if path.is_dir()):
        with fresh_server() as bench, MPGM(store=bench.store) as mpgm:
            with tempfile.TemporaryDirectory() as copy:
                mpgm.load_folder(shuffled_copy(folder, Path(copy)) if shuffled else folder)
            for name, seconds in alignments(mpgm, "precision"):
                found, members = mpgm.evaluate(name), with_groups(mpgm, name)
                print(
                    f"| {folder.name} | {name} | {found.truth.correct_nodes:,} | "
                    f"{found.truth.specificity:.3f} | {found.topology.ciq:.3f} | "
                    f"{confidence_error(members):.3f} | {seconds:.1f} |",
                    flush=True,
                )


def species(folder: Path) -> None:
    print("| Alignment | Proteins | CC₄ | CC | Specificity | Conserved edges | CIQ | Seconds |")
    print("| --- |" + " ---: |" * 7)
    with fresh_server() as bench, MPGM(store=bench.store) as mpgm:
        mpgm.load_folder(folder, networks="ce,dm,mm,sc")
        for name, seconds in alignments(mpgm, "precision", "coverage"):
            found = mpgm.evaluate(name)
            whole, topology = found.coverage["all"], found.topology
            print(
                f"| {name} | {whole.proteins:,} | {found.coverage['4'].consistent} | "
                f"{whole.consistent:,} | {whole.specificity:.3f} | {topology.conserved_edges:,} | "
                f"{topology.ciq:.3f} | {seconds:.1f} |",
                flush=True,
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("napabench", type=Path, nargs="?")
    parser.add_argument("--species", type=Path, help="the paper's IntAct data")
    parser.add_argument("--shuffled", action="store_true", help="with random ids")
    arguments = parser.parse_args()
    compile_first()
    if arguments.napabench:
        napabench(arguments.napabench, arguments.shuffled)
    if arguments.species:
        species(arguments.species)


if __name__ == "__main__":
    main()
