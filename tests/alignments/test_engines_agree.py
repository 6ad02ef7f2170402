"""Both engines give the tuples that the method defines, from a loaded graph."""

import random
from itertools import combinations

import pytest
import reference
from cases import cases, in_memory
from hypothesis import given, settings, strategies as st
from support import EVERYTHING, clusters

from mpgm_graphdb.alignments import cypher_engine
from mpgm_graphdb.method import percolation


@pytest.fixture
def load(mpgm, graph, write):
    def load_case(edges, scores, shuffle=None):
        """With `shuffle`, rows come in random order and networks are loaded in random order."""
        graph.clear()
        rng = random.Random(shuffle)

        def mixed(rows):
            rows = list(rows)
            return rows if shuffle is None else rng.sample(rows, len(rows))

        for network in mixed(edges):
            mpgm.load_network(network, write("edges.tsv", map(mixed, mixed(edges[network]))))
        rows = [[*mixed(map(":".join, couple)), score] for couple, score in mixed(scores.items())]
        mpgm.load_scores(write("scores.tsv", rows))

    return load_case


@pytest.mark.parametrize(
    ("more_edges", "more_scores", "winner"),
    [
        pytest.param([], {}, "x", id="couple order"),
        pytest.param([("x", "z")], {}, "y", id="fewer partners"),
        pytest.param([("x", "z")], {(("a", "u"), ("b", "x")): 1}, "x", id="bit score"),
    ],
)
def test_ties_between_equal_marks(mpgm, load, more_edges, more_scores, winner):
    edges = {"a": [("s", "u")], "b": [("s", "x"), ("s", "y"), *more_edges]}
    load(edges, {(("a", "s"), ("b", "s")): 100} | more_scores)
    mpgm.align(refine="none")
    assert (("a", "u"), ("b", winner)) in clusters(mpgm)


def why(graph, name):
    return graph.rows(
        "MATCH (p)-[m:MEMBER_OF]->(t)-->(:ALIGNMENT {name: $name}) "
        "RETURN p.key, properties(m), properties(t) ORDER BY p.key",
        name=name,
    )


@settings(max_examples=200 if EVERYTHING else 8)  # With no database, 300 more always run.
@given(cases(), st.integers(1, 3), st.integers())
def test_tuples_are_those_of_the_reference_in_any_row_order(
    mpgm, graph, load, case, min_marks, shuffle
):
    edges, scores = case
    load(edges, scores, shuffle)
    mpgm.align("seeds", seeds_only=True)
    mpgm.align(min_marks=min_marks, refine="none")
    mpgm.align("memory", min_marks=min_marks, engine="memory", refine="none")

    seeds, found = reference.seeds(scores, 80), clusters(mpgm)
    assert clusters(mpgm, "seeds") == seeds
    assert found == reference.percolate(edges, scores, seeds, min_marks)
    proteins = [protein for members in found for protein in members]
    assert len(set(proteins)) == len(proteins)
    assert all(len(reference.networks_of(members)) == len(members) >= 2 for members in found)
    assert why(graph, "memory") == why(graph, "default")
    assert in_memory(edges, scores, min_marks=min_marks).equals(mpgm.members())


@pytest.mark.parametrize("ahead", [1, 3, 500])
def test_batch_sizes_do_not_change_the_tuples(mpgm, load, monkeypatch, ahead):
    rng = random.Random(7)
    ids = [f"p{i}" for i in range(30)]
    edges = {name: rng.sample(list(combinations(ids, 2)), 90) for name in "abcd"}
    scores = {(("a", "p0"), (name, "p1")): 100 for name in "bcd"}
    monkeypatch.setattr(cypher_engine, "_COUPLES_AHEAD", ahead)
    monkeypatch.setattr(cypher_engine, "_MARKS_AT_ONCE", 20 * ahead)
    monkeypatch.setattr(cypher_engine, "_MARKS_TO_SHARE", 100)
    monkeypatch.setattr(percolation, "_STEPS_AT_ONCE", ahead)
    load(edges, scores)
    mpgm.align(refine="none")
    assert clusters(mpgm) == reference.percolate(edges, scores, reference.seeds(scores, 80), 1)
