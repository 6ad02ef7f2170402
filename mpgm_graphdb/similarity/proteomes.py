"""Compare the sequences of species, and keep the scores of each pair in the user's cache."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mpgm_graphdb.core import Monitor, cache_folder, file_whole
from mpgm_graphdb.similarity.programs import MIN_BITS, Searcher

Pair = tuple[str, str]


@dataclass(frozen=True)
class Proteome:
    name: str
    sequences: Sequence[str]

    @cached_property
    def checksum(self) -> str:
        return hashlib.sha256("\n".join(self.sequences).encode()).hexdigest()


class Hits(NamedTuple):
    """Distinct couples in order, by their places in the first and the second proteome."""

    query: NDArray[np.int32]
    subject: NDArray[np.int32]
    bits: NDArray[np.float64]


def compare_proteomes(
    proteomes: Mapping[str, Proteome], pairs: Sequence[Pair], searcher: Searcher, monitor: Monitor
) -> dict[Pair, Hits]:
    return {(a, b): _compare(proteomes[a], proteomes[b], searcher, monitor) for a, b in pairs}


def _compare(first: Proteome, second: Proteome, searcher: Searcher, monitor: Monitor) -> Hits:
    path = _cached(first, second, searcher)
    if not path.exists():
        sequences = first.sequences, second.sequences
        monitor.note(
            f"Comparing {len(sequences[0]):,} sequences of {first.name} with {len(sequences[1]):,} "
            f"of {second.name}, using {searcher.version}.{searcher.forecast(*sequences)}"
        )
        with monitor.task("Comparing sequences", len(first.sequences)) as advance:
            rows = pd.DataFrame(searcher.search(*sequences, advance), columns=Hits._fields)
        best = rows[rows["bits"] >= MIN_BITS].groupby(["query", "subject"], as_index=False).max()
        with file_whole(path) as file:
            np.save(file, best.to_numpy(float).T)
    query, subject, bits = np.load(path)
    return Hits(query.astype(np.int32), subject.astype(np.int32), bits)


def _cached(first: Proteome, second: Proteome, searcher: Searcher) -> Path:
    recipe = f"{searcher.recipe} {first.checksum} {second.checksum}"
    return cache_folder() / "scores" / f"{hashlib.sha256(recipe.encode()).hexdigest()[:32]}.npy"
