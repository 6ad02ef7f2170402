"""`run` destroys nobody's work: not another project, an imported alignment or an edited file."""

import errno
import os
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import EXAMPLES, HUMAN, MOUSE, SCORES, clusters, gaf_row, obo

from mpgm_graphdb import MPGM, AlignmentError, InputError, MpgmError
from mpgm_graphdb.core.options.choices import ExportFormat


@pytest.fixture
def project(write):
    write("a/human.tsv", HUMAN)
    write("a/mouse.tsv", MOUSE)
    return write("a/human-mouse.tsv", SCORES).parent


@pytest.fixture
def other(write):
    """Another project, whose networks have the same names."""
    write("b/human.tsv", HUMAN[:3])
    write("b/mouse.tsv", MOUSE[:3])
    return write("b/human-mouse.sim", [("P04637", "P48754", 100)]).parent


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_another_project_is_refused_before_any_change(mpgm, graph, project, other, tmp_path):
    mpgm.run(project, out=tmp_path / "out")
    before = graph.snapshot(), contents(tmp_path / "out")
    with pytest.raises(MpgmError, match=r"another project.*--store"):
        mpgm.run(other, out=tmp_path / "out")
    assert (graph.snapshot(), contents(tmp_path / "out")) == before


def test_a_folder_that_has_moved_is_the_same_project(mpgm, project, write, tmp_path, monitor):
    mpgm.run(project, out=tmp_path / "out")
    moved = shutil.move(project, tmp_path / "moved")
    write("moved/human-mouse.tsv", SCORES[:2])
    assert mpgm.run(moved, out=tmp_path / "out").alignment.tuples == 2
    assert not list(tmp_path.glob("out/set-aside*"))


def test_of_two_runs_at_once_one_is_refused(address, mpgm, project, other, tmp_path):
    def run(folder):
        with MPGM(address.uri, password=address.password) as own:
            return own.run(folder, out=tmp_path / f"{folder.name}-out")

    with ThreadPoolExecutor() as pool:
        runs = {folder: pool.submit(run, folder) for folder in (project, other)}
    (lost,) = (folder for folder, own in runs.items() if own.exception())
    assert "another project" in str(runs.pop(lost).exception())
    assert not (tmp_path / f"{lost.name}-out").exists()
    ((won, result),) = runs.items()
    assert result.result().files[0].read_text() == mpgm.export()
    assert mpgm.status().couples == (3 if won == project else 1)


def test_what_has_left_the_folder_counts_no_more(mpgm, graph, project, write):
    mpgm.run(project)
    alone = mpgm.counterparts()
    graph.clear()
    leaving = [
        write("a/rat.tsv", [("R1", "R2")]),
        write("a/human-rat.tsv", [("P04637", "R1", 900), ("Q00987", "R2", 60)]),
        write("a/go.obo", obo({1: []})),
    ]
    write("a/human.gaf", [gaf_row("P04637", 1)])
    mpgm.run(project, name="three")
    three = clusters(mpgm, "three")

    for path in leaving:
        path.unlink()
    mpgm.run(project)
    status = mpgm.status()
    assert mpgm.counterparts().equals(alone)
    assert (list(status.networks), status.terms, status.annotations) == (["human", "mouse"], 0, 0)
    assert status.alignments["three"].stale
    assert clusters(mpgm, "three") == three


def test_run_replaces_only_what_it_made(mpgm, project, write):
    mpgm.load_folder(project)
    mpgm.load_alignment(write("mine.clusters", "human:P04637\tmouse:P48754\n"), "x")
    with pytest.raises(AlignmentError, match=r"mpgm load alignment.*--name"):
        mpgm.run(project, name="x")
    assert clusters(mpgm, "x") == [(("human", "P04637"), ("mouse", "P48754"))]
    assert mpgm.run(project, name="x", replace=True).alignment.tuples == 3


def test_an_edited_result_survives(mpgm, project, write, tmp_path, monitor):
    table = mpgm.run(project, out=tmp_path / "out").files[0]
    table.write_text("my notes")
    mpgm.run(project, out=tmp_path / "out")
    assert table.read_text() == "my notes"

    write("a/human-mouse.tsv", SCORES[:2])
    mpgm.run(project, out=tmp_path / "out")
    assert table.read_text() == mpgm.export()
    assert (tmp_path / "out/set-aside-1" / table.name).read_text() == "my notes"
    assert monitor.warned("set-aside-1", table.name)


def test_its_own_output_is_no_input(cli, graph, tmp_path):
    for part in ("networks", "scores", "go"):
        shutil.copytree(EXAMPLES / part, tmp_path / part)
    cli("run", ".", "--engine", "memory")
    for format in sorted(set(ExportFormat) - {"single-copy"}):  # The example has no sequences.
        ending = format if format in ("graphml", "parquet") else "tsv"
        cli("export", "--format", format, "--out", f"my-{format.replace('-', '')}.{ending}")
    cli("counterparts", "--out", "orthologs.tsv")
    cli("predict", "interactions", "--out", "new.tsv")
    cli("query", "conserved-interactions", "--out", "shared.csv")
    before = graph.content()
    assert "is up to date" in cli("run", ".", "--engine", "memory").stderr
    assert graph.content() == before


def test_orthologs_with_a_missing_list_of_genes_change_nothing(cli, mpgm, graph, base, write):
    orthologs, before = write("true.tsv", [("P04637", "P02340")]), graph.snapshot()
    with pytest.raises(InputError, match="missing"):
        mpgm.load_orthologs(orthologs, genes="missing.tsv")
    assert "missing" in cli("load", "orthologs", orthologs, "--genes", "missing", status=1).stderr
    assert graph.snapshot() == before


@pytest.mark.parametrize("room", [0, 3, 6])
def test_a_full_disk_leaves_the_old_results_whole(
    mpgm, project, write, tmp_path, monkeypatch, room
):
    """The disk has `room` for so many files."""
    mpgm.run(project, out=tmp_path / "out")
    before, files = contents(tmp_path / "out"), iter(range(room))

    def sync(descriptor):
        if next(files, None) is None:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    write("a/human-mouse.tsv", SCORES[:2])
    with monkeypatch.context() as patch, pytest.raises(MpgmError, match="No space left"):  # noqa: PT012
        patch.setattr(os, "fsync", sync)
        mpgm.run(project, out=tmp_path / "out")
    assert contents(tmp_path / "out") == before
    assert mpgm.run(project, out=tmp_path / "out").files[0].read_text() == mpgm.export()


def test_run_does_nothing_twice(mpgm, graph, tmp_path):
    folder, out = shutil.copytree(EXAMPLES, tmp_path / "in"), tmp_path / "out"

    def run(**options):
        result = mpgm.run(folder, out=out, engine="memory", **options)
        return result.measures, (out / "default.report.html").stat().st_ino

    first = run()
    assert run() == first
    assert mpgm.evaluate() == first[0]
    partly_recalled = mpgm.evaluate(level=2)
    assert partly_recalled.coverage != first[0].coverage
    graph.rows("MATCH (a:ALIGNMENT) REMOVE a.results_basis")
    assert run(level=2)[0] == partly_recalled
    assert run()[0] == first[0]
    (out / "default.measures.json").unlink()
    assert run()[0] == first[0]
    assert "topology" in (out / "default.measures.json").read_text()
    next(folder.rglob("alpha.gaf")).unlink()
    assert run()[0].coverage["all"].annotated < first[0].coverage["all"].annotated
