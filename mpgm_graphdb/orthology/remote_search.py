"""The search for remote counterparts: propose, align, rate, and propose from what is found."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property

import numpy as np

from mpgm_graphdb.arrays.fitted import Evidence
from mpgm_graphdb.arrays.graph import Floats, Ints, Scores
from mpgm_graphdb.core import Advance
from mpgm_graphdb.core.options.measurement import PLAUSIBLE
from mpgm_graphdb.orthology.homologs import Homologs
from mpgm_graphdb.orthology.probability.remote import Unmatched, best_of_each
from mpgm_graphdb.orthology.search.cache import Cached
from mpgm_graphdb.orthology.search.distant_alignments import DistantAlignments
from mpgm_graphdb.orthology.search.limits import MIN_BITS
from mpgm_graphdb.orthology.search.seeding import Block, masked, support

Judge = Callable[[Evidence], Floats]

ROUNDS = 2
_SEEDS_REVISION = 1
"""Raise this when the seeds would propose other candidates, to outdate the cached ones."""
_LONGEST = 1500
"""Only so many residues of a protein are compared. The longest would take most of the time."""
_MAX_SCANNED_PAIRS = 12_000_000
"""So many pairs of two species' proteins are scanned for seeds, however many species there are."""
_BY_SEEDS = 8
"""So many candidates of a protein come from its sequence alone."""
_MIN_BITS_TO_CONTROL = 2
"""A candidate that scores so far beyond chance is aligned once more, with one sequence reversed."""


class RemoteSearch:
    """A search among the proteins that the `probabilities` leave without a likely counterpart."""

    def __init__(self, homologs: Homologs, probabilities: Scores, threads: int) -> None:
        self._unmatched, self._threads = Unmatched(homologs, probabilities), threads
        self._lengths, everyone = homologs.lengths, homologs.graph.proteins
        proteins = {p for group in self._unmatched.groups for side in group for p in side.tolist()}
        self._sequences = {p: masked(homologs.sequences[p][:_LONGEST]) for p in proteins}
        self._size = len(everyone)
        self._aligner = DistantAlignments(
            self._sequences, everyone.network, everyone.networks, threads
        )
        self.aligned = Scores.none(self._size)
        """The bit scores of all candidates so far."""

    def couples(self, judge: Judge, advance: Advance = lambda amount: None) -> Scores:
        """Return the probabilities of the couples that the search makes likelier than they were."""
        direct, found = self._unmatched.probabilities, Scores.none(self._size)
        for _ in range(ROUNDS if self._sequences else 0):
            evidence = self.evidence(direct.overlaid(found), judge)
            left, right = evidence.ends
            rated = Scores(self._size, left, right, judge(evidence).round(3)).at_least(PLAUSIBLE)
            found = rated.only(rated.values > direct.of(*rated.couples))
            advance(1)
        return found

    def evidence(self, likely: Scores, judge: Judge | None = None) -> Evidence:
        """Return the evidence for the candidates that these couples and the sequences propose.

        A score in reverse only speaks against a couple. So it is left at 0 for a couple that the
        `judge` rejects even so.
        """
        candidates = self._distinct([self._by_seeds, *self._unmatched.proposals(likely)])
        aligned = self._aligner.forwards(candidates)
        self.aligned = self.aligned.highest_with(aligned)
        is_promising = self._unmatched.beyond_chance(aligned) >= _MIN_BITS_TO_CONTROL
        if judge:
            at_best = judge(self._unmatched.evidence(aligned, Scores.none(self._size), likely))
            is_promising &= at_best >= PLAUSIBLE / 2
        controls = self._aligner.in_reverse(aligned.only(is_promising))
        return self._unmatched.evidence(aligned, controls, likely)

    @cached_property
    def _by_seeds(self) -> Ints:
        with ThreadPoolExecutor(self._threads) as pool:
            return np.hstack(list(pool.map(self._by_seeds_of_two_species, self._unmatched.groups)))

    def _by_seeds_of_two_species(self, unmatched: tuple[Ints, Ints]) -> Ints:
        """Return the candidates that share the most seeds, which are cached by the sequences."""
        few = np.sort(unmatched[0][: int(_MAX_SCANNED_PAIRS**0.5)])
        many = np.sort(unmatched[1][: _MAX_SCANNED_PAIRS // len(few)])
        proteins = np.sort(np.append(few, many))
        sides = [[self._sequences[p] for p in side.tolist()] for side in (few, many)]
        recipe = _SEEDS_REVISION, few[0] < many[0], sides, self._lengths[proteins].tolist()
        cached = Cached.of(str(recipe), arrays=1)
        if not cached.is_intact:
            total = support(*map(Block.of, sides))
            row, column = total.nonzero()
            left, right, worth = few[row], many[column], total[row, column].astype(float)
            fits = self._unmatched.are_of_a_size(left, right)
            best = best_of_each(left[fits], right[fits], worth[fits], _BY_SEEDS)
            cached.write(np.searchsorted(proteins, best))
        return np.take(proteins, cached.read()[0])

    def _distinct(self, parts: Iterable[Ints]) -> Scores:
        """Leave out the couples that have a clear hit, and a protein that is in two networks."""
        ends, graph = np.hstack(list(parts)), self._unmatched.graph
        is_open = (graph.scores.of(*ends) < MIN_BITS) & ~graph.proteins.are_the_same(*ends)
        left, right = ends[:, is_open]
        return Scores(self._size, left, right, np.ones(len(left))).highest()
