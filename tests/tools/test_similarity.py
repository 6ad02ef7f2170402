"""Bit scores from sequences, with each search program that is installed."""

import json
import random
import shutil
import zipfile

import pytest
from support import HUMAN, MOUSE

from mpgm_graphdb import InputError, MpgmError, compute_scores
from mpgm_graphdb.orthology.search.programs import can_align_sequences

RESIDUES = "ACDEFGHIKLMNPQRSTVWY"
ORTHOLOGS = [("P04637", "P02340"), ("P38398", "P48754"), ("Q00987", "P23804")]


built_in = pytest.mark.skipif(not can_align_sequences(), reason="pyopal is not installed")


def needs(program, command):
    reason = f"{command} is not installed"
    return pytest.param(program, marks=pytest.mark.skipif(not shutil.which(command), reason=reason))


@pytest.fixture
def folder(write, own_cache):
    """Two networks, and sequences of which three pairs differ in a fifth of their residues."""
    rng = random.Random(1)
    human, mouse = [], [f">B2RWS6\n{''.join(rng.choices(RESIDUES, k=200))}"]
    for first, second in ORTHOLOGS:
        sequence = rng.choices(RESIDUES, k=200)
        changed = [rng.choice(RESIDUES) if rng.random() < 0.2 else residue for residue in sequence]
        human.append(f">sp|{first}|NAME a protein\n{''.join(sequence)}U*")
        mouse.append(f">{second}\n{''.join(changed).lower()}")
    write("in/human.fasta", "\r\n".join(human))
    write("in/mouse.fasta", "\n".join(mouse))
    write("in/human.tsv", HUMAN)
    return write("in/mouse.tsv", MOUSE).parent


@pytest.mark.parametrize(
    "program",
    [
        needs("diamond", "diamond"),
        needs("blast", "blastp"),
        pytest.param("built-in", marks=built_in),
    ],
)
def test_each_program_finds_the_orthologs(folder, program, monitor):
    files = folder / "human.fasta", folder / "mouse.fasta"
    scores = compute_scores(*files, program=program, monitor=monitor)
    assert monitor.progress["Comparing sequences"] == pytest.approx(1)
    expected = [(f"sp|{first}|NAME", second) for first, second in ORTHOLOGS]
    assert sorted(zip(scores["query"], scores["subject"], strict=True)) == expected
    assert scores["bit_score"].between(290, 400).all()
    assert scores["bit_score"].is_monotonic_decreasing


def test_each_file_in_a_zip_has_its_own_sequences(mpgm, graph, folder):
    with zipfile.ZipFile(folder / "all.zip", "w") as archive:
        for name in ("human", "mouse"):
            archive.write(folder / f"{name}.fasta", f"{name}.fasta")
    for name in ("human", "mouse"):
        mpgm.load_network(name, folder / f"{name}.tsv")
        mpgm.load_sequences(folder / "all.zip", network=name, member=f"{name}.fasta")
    assert [couple[:2] for couple in graph.couples()] == ORTHOLOGS


def test_on_a_python_without_the_built_in_search(folder, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr("mpgm_graphdb.orthology.search.programs.find_spec", lambda name: None)
    with pytest.raises(MpgmError, match=r"up to Python 3\.13.*install DIAMOND"):
        compute_scores(folder / "human.fasta", folder / "mouse.fasta")


@built_in
def test_with_no_program_installed(folder, monkeypatch, monitor):
    monkeypatch.setenv("PATH", "")
    files = folder / "human.fasta", folder / "mouse.fasta"
    assert len(compute_scores(*files, monitor=monitor)) == 3
    assert "with the built-in search" in monitor.notes[0]
    with pytest.raises(MpgmError, match="diamond-aligner"):
        compute_scores(*files, program="diamond")


def test_run_computes_missing_scores_once(mpgm, graph, folder, monitor):
    assert mpgm.run(folder).alignment.tuples == 3
    assert [couple[:2] for couple in graph.couples()] == ORTHOLOGS
    before = graph.snapshot()
    mpgm.run(folder)
    assert graph.snapshot() == before

    graph.clear()
    assert mpgm.run(folder).alignment.tuples == 3
    assert sum(note.startswith("Comparing") for note in monitor.notes) == 1


@pytest.mark.parametrize("name", ["human-mouse.blast", "scores.tsv"])
def test_given_scores_take_the_place_of_computed_ones(mpgm, graph, folder, write, name):
    mpgm.load_folder(folder)
    write(f"in/{name}", [("P04637", "P02340", 99)])
    mpgm.load_folder(folder)
    assert graph.couples() == [("P04637", "P02340", 99)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("MEEPQ\n", "line 1: this is not FASTA"),
        (">a\nMEEP\n>a\nMEEQ\n", "line 3: a is given a second"),
        (">a\nME>b\n", "line 2: 'ME>b' is no protein sequence"),
        (">a\nACGTTGCA\n", "nucleotide"),
    ],
)
def test_bad_sequences_keep_the_folder_out(mpgm, graph, folder, write, text, message):
    write("in/mouse.fasta", text)
    with pytest.raises(InputError, match=f"mouse.fasta.*{message}"):
        mpgm.load_folder(folder)
    assert graph.snapshot() == ([], [])


def test_the_command(offline_cli, folder):
    files = [folder / "human.fasta", folder / "mouse.fasta"]
    printed = offline_cli("similarity", *files).stdout
    offline_cli("similarity", *files, "--to", folder)
    assert (folder / "human-mouse.blast").read_text() == printed
    assert (
        len(json.loads(offline_cli("similarity", *files, "--json").stdout))
        == len(printed.splitlines())
        == 3
    )
    offline_cli("similarity", files[0], status=2)
