"""The search for remote counterparts: propose, align, rate, and propose from what is found."""

from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property

import numpy as np

from mpgm_graphdb.core import Advance
from mpgm_graphdb.core.machine import usable_cores
from mpgm_graphdb.core.options.measurement import PLAUSIBLE
from mpgm_graphdb.method.graph import Floats, Graph, Ints, Scores
from mpgm_graphdb.method.probability.fitted import Evidence
from mpgm_graphdb.method.probability.remote import Unmatched, best_of_each
from mpgm_graphdb.similarity.seeding import Block, masked, support
from mpgm_graphdb.similarity.smith_waterman import DISTANT, compare

ROUNDS = 2
_LONGEST = 1500
"""Of a longer protein, only so many residues are compared. It would take most of the time."""
_MOST_PAIRS = 12_000_000
"""Of two species' proteins, that are scanned for seeds. Among many species it is far fewer."""
_BY_SEEDS = 8
"""So many candidates of a protein come from its sequence alone."""


class RemoteSearch:
    def __init__(self, graph: Graph, probabilities: Scores, sequences: Mapping[int, str]) -> None:
        self._unmatched = Unmatched(graph, probabilities, sequences)
        proteins = {p for group in self._unmatched.groups for own in group for p in own.tolist()}
        self._sequences = {protein: masked(sequences[protein][:_LONGEST]) for protein in proteins}
        self._size = len(graph.proteins)
        self._aligned = Scores.none(self._size)

    def couples(
        self, judge: Callable[[Evidence], Floats], advance: Advance = lambda amount: None
    ) -> Scores:
        """Those that it makes likelier than they were."""
        direct, found = self._unmatched.probabilities, Scores.none(self._size)
        for _ in range(ROUNDS if self._sequences else 0):
            evidence = self.evidence(direct.overlaid(found))
            left, right = evidence.ends
            rated = Scores(self._size, left, right, judge(evidence).round(3)).at_least(PLAUSIBLE)
            found = rated.only(rated.values > direct.of(*rated.couples))
            advance(1)
        return found

    def evidence(self, likely: Scores) -> Evidence:
        """Of the candidates that these couples and the sequences propose."""
        candidates = self._distinct([self._by_seeds, *self._unmatched.proposals(likely)])
        new = np.stack(candidates.only(self._aligned.of(*candidates.couples) == 0).couples)
        bits = compare(new, self._sequences, DISTANT)
        self._aligned = self._aligned.plus(Scores(self._size, new[0], new[1], bits))
        aligned = candidates.with_values(self._aligned.of(*candidates.couples))
        return self._unmatched.evidence(aligned, likely)

    @cached_property
    def _by_seeds(self) -> Ints:
        room = int(_MOST_PAIRS * min(1, 6 / len(self._unmatched.groups) ** 2)) + 1

        def of_group(whole: tuple[Ints, Ints]) -> Ints:
            few = whole[0][: int(room**0.5)]
            group = few, whole[1][: room // len(few)]
            total = support(
                *(Block.of([self._sequences[p] for p in own.tolist()]) for own in group)
            )
            row, column = total.nonzero()
            left, right, worth = group[0][row], group[1][column], total[row, column].astype(float)
            fits = self._unmatched.are_of_a_size(left, right)
            return best_of_each(left[fits], right[fits], worth[fits], _BY_SEEDS)

        with ThreadPoolExecutor(usable_cores()) as pool:
            return np.hstack(list(pool.map(of_group, self._unmatched.groups)))

    def _distinct(self, parts: Iterable[Ints]) -> Scores:
        """A protein that is in two networks is no counterpart of itself."""
        ends, accession = np.hstack(list(parts)), self._unmatched.graph.proteins.accession
        left, right = ends[:, np.not_equal(*accession[ends])]
        return Scores(self._size, left, right, np.ones(len(left))).highest()
