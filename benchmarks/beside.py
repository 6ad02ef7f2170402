"""Time `run` beside another version of this tool.

python benchmarks/beside.py OTHER FOLDER

OTHER is the `mpgm` program of the other version, in an environment of its own. Each job starts
from the command, so a new store pays for the start of its server.
"""

import argparse
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from measuring import Cost, measure, median

from mpgm_graphdb.core import cache_folder

OURS = Path(sys.executable).with_name("mpgm")
EXAMPLE = Path(__file__).parents[1] / "examples"
REFINED = ("--refine", "precision")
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


@contextmanager
def new_session(program: Path) -> Iterator[Session]:
    with tempfile.TemporaryDirectory(prefix="mpgm-bench-") as folder:
        session = Session(program, Path(folder))
        try:
            yield session
        finally:
            session.mpgm("db", "stop")


def time_jobs(program: Path, real: Path) -> dict[str, Cost]:
    costs = {}
    with new_session(program) as session:
        session.mpgm(
            "run", EXAMPLE, *REFINED
        )  # Fetches Neo4j and compiles, if that was never done.
        time.sleep(IDLE_SECONDS)
    with new_session(program) as session:
        costs["The example, in a new store"] = session.mpgm("run", EXAMPLE, *REFINED)
    with new_session(program) as session:
        costs["The folder, in a new store"] = session.mpgm("run", real, *REFINED)
        costs["The same `run` again"] = median(
            [session.mpgm("run", real, *REFINED) for _ in range(3)]
        )
    return costs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path)
    parser.add_argument("folder", type=Path)
    options = parser.parse_args()
    theirs, ours = (
        time_jobs(p.absolute(), options.folder.resolve()) for p in (options.other, OURS)
    )

    print("| Job | Seconds | The other's | Share | MB | The other's |\n| --- |" + " ---: |" * 5)
    for job, own in ours.items():
        other = theirs[job]
        times = f"{own.seconds:.1f} | {other.seconds:.1f} | {own.seconds / other.seconds:.2f}"
        print(
            f"| {job} | {times} | {own.total_memory / 1e6:,.0f} | {other.total_memory / 1e6:,.0f} |"
        )


if __name__ == "__main__":
    main()
