"""Search several proteomes against one, and start the search program only once for all of them.

A search program treats each query alone, so a proteome gets the same hits in any batch.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mpgm_graphdb.arrays.graph import Flags, Floats, Ints
from mpgm_graphdb.core import Advance
from mpgm_graphdb.orthology.search.limits import MAX_HITS, MIN_BITS, MIN_BITS_OF_THE_BEST
from mpgm_graphdb.orthology.search.programs import Search, Searcher
from mpgm_graphdb.orthology.search.scoring import self_score

_MAX_UNMATCHED_SHARE = 0.25
"""Two species are close if a quick search leaves at most this share of one without a hit."""
_SMALL_PROTEOME = 2000
"""So few subjects are always searched whole, which costs less than a start for each pair."""


class Hits(NamedTuple):
    """Pairs of similar sequences, by their positions in two proteomes."""

    first: Ints
    second: Ints
    bits: Floats

    @classmethod
    def joined(cls, *parts: "Hits") -> "Hits":
        """Return the hits of all the parts, in their order."""
        none = np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0)
        first, second, bits = zip(none, *parts, strict=True)
        return cls(np.concatenate(first), np.concatenate(second), np.concatenate(bits))

    def only(self, kept: Ints | Flags) -> "Hits":
        """Return the hits at these positions, or those that these flags mark."""
        return Hits(self.first[kept], self.second[kept], self.bits[kept])

    def distinct(self) -> "Hits":
        """Return the first hit of each pair of sequences, ordered by the pairs."""
        return self.only(np.unique(self.first << 32 | self.second, return_index=True)[1])

    @property
    def best_of_either(self) -> Floats:
        """The highest score that either sequence of each hit has."""
        best = self.bits
        for end in (self.first, self.second):
            highest = np.zeros(end.max(initial=0) + 1)
            np.maximum.at(highest, end, self.bits)
            best = np.maximum(best, highest[end])
        return best


class Query(NamedTuple):
    """The sequences of a proteome that is to be searched against a batch's subjects."""

    sequences: Sequence[str]
    is_for_paralogs: bool
    """Only a young paralog matters for orthology, and the quickest search is enough to find it."""


class Batch(NamedTuple):
    """The sequences of one proteome, and the proteomes to search against them."""

    subjects: Sequence[str]
    queries: Sequence[Query]


Workers = Callable[[Sequence[Batch], Searcher, Advance], Iterator[list[Hits]]]
"""Workers yield the result of `search_batch` for each batch in turn."""


def on_this_machine(
    batches: Sequence[Batch], searcher: Searcher, advance: Advance
) -> Iterator[list[Hits]]:
    """Search each batch with all threads, or many small ones side by side with one thread each."""
    are_small = all(len(batch.subjects) <= _SMALL_PROTEOME for batch in batches)
    if not are_small or len(batches) < 4 * searcher.threads:
        yield from (search_batch(batch, searcher, advance) for batch in batches)
        return
    alone = replace(searcher, threads=1)
    with ThreadPoolExecutor(searcher.threads) as pool:
        yield from pool.map(lambda batch: search_batch(batch, alone, advance), batches)


def search_batch(batch: Batch, searcher: Searcher, advance: Advance) -> list[Hits]:
    """Return the hits from each query to the subjects, and advance by 1 for each query."""
    found = [Hits.joined()] * len(batch.queries)
    step = 1 / len(searcher.searches)
    for number, search in enumerate(searcher.searches):
        still_open = {
            place: _still_open(found[place], len(query.sequences), len(batch.subjects))
            for place, query in enumerate(batch.queries)
            if number == 0 or not query.is_for_paralogs
        }
        due = {place: sides for place, sides in still_open.items() if all(map(len, sides))}
        advance(step * (len(batch.queries) - len(due)))
        new = _search_open(batch, due, search, searcher.threads, lambda n: advance(n * step))
        for place, hits in new:
            found[place] = Hits.joined(found[place], hits)
    return [
        Hits.joined(_worth_keeping(hits), _identical(query.sequences, batch.subjects)).distinct()
        for query, hits in zip(batch.queries, found, strict=True)
    ]


def _still_open(found: Hits, queries: int, subjects: int) -> tuple[Ints, Ints]:
    """Return the queries and the subjects that the next search is to compare.

    Between close species, those are only the proteins that have no reciprocal best hit yet.
    """
    all_queries, all_subjects = np.arange(queries), np.arange(subjects)
    hits = found.only(found.bits >= MIN_BITS)
    matched = max(len(np.unique(hits.first)) / queries, len(np.unique(hits.second)) / subjects)
    if matched < 1 - _MAX_UNMATCHED_SHARE:
        return all_queries, all_subjects
    reciprocal = hits.only(hits.bits >= hits.best_of_either)
    return np.setdiff1d(all_queries, reciprocal.first), np.setdiff1d(
        all_subjects, reciprocal.second
    )


def _search_open(
    batch: Batch, due: dict[int, tuple[Ints, Ints]], search: Search, threads: int, advance: Advance
) -> Iterator[tuple[int, Hits]]:
    """Yield the place of each query that is `due`, with the hits among its open sequences."""
    is_small = len(batch.subjects) <= _SMALL_PROTEOME
    sharing: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for place, (_, open_subjects) in due.items():
        sharing[tuple(range(len(batch.subjects)) if is_small else open_subjects)].append(place)

    def search_together(places: list[int], subjects: Sequence[int]) -> Iterator[tuple[int, Hits]]:
        queries = [(place, position) for place in places for position in due[place][0].tolist()]
        row, column, bits = search(
            [batch.queries[place].sequences[position] for place, position in queries],
            [batch.subjects[position] for position in subjects],
            threads,
            lambda share: advance(share * len(places)),
        ).T
        owner, query = np.array(queries)[row.astype(int)].T
        hits = Hits(query, np.array(subjects)[column.astype(int)], bits)
        for place in places:
            of_query = hits.only(owner == place)
            yield place, of_query.only(np.isin(of_query.second, due[place][1]))

    for subjects, places in sharing.items():
        yield from search_together(places, subjects)


def _worth_keeping(hits: Hits) -> Hits:
    """Keep the best score of each pair, if that is strong or the best of both its proteins."""
    best = hits.only(np.argsort(-hits.bits)).distinct()
    return best.only(best.bits >= best.best_of_either.clip(MIN_BITS_OF_THE_BEST, MIN_BITS))


def _identical(queries: Sequence[str], subjects: Sequence[str]) -> Hits:
    """Pair the identical sequences, which a search misses if they are short or repetitive."""
    positions: dict[str, list[int]] = defaultdict(list)
    for position, sequence in enumerate(subjects):
        positions[sequence].append(position)
    pairs = [
        (query, subject)
        for query, sequence in enumerate(queries)
        for subject in positions.get(sequence, [])[:MAX_HITS]
    ]
    first, second = np.array(pairs, np.int64).reshape(-1, 2).T
    hits = Hits(first, second, np.array([self_score(queries[query]) for query, _ in pairs]))
    return hits.only(hits.bits > 0)
