"""The step `rate`: from the hits of the genes to the probabilities of their plausible couples."""

from collections.abc import Iterable, Sequence

import numpy as np

from mpgm_graphdb.arrays.fitted import Model, shipped_model
from mpgm_graphdb.arrays.graph import Floats, Rated, Scores
from mpgm_graphdb.arrays.matrices import as_matrix
from mpgm_graphdb.arrays.products import row_products
from mpgm_graphdb.core.options.measurement import PLAUSIBLE
from mpgm_graphdb.orthology.completeness import Completeness, loaded_shares
from mpgm_graphdb.orthology.homologs import Homologs
from mpgm_graphdb.orthology.probability.context_evidence import context_evidence
from mpgm_graphdb.orthology.probability.score_evidence import score_evidence
from mpgm_graphdb.orthology.probability.trust import noise_of


def orthology_model() -> Model:
    """Return the fitted functions that come with the program."""
    return shipped_model("mpgm_graphdb.orthology.probability")


def rate_apart_from_poor_input(
    homologs: Homologs, completeness: Sequence[Completeness], model: Model
) -> Rated:
    """Rate all couples, but let no stray file or partial proteome speak for those of other species.

    A partial proteome does still speak where it is the only third species.
    """
    shares, network = loaded_shares(completeness), homologs.graph.proteins.network
    is_poor = np.array(
        [species.is_sparse or species.is_partial_proteome for species in completeness]
    )
    if np.count_nonzero(~is_poor) < 3:
        is_poor = np.array([species.is_sparse for species in completeness])
    rated = rate(homologs, shares, model)
    if rated.noise or not is_poor.any():
        return rated
    left, right = is_poor[network[np.stack(rated.probabilities.couples)]]
    apart, _ = rate(homologs.without(is_poor), shares, model)
    return Rated(rated.probabilities.only(left | right).plus(apart), rated.noise)


def rate(homologs: Homologs, loaded_share: Floats, model: Model) -> Rated:
    """Return the plausible couples and the likeliest one of every protein, to three decimals.

    `loaded_share` says for each species what share of its genes is thought to be loaded.
    """
    proteins = homologs.graph.proteins
    rated, noise = Scores.none(len(proteins)), noise_of(homologs.graph)
    if not len(homologs.graph.scores.values):
        return Rated(rated, noise)
    shares = {kind: share for kind, share in (("real", 1 - noise), ("noisy", noise)) if share}
    for kind, first in _first_round(homologs, model, shares).items():
        judge = model[f"{kind} context"]
        second = judge.rate(context_evidence(homologs, first, loaded_share), len(proteins))
        if kind == "real":  # Among noisy scores, the networks alone may speak for a couple.
            second = _within_their_paths(second, homologs.graph.scores)
        rated = rated.plus(second.with_values(shares[kind] * second.values))
    rated = _worth_keeping(rated.with_values(rated.values.round(3)))
    return Rated(rated.only(~proteins.are_the_same(*rated.couples)), noise)


def _first_round(homologs: Homologs, model: Model, kinds: Iterable[str]) -> dict[str, Scores]:
    """Rate by the scores for each kind of them. The large evidence is gone before round two."""
    evidence, size = score_evidence(homologs), len(homologs.graph.proteins)
    return {kind: model[f"{kind} scores"].rate(evidence, size) for kind in kinds}


def _within_their_paths(rated: Scores, scores: Scores) -> Scores:
    """Cap the probability of a couple with no score by the sum of the scored paths that link it."""
    has_score = scores.of(*rated.couples) > 0
    links = as_matrix(rated.only(has_score).at_least(PLAUSIBLE))
    bound = np.ones(len(has_score))
    bound[~has_score] = row_products(links, links, np.stack(rated.only(~has_score).couples))
    return rated.with_values(np.minimum(rated.values, bound))


def _worth_keeping(rated: Scores) -> Scores:
    """Keep the plausible couples, and the likeliest couple of each protein."""
    ends = np.stack(rated.couples)
    likeliest = np.zeros(ends.max(initial=0) + 1)
    np.maximum.at(likeliest, ends.ravel(), np.tile(rated.values, 2))
    is_likeliest = (rated.values == likeliest[ends]).any(axis=0) & (rated.values > 0)
    return rated.only(is_likeliest | (rated.values >= PLAUSIBLE))
