"""The search programs: DIAMOND and BLAST+ where installed, and pyswrd, which always is.

Each gets its sequences under their positions as ids, so no program sees or rewrites a user's id.
"""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from mpgm_graphdb.core import Advance, MpgmError
from mpgm_graphdb.core.machine import usable_cores
from mpgm_graphdb.core.options.choices import Program

MIN_BITS = 40
"""As in the score files of MPGM's authors."""
_MOST_HITS = 500
_MAX_EVALUE = 0.1
LACKS_ALIGNER = "needs pyopal and pyswrd, which come with this program only up to Python 3.13"

_HOW = "`apt install diamond-aligner`, `brew install diamond`, or `diamond` from Bioconda"
_DIAMOND_PACE, _BLAST_PACE, _PYSWRD_PACE = 1.7, 66, 33
_QUERIES_OF_A_BLAST_RUN = 200
_DIAMOND_STEP = re.compile(r"reference block (\d+)/(\d+), shape (\d+)/(\d+)")
_SHARE_OF_THE_SHAPES = 0.6
"""Of DIAMOND's time. It says nothing while it extends the seeds that they found."""

Hits = Iterator[tuple[int, int, float]]
"""The positions of a query and a subject, and their bit score."""


@dataclass(frozen=True)
class Searcher:
    version: str
    search: Callable[[Sequence[str], Sequence[str], Advance], Hits]
    """It advances by as much as there are queries."""
    pace: float
    """Seconds on one core for a million residues against a million, between two eukaryotes."""

    @property
    def recipe(self) -> str:
        """All that decides the scores. Change its first number when older ones must not be used."""
        return f"3 {self.version} {MIN_BITS} {_MOST_HITS} {_MAX_EVALUE}"

    def forecast(self, queries: Sequence[str], subjects: Sequence[str]) -> str:
        """How long the search may take, and how to shorten it. Nothing if it is short."""
        size = sum(map(len, queries)) * sum(map(len, subjects)) / 1e12 / usable_cores()
        minutes, least = (round(size * pace / 60) for pace in (self.pace, _DIAMOND_PACE))
        if self.pace == _DIAMOND_PACE:
            return f" This may take {minutes} minutes." if minutes > 1 else ""
        advice = f" DIAMOND is much faster, and is used if it is installed: {_HOW}."
        return (
            f" This may take {minutes} minutes, against {max(least, 1)}.{advice}"
            if minutes > 1
            else advice
        )


def can_align_sequences() -> bool:
    return all(map(find_spec, ["pyopal", "pyswrd"]))


def choose_program(program: str) -> Searcher:
    program = Program.parse(program)
    has_diamond = shutil.which("diamond")
    has_blast = shutil.which("blastp") and shutil.which("makeblastdb")
    if program in (Program.AUTO, Program.DIAMOND) and has_diamond:
        return Searcher(f"DIAMOND {_version('diamond', 'version')}", _diamond, _DIAMOND_PACE)
    if program in (Program.AUTO, Program.BLAST) and has_blast:
        return Searcher(f"BLAST+ {_version('blastp', '-version')}", _blast, _BLAST_PACE)
    if program in (Program.AUTO, Program.PYSWRD):
        if not can_align_sequences():
            raise MpgmError(
                f"The built-in search {LACKS_ALIGNER}. Use that Python, or install DIAMOND: {_HOW}."
            )
        return Searcher(f"pyswrd {version('pyswrd')}", _pyswrd, _PYSWRD_PACE)
    package = "diamond-aligner" if program == Program.DIAMOND else "ncbi-blast+"
    raise MpgmError(
        f"{program} is not installed. Install it (on Debian: {package}), or choose pyswrd."
    )


def _diamond(queries: Sequence[str], subjects: Sequence[str], advance: Advance) -> Hits:
    done = 0.0

    def follow(line: str) -> None:
        nonlocal done
        if step := _DIAMOND_STEP.search(line):
            block, blocks, shape, shapes = map(int, step.groups())
            share = (block - 1 + _SHARE_OF_THE_SHAPES * shape / shapes) / blocks
            advance(len(queries) * max(0, share - done))
            done = max(done, share)

    with _database(subjects, "diamond makedb --in subjects --db db") as folder:
        _write_fasta(folder / "queries", queries, 0)
        _run(
            "diamond blastp --query queries --db db --out hits --outfmt 6 qseqid sseqid bitscore "
            f"--very-sensitive --evalue {_MAX_EVALUE} --max-target-seqs {_MOST_HITS} "
            f"--threads {usable_cores()}",
            folder,
            follow,
        )
        advance(len(queries) * (1 - done))
        yield from _hits(folder)


def _blast(queries: Sequence[str], subjects: Sequence[str], advance: Advance) -> Hits:
    with _database(subjects, "makeblastdb -in subjects -dbtype prot -out db") as folder:
        for first in range(0, len(queries), _QUERIES_OF_A_BLAST_RUN):
            chunk = queries[first : first + _QUERIES_OF_A_BLAST_RUN]
            _write_fasta(folder / "queries", chunk, first)
            _run(
                "blastp -query queries -db db -out hits -outfmt '6 qseqid sseqid bitscore' "
                f"-max_hsps 1 -evalue {_MAX_EVALUE} -max_target_seqs {_MOST_HITS} "
                f"-num_threads {usable_cores()}",
                folder,
            )
            advance(len(chunk))
            yield from _hits(folder)


def _pyswrd(queries: Sequence[str], subjects: Sequence[str], advance: Advance) -> Hits:
    from mpgm_graphdb.similarity.built_in import search  # Not every Python has its libraries.

    return search(queries, subjects, usable_cores(), advance)


@contextmanager
def _database(subjects: Sequence[str], command: str) -> Iterator[Path]:
    """A folder in which `command` has read the file `subjects`."""
    with tempfile.TemporaryDirectory(prefix="mpgm-") as scratch:
        _write_fasta(Path(scratch, "subjects"), subjects, 0)
        _run(command, Path(scratch))
        yield Path(scratch)


def _write_fasta(path: Path, sequences: Sequence[str], first: int) -> None:
    records = (f">s{position}\n{sequence}\n" for position, sequence in enumerate(sequences, first))
    path.write_text("".join(records), encoding="ascii")


def _hits(folder: Path) -> Hits:
    with (folder / "hits").open(encoding="ascii") as hits:
        for query, subject, bits in map(str.split, hits):
            yield int(query[1:]), int(subject[1:]), float(bits)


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
