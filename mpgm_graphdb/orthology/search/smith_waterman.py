"""Exact local alignments by pyopal, scored as BLAST scores them."""

import re
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pyopal

from mpgm_graphdb.arrays.graph import Floats, Ints
from mpgm_graphdb.core import Advance
from mpgm_graphdb.orthology.search.scoring import USUAL, Scoring

_LONGEST = 45_000
"""No more residues of a sequence are aligned. Titin has fewer."""


def searchable(sequence: str) -> str:
    return re.sub("[JOU]", "X", sequence[:_LONGEST])


def bit_scores(query: str, subjects: Sequence[str], scoring: Scoring = USUAL) -> list[float]:
    """Align the query to each of the subjects. All must have been made `searchable`."""
    matrix, opening, extension, *_ = scoring
    # pyopal's cost of opening includes the gap's first position, and BLAST's does not.
    aligner = pyopal.Aligner(matrix, gap_open=opening + extension, gap_extend=extension)
    results = aligner.align(query, pyopal.Database(subjects), overflow="simple")
    return [scoring.bits(result.score) for result in results]


def compare(
    ends: Ints,
    sequences: Mapping[int, str],
    scoring: Scoring,
    threads: int,
    advance: Advance = lambda amount: None,
) -> Floats:
    """Return the bit score of each couple.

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
    with ThreadPoolExecutor(threads) as pool:
        for group, scores in zip(groups, pool.map(score, groups), strict=True):
            bits[group] = scores
            advance(len(group))
    return bits
