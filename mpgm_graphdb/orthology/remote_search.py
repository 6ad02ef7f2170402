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
from mpgm_graphdb.orthology.search.limits import MIN_BITS
from mpgm_graphdb.orthology.search.scoring import DISTANT
from mpgm_graphdb.orthology.search.seeding import Block, masked, support
from mpgm_graphdb.orthology.search.smith_waterman import compare

ROUNDS = 2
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
        proteins = {p for group in self._unmatched.groups for side in group for p in side.tolist()}
        self._sequences = {p: masked(homologs.sequences[p][:_LONGEST]) for p in proteins}
        self._size = len(homologs.graph.proteins)
        self.aligned = Scores.none(self._size)
        """The bit scores of all candidates so far."""
        self._controls = Scores.none(self._size)

    def couples(
        self, judge: Callable[[Evidence], Floats], advance: Advance = lambda amount: None
    ) -> Scores:
        """Return the probabilities of the couples that the search makes likelier than they were."""
        direct, found = self._unmatched.probabilities, Scores.none(self._size)
        for _ in range(ROUNDS if self._sequences else 0):
            evidence = self.evidence(direct.overlaid(found))
            left, right = evidence.ends
            rated = Scores(self._size, left, right, judge(evidence).round(3)).at_least(PLAUSIBLE)
            found = rated.only(rated.values > direct.of(*rated.couples))
            advance(1)
        return found

    def evidence(self, likely: Scores) -> Evidence:
        """Return the evidence for the candidates that these couples and the sequences propose."""
        candidates = self._distinct([self._by_seeds, *self._unmatched.proposals(likely)])
        new = candidates.only(self.aligned.of(*candidates.couples) == 0)
        new = new.with_values(
            compare(np.stack(new.couples), self._sequences, DISTANT, self._threads)
        )
        self.aligned = self.aligned.plus(new)
        promising = new.only(self._unmatched.beyond_chance(new) >= _MIN_BITS_TO_CONTROL)
        self._controls = self._controls.plus(self._in_reverse(promising))
        aligned = candidates.with_values(self.aligned.of(*candidates.couples))
        return self._unmatched.evidence(aligned, self._controls, likely)

    def _in_reverse(self, couples: Scores) -> Scores:
        """Align each couple with one sequence read backwards.

        That keeps its composition and its repeats, so the score shows how much those explain.
        """
        left, right = couples.couples
        backwards = {self._size + p: self._sequences[p][::-1] for p in set(right.tolist())}
        ends = np.stack([left, self._size + right])
        return couples.with_values(
            compare(ends, self._sequences | backwards, DISTANT, self._threads)
        )

    @cached_property
    def _by_seeds(self) -> Ints:
        def of_two_species(unmatched: tuple[Ints, Ints]) -> Ints:
            few = unmatched[0][: int(_MAX_SCANNED_PAIRS**0.5)]
            many = unmatched[1][: _MAX_SCANNED_PAIRS // len(few)]
            blocks = (Block.of([self._sequences[p] for p in side.tolist()]) for side in (few, many))
            total = support(*blocks)
            row, column = total.nonzero()
            left, right, worth = few[row], many[column], total[row, column].astype(float)
            fits = self._unmatched.are_of_a_size(left, right)
            return best_of_each(left[fits], right[fits], worth[fits], _BY_SEEDS)

        with ThreadPoolExecutor(self._threads) as pool:
            return np.hstack(list(pool.map(of_two_species, self._unmatched.groups)))

    def _distinct(self, parts: Iterable[Ints]) -> Scores:
        """Leave out the couples that have a clear hit, and a protein that is in two networks."""
        ends, graph = np.hstack(list(parts)), self._unmatched.graph
        is_open = (graph.scores.of(*ends) < MIN_BITS) & ~graph.proteins.are_the_same(*ends)
        left, right = ends[:, is_open]
        return Scores(self._size, left, right, np.ones(len(left))).highest()
