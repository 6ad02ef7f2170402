"""The search that needs no installed program: seeds find candidates, and pyopal aligns them."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import product

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Floats, Ints
from mpgm_graphdb.core import Advance
from mpgm_graphdb.orthology.search.scoring import USUAL
from mpgm_graphdb.orthology.search.seeding import Block, masked, support
from mpgm_graphdb.orthology.search.smith_waterman import compare

_CANDIDATES = 12
"""So many candidates of each protein are aligned, in each other species."""
_OF_A_BLOCK = 3000
_SHARE_OF_THE_SEEDS = 0.4
"""The seeds take this share of the search's time."""


def search(
    queries: Sequence[str], subjects: Sequence[str], threads: int, advance: Advance
) -> Floats:
    """Search as `programs.Search` describes."""
    sequences = [masked(sequence) for sequence in (*queries, *subjects)]
    ends = _candidates(
        sequences,
        range(len(queries)),
        range(len(queries), len(sequences)),
        threads,
        lambda share: advance(share * _SHARE_OF_THE_SEEDS),
    )
    each = (1 - _SHARE_OF_THE_SEEDS) / max(1, ends.shape[1])
    bits = compare(ends, dict(enumerate(sequences)), USUAL, threads, lambda n: advance(n * each))
    return np.column_stack([ends[0], ends[1] - len(queries), bits])


def _candidates(
    sequences: list[str], queries: range, subjects: range, threads: int, advance: Advance
) -> Ints:
    """Return the pairs that are among the most promising of either of their proteins."""
    firsts = list(product(queries[::_OF_A_BLOCK], subjects[::_OF_A_BLOCK]))

    def supported(first: tuple[int, int]) -> pd.DataFrame:
        query, subject = first
        total = support(
            Block.of(sequences[query : min(query + _OF_A_BLOCK, queries.stop)]),
            Block.of(sequences[subject : min(subject + _OF_A_BLOCK, subjects.stop)]),
        )
        rows, columns = total.nonzero()
        advance(1 / len(firsts))
        ends = {"query": query + rows, "subject": subject + columns}
        return pd.DataFrame(ends | {"support": total[rows, columns]})

    with ThreadPoolExecutor(threads) as pool:
        table = pd.concat(pool.map(supported, firsts))
    table = table.sort_values(["support", "query", "subject"], ascending=False)
    ranks = [table.groupby(end).cumcount().to_numpy() for end in ("query", "subject")]
    return table[["query", "subject"]].to_numpy(np.int64)[np.minimum(*ranks) < _CANDIDATES].T
