"""The paper's networks and NAPAbench, against results worked out by other programs."""

import gzip
import json
from functools import partial
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from support import rows_of, slow

from mpgm_graphdb import LocalServer, align_frames
from mpgm_graphdb.arrays.from_frames import graph_of
from mpgm_graphdb.measures.evaluation import against_orthologs
from mpgm_graphdb.orthology.inference import with_rating

PEERS = {
    "authors": ("mproper.tsv.gz", (24_480, 818, 1375, 0.283, 26_844, 0.132)),
    "smetana": ("smetana.clusters.gz", (18_145, 311, 1102, 0.366, 13_989, 0.114)),
    "netcoffee": ("netcoffee.clusters.gz", (14_718, 348, 1248, 0.421, 1_774, 0.024)),
    "monaco": ("monaco-1to1.clusters.gz", (17_038, 374, 1501, 0.439, 3_547, 0.035)),
}


@pytest.fixture(scope="module")
def first_address(tmp_path_factory, shared):
    """A server of their own, with all of Java's compilers, which pay off on data of this size."""
    server = LocalServer(tmp_path_factory.mktemp("store"))
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("JAVA_TOOL_OPTIONS")
        address = server.start()
    yield address
    server.kill()


@slow
def test_napabench(mpgm, shared):
    measures = mpgm.run(shared / "data/napabench/5way-DMR-1", refine="none").measures
    assert measures.truth.correct_nodes == 5946
    assert (round(measures.truth.specificity, 3), round(measures.topology.ciq, 3)) == (0.734, 0.650)

    refined = mpgm.evaluate(mpgm.refine().name)  # Against one-to-one MONACO.
    assert refined.truth.correct_nodes > 7307
    assert refined.truth.specificity > 0.948
    assert refined.topology.ciq > 0.831


def test_the_four_species_give_the_expected_tuples(shared):
    """With no database, which takes seconds. `test_intact` goes through Neo4j."""
    folder, names = shared / "data/intact-2015", ["ce", "dm", "mm", "sc"]

    def read(kind, file):
        return pd.DataFrame(rows_of(kind, folder / file)[0]).iloc[:, 1:4]

    networks = {name: read("network", f"networks/{name}.interaction.gz") for name in names}
    scores = {(a, b): read("scores", f"scores/{a}-{b}.blast.gz") for a, b in combinations(names, 2)}
    members = align_frames(networks, scores, refine="none")
    labels = (members["network"] + ":" + members["id"]).groupby(members["tuple"])
    expected = gzip.decompress((shared / "data/expected/four-final.clusters.gz").read_bytes())
    assert labels.agg("\t".join).tolist() == expected.decode().splitlines()


@slow
@pytest.mark.parametrize(
    ("case", "networks", "sizes"),
    [
        ("four", "ce,dm,mm,sc", (30_530, 136_681, 389_960)),
        ("five", None, (49_671, 219_993, 750_569)),
    ],
)
def test_intact(mpgm, shared, case, networks, sizes):
    data = shared / "data"
    for stage in ("seeds", "final"):
        result = mpgm.run(
            data / "intact-2015", networks=networks, seeds_only=stage == "seeds", refine="none"
        )

        tuples = gzip.decompress((data / f"expected/{case}-{stage}.clusters.gz").read_bytes())
        assert mpgm.export(format="clusters").splitlines() == tuples.decode().splitlines()
        expected = json.loads((data / f"expected/{case}-{stage}.json").read_text())
        measures = result.measures.to_dict()
        assert measures["topology"] == pytest.approx(expected["topology"], rel=0, abs=1e-6)
        assert measures["coverage"].keys() == expected["coverage"].keys()
        for coverage, figures in expected["coverage"].items():
            assert measures["coverage"][coverage] == pytest.approx(figures, rel=0, abs=1e-6)

    mpgm.align("memory", engine="memory", refine="none")  # The same tuples have the same measures.
    assert mpgm.export("memory", format="clusters").splitlines() == tuples.decode().splitlines()

    status = mpgm.status()
    proteins = sum(network.proteins for network in status.networks.values())
    interactions = sum(network.interactions for network in status.networks.values())
    assert (proteins, interactions, status.couples) == sizes
    check_the_counterparts(mpgm, data, case)
    if case == "four":
        check_the_peers(mpgm, data)


def check_the_counterparts(mpgm, data, case):
    """The shipped model has seen this truth. benchmarks/counterparts.py judges it fairly."""
    mpgm.load_orthologs(data / "truth/orthologs.tsv.gz")
    mpgm.load_genes(data / "truth/genes.tsv.gz")
    whole, by_pair = against_orthologs(mpgm._connection.database, mpgm.refine().name)
    assert whole.counterparts.f1 >= 0.78
    for own in by_pair.values():
        assert min(own.counterparts.f1, own.f1 + 0.005) >= own.reciprocal_best_hits.f1
    if case == "five":
        assert (whole.true_couples, round(whole.reciprocal_best_hits.f1, 3)) == (36_403, 0.662)
        assert whole.precision >= 0.89
        assert whole.recall >= 0.58
        mates = mpgm.query(
            "MATCH (:ALIGNMENT {name: 'default-precision'})<--(t:TUPLE) "
            "MATCH (p)-[:MEMBER_OF]->(t)<-[:MEMBER_OF]-(q) WHERE p.network < q.network "
            "RETURN coalesce([(p)-[c:COUNTERPART_OF]-(q) | c.probability][0], 0) AS probability"
        )
        assert (mates["probability"] < 0.05).mean() < 0.005
        precise = mpgm.tuples("default-precision").set_index("hs")
        assert (precise["sc"]["P06493"], precise["dm"]["P00441"]) == ("P00546", "P61851")
        wide = mpgm.tuples(mpgm.refine(aim="coverage").name).set_index("hs")
        mcm = {"P49736": "P29469", "P25205": "P24279", "P33993": "P38132"}
        assert wide["sc"][list(mcm)].to_dict() == mcm


def headline(measures):
    whole, topology = measures.coverage["all"], measures.topology
    counts = (whole.proteins, measures.coverage["4"].consistent, whole.consistent)
    return (*counts, round(whole.specificity, 3), topology.conserved_edges, round(topology.ciq, 3))


def check_the_peers(mpgm, data):
    """Their alignments give their published figures, and `coverage` does better."""
    for name, (file, expected) in PEERS.items():
        mpgm.load_alignment(data / "peer-alignments" / file, name)
        assert headline(mpgm.evaluate(name)) == expected

    # A refinement has no foreign proteins, so theirs are taken out too.
    foreign = mpgm.query(
        "MATCH (p:PROTEIN {foreign: true}) RETURN p.network AS network, p.id AS id"
    )
    members = mpgm.members("authors").merge(foreign, how="left", indicator=True)
    native = members[members["_merge"] == "left_only"]
    mpgm.load_alignment(
        native.pivot(index="tuple", columns="network", values="id").reset_index(drop=True), "native"
    )
    theirs, ours = (
        headline(mpgm.evaluate(n)) for n in ("native", mpgm.refine(aim="coverage").name)
    )
    _, of_four, _, specificity, edges, ciq = np.divide(ours, theirs)
    assert (of_four >= 1.1, edges >= 1.1, specificity >= 1, ciq >= 1) == (True,) * 4


def test_human_and_yeast_beside_reciprocal_best_hits(shared):
    """Another source's networks, with scores from another program."""
    folder = shared / "data/biogrid-2019"
    read = partial(pd.read_csv, sep=r"\s+", header=None)
    networks = {name: read(folder / f"{name}.net.gz") for name in ("hs", "sc")}
    graph = graph_of(networks, {("hs", "sc"): read(folder / "hs-sc.blast.gz")})
    rated, ids = with_rating(graph).rating, np.array(graph.proteins.ids)
    genes = set(pd.read_csv(shared / "data/truth/genes.tsv.gz", sep="\t")["accession"]) & set(ids)
    rows = pd.read_csv(shared / "data/truth/orthologs.tsv.gz", sep="\t")
    rows = rows.query("netA == 'hs' and netB == 'sc' and support >= 3")[["accA", "accB"]]

    def judged(couples):
        return {(u, v) for u, v in couples if u in genes and v in genes}

    found = judged(ids[np.stack(rated.probabilities.at_least(0.5).couples)].T)
    true = judged(rows.to_numpy())
    assert rated.noise == 0
    assert 2 * len(found & true) / (len(found) + len(true)) > 0.8  # Reciprocal best hits: 0.71.
