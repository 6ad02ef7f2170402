"""Scores between FASTA files, for `mpgm similarity`."""

from collections.abc import Sequence
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd

from mpgm_graphdb.core import Monitor, UsageError, write_whole
from mpgm_graphdb.core.options.choices import PathLike, Program
from mpgm_graphdb.loaders.folders.scanning import split_name
from mpgm_graphdb.loaders.formats.fasta import read_sequences
from mpgm_graphdb.loaders.text.input_file import InputFile
from mpgm_graphdb.similarity.programs import choose_program
from mpgm_graphdb.similarity.proteomes import Proteome, compare_proteomes


def compute_scores(
    first: PathLike,
    second: PathLike,
    *,
    program: str = Program.AUTO,
    monitor: Monitor | None = None,
) -> pd.DataFrame:
    """The best bit score of each similar pair of sequences from two FASTA files, highest first.

    The columns are `query` (from `first`), `subject` and `bit_score`. Results are cached.
    """
    searcher, files = choose_program(program), {"query": first, "subject": second}
    read = {side: read_sequences(InputFile(path)) for side, path in files.items()}
    proteomes = {s: Proteome(Path(files[s]).name, list(own.values())) for s, own in read.items()}
    (hits,) = compare_proteomes(
        proteomes, [("query", "subject")], searcher, monitor or Monitor()
    ).values()
    ids = {side: np.array(list(own), object)[getattr(hits, side)] for side, own in read.items()}
    return pd.DataFrame(ids | {"bit_score": hits.bits}).sort_values(
        ["bit_score", "query", "subject"], ascending=[False, True, True], ignore_index=True
    )


def write_scores(
    fasta: Sequence[PathLike],
    *,
    to: PathLike | None = None,
    out: PathLike | None = None,
    program: str = Program.AUTO,
    monitor: Monitor | None = None,
) -> dict[Path, int]:
    """Write the scores of two FASTA files to `out`, or `A-B.blast` for each pair into `to`.

    Returns the number of couples in each file.
    """
    monitor, written = monitor or Monitor(), {}
    names = [split_name(Path(path))[0] for path in fasta]
    if len(fasta) < 2 or (len(fasta) > 2 and not to) or bool(to) == bool(out):
        raise UsageError("Give two FASTA files, or two or more with --to FOLDER and no --out.")
    if to and len(set(names)) < len(names):
        raise UsageError("The FASTA files name the networks, so their names must differ.")
    for (first, a), (second, b) in combinations(zip(fasta, names, strict=True), 2):
        scores = compute_scores(first, second, program=program, monitor=monitor)
        path = Path(out or Path(to or "", f"{a}-{b}.blast"))
        write_whole(path, as_blast(scores))
        monitor.note(f"Wrote {len(scores):,} couples to {path}")
        written[path] = len(scores)
    return written


def as_blast(scores: pd.DataFrame) -> str:
    return "".join(f"{q}\t{s}\t{bits:g}\n" for q, s, bits in scores.itertuples(index=False))
