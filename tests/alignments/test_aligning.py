"""Alignments in the graph: their names, provenance, seeds from files, and limits."""

from contextlib import contextmanager

import pytest
from support import EXAMPLES, clusters

from mpgm_graphdb import AlignmentError, InputError, NotFoundError, __version__
from mpgm_graphdb.core.options.alignment import MAX_NETWORKS
from mpgm_graphdb.db import commit


def test_the_graph_says_how_and_why(mpgm, graph, base):
    mpgm.align(refine="none")

    rows = graph.rows(
        "MATCH (p:PROTEIN {network: 'human'})-[m:MEMBER_OF]->(t:TUPLE)-[:IN_ALIGNMENT]->() "
        "RETURN t.number, t.size, p.id, m.origin, m.partner, m.bit_score, m.marks ORDER BY t.number"
    )
    assert rows == [
        (1, 2, "P04637", "seed", "mouse:P02340", 570, None),
        (2, 2, "P38398", "seed", "mouse:P48754", 1900.5, None),
        (3, 2, "Q00987", "seed", "mouse:P23804", 780, None),
        (4, 2, "Q09472", "percolation", "mouse:B2RWS6", 0, 2),
    ]
    stored = graph.value("MATCH (a:ALIGNMENT) RETURN properties(a)")
    assert (stored["min_score"], stored["min_marks"]) == (80, 1)
    assert stored["program_version"] == __version__
    checksums = graph.rows("MATCH (s:MPGM_SOURCE) RETURN s.checksum ORDER BY s.number")
    assert stored["input_checksums"] == [checksum for (checksum,) in checksums]
    assert graph.value("MATCH (p) WHERE p.taken IS NOT NULL RETURN count(p)") == 0


def test_a_step_between_two_tuples_is_noted_on_both(mpgm, graph, write):
    for name in "abcd":
        mpgm.load_network(name, write("edges.tsv", [("s", "x")]))
    mpgm.align(
        seeds=write("seeds.clusters", "a:s\tb:s\tc:s\td:s\na:x\tb:x\nc:x\td:x\n"), refine="none"
    )

    assert graph.rows(
        "MATCH (p)-[m:MEMBER_OF]->() WHERE m.bridge_marks IS NOT NULL "
        "RETURN p.network, m.origin, m.bridge_partners, m.bridge_marks ORDER BY p.network"
    ) == [("a", "seed", ["c:x"], [1]), ("c", "seed", ["a:x"], [1])]


def test_named_alignments_live_side_by_side(mpgm, base):
    mpgm.align("strict", min_score=1000, min_marks=3, refine="none")
    mpgm.align("loose", refine="none")
    assert {name: a.tuples for name, a in mpgm.status().alignments.items()} == {
        "loose": 4,
        "strict": 1,
    }

    with pytest.raises(AlignmentError, match="--replace"):
        mpgm.align("loose", refine="none")
    mpgm.align("loose", seeds_only=True, replace=True)
    mpgm.delete_alignment("strict")
    assert mpgm.query("MATCH (t:TUPLE) RETURN count(t) AS n")["n"].item() == 3


def test_an_unfinished_alignment_is_never_visible(mpgm, graph, base, monitor, monkeypatch):
    mpgm.align(seeds_only=True)
    before, seen, task = graph.snapshot(), [], monitor.task

    @contextmanager
    def look_and_fail(description, total=None):
        def look(amount):
            if amount:
                seen.append(graph.snapshot())
                if description == "Writing default":
                    raise KeyboardInterrupt

        with task(description, total):
            yield look

    monkeypatch.setattr(monitor, "task", look_and_fail)
    with pytest.raises(KeyboardInterrupt):
        mpgm.align(replace=True, refine="none")

    assert seen == [before] * 3  # After the seeds' marks, the one step, and writing the tuples.
    assert graph.snapshot() == before


@pytest.mark.parametrize(
    "text",
    [
        pytest.param("mouse:P02340\thuman:P04637\n", id="clusters"),
        pytest.param("mouse\trat\thuman\nP02340\tX\tP04637\n\tY\tQ00987\n", id="table"),
        pytest.param("\ufeffhuman,mouse\r\nP04637,P02340\r\n", id="table from Excel"),
        pytest.param("P04637\tP02340\n-1\tP23804\n", id="the authors' layout"),
    ],
)
def test_seeds_from_a_file(mpgm, base, write, text):
    mpgm.align(seeds=write("seeds.txt", text), seeds_only=True)
    assert clusters(mpgm) == [(("human", "P04637"), ("mouse", "P02340"))]


def test_networks_give_the_order_of_columns_without_a_header(mpgm, base, write):
    seeds = write("seeds.txt", "P02340\tP04637\n")
    with pytest.raises(InputError, match="line 1: human:P02340 is not in its network"):
        mpgm.align(seeds=seeds, refine="none")
    assert mpgm.align(seeds=seeds, networks="mouse,human", refine="none").tuples == 4


@pytest.mark.parametrize("format", ["table", "clusters"])
def test_exported_seeds_give_the_same_alignment(mpgm, tmp_path, format):
    mpgm.load_folder(EXAMPLES)
    mpgm.align("seeds", seeds_only=True)
    mpgm.export("seeds", format=format, out=tmp_path / "seeds")
    mpgm.align("direct", refine="none")
    mpgm.align("from file", seeds=tmp_path / "seeds", refine="none")
    assert mpgm.members("from file").equals(mpgm.members("direct"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("human:P04637\tmouse:P02340\nhuman:P04637\tmouse:P23804\n", "line 2: human:P04637 is in"),
        ("human:P04637\thuman:Q00987\tmouse:P02340\n", "line 1: this tuple has two proteins"),
        ("human:P04637\tP02340\n", "line 1: 'P02340' is not written NETWORK:id"),
        ("P04637\tP02340\tX\n", "line 1: this row has 3 columns"),
    ],
)
def test_bad_seeds_are_refused(mpgm, base, write, text, message):
    with pytest.raises(InputError, match=message):
        mpgm.align(seeds=write("seeds.txt", text), refine="none")
    assert not mpgm.status().alignments


def test_unknown_seed_proteins_are_reported(mpgm, base, write, monitor):
    mpgm.align(
        seeds=write("s.txt", "human:P04637\tmouse:P02340\nhuman:GONE\tmouse:P23804\n"),
        refine="none",
    )
    assert monitor.warned("1 seed proteins", "line 2", "human:GONE")


def test_a_threshold_that_leaves_no_seed_gives_the_range(mpgm, base):
    with pytest.raises(AlignmentError, match=r"--min-score 5000.*from 570 to 1900.5"):
        mpgm.align(min_score=5000, refine="none")


def test_unknown_names_list_the_known_ones(mpgm, base):
    with pytest.raises(NotFoundError, match=r"'rat'.*human, mouse"):
        mpgm.align(networks="human,rat", refine="none")
    with pytest.raises(NotFoundError, match=r"'other'.*mpgm align"):
        mpgm.evaluate("other")


def test_the_most_networks_that_are_allowed(mpgm, write):
    names = [f"n{i:02}" for i in range(MAX_NETWORKS)]
    for name in [*names, "z"]:
        write(f"many/{name}.net", [("s", "x")])
    seeds = write("many/seeds.clusters", [[f"{name}:s" for name in names]])
    mpgm.load_folder(seeds.parent)

    with pytest.raises(AlignmentError, match="At most 63"):
        mpgm.align(seeds=seeds, refine="none")
    mpgm.align(networks=names, seeds=seeds, refine="none")
    assert clusters(mpgm) == [tuple((name, protein) for name in names) for protein in "sx"]
    assert mpgm.evaluate().topology.conserved_edges == MAX_NETWORKS


def test_old_tuples_go_after_the_new_ones_are_made(mpgm, graph, base, monkeypatch):
    """Neo4j's index searches slow down with every node that their transaction has deleted."""
    settings = {"min_score": [80, 600], "engine": "memory"}
    names = [alignment.name for alignment in mpgm.sweep(**settings)]
    before, queries = graph.content(), []

    def noting(turn, description, writes):
        queries.extend(write.query for write in writes)
        commit(turn, description, writes)

    monkeypatch.setattr("mpgm_graphdb.alignments.aligner.commit", noting)
    mpgm.sweep(**settings, replace=True)
    assert graph.content() == before
    assert list(mpgm.status().alignments) == sorted(names)
    assert "align/create_tuples" not in queries[queries.index("delete/tuples") :]
