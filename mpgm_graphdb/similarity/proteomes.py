"""Compare the sequences of species, and keep the scores of each pair in the user's cache."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mpgm_graphdb.core import Advance, Monitor, cache_folder, examples, file_whole
from mpgm_graphdb.method.graph import Floats, Ints
from mpgm_graphdb.similarity.programs import MIN_BITS, MIN_BITS_OF_THE_BEST, Search, Searcher

Pair = tuple[str, str]

_CHECKSUM = attrgetter("checksum")
_LEFT_IF_CLOSE = 0.25
"""Two species are close if a quick search leaves at most this share of one without a hit."""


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


@dataclass(frozen=True)
class _Comparison:
    """One pair, as far as it has been searched."""

    query: Proteome
    subject: Proteome
    rows: Floats = field(default_factory=lambda: np.zeros((0, 3)))

    @cached_property
    def open(self) -> list[Ints]:
        """The queries and the subjects that the next search is to compare.

        Between close species, those are only the proteins that have no hit yet.
        """
        every = [np.arange(len(own.sequences)) for own in (self.query, self.subject)]
        hits = self.rows[self.rows[:, 2] >= MIN_BITS]
        left = [np.setdiff1d(own, hits[:, end]) for end, own in enumerate(every)]
        share = min(len(some) / len(own) for some, own in zip(left, every, strict=True))
        return left if share <= _LEFT_IF_CLOSE else every

    def best(self) -> Floats:
        """The columns of `Hits`, with the best score of each couple that is worth keeping."""
        best = pd.DataFrame(self.rows).groupby([0, 1], as_index=False).max()
        highest = np.max([best.groupby(end)[2].transform("max") for end in (0, 1)], axis=0)
        return np.asarray(best[best[2] >= highest.clip(MIN_BITS_OF_THE_BEST, MIN_BITS)], float).T


def compare_proteomes(
    proteomes: Mapping[str, Proteome], pairs: Sequence[Pair], searcher: Searcher, monitor: Monitor
) -> dict[Pair, Hits]:
    """Each species is searched against all those at once that it has no cached scores with.

    Which of two is the query depends on their sequences alone, and not on their names.
    """
    ordered = {pair: sorted(map(proteomes.__getitem__, pair), key=_CHECKSUM) for pair in pairs}
    due = [_Comparison(a, b) for a, b in ordered.values() if not _cached(a, b, searcher).exists()]
    if due:
        names = sorted({proteome.name for own in due for proteome in (own.query, own.subject)})
        monitor.note(
            f"Comparing the sequences of {examples(names)} with {searcher.version}."
            + searcher.advice
        )
        _fill_cache(due, searcher, monitor)

    def hits(pair: Pair) -> Hits:
        first, second = ordered[pair]
        *ends, bits = np.load(_cached(first, second, searcher))
        query, subject = ends if first is proteomes[pair[0]] else ends[::-1]
        return Hits(query.astype(np.int32), subject.astype(np.int32), bits.copy())

    return {pair: hits(pair) for pair in pairs}


def _fill_cache(due: list[_Comparison], searcher: Searcher, monitor: Monitor) -> None:
    by_query = attrgetter("query.checksum")
    with monitor.task("Comparing sequences", len(due) * len(searcher.searches)) as advance:
        for _, same_query in groupby(sorted(due, key=by_query), by_query):
            group = list(same_query)
            for search in searcher.searches:
                group = _searched(group, search, searcher.threads, advance)
            for own in group:
                with file_whole(_cached(own.query, own.subject, searcher)) as file:
                    np.save(file, own.best())


def _searched(
    group: list[_Comparison], search: Search, threads: int, advance: Advance
) -> list[_Comparison]:
    """They all have one query. What a pair gets does not depend on which others there are."""
    due = [own for own in group if all(map(len, own.open))]
    done = [own for own in group if not all(map(len, own.open))]
    advance(len(done))
    if not due:
        return done
    queries = np.unique(np.concatenate([own.open[0] for own in due]))
    subjects = [[own.subject.sequences[i] for i in own.open[1]] for own in due]
    asked = [due[0].query.sequences[i] for i in queries]
    rows = search(asked, subjects, threads, lambda share: advance(share * len(due)))
    query, subject = queries[rows[:, 0].astype(int)], rows[:, 1].astype(int)
    for own in due:
        kept = (subject >= 0) & (subject < len(own.open[1])) & np.isin(query, own.open[0])
        new = np.column_stack([query[kept], own.open[1][subject[kept]], rows[kept, 2]])
        done.append(replace(own, rows=np.concatenate([own.rows, new])))
        subject -= len(own.open[1])
    return done


def _cached(first: Proteome, second: Proteome, searcher: Searcher) -> Path:
    recipe = f"{searcher.recipe} {first.checksum} {second.checksum}"
    return cache_folder() / "scores" / f"{hashlib.sha256(recipe.encode()).hexdigest()[:32]}.npy"
