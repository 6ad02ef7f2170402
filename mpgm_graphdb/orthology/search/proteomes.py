"""Compare proteomes, and keep the hits of each pair in the user's cache.

The hits of a pair depend on its two sets of sequences alone: not on their names, their order, or
the other species that are loaded.
"""

import hashlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.core import Monitor, examples
from mpgm_graphdb.orthology.search.batches import Batch, Hits, Query, Workers, on_this_machine
from mpgm_graphdb.orthology.search.cache import Cached
from mpgm_graphdb.orthology.search.programs import Searcher

_QUERIES_OF_A_BATCH = 20_000
"""A batch with so many sequences takes no further proteome, so an interruption costs little."""
_LONG_SEARCH = 120
"""From so many seconds, the user is told how long the search may take."""


@dataclass(frozen=True)
class Proteome:
    """The sequences of one species, in any order."""

    name: str
    sequences: Sequence[str]

    @cached_property
    def order(self) -> Ints:
        """The positions of the sequences, in the alphabetical order in which they are searched."""
        positions = range(len(self.sequences))
        return np.array(sorted(positions, key=self.sequences.__getitem__), np.int64)

    @cached_property
    def ordered(self) -> list[str]:
        return sorted(self.sequences)

    @cached_property
    def residues(self) -> int:
        return sum(map(len, self.sequences))

    @cached_property
    def checksum(self) -> str:
        return hashlib.sha256("\n".join(self.ordered).encode()).hexdigest()


class Comparison(NamedTuple):
    """Two proteomes to compare. If both are the same object, its paralogs are looked for."""

    first: Proteome
    second: Proteome

    @property
    def is_within_a_species(self) -> bool:
        return self.first is self.second

    @property
    def query_and_subject(self) -> list[Proteome]:
        return sorted(self, key=attrgetter("checksum"))


def compare_proteomes(
    comparisons: Sequence[Comparison],
    searcher: Searcher,
    monitor: Monitor,
    workers: Workers = on_this_machine,
) -> Iterator[Hits]:
    """Yield the hits of each comparison, after searching those that the cache lacks."""
    distinct = {_cached(comparison, searcher): comparison for comparison in comparisons}
    if due := [comparison for cached, comparison in distinct.items() if not cached.is_intact]:
        names = sorted({proteome.name for comparison in due for proteome in comparison})
        monitor.note(
            f"Comparing the sequences of {examples(names)} with {searcher.version}."
            + (_expected_wait(due, searcher) if workers is on_this_machine else "")
            + searcher.advice
        )
        groups = _with_one_subject(due, searcher)
        with monitor.task("Comparing sequences", len(due)) as advance:
            results = workers(list(map(_batch_of, groups)), searcher, advance)
            for group, found in zip(groups, results, strict=True):
                for comparison, hits in zip(group, found, strict=True):
                    _cached(comparison, searcher).write(*hits)

    for comparison in comparisons:
        query, subject = comparison.query_and_subject
        hits = Hits(*_cached(comparison, searcher).read())
        ends = query.order[hits.first], subject.order[hits.second]
        first, second = ends if query is comparison.first else ends[::-1]
        yield Hits(first, second, hits.bits)


def _with_one_subject(due: list[Comparison], searcher: Searcher) -> list[list[Comparison]]:
    """Return the comparisons in groups that can be searched at once."""
    room = _QUERIES_OF_A_BATCH if searcher.treats_queries_alone else 0
    groups: dict[str, list[list[Comparison]]] = defaultdict(list)
    for comparison in due:
        of_subject = groups[comparison.query_and_subject[1].checksum]
        if (
            not of_subject
            or sum(len(c.query_and_subject[0].sequences) for c in of_subject[-1]) >= room
        ):
            of_subject.append([])
        of_subject[-1].append(comparison)
    return [group for of_subject in groups.values() for group in of_subject]


def _batch_of(group: list[Comparison]) -> Batch:
    queries = [Query(c.query_and_subject[0].ordered, c.is_within_a_species) for c in group]
    return Batch(group[0].query_and_subject[1].ordered, queries)


def _expected_wait(due: list[Comparison], searcher: Searcher) -> str:
    """Return a sentence on how long the search may take, or nothing if it is short."""
    seconds = sum(
        searcher.seconds_for(first.residues, second.residues)
        for first, second in due
        if first is not second or len(searcher.searches) == 1
    )
    if seconds < _LONG_SEARCH:
        return ""
    time = f"{seconds / 60:.0f} minutes" if seconds < 7200 else f"{seconds / 3600:.0f} hours"
    return (
        f" That may take about {time}, or less if the species are close. If you stop it, the "
        "finished comparisons are kept."
    )


def _cached(comparison: Comparison, searcher: Searcher) -> Cached:
    query, subject = comparison.query_and_subject
    other = "paralogs" if comparison.is_within_a_species else subject.checksum
    return Cached.of(f"{searcher.recipe} {query.checksum} {other}", len(Hits._fields))
