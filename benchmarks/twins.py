"""A made-up sister species, so that the model learns of close species from more than one pair.

The sister has a copy of some of a species' proteins, each with its own divergence. A copy's true
counterparts are its original, and any paralog that is closer to the original than the copy is.
"""

import numpy as np
import pandas as pd
from truth import Case, Frames

from mpgm_graphdb.method.graph import Scores

SISTER = "sister"
_COPIED, _LOST, _SAME_INTERACTIONS = 0.5, 0.12, 0.1


def with_sister(frames: Frames, species: str, own_scores: pd.DataFrame, others: list[str]) -> Case:
    """`own_scores` are those of the species' sequences against themselves."""
    rng, edges = np.random.default_rng(0), frames.networks[species]
    ids = pd.Index(np.unique(edges))
    copied, kept = ids[rng.random(len(ids)) < _COPIED], ids[rng.random(len(ids)) > _LOST]
    likeness = pd.Series(rng.beta(6, 1.1, len(ids)), ids)

    def blurred(scores: pd.Series, spread: float) -> pd.Series:
        return (scores * rng.lognormal(0, spread, len(scores))).round()

    rows = own_scores.set_axis([0, 1, 2], axis=1)
    rows = pd.concat([rows, rows.rename(columns={0: 1, 1: 0})]).drop_duplicates([0, 1])
    ceiling = rows[1].map(rows[rows[0] == rows[1]].set_index(0)[2] * likeness)
    rows, ceiling = rows[ceiling.notna()], ceiling.dropna().to_numpy()
    true = rows[rows[2] >= ceiling]
    rows = pd.concat([rows[[0, 1]], blurred(rows[2].clip(upper=ceiling), 0.03)], axis=1)

    scores = frames.scores | {(species, SISTER): rows}
    for pair, frame in frames.scores.items():
        if species in pair:
            names = tuple(SISTER if name == species else name for name in pair)
            scores[names] = pd.concat([frame[[0, 1]], blurred(frame[2], 0.03)], axis=1)
    copies = edges[edges.isin(copied).all(axis=1)].to_numpy()
    is_rewired = rng.random(len(copies)) > _SAME_INTERACTIONS
    copies[is_rewired, 1] = rng.permutation(copies[is_rewired, 1])
    own = {species: edges[edges.isin(kept).all(axis=1)], SISTER: pd.DataFrame(copies)}
    fasta = frames.fasta | {SISTER: frames.fasta[species]} if others else {}
    graph = Frames(frames.networks | own, scores, {}, fasta).graph([species, SISTER, *others])

    numbers, size = graph.proteins.numbers, len(graph.proteins)
    ends = pd.concat([true[0].map(numbers[species]), true[1].map(numbers[SISTER])], axis=1)
    left, right = np.sort(ends.dropna().to_numpy(np.int64)).T
    is_judged = np.isin(np.arange(size), [*numbers[species].values(), *numbers[SISTER].values()])
    is_judged &= pd.Index(graph.proteins.ids).isin(true[0])
    return Case(graph, is_judged, Scores(size, left, right, np.ones(len(left))))
