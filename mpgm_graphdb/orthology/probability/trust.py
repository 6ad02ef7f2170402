"""How far the scores behave as those of real sequences do, and what is left to the networks."""

from collections.abc import Collection, Sequence

import numpy as np

from mpgm_graphdb.arrays.conservation import conserved_share
from mpgm_graphdb.arrays.graph import Graph, Ints, Scores
from mpgm_graphdb.orthology.inputs import Pair
from mpgm_graphdb.orthology.rivals import Rivals

_CLOSURE = (0.6, 0.75)
"""The `closure` of real scores is 0.78 to 0.94, and that of simulated ones 0.07 to 0.58."""
_CONSERVATION = (0.15, 0.4)
"""Best hits conserve 0.02 to 0.13 of real interactions, and 0.48 to 0.84 of simulated ones."""
_SCORED = (0.15, 0.3)
"""The share of the proteins that have a hit. Between human and yeast it is about a half."""
_NOISY = 0.1
_PRIOR_COUNT = 20
"""This is added to the counts, so that a few couples prove nothing."""
_TYPICAL_BITS = 50
"""Between real species, most proteins with a hit have one of more bits."""
_WEAK_BITS = 70
"""Scores with no hit this weak have been cut, since the fitted ones go down to about 40 bits."""
_MIN_WEAK_SHARE = 0.08
"""In the reference data 0.14 to 0.26 of the hits are under 50 bits, and by DIAMOND's default 0.04.
"""
_LEAST_SCORED_ALONE = 0.03
_FEWEST_PROTEINS = 200
_SAMPLE = 1_000_000
"""This many couples tell a share well enough."""


def noise_of(graph: Graph) -> float:
    """Return from 0 to 1 how far the networks must decide in place of the scores.

    It takes both to leave 0: hits that are rare or look like chance, and networks that conserve
    enough to do better. With no scores at all, the networks are all that there is.
    """
    scores = graph.scores.positive()
    if not len(scores.values):
        return 1.0
    network = graph.proteins.network
    scored = np.count_nonzero(np.bincount(np.concatenate(scores.couples))) / len(network)
    weak = max(
        np.interp(closure(scores, network), _CLOSURE, (1, 0)), np.interp(scored, _SCORED, (1, 0))
    )
    return float(
        weak
        and weak * np.interp(conserved_share(graph, scores, _PRIOR_COUNT), _CONSERVATION, (0, 1))
    )


def closure(scores: Scores, network: Ints) -> float:
    """Among the couples that are nobody's best, return the share whose two best hits are similar.

    Real hits come in families, whose members all find one another. Chance hits do not.
    """
    rivals = Rivals(np.stack(scores.couples), network)
    is_best = scores.values == rivals.best(scores.values)[rivals.contest]
    best_hit = np.zeros(len(network) * rivals.networks, np.int64)
    best_hit[rivals.contest[is_best]] = rivals.ends[::-1][is_best]
    others = np.flatnonzero(~is_best.any(axis=0))
    higher, lower = best_hit[rivals.contest[:, others[:: len(others) // _SAMPLE + 1]]]
    return (np.count_nonzero(scores.of(lower, higher)) + _PRIOR_COUNT) / (len(lower) + _PRIOR_COUNT)


def pairs_that_fall_short(graph: Graph, pairs: Sequence[Pair]) -> list[Pair]:
    """Return the pairs whose scores lack the weak hits, or the proteins that have no partner."""
    network, names = graph.proteins.network, graph.proteins.networks
    lower, higher = network[np.stack(graph.scores.couples)]
    hits, weak_hits = np.zeros((2, len(names), len(names)))
    np.add.at(hits, (lower, higher), 1)
    np.add.at(weak_hits, (lower, higher), graph.scores.values < _TYPICAL_BITS)
    lacks_weak_hits = (hits >= _FEWEST_PROTEINS) & (weak_hits < _MIN_WEAK_SHARE * hits)

    has_hit_in = graph.scores.with_values(np.ones(len(lower))).best(network)
    is_alone, alone_with_a_hit = graph.degree == 0, np.zeros_like(hits)
    np.add.at(alone_with_a_hit, network[is_alone], has_hit_in[is_alone])
    alone = np.bincount(network, is_alone)
    lacks_the_alone = alone_with_a_hit < _LEAST_SCORED_ALONE * alone[:, None]

    falls_short = lacks_weak_hits | lacks_the_alone | lacks_the_alone.T
    return [pair for pair in pairs if falls_short[*map(names.index, pair)]]


def doubts(graph: Graph, noise: float, given: Collection[Pair]) -> list[str]:
    """List the ways in which the scores are unlike those that the model was fitted on.

    Only the scores of the pairs of species `given` can have been cut or scaled. We searched the
    other pairs ourselves.
    """
    scores, network = graph.scores.positive(), graph.proteins.network
    if not len(scores.values):
        return []
    signs = {
        "they are of very few proteins": np.count_nonzero(scores.best(network)) < _FEWEST_PROTEINS,
        "hits are rare or look like chance, so the networks count for more": noise > _NOISY,
    }
    names = graph.proteins.networks
    is_given = np.array([[(first, second) in given for second in names] for first in names])
    scores = scores.only(is_given[*network[np.stack(scores.couples)]])
    if len(scores.values):
        best = scores.best(network)
        scored_proteins = np.count_nonzero(best)
        signs |= {
            "they are too low to be bit scores": np.median(best[best > 0]) < _TYPICAL_BITS,
            "the weak hits have been left out": scores.values.min() > _WEAK_BITS,
            "each protein has only its best hit, so its paralogs cannot be weighed": (
                noise <= _NOISY
                and scored_proteins >= _FEWEST_PROTEINS
                and len(scores.values) < scored_proteins
            ),
        }
    return [sign for sign, is_seen in signs.items() if is_seen]
