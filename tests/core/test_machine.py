"""Folders that others write to meanwhile, and the memory of a container."""

import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from mpgm_graphdb import DatabaseError, MpgmError
from mpgm_graphdb.core import Address, atomic_folder
from mpgm_graphdb.core.machine import usable_memory
from mpgm_graphdb.db.driver_errors import require_version
from mpgm_graphdb.server import settings


@pytest.mark.parametrize("earlier", [[], ["old", "result"]])
def test_a_file_saved_meanwhile_stays(tmp_path, write, earlier):
    for name in earlier:
        write(f"out/{name}", "earlier")
    with atomic_folder(tmp_path / "out", earlier) as draft:
        (draft / "result").write_text("new")
        write("out/notes", "mine")
    assert {f.name: f.read_text() for f in (tmp_path / "out").iterdir()} == {
        "notes": "mine",
        "result": "new",
    }


def test_it_stays_under_one_of_our_names_too(tmp_path, write):
    def fill():
        with atomic_folder(tmp_path / "out") as draft:
            (draft / "result").write_text("new")
            write("out/result", "mine")

    with pytest.raises(MpgmError, match="appeared meanwhile"):
        fill()
    assert (tmp_path / "out/result").read_text() == "mine"


@pytest.mark.parametrize(
    ("groups", "file"),
    [
        ("0::/", "memory.max"),
        ("0::/job/step", "job/memory.max"),
        ("5:cpu:/\n4:memory:/docker/1f", "memory/memory.limit_in_bytes"),
    ],
)
def test_the_limit_of_a_container(tmp_path, write, groups, file):
    assert usable_memory(tmp_path) == psutil.virtual_memory().total
    write("proc/self/cgroup", groups)
    write("sys/fs/cgroup/job/step/memory.max", "max\n")
    write(f"sys/fs/cgroup/{file}", "1000000\n")
    assert usable_memory(tmp_path) == 1_000_000


def test_the_server_fits_into_a_small_container(monkeypatch):
    monkeypatch.setattr(settings, "usable_memory", lambda: 1600 << 20)
    chosen = settings.Settings.from_environment()
    assert (chosen.heap, chosen.page_cache) == ("640m", "200m")


def test_an_old_neo4j_is_refused_by_its_version():
    address = Address("bolt://lab:7687")
    for agent in ("Neo4j/5.26.0", "Neo4j/5.27-aura", "Neo4j/2025.01.0"):
        require_version(agent, address)
    for agent in ("Neo4j/4.4.30", "Neo4j/5.9.0"):
        with pytest.raises(DatabaseError, match=r"needs Neo4j 5\.26"):
            require_version(agent, address)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_standard_output():
    command = [sys.executable, "-m", "mpgm_graphdb", "query", "--list"]
    with Path("/dev/full").open("w") as full:
        result = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (result.returncode, result.stderr) == (
        1,
        "Error: Cannot write the output: its disk is full.\n",
    )
