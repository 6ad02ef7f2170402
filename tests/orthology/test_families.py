"""Families from probabilities and scores."""

from dataclasses import replace
from itertools import combinations

import pandas as pd

from mpgm_graphdb.arrays.from_frames import graph_of
from mpgm_graphdb.arrays.graph import Rated
from mpgm_graphdb.orthology.families import families_of

CLOSE, DISTANT, OLDER = 600, 200, 60


def families(genes, between, noise=0):
    """`genes` gives each gene's species, of which c is the distant one."""
    members = [(species, gene) for gene, own in genes.items() for species in own]
    rows = {pair: [] for pair in combinations("abc", 2)}
    for (first, u), (second, v) in combinations(sorted(members), 2):
        bits = (DISTANT if second == "c" else CLOSE) if u == v else between.get(min(u + v, v + u))
        if first != second and bits:
            rows[first, second].append((u, v, bits))
    proteomes = {name: [gene for species, gene in members if species == name] for name in "abc"}
    graph = graph_of({}, {pair: pd.DataFrame(own) for pair, own in rows.items()}, proteomes)
    ids = graph.proteins.ids
    is_true = [ids[u] == ids[v] for u, v in zip(*graph.scores.couples, strict=True)]
    rated = graph.scores.with_values(pd.Series(is_true).to_numpy(float)).positive()
    found = pd.Series(ids).groupby(families_of(replace(graph, rated=Rated(rated, noise))))
    return {number: "".join(sorted(set(own))) for number, own in found}


def test_a_later_copy_joins_the_family_of_its_original():
    genes = {"x": "abc", "y": "ab", "z": "abc"}
    assert families(genes, {"xy": DISTANT}) == {1: "xy", 2: "z"}
    assert families(genes, {"xy": OLDER}) == {1: "x", 2: "z", 3: "y"}
    assert families(genes, {"xy": DISTANT}, noise=1) == {1: "x", 2: "z", 3: "y"}


def test_two_genes_of_the_ancestor_stay_apart_however_alike():
    assert families({"x": "abc", "y": "abc", "z": "a"}, {"xy": DISTANT}) == {0: "z", 1: "x", 2: "y"}
