"""The first round: what a couple's bit score says, beside the other scores of its two proteins."""

import numpy as np

from mpgm_graphdb.arrays.fitted import Evidence
from mpgm_graphdb.arrays.graph import Floats
from mpgm_graphdb.orthology.homologs import NO_HIT_BITS, Homologs
from mpgm_graphdb.orthology.probability.sequence_evidence import sequence_evidence
from mpgm_graphdb.orthology.rivals import Rivals

_MIN_SHARE_OF_THE_BEST = 0.4
"""A couple must reach this share of the best score of one of its proteins."""


def score_evidence(homologs: Homologs) -> Evidence:
    """Return the evidence for the couples that come near the best hit of one of their proteins."""
    scores, network = homologs.graph.scores, homologs.graph.proteins.network
    everyone, score = Rivals(np.stack(scores.couples), network), scores.values
    best = everyone.best(score)
    share = score / best[everyone.contest]
    hits, close_hits = everyone.total(np.ones(len(score))), everyone.total(share**8)

    is_plausible = share.max(axis=0) >= _MIN_SHARE_OF_THE_BEST
    rivals, score, share = everyone.only(is_plausible), score[is_plausible], share[:, is_plausible]
    contest, is_best = rivals.contest, share == 1
    is_mutual = is_best.all(axis=0)
    # How well the protein's own best hit likes it in return.
    returned = rivals.best(is_best * share[::-1])[contest]
    return Evidence(
        rivals.ends,
        {
            "score": np.log(score),
            "share of the best": np.log(share),
            "is the best": is_best,
            "lead over the next": np.log(score / rivals.best_other(score).clip(min=NO_HIT_BITS)),
            "better hits": np.log1p(rivals.better(score)),
            "hits": np.log(hits[contest]),
            "hits near the best": np.log(close_hits[contest]),
            "return of the best hit": np.log(returned),
            "has a mutual best hit": returned == 1,
            "rivals with mutual best hits": np.log1p(
                rivals.total((returned[::-1] == 1) * share**2)[contest]
            ),
            **_third_networks(rivals, score, best),
            "closeness of the species": rivals.of_pair(np.log(score), is_mutual),
            **sequence_evidence(homologs, rivals.ends),
        },
    )


def _third_networks(rivals: Rivals, score: Floats, best: Floats) -> dict[str, Floats]:
    """Return the features that set a couple's score against its proteins' hits in third species.

    A couple that scores less than its proteins do elsewhere is often a pair of paralogs.
    """
    by_network = np.sort(best.reshape(-1, rivals.networks), axis=1)
    highest, second = by_network[rivals.ends, -1], by_network[rivals.ends, -2]
    elsewhere = np.where(best[rivals.contest] == highest, second, highest)
    return {
        "has hits elsewhere": elsewhere > 0,
        "lead over hits elsewhere": np.log(score / np.where(elsewhere > 0, elsewhere, score)),
    }
