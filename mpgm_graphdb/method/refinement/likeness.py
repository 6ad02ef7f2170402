"""How alike two proteins are, from 0 to 1, by their own score and by their scores with others.

True counterparts are similar to the same proteins of third networks, and chance hits are not. With
real scores a likeness is the couple's probability. With noisy ones, most of it is the cosine
between the two proteins' scores with all others.
"""

import numpy as np

from mpgm_graphdb.arrays.graph import Floats, Graph, Ints, Lists, Scores
from mpgm_graphdb.arrays.jit import compiled
from mpgm_graphdb.core.options.weights import AIMS, Weights

_ROUNDS = 2
_STEPS_AT_ONCE = 50_000_000


def likeness(graph: Graph, weights: Weights = AIMS["coverage"]) -> Scores:
    """Return the couples' probabilities and their cosines, mixed as `weights.probability` says."""
    mixed = Scores.none(len(graph.proteins))
    if share := weights.probability:
        rated = graph.correspondence
        mixed = rated.with_values(share * rated.values)
    if share < 1:
        alike = _by_cosines(graph, weights)
        mixed = mixed.plus(alike.with_values((1 - share) * alike.values))
    return mixed


def _by_cosines(graph: Graph, weights: Weights) -> Scores:
    network, given = graph.proteins.network, graph.scores.positive()
    scores = given.with_values(given.values**weights.damping)
    rounds = []
    for _ in range(_ROUNDS):
        rounds.append(relative := scores.with_values(scores.relative(network)))
        cosine = _cosines(scores, network, float(weights.inferred))
        mixed = _mix(weights.own_share, relative, cosine)
        scores = cosine.with_values(mixed**2)  # The square widens the gap to the chance hits.
    return scores.with_values(_mix(weights.direct, rounds[0], scores))


def _mix(share: float, some: Scores, rest: Scores) -> Floats:
    """Return for the couples of `rest` the weighted mean of both values."""
    return share * some.of(*rest.couples) + (1 - share) * rest.values


def _cosines(scores: Scores, network: Ints, least_inferred: float) -> Scores:
    """Return the cosine of u and v over the proteins of third networks, and the couple itself.

    For that last entry the product is the couple's squared score, and each length has the protein's
    best score in the other's network. With two networks, the cosine is thus the squared relative
    score.
    """
    similar, values = scores.both_ways()
    size, networks = len(network), int(network.max()) + 1
    owner = np.repeat(np.arange(size), np.diff(similar.start))
    squares = np.bincount(owner * networks + network[similar.items], values**2, size * networks)
    squares = squares.reshape(size, networks)
    lengths = np.sqrt(squares.sum(axis=1, keepdims=True) - squares + scores.best(network) ** 2)

    steps = np.bincount(owner, np.diff(similar.start)[similar.items], size).cumsum()
    cuts = np.flatnonzero(np.diff(steps // _STEPS_AT_ONCE)) + 1
    parts = [  # In parts, for the sake of Ctrl-C.
        _cosines_from(proteins, similar, values, lengths, network, least_inferred)
        for proteins in np.split(np.arange(size), cuts)
    ]
    left, right, cosines = (np.concatenate(column) for column in zip(*parts, strict=True))
    return Scores(size, left, right, cosines)


@compiled
def _cosines_from(
    proteins: Ints,
    similar: Lists,
    values: Floats,
    lengths: Floats,
    network: Ints,
    least_inferred: float,
) -> tuple[Ints, Ints, Floats]:
    """Return the couples whose lower protein is one of `proteins`, with their cosines."""
    start, items = similar
    product, is_scored = np.zeros(len(network)), np.zeros(len(network), np.bool_)
    reached, reached_from = np.empty(len(network), np.int64), np.full(len(network), -1)
    left, right, cosines = [], [], []
    for u in proteins:
        count = 0
        for i in range(start[u], start[u + 1]):
            w = items[i]
            if w > u:
                reached[count] = w
                count += reached_from[w] != u
                reached_from[w] = u
                product[w] += values[i] ** 2
                is_scored[w] = True
            for j in range(start[w + 1] - 1, start[w] - 1, -1):
                v = items[j]
                if network[v] <= network[u]:
                    break
                reached[count] = v
                count += reached_from[v] != u
                reached_from[v] = u
                product[v] += values[i] * values[j]
        for v in reached[:count]:
            if product[v] > 0:
                cosine = product[v] / (lengths[u, network[v]] * lengths[v, network[u]])
                if is_scored[v] or cosine >= least_inferred:
                    left.append(u)
                    right.append(v)
                    cosines.append(cosine)
            product[v], is_scored[v] = 0, False
    return np.array(left), np.array(right), np.array(cosines)
