"""One draw from the model: the networks, their seeds, and the truth."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from mpgm_graphdb.arrays.graph import Ints, distinct_edges
from mpgm_graphdb.core import UsageError
from mpgm_graphdb.simulation.ancestors import ancestor
from mpgm_graphdb.simulation.model import SamplingModel

ABSENT = -1


@dataclass(frozen=True)
class Sample:
    """The networks that were drawn from one ancestor."""

    model: SamplingModel
    degree: float
    """The ancestor's mean degree."""
    copies: Ints
    """For each network and node of the ancestor: its shuffled number there, or `ABSENT`."""
    edges: list[Ints]
    """For each network, rows of two numbers, in an order that tells nothing of the truth."""
    order: Ints
    """The ancestor's nodes, in the order in which they become seeds."""

    @classmethod
    def draw(cls, model: SamplingModel) -> Self:
        rng = np.random.default_rng(model.random_seed)
        nodes, ancestral = ancestor(model, rng)
        copies, edges = np.full((model.networks, nodes), ABSENT), []
        for network, (node_rate, edge_rate) in enumerate(model.rates()):
            has_node = rng.random(nodes) < node_rate
            kept = ancestral[
                has_node[ancestral].all(axis=1) & (rng.random(len(ancestral)) < edge_rate)
            ]
            if not len(kept):
                raise UsageError("A network got no edge. Raise --nodes, --degree or the rates.")
            connected = np.bincount(kept.ravel(), minlength=nodes) > 0
            copies[network, connected] = rng.permutation(int(connected.sum()))
            edges.append(np.column_stack(distinct_edges(nodes, copies[network][kept])))
        return cls(model, 2 * len(ancestral) / nodes, copies, edges, rng.permutation(nodes))

    def seeds(self, count: int) -> Ints:
        """Return a row of copies for each seed, with `count` for each of the model's spans."""
        spans, rows = self.model.seed_spans(), []
        for span, share in zip(spans, np.array_split(self.order, len(spans)), strict=True):
            fit = share[(self.copies[list(span)][:, share] != ABSENT).all(axis=0)]
            if len(fit) < count:
                raise UsageError(
                    f"--seeds is {count:,}, and this sample has room for {len(fit):,}."
                )
            is_spanned = np.isin(np.arange(self.model.networks), span)
            rows.append(np.where(is_spanned, self.copies[:, fit[:count]].T, ABSENT))
        return np.concatenate(rows)

    def threshold(self, min_marks: int) -> float | None:
        return self.model.threshold(self.copies.shape[1], self.degree, min_marks)


def check_seeds(model: SamplingModel, count: float) -> int:
    if count < 1 or count % 1 or (model.ancestor is None and count > model.nodes):
        raise UsageError(f"--seeds is {count:g}. Give a whole number from 1 to --nodes.")
    return int(count)
