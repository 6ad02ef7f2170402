"""The GO terms that groups of tuples, or of genes, have more often than chance would give them."""

from dataclasses import dataclass

import numpy as np
from scipy import stats

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.insight.study.term_matrices import (
    Annotations,
    Matrix,
    entries,
    lookup,
    matrix,
    ones,
)

_LEAST_HOLDERS = 3
"""A term of fewer tuples in the whole alignment is not tested."""


@dataclass(frozen=True)
class Enrichment:
    """A GO term that a module has more often than chance would give it."""

    id: str
    name: str
    tuples: int
    """How many tuples of the module have this term."""
    background: int
    """How many tuples of the alignment have this term."""
    p_value: float
    q_value: float


def enriched_terms(
    tuples: Matrix, go: Annotations, module: Ints, fdr: float
) -> list[list[Enrichment]]:
    """Return each module's terms, by a one-sided hypergeometric test.

    The correction is Benjamini and Hochberg's, over all tests.
    `tuples` has a row of proteins for each tuple, and `module` its group or -1. It counts tuples
    and not proteins, since counterparts share their annotations by descent. A tuple has the terms
    of any member, and the background is all annotated tuples.
    """
    count = int(module.max()) + 1
    has = ones(tuples @ go.implied)
    is_annotated, background = np.diff(has.indptr) > 0, np.asarray(has.sum(axis=0))
    drawn = np.flatnonzero(is_annotated & (module >= 0))
    found = matrix(module[drawn], drawn, (count, len(module))) @ has
    sizes = np.bincount(module[drawn], minlength=count)

    row, term, hits = entries(found)
    row, term, hits = (column[background[term] >= _LEAST_HOLDERS] for column in (row, term, hits))
    enriched: list[list[Enrichment]] = [[] for _ in range(count)]
    if not len(row):
        return enriched
    shape = (sizes.max() + 1, len(module) + 1, sizes.max() + 1)
    codes = np.ravel_multi_index((hits, background[term], sizes[row]), shape)
    distinct, case = np.unique(codes, return_inverse=True)
    cases = np.unravel_index(distinct, shape)
    p = np.take(stats.hypergeom.sf(cases[0] - 1, is_annotated.sum(), cases[1], cases[2]), case)
    # The tests of a term that a module lacks have p = 1, and count too.
    tests = np.count_nonzero(sizes) * np.count_nonzero(background >= _LEAST_HOLDERS)
    q = np.minimum(stats.false_discovery_control(p) * tests / len(p), 1)

    is_listed = (q <= fdr) & (lookup(go.most_specific(found), row, term) > 0)
    named = go.terms[["id", "name"]].to_numpy()
    for i in np.flatnonzero(is_listed)[np.argsort(p[is_listed], kind="stable")].tolist():
        term_id, name = named[term[i]]
        counts = int(hits[i]), int(background[term[i]])
        enriched[row[i]].append(Enrichment(term_id, name, *counts, float(p[i]), float(q[i])))
    return enriched
