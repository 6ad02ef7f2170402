"""The search of proteomes: its cache, its limits, and the programs that it starts."""

import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from genomes import ancestor, by_labels, descendant, fasta, invented, mutated, species_of
from support import wait_until

from mpgm_graphdb import FolderOptions, Monitor, MpgmError, compute_scores
from mpgm_graphdb.orthology.search import external
from mpgm_graphdb.orthology.searching import search

pytestmark = pytest.mark.usefixtures("own_cache")
needs_diamond = pytest.mark.skipif(not shutil.which("diamond"), reason="diamond is not installed")


def scores(proteomes, **options):
    species = species_of(proteomes)
    return by_labels(species, search(species, FolderOptions(**options), Monitor()).scores)


@pytest.fixture
def files(write):
    return [write(f"{name}.fasta", fasta(descendant(ancestor(5), 0.1, name))) for name in "ab"]


@needs_diamond
def test_a_peptide_that_looks_like_dna_and_identical_short_proteins():
    genes = {"first": "AACG", "second": "GTGG", "short": "MKRISTTITTTIT", "long": invented(0)}
    found = scores({"a": genes, "b": genes | {"other": invented(1)}}, program="diamond")
    assert set(found) == {(f"a:{gene}", f"b:{gene}") for gene in genes}


def test_a_pairs_scores_do_not_depend_on_other_species_or_on_the_order(tmp_path):
    pair = {name: descendant(ancestor(10), 0.25, name) for name in "ab"}
    crowd = {f"copy{number}": mutated(pair["a"]["g0"], 0.02, number) for number in range(600)}
    among_three = scores(pair | {"c": crowd})
    shutil.rmtree(tmp_path / "cache")
    alone = scores({name: dict(reversed(genes.items())) for name, genes in pair.items()})
    assert ("a:g0", "b:g0") in alone
    assert alone == {couple: bits for couple, bits in among_three.items() if couple[1][0] == "b"}


@needs_diamond
def test_many_proteomes_share_the_starts_of_the_program(monkeypatch):
    starts, diamond = [], external.diamond
    monkeypatch.setattr(external, "diamond", lambda *given: starts.append(1) or diamond(*given))
    found = scores({name: descendant(ancestor(3), 0.1, name) for name in "abcdefgh"})
    assert len(found) == 3 * 28
    assert len(starts) == 8


def test_a_long_search_says_how_long(files, monitor, monkeypatch):
    monkeypatch.setattr("mpgm_graphdb.orthology.search.programs._YEAST_RESIDUES", 10)
    compute_scores(*files, monitor=monitor)
    assert re.search("may take about [0-9]+ (minutes|hours)", monitor.notes[0])


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:100], lambda data: data[:200] + b"?" + data[201:]],
    ids=["empty", "cut", "one byte"],
)
def test_a_damaged_cache_file_is_made_anew(files, tmp_path, damage):
    expected = compute_scores(*files)
    (cached,) = tmp_path.glob("cache/scores/*")
    cached.write_bytes(damage(cached.read_bytes()))
    assert compute_scores(*files).equals(expected)


@pytest.fixture
def diamond_that(write, monkeypatch):
    """Puts a script in DIAMOND's place, which does as it is told when it is to search."""

    def install(action):
        script = write("bin/diamond", f'#!/bin/sh\n[ "$1" = blastp ] || exit 0\n{action}\n')
        script.chmod(0o755)
        monkeypatch.setenv("PATH", f"{script.parent}{os.pathsep}{os.environ['PATH']}")

    return install


def test_a_killed_program_is_not_reported_by_its_last_line(files, diamond_that):
    diamond_that("echo 'Computing alignments...'; kill -9 $$")
    with pytest.raises(MpgmError, match=r"^diamond was ended by signal 9 .* memory runs out"):
        compute_scores(*files)


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_the_program_ends_with_the_command(files, diamond_that, tmp_path, ending):
    note = tmp_path / "running"
    diamond_that(f"sleep 0.3; echo $$ $PWD > {note}.part; mv {note}.part {note}; exec sleep 60")
    command = [sys.executable, "-m", "mpgm_graphdb", "similarity", *files]
    with subprocess.Popen(command, env=os.environ | {"MPGM_CACHE": str(tmp_path)}) as ours:
        wait_until(note.exists, 60)
        pid, scratch = note.read_text().split()
        program = psutil.Process(int(pid))
        ours.send_signal(ending)
    wait_until(lambda: not Path(scratch).exists(), 20)
    wait_until(lambda: not program.is_running() or program.status() == psutil.STATUS_ZOMBIE, 20)
