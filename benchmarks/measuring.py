"""Run `mpgm` commands on a server of their own, and measure their time and memory."""

import os
import platform
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from mpgm_graphdb import LocalServer
from mpgm_graphdb.core import cache_folder

_SAMPLE_SECONDS = 0.01
_LOOK_SECONDS = 0.5


@dataclass(frozen=True)
class Cost:
    """Wall time, and the peaks of resident memory in bytes."""

    seconds: float
    own_memory: int
    total_memory: int
    output: str
    core_seconds: float
    """Processor time, of the command and of what is measured with it, since those began."""


def measure(
    command: Sequence[str | Path],
    store: Path | None = None,
    cwd: Path | None = None,
    with_children: bool = False,
) -> Cost:
    """Run a command. `total_memory` includes the store's Java, or the command's children."""
    alone = total = busy = 0
    others, looked = [], 0.0
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = psutil.Popen(list(map(str, command)), stdout=output, stderr=errors, cwd=cwd)
        while process.poll() is None:
            with suppress(psutil.Error):
                now = process.memory_info().rss
                alone = max(alone, now)
                if time.perf_counter() > looked + _LOOK_SECONDS:
                    looked = time.perf_counter()
                    others = process.children() if with_children else _java_of(store)
                total = max(total, now + sum(other.memory_info().rss for other in others))
                busy = max(busy, sum(sum(p.cpu_times()[:2]) for p in [process, *others]))
            with suppress(subprocess.TimeoutExpired, psutil.TimeoutExpired):
                process.wait(_SAMPLE_SECONDS * (50 if with_children else 1))
        seconds = time.perf_counter() - start
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            raise SystemExit(f"{' '.join(map(str, command))} failed:\n{errors.read()}")
        return Cost(seconds, alone, total, output.read(), busy)


def _java_of(store: Path | None) -> list[psutil.Process]:
    """The server, or the importer."""
    java = [process for process in psutil.process_iter(["name"]) if process.info["name"] == "java"]
    return [process for process in java if store and process.cwd() == str(store.resolve())]


def median(costs: list[Cost]) -> Cost:
    return sorted(costs, key=lambda cost: cost.seconds)[len(costs) // 2]


class Bench:
    """A running server with an empty store."""

    def __init__(self, store: Path) -> None:
        self.store = store

    def mpgm(self, *arguments: str | Path) -> Cost:
        command = [sys.executable, "-m", "mpgm_graphdb", *arguments, "--store", self.store]
        return measure(command, self.store)


@contextmanager
def fresh_server() -> Iterator[Bench]:
    with tempfile.TemporaryDirectory(prefix="mpgm-bench-") as store:
        server = LocalServer(Path(store))
        server.start()
        try:
            yield Bench(Path(store))
        finally:
            server.stop()


@contextmanager
def scratch() -> Iterator[Path]:
    """A folder to work in, with a cache that has Neo4j and no scores."""
    usual = cache_folder()
    with tempfile.TemporaryDirectory(prefix="mpgm-bench-") as name:
        (cache := Path(name, "cache")).mkdir()
        for entry in (entry for entry in usual.iterdir() if entry.name != "scores"):
            (cache / entry.name).symlink_to(entry)
        os.environ["MPGM_CACHE"] = str(cache)
        try:
            yield Path(name)
        finally:
            LocalServer(Path(name, ".mpgm")).stop()
            os.environ["MPGM_CACHE"] = str(usual)


def timed(command: Sequence[str | Path], folder: Path) -> tuple[float, Cost]:
    """Return the processor seconds of a command, its children and its server, and its cost."""

    def spent() -> float:
        pid = LocalServer(folder / ".mpgm").status().pid
        of_server = sum(psutil.Process(pid).cpu_times()[:2]) if pid else 0
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) + of_server

    start, cost = spent(), measure(command, folder / ".mpgm", folder)
    return spent() - start, cost


def print_heading() -> None:
    memory = psutil.virtual_memory().total / 2**30
    print(f"{os.cpu_count()} cores, {memory:.0f} GiB, Python {platform.python_version()}\n")
    print("| Step | Seconds | Command, MB | With the server, MB |\n| --- | ---: | ---: | ---: |")


def print_row(step: str, cost: Cost) -> None:
    alone, total = cost.own_memory / 1e6, cost.total_memory / 1e6
    print(f"| {step} | {cost.seconds:.2f} | {alone:,.0f} | {total:,.0f} |", flush=True)
