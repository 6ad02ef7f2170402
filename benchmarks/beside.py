"""Time whole jobs beside another version of this tool, and check that both answer alike.

python benchmarks/beside.py OTHER FOLDER [--generated]

OTHER is the `mpgm` program of the other version, in an environment of its own. Each job starts
from the command, so a new store pays for the start of its server.
"""

import argparse
import json
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from generated import write_folder
from measuring import Cost, measure, median

from mpgm_graphdb.core import cache_folder

OURS = Path(sys.executable).with_name("mpgm")
EXAMPLE = Path(__file__).parents[1] / "examples"
REFINED = ("--refine", "precision")
PLAIN = ("--refine", "none")
GENERATED_NODES = 40_000
IDLE_SECONDS = 0 if any(cache_folder().glob("classes/*.jsa")) else 70
"""In which a server archives its classes, as it does once for every user."""


@dataclass(frozen=True)
class Session:
    """One version at work in a folder of its own, which holds its store and its results."""

    program: Path
    folder: Path

    def mpgm(self, *arguments: str | Path) -> Cost:
        store = self.folder / "store"
        return measure([self.program, *arguments, "--store", store], store, self.folder)

    def answers(self) -> dict[str, Any]:
        measures = json.loads(self.mpgm("evaluate", "--level", "4", "--json").output)
        return {"tuples": self.mpgm("export", "--format", "clusters").output, "measures": measures}


@contextmanager
def new_session(program: Path) -> Iterator[Session]:
    with tempfile.TemporaryDirectory(prefix="mpgm-bench-") as folder:
        session = Session(program, Path(folder))
        try:
            yield session
        finally:
            session.mpgm("db", "stop")


def time_jobs(program: Path, real: Path, generated: Path | None) -> tuple[dict[str, Cost], Any]:
    costs, answers = {}, {}
    with new_session(program) as session:
        session.mpgm(
            "run", EXAMPLE, *REFINED
        )  # Fetches Neo4j and compiles, if that was never done.
        time.sleep(IDLE_SECONDS)
    with new_session(program) as session:
        costs["The example, in a new store"] = session.mpgm("run", EXAMPLE, *REFINED)
        answers["example"] = session.answers()
    with new_session(program) as session:
        costs["The folder, in a new store"] = session.mpgm("run", real, *REFINED)
        costs["The same `run` again"] = median(
            [session.mpgm("run", real, *REFINED) for _ in range(3)]
        )
        costs["`evaluate --level 4`"] = session.mpgm("evaluate", "--level", "4")
        answers["folder"] = session.answers()
        costs["`report`, with one alignment stored"] = session.mpgm("report", "default")
        for score in ("100", "150"):
            session.mpgm(
                "align", "--engine", "memory", "--name", score, "--min-score", score, *PLAIN
            )
        costs["`report`, with three"] = session.mpgm("report", "default")
    if generated:
        with new_session(program) as session:
            session.mpgm("load", "folder", generated)
            costs["`align` on the generated networks, 10×"] = session.mpgm("align", *PLAIN)
            answers["generated"] = session.answers()
    return costs, answers


def differences(ours: Any, theirs: Any, where: str = "") -> Iterator[str]:
    """Where we do not say what the other version does. We may say more."""
    if isinstance(theirs, dict):
        for key, value in theirs.items():
            yield from differences(ours.get(key), value, f"{where}/{key}")
    elif abs(ours - theirs) > 1e-9 if isinstance(theirs, float) else ours != theirs:
        yield where


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--generated", action="store_true", help="also align generated networks")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as name:
        if generated := Path(name) if options.generated else None:
            write_folder(generated, GENERATED_NODES)
        theirs, expected = time_jobs(options.other.absolute(), options.folder.resolve(), generated)
        ours, answers = time_jobs(OURS, options.folder.resolve(), generated)

    print("| Job | Seconds | The other's | Share | MB | The other's |\n| --- |" + " ---: |" * 5)
    for job, own in ours.items():
        other = theirs[job]
        times = f"{own.seconds:.1f} | {other.seconds:.1f} | {own.seconds / other.seconds:.2f}"
        print(
            f"| {job} | {times} | {own.total_memory / 1e6:,.0f} | {other.total_memory / 1e6:,.0f} |"
        )
    print("\nTuples and measures that differ:", [*differences(answers, expected)] or "none")


if __name__ == "__main__":
    main()
