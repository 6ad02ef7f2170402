"""Searches by the programs DIAMOND and BLAST+.

Each gets its sequences under their positions as ids, so no program sees or rewrites a user's id.
"""

import io
import os
import re
import shlex
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Floats
from mpgm_graphdb.core import Advance, MpgmError
from mpgm_graphdb.orthology.search import guard
from mpgm_graphdb.orthology.search.limits import MAX_HITS, MIN_BITS_OF_THE_BEST

_QUERIES_OF_A_BLAST_RUN = 200
_DIAMOND_STEP = re.compile(r"reference block (\d+)/(\d+), shape (\d+)/(\d+)")
_SHARE_OF_THE_SHAPES = 0.6
"""The share of DIAMOND's time in which it reports progress. It is silent while it extends seeds."""
_LOOKS_LIKE_DNA = re.compile("[ACGTN]+")


def diamond(
    mode: str, queries: Sequence[str], subjects: Sequence[str], threads: int, advance: Advance
) -> Floats:
    """Search with DIAMOND at the sensitivity `mode`, as `programs.Search` describes.

    DIAMOND would choose its algorithm by the number of queries, and so find other hits in a batch.
    """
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
            f"{mode} --min-score {MIN_BITS_OF_THE_BEST} --index-chunks 1 --algo 0 "
            f"--max-target-seqs {MAX_HITS} --threads {threads}",
            folder,
            follow,
        )
        advance(1 - done)
        return _hits(folder)


def blast(
    queries: Sequence[str], subjects: Sequence[str], threads: int, advance: Advance
) -> Floats:
    """Search with BLAST+, as `programs.Search` describes."""
    parts = []
    with _database(subjects, "makeblastdb -in subjects -dbtype prot -out db") as folder:
        for first in range(0, len(queries), _QUERIES_OF_A_BLAST_RUN):
            chunk = queries[first : first + _QUERIES_OF_A_BLAST_RUN]
            _write_fasta(folder / "queries", chunk, first)
            _run(
                "blastp -query queries -db db -out hits -outfmt '6 qseqid sseqid bitscore' "
                f"-max_hsps 1 -evalue 1 -max_target_seqs {MAX_HITS} -num_threads {threads}",
                folder,
            )
            advance(len(chunk) / len(queries))
            parts.append(_hits(folder))
    return np.concatenate(parts)


def version(command: str) -> str:
    """Return the version number that the command prints."""
    with tempfile.TemporaryDirectory(prefix="mpgm-") as scratch:
        found = re.search(r"[0-9]+(\.[0-9]+)+", _run(command, Path(scratch)))
    return found[0] if found else "of unknown version"


@contextmanager
def _database(subjects: Sequence[str], command: str) -> Iterator[Path]:
    """Yield a scratch folder in which `command` has indexed the file `subjects`."""
    with tempfile.TemporaryDirectory(prefix="mpgm-") as scratch:
        _write_fasta(Path(scratch, "subjects"), subjects, 0)
        _run(command, Path(scratch))
        yield Path(scratch)


def _write_fasta(path: Path, sequences: Sequence[str], first: int) -> None:
    """Write the sequences, numbered from `first`.

    DIAMOND 2.0.10 to 2.1.10 refuses a file if an early sequence could be DNA, as the human peptide
    GTGG could. Such a sequence gets an unknown residue at its end, which changes no score.
    """
    with path.open("w", encoding="ascii") as file:
        for position, sequence in enumerate(sequences, first):
            ending = "X" if _LOOKS_LIKE_DNA.fullmatch(sequence) else ""
            file.write(f">s{position}\n{sequence}{ending}\n")


def _hits(folder: Path) -> Floats:
    text = (folder / "hits").read_bytes().replace(b"s", b"")
    return pd.read_table(io.BytesIO(text), names=range(3), dtype=float).to_numpy()


def _run(command: str, scratch: Path, follow: Callable[[str], object] = str) -> str:
    """Run the command in a scratch folder, and return its output. `follow` gets each line."""
    program, *_ = words = shlex.split(command)
    output = ""
    with (
        subprocess.Popen(
            words,
            cwd=scratch,
            env=os.environ | {"BLAST_USAGE_REPORT": "false"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
        ) as process,
        _guarded(process, scratch),
    ):
        for line in process.stdout or ():
            output += line
            follow(line)
    if process.returncode:
        raise MpgmError(_failure(program, process.returncode, output))
    return output


@contextmanager
def _guarded(process: "subprocess.Popen[str]", scratch: Path) -> Iterator[None]:
    """End the process if this block fails, or if our own process dies within it."""
    command = [sys.executable, "-I", "-S", guard.__file__, str(process.pid), str(scratch)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True) as watching:
        try:
            yield
        except BaseException:
            process.kill()
            raise
        finally:
            watching.kill()


def _failure(program: str, status: int, output: str) -> str:
    """Say why a program failed. One that a signal ended has had no time to say so itself."""
    if status > 0:
        cause = output.strip().rpartition("\n")[2] or f"exit status {status}"
        return (
            f"{program} failed: {cause}. Check that it runs by itself and that the temporary "
            "folder has room, or choose another --program."
        )
    hint = " A system does that when its memory runs out." if -status == signal.SIGKILL else ""
    return (
        f"{program} was ended by signal {-status} ({signal.strsignal(-status)}).{hint} The "
        "comparisons that were finished are kept, so run the command again, or choose another "
        "--program."
    )
