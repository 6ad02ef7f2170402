"""How quickly questions are answered, and how good the predictions and the modules are.

python benchmarks/questions.py FOLDER COMPLEXES [--store DIR]

COMPLEXES is a table with the columns `net`, `complex` and `accession`. With --store, that store is
taken to hold FOLDER and its default alignment.
"""

import argparse
import tempfile
from contextlib import nullcontext
from pathlib import Path
from statistics import median

import igraph
import pandas as pd
from measuring import Bench, fresh_server

from mpgm_graphdb import MPGM
from mpgm_graphdb.core.options.measurement import ModuleOptions
from mpgm_graphdb.core.seeded_igraph import seeded_igraph

ROUNDS = 7
MATCH = 0.25
"""The overlap |A ∩ B|² / (|A| |B|) from which a group is taken to be a complex."""
SYMBOLS = """MATCH (p:PROTEIN {network: 'hs', taxon: 9606}) WHERE p.symbol IS NOT NULL
RETURN DISTINCT toLower(p.symbol) AS symbol ORDER BY symbol"""
EDGES = (
    "MATCH (a:PROTEIN {network: $n})-[:INTERACTS_WITH]->(b) RETURN a.id, b.id ORDER BY a.id, b.id"
)


def speed(bench: Bench, mpgm: MPGM) -> None:
    with tempfile.TemporaryDirectory() as folder:
        genes = Path(folder, "genes.txt")
        genes.write_text("\n".join(mpgm.query(SYMBOLS)["symbol"].sample(1000, random_state=0)))
        commands = {
            "status": ["status"],
            "one gene": ["counterparts", "tp53"],
            "show one gene": ["show", "hs:tp53"],
            "1,000 genes to TSV": ["counterparts", "--file", genes, "--format", "tsv"],
            "1,000 genes to Excel": ["counterparts", "--file", genes, "--out", f"{folder}/a.xlsx"],
            "1,000 genes on the screen": ["counterparts", "--file", genes],
        }
        rounds = [
            [bench.mpgm(*words).seconds for words in commands.values()] for _ in range(ROUNDS)
        ]
    for name, seconds in zip(commands, zip(*rounds, strict=True), strict=True):
        print(f"{name}: {median(seconds):.2f} s")


def judged(groups: list[set[str]], complexes: list[set[str]]) -> dict[str, float]:
    groups = [group for group in groups if len(group) >= ModuleOptions.min_size]
    matches = {
        (i, j)
        for i, group in enumerate(groups)
        for j, true in enumerate(complexes)
        if len(group & true) ** 2 >= MATCH * len(group) * len(true)
    }
    right, found = (len({match[side] for match in matches}) for side in (0, 1))
    return {"groups": len(groups), "right": right, "complexes": len(complexes), "found": found}


def modules(mpgm: MPGM, truth: pd.DataFrame, names: list[str]) -> None:
    labels = {
        name: [{label for of_tuple in m.members for label in of_tuple} for m in mpgm.modules(name)]
        for name in names
    }
    rows = {}
    for network, of_network in truth[truth["net"].isin(mpgm.status().networks)].groupby("net"):
        graph = igraph.Graph.TupleList(mpgm.query(EDGES, {"n": network}).to_numpy().tolist())
        ids = graph.vs["name"]
        present = (
            of_network[of_network["accession"].isin(ids)]
            .groupby("complex")["accession"]
            .agg(frozenset)
        )
        complexes = [set(one) for one in set(present) if len(one) >= ModuleOptions.min_size]
        with seeded_igraph(0):
            alone = graph.community_leiden("CPM", resolution=ModuleOptions.density, n_iterations=10)
        rows["each network alone", network] = judged(
            [{ids[v] for v in g} for g in alone], complexes
        )
        prefix = f"{network}:"
        for name, found in labels.items():
            groups = [{m.removeprefix(prefix) for m in g if m.startswith(prefix)} for g in found]
            rows[f"modules of {name}", network] = judged(groups, complexes)
    table = pd.DataFrame(rows).T.sort_index()
    for part in (table, table.groupby(level=0).sum()):
        print(part.eval("precision = right / groups\nrecall = found / complexes").to_string())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("complexes", type=Path)
    parser.add_argument("--store", type=Path)
    given = parser.parse_args()
    server = nullcontext(Bench(given.store)) if given.store else fresh_server()
    with server as bench, MPGM(store=bench.store) as mpgm:
        if not given.store:
            mpgm.load_folder(given.folder)
            mpgm.align(engine="memory")
        speed(bench, mpgm)
        wide = mpgm.refine(aim="coverage", replace=True)
        modules(mpgm, pd.read_table(given.complexes), ["default", wide.name])
        print(mpgm.validate_functions().round(3).to_string())
        print(mpgm.validate_interactions().round(4).to_string())


if __name__ == "__main__":
    main()
