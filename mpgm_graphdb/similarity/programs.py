"""The search programs: DIAMOND and BLAST+ where they are installed, and the built-in one.

Each gets its sequences under their positions as ids, so no program sees or rewrites a user's id.
"""

import io
import os
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pandas as pd

from mpgm_graphdb.core import Advance, MpgmError
from mpgm_graphdb.core.machine import usable_cores
from mpgm_graphdb.core.options.choices import Program
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.method.graph import Floats

MIN_BITS = 40
"""As in the score files of MPGM's authors."""
MIN_BITS_OF_THE_BEST = 30
"""For two proteins that are each other's best hit."""
LACKS_ALIGNER = "needs pyopal, which comes with this program only up to Python 3.13"

_HITS_IN_A_SPECIES = 250
_HOW = "`apt install diamond-aligner`, `brew install diamond`, or `diamond` from Bioconda"
_QUERIES_OF_A_BLAST_RUN = 200
_DIAMOND_STEP = re.compile(r"reference block (\d+)/(\d+), shape (\d+)/(\d+)")
_SHARE_OF_THE_SHAPES = 0.6
"""Of DIAMOND's time. It says nothing while it extends the seeds that they found."""

Search = Callable[[Sequence[str], Sequence[Sequence[str]], int, Advance], Floats]
"""From queries, the subjects of each species, and a number of threads, to a row for each hit.

A row has the query's position, the subject's among all subjects, and their bit score. The search
advances by 1 in all.
"""


@dataclass(frozen=True)
class Searcher:
    version: str
    threads: int
    searches: tuple[Search, ...]
    """Each is more thorough than the one before, and looks for what that has missed."""
    advice: str = f" DIAMOND is faster, and is used if it is installed: {_HOW}."

    @property
    def recipe(self) -> str:
        """All that decides the scores. Change its first number when older ones must not be used."""
        return f"5 {self.version} {MIN_BITS} {MIN_BITS_OF_THE_BEST} {_HITS_IN_A_SPECIES}"


def can_align_sequences() -> bool:
    return find_spec("pyopal") is not None


def choose_program(options: FolderOptions) -> Searcher:
    program, threads = Program.parse(options.program), options.threads or usable_cores()
    if program in (Program.AUTO, Program.DIAMOND) and shutil.which("diamond"):
        searches = partial(_diamond, ""), partial(_diamond, "--very-sensitive")
        return Searcher(f"DIAMOND {_version('diamond', 'version')}", threads, searches, "")
    if program in (Program.AUTO, Program.BUILT_IN, Program.PYSWRD) and can_align_sequences():
        from mpgm_graphdb.similarity.built_in import search

        return Searcher("the built-in search", threads, (search,))
    if program in (Program.AUTO, Program.BLAST) and all(
        map(shutil.which, ["blastp", "makeblastdb"])
    ):
        return Searcher(f"BLAST+ {_version('blastp', '-version')}", threads, (_blast,))
    if package := {Program.DIAMOND: "diamond-aligner", Program.BLAST: "ncbi-blast+"}.get(program):
        raise MpgmError(
            f"{program} is not installed. Install it (on Debian: {package}), or choose built-in."
        )
    raise MpgmError(
        f"The built-in search {LACKS_ALIGNER}. Use that Python, or install DIAMOND: {_HOW}."
    )


def _diamond(
    mode: str,
    queries: Sequence[str],
    subjects: Sequence[Sequence[str]],
    threads: int,
    advance: Advance,
) -> Floats:
    done = 0.0

    def follow(line: str) -> None:
        nonlocal done
        if step := _DIAMOND_STEP.search(line):
            block, blocks, shape, shapes = map(int, step.groups())
            share = (block - 1 + _SHARE_OF_THE_SHAPES * shape / shapes) / blocks
            advance(max(0, share - done))
            done = max(done, share)

    with _database(subjects, "diamond makedb --in subjects --db db --threads 1") as folder:
        _write_fasta(folder / "queries", queries, 0)
        _run(
            "diamond blastp --query queries --db db --out hits --outfmt 6 qseqid sseqid bitscore "
            f"{mode} --min-score {MIN_BITS_OF_THE_BEST} --index-chunks 1 "
            f"--max-target-seqs {_HITS_IN_A_SPECIES * len(subjects)} --threads {threads}",
            folder,
            follow,
        )
        advance(1 - done)
        return _hits(folder)


def _blast(
    queries: Sequence[str], subjects: Sequence[Sequence[str]], threads: int, advance: Advance
) -> Floats:
    parts = []
    with _database(subjects, "makeblastdb -in subjects -dbtype prot -out db") as folder:
        for first in range(0, len(queries), _QUERIES_OF_A_BLAST_RUN):
            chunk = queries[first : first + _QUERIES_OF_A_BLAST_RUN]
            _write_fasta(folder / "queries", chunk, first)
            _run(
                "blastp -query queries -db db -out hits -outfmt '6 qseqid sseqid bitscore' "
                f"-max_hsps 1 -evalue 1 -max_target_seqs {_HITS_IN_A_SPECIES * len(subjects)} "
                f"-num_threads {threads}",
                folder,
            )
            advance(len(chunk) / len(queries))
            parts.append(_hits(folder))
    return np.concatenate(parts)


@contextmanager
def _database(subjects: Sequence[Sequence[str]], command: str) -> Iterator[Path]:
    """A folder in which `command` has read the file `subjects`."""
    with tempfile.TemporaryDirectory(prefix="mpgm-") as scratch:
        _write_fasta(Path(scratch, "subjects"), [s for own in subjects for s in own], 0)
        _run(command, Path(scratch))
        yield Path(scratch)


def _write_fasta(path: Path, sequences: Sequence[str], first: int) -> None:
    records = (f">s{position}\n{sequence}\n" for position, sequence in enumerate(sequences, first))
    path.write_text("".join(records), encoding="ascii")


def _hits(folder: Path) -> Floats:
    text = (folder / "hits").read_bytes().replace(b"s", b"")
    return pd.read_table(io.BytesIO(text), names=range(3), dtype=float).to_numpy()


def _run(command: str, folder: Path | None = None, follow: Callable[[str], object] = str) -> str:
    """All that the command says. `follow` gets each line as it comes."""
    program, *_ = words = shlex.split(command)
    said = ""
    with subprocess.Popen(
        words,
        cwd=folder,
        env=os.environ | {"BLAST_USAGE_REPORT": "false"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
    ) as process:
        try:
            for line in process.stdout or ():
                said += line
                follow(line)
        except BaseException:
            process.kill()
            raise
    if process.returncode:
        cause = said.strip().rpartition("\n")[2] or f"exit status {process.returncode}"
        raise MpgmError(f"{program} failed: {cause}. Mend that, or choose another --program.")
    return said


def _version(*command: str) -> str:
    found = re.search(r"[0-9]+(\.[0-9]+)+", _run(shlex.join(command)))
    return found[0] if found else "of unknown version"
