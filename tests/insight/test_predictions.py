"""Predicted functions and interactions, their validation, and modules."""

import json
from itertools import combinations
from math import comb
from unittest.mock import Mock

import networkx
import numpy as np
import pandas as pd
import pytest
from support import EXAMPLES, gaf_row, go, obo

from mpgm_graphdb import MpgmError
from mpgm_graphdb.insight.predictions import interactions
from mpgm_graphdb.insight.study.term_limits import Limits
from mpgm_graphdb.insight.study.term_matrices import ancestry, matrix
from mpgm_graphdb.prediction.missing_links import hide


def test_functions(cli, mpgm, graph, annotated, monitor):
    before = graph.snapshot()
    found = mpgm.predict_functions()
    assert sorted(
        [*row[:2], row[2][0]] for row in found[["id", "term", "evidence"]].to_numpy()
    ) == [
        ["P02340", go(6), "human:P04637"],
        ["P23804", go(5), "human:Q00987"],
        ["P48754", go(7), "human:P38398"],
        ["Q00987", go(7), "mouse:P23804"],
    ]
    assert monitor.warned("too few to learn from")
    assert json.loads(cli("predict", "functions", "--cutoff", 0.99, "--json").stdout) == []
    assert "mouse:P02340 (Trp53)  GO:0000006  term 6" in cli("predict", "functions").stdout
    for chosen, ids in [
        ({"proteins": "trp53"}, ["P02340"]),
        ({"networks": "Homo sapiens"}, ["Q00987"]),
        ({"term": "TERM 5"}, ["P02340", "P23804"]),
        ({"proteins": ["BRCA1"]}, []),
    ]:
        assert sorted(mpgm.predict_functions(**chosen)["id"]) == ids
    assert monitor.warned("Nothing new is predicted")
    with pytest.raises(MpgmError, match="--evidence all"):
        mpgm.predict_functions(evidence="IEA")
    assert graph.snapshot() == before


def test_no_term_is_predicted_that_is_settled_or_impossible(mpgm, base, write):
    terms = {1: []} | {n: [f"is_a: {go(1)}"] for n in range(2, 12)}
    terms[3] = [f"is_a: {go(2)}"]
    terms[5].append(f"relationship: part_of {go(4)}")
    terms[6].append("relationship: never_in_taxon NCBITaxon:9989")  # Rodents.
    terms[7].append("relationship: only_in_taxon NCBITaxon:9443")  # Primates.
    terms[8].append(f"relationship: part_of {go(7)}")
    terms[9].append("relationship: only_in_taxon NCBITaxon:40674")  # Mammals.
    mpgm.load_ontology(write("go.obo", obo(terms)))
    rows = [gaf_row("P04637", term) for term in (3, 4, 6, 8, 9, 10)]
    rows.append(gaf_row("P02340", 2, qualifier="NOT|involved_in", taxon=10090))
    rows.append(gaf_row("P02340", 5, evidence="IEA", taxon=10090))
    mpgm.load_annotations(write("all.gaf", rows))
    mpgm.align(engine="memory")
    assert sorted(mpgm.predict_functions(proteins="P02340")["term"]) == [go(9), go(10)]


def test_constraints_lie_beside_the_ontology_and_know_groups_of_taxa(cli, mpgm, base, write):
    mpgm.load_ontology(write("go.obo", obo({1: []} | {n: [f"is_a: {go(1)}"] for n in range(2, 6)})))
    mpgm.load_annotations(write("all.gaf", [gaf_row("P04637", term) for term in range(2, 6)]))
    mpgm.align(engine="memory")

    def predicted_with(name, **terms):
        stanzas = (f"[Term]\nid: {term}\n{lines}\n" for term, lines in terms.items())
        cli("load", "ontology", write(name, "format-version: 1.2\n\n" + "\n".join(stanzas)))
        return sorted(mpgm.predict_functions(proteins="P02340")["term"])

    constraints = {
        go(2): "relationship: RO:0002162 NCBITaxon_Union:0000004",
        go(3): "relationship: RO:0002162 NCBITaxon_Union:0000025",
        go(4): "property_value: RO:0002161 NCBITaxon:40674",
    }
    assert predicted_with("constraints.obo", **constraints) == [go(2), go(3), go(5)]
    groups = {
        "NCBITaxon_Union:0000004": "union_of: NCBITaxon:2\nunion_of: NCBITaxon:2157",
        "NCBITaxon_Union:0000025": "union_of: NCBITaxon:2157\nunion_of: NCBITaxon:2759",
    }
    assert predicted_with("groups.obo", **groups) == [go(3), go(5)]
    assert (mpgm.status().terms, mpgm.status().annotations) == (5, 4)
    assert predicted_with("constraints.obo", **{go(5): constraints[go(4)]}) == [go(2), go(3), go(4)]


def test_without_constraints_a_species_may_have_what_lies_on_both_sides_of_it():
    human, mouse, worm, yeast, snail = 9606, 10090, 6239, 4932, 777
    has = {human: [0, 1, 2], mouse: [0, 1], worm: [0], yeast: [0, 2], snail: [0]}
    stated = {
        taxon: matrix(np.repeat(range(100), len(own)), own * 100, (100, 3))
        for taxon, own in has.items()
    }
    lineage = {"NCBITaxon:777": ["NCBITaxon:33154"], "NCBITaxon:33154": ["NCBITaxon:2759"]}
    lineage |= {"NCBITaxon:2759": ["NCBITaxon:131567"], "NCBITaxon:131567": ["NCBITaxon:1"]}
    limits = Limits(ancestry([[0], [1], [2]]), None, [set()] * 3, [set()] * 3, lineage)
    barred = [np.flatnonzero(row).tolist() for row in limits.impossible(stated)]
    assert barred == [[], [], [1], [1], [1]]


def test_functions_are_learnt_from_the_visible_annotations_alone(mpgm, write):
    """Each clique has a function. Those of the term 31 are in one species only."""
    edges = [pair for n in range(0, 180, 6) for pair in combinations(range(n, n + 6), 2)]
    load_copies(mpgm, {"a": edges, "b": edges}, {name: f"{name}{{:03}}".format for name in "ab"})
    terms = {0: []} | {n: [f"is_a: {go(0)}"] for n in range(1, 33)}
    mpgm.load_ontology(write("go.obo", obo(terms)))
    rows = [(f"{name}{n:03}", go(n // 6 + 1)) for name in "ab" for n in range(180)]
    rows += [(f"a{n:03}", go(31)) for n in range(1, 18)]
    mpgm.load_annotations(write("go.tsv", rows[1:]))

    found = mpgm.predict_functions(cutoff=0.3)
    assert set(found["id"]) == {"a000"}
    assert (found["term"][0], found["score"][0] > 0.9) == (go(1), True)
    assert {"counterparts", "partners"} <= set(found["basis"][0])

    mpgm.load_annotations(write("go.tsv", rows))
    before = mpgm.validate_functions(level=2)
    assert before.query("choice == 'Fmax'")["f1"].iloc[0] > 0.9
    labels = [f"{name}{n:03}" for name in "ab" for n in range(180)]
    hidden = set(np.array(labels)[hide(np.arange(360), 0.2, 0)])
    mpgm.load_annotations(write("go.tsv", [(p, go(32) if p in hidden else t) for p, t in rows]))
    after = mpgm.validate_functions(level=2)
    assert after["predicted"][:5].tolist() == before["predicted"][:5].tolist()
    assert after["correct"].sum() == 0


def test_a_species_with_no_annotations(cli, mpgm, monitor, tmp_path, write):
    """Each clique has a function, on which the annotated species agree. Only `a` has term 31."""
    edges = [pair for n in range(0, 180, 6) for pair in combinations(range(n, n + 6), 2)]
    load_copies(
        mpgm, dict.fromkeys("abc", edges), {name: f"{name}{{:03}}".format for name in "abc"}
    )
    terms = {0: []} | {n: [f"is_a: {go(0)}"] for n in range(1, 32)}
    mpgm.load_ontology(write("go.obo", obo(terms)))
    rows = [(f"{name}{n:03}", go(n // 6 + 1)) for name in "ab" for n in range(180)]
    mpgm.load_annotations(write("go.tsv", rows + [(f"a{n:03}", go(31)) for n in range(0, 180, 7)]))

    found = mpgm.predict_functions(networks="c")
    expected = [(f"c{n:03}", go(n // 6 + 1)) for n in range(180)]
    assert sorted(found[["id", "term"]].itertuples(False, None)) == expected
    assert found["score"].min() > 0.8
    assert any("if it were studied" in note for note in monitor.notes)
    assert mpgm.enrich([f"c{n:03}" for n in range(5)]).terms["term"].tolist() == [go(1)]

    cli("predict", "functions", "--protein", "c000", "--out", "c.gaf")
    cells = (tmp_path / "c.gaf").read_text().splitlines()[-1].split("\t")
    assert (len(cells), cells[:2], cells[4], cells[6]) == (17, ["c", "c000"], go(1), "IEA")
    assert cells[7].split("|")[:2] == ["a:a000", "b:b000"]
    assert mpgm.load_annotations(tmp_path / "c.gaf").stored["annotations"] == 1


def load_copies(mpgm, edges, ids):
    """A network for each of `ids`, which names a protein from its number."""
    for network, name in ids.items():
        mpgm.load_network(network, pd.DataFrame([map(name, edge) for edge in edges[network]]))
    numbers = sorted({number for own in edges.values() for edge in own for number in edge})
    for a, b in combinations(ids, 2):
        rows = pd.DataFrame([(ids[a](n), ids[b](n), 900) for n in numbers])
        mpgm.load_scores(rows, networks=[a, b])
    mpgm.align(engine="memory")


def test_interactions(cli, mpgm, tmp_path):
    """Cliques of six in three species, of which `a` lacks one interaction."""
    cliques = [pair for n in range(0, 60, 6) for pair in combinations(range(n, n + 6), 2)]
    cliques += [(n, n + 6) for n in range(0, 54, 6)]
    edges = {"a": cliques[:5] + cliques[6:], "b": cliques, "c": cliques}
    load_copies(mpgm, edges, {name: f"{name}{{:02}}".format for name in edges})
    best, second = json.loads(cli("predict", "interactions", "--top", 2, "--json").stdout)
    assert (best["id"], best["partner"], best["shared_partners"]) == ("a01", "a02", 4)
    assert best["evidence"] == ["b:b01 – b:b02", "c:c01 – c:c02"]
    assert best["score"] > 0.5 > second["score"]
    assert mpgm.predict_interactions(proteins="A02", cutoff=0.5)["partner"].tolist() == ["a01"]
    assert "grows by a quarter" in cli("predict", "interactions", "--from", "b").stderr

    cli("predict", "interactions", "--top", 1, "--out", "new.graphml")
    graph = networkx.read_graphml(tmp_path / "new.graphml")
    assert dict(graph.nodes(data="name")) == {"n0": "a01", "n1": "a02"}
    assert [score for *_, score in graph.edges(data="score")] == [best["score"]]
    cli("counterparts", "--out", "new.graphml", status=2)


@pytest.mark.parametrize(("second", "found"), [("Q", True), ("P", False)])
def test_an_accession_is_no_evidence_for_itself(mpgm, write, second, found):
    ring = [(n, (n + step) % 20) for n in range(20) for step in (1, 2)]
    ids = {"a": "P{:05}".format, "b": f"{second}{{:05}}".format}
    load_copies(mpgm, {"a": [*ring, (0, 10)], "b": ring}, ids)
    mpgm.load_ontology(
        write("go.obo", obo({0: []} | {n: [f"is_a: {go(0)}"] for n in range(1, 22)}))
    )
    for network, name in ids.items():
        rows = [(name(n), go(n + 1)) for n in range(20)] + [(name(0), go(21))] * (network == "a")
        mpgm.load_annotations(pd.DataFrame(rows), network=network)

    assert len(mpgm.predict_functions()) == mpgm.predict_interactions()["evidence"].map(len).sum()
    assert len(mpgm.predict_functions()) == found
    functions = mpgm.validate_functions(level=2)
    assert functions["correct"].iloc[0] == functions["correct"].iloc[-1]
    for trials in (functions, mpgm.validate_interactions()):
        ours, theirs = trials.iloc[0], trials.iloc[-1]
        assert (theirs["correct"] > 0) == found
        assert ours["recall"] == ours["correct"] / ours["hidden"]
        assert found or ours["hidden"] >= 8  # A fifth of the accessions, in both networks.


def test_validation_aligns_without_the_hidden_interactions(
    cli, mpgm, monitor, tmp_path, monkeypatch
):
    mpgm.run(EXAMPLES, engine="memory", out=tmp_path, refine="none")
    spy = Mock(wraps=interactions.align_in_memory)
    monkeypatch.setattr(interactions, "align_in_memory", spy)
    first, *_ = json.loads(
        cli("predict", "interactions", "--validate", "--hide", 0.5, "--json").stdout
    )
    loaded = sum(network.interactions for network in mpgm.status().networks.values())
    assert spy.call_args.args[0].degree.sum() / 2 == loaded - first["hidden"] == loaded / 2
    assert first["correct"] > 0

    mpgm.load_alignment(tmp_path / "default.alignment.tsv", "copy")
    mpgm.validate_interactions("copy", hide=0.5)
    assert monitor.warned("flatter")
    assert mpgm.validate_functions().equals(mpgm.validate_functions())
    cli("predict", "functions", "--validate", "--hide", 1, status=2)


def test_modules(cli, mpgm, write):
    cliques = [*combinations(range(6), 2), *combinations(range(6, 11), 2), (5, 6)]
    pairs = [(n, n + 1) for n in range(11, 31, 2)]
    edges = {"a": cliques + pairs, "b": cliques + pairs + list(combinations(range(11, 20), 2))}
    load_copies(mpgm, edges, {name: f"{name}{{:02}}".format for name in edges})
    terms = {1: [], 2: [f"is_a: {go(1)}"], 3: [f"is_a: {go(2)}"], 4: [f"is_a: {go(1)}"]}
    mpgm.load_ontology(write("go.obo", obo(terms)))
    mpgm.load_annotations(pd.DataFrame([(f"a{n:02}", go(3 if n < 6 else 4)) for n in range(31)]))

    first, second = mpgm.modules()
    assert (first.tuples, first.conserved_interactions) == ([1, 2, 3, 4, 5, 6], 15)
    assert (second.names, second.terms) == ([f"a{n:02}" for n in range(6, 11)], [])
    (term,) = first.terms
    assert (term.id, term.tuples, term.background) == (go(3), 6, 6)
    assert term.p_value == pytest.approx(1 / comb(31, 6))
    assert term.q_value == pytest.approx(term.p_value * 8 / 2)  # 2 modules × 4 terms; rank 2.
    assert "term 3" in cli("modules").stdout
    assert json.loads(cli("modules", "--min-networks", 3, "--json").stdout) == []
