"""The paper's analyses of the input, which help to choose ℓ."""

from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd
from scipy.sparse.csgraph import maximum_bipartite_matching

from mpgm_graphdb.arrays.graph import Floats, Graph, Ints
from mpgm_graphdb.core import Monitor, frame_records
from mpgm_graphdb.core.options.measurement import ASPECTS, MeasureOptions
from mpgm_graphdb.db import Catalog, Database
from mpgm_graphdb.insight.quality.chance import chance_of_consistency
from mpgm_graphdb.insight.study.study import Inputs
from mpgm_graphdb.insight.study.term_matrices import Annotations, Matrix, lookup, matrix, only

_COUPLES_AT_ONCE = 50_000


@dataclass(frozen=True)
class Analysis:
    """What the scores and annotations promise, before any alignment."""

    networks: list[str]
    beta: float
    level: int
    by_score: pd.DataFrame
    """For each `min_score`: `couples`, `seed_bound`, `transitivity`, `consistency` in all aspects
    and in each, and `ss_mean`."""
    by_level: pd.DataFrame
    """For each `level`: `annotated_proteins`, distinct `terms`, and `terms_per_protein`."""
    chance: pd.DataFrame
    """The consistent share of random tuples by `size`, as `all_annotated` and `two_annotated`."""

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        return {"by_score": self.by_score, "by_level": self.by_level, "chance": self.chance}

    def to_dict(self) -> dict[str, Any]:
        tables = {name: frame_records(table) for name, table in self.tables.items()}
        return {"networks": self.networks, "beta": self.beta, "level": self.level, **tables}


def analyse_stored(
    database: Database,
    networks: tuple[str, ...] | None,
    thresholds: list[float],
    beta: float,
    options: MeasureOptions,
    monitor: Monitor,
) -> Analysis:
    with monitor.task("Reading the networks"):
        inputs = Inputs(database, Catalog.read(database).chosen_networks(networks), options)
    return analyse(inputs.graph, inputs.annotations, thresholds, beta, monitor)


def analyse(
    graph: Graph, go: Annotations, thresholds: list[float], beta: float, monitor: Monitor
) -> Analysis:
    rows = []
    with monitor.task("Analysing", len(thresholds) + 1) as advance:
        agreement = _agreement(go, *graph.scores.couples)
        advance(1)
        for least in thresholds:
            reach = graph.scores.values >= least
            left, right = (end[reach] for end in graph.scores.couples)
            row = {
                "min_score": least,
                "couples": len(left),
                "seed_bound": _seed_bound(graph, left, right),
                "transitivity": _transitivity(graph, left, right, least, beta),
            }
            rows.append(row | agreement[reach].mean().to_dict())
            advance(1)
        chance = chance_of_consistency(go.cut, graph.proteins.network)
    networks = graph.proteins.networks
    return Analysis(networks, beta, go.level, pd.DataFrame(rows), _by_level(go), chance)


def _seed_bound(graph: Graph, left: Ints, right: Ints) -> int:
    """Count the proteins that are in a maximum matching of at least one pair of networks."""
    network = graph.proteins.network
    is_matched = np.zeros(len(network), bool)
    for a, b in combinations(range(len(graph.proteins.networks)), 2):
        in_pair = (network[left] == a) & (network[right] == b)
        couples = matrix(left[in_pair], right[in_pair], (len(network),) * 2)
        partner = maximum_bipartite_matching(couples, perm_type="column")
        is_matched[partner >= 0] = is_matched[partner[partner >= 0]] = True
    return int(is_matched.sum())


def _transitivity(graph: Graph, left: Ints, right: Ints, least: float, beta: float) -> float:
    """Return the largest α such that a share β of the paths i–j–k have score(i, k) ≥ α ℓ.

    Paths between two networks that have no scores at all are left out.
    """
    network, (low, high) = graph.proteins.network, graph.scores.couples
    size, networks = len(network), len(graph.proteins.networks)
    similar = matrix(np.append(left, right), np.append(right, left), (size, size))
    by_network = (similar @ matrix(np.arange(size), network, (size, networks))).toarray()
    is_scored = matrix(network[low], network[high], (networks, networks)).toarray() > 0
    paths = (by_network.T.astype(np.int64) @ by_network)[is_scored].sum()
    if not paths or not least:
        return np.nan
    best_first = np.argsort(-graph.scores.values)
    closed = lookup(similar @ similar, low, high)[best_first].cumsum(dtype=np.int64)
    place = np.searchsorted(closed, beta * paths)
    return float(graph.scores.values[best_first[place]] / least) if place < len(closed) else 0.0


def _agreement(go: Annotations, left: Ints, right: Ints) -> pd.DataFrame:
    """Return whether each couple shares a cut term, and its SS, or NaN if a side has no term."""
    columns = {"consistency": np.sign(_best_shared(go.cut, left, right))}
    for letter, aspect in ASPECTS.items():
        cut = only(go.cut, columns=(go.terms["aspect"] == aspect).to_numpy())
        columns[f"consistency_{letter}"] = np.sign(_best_shared(cut, left, right))
    return pd.DataFrame(
        columns | {"ss_mean": _best_shared(go.implied, left, right, go.information)}
    )


def _best_shared(terms: Matrix, left: Ints, right: Ints, worth: Floats | None = None) -> Floats:
    """Return the highest worth, by default 1, among the terms that both proteins have."""
    has_any, best = np.diff(terms.indptr) > 0, np.full(len(left), np.nan)
    judged = np.flatnonzero(has_any[left] & has_any[right])
    for start in range(0, len(judged), _COUPLES_AT_ONCE):
        part = judged[start : start + _COUPLES_AT_ONCE]
        shared = terms[left[part]] * terms[right[part]]
        best[part] = (shared if worth is None else shared * worth).max(axis=1).toarray()
    return best


def _by_level(go: Annotations) -> pd.DataFrame:
    rows = []
    for level in sorted(set(go.terms["level"].iloc[np.unique(go.implied.indices)])):
        cut = go.at_level(level)
        proteins = np.count_nonzero(np.diff(cut.indptr))
        rows.append([level, proteins, len(np.unique(cut.indices)), cut.nnz / proteins])
    return pd.DataFrame(rows, columns=["level", "annotated_proteins", "terms", "terms_per_protein"])
