"""The second round: what the likely couples around a couple say of it.

Orthologs have the same counterparts in third networks, and partners that are counterparts too. A
couple with no score is rated as well, if third networks link its proteins.
"""

import numpy as np
from scipy import sparse

from mpgm_graphdb.arrays.conservation import conserved
from mpgm_graphdb.arrays.fitted import Evidence
from mpgm_graphdb.arrays.graph import Floats, Graph, Ints, Scores
from mpgm_graphdb.arrays.matrices import Matrix, as_matrix
from mpgm_graphdb.orthology.homologs import NO_HIT_BITS, Homologs
from mpgm_graphdb.orthology.probability.sequence_evidence import sequence_evidence
from mpgm_graphdb.orthology.rivals import Rivals

_MIN_FIRST_PROBABILITY = 0.01
_COUPLES_AT_ONCE = 20_000
_MIN_WITNESS_PROBABILITY = 0.1
"""The probability from which a couple speaks for others."""
_MIN_PATH_SUPPORT = 0.15
"""What the paths through third networks must add up to, for a couple with no score."""
_SURE_HIT_BITS = 50
"""The bit score that chance hardly ever gives in a search of a proteome."""


def context_evidence(homologs: Homologs, first: Scores, loaded_share: Floats) -> Evidence:
    """Return the evidence for the couples that the probabilities `first` leave plausible.

    `loaded_share` says for each species what share of its genes is thought to be loaded.
    """
    graph, network = homologs.graph, homologs.graph.proteins.network
    likely = as_matrix(first.at_least(_MIN_WITNESS_PROBABILITY))
    paths = _between_networks(likely @ likely, network)
    ends = np.stack(
        first.at_least(_MIN_FIRST_PROBABILITY).plus(paths.at_least(_MIN_PATH_SUPPORT)).couples
    )
    rivals = Rivals(ends, network)
    contest, first_probability, score, support = (
        rivals.contest,
        *(s.of(*ends) for s in (first, graph.scores, paths)),
    )

    # In how many third networks each protein has a counterpart, and both have one.
    counterparts = rivals.total(first_probability)
    present = counterparts.reshape(-1, rivals.networks).clip(max=1).astype(np.float32)
    elsewhere = present.sum(axis=1)[ends] - present.ravel()[contest]
    parts = np.array_split(ends, ends.shape[1] // _COUPLES_AT_ONCE + 1, axis=1)
    chances = np.concatenate([np.einsum("ij,ij->i", *present[part]) for part in parts])
    length = rivals.total(first_probability**2).reshape(-1, rivals.networks)
    length = np.sqrt((length.sum(axis=1)[ends] - length.ravel()[contest]).clip(min=0) + 0.1)
    agreement = support / (length[0] * length[1])

    best = graph.scores.best(network).ravel()[contest]
    usual = _usual_score(rivals, first_probability, score)
    is_sure = graph.scores.of(*first.couples) >= _SURE_HIT_BITS
    sure = as_matrix(first.only(is_sure).at_least(_MIN_WITNESS_PROBABILITY))
    sure_support = _between_networks(sure @ sure, network).of(*ends)
    return Evidence(
        ends,
        {
            "has a score": score > 0,
            "first round": np.log((first_probability + 0.005) / (1.005 - first_probability)),
            "score": np.log(score.clip(min=NO_HIT_BITS)),
            "has hits there": best > 0,
            "share of the best": np.log(score.clip(min=NO_HIT_BITS) / best.clip(min=NO_HIT_BITS)),
            "likeliest rival": rivals.best_other(first_probability),
            "likely rivals": np.log1p((counterparts[contest] - first_probability).clip(min=0)),
            "score of its counterparts": np.log(usual.clip(min=NO_HIT_BITS)),
            "networks with counterparts": np.log1p(elsewhere.clip(0, 3)),
            "networks that could agree": np.log1p(chances.clip(max=3)),
            "paths": np.log1p(support / chances.clip(min=1)),
            "paths of sure hits": np.log1p(sure_support / chances.clip(min=1)),
            "lead over the next": np.log(
                score.clip(min=NO_HIT_BITS) / rivals.best_other(score).clip(min=NO_HIT_BITS)
            ),
            "agreement": agreement,
            "agreement of the best rival": rivals.best_other(agreement),
            "agreement of likely rivals": rivals.best_other(agreement * first_probability),
            "missing scores": rivals.of_pair(score == 0, agreement > 0.5),
            "closeness of the species": rivals.of_pair(
                np.log(score.clip(min=NO_HIT_BITS)), first_probability > 0.8
            ),
            "share loaded": loaded_share[network[ends]],
            **sequence_evidence(homologs, ends),
            **_anchor(rivals, first_probability, score, graph.scores, first),
            **_interactions(graph, rivals, likely),
        },
    )


def _anchor(
    rivals: Rivals, probability: Floats, score: Floats, scores: Scores, first: Scores
) -> dict[str, Floats]:
    """Return the features of each couple's anchor: the couple of its proteins' likeliest orthologs.

    Where both species have made copies of a gene, that couple is likely, and scores little more.
    """
    order = np.argsort(probability, kind="stable")
    likeliest = np.zeros(len(rivals.network) * rivals.networks, np.int64)
    likeliest[rivals.contest[:, order].ravel()] = rivals.ends[::-1, order].ravel()
    anchor = likeliest[rivals.contest][::-1]
    return {
        "probability of the anchor": first.of(*anchor),
        "share of the anchor": np.log(
            score.clip(min=NO_HIT_BITS) / scores.of(*anchor).clip(min=NO_HIT_BITS)
        ),
    }


def _interactions(graph: Graph, rivals: Rivals, likely: Matrix) -> dict[str, Floats]:
    """Return the features that say how many interactions the two proteins have in common."""
    shared, degree = conserved(graph, likely, rivals.ends), graph.degree[rivals.ends]
    overlap = np.sqrt(shared / (np.sqrt(degree[0] * degree[1]) + 4))
    return {
        "conserved interactions": np.log1p(shared),
        "overlap of the partners": overlap,
        "overlap of the best rival": rivals.best_other(overlap),
    }


def _usual_score(rivals: Rivals, probability: Floats, score: Floats) -> Floats:
    """Return for each end the mean score of its protein's likely couples.

    A protein whose orthologs score high elsewhere is unlikely to have a faint one here.
    """
    totals = (
        np.bincount(rivals.ends.ravel(), np.tile(v, 2))
        for v in (probability * np.log1p(score), probability)
    )
    logs, weights = (total[rivals.ends] for total in totals)
    return np.asarray(np.exp(logs / weights.clip(min=1e-9)))


def _between_networks(table: Matrix, network: Ints) -> Scores:
    """Return the entries of a symmetric matrix that join proteins of two species."""
    left, right, values = sparse.find(table)
    is_couple = network[left] < network[right]
    low, high = (end[is_couple].astype(np.int64) for end in (left, right))
    return Scores(len(network), low, high, values[is_couple])
