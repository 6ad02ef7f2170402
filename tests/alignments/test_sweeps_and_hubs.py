"""Sweeps, and proteins with very many partners."""

import json

import pytest
from support import EXAMPLES, clusters

from mpgm_graphdb import AlignmentError, UsageError
from mpgm_graphdb.alignments import aligner

ENGINES = pytest.mark.parametrize("engine", ["cypher", "memory"])


@ENGINES
def test_a_sweep_reads_once_and_equals_single_runs(mpgm, monkeypatch, engine):
    mpgm.load_folder(EXAMPLES)
    reads, read = [], aligner.read_graph
    monkeypatch.setattr(aligner, "read_graph", lambda *a, **k: reads.append(a) or read(*a, **k))

    made = mpgm.sweep(min_score=[40, 800.5], min_marks="1,3", engine=engine)

    assert len(reads) == 1
    names = ["default-l40-r1", "default-l40-r3", "default-l800.5-r1", "default-l800.5-r3"]
    assert [alignment.name for alignment in made] == names
    for alignment in made:
        mpgm.align(
            min_score=alignment.min_score,
            min_marks=alignment.min_marks,
            refine="none",
            replace=True,
        )
        assert mpgm.members(alignment.name).equals(mpgm.members())


def test_a_sweep_with_an_impossible_setting_stores_nothing(mpgm, base):
    with pytest.raises(AlignmentError, match="--min-score 5000"):
        mpgm.sweep(min_score=[80, 5000])
    assert not mpgm.status().alignments
    with pytest.raises(UsageError, match="use `sweep`"):
        mpgm.align(min_score=[40, 80])


@pytest.mark.slow
def test_sweeps_on_the_command_line(cli, tmp_path):
    ran = json.loads(
        cli("run", EXAMPLES, "--min-marks", "1,2", "--engine", "memory", "--json").stdout
    )
    assert [value["alignment"] for value in ran] == ["default-l80-r1", "default-l80-r2"]
    assert (tmp_path / "mpgm-results/default-l80-r2.measures.json").exists()
    assert len(cli("align", "--name", "x", "--min-score", "40,80,150").stdout.splitlines()) == 3
    cli("align", "--min-score", "40,high", status=2)
    cli("align", "--min-marks", "1.5", status=2)


@pytest.mark.slow
@ENGINES
def test_huge_hubs_are_refused_beforehand_with_a_way_out(mpgm, write, engine):
    edges = [("hub", f"p{n}") for n in range(20_000)] + [("s", "hub")]
    for network in "ab":
        mpgm.load_network(network, write("edges.tsv", edges))
    seeds = write("seeds.clusters", "a:s\tb:s\n")

    with pytest.raises(AlignmentError, match=r"a:hub has 20,001 partners.*--max-degree 10000"):
        mpgm.align(seeds=seeds, engine=engine)
    assert mpgm.align(seeds=seeds, engine=engine, max_degree=10_000).max_degree == 10_000
    assert clusters(mpgm) == [(("a", "hub"), ("b", "hub")), (("a", "s"), ("b", "s"))]
