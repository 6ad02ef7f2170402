"""Exact local alignments by pyopal, scored as BLAST scores them."""

import math
import re
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
import pyopal

from mpgm_graphdb.core import Advance
from mpgm_graphdb.core.machine import usable_cores
from mpgm_graphdb.method.graph import Floats, Ints

_LONGEST = 45_000
"""More than titin has."""


class Scoring(NamedTuple):
    """A matrix with BLAST's gap costs for it, and Karlin and Altschul's parameters for those."""

    matrix: str
    gap_open: int
    gap_extend: int
    lambda_: float
    k: float


USUAL = Scoring("BLOSUM62", 11, 1, 0.267, 0.041)
DISTANT = Scoring("BLOSUM45", 14, 2, 0.195, 0.032)


def searchable(sequence: str) -> str:
    return re.sub("[JOU]", "X", sequence[:_LONGEST])


def bit_scores(query: str, subjects: Sequence[str], scoring: Scoring = USUAL) -> list[float]:
    """Of searchable sequences."""
    matrix, opening, extension, lambda_, k = scoring
    # pyopal's cost of opening includes the gap's first position, and BLAST's does not.
    aligner = pyopal.Aligner(matrix, gap_open=opening + extension, gap_extend=extension)
    results = aligner.align(query, pyopal.Database(subjects), overflow="simple")
    return [round((lambda_ * result.score - math.log(k)) / math.log(2), 1) for result in results]


def compare(
    ends: Ints,
    sequences: Mapping[int, str],
    scoring: Scoring = USUAL,
    advance: Advance = lambda amount: None,
    threads: int | None = None,
) -> Floats:
    """The bit score of each couple.

    pyopal aligns one sequence to many at once, so the protein with more couples is the query.
    """
    couples = np.bincount(ends.ravel())[ends]
    query, subject = np.where(couples[0] >= couples[1], ends, ends[::-1])
    order = np.argsort(query, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(query[order], prepend=-1)))[1:]
    ready = {protein: searchable(sequences[protein]) for protein in np.unique(ends).tolist()}

    def score(group: Ints) -> list[float]:
        subjects = [ready[protein] for protein in subject[group].tolist()]
        return bit_scores(ready[query[group[0]]], subjects, scoring)

    bits = np.zeros(len(order))
    with ThreadPoolExecutor(threads or usable_cores()) as pool:
        for group, scores in zip(groups, pool.map(score, groups), strict=True):
            bits[group] = scores
            advance(len(group))
    return bits
