"""Single files into the graph: what is kept, what is reported, and what a new version replaces."""

import gzip

import pytest
from support import HUMAN, MOUSE, SCORES, clusters, gaf_row, go, obo, pairs

from mpgm_graphdb import DatabaseError, InputError, NotFoundError

ONTOLOGY = {
    1: [],
    2: [f"is_a: {go(1)}", f"alt_id: {go(20)}"],
    3: [f"is_a: {go(1)}", f"relationship: part_of {go(2)}", f"relationship: regulates {go(2)}"],
    4: ["is_obsolete: true", f"replaced_by: {go(3)}"],
    5: ["is_obsolete: true", f"replaced_by: {go(2)}", f"replaced_by: {go(3)}"],
}


@pytest.fixture
def ontology(mpgm, write):
    return mpgm.load_ontology(write("go.obo", obo(ONTOLOGY)))


def test_a_network_accounts_for_every_row(mpgm, graph, write):
    rows = [*HUMAN, ("Q00987", "P04637"), ("P06400", "P06400")]
    packed = gzip.compress(write("plain", rows).read_bytes())
    report = mpgm.load_network("human", write("human.gz", packed))

    assert (report.read, report.kept) == (6, 4)
    assert report.left_out == {"a self-loop": 1, "a repeated interaction": 1}
    assert report.first_lines == {"a self-loop": [6], "a repeated interaction": [5]}
    assert graph.interactions("human") == pairs(HUMAN)
    assert graph.value("MATCH (p:PROTEIN) RETURN count(p)") == 4
    assert graph.value("MATCH (m:MPGM) RETURN m.format_version") == 1


def test_a_couple_keeps_its_highest_score(mpgm, graph, networks, write):
    def hit(query, subject, bits):
        return [query, subject, 77.3, 390, 80, 3, 1, 390, 1, 387, "1e-50", bits]

    rows = [
        hit("P04637", "P02340", 99),
        hit("P02340", "P04637", " 570"),
        hit("P04637", "P02340", "1.2e+02"),
        hit("P04637", "Q00987", 50),
        hit("P04637", "NOBODY", 50),
    ]
    report = mpgm.load_scores(write("hits.m8", rows))

    assert graph.couples() == [("P04637", "P02340", 570)]
    assert (report.format, report.read, report.kept, report.joined) == ("blast", 5, 1, 0.8)
    assert sorted(report.left_out.values()) == [1, 1, 2]


def test_one_id_in_two_networks_is_two_proteins(mpgm, graph, write):
    for network in ("human", "cow"):
        mpgm.load_network(network, write("edges.tsv", [("TP53", "MDM2")]))
    scores = write("scores.tsv", [("TP53", "TP53", 600), ("TP53", "MDM2", 51)])

    with pytest.raises(
        InputError, match=r"line 1: TP53 is in the networks cow and human.*--networks"
    ):
        mpgm.load_scores(scores)
    mpgm.load_scores(scores, networks="human,cow")
    assert graph.couples() == [("MDM2", "TP53", 51), ("TP53", "TP53", 600)]


def test_the_ontology(graph, ontology):
    assert (ontology.read, ontology.kept, ontology.left_out) == (5, 3, {"an obsolete term": 2})
    assert sorted(graph.rows("MATCH (a:GO_TERM)-[r]->(b) RETURN a.id, type(r), b.id")) == [
        (go(2), "IS_A", go(1)),
        (go(3), "IS_A", go(1)),
        (go(3), "PART_OF", go(2)),
    ]
    assert graph.rows(f"MATCH (t {{id: '{go(3)}'}}) RETURN t.name, t.aspect, t.level") == [
        ("term 3", "biological_process", 2)
    ]


def test_annotations(mpgm, graph, networks, ontology, write):
    rows = [
        gaf_row("P04637", 2, "IMP"),
        gaf_row("P04637", 20, "IDA"),
        gaf_row("Q00987", 4),
        gaf_row("Q00987", 5),
        gaf_row("Q00987", 99),
        gaf_row("P38398", 2, qualifier="NOT|involved_in"),
        gaf_row("P02340", 2),
    ]
    report = mpgm.load_annotations(write("human.gaf", rows), network="human")

    assert graph.annotations() == [("P04637", go(2), ["IDA", "IMP"]), ("Q00987", go(3), ["IDA"])]
    assert (report.read, report.kept, list(report.left_out.values())) == (7, 2, [1] * 5)
    assert mpgm.status().annotations == 2


def test_loading_twice_changes_nothing(mpgm, graph, write):
    def load_all():
        return [
            mpgm.load_network("human", write("human.tsv", HUMAN)),
            mpgm.load_network("mouse", write("mouse.tsv", MOUSE)),
            mpgm.load_scores(write("scores.tsv", SCORES)),
            mpgm.load_ontology(write("go.obo", obo(ONTOLOGY))),
            mpgm.load_annotations(write("a.gaf", [gaf_row("P04637", 2)])),
            mpgm.load_truth(write("human.fo", [("P04637", "g1")]), network="human"),
        ]

    first = load_all()
    mpgm.align()
    before = graph.snapshot()
    again = load_all()

    assert graph.snapshot() == before
    assert all(report.unchanged for report in again)
    assert [report.kept for report in again] == [report.kept for report in first]


@pytest.mark.parametrize(
    ("kind", "content", "message"),
    [
        ("network", [*HUMAN, ("P06400",)], "line 5: an id is missing"),
        ("network", [*HUMAN, ("A", "BC", "D")], "line 5: this row has 3 fields"),
        ("network", [("A", "A")], "no interaction is left"),
        ("network", "", "the file is empty"),
        ("scores", [*SCORES, ("P04637", "P23804", "high")], "line 4: 'high' is not a number"),
        ("scores", [("P04637", "P23804", "high"), *SCORES], "line 1: 'high' is not a number"),
        ("scores", [*SCORES, ("P04637", "P23804", "NaN")], "line 4: the score is missing"),
        ("scores", [*SCORES, ("P04637", "P23804", -1)], "line 4: the score -1 is negative"),
        ("scores", [("X1", "Y1", 100)], "0 of 1 rows joined.* X1.*human has P04637"),
        ("scores", gzip.compress(b"P04637\tP02340\t5\n" * 9)[:-9], "incomplete"),
        ("ontology", obo({1: [f"is_a: {go(2)}"], 2: [f"is_a: {go(1)}"]}), "line 3: .*cycle"),
        ("ontology", obo({1: ["oops"]}), "line 7: expected `tag: value`"),
        ("ontology", f"[Term]\nid: GO:{'9' * 9000}\n", "line 1: the id.*is longer"),
        ("ontology", HUMAN, "none of the formats"),
        ("annotations", [gaf_row("P04637", 2), gaf_row("P04637", 2)[1:]], "line 2: column 5"),
        ("truth", [("P04637", "g1"), ("P04637", "g2")], "line 2: P04637 is given a second group"),
    ],
)
def test_a_bad_file_is_named_and_changes_nothing(
    mpgm, graph, base, ontology, write, kind, content, message
):
    before, file = graph.snapshot(), write("bad.txt", content)
    load = {
        "network": lambda: mpgm.load_network("human", file),
        "truth": lambda: mpgm.load_truth(file, network="human"),
    }.get(kind, lambda: getattr(mpgm, f"load_{kind}")(file))

    with pytest.raises(InputError, match=f"bad.txt.*{message}"):
        load()
    assert graph.snapshot() == before


def test_what_must_be_loaded_first(mpgm, graph, write):
    with pytest.raises(InputError, match="mpgm load network"):
        mpgm.load_scores(write("scores.tsv", SCORES))
    with pytest.raises(NotFoundError, match="'human'"):
        mpgm.load_truth(write("human.fo", HUMAN), network="human")
    assert graph.snapshot() == ([], [])
    mpgm.load_network("human", write("human.tsv", HUMAN))
    with pytest.raises(InputError, match="mpgm load ontology"):
        mpgm.load_annotations(write("human.gaf", [gaf_row("P04637", 2)]))


def test_a_changed_score_file_replaces_only_what_it_gave(mpgm, graph, base, write):
    mpgm.load_scores(write("more.tsv", [("P02340", "P04637", 600), ("Q00987", "P23804", 1)]))
    assert [score for *_, score in graph.couples()] == [600, 1900.5, 780]

    mpgm.load_scores(write("more.tsv", [("Q00987", "P23804", 2)]))
    assert [score for *_, score in graph.couples()] == [570, 1900.5, 780]

    mpgm.load_scores(write("scores.tsv", [("P04637", "P02340", 100)]))
    assert graph.couples() == [("P04637", "P02340", 100), ("Q00987", "P23804", 2)]


def test_a_changed_annotation_file_replaces_only_what_it_gave(
    mpgm, graph, networks, ontology, write
):
    mpgm.load_annotations(
        write("a.gaf", [gaf_row("P04637", 2, "IMP"), gaf_row("P04637", 2, "IEA")])
    )
    mpgm.load_annotations(write("b.gaf", [gaf_row("P04637", 2, "IDA"), gaf_row("P04637", 3)]))
    assert graph.annotations()[0] == ("P04637", go(2), ["IDA", "IEA", "IMP"])

    mpgm.load_annotations(write("b.gaf", [gaf_row("Q00987", 1)]))
    assert graph.annotations() == [("P04637", go(2), ["IEA", "IMP"]), ("Q00987", go(1), ["IDA"])]


@pytest.mark.parametrize("file_is_gone", [False, True])
def test_annotations_follow_a_merged_term(mpgm, graph, networks, ontology, write, file_is_gone):
    file = write("a.gaf", [gaf_row("P04637", 3, "IMP"), gaf_row("P04637", 2), gaf_row("Q00987", 3)])
    mpgm.load_annotations(file)
    if file_is_gone:
        file.unlink()

    mpgm.load_ontology(write("new.obo", obo({1: [], 2: [f"is_a: {go(1)}", f"alt_id: {go(3)}"]})))

    assert graph.annotations() == [("P04637", go(2), ["IDA", "IMP"]), ("Q00987", go(2), ["IDA"])]
    assert mpgm.status().terms == 2
    assert mpgm.status().outdated_files == [str(file)] * file_is_gone


def test_a_changed_network_leaves_its_alignments_whole_and_stale(mpgm, graph, base, write, monitor):
    mpgm.align(refine="none")
    before = clusters(mpgm)

    mpgm.load_network("human", write("human.tsv", HUMAN[:1]))

    assert graph.interactions("human") == pairs(HUMAN[:1])
    assert len(graph.couples()) == 2
    assert clusters(mpgm) == before
    assert mpgm.evaluate().coverage["all"].tuples == 4
    assert monitor.warned("'default' is stale")

    mpgm.load_network("human", write("human.tsv", HUMAN))
    assert len(graph.couples()) == 3  # The score file was joined again.
    assert graph.value("MATCH (:PROTEIN)-[m:MEMBER_OF]->() RETURN count(m)") == 8


def test_deleting_a_network_spares_alignments_and_the_users_own_graph(mpgm, graph, base, write):
    mpgm.align()
    before = clusters(mpgm)
    graph.rows("MATCH (p:PROTEIN {id: 'P04637'}) CREATE (:Gene {name: 'TP53'})-[:ENCODES]->(p)")

    mpgm.delete_network("human")
    status = mpgm.status()
    assert (list(status.networks), status.couples) == (["mouse"], 0)
    assert status.alignments["default"].stale
    assert clusters(mpgm) == before

    mpgm.delete_alignment("default")
    assert graph.rows("MATCH (p {network: 'human'}) RETURN p.id") == [("P04637",)]
    assert graph.value("MATCH (:Gene)-[r:ENCODES]->() RETURN count(r)") == 1

    mpgm.load_network("human", write("human.tsv", HUMAN))
    assert mpgm.load_scores(write("scores.tsv", SCORES)).stored == {"couples": 3}
    assert len(graph.couples()) == 3


@pytest.mark.parametrize(
    ("existing", "message"),
    [
        ("CREATE (:MPGM {format_version: 99})", "format 99.*Upgrade"),
        ("CREATE (:PROTEIN {name: 'theirs'})", "PROTEIN that mpgm did not create"),
    ],
)
def test_a_graph_that_is_not_ours_is_left_alone(mpgm, graph, write, existing, message):
    graph.rows(existing)
    before = graph.snapshot()
    with pytest.raises(DatabaseError, match=message):
        mpgm.load_network("human", write("human.tsv", HUMAN))
    assert graph.snapshot() == before
