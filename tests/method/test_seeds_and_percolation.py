"""The compiled loops give the tuples that the method defines."""

import re

import numpy as np
import pytest
import reference
from cases import cases, in_memory
from hypothesis import given, settings, strategies as st

from mpgm_graphdb.method import queue
from mpgm_graphdb.method.seeds import grow_seeds

PAPER_COUPLES = [
    ("hs1", "mm8", 1308),
    ("ce6", "sc9", 909),
    ("ce4", "hs1", 813),
    ("dm15", "mm8", 797),
    ("ce654", "mm8", 603),
    ("dm15", "sc12", 414),
    ("dm7", "hs9", 334),
    ("ce6", "hs9", 282),
    ("dm7", "sc63", 101),
]


def test_the_papers_seed_example():
    def protein(name):
        return re.match("[a-z]+", name)[0], name

    edges = {}
    for network, name in sorted({protein(name) for couple in PAPER_COUPLES for name in couple[:2]}):
        edges.setdefault(network, []).append((name, f"{network}0"))
    scores = {(protein(a), protein(b)): score for a, b, score in PAPER_COUPLES}

    seeds = listed(in_memory(edges, scores, seeds_only=True))

    assert [[name for _, name in members] for members in seeds] == [
        ["ce4", "dm15", "hs1", "mm8", "sc12"],
        ["ce6", "dm7", "hs9", "sc9"],
    ]


def seeds_of(couples, network):
    home = grow_seeds(*np.array(couples).T.copy(), np.array(network))
    return [np.flatnonzero(home == t).tolist() for t in np.unique(home[home >= 0])]


def listed(members):
    return [tuple(zip(t["network"], t["id"], strict=True)) for _, t in members.groupby("tuple")]


def test_in_a_merge_the_older_tuple_wins_and_a_lone_protein_is_free_again():
    network = [0, 0, 1, 1, 2, 2]
    # [0, 2] takes 4 from [1, 4]. That frees 1, which forms a tuple with 3.
    assert seeds_of([(0, 2), (1, 4), (2, 4), (1, 3)], network) == [[0, 2, 4], [1, 3]]


def test_two_proteins_left_after_a_merge_stay_a_tuple():
    network = [0, 0, 1, 1, 2, 3]
    couples = [(0, 2), (0, 4), (1, 3), (1, 5), (4, 5)]
    assert seeds_of(couples, network) == [[0, 2, 4, 5], [1, 3]]


@pytest.mark.slow
@settings(max_examples=300)
@given(cases(), st.integers(1, 3), st.sampled_from([10, 80, 100]))
def test_the_compiled_loops_with_arrays_that_keep_filling(monkeypatch, case, min_marks, min_score):
    edges, scores = case
    monkeypatch.setattr(queue, "FIRST_CAPACITY", 2)
    found = listed(in_memory(edges, scores, min_score=min_score, min_marks=min_marks))
    assert found == reference.percolate(
        edges, scores, reference.seeds(scores, min_score), min_marks
    )
