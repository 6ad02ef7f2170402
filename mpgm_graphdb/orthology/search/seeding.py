"""Which pairs of sequences are worth aligning, as told by short stretches without gaps.

Two places are compared if they share a seed: five residues in a fixed pattern, where alike residues
count as equal. Each place carries its 64 neighbours as four machine words, so that a few operations
dismiss nearly all chance seeds. The rest are scored with BLOSUM62.
"""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray
from scoring_matrices.lib import ScoringMatrix

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.arrays.jit import compiled, inlined

Codes = NDArray[np.uint8]
Words = NDArray[np.uint64]
Support = NDArray[np.uint16]

_KINDS = ("LVIM", "C", "A", "G", "ST", "P", "FYW", "ED", "NQ", "KR", "H")
"""After Murphy, Wallqvist and Levy (2000), with the acids apart from their amides."""
_RESIDUES = "".join(_KINDS) + "X"
_UNKNOWN = len(_RESIDUES) - 1
_CODE = bytes(_RESIDUES.find(chr(byte)) % len(_RESIDUES) for byte in range(256))
_KIND = np.array(
    [*(k for k, residue_kind in enumerate(_KINDS) for _ in residue_kind), len(_KINDS)], np.uint8
)
_PATTERNS = np.array([(0, 1, 2, 4, 7), (0, 1, 3, 4, 5), (0, 3, 4, 7, 9), (0, 2, 5, 6, 10)])
_WINDOW, _BEFORE = 64, 28
_LEAST_ALIKE = 21
"""So many of the window's places must be alike. Chance gives about 13, with the seed."""
_CHANCE_SCORE = 46
_STRETCH, _MOST_TWINS = 12, 16
"""A stretch has low complexity if more of the pairs among its residues are equal."""


def masked(sequence: str) -> str:
    """Put X for each rare residue, and for each stretch that would match by composition alone."""
    codes = _encoded(sequence)
    _mask(codes)
    return codes.tobytes().translate(_RESIDUES.encode().ljust(256)).decode()


class Block(NamedTuple):
    """Sequences in one row, with a gap of unknown residues around each."""

    residues: Codes
    owner: NDArray[np.int32]
    bits: Words
    """For each place, four words that spell the kinds of the residues around it."""
    sequences: int

    @classmethod
    def of(cls, sequences: Sequence[str]) -> Self:
        gap = "X" * _WINDOW
        residues = _encoded(gap + gap.join(sequences) + gap + gap)
        lengths = [len(sequence) + _WINDOW for sequence in sequences]
        owner = np.repeat(np.arange(len(sequences), dtype=np.int32), lengths)
        return cls(residues, owner, _spelled(residues), len(sequences))


class _Seeds(NamedTuple):
    """The places of a block at which the seed s begins are `places[start[s]:start[s + 1]]`."""

    start: NDArray[np.int32]
    places: NDArray[np.int32]


def support(queries: Block, subjects: Block) -> Support:
    """Return for each query and subject by how much their stretches score above chance, in sum."""
    scores = np.array(ScoringMatrix.from_name("BLOSUM62").shuffle(_RESIDUES), np.int8)
    total = np.zeros((queries.sequences, subjects.sequences), np.uint16)
    for pattern in _PATTERNS:
        _join(queries, subjects, _seeds(queries, pattern), _seeds(subjects, pattern), scores, total)
    return total


def _encoded(text: str) -> Codes:
    return np.frombuffer(bytearray(text.encode().translate(_CODE)), np.uint8)


@compiled
def _mask(residues: Codes) -> None:
    unmasked, counts, twins = residues.copy(), np.zeros(_UNKNOWN + 1, np.int64), 0
    for place in range(len(unmasked)):
        twins += counts[unmasked[place]]
        counts[unmasked[place]] += 1
        if place >= _STRETCH:
            counts[unmasked[place - _STRETCH]] -= 1
            twins -= counts[unmasked[place - _STRETCH]]
        if twins > _MOST_TWINS:
            residues[max(0, place + 1 - _STRETCH) : place + 1] = _UNKNOWN


@compiled
def _spelled(residues: Codes) -> Words:
    """Return `Block.bits` for these residues.

    Unknown residues get kinds that vary with their place, so that they seldom match.
    """
    bits, words = np.zeros((len(residues), 4), np.uint64), np.zeros(4, np.uint64)
    for place in range(len(residues)):
        kind = np.int64(_KIND[residues[place]])
        kind += (kind == _KIND[_UNKNOWN]) * (place * place * 2654435761 >> 13) % 5
        for word in range(4):
            words[word] = words[word] << np.uint64(1) | np.uint64(kind >> word & 1)
            bits[max(0, place - (_WINDOW - _BEFORE) + 1), word] = words[word]
    return bits


@compiled
def _seeds(block: Block, pattern: Ints) -> _Seeds:
    """Return the places of the block, sorted by the seed that begins at each."""
    kinds, kind = np.int32(_KIND[_UNKNOWN]), _KIND[block.residues]
    no_seed, size = np.int32(kinds ** len(pattern)), len(block.owner)
    seed, is_known = np.zeros(size, np.int32), np.ones(size, np.bool_)
    for offset in pattern:
        shifted = kind[offset:]
        for place in range(size):
            seed[place] = seed[place] * kinds + shifted[place]
            is_known[place] &= shifted[place] < kinds
    start = np.zeros(no_seed + 1, np.int32)
    for place in range(size):
        start[seed[place] * is_known[place]] += is_known[place]
    start = start.cumsum().astype(np.int32)
    places = np.empty(start[-1], np.int32)
    for place in range(size):
        if is_known[place]:
            start[seed[place]] -= 1
            places[start[seed[place]]] = place
    return _Seeds(start, places)


@compiled
def _join(
    queries: Block,
    subjects: Block,
    query_seeds: _Seeds,
    subject_seeds: _Seeds,
    scores: NDArray[np.int8],
    total: Support,
) -> None:
    """Add to `total` what the places with the same seed score beyond chance.

    The words of the subjects are put in rows first, so that the processor compares several at once.
    """
    (query_start, query_places), (start, places) = query_seeds, subject_seeds
    most = (start[1:] - start[:-1]).max()
    words, unlike = np.empty((4, most), np.uint64), np.empty(most, np.int64)
    row_a, row_b, row_c, row_d = words[0], words[1], words[2], words[3]
    for seed in range(len(start) - 1):
        first, count = start[seed], start[seed + 1] - start[seed]
        if query_start[seed] == query_start[seed + 1] or not count:
            continue
        for i in range(count):
            for word in range(4):
                words[word, i] = subjects.bits[places[first + i], word]
        for position in range(query_start[seed], query_start[seed + 1]):
            here = query_places[position]
            a, b, c, d = queries.bits[here]
            for i in range(count):
                unlike[i] = _ones(a ^ row_a[i] | b ^ row_b[i] | c ^ row_c[i] | d ^ row_d[i])
            for i in range(count):
                if unlike[i] <= _WINDOW - _LEAST_ALIKE:
                    there = places[first + i]
                    score = _stretch(queries.residues, subjects.residues, here, there, scores)
                    if score > _CHANCE_SCORE:
                        cell = queries.owner[here], subjects.owner[there]
                        total[cell] = min(total[cell] + score - _CHANCE_SCORE, 65535)


@inlined
def _stretch(ours: Codes, theirs: Codes, here: int, there: int, scores: NDArray[np.int8]) -> int:
    """Return the score of the best stretch within the window."""
    best = running = 0
    for step in range(-_BEFORE, _WINDOW - _BEFORE):
        first, second = ours[np.uint64(here + step)], theirs[np.uint64(there + step)]
        running = max(0, running + scores[first, second])
        best = max(best, running)
    return best


@inlined
def _ones(word: np.uint64) -> int:
    """Count the bits that are set. The compiler puts one instruction in this formula's place."""
    u = np.uint64
    word = word - (word >> u(1) & u(0x5555555555555555))
    word = (word & u(0x3333333333333333)) + (word >> u(2) & u(0x3333333333333333))
    word = word + (word >> u(4)) & u(0x0F0F0F0F0F0F0F0F)
    return np.int64(word * u(0x0101010101010101) >> u(56))  # type: ignore[return-value]
