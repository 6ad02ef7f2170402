"""Test which sets of genes have more of the hits than chance would give them, and group those."""

import numpy as np
import pandas as pd
from scipy import sparse, stats

from mpgm_graphdb.arrays.graph import Flags, Ints
from mpgm_graphdb.insight.study.term_matrices import Matrix

_LEAD_OF_A_COMPLEX = 1.2
"""If the hits are a complex, its name says more than that of a process with the same members."""
_SAME_HITS = 0.5
"""Two sets rest on the same hits if they share so much of all the hits that either has."""


def overlap_table(
    members: Matrix, is_hit: Flags, is_tested: Flags, is_complex: Flags, fdr: float
) -> pd.DataFrame:
    """Return a row for each set that `is_tested`, indexed by its column in `members`.

    `members` has a row for each gene of the background. The test is the one-sided hypergeometric
    one, with Benjamini and Hochberg's correction. The significant sets come first, group by group.
    """
    columns, genes, drawn = np.flatnonzero(is_tested), len(is_hit), int(is_hit.sum())
    hits, sizes = (is_hit @ members)[columns], members.sum(axis=0)[columns]
    p_values = np.asarray(stats.hypergeom.sf(hits - 1, genes, sizes, drawn))
    expected = drawn * sizes / genes
    q_values = stats.false_discovery_control(p_values) if len(columns) else p_values
    figures = {
        "hits": hits,
        "expected": expected.round(2),
        "background": sizes,
        "p_value": p_values,
        "q_value": q_values,
        "fold_enrichment": (hits / expected).round(2),
        "significant": (q_values <= fdr) & (hits > 0),
    }
    table = pd.DataFrame(figures, index=columns)

    # A term tells most if it is both sure and far above chance, which a broad parent is not.
    surety = -np.log(p_values.clip(min=np.finfo(float).tiny))
    telling = surety * np.log((hits / expected).clip(min=1))
    telling[is_complex[columns]] *= _LEAD_OF_A_COMPLEX
    table = table.iloc[np.lexsort((p_values, -telling, ~table["significant"].to_numpy()))]
    significant = table.index[table["significant"]]
    group = pd.Series(_groups(members[np.flatnonzero(is_hit)][:, significant]), significant)
    table = table.assign(group=group.astype("Int64"))
    table = table.assign(leads_group=table["significant"] & ~table["group"].duplicated())
    return table.sort_values("group", kind="stable")


def _groups(hits: Matrix) -> Ints:
    """Number the group of each column. The first column that is left leads those with its hits."""
    of_sets, sizes = sparse.csr_array(hits.T), hits.sum(axis=0)
    group = np.zeros(len(sizes), np.int64)
    for leader in range(len(sizes)):
        if not group[leader]:
            shared = of_sets @ of_sets[[leader]].toarray().ravel()
            is_alike = shared >= _SAME_HITS * (sizes + sizes[leader] - shared)
            group[is_alike & (group == 0)] = group.max() + 1
    return group
