"""Time load, both engines and evaluate, as whole commands on a new server, with peak memory.

python benchmarks/pipeline.py [FOLDER] [--networks a,b] [--authors PROGRAM]... [--generated]

PROGRAM is `mproper` of MPGM's authors. It gets the same networks and seeds in the same run.
"""

import argparse
import pickle
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from generated import write_folder
from measuring import Bench, Cost, fresh_server, measure, median, print_heading, print_row

from mpgm_graphdb import MPGM, LocalServer
from mpgm_graphdb.db import Catalog
from mpgm_graphdb.db.driver import Database
from mpgm_graphdb.db.graphs import read_graph

GENERATED_NODES = 4000
REPEATS = 3

INTERACTIONS = "MATCH (a:PROTEIN {network: $n})-[:INTERACTS_WITH]->(b) RETURN a.id, b.id"
MARKS = """MATCH (:ALIGNMENT {name: 'memory0'})<--(t:TUPLE)<-[:MEMBER_OF]-(p)
WITH t, COUNT { (p)-[:INTERACTS_WITH]-() } AS d
WITH t, sum(d) AS total, sum(d * d) AS squares
RETURN sum((total * total - squares) / 2)"""


def time_loop(bench: Bench, scratch: Path, networks: list[str]) -> Cost:
    database = Database(LocalServer(bench.store).start())
    graph, _ = read_graph(database, Catalog.read(database), networks)
    database.close()
    (scratch / "graph").write_bytes(pickle.dumps(graph))
    command = [sys.executable, Path(__file__).with_name("loop.py"), scratch / "graph"]
    costs = [measure(command) for _ in range(REPEATS)]
    return median([replace(cost, seconds=float(cost.output)) for cost in costs])


def time_authors(program: Path, mpgm: MPGM, scratch: Path) -> Cost:
    networks = mpgm.align("seeds", seeds_only=True, replace=True).networks
    layout = {"sep": "\t", "header": False, "index": False}
    mpgm.tuples("seeds")[networks].to_csv(scratch / "seeds", na_rep="-1", **layout)
    for network in networks:
        mpgm.query(INTERACTIONS, {"n": network}).to_csv(
            scratch / f"{network}.interaction", **layout
        )
    files = [scratch / "seeds", scratch / "tuples"]
    cost = measure([program.resolve(), str(len(networks)), scratch, *networks, *files], cwd=scratch)
    if not files[-1].exists():
        raise SystemExit(f"{program} aligned nothing:\n{cost.output}")
    return cost


def time_folder(folder: Path, chosen: list[str], programs: list[Path]) -> None:
    with (
        fresh_server() as bench,
        tempfile.TemporaryDirectory() as name,
        MPGM(store=bench.store) as mpgm,
    ):
        scratch, ours = Path(name), {}
        print_heading()
        print_row("`load folder`", bench.mpgm("load", "folder", folder, *chosen))
        bench.mpgm("align", "--seeds-only")  # Compiles, if that was never done.
        for engine in ("cypher", "memory"):
            runs = [
                bench.mpgm(
                    "align", "--engine", engine, "--name", f"{engine}{n}", "--refine", "none"
                )
                for n in range(REPEATS)
            ]
            ours[f"`align --engine {engine}`"] = median(runs)
        status = mpgm.status()
        ours["the compiled loop alone"] = time_loop(bench, scratch, list(status.networks))
        for step, cost in ours.items():
            print_row(step, cost)
        print_row("`evaluate`", bench.mpgm("evaluate", "memory0"))
        hub = mpgm.members("memory0").nlargest(1, "marks")["id"].item()
        show = [bench.mpgm("show", hub, "--name", "memory0") for _ in range(5)]
        print_row("`show`, the first time", show[0])
        print_row("`show`", median(show))
        print_row("`report`", bench.mpgm("report", "memory0", "--out", scratch / "report.html"))
        for command in ("status", "--help"):
            print_row(f"`{command}`", median([bench.mpgm(command) for _ in range(5)]))
        theirs = {program.name: time_authors(program, mpgm, scratch) for program in programs}
        for program, cost in theirs.items():
            print_row(f"the authors' `{program}`", cost)

        interactions = sum(network.interactions for network in status.networks.values())
        rows = interactions + status.couples + status.annotations
        print(f"\n{rows:,} rows stored, {mpgm.query(MARKS).iloc[0, 0]:,} marks given.")
        print(f"The engines agree: {mpgm.members('cypher0').equals(mpgm.members('memory0'))}.")
        for program, cost in theirs.items():
            for step, our_cost in ours.items():
                speed, memory = (
                    cost.seconds / our_cost.seconds,
                    our_cost.own_memory / cost.own_memory,
                )
                print(f"{step}: {speed:.1f}× as fast as {program}, in {memory:.2f} of its memory.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?")
    parser.add_argument("--networks")
    parser.add_argument("--authors", type=Path, action="append", default=[])
    parser.add_argument("--generated", action="store_true", help="also on generated data")
    options = parser.parse_args()

    if options.folder:
        chosen = ["--networks", options.networks] if options.networks else []
        time_folder(options.folder, chosen, options.authors)
    for factor in (1, 10) if options.generated or not options.folder else ():
        print(f"\nGenerated data, {factor}×\n")
        with tempfile.TemporaryDirectory() as folder:
            write_folder(Path(folder), factor * GENERATED_NODES)
            time_folder(Path(folder), [], [])


if __name__ == "__main__":
    main()
