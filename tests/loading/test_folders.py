"""Folders of inputs, and `run`."""

import json
import shutil

import pytest
from support import EXAMPLES, HUMAN, MOUSE, SCORES, clusters, gaf_row, obo

from mpgm_graphdb import AlignmentError, InputError


@pytest.fixture
def folder(write):
    write("in/human.tsv", HUMAN)
    write("in/deep/er/mouse.NET", MOUSE)
    return write("in/human-mouse.tsv", SCORES).parent


def test_a_manifest_names_files_and_options(mpgm, write):
    write("in/a.txt", HUMAN)
    write("in/b.txt", MOUSE)
    write("in/stray.net", MOUSE)
    write("in/hits.txt", [(b, a, 0, score) for a, b, score in SCORES])
    manifest = write(
        "in/mpgm.toml",
        """
        networks = {human = "a.txt", mouse = {file = "b.txt"}}
        scores = [{file = "hits.txt", networks = ["mouse", "human"], score-column = 4}]
        align = {min-score = 600, seeds-only = true}
        """,
    )
    assert mpgm.run(manifest.parent).alignment.tuples == 2
    assert mpgm.run(manifest.parent, min_score=1000).alignment.tuples == 1
    assert list(mpgm.status().networks) == ["human", "mouse"]


def test_one_bad_file_keeps_the_whole_folder_out(mpgm, graph, folder, write):
    write("in/human-mouse.tsv", [*SCORES, ("P04637", "P23804", "x")])
    with pytest.raises(InputError, match=r"human-mouse.tsv, line 4"):
        mpgm.load_folder(folder)
    assert graph.snapshot() == ([], [])


def test_run_writes_its_results(mpgm, tmp_path):
    result = mpgm.run(EXAMPLES, out=tmp_path / "out")

    table, listed, measures = (path.read_text() for path in result.files)
    assert (table, listed) == (mpgm.export(), mpgm.export(format="clusters"))
    assert json.loads(measures)["truth"]["correct_nodes"] == result.measures.truth.correct_nodes
    assert result.alignment.refine == "precision"
    assert result.measures.truth.specificity > 0.85


def test_run_again_does_only_what_has_changed(mpgm, graph, folder, write, tmp_path):
    mpgm.run(folder, out=folder / "results")
    before = graph.snapshot()
    moved = shutil.copytree(folder, tmp_path / "moved")
    assert all(report.unchanged for report in mpgm.run(moved).loads)
    assert graph.snapshot() == before

    assert mpgm.run(folder, seeds_only=True).alignment.tuples == 3
    write("in/human-mouse.tsv", SCORES[:1])
    result = mpgm.run(folder, seeds_only=True)
    assert [report.unchanged for report in result.loads] == [True, True, False]
    assert (result.alignment.tuples, result.alignment.stale) == (1, False)


def test_a_file_that_left_the_folder_is_taken_back(mpgm, graph, folder, write):
    extra = write("in/mouse-human.blast", [("P02340", "P04637", 9000)])
    mpgm.load_folder(folder)
    extra.unlink()
    mpgm.load_folder(folder)
    assert graph.couples() == sorted(SCORES)


def test_another_folder_that_is_loaded_over_it_gives_its_own_result(mpgm, graph, folder, write):
    write("other/human.tsv", HUMAN[:3])
    write("other/mouse.tsv", MOUSE)
    other = write("other/human-mouse.sim", [("P04637", "P48754", 100)]).parent
    mpgm.run(other)
    alone = clusters(mpgm), graph.couples()

    graph.clear()
    mpgm.run(folder)
    mpgm.load_folder(other)
    mpgm.run(other)
    assert (clusters(mpgm), graph.couples()) == alone


def test_choosing_networks_leaves_the_others_loaded(mpgm):
    mpgm.run(EXAMPLES, name="all")
    before = mpgm.status()
    assert mpgm.run(EXAMPLES, networks="beta,alpha").alignment.networks == ["alpha", "beta"]
    after = mpgm.status()
    assert (after.couples, after.alignments["all"]) == (before.couples, before.alignments["all"])


def test_missing_scores_and_go(mpgm, folder, write, monitor):
    write("in/rat.net", [("R1", "R2")])
    write("in/human.gaf", [gaf_row("P04637", 1)])
    assert mpgm.run(folder, refine="none").measures.topology.ec == 1
    assert monitor.warned("no scores", "human-rat, mouse-rat")
    assert monitor.warned("no ontology")

    (folder / "human-mouse.tsv").unlink()
    with pytest.raises(AlignmentError, match="no bit scores"):
        mpgm.run(folder)
    write("in/seeds.clusters", "human:P04637\tmouse:P02340\n")
    assert mpgm.run(folder).alignment.tuples == 4


def test_what_a_folder_no_longer_gives_is_taken_back(cli, mpgm, write, tmp_path):
    for name, rows in {"human.tsv": HUMAN, "mouse.tsv": MOUSE, "scores.tsv": SCORES}.items():
        write(f"in/{name}", rows)
    ontology = write("in/go.obo", obo({1: []}))
    write("in/human.gaf", [gaf_row("P04637", 1)])
    assert "taken back" not in cli("load", "folder", "in").stderr
    ontology.unlink()
    (tmp_path / "in/mouse.tsv").rename(tmp_path / "in/Mus.tsv")
    assert cli("load", "folder", "in").stderr.count("taken back") == 2

    status = mpgm.status()
    assert (sorted(status.networks), status.terms, status.annotations) == (["Mus", "human"], 0, 0)
    assert (status.couples, status.outdated_files) == (3, [])


def test_a_flag_undoes_the_manifest(cli, mpgm, write):
    for name, rows in {"human.tsv": HUMAN, "mouse.tsv": MOUSE, "scores.tsv": SCORES}.items():
        write(f"in/{name}", rows)
    write("in/mpgm.toml", '[align]\nseeds-only = true\nrefine = "precision"\nweights = "anchor=0"')
    cli("run", "in", "--engine", "memory", "--no-seeds-only", "--refine", "none")
    assert mpgm.alignment().recipe == "min score 80, min marks 1"


def test_the_columns_of_orthogroups_are_found_by_their_proteins(mpgm, graph, networks, write):
    rows = [("HOG", "OG", "Mus.pep", "Homo.pep"), ("N0.1", "OG1", "P02340", "P04637, Q00987")]
    mpgm.load_truth(write("N0.tsv", rows), network="human")
    grouped = graph.rows("MATCH (p:PROTEIN) WHERE p.group IS NOT NULL RETURN p.id, p.group")
    assert sorted(grouped) == [("P04637", "N0.1"), ("Q00987", "N0.1")]
