"""Whether two sequences can be isoforms of one gene."""

from collections.abc import Iterator
from itertools import pairwise, takewhile
from operator import eq

from mpgm_graphdb.loaders.layouts.layout import Proof

_STRETCH = 12
_MIN_DISTINCT_RESIDUES = 5
"""Unrelated proteins share stretches of fewer kinds of residue, such as runs of glutamine."""
_SEED = 8
_RESIDUES_PER_DIFFERENCE = 100
"""Copies of a gene differ at two places or more, and at least once in so many residues."""


def are_isoforms(shorter: str, longer: str, proof: Proof) -> bool:
    """Tell whether the two sequences give this proof."""
    if proof is Proof.NEVER or not share_a_stretch(shorter, longer):
        return False
    if proof is Proof.RELATED:
        return True
    stretches = list(_shared_stretches(shorter, longer))
    shared = sum(end - start for start, end in stretches)
    if proof is Proof.CONTAINED:
        return shared == len(shorter)
    differences = sum(end < start for (_, end), (start, _) in pairwise(stretches))
    if differences >= max(2, len(shorter) / _RESIDUES_PER_DIFFERENCE):
        return False
    return (
        2 * shared >= len(shorter) or max(end - start for start, end in stretches) >= 3 * _STRETCH
    )


def share_a_stretch(shorter: str, longer: str) -> bool:
    """Tell whether two sequences have a whole stretch in common, as two of one gene do."""
    starts = range(0, len(shorter) - _STRETCH + 1, _STRETCH // 3)
    stretches = (shorter[start : start + _STRETCH] for start in starts)
    return shorter in longer or any(
        stretch in longer and len(set(stretch)) >= _MIN_DISTINCT_RESIDUES for stretch in stretches
    )


def _shared_stretches(shorter: str, longer: str) -> Iterator[tuple[int, int]]:
    """Yield the start and the end of each stretch of the shorter sequence that the longer has."""
    if shorter in longer:
        yield 0, len(shorter)
        return
    start = 0
    while start + _SEED <= len(shorter):
        if (place := longer.find(shorter[start : start + _SEED])) < 0:
            start += 1
            continue
        end = start + sum(takewhile(bool, map(eq, shorter[start:], longer[place:])))
        yield start, end
        start = end
