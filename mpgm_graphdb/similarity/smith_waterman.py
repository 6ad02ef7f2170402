"""Exact local alignments by pyopal, scored as BLAST scores them."""

import math
import re
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pyopal

from mpgm_graphdb.core import Advance
from mpgm_graphdb.core.machine import usable_cores
from mpgm_graphdb.method.graph import Floats, Ints

_LONGEST = 45_000
"""More than titin has."""
# Karlin and Altschul's parameters for BLOSUM62 with gap costs 11 and 1, as BLAST uses them.
_LAMBDA, _K = 0.267, 0.041


def searchable(sequence: str) -> str:
    return re.sub("[JOU]", "X", sequence[:_LONGEST])


def bit_scores(query: str, subjects: Sequence[str]) -> list[float]:
    """Of searchable sequences."""
    # A gap's first position costs gap_open here, and 11 + 1 in BLAST.
    aligner = pyopal.Aligner("BLOSUM62", gap_open=12, gap_extend=1)
    raw = (result.score for result in aligner.align(query, pyopal.Database(subjects)))
    return [round((_LAMBDA * score - math.log(_K)) / math.log(2), 1) for score in raw]


def compare(
    ends: Ints,
    sequences: Mapping[int, str],
    backwards: bool,
    advance: Advance = lambda amount: None,
    threads: int | None = None,
) -> Floats:
    """The bit score of each couple.

    pyopal aligns one sequence to many at once, so the protein with more couples is the query. Few
    couples are compared backwards, so those count for no progress.
    """
    couples = np.bincount(ends.ravel())[ends]
    query, subject = np.where(couples[0] >= couples[1], ends, ends[::-1])
    order = np.argsort(query, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(query[order], prepend=-1)))[1:]
    ready = {protein: searchable(sequences[protein]) for protein in np.unique(ends).tolist()}

    def score(group: Ints) -> list[float]:
        own = ready[query[group[0]]][:: -1 if backwards else 1]
        return bit_scores(own, [ready[protein] for protein in subject[group].tolist()])

    bits = np.zeros(len(order))
    with ThreadPoolExecutor(threads or usable_cores()) as pool:
        for group, scores in zip(groups, pool.map(score, groups), strict=True):
            bits[group] = scores
            advance(0 if backwards else len(group))
    return bits
