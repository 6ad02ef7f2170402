"""Scores between FASTA files, for `mpgm similarity`."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mpgm_graphdb.core import Monitor, UsageError, write_atomically
from mpgm_graphdb.core.options.choices import PathLike
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.loaders.folders.file_names import split_name
from mpgm_graphdb.loaders.formats.fasta import read_sequences
from mpgm_graphdb.loaders.text.input_file import InputFile
from mpgm_graphdb.orthology.search.programs import choose_program
from mpgm_graphdb.orthology.search.proteomes import Comparison, Proteome, compare_proteomes


def compute_scores(
    first: PathLike, second: PathLike, *, monitor: Monitor | None = None, **options: Any
) -> pd.DataFrame:
    """Return the best bit score of each similar pair from two FASTA files, highest first.

    The columns are `query` (from `first`), `subject` and `bit_score`. Results are cached. The
    `options` are `program` and `threads`.
    """
    return next(_tables([first, second], FolderOptions(**options), monitor or Monitor()))


def _tables(
    fasta: Sequence[PathLike], options: FolderOptions, monitor: Monitor
) -> Iterator[pd.DataFrame]:
    """Yield the scores of each pair of the files."""
    searcher = choose_program(options)
    read = {os.fspath(path): read_sequences(InputFile(path)) for path in fasta}
    proteomes = {
        path: Proteome(Path(path).name, [*sequences.values()]) for path, sequences in read.items()
    }
    pairs = [(os.fspath(first), os.fspath(second)) for first, second in combinations(fasta, 2)]
    # A copy of the second makes a file against itself a comparison of two species, too.
    comparisons = [Comparison(proteomes[a], replace(proteomes[b])) for a, b in pairs]
    found = compare_proteomes(comparisons, searcher, monitor)
    for pair, (*ends, bits) in zip(pairs, found, strict=True):
        query, subject = (np.array([*read[p]], object)[e] for p, e in zip(pair, ends, strict=True))
        yield pd.DataFrame({"query": query, "subject": subject, "bit_score": bits}).sort_values(
            ["bit_score", "query", "subject"], ascending=[False, True, True], ignore_index=True
        )


def write_scores(
    fasta: Sequence[PathLike],
    *,
    to: PathLike | None = None,
    out: PathLike | None = None,
    monitor: Monitor | None = None,
    **options: Any,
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
    tables = _tables(fasta, FolderOptions(**options), monitor)
    for (a, b), scores in zip(combinations(names, 2), tables, strict=True):
        path = Path(out or Path(to or "", f"{a}-{b}.blast"))
        write_atomically(path, as_blast(scores))
        monitor.note(f"Wrote {len(scores):,} couples to {path}")
        written[path] = len(scores)
    return written


def as_blast(scores: pd.DataFrame) -> str:
    return "".join(f"{q}\t{s}\t{bits:g}\n" for q, s, bits in scores.itertuples(index=False))
