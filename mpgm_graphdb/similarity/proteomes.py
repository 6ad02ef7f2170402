"""Compare the sequences of species, and keep the scores of each pair in the user's cache."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mpgm_graphdb.core import Advance, Monitor, cache_folder, examples, file_whole
from mpgm_graphdb.method.graph import Floats
from mpgm_graphdb.similarity.programs import MIN_BITS, MIN_BITS_OF_THE_BEST, Search, Searcher

Pair = tuple[str, str]

_FOUND_IF_CLOSE = 0.75
"""If a quick search finds hits for this share of one species' proteins, it has missed few."""


@dataclass(frozen=True)
class Proteome:
    name: str
    sequences: Sequence[str]

    @cached_property
    def checksum(self) -> str:
        return hashlib.sha256("\n".join(self.sequences).encode()).hexdigest()


class Hits(NamedTuple):
    """Distinct couples, by their places in the first and the second proteome."""

    query: NDArray[np.int32]
    subject: NDArray[np.int32]
    bits: NDArray[np.float64]


def compare_proteomes(
    proteomes: Mapping[str, Proteome], pairs: Sequence[Pair], searcher: Searcher, monitor: Monitor
) -> dict[Pair, Hits]:
    """Each species is searched once, against all those that it has no cached scores with.

    Which of two is the query depends on their sequences alone, and not on their names.
    """
    ordered = {pair: _in_order(*map(proteomes.__getitem__, pair)) for pair in pairs}
    due = [own for own in ordered.values() if not _cached(*own, searcher).exists()]
    if names := list(dict.fromkeys(proteome.name for own in due for proteome in own)):
        monitor.note(
            f"Comparing the sequences of {examples(names)} with {searcher.version}."
            f"{searcher.advice}"
        )
    for search in searcher.searches:
        due = _search(due, search, searcher, monitor) if due else []

    def hits(pair: Pair) -> Hits:
        query, subject, bits = np.load(_cached(*ordered[pair], searcher))
        if ordered[pair][0] is not proteomes[pair[0]]:
            query, subject = subject, query
        return Hits(query.astype(np.int32), subject.astype(np.int32), bits.copy())

    return {pair: hits(pair) for pair in pairs}


def _in_order(first: Proteome, second: Proteome) -> tuple[Proteome, Proteome]:
    return (first, second) if first.checksum <= second.checksum else (second, first)


def _search(
    due: list[tuple[Proteome, Proteome]], search: Search, searcher: Searcher, monitor: Monitor
) -> list[tuple[Proteome, Proteome]]:
    """Cache the pairs for which this search is enough, and return the others."""
    is_last, left = search is searcher.searches[-1], []
    again = "" if search is searcher.searches[0] else " of distant species again"
    with monitor.task(f"Comparing sequences{again}", len(due)) as advance:
        for _, group in groupby(sorted(due, key=_of_query), _of_query):
            queries, subjects = zip(*group, strict=True)
            rows = search(
                queries[0].sequences,
                [own.sequences for own in subjects],
                searcher.threads,
                partial(_in_pairs, advance, len(subjects)),
            )
            for subject, own in zip(subjects, _by_species(rows, subjects), strict=True):
                if is_last or _are_close(own, queries[0], subject):
                    with file_whole(_cached(queries[0], subject, searcher)) as file:
                        np.save(file, own)
                else:
                    left.append((queries[0], subject))
    return left


def _in_pairs(advance: Advance, pairs: int, share: float) -> None:
    advance(share * pairs)


def _of_query(pair: tuple[Proteome, Proteome]) -> str:
    return pair[0].checksum


def _by_species(rows: Floats, subjects: Sequence[Proteome]) -> Iterator[Floats]:
    """For each: the columns of `Hits`, with the best score of each couple."""
    best = (
        pd.DataFrame(rows[rows[:, 2] >= MIN_BITS_OF_THE_BEST]).groupby([0, 1], as_index=False).max()
    )
    start = 0
    for subject in subjects:
        own = best[best[1].between(start, start + len(subject.sequences), "left")]
        highest = np.maximum(*(own.groupby(end)[2].transform("max") for end in (0, 1)))
        own = own[own[2] >= np.minimum(highest, MIN_BITS)]
        yield (own.to_numpy(float) - [0, start, 0]).T
        start += len(subject.sequences)


def _are_close(hits: Floats, *proteomes: Proteome) -> bool:
    shares = (len(set(hits[end])) / len(own.sequences) for end, own in enumerate(proteomes))
    return max(shares) >= _FOUND_IF_CLOSE


def _cached(first: Proteome, second: Proteome, searcher: Searcher) -> Path:
    recipe = f"{searcher.recipe} {first.checksum} {second.checksum}"
    return cache_folder() / "scores" / f"{hashlib.sha256(recipe.encode()).hexdigest()[:32]}.npy"
