"""The species tree, the gene trees and their events, with no database."""

import random
from dataclasses import replace
from itertools import combinations, product

import pandas as pd
import pytest
from genomes import (
    ancestor,
    by_labels,
    descendant,
    five_species,
    invented,
    likely,
    mutated,
    species_of,
)
from hypothesis import given, settings, strategies as st

from mpgm_graphdb import FolderOptions
from mpgm_graphdb.arrays.from_frames import graph_of
from mpgm_graphdb.arrays.graph import Rated
from mpgm_graphdb.orthology.completeness import Completeness
from mpgm_graphdb.orthology.history.reconstruction import reconstruct
from mpgm_graphdb.orthology.history.trees import Basis, Event, KnownClades
from mpgm_graphdb.orthology.homologs import Homologs
from mpgm_graphdb.orthology.inference import infer_orthology

pytestmark = pytest.mark.usefixtures("common_cache")
QUICK = FolderOptions(program="built-in")
GENES = 150


def clades(*texts):
    return {frozenset(text) for text in texts}


def history_of(proteomes, known=None):
    species = species_of(proteomes)
    species = replace(species, known_clades=known or species.known_clades)
    return infer_orthology(species, QUICK).history


def family_of(history, gene):
    (family,) = (own for own in history.families.values() if gene in own.tree.genes())
    return family


@pytest.fixture(scope="module")
def five():
    return five_species()


def test_the_species_tree_and_the_events_on_its_branches(five):
    history = history_of(five)
    tree = history.species_tree
    assert set(tree.bases) == clades("ab", "cd", "abcd", "abcde")
    assert (tree.bases[tree.root], tree.name(frozenset("abcd"))) == (Basis.DUPLICATIONS, "a+c")

    copied, in_clade, in_one, new = (
        family_of(history, ("b", g)) for g in ("g0", "g1", "g2", "new")
    )
    assert copied.duplications == {frozenset("ab"): 1}
    assert (in_clade.losses, in_clade.lost_in) == ([frozenset("cd")], ["c", "d"])
    assert (in_one.losses, in_one.lost_in) == ([frozenset("a")], ["a"])
    assert (new.origin, new.may_be_older, new.losses) == (frozenset("ab"), False, [])
    assert sum(len(family.losses) for family in history.families.values()) == 2
    levels = (frozenset("ab"), frozenset("abcd"))
    assert [len([*copied.tree.families_of(level, tree)]) for level in levels] == [2, 1]


def test_likely_couples_are_those_that_part_at_a_speciation(five):
    species = species_of(five)
    orthology = infer_orthology(species, QUICK)
    implied = {
        tuple(sorted(map(":".join, couple)))
        for family in orthology.history.families.values()
        for node in family.tree.nodes()
        if node.event is Event.SPECIATION
        for sides in combinations(node.children, 2)
        for couple in product(*(side.genes() for side in sides))
    }
    assert likely(species, orthology) == implied
    assert ("a:g0", "b:g0copy") not in by_labels(species, orthology.rated[0].at_least(0.5))


def test_known_clades_hold_and_the_rest_is_inferred(five):
    """The user's tree is wrong about b and c, and says nothing of d."""
    known = {frozenset("bc"): "Odd", frozenset("abc"): None, frozenset("abce"): None}
    tree = history_of(five, KnownClades(Basis.GIVEN, frozenset("abce"), known)).species_tree
    assert set(known) <= {clade - {"d"} for clade in tree.bases}
    assert tree.name(tree.ancestor("bc")) == "Odd"


def test_what_the_genes_do_not_show_stays_unresolved():
    star = {name: descendant(ancestor(60), 0.1, name) for name in "abcde"}
    del star["a"]["g0"]
    history = history_of(star)
    assert history.species_tree.bases == {frozenset("abcde"): Basis.UNRESOLVED}
    assert family_of(history, ("b", "g0")).losses == []


def test_a_gene_that_changes_too_fast_to_be_found_is_not_lost():
    """Species a lacks two genes that b and c have. One of them is only just found between those."""
    proteomes = {name: descendant(ancestor(60), 0.25, name) for name in "abc"}
    del proteomes["a"]["g0"]
    for name in "bc":
        proteomes[name]["fast"] = mutated(invented("fast", 90), 0.33, name)
    known = KnownClades(Basis.GIVEN, frozenset("abc"), dict.fromkeys(clades("ab", "abc")))
    history = history_of(proteomes, known)
    assert [family_of(history, ("c", gene)).lost_in for gene in ("g0", "fast")] == [["a"], []]


def test_the_pieces_of_a_gene_are_one_copy(five):
    whole = five["a"]["g5"]
    pieces = {"g5": whole[:100], "g5rest": whole[110:], "g6copy": five["a"]["g6"]}
    history = history_of(five | {"a": five["a"] | pieces})
    split, copied = (family_of(history, ("a", gene)) for gene in ("g5rest", "g6copy"))
    assert (split.tree.copies()["a"], split.duplications) == (1, {})
    assert (copied.tree.copies()["a"], copied.duplications) == (2, {frozenset("a"): 1})


@pytest.mark.parametrize("kind", ["a stray protein", "fragments", "70% more", "70% instead"])
@settings(max_examples=3)
@given(source=st.sampled_from("abcde"), seed=st.integers(0, 1000))
def test_poor_input_changes_no_other_family_and_adds_no_loss(five, kind, source, seed):
    rng = random.Random(seed)
    genes = rng.sample(sorted(descendant(five[source], 0.01, seed).items()), int(0.7 * GENES))
    poor = {
        "a stray protein": {"x": {"one": genes[0][1][:60]}},
        "fragments": {"x": {gene: text[rng.randrange(150) :][:60] for gene, text in genes[:50]}},
        "70% more": {"x": dict(genes)},
        "70% instead": {source: dict(genes)},
    }[kind]
    others = set(five) - set(poor)

    def families(history):
        parts = (
            ({g for g in f.tree.genes() if g[0] in others}, f) for f in history.families.values()
        )
        return {frozenset(genes): set(family.lost_in) for genes, family in parts if len(genes) > 1}

    before, after = families(history_of(five)), families(history_of(five | poor))
    assert len(before.keys() - after.keys()) < 0.01 * len(before)
    assert all(lost <= before.get(genes, set()) for genes, lost in after.items())


CLOSE, DISTANT, OLDER = 600, 200, 30


def families_by_scores(genes, between, noise=0):
    """`genes` gives each gene's species, of which c is the distant one."""
    members = [(species, gene) for gene, own in genes.items() for species in own]
    rows = {pair: [] for pair in combinations("abc", 2)}
    for (first, u), (second, v) in combinations(sorted(members), 2):
        bits = (DISTANT if second == "c" else CLOSE) if u == v else between.get(min(u + v, v + u))
        if first != second and bits and (u == v or second != "c"):
            rows[first, second].append((u, v, bits))
    proteomes = {name: [gene for species, gene in members if species == name] for name in "abc"}
    graph = graph_of({}, {pair: pd.DataFrame(own) for pair, own in rows.items()}, proteomes)
    ids = graph.proteins.ids
    is_true = [ids[u] == ids[v] for u, v in zip(*graph.scores.couples, strict=True)]
    rated = Rated(graph.scores.with_values(pd.Series(is_true).to_numpy(float)).positive(), noise)
    known = KnownClades(Basis.GIVEN, frozenset("abc"), dict.fromkeys(clades("ab", "abc")))
    history = reconstruct(
        Homologs.of(graph), rated, known, dict.fromkeys("abc", Completeness(True))
    )
    return {n: "".join(sorted(set(own))) for n, own in pd.Series(ids).groupby(history.family)}


def test_copies_that_the_outgroup_lacks_are_one_family_if_they_are_young_enough():
    genes = {"x": "ab", "y": "ab", "z": "abc"}
    assert families_by_scores(genes, {"xy": DISTANT}) == {1: "xy", 2: "z"}
    assert families_by_scores(genes, {"xy": OLDER}) == {1: "z", 2: "x", 3: "y"}
    assert families_by_scores(genes, {"xy": DISTANT}, noise=1) == {1: "z", 2: "x", 3: "y"}


def test_two_genes_of_the_ancestor_stay_apart_however_alike():
    genes = {"x": "abc", "y": "abc", "z": "a"}
    assert families_by_scores(genes, {"xy": DISTANT}) == {0: "z", 1: "x", 2: "y"}
