"""Alignments of faintly similar proteins. Their scores are cached for each pair of species."""

import hashlib
from collections.abc import Mapping

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Floats, Ints, Scores
from mpgm_graphdb.orthology.homologs import rows_by_species
from mpgm_graphdb.orthology.search.cache import Cached
from mpgm_graphdb.orthology.search.scoring import DISTANT
from mpgm_graphdb.orthology.search.smith_waterman import compare


class DistantAlignments:
    """An aligner of the `sequences`. A score is cached by the two sequences that gave it."""

    def __init__(
        self, sequences: Mapping[int, str], network: Ints, names: list[str], threads: int
    ) -> None:
        """Take the sequences, each protein's species as `network`, and the species' `names`."""
        self._network, self._names, self._threads = network, names, threads
        backwards = {len(network) + protein: text[::-1] for protein, text in sequences.items()}
        self._sequences = {**sequences, **backwards}
        self._digests = np.zeros((2, 2 * len(network)), np.int64)
        for protein, text in self._sequences.items():
            digest = hashlib.blake2b(text.encode(), digest_size=16).digest()
            self._digests[:, protein] = np.frombuffer(digest, np.int64)

    def forwards(self, couples: Scores) -> Scores:
        """Return the couples with their bit scores."""
        return couples.with_values(self._bits(*couples.couples))

    def in_reverse(self, couples: Scores) -> Scores:
        """Align each couple with one sequence read backwards.

        That keeps its composition and its repeats, so the score shows how much those explain.
        """
        left, right = couples.couples
        return couples.with_values(self._bits(left, len(self._network) + right))

    def _bits(self, left: Ints, right: Ints) -> Floats:
        ends, codes = np.stack([left, right]), self._digests[0, left] ^ self._digests[1, right]
        groups = rows_by_species(self._network[ends % len(self._network)])
        known = {pair: self._known(pair) for pair in groups}
        bits = np.zeros(len(codes))
        for pair, rows in groups.items():
            bits[rows] = known[pair].reindex(codes[rows])

        is_new = np.isnan(bits)
        bits[is_new] = compare(ends[:, is_new], self._sequences, DISTANT, self._threads)
        for pair, rows in groups.items():
            if len(new := rows[is_new[rows]]):
                scores = pd.concat([known[pair], pd.Series(bits[new], codes[new])])
                scores = scores[~scores.index.duplicated()]
                self._cached(pair).write(scores.index.to_numpy(), scores.to_numpy())
        return bits

    def _known(self, pair: tuple[int, int]) -> "pd.Series[float]":
        cached = self._cached(pair)
        codes, bits = cached.read() if cached.is_intact else (np.zeros(0, np.int64), np.zeros(0))
        return pd.Series(bits, codes)

    def _cached(self, pair: tuple[int, int]) -> Cached:
        return Cached.of(f"{DISTANT} {[self._names[species] for species in pair]}", arrays=2)
