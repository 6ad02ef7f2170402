"""Refinement and confidence of stored alignments."""

import pandas as pd
import pytest
from support import EXAMPLES, SCORES, clusters

from mpgm_graphdb.core.options.weights import AIMS, AIMS_FOR_REAL_SCORES


@pytest.fixture
def example(mpgm):
    return mpgm.run(EXAMPLES, refine="none")


def test_refining_the_example(mpgm, graph, example):
    plain = mpgm.members()
    made = mpgm.align("better", refine="precision")
    noise = graph.value("MATCH (r:MPGM_RATING) RETURN r.noise")
    weights = AIMS_FOR_REAL_SCORES["precision"].towards(AIMS["precision"], noise)
    assert (made.refine, made.random_seed, made.weights) == ("precision", 0, str(weights))
    assert mpgm.alignment("better") == made
    assert mpgm.evaluate("better").truth.specificity > example.measures.truth.specificity

    members = mpgm.members("better")
    assert not members.duplicated(["network", "id"]).any()
    assert not members.duplicated(["tuple", "network"]).any()
    assert set(members["origin"]) >= {"seed", "refinement"}
    home = dict(zip(members["network"] + ":" + members["id"], members["tuple"], strict=True))
    assert members["partner"].map(home).tolist() == members["tuple"].tolist()
    unchanged = set(clusters(mpgm)) & set(clusters(mpgm, "better"))
    kept = pd.DataFrame([member for t in unchanged for member in t], columns=["network", "id"])
    reasons = ["id", "origin", "partner", "marks", "step"]
    assert kept.merge(members)[reasons].equals(kept.merge(plain)[reasons])

    mpgm.align("memory", refine="precision", engine="memory")
    assert mpgm.refine().refined_from == "default"
    assert members.equals(mpgm.members("memory"))
    assert members.equals(mpgm.members("default-precision"))


@pytest.mark.slow
def test_the_commands(cli, mpgm, example):
    cli("export", "--format", "clusters", "--out", "theirs.txt")
    cli("load", "alignment", "theirs.txt", "--name", "theirs")
    assert "refined for coverage" in cli("refine", "theirs", "--aim", "coverage").stdout
    assert set(mpgm.members("theirs-coverage")["origin"]) == {"imported", "refinement"}
    assert "exists" in cli("refine", "theirs", "--aim", "coverage", status=1).stderr

    run = ["run", EXAMPLES, "--refine", "coverage", "--weights", "threshold=0.1"]
    assert "up to date" not in cli(*run).stderr
    assert "up to date" in cli(*run).stderr
    assert "up to date" not in cli(*run, "--random-seed", 1).stderr
    assert "up to date" not in cli("run", EXAMPLES).stderr
    assert mpgm.alignment().refine == "precision"


def test_confidence(mpgm, graph, example):
    members = mpgm.members()
    assert members["confidence"].between(0, 1).all()
    lowest = members.groupby("tuple")["confidence"].transform("min")
    assert lowest.tolist() == members["tuple_confidence"].tolist()
    by_origin = members.groupby("origin")["confidence"].mean()
    assert by_origin["seed"] > by_origin["percolation"]

    sure, trimmed = (mpgm.members(min_confidence=0.9, trim=trim) for trim in (False, True))
    assert sure.equals(members[lowest >= 0.9].reset_index(drop=True))
    assert len(sure) < len(trimmed) < len(members)
    assert trimmed["confidence"].min() >= 0.9
    assert trimmed.groupby("tuple").size().min() == 2
    assert len(mpgm.export(min_confidence=0.9).splitlines()) == 1 + sure["tuple"].nunique()
    assert mpgm.export(min_confidence=1).startswith("alpha\tbeta\tgamma\n")

    as_in_the_first_release = "REMOVE m.confidence, t.confidence, a.assessed_by"
    graph.rows(f"MATCH ()-[m:MEMBER_OF]->(t)-->(a) {as_in_the_first_release}")
    assert mpgm.members(min_confidence=0.9).equals(sure)


def test_when_the_default_is_to_refine(mpgm, networks, write):
    seeds = write("seeds.clusters", "human:P04637\tmouse:P02340\n")
    assert mpgm.align("no scores", seeds=seeds).refine is None
    mpgm.load_scores(write("scores.tsv", SCORES))
    assert mpgm.align().refine == "precision"
    assert mpgm.align("seeds", seeds_only=True).refine is None
    assert [made.refine for made in mpgm.sweep("sweep", min_marks=[1, 2])] == [None, None]


def test_the_users_own_seeds_stay_together(mpgm, base, write):
    unlikely = (("human", "P04637"), ("mouse", "P48754"))
    seeds = write("seeds.clusters", [map(":".join, unlikely)])
    assert mpgm.align(seeds=seeds).refine == "precision"
    assert unlikely in clusters(mpgm)
