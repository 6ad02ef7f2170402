"""A finished alignment: each protein's tuple, and why it is there."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from mpgm_graphdb.arrays.graph import Graph, Ints

REASONS = ("origin", "partner", "bit_score", "marks", "step", "bridge_partners", "bridge_marks")


@dataclass(frozen=True)
class Members:
    """The aligned proteins, in the order of their tuples and then of their numbers."""

    protein: Ints
    number: Ints
    """The number of each member's tuple, from 1."""
    reasons: dict[str, list[Any]]
    """The properties of `MEMBER_OF`, as columns."""
    seed_tuples: int

    @property
    def tuples(self) -> int:
        return int(self.number.max(initial=0))

    def numbers(self, proteins: int) -> Ints:
        """Return each protein's tuple, or 0."""
        numbers = np.zeros(proteins, np.int64)
        numbers[self.protein] = self.number
        return numbers


def explain(graph: Graph, numbers: Ints, seed_couples: Ints, steps: Ints) -> Members:
    """Return the members of the tuples, each with the reason that it is there.

    `numbers` has each protein's tuple or 0, and `steps` a couple and its marks in each row.

    A seed member's partner is the member of its seed that it scores best with. Any other protein's
    partner is the one that it was joined to. A step between two proteins that both had a tuple
    already is a bridge, and is noted on both.
    """
    # Every couple counts for both its proteins. A protein's first entry is its reason.
    couples = np.concatenate([seed_couples, steps[:, :2]])
    protein, partner = couples.ravel(), couples[:, ::-1].ravel()
    score = np.repeat(graph.scores.of(couples[:, 0], couples[:, 1]), 2)
    no_step = np.zeros(len(seed_couples), np.int64)
    step = np.repeat(np.concatenate([no_step, np.arange(1, len(steps) + 1)]), 2)
    marks = np.repeat(np.concatenate([no_step, steps[:, 2]]), 2)
    order = np.lexsort((partner, -score, step, protein, numbers[protein]))
    first = order[np.flatnonzero(np.diff(protein[order], prepend=-1))]

    is_first = np.zeros(len(protein), bool)
    is_first[first] = True
    bridges = np.flatnonzero(np.repeat(~is_first.reshape(-1, 2).any(axis=1), 2) & (step > 0))
    labels, members = graph.proteins.labels, protein[first].tolist()
    bridge_partners: dict[int, list[str]] = {}
    bridge_marks: dict[int, list[int]] = {}
    for member, other, count in zip(
        *(a[bridges].tolist() for a in (protein, partner, marks)), strict=True
    ):
        bridge_partners.setdefault(member, []).append(labels[other])
        bridge_marks.setdefault(member, []).append(count)

    reasons: dict[str, list[Any]] = {
        "origin": ["percolation" if number else "seed" for number in step[first].tolist()],
        "partner": [labels[other] for other in partner[first].tolist()],
        "bit_score": score[first].tolist(),
        "marks": [count or None for count in marks[first].tolist()],
        "step": [number or None for number in step[first].tolist()],
        "bridge_partners": list(map(bridge_partners.get, members)),
        "bridge_marks": list(map(bridge_marks.get, members)),
    }
    # A seed's lowest member is the only one that is never the higher protein of a seed couple.
    seed_tuples = len(np.setdiff1d(seed_couples[:, 0], seed_couples[:, 1]))
    return Members(protein[first], numbers[protein[first]], reasons, seed_tuples)
