"""What is known of the genes before any couple is rated: their hits, paralogs and sequences."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
from scipy.special import xlogy

from mpgm_graphdb.arrays.graph import Flags, Floats, Graph, Ints, Scores
from mpgm_graphdb.orthology.rivals import Rivals
from mpgm_graphdb.orthology.search.limits import MIN_BITS
from mpgm_graphdb.orthology.search.scoring import self_score

NO_HIT_BITS = 30.0
"""The bit score that stands for no hit. Chance alone reaches it in a search of a proteome."""
LEAST_DIVERGENCE = 0.02
"""This is added to a divergence before it divides or its logarithm is taken, since it may be 0."""
_MAX_HITS = 100
"""So many hits of a protein count in each species. Searches differ in how many more they report."""
_NEARLY_AS_FAR = 0.7
_CLOSE_SPECIES_DIVERGENCE = 0.35
"""Two species are close if their orthologs usually diverge less, or are over 75% identical."""
_RESIDUES = list(b"ACDEFGHIKLMNPQRSTVWY")


@dataclass(frozen=True)
class Homologs:
    """The input of the model. Make one with `Homologs.of`."""

    graph: Graph
    """The networks, and the bit scores between species."""
    sequences: Mapping[int, str] = field(default_factory=dict)
    paralogs: Scores | None = None
    """The bit scores within each species that has sequences, also of a protein with itself."""

    @classmethod
    def of(
        cls, graph: Graph, sequences: Mapping[int, str] = {}, paralogs: Scores | None = None
    ) -> Self:
        """Keep what may count: no foreign protein, copied interaction, or hit far down a list."""
        counted = graph.independent
        scores = counted.scores.positive().strongest(graph.proteins.network, _MAX_HITS)
        native = {protein: text for protein, text in sequences.items() if graph.is_native[protein]}
        return cls(replace(counted, scores=scores), native, paralogs)._without_chance_hits()

    def without(self, species: Flags) -> Self:
        """Leave out the hits of the species that are marked."""
        left, right = species[self.graph.proteins.network][np.stack(self.graph.scores.couples)]
        return replace(
            self, graph=replace(self.graph, scores=self.graph.scores.only(~(left | right)))
        )

    def _without_chance_hits(self) -> Self:
        """Between close species, drop the faint hits that cover little of either sequence."""
        scores, network = self.graph.scores, self.graph.proteins.network
        faint = scores.only(scores.values < MIN_BITS)
        if not len(faint.values):
            return self
        ends = np.stack(faint.couples)
        is_chance = self.are_close[*network[ends]] & (self.divergence(ends, faint.values) > 1)
        kept = scores.only(faint.only(is_chance).of(*scores.couples) == 0)
        return replace(self, graph=replace(self.graph, scores=kept))

    @cached_property
    def lengths(self) -> Ints:
        """The length of each protein's sequence, or 0 if it has none."""
        lengths = np.zeros(len(self.graph.proteins), np.int64)
        lengths[list(self.sequences)] = list(map(len, self.sequences.values()))
        return lengths

    @cached_property
    def self_scores(self) -> Floats:
        """The bit score of each protein with itself, or 0 if it has no sequence.

        A search discounts repetitive stretches, so its own figure is used where there is one.
        """
        proteins = np.arange(len(self.graph.proteins))
        scores = self.paralog_scores(proteins, proteins)
        lacking = np.flatnonzero((scores == 0) & (self.lengths > 0)).tolist()
        scores[lacking] = [self_score(self.sequences[protein]) for protein in lacking]
        best_hit = self.graph.scores.best(self.graph.proteins.network).max(axis=1)
        return np.where(self.lengths > 0, np.maximum(scores, best_hit).clip(min=1), 0)

    @cached_property
    def composition(self) -> Floats:
        """A row for each protein, with the share of each of the 20 residues in its sequence."""
        shares = np.zeros((len(self.graph.proteins), len(_RESIDUES)))
        for protein, sequence in self.sequences.items():
            counts = np.bincount(np.frombuffer(sequence.encode(), np.uint8), minlength=256)
            shares[protein] = counts[_RESIDUES] / len(sequence)
        return shares

    @cached_property
    def composition_bias(self) -> Floats:
        """How far the entropy of each sequence's residues falls short of ln 20, or 0 with none."""
        entropy = -xlogy(self.composition, self.composition).sum(axis=1)
        return np.asarray((np.log(len(_RESIDUES)) - entropy) * (self.lengths > 0))

    @cached_property
    def best_hits(self) -> Ints:
        """`best_hits[rank, protein, species]` is the best (0) or second best (1) hit, or -1."""
        scores, proteins = self.graph.scores, self.graph.proteins
        rivals = Rivals(np.stack(scores.couples), proteins.network)
        return rivals.two_best(scores.values).reshape(2, len(proteins), -1)

    @cached_property
    def reciprocal_best_hits(self) -> Scores:
        """The scores of the couples in which each protein is the other's best hit, ties too."""
        scores, network = self.graph.scores, self.graph.proteins.network
        return scores.only(scores.relative(network) > 1 - 1e-9)

    def scores(self, first: Ints, second: Ints) -> Floats:
        """Return the bit score of each couple, whichever end comes first; 0 for the protein -1."""
        return self.graph.scores.of(np.minimum(first, second), np.maximum(first, second))

    def paralog_scores(self, first: Ints, second: Ints) -> Floats:
        """Return the bit score of each pair of proteins of one species, as `scores` does."""
        paralogs = self.paralogs or Scores.none(len(self.graph.proteins))
        return paralogs.of(np.minimum(first, second), np.maximum(first, second))

    def divergence(self, ends: Ints, bits: Floats) -> Floats:
        """Return −ln(score ÷ self score) for pairs of proteins, and 0 where neither has a sequence.

        The smaller of the two self scores counts, so that a fragment is close to its whole gene.
        """
        self_scores = self.self_scores[ends]
        smaller = np.where(self_scores.min(axis=0) > 0, self_scores.min(0), self_scores.max(0))
        return np.asarray(np.log((smaller / np.where(bits > 0, bits, NO_HIT_BITS)).clip(min=1)))

    @cached_property
    def copied_shares(self) -> Floats:
        """`copied_shares[a, b]` is the share of a's genes that were copied after its split from b.

        It counts the reciprocal best hits that score more with a paralog than with each other.
        """
        network, best_hits = self.graph.proteins.network, self.reciprocal_best_hits
        gene, ortholog = np.hstack([best_hits.couples, best_hits.couples[::-1]])
        best, second = self.best_hits[:, ortholog, network[gene]]
        paralog_bits = self.paralog_scores(gene, np.where(best == gene, second, best))
        copied, counted = np.zeros((2, network.max() + 1, network.max() + 1))
        pair = network[gene], network[ortholog]
        np.add.at(copied, pair, paralog_bits > np.tile(best_hits.values, 2))
        np.add.at(counted, pair, self.lengths[gene] > 0)
        return np.asarray(copied / counted.clip(min=1))

    @cached_property
    def distances(self) -> Floats:
        """`distances[a, b]` is the median of `usual_divergences`, or NaN if that is not known."""
        distances = np.full((self.graph.proteins.network.max() + 1,) * 2, np.nan)
        for (first, second), divergences in self.usual_divergences.items():
            distances[first, second] = distances[second, first] = np.median(divergences)
        return distances

    @cached_property
    def rates_elsewhere(self) -> Floats:
        """`rates_elsewhere[protein, species]` is how fast the protein changes, by third species.

        That is the lowest divergence of a best hit, over the usual one. A much nearer species says
        little of so long a time, and is left out. The rate is NaN if no species tells.
        """
        proteins = self.graph.proteins
        everyone, best = np.arange(len(proteins)), self.graph.scores.best(proteins.network)
        divergence = np.column_stack(
            [self.divergence(np.stack([everyone] * 2), bits) for bits in best.T]
        )
        rates = (divergence + LEAST_DIVERGENCE) / (
            self.distances[proteins.network] + LEAST_DIVERGENCE
        )
        rates[self.lengths == 0] = np.nan
        elsewhere = np.empty_like(rates)
        for species, distance in enumerate(self.distances.T):
            tells = self.distances >= _NEARLY_AS_FAR * distance[:, None]
            tells[:, species] = False
            elsewhere[:, species] = np.fmin.reduce(
                np.where(tells[proteins.network], rates, np.nan), axis=1
            )
        return elsewhere

    @cached_property
    def are_close(self) -> Flags:
        """For each pair of species, whether hardly any of their orthologs are faintly alike."""
        return self.distances < _CLOSE_SPECIES_DIVERGENCE

    @cached_property
    def usual_divergences(self) -> dict[tuple[int, int], Floats]:
        """For each pair of species, the divergences of its reciprocal best hits, lowest first."""
        best_hits, network = self.reciprocal_best_hits, self.graph.proteins.network
        ends = np.stack(best_hits.couples)
        has_sequence = self.lengths[ends].max(axis=0) > 0
        divergence = self.divergence(ends, best_hits.values)[has_sequence]
        return {
            pair: np.sort(divergence[rows])
            for pair, rows in rows_by_species(network[ends[:, has_sequence]]).items()
        }


def rows_by_species(species: Ints) -> dict[tuple[int, int], Ints]:
    """Group couples by their pair of species. `species` has a row for each end of the couples."""
    order = np.lexsort(species[::-1])
    starts = np.flatnonzero(np.diff(species[:, order], prepend=-1).any(axis=0))
    groups = np.split(order, starts)[1:]
    return {(int(species[0, rows[0]]), int(species[1, rows[0]])): rows for rows in groups}
