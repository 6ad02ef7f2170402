"""The probabilities of couples, and the confidence and refinement that rest on them."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, strategies as st

from mpgm_graphdb import Monitor, align_frames
from mpgm_graphdb.arrays.conservation import conserved_interactions
from mpgm_graphdb.arrays.from_frames import graph_of
from mpgm_graphdb.arrays.graph import Rated, Scores
from mpgm_graphdb.core.options.alignment import Refinement
from mpgm_graphdb.core.options.weights import AIMS, Weights
from mpgm_graphdb.method.assessing import members_of
from mpgm_graphdb.method.steps import finish
from mpgm_graphdb.orthology.inference import with_rating
from mpgm_graphdb.orthology.probability.trust import doubts, noise_of
from mpgm_graphdb.orthology.rivals import Rivals

FAMILIES = 40


def species(names="abc"):
    """Families of two old paralogs, `0x` and `0y` and so on, with random interactions."""
    rng, ids = np.random.default_rng(0), [f"{n}{copy}" for n in range(FAMILIES) for copy in "xy"]
    rings = {name: rng.permutation(ids) for name in names}
    networks = {name: pd.DataFrame({0: ring, 1: np.roll(ring, 1)}) for name, ring in rings.items()}
    hits = [(u, v, 400 if u == v else 150) for u in ids for v in ids if u[:-1] == v[:-1]]
    return networks, {pair: pd.DataFrame(hits) for pair in combinations(names, 2)}


def by_label(graph):
    probabilities, labels = with_rating(graph).rating.probabilities, graph.proteins.labels
    ends = zip(*probabilities.couples, strict=True)
    return {(labels[u], labels[v]): p for (u, v), p in zip(ends, probabilities.values, strict=True)}


@pytest.mark.parametrize("count", [2, 3, 63])
def test_orthologs_are_likely_and_old_paralogs_are_not(count):
    found = by_label(graph_of(*species([f"n{number:02}" for number in range(count)])))
    likely = [(u[4:], v[4:]) for (u, v), probability in found.items() if probability >= 0.5]
    assert all(u == v for u, v in likely)
    assert len(likely) == 2 * FAMILIES * count * (count - 1) // 2


def test_both_copies_of_a_young_duplication_are_counterparts():
    networks, scores = species()
    networks["a"].loc[len(networks["a"])] = ["0x", "0z"]
    for pair in (("a", "b"), ("a", "c")):
        scores[pair].loc[len(scores[pair])] = ["0z", "0x", 390]
    found = by_label(graph_of(networks, scores))
    assert min(found["a:0x", "b:0x"], found["a:0z", "b:0x"]) > 0.5


def test_third_networks_stand_in_for_a_missing_file():
    networks, scores = species("abcd")
    del scores["a", "b"]
    found = by_label(graph_of(networks, scores))
    assert found["a:7x", "b:7x"] > 0.5 > found.get(("a:7x", "b:7y"), 0)


def test_names_have_no_say():
    networks, scores = species()
    for frame in scores.values():
        frame[2] = frame[2] * np.random.default_rng(1).uniform(0.5, 1, len(frame))
    new = {"a": "z", "b": "y", "c": "x"}

    def backwards(frame):
        return frame.map(lambda cell: cell[::-1] if isinstance(cell, str) else cell)

    renamed = graph_of(
        {new[name]: backwards(frame) for name, frame in networks.items()},
        {(new[a], new[b]): backwards(frame) for (a, b), frame in scores.items()},
    )
    found = by_label(graph_of(networks, scores))
    mirrored = {
        tuple(f"{new[p[0]]}:{p[:1:-1]}" for p in pair[::-1]): v for pair, v in found.items()
    }
    assert by_label(renamed) == pytest.approx(mirrored, abs=0.0011)


@given(st.lists(st.tuples(st.integers(0, 5), st.integers(6, 11), st.integers(1, 4)), min_size=1))
def test_rivals_against_a_plain_loop(rows):
    rows = list({row[:2]: row for row in rows}.values())
    ends, values = np.array(rows).T[:2], np.array(rows, float).T[2]
    rivals = Rivals(ends, np.repeat([0, 1], 6))
    for end in (0, 1):
        for place, row in enumerate(rows):
            others = [other[2] for other in rows if other[end] == row[end] and other != row]
            assert rivals.best_other(values)[end, place] == max(others, default=0)
            assert rivals.better(values)[end, place] == sum(other > row[2] for other in others)


def test_odd_scores_are_doubted():
    networks, scores = species("abcd")
    graph = graph_of(networks, scores)
    assert doubts(graph, 0, given=[]) == []
    assert (noise_of(graph), doubts(graph, 0, scores)) == (0, ["the weak hits have been left out"])
    assert (
        doubts(replace(graph, scores=graph.scores.with_values(graph.scores.values / 3)), 0, scores)
        == []
    )
    shares = replace(graph, scores=graph.scores.with_values(graph.scores.values / 400))
    assert doubts(shares, 0, scores) == ["they are too low to be bit scores"]
    assert np.isfinite(with_rating(shares).rating.probabilities.values).all()


def test_the_networks_decide_where_they_are_conserved_and_hits_are_rare():
    rng = np.random.default_rng(0)
    core, rest = rng.integers(20, size=(100, 2)), rng.integers(200, size=(900, 2))
    edges, hits = pd.DataFrame([*core, *rest]), pd.DataFrame([(n, n, 300) for n in range(20)])
    others = pd.DataFrame(rng.integers(200, size=(1000, 2)))
    assert noise_of(graph_of({"a": edges, "b": others}, {("a", "b"): hits})) == 0
    assert noise_of(graph_of({"a": edges, "b": edges}, {("a", "b"): hits})) == 1
    members = align_frames({"a": edges, "b": edges}, {("a", "b"): hits})
    assert members.query("origin == 'percolation'")["confidence"].median() > 0.9


def test_conserved_interactions_count_partners_and_not_pairs_of_them():
    star = pd.DataFrame([("hub", "p"), ("hub", "q"), ("hub", "r")])
    graph = graph_of({"a": star, "b": star}, {})
    counterparts = Scores(8, np.array([1, 1, 2, 2, 3]), np.array([5, 6, 5, 6, 6]), np.ones(5))
    assert conserved_interactions(graph, counterparts, np.array([[0], [4]])).tolist() == [2]


def trio(probabilities):
    """Three networks of the proteins (0, 1), (2, 3) and (4, 5)."""
    graph = graph_of(dict.fromkeys("abc", pd.DataFrame([("x", "y")])), {})
    ends, values = np.array(list(probabilities)).T, np.array(list(probabilities.values()))
    return replace(graph, rated=Rated(Scores(6, *ends, values), noise=0))


def finished(graph, numbers, refinement=None):
    return finish(graph, members_of(graph, np.array(numbers), "seed"), refinement, Monitor())


def test_a_wrong_mate_does_not_lower_a_right_couple():
    graph = trio({(0, 2): 0.98})
    assert finished(graph, [1, 0, 1, 0, 0, 0]).reasons["confidence"] == [0.98, 0.98]
    assert finished(graph, [1, 0, 1, 0, 1, 0]).reasons["confidence"] == [0.98, 0.98, 0]


@pytest.mark.parametrize(("weights", "tuples"), [(None, 2), ("threshold=0.8", 1)])
def test_precision_takes_the_likely_couples_and_the_users_weights(weights, tuples):
    graph = trio({(0, 3): 0.9, (0, 2): 0.3, (1, 2): 0.7, (1, 4): 0.1})
    refined = finished(graph, [1, 2, 1, 2, 1, 2], Refinement.parse("precision", weights, 0))
    assert refined.protein.tolist() == [0, 3, 1, 2][: 2 * tuples]


def test_weights_follow_the_noise_but_the_users_do_not():
    asked = Refinement.parse("precision", "anchor=2", 0)
    assert asked.suited_to(1).weights == replace(AIMS["precision"], anchor=2)
    assert [asked.suited_to(noise).weights.probability for noise in (0, 0.25)] == [1, 0.75]
    assert asked.suited_to(0).weights.anchor == 2
    before_0_4 = str(AIMS["precision"]).removesuffix(",probability=0")
    assert Weights.recorded(before_0_4) == AIMS["precision"]


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(4, 11), st.integers(1, 4)), min_size=1))
def test_the_strongest_scores_against_a_plain_loop(rows):
    rows, network = sorted({row[:2]: row for row in rows}.values()), np.repeat([0, 1, 2], 4)

    def better(row, end):
        same = (r for r in rows if r[end] == row[end] and network[r[1]] == network[row[1]])
        return sum(other[2] > row[2] for other in same)

    kept = Scores(12, *np.array(rows).T[:2], np.array(rows, float).T[2]).strongest(network, 2)
    expected = [row[:2] for row in rows if min(better(row, 0), better(row, 1)) < 2]
    assert list(zip(*kept.couples, strict=True)) == expected
