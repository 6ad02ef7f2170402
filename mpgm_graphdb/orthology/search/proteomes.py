"""Compare proteomes two at a time, and keep the hits of each pair in the user's cache.

The hits of a pair depend on its two sets of sequences alone: not on their names, their order, or
the other species that are loaded.
"""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple
from zipfile import BadZipFile, ZipFile

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Floats, Ints
from mpgm_graphdb.core import Advance, Monitor, cache_folder, examples, file_whole
from mpgm_graphdb.orthology.search.limits import MAX_HITS, MIN_BITS, MIN_BITS_OF_THE_BEST
from mpgm_graphdb.orthology.search.programs import Searcher
from mpgm_graphdb.orthology.search.scoring import self_score

_MAX_UNMATCHED_SHARE = 0.25
"""Two species are close if a quick search leaves at most this share of one without a hit."""
_ENDS = ["query", "subject"]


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
    def checksum(self) -> str:
        return hashlib.sha256("\n".join(self.ordered).encode()).hexdigest()


class Hits(NamedTuple):
    """Distinct pairs of similar sequences, by their positions in the two proteomes."""

    first: Ints
    second: Ints
    bits: Floats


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
    comparisons: Sequence[Comparison], searcher: Searcher, monitor: Monitor
) -> Iterator[Hits]:
    """Yield the hits of each comparison, after searching those that the cache lacks."""
    files = {_cache_file(comparison, searcher): comparison for comparison in comparisons}
    if due := {file: comparison for file, comparison in files.items() if not _is_intact(file)}:
        names = sorted({proteome.name for comparison in due.values() for proteome in comparison})
        monitor.note(
            f"Comparing the sequences of {examples(names)} with {searcher.version}."
            + searcher.advice
        )
        with monitor.task("Comparing sequences", len(due)) as advance:
            for file, comparison in due.items():
                hits = _search(comparison, searcher, advance)
                with file_whole(file) as opened:
                    np.savez(opened, **hits._asdict())

    for comparison in comparisons:
        query, subject = comparison.query_and_subject
        with np.load(_cache_file(comparison, searcher)) as cached:
            hits = Hits(**cached)
        ends = query.order[hits.first], subject.order[hits.second]
        first, second = ends if query is comparison.first else ends[::-1]
        yield Hits(first, second, hits.bits)


def _search(comparison: Comparison, searcher: Searcher, advance: Advance) -> Hits:
    """Return the hits from the query to the subject, by their alphabetical positions.

    Only a young paralog matters for orthology, and the quickest search is enough to find it.
    """
    queries, subjects = (proteome.ordered for proteome in comparison.query_and_subject)
    searches = searcher.searches[:1] if comparison.is_within_a_species else searcher.searches
    rows = np.zeros((0, 3))
    for search in searches:
        open_queries, open_subjects = _still_open(rows, len(queries), len(subjects))
        if not len(open_queries) or not len(open_subjects):
            advance(1 / len(searches))
            continue
        query, subject, bits = search(
            [queries[position] for position in open_queries],
            [subjects[position] for position in open_subjects],
            searcher.threads,
            lambda share: advance(share / len(searches)),
        ).T
        found = open_queries[query.astype(int)], open_subjects[subject.astype(int)], bits
        rows = np.vstack([rows, np.column_stack(found)])
    table = pd.concat([_worth_keeping(rows), _identical(queries, subjects)]).drop_duplicates(_ENDS)
    query, subject = table[_ENDS].to_numpy(np.int32).T
    return Hits(query, subject, table["bits"].to_numpy(float))


def _still_open(rows: Floats, queries: int, subjects: int) -> list[Ints]:
    """Return the queries and the subjects that the next search is to compare.

    Between close species, those are only the proteins that have no reciprocal best hit yet.
    """
    every = [np.arange(queries), np.arange(subjects)]
    hits = pd.DataFrame(rows[rows[:, 2] >= MIN_BITS], columns=[*_ENDS, "bits"])
    share_with_a_hit = max(hits["query"].nunique() / queries, hits["subject"].nunique() / subjects)
    if share_with_a_hit < 1 - _MAX_UNMATCHED_SHARE:
        return every
    reciprocal = hits[hits["bits"] >= _best_of_either(hits)]
    return [np.setdiff1d(own, reciprocal[end]) for own, end in zip(every, _ENDS, strict=True)]


def _best_of_either(hits: pd.DataFrame) -> Floats:
    """Return for each hit the highest score that its query or its subject has."""
    best = [hits.groupby(end)["bits"].transform("max") for end in _ENDS]
    return np.asarray(np.max(best, axis=0))


def _worth_keeping(rows: Floats) -> pd.DataFrame:
    """Keep the best score of each pair, if that is strong or the best of both its proteins."""
    best = pd.DataFrame(rows, columns=[*_ENDS, "bits"]).groupby(_ENDS, as_index=False).max()
    return best[best["bits"] >= _best_of_either(best).clip(MIN_BITS_OF_THE_BEST, MIN_BITS)]


def _identical(queries: list[str], subjects: list[str]) -> pd.DataFrame:
    """Pair the identical sequences, which a search misses if they are short or repetitive."""
    left = pd.DataFrame({"sequence": queries, "query": range(len(queries))})
    right = pd.DataFrame({"sequence": subjects, "subject": range(len(subjects))})
    pairs = left.merge(right.groupby("sequence").head(MAX_HITS))
    pairs["bits"] = pairs.pop("sequence").map(self_score)
    return pairs[pairs["bits"] > 0]


def _cache_file(comparison: Comparison, searcher: Searcher) -> Path:
    query, subject = comparison.query_and_subject
    other = "paralogs" if comparison.is_within_a_species else subject.checksum
    digest = hashlib.sha256(f"{searcher.recipe} {query.checksum} {other}".encode()).hexdigest()
    return cache_folder() / "scores" / f"{digest[:32]}.npz"


def _is_intact(file: Path) -> bool:
    """Tell whether the cache has the file, and its checksums show no damage."""
    try:
        with ZipFile(file) as archive:
            return len(archive.namelist()) == len(Hits._fields) and archive.testzip() is None
    except (OSError, EOFError, RuntimeError, ValueError, BadZipFile):
        return False
