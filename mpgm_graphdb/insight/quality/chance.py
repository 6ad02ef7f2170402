"""How often tuples are consistent by chance."""

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.insight.study.study import Study
from mpgm_graphdb.insight.study.term_matrices import Matrix, consistency, matrix
from mpgm_graphdb.measures import ALL

_TUPLES_TO_DRAW = 100_000


def chance_of_consistency(cut: Matrix, network: Ints) -> pd.DataFrame:
    """Return by size how often a tuple of random proteins of random networks is consistent.

    `all_annotated` draws from the annotated proteins. `two_annotated` draws from all, and judges
    the tuples that specificity would.
    """
    rng, rows, columns = np.random.default_rng(0), [], ["size", "all_annotated", "two_annotated"]
    pools = [np.flatnonzero(np.diff(cut.indptr)), np.arange(len(network))]
    annotated_networks = np.unique(network[pools[0]])
    for size in range(2, len(annotated_networks) + 1):
        chosen = rng.permuted(np.tile(annotated_networks, (_TUPLES_TO_DRAW, 1)), axis=1)[:, :size]
        tuples, row = np.repeat(np.arange(_TUPLES_TO_DRAW), size), [float(size)]
        for pool in pools:
            drawn = pool[_one_of_each(network[pool], chosen.ravel(), rng)]
            groups = matrix(tuples, drawn, (_TUPLES_TO_DRAW, len(network)))
            is_judged, is_consistent = consistency(groups, cut)
            row.append(is_consistent.sum() / is_judged.sum() if is_judged.any() else np.nan)
        rows.append(row)
    return pd.DataFrame(rows, columns=columns).astype({"size": int})


def chance_specificity(study: Study) -> dict[str, float | None]:
    """Return by coverage the specificity of tuples whose members are replaced by random ones."""
    members, rng = study.members, np.random.default_rng(0)
    network = study.graph.proteins.network
    tuples, rounds = study.alignment.tuples + 1, 1 + _TUPLES_TO_DRAW // study.alignment.tuples
    member_network = np.tile(network[members["protein"]], rounds)
    drawn = _one_of_each(network, member_network, rng)
    rows = (members["tuple"].to_numpy() + tuples * np.arange(rounds)[:, None]).ravel()
    groups = matrix(rows, drawn, (tuples * rounds, len(network)))
    is_judged, is_consistent = consistency(groups, study.annotations.cut)

    spans = members.groupby("tuple")["network"].nunique().reindex(range(tuples), fill_value=0)
    coverage = np.tile(spans, rounds)
    chosen = {str(d): coverage == d for d in range(2, len(study.alignment.networks) + 1)}
    return {
        key: float(is_consistent[rows & is_judged].mean()) if (rows & is_judged).any() else None
        for key, rows in (chosen | {ALL: coverage > 0}).items()
    }


def _one_of_each(network: Ints, wanted: Ints, rng: np.random.Generator) -> Ints:
    """Return a random position in the sorted `network` for each of the networks `wanted`."""
    return rng.integers(np.searchsorted(network, wanted), np.searchsorted(network, wanted, "right"))
