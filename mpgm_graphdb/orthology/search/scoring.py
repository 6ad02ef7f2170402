"""Bit scores from the raw scores of alignments, as BLAST computes them."""

import math
from typing import NamedTuple

_MATCH_SCORES = dict(
    zip(
        b"ARNDCQEGHILKMFPSTWYV",
        [4, 5, 6, 6, 9, 5, 5, 6, 8, 4, 4, 5, 5, 6, 7, 4, 5, 11, 7, 4],
        strict=True,
    )
)
"""The diagonal of BLOSUM62."""
_MATCH_TABLE = bytes(_MATCH_SCORES.get(byte, 0) for byte in range(256))


class Scoring(NamedTuple):
    """A matrix with BLAST's gap costs for it, and Karlin and Altschul's parameters for those."""

    matrix: str
    gap_open: int
    gap_extend: int
    lambda_: float
    k: float

    def bits(self, raw_score: int) -> float:
        """Return (λ S − ln K) / ln 2 for the raw score S, to one decimal."""
        return round((self.lambda_ * raw_score - math.log(self.k)) / math.log(2), 1)


USUAL = Scoring("BLOSUM62", 11, 1, 0.267, 0.041)
DISTANT = Scoring("BLOSUM45", 14, 2, 0.195, 0.032)


def self_score(sequence: str) -> float:
    """Return the bit score of a sequence with itself, or 0 if none of its residues is known."""
    raw_score = sum(sequence.encode().translate(_MATCH_TABLE))
    return USUAL.bits(raw_score) if raw_score else 0.0
