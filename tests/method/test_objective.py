"""Refinement raises the objective that the manual states, and keeps an alignment one-to-one."""

from dataclasses import asdict
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from mpgm_graphdb import AlignmentError, Monitor, align_frames
from mpgm_graphdb.arrays.conservation import conserved_share
from mpgm_graphdb.arrays.from_frames import graph_of
from mpgm_graphdb.core.options.weights import _RANGES, AIMS, Weights
from mpgm_graphdb.method.refinement import objective
from mpgm_graphdb.method.refinement.annealing import refine
from mpgm_graphdb.method.refinement.likeness import likeness
from mpgm_graphdb.orthology.inference import with_rating


def random_graph(rng, networks, size=9):
    names = "abcde"[:networks]
    edges = {name: pd.DataFrame(rng.integers(size, size=(4 * size, 2))) for name in names}
    scores = {
        pair: pd.DataFrame(
            [
                (u, u if rng.random() < 0.7 else rng.integers(size), rng.uniform(0, 300))
                for u in range(size)
            ]
        )
        for pair in combinations(names, 2)
    }
    return graph_of(edges, scores)


def worth(graph, weights, home):
    """The objective, word for word as docs/refinement.md has it."""
    alike, others = likeness(graph, weights), len(graph.proteins.networks) - 1
    like = dict(zip(zip(*alike.couples, strict=True), alike.values**weights.contrast, strict=True))
    total, bundles, exposure = 0.0, {}, weights.exposure * conserved_share(graph, alike)
    for u, t in enumerate(home):
        mates = [like.get((min(u, v), max(u, v)), 0) for v in np.flatnonzero(home == t) if v != u]
        cost = weights.threshold + exposure * max(graph.degree[u] - weights.few_partners, 0)
        if mates:
            total += (np.mean(mates) - cost) * (len(mates) / others) ** weights.growth
            excess = max(mates) - weights.anchor_from - weights.anchor_rise / others
            hold = np.clip(excess / weights.anchor_span, 0, 1)
            total += weights.anchor * hold / (1 + (graph.degree[u] / weights.few_partners) ** 4)
        start, items = graph.neighbours
        for v in items[start[u] : start[u + 1]]:
            if t < home[v]:
                weight = float(graph.degree[u] * graph.degree[v]) ** -weights.hub_discount
                bundles.setdefault((t, home[v]), []).append(weight)
    for bundle in bundles.values():
        if (m := len(bundle)) >= 2:
            mean = np.mean([a * b for a, b in combinations(bundle, 2)])
            total += weights.conservation * m / 2 * ((m - 1) / others) ** weights.depth * mean
    return total


@pytest.mark.parametrize("aim", AIMS)
@pytest.mark.parametrize("networks", [2, 3, 5])
def test_the_gain_of_every_move_is_the_change_in_the_objective(aim, networks):
    rng, weights = np.random.default_rng(networks), AIMS[aim]
    graph = random_graph(rng, networks)
    goal = objective.objective_of(graph, likeness(graph, weights), weights)
    state = objective.state_of(goal, np.array([int(name) for name in graph.proteins.ids]))
    before = worth(graph, weights, state.home)
    for _ in range(60):
        a, b = map(int, rng.choice(12, 2, replace=False))
        moving = int(rng.integers(2**networks))
        gain = objective.gain(goal, state, a, b, moving)
        objective.exchange(goal, state, a, b, moving)
        after = worth(graph, weights, state.home)
        assert gain == pytest.approx(after - before, abs=1e-9)
        before = after


def test_without_heat_the_objective_only_rises():
    graph = random_graph(np.random.default_rng(0), 4)
    weights = AIMS["coverage"].changed("temperature=0")
    start = np.array([int(name) + 1 for name in graph.proteins.ids])
    end = refine(graph, start, weights, 0, Monitor())
    free = np.where(end > 0, end, -1 - np.arange(len(end)))
    assert worth(graph, weights, free) > worth(graph, weights, start)


def test_weights_that_release_0_2_recorded_keep_their_meaning():
    recorded = (
        "threshold=0,exposure=0,contrast=0.5,growth=1.07,conservation=0.2,depth=0,"
        "hub_discount=0.015,anchor=0,temperature=0.07,passes=120"
    )
    assert str(Weights.recorded(recorded)) == recorded + (
        ",damping=0.3,own_share=0.28,direct=0.1,inferred=0.6,few_partners=7.5,anchor_from=0.4,"
        "anchor_rise=0.9,anchor_span=0.2,probability=0"
    )
    assert all(Weights.recorded(str(weights)) == weights for weights in AIMS.values())


def test_likeness_by_hand():
    """With two networks, each round takes the relative score r to (0.28 r + 0.72 r²)²."""
    edges = pd.DataFrame([("x", "y")])
    scores = pd.DataFrame([("x", "x", 400), ("y", "y", 400), ("x", "y", 100), ("y", "x", 0)])
    value = relative = 0.25**0.3
    for _ in range(2):
        value = (0.28 * value + 0.72 * value**2) ** 2
    found = likeness(graph_of({"a": edges, "b": edges}, {("a", "b"): scores}))
    assert found.values == pytest.approx([1, 0.1 * relative + 0.9 * value, 1])


def test_likenesses_of_zero_are_no_fault():
    """With only their own share, inferred couples are 0 in the second round."""
    edges = pd.DataFrame([(n, n + 1) for n in range(9)])
    hits = pd.DataFrame([(u, v, 100) for u in range(10) for v in range(10)])
    graph = graph_of(dict.fromkeys("abcd", edges), {("a", other): hits for other in "bcd"})
    found = likeness(graph, AIMS["coverage"].changed("own_share=1,inferred=0"))
    low, _ = found.couples
    assert found.values.tolist() == (low < 10).tolist()


@pytest.mark.parametrize("name", sorted(asdict(AIMS["precision"]).keys() - {"passes"}))
def test_each_weight_works_at_its_limits(name):
    graph = with_rating(random_graph(np.random.default_rng(0), 4))
    start = np.array([int(name) + 1 for name in graph.proteins.ids])
    for limit in _RANGES.get(name, (0, 1)):
        weights = AIMS["precision"].changed({name: limit, "passes": 5})
        assert 0 <= likeness(graph, weights).values.min() <= 1
        end = refine(graph, start, weights, 0, Monitor())
        members = pd.DataFrame({"tuple": end, "network": graph.proteins.network})[end > 0]
        assert not members.duplicated().any()


def test_the_conserved_share():
    networks = {"a": pd.DataFrame([(1, 2), (2, 3), (3, 4)]), "b": pd.DataFrame([(1, 2), (1, 3)])}
    graph = graph_of(networks, {("a", "b"): pd.DataFrame([(n, n, 90) for n in (1, 2, 3)])})
    assert conserved_share(graph, likeness(graph)) == 2 / 4


def test_a_third_network_stands_in_for_missing_scores():
    edges, hit = pd.DataFrame([("x", "y")]), pd.DataFrame([("x", "x", 400)])
    graph = graph_of(dict.fromkeys("abc", edges), {("a", "b"): hit, ("b", "c"): hit})
    assert likeness(graph).of(np.array([0]), np.array([4]))[0] > 0.5


def test_networks_without_scores_keep_what_percolation_found():
    rng = np.random.default_rng(0)
    edges = pd.DataFrame(rng.integers(200, size=(1200, 2)))
    seeds = pd.DataFrame({name: range(30) for name in "abc"})
    members = align_frames(
        dict.fromkeys("abc", edges), seeds=seeds, min_marks=2, refine="precision"
    )
    assert members.groupby("tuple")["id"].agg(["nunique", "size"]).values.tolist() == [[1, 3]] * 200
    assert members["confidence"].median() > 0.9


def test_a_refinement_that_leaves_nothing():
    networks = dict.fromkeys("ab", pd.DataFrame([("x", "y")]))
    scores = {("a", "b"): pd.DataFrame([("x", "x", 90)])}
    with pytest.raises(AlignmentError, match="left no tuple"):
        align_frames(networks, scores, weights="threshold=1,anchor=0,conservation=0")
