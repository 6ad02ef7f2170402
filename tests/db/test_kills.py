"""Kill the command or the server at seeded random points: the graph is as before, or as after."""

import random
import re
import signal
import subprocess
import sys
import time
from functools import cache
from pathlib import Path

import pytest
from support import EVERYTHING, EXAMPLES, direct, wait_until

from mpgm_graphdb import MPGM, LocalServer

# For each job: how many of `prepare`'s steps come before it, its command, and the same by the API.
JOBS = {
    "load": (0, ["load", "folder", EXAMPLES], lambda mpgm: mpgm.load_folder(EXAMPLES)),
    "align": (1, ["align", "--engine", "memory"], lambda mpgm: mpgm.align(engine="memory")),
    "replace": (
        2,
        ["align", "--replace", "--min-score", "150", "--min-marks", "3"],
        lambda mpgm: mpgm.align(replace=True, min_score=150, min_marks=3),
    ),
    "delete": (2, ["delete", "network", "beta", "--yes"], lambda mpgm: mpgm.delete_network("beta")),
}
# An odd point goes through the journal, and an even one through a single transaction.
POINTS = [
    ("load", "command", 1),
]
if EVERYTHING:
    POINTS = [
        (job, victim, point)
        for victim, count in {"command": 10, "server": 3, "ctrl-c": 2}.items()
        for job in JOBS
        for point in range(count)
    ]


pytestmark = pytest.mark.neo4j


@pytest.fixture(scope="module")
def doomed_store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("doomed")
    yield folder
    LocalServer(folder).stop()


@pytest.fixture
def store(address, request):
    """That of the tests' common server, if it is a local one."""
    return address.store or request.getfixturevalue("doomed_store")


def content(store):
    with direct(LocalServer(store).start()) as graph:
        # The server finishes a commit that a killed command has already sent.
        running = "SHOW TRANSACTIONS YIELD database RETURN count(database)"
        wait_until(lambda: graph.value(running) <= 1, seconds=60)
        return graph.content()


def prepare(store, job):
    with direct(LocalServer(store).start()) as graph, MPGM(store=store) as mpgm:
        graph.clear()
        for step in ("load", "align")[: JOBS[job][0]]:
            JOBS[step][2](mpgm)
        return graph.content()


def doomed(store, job, *plan):
    script = Path(__file__).with_name("doomed.py")
    command = [sys.executable, script, *plan, *JOBS[job][1], "--store", store]
    return subprocess.run(list(map(str, command)), capture_output=True, text=True, timeout=300)


@cache
def undisturbed(store, job, by_journal):
    """The graph after the job, and how many queries that takes."""
    prepare(store, job)
    result = doomed(store, job, by_journal, -1, 0, 0, 0)
    assert result.returncode == 0, result.stderr
    return content(store), int(re.search(r"queries (\d+)", result.stderr)[1])


@pytest.mark.parametrize(("job", "victim", "point"), POINTS)
def test_a_kill(store, job, victim, point, record_property):
    rng, by_journal = random.Random(f"{job} {victim} {point}"), point % 2
    after, queries = undisturbed(store, job, by_journal)
    before = prepare(store, job)
    # The writes are the last queries of a command, so draw from there more often.
    query = queries - 1 - int(queries * rng.random() ** 2)
    pid = LocalServer(store).status().pid if victim == "server" else 0
    sent = signal.SIGINT if victim == "ctrl-c" else signal.SIGKILL

    result = doomed(store, job, by_journal, query, rng.randrange(8), pid, int(sent))
    if victim == "ctrl-c":
        record_property(
            "seconds", time.monotonic() - float(re.search(r"sent (\S+)", result.stderr)[1])
        )
    assert "sent" in result.stderr
    assert "Traceback" not in result.stderr
    if victim == "server":  # The command starts it again, and carries on.
        assert result.returncode == 0, result.stderr
    whole = (before, after)
    if not by_journal:
        assert content(store) in whole

    with MPGM(store=store) as mpgm:
        mpgm.status()
        found = content(store)
        assert found in ((after,) if result.returncode == 0 else whole)
        record_property("state", "before" if found == before else "after")
        if found == before or job in ("load", "replace"):
            JOBS[job][2](mpgm)
    assert content(store) == after


def test_ctrl_c_as_a_command_ends():
    script = (
        "import atexit, signal; from mpgm_graphdb.cli import main;"
        "atexit.register(lambda: signal.raise_signal(signal.SIGINT)); main()"
    )
    command = [sys.executable, "-c", script, "--version"]
    result = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (result.returncode, result.stderr) == (-signal.SIGINT, "")
