"""The chance that a missing interaction turns up, if its network grows by a quarter.

The shipped function ranks the pairs. How far to trust it is learnt from the network at hand, by
hiding a fifth of that. For a species with no network, it is learnt by hiding the whole of the
densest other one, so the score is the chance that the pair would be in a network like that.
"""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit, logit

from mpgm_graphdb.arrays.fitted import Fitted, shipped_model
from mpgm_graphdb.arrays.graph import Flags, Floats, Graph, Ints, Scores, edges_of, neighbour_lists
from mpgm_graphdb.arrays.matrices import Matrix, adjacency, lookup
from mpgm_graphdb.core.machine import usable_cores
from mpgm_graphdb.prediction.missing_links import Species, Witnesses, hiding

HIDDEN_SHARE = 0.2
_SAMPLED_PROTEINS = 1500
_MOST_THREADS = 4
"""Each holds dense tables of a block of proteins, of about 200 MB for a human network."""
_FIRMNESS = 10.0
"""The shipped function is believed as it is with the weight of so many observations."""
_NO_CHANGE = 1.0, 0.0
_WITHOUT_A_NETWORK = 0.7, 3.6
"""Hiding yeast's network among the paper's five species gives about this slope and this shift."""
_FEW_PROTEINS = 100
"""So many are added to each network, so that a small clique is not the densest."""


def chances(
    witnesses: Witnesses, proteins: Ints, judge: Fitted | None = None
) -> Iterator[tuple[Scores, Matrix]]:
    """Yield for each species the rated candidates of its `proteins`, and `Species.relatives`."""
    graph = witnesses.graph
    judge = judge or shipped_model("mpgm_graphdb.prediction")["interactions"]
    rest, hidden = hiding(graph, HIDDEN_SHARE, random_seed=1)
    trial, network = Witnesses(rest, witnesses.alike), graph.proteins.network
    without_a_network = cache(lambda: _correction_without_a_network(witnesses, judge))

    def correction(place: int) -> Floats:
        if not graph.native.degree[network == place].any():
            return without_a_network()
        tried = _rated(graph, Species(trial, place), _sample(network == place), judge)
        return _correction(logit(tried.values), hidden.of(*tried.couples), _NO_CHANGE)

    places = np.unique(network[proteins]).tolist()
    with ThreadPoolExecutor(1) as pool:  # The trials run on a second core.
        corrections = pool.map(correction, places)
        for place in places:
            species = Species(witnesses, place)
            rated = _rated(graph, species, proteins[network[proteins] == place], judge)
            slope, shift = next(corrections)
            yield rated.with_values(expit(slope * logit(rated.values) + shift)), species.relatives


def densest_network(graph: Graph) -> int:
    """Return the place of the network whose proteins have the most partners on average."""
    degree, network = graph.independent.degree, graph.proteins.network
    return int(
        np.argmax(np.bincount(network, degree) / (np.bincount(network, degree > 0) + _FEW_PROTEINS))
    )


def _correction_without_a_network(witnesses: Witnesses, judge: Fitted) -> Floats:
    graph, place = witnesses.graph, densest_network(witnesses.graph)
    is_hidden = (graph.proteins.network == place) & (graph.native.degree > 0)
    left, right = edges_of(graph.native.neighbours)
    others = neighbour_lists(len(is_hidden), left[~is_hidden[left]], right[~is_hidden[left]])
    trial = Witnesses(replace(graph, neighbours=others), witnesses.alike)
    tried = _rated(graph, Species(trial, place), _sample(is_hidden), judge)
    tried = tried.only(is_hidden[np.stack(tried.couples)].all(axis=0))
    is_true = lookup(adjacency(graph.native), *tried.couples)
    return _correction(logit(tried.values), is_true, _WITHOUT_A_NETWORK)


def _sample(is_member: Flags) -> Ints:
    return np.random.default_rng(0).permutation(np.flatnonzero(is_member))[:_SAMPLED_PROTEINS]


def _rated(graph: Graph, species: Species, proteins: Ints, judge: Fitted) -> Scores:
    """Return what the shipped function says of the candidates of these proteins."""

    def rate(block: Ints) -> tuple[Ints, Floats]:
        evidence = species.evidence(block)
        return np.sort(evidence.ends, axis=0), judge(evidence).clip(1e-9, 1 - 1e-9)

    none = np.zeros((2, 0), np.int64), np.zeros(0)
    with ThreadPoolExecutor(min(usable_cores(), _MOST_THREADS)) as pool:
        ends, values = zip(none, *pool.map(rate, species.blocks(proteins)), strict=True)
    left, right = np.hstack(ends)
    return Scores(len(graph.proteins), left, right, np.concatenate(values)).highest()


def _correction(log_odds: Floats, is_true: Floats, usual: tuple[float, float]) -> Floats:
    """Return the slope and the shift of Platt's scaling, drawn towards the usual ones."""

    def loss(line: Floats) -> tuple[float, Floats]:
        scaled_odds, change = line[0] * log_odds + line[1], line - usual
        error = expit(scaled_odds) - is_true
        total = (
            np.logaddexp(0, scaled_odds) - is_true * scaled_odds
        ).sum() + _FIRMNESS / 2 * change @ change
        return total, np.array([error @ log_odds, error.sum()]) + _FIRMNESS * change

    return np.asarray(minimize(loss, np.array(usual), jac=True, bounds=[(0.2, 5), (-9, 9)]).x)
