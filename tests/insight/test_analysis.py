"""`analyse` and enrichment, against their definitions worked out the slow way."""

import json
from itertools import combinations, pairwise, permutations
from math import comb
from pathlib import Path
from statistics import mean

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from support import go, obo

from mpgm_graphdb import Monitor
from mpgm_graphdb.arrays.from_frames import graph_of
from mpgm_graphdb.insight.networks.enrichment import enriched_terms
from mpgm_graphdb.insight.quality.analysis import analyse
from mpgm_graphdb.insight.study.term_matrices import Annotations, matrix, ones


@pytest.fixture
def inputs():
    """Three networks of 12 proteins, with random scores and one of three sibling terms on most."""
    rng = np.random.default_rng(0)
    proteins = {network: [f"{network}{n}" for n in range(100, 112)] for network in "abc"}
    edges = {network: list(pairwise(ids)) for network, ids in proteins.items()}
    everyone = [name for ids in proteins.values() for name in ids]
    couples = [(u, v) for u, v in combinations(everyone, 2) if u[0] != v[0] and rng.random() < 0.6]
    scores = {couple: int(rng.integers(30, 200)) for couple in couples}
    terms = {name: int(rng.integers(2, 5)) for name in everyone if rng.random() < 0.8}
    return edges, scores, terms


@pytest.fixture
def loaded(mpgm, write, inputs):
    edges, scores, terms = inputs
    for network, rows in edges.items():
        mpgm.load_network(network, pd.DataFrame(rows))
    mpgm.load_scores(pd.DataFrame([(*couple, score) for couple, score in scores.items()]))
    mpgm.load_ontology(write("go.obo", obo({1: []} | {n: [f"is_a: {go(1)}"] for n in (2, 3, 4)})))
    mpgm.load_annotations(pd.DataFrame([(name, go(term)) for name, term in terms.items()]))


def flat_go(terms_of_proteins):
    """Term 1 is the root, and all others are its children. 0 stands for no annotation."""
    size, proteins = max(terms_of_proteins) + 1, np.flatnonzero(terms_of_proteins)
    names = [go(term) for term in range(size)]
    levels = [1, 1] + [2] * (size - 2)
    columns = {"id": names, "name": names, "aspect": "biological_process", "level": levels}
    ancestors = ones(matrix([*range(size)] * 2, [*range(size)] + [1] * size, (size, size)))
    stated = matrix(proteins, np.array(terms_of_proteins)[proteins], (len(terms_of_proteins), size))
    return Annotations(
        pd.DataFrame(columns | {"root": 1}), ancestors, stated @ ancestors, stated, 2
    )


def analysis_of(inputs):
    edges, scores, terms = inputs
    hits = pd.DataFrame([(*couple, score) for couple, score in scores.items()])
    networks = {name: pd.DataFrame(rows) for name, rows in edges.items()}
    graph = graph_of(networks, dict.fromkeys(combinations("abc", 2), hits))
    annotations = flat_go([terms.get(name, 0) for name in graph.proteins.ids])
    return analyse(graph, annotations, [80, 150], 0.4, Monitor())


def test_enrichment_by_hand():
    """31 tuples of one protein. The first module has all six of term 2, and the second has none."""
    tuples, module = matrix(range(31), range(31), (31, 31)), np.repeat([0, 1, -1], [6, 5, 20])
    (term,), none = enriched_terms(tuples, flat_go([2] * 6 + [3] * 25), module, 0.05)
    assert (term.id, term.tuples, term.background, none) == (go(2), 6, 6, [])
    assert term.p_value == pytest.approx(1 / comb(31, 6))
    assert term.q_value == pytest.approx(term.p_value * 2 * 3)  # 2 modules × 3 terms.


def test_a_loaded_graph_gives_the_same_analysis(mpgm, inputs, loaded):
    found = mpgm.analyse(min_score=[150, 80], beta=0.4, level=2)
    assert found.to_dict() == analysis_of(inputs).to_dict()


def test_by_score(inputs):
    (_, scores, terms), found = inputs, analysis_of(inputs)
    for row in found.by_score.itertuples():
        similar = nx.Graph([couple for couple, score in scores.items() if score >= row.min_score])
        closing = sorted(
            (
                scores.get((i, k), 0)
                for j in similar
                for i, k in permutations(similar[j], 2)
                if i[0] < k[0]
            ),
            reverse=True,
        )
        assert row.transitivity == closing[int(np.ceil(0.4 * len(closing))) - 1] / row.min_score > 0
        matchings = [
            len(nx.max_weight_matching(similar.subgraph(p for p in similar if p[0] in pair), True))
            for pair in ("ab", "ac", "bc")
        ]
        assert 2 * max(matchings) <= row.seed_bound <= min(2 * sum(matchings), len(similar))

        judged = [(terms[u], terms[v]) for u, v in similar.edges if u in terms and v in terms]
        assert row.couples == len(similar.edges)
        assert (
            row.consistency == row.consistency_P == pytest.approx(mean(s == t for s, t in judged))
        )
        bits = {term: np.log2(len(terms) / [*terms.values()].count(term)) for term in (2, 3, 4)}
        assert row.ss_mean == pytest.approx(mean(bits[s] * (s == t) for s, t in judged))
        assert np.isnan(row.consistency_F)


def test_levels_and_chance(cli, inputs, loaded):
    *_, terms = inputs
    found = json.loads(cli("analyse", "--level", 2, "--json", "--out", "out").stdout)
    assert [list(row.values()) for row in found["by_level"]] == [
        [1, len(terms), 1, 1],
        [2, len(terms), 3, 1],
    ]
    agree = [
        mean(s == t for u, s in terms.items() for v, t in terms.items() if u[0] + v[0] == pair)
        for pair in ("ab", "ac", "bc")
    ]
    assert found["chance"][0]["all_annotated"] == pytest.approx(mean(agree), abs=0.01)
    assert found["chance"][1]["all_annotated"] < found["chance"][1]["two_annotated"]
    assert json.loads(Path("out/analysis.json").read_text()) == found
    assert Path("out/analysis.png").read_bytes().startswith(b"\x89PNG")


def test_the_bound_is_a_maximum_and_not_greedy(cli, mpgm, networks):
    assert "Bound on seeds" in cli("analyse", "--out", "out").stdout  # With no scores and no GO.
    rows = [("P04637", "P02340", 900), ("P04637", "P23804", 90), ("Q00987", "P02340", 90)]
    mpgm.load_scores(pd.DataFrame(rows))
    assert mpgm.analyse(min_score="80,100").by_score["seed_bound"].tolist() == [4, 2]
    cli("analyse", "--beta", 1, status=2)
