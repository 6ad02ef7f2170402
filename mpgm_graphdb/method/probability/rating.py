"""From a graph to the probabilities of its plausible couples."""

from dataclasses import replace

import numpy as np

from mpgm_graphdb.core.options.measurement import PLAUSIBLE
from mpgm_graphdb.method.graph import Flags, Graph, Rated, Scores
from mpgm_graphdb.method.probability.context_evidence import context_evidence
from mpgm_graphdb.method.probability.fitted import Model, shipped_model
from mpgm_graphdb.method.probability.score_evidence import score_evidence
from mpgm_graphdb.method.probability.trust import noise_of

_MOST_HITS = 100
"""Of a protein in one species. Searches differ in how many more they report."""


def rating_of(graph: Graph) -> Rated:
    return graph.rated or rate(graph)


def with_rating(graph: Graph) -> Graph:
    return graph if graph.rated else replace(graph, rated=rate(graph))


def rate(graph: Graph, model: Model | None = None) -> Rated:
    """The plausible couples and the likeliest one of every protein, to three decimals."""
    graph, model = weighed(graph), model or shipped_model()
    size, scores = len(graph.proteins), graph.scores
    rated, noise = Scores.none(size), noise_of(graph)
    if not len(scores.values):
        return Rated(rated, noise)
    evidence = score_evidence(scores, graph.proteins.network)
    for kind, share in (("real", 1 - noise), ("noisy", noise)):
        if share:
            first = model[f"{kind} scores"].rate(evidence, size)
            second = model[f"{kind} context"].rate(context_evidence(graph, first), size)
            rated = rated.plus(second.with_values(share * second.values))
    rated = worth_keeping(rated.with_values(rated.values.round(3)))
    return Rated(rated.only(~_is_itself(graph, rated)), noise)


def weighed(graph: Graph) -> Graph:
    """With only the interactions and the scores that count for the probabilities."""
    scores = graph.independent.scores.positive()
    return replace(graph.independent, scores=scores.strongest(graph.proteins.network, _MOST_HITS))


def correspondence(graph: Graph) -> Scores:
    """The probabilities, and 1 for a protein with itself in another network of its species.

    That is no couple of counterparts, but it belongs in one tuple.
    """
    scores = graph.native.scores
    itself = scores.only(_is_itself(graph, scores))
    return rating_of(graph).probabilities.plus(itself.with_values(np.ones(len(itself.values))))


def _is_itself(graph: Graph, couples: Scores) -> Flags:
    left, right = couples.couples
    return np.equal(graph.proteins.accession[left], graph.proteins.accession[right])


def worth_keeping(rated: Scores) -> Scores:
    ends = np.stack(rated.couples)
    likeliest = np.zeros(ends.max(initial=0) + 1)
    np.maximum.at(likeliest, ends.ravel(), np.tile(rated.values, 2))
    is_likeliest = (rated.values == likeliest[ends]).any(axis=0) & (rated.values > 0)
    return rated.only(is_likeliest | (rated.values >= PLAUSIBLE))
