"""The method's graph from frames, whose ids are taken exactly as they are."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Graph, Ints, Proteins, Scores, distinct_edges, neighbour_lists
from mpgm_graphdb.arrays.species import assign_species
from mpgm_graphdb.core import UsageError


def graph_of(
    networks: Mapping[str, pd.DataFrame],
    scores: Mapping[tuple[str, str], pd.DataFrame],
    proteomes: Mapping[str, Sequence[str]] = {},
) -> Graph:
    """Return the graph of these interactions and scores.

    `proteomes` has all ids of the species that have no network.
    """
    edges = {name: _interactions(name, frame) for name, frame in networks.items()}
    proteins = Proteins({**proteomes, **{name: ids for name, (ids, _) in edges.items()}})
    parts = (_numbers(proteins, name, ids)[pairs] for name, (ids, pairs) in edges.items())
    ends = np.concatenate([np.zeros((0, 2), np.int64), *parts])
    neighbours = neighbour_lists(len(proteins), *distinct_edges(len(proteins), ends))
    graph = Graph(proteins, _best_scores(proteins, scores), neighbours)
    return replace(graph, foreign=assign_species(graph).foreign)


def _interactions(name: str, frame: pd.DataFrame) -> tuple[list[str], Ints]:
    """Return the proteins' ids, and two positions among them for each row that is no self-loop."""
    if frame.shape[1] < 2 or frame.iloc[:, :2].isna().any(axis=None):
        raise UsageError(f"The frame of {name} must start with two columns of ids, with no gaps.")
    positions, ids = _factorize(pd.concat([frame.iloc[:, 0], frame.iloc[:, 1]]))
    pairs = positions.reshape(2, -1).T
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    if not len(pairs):
        raise UsageError(f"The frame of {name} has no interaction between two proteins.")
    is_used = np.bincount(pairs.ravel(), minlength=len(ids)) > 0
    return np.array(ids, object)[is_used].tolist(), (is_used.cumsum() - 1)[pairs]


def _best_scores(proteins: Proteins, scores: Mapping[tuple[str, str], pd.DataFrame]) -> Scores:
    size, parts = len(proteins), []
    for pair, frame in scores.items():
        if len(set(pair) & set(proteins.networks)) != 2 or frame.shape[1] < 3:
            raise UsageError(f"The scores of {pair} need two of the networks, and three columns.")
        values = pd.to_numeric(frame.iloc[:, 2], errors="coerce").to_numpy(float)
        if not (np.isfinite(values) & (values >= 0)).all():
            raise UsageError(f"The scores of {pair} must be numbers of 0 or more, with no gaps.")
        columns = (_factorize(frame.iloc[:, i]) for i in range(2))
        ends = [_numbers(proteins, n, ids)[at] for n, (at, ids) in zip(pair, columns, strict=True)]
        low, high = np.minimum(*ends), np.maximum(*ends)
        parts.append(pd.Series(values, low * size + high)[low >= 0])
    if not parts:
        return Scores.none(size)
    best = pd.concat(parts).groupby(level=0).max()
    codes = best.index.to_numpy(np.int64)
    return Scores(size, codes // size, codes % size, best.to_numpy())


def _factorize(column: "pd.Series[Any]") -> tuple[Ints, list[str]]:
    """Return each cell's position among the distinct ids, which are text."""
    positions, values = pd.factorize(column, use_na_sentinel=False)
    texts = [str(int(v)) if isinstance(v, float) and v.is_integer() else str(v) for v in values]
    merged, ids = pd.factorize(np.array(texts, object))
    return merged[positions].astype(np.int64), ids.tolist()


def _numbers(proteins: Proteins, network: str, ids: list[str]) -> Ints:
    return np.array([proteins.numbers[network].get(name, -1) for name in ids], np.int64)
