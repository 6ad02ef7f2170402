"""The chance that a missing interaction turns up, if its network grows by a quarter.

The shipped function ranks the pairs. How far to trust it is learnt from the network at hand, by
hiding a fifth of that.
"""

from collections.abc import Iterator

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit, logit

from mpgm_graphdb.arrays.fitted import Fitted, shipped_model
from mpgm_graphdb.arrays.graph import Floats, Graph, Ints, Scores
from mpgm_graphdb.arrays.matrices import Matrix
from mpgm_graphdb.prediction.missing_links import Species, Witnesses, hiding

HIDDEN_SHARE = 0.2
_SAMPLED_PROTEINS = 1500
_FIRMNESS = 10.0
"""With how many observations' weight the shipped function is believed as it is."""


def chances(
    witnesses: Witnesses, proteins: Ints, judge: Fitted | None = None
) -> Iterator[tuple[Scores, Matrix]]:
    """For each species: the candidates of its `proteins`, and `Species.relatives`."""
    graph, judge = (
        witnesses.graph,
        judge or shipped_model("mpgm_graphdb.prediction")["interactions"],
    )
    rest, hidden = hiding(graph, HIDDEN_SHARE, random_seed=1)
    trial, network = Witnesses(rest, witnesses.alike), graph.proteins.network
    for place in np.unique(network[proteins]).tolist():
        sample = np.random.default_rng(0).permutation(np.flatnonzero(network == place))
        tried = _rated(graph, Species(trial, place), sample[:_SAMPLED_PROTEINS], judge)
        slope, shift = _correction(logit(tried.values), hidden.of(*tried.couples))
        species = Species(witnesses, place)
        rated = _rated(graph, species, proteins[network[proteins] == place], judge)
        yield rated.with_values(expit(slope * logit(rated.values) + shift)), species.relatives


def _rated(graph: Graph, species: Species, proteins: Ints, judge: Fitted) -> Scores:
    ends, values = [np.zeros((2, 0), np.int64)], [np.zeros(0)]
    for evidence in species.evidence(proteins):
        ends.append(np.sort(evidence.ends, axis=0))
        values.append(judge(evidence).clip(1e-9, 1 - 1e-9))
    left, right = np.hstack(ends)
    return Scores(len(graph.proteins), left, right, np.concatenate(values)).highest()


def _correction(log_odds: Floats, is_true: Floats) -> Floats:
    """Platt's scaling, drawn towards no change."""

    def loss(line: Floats) -> tuple[float, Floats]:
        own, change = line[0] * log_odds + line[1], line - [1, 0]
        error = expit(own) - is_true
        total = (np.logaddexp(0, own) - is_true * own).sum() + _FIRMNESS / 2 * change @ change
        return total, np.array([error @ log_odds, error.sum()]) + _FIRMNESS * change

    return np.asarray(minimize(loss, np.array([1.0, 0]), jac=True, bounds=[(0.2, 5), (-9, 9)]).x)
