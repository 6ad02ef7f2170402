"""`show`, the ready queries, and the limits of `query`."""

import csv
import io
import json

import pytest
from support import AWKWARD, EVERYTHING, EXAMPLES, go

from mpgm_graphdb import DatabaseError, NotFoundError
from mpgm_graphdb.core.spreadsheet import guard
from mpgm_graphdb.insight.queries import ready_queries


def test_show(cli, mpgm, annotated):
    (found,) = json.loads(cli("show", "P04637", "--json").stdout)
    assert [(m["id"], m["symbol"], m["origin"], m["bit_score"]) for m in found["members"]] == [
        ("P04637", "TP53", "seed", 570),
        ("P02340", "Trp53", "seed", 570),
    ]
    both = ["human:P04637", "mouse:P02340"]
    assert [(t["name"], t["members"]) for t in found["shared_terms"]] == [("term 5", both)]
    assert [[p["id"] for p in partner["proteins"]] for partner in found["conserved_partners"]] == [
        ["P38398", "P48754"],
        ["Q00987", "P23804"],
    ]
    assert [(c["id"], c["symbol"]) for c in found["counterparts"]] == [("P02340", "Trp53")]
    assert [(r["id"], r["bit_score"], r["tuple"]) for r in found["rivals"]] == [("B2RWS6", 45, 4)]
    text = cli("show", "tp53").stdout
    assert all(part in text for part in ("mouse:P02340 (Trp53)", "term 5", "Other similar"))

    def named(name):
        return [profile.id for profile in mpgm.show(name)]

    assert named("LFS1") == named("sp|P04637|P53_HUMAN") == named("human:p53") == ["P04637"]
    assert named("mdm2") == ["Q00987", "P23804"]
    assert named(["tp53", "BRCA1"]) == ["P04637", "P38398"]
    assert "Did you mean BRCA1" in cli("show", "BRAC1", status=1).stderr
    with pytest.raises(NotFoundError, match="No loaded protein"):
        mpgm.show("")

    mpgm.align("seeds", seeds_only=True)
    text = cli("show", "B2RWS6", "--name", "seeds").stdout
    assert "in no tuple" in text
    assert "human:P04637 (TP53)" in text


def test_the_ready_queries(cli, mpgm, annotated):
    def ask(name, *columns, **parameters):
        return mpgm.query(name, parameters)[list(columns)].to_numpy().tolist()

    assert ask("annotated-tuples", "id", "names")[:2] == [
        ["P04637", ["term 6"]],
        ["P02340", ["term 5"]],
    ]
    assert ask("annotated-tuples", "terms", evidence="IEA")[0] == [[]]
    assert ask("go-term", "tuple", "annotated", term=go(5)) == [
        [1, ["human:P04637", "mouse:P02340"]],
        [3, ["human:Q00987"]],
    ]
    assert ask("go-term", "tuple", term="term 6") == [[1]]
    assert ask("counterparts", "id", "bit_score", protein="TP53") == [["P02340", 570]]
    assert ask("mates", "id", "origin", protein="Q09472") == [["B2RWS6", "percolation"]]
    assert ask("conserved-interactions", "tuple", "other_tuple") == [[1, 2], [1, 3]]
    assert ask("conserved-interactions", "tuple", min_networks="3") == []
    assert ask("inconsistent-tuples", "members") == [[["human:Q00987", "mouse:P23804"]]]
    assert ask("inconsistent-tuples", "members", level=4) == []
    mpgm.align("seeds", seeds_only=True)
    for name, alignment in (("unaligned", "seeds"), ("no-counterpart", "default")):
        alone = ask(name, "id", "best_bit_score", alignment=alignment, network="mouse")
        assert alone == [["B2RWS6", 45]]

    listed = json.loads(cli("query", "--list", "--json").stdout)
    assert [query["name"] for query in listed] == list(ready_queries())
    assert "needs --param term" in cli("query", "go-term", status=2).stderr
    assert "no parameter" in cli("query", "no-counterpart", "--param", "x=1", status=2).stderr
    assert "Choose from annotated" in cli("query", "tuples", status=1).stderr
    assert (
        "No alignment" in cli("query", "no-counterpart", "--param", "alignment=x", status=1).stderr
    )
    tsv = cli("query", "counterparts", "--param", "protein=MDM2", "--format", "tsv").stdout
    assert tsv.splitlines()[1].startswith("human:Q00987\t3\tmouse\tP23804\tMdm2\t780.0\t0.")


@pytest.mark.parametrize("name", ready_queries() if EVERYTHING else ["counterparts", "go-term"])
def test_a_printed_query_runs_as_it_stands(cli, graph, annotated, name):
    given = {"go-term": ["--param", "term=term 5"], "mates": ["--param", "protein=TP53"]}
    query = cli("query", name, "--print", *given.get(name, [])).stdout
    expected = json.loads(cli("query", name, "--json", *given.get(name, [])).stdout)
    assert graph.rows(query) == [tuple(row.values()) for row in expected]


def test_the_ready_queries_agree_with_the_measures(mpgm):
    measures = mpgm.run(EXAMPLES).measures
    whole = measures.coverage["all"]
    assert len(mpgm.query("inconsistent-tuples")) == whole.annotated - whole.consistent
    proteins = sum(network.proteins for network in mpgm.status().networks.values())
    assert len(mpgm.query("unaligned")) == proteins - whole.proteins


@pytest.mark.parametrize(
    "cypher",
    [
        "CREATE (:X)",
        "MATCH (p:PROTEIN) SET p.id = 'x'",
        "MATCH (p) CALL (p) { DETACH DELETE p } IN TRANSACTIONS",
        "CREATE INDEX theirs FOR (n:X) ON (n.y)",
        "DROP CONSTRAINT mpgm_protein",
        "CALL db.createLabel('X')",
        "CREATE USER guest SET PASSWORD 'long-enough-1'",
        "RETURN 1; CREATE (:X)",
    ],
)
def test_a_query_cannot_write(mpgm, graph, networks, cypher):
    def state():
        listings = ("INDEXES YIELD name", "USERS YIELD user")
        return graph.snapshot(), [sorted(graph.rows(f"SHOW {what}")) for what in listings]

    before = state()
    with pytest.raises(DatabaseError):
        mpgm.query(cypher)
    assert state() == before


def test_awkward_ids_stay_text(cli, awkward):
    for name in AWKWARD:
        assert f"=b:{name}_2" in cli("show", "--", name).stdout
        ask = ["query", "counterparts", "--param", f"protein={name}"]
        assert json.loads(cli(*ask, "--json").stdout)[0]["id"] == f"{name}_2"
        _, row = csv.reader(io.StringIO(cli(*ask, "--format", "tsv").stdout), delimiter="\t")
        assert row[2:4] == ["'=b", guard(f"{name}_2")]
    assert '"bis" <i>x</i> & [red]y' in cli("show", "=1+1").stdout


def test_conserved_interactions_are_judged_pair_by_pair(mpgm):
    mpgm.load_folder(EXAMPLES)
    found, rated = mpgm.query("conserved-interactions"), mpgm.counterparts()
    ends = rated["network"] + ":" + rated["id"], rated["counterpart_network"] + ":"
    couples = zip(ends[0], ends[1] + rated["counterpart_id"], strict=True)
    probability = dict(zip(couples, rated["probability"], strict=True))
    products = [probability[p, u] * probability[q, v] for (p, q), (u, v) in found["interactions"]]
    assert len(found) > 100
    assert found["confidence"].tolist() == pytest.approx(products, abs=0.00051)
    assert found["confidence"].min() >= 0.5


@pytest.mark.parametrize("proteins", [None, "tp53"])
def test_the_query_for_a_picture_gives_proteins_with_captions(mpgm, graph, annotated, proteins):
    paths = [row[-2 if proteins else 0] for row in graph.rows(mpgm.picture_query(proteins))]
    assert {"TP53", "Trp53"} <= {node["name"] for path in paths for node in path.nodes}
