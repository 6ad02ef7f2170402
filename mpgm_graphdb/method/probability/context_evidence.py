"""The second round: what the likely couples around a couple say of it.

Orthologs have the same counterparts in third networks, and partners that are counterparts too. A
couple with no score is rated as well, if third networks link its proteins.
"""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from mpgm_graphdb.method.graph import Floats, Graph, Ints, Scores
from mpgm_graphdb.method.matrices import Matrix, adjacency, as_matrix
from mpgm_graphdb.method.probability.fitted import Evidence
from mpgm_graphdb.method.probability.rivals import Rivals
from mpgm_graphdb.method.probability.score_evidence import FLOOR

_STILL_PLAUSIBLE = 0.01
_WITNESS = 0.1
"""The probability from which a couple speaks for others."""
_LINKED = 0.15
"""What the paths through third networks must add up to, for a couple with no score."""
_ENTRIES_AT_ONCE = 1_000_000


def context_evidence(graph: Graph, first: Scores) -> Evidence:
    """`first` has the probabilities of the first round."""
    network = graph.proteins.network
    likely = as_matrix(first.at_least(_WITNESS))
    paths = _between_networks(likely @ likely, network)
    ends = np.stack(first.at_least(_STILL_PLAUSIBLE).plus(paths.at_least(_LINKED)).couples)
    rivals = Rivals(ends, network)
    contest, own, score, support = (
        rivals.contest,
        *(s.of(*ends) for s in (first, graph.scores, paths)),
    )

    # In how many third networks each protein has a counterpart, and both have one.
    counterparts = rivals.total(own)
    present = counterparts.reshape(-1, rivals.networks).clip(max=1).astype(np.float32)
    elsewhere = present.sum(axis=1)[ends] - present.ravel()[contest]
    chances = np.einsum("ij,ij->i", present[ends[0]], present[ends[1]])
    length = rivals.total(own**2).reshape(-1, rivals.networks)
    length = np.sqrt((length.sum(axis=1)[ends] - length.ravel()[contest]).clip(min=0) + 0.1)
    agreement = support / (length[0] * length[1])

    best = graph.scores.best(network).ravel()[contest]
    usual = _usual_score(rivals, own, score)
    return Evidence(
        ends,
        {
            "has a score": score > 0,
            "first round": np.log((own + 0.005) / (1.005 - own)),
            "score": np.log(score.clip(min=FLOOR)),
            "has hits there": best > 0,
            "share of the best": np.log(score.clip(min=FLOOR) / best.clip(min=FLOOR)),
            "likeliest rival": rivals.best_other(own),
            "likely rivals": np.log1p((counterparts[contest] - own).clip(min=0)),
            "score of its counterparts": np.log(usual.clip(min=FLOOR)),
            "networks with counterparts": np.log1p(elsewhere.clip(0, 3)),
            "networks that could agree": np.log1p(chances.clip(max=3)),
            "paths": np.log1p(support / chances.clip(min=1)),
            "agreement": agreement,
            "agreement of the best rival": rivals.best_other(agreement),
            "agreement of likely rivals": rivals.best_other(agreement * own),
            "missing scores": rivals.of_pair(score == 0, agreement > 0.5),
            "closeness of the species": rivals.of_pair(np.log(score.clip(min=FLOOR)), own > 0.8),
            "whole proteome": graph.is_whole[ends],
            **_lengths(graph, ends, score),
            **_anchor(rivals, own, score, graph.scores, first),
            **_interactions(graph, rivals, likely),
        },
    )


def conserved(graph: Graph, likely: Matrix, ends: Ints) -> Floats:
    """For each couple: how many pairs of its proteins' partners are expected to be counterparts."""
    return _over_partners(graph, likely, ends, lambda reached: reached)


def conserved_interactions(graph: Graph, counterparts: Scores, ends: Ints) -> Ints:
    """For each couple: how many partners of one protein have a counterpart among the other's.

    Where that differs between the two proteins, it is the smaller number.
    """
    likely = as_matrix(counterparts)
    sides = [_over_partners(graph, likely, own, np.sign) for own in (ends, ends[::-1])]
    return np.asarray(np.minimum(*sides), np.int64)


def conserved_edges(graph: Graph, counterparts: Scores) -> Ints:
    """Rows of the lower and the higher ends of the interactions that counterparts have too."""
    partners, likely = adjacency(graph), as_matrix(counterparts)
    starts = range(0, len(graph.proteins), 2000)
    blocks = (
        (likely[s : s + 2000] @ partners @ likely).multiply(partners[s : s + 2000]) for s in starts
    )
    return np.array(sparse.triu(sparse.vstack(list(blocks))).tocsr().nonzero(), np.int64)


def _over_partners(
    graph: Graph, likely: Matrix, ends: Ints, counted: Callable[[Floats], Floats]
) -> Floats:
    """For each couple, a sum over the partners of its second protein.

    Each is `counted` by its probabilities with the partners of the first protein, added up.
    """
    partners, size = adjacency(graph), len(graph.proteins)
    work = np.bincount(ends[0], graph.degree[ends[1]], size)
    work = work + (work > 0) * (partners @ np.diff(likely.indptr))
    order, totals = np.argsort(ends[0], kind="stable"), np.zeros(ends.shape[1])
    cuts = np.flatnonzero(np.diff((work.cumsum() // _ENTRIES_AT_ONCE)[ends[0, order]])) + 1
    for part in np.split(order, cuts):
        firsts, row = np.unique(ends[0, part], return_inverse=True)
        reached = (partners[firsts] @ likely).tocsc().tocsr().tocoo()  # The quickest way to sort.
        rows, columns = np.array(reached.coords, np.int64)
        table = Scores(size, rows, columns, counted(reached.data))
        asked = partners[ends[1, part]].tocoo()
        totals[part] = np.bincount(asked.row, table.of(row[asked.row], asked.col), len(part))
    return totals


def _lengths(graph: Graph, ends: Ints, score: Floats) -> dict[str, Floats]:
    """Orthologs are alike from end to end, and other proteins often in one domain only."""
    length = np.zeros(ends.shape) if graph.lengths is None else graph.lengths[ends]
    is_known, log = length.min(axis=0) > 0, np.log(length.clip(min=1))
    return {
        "has sequences": is_known,
        "score of a residue": (np.log(score.clip(min=FLOOR)) - log) * is_known,
        "difference in length": np.abs(log[0] - log[1]) * is_known,
    }


def _anchor(
    rivals: Rivals, own: Floats, score: Floats, scores: Scores, first: Scores
) -> dict[str, Floats]:
    """The couple of the two proteins' likeliest counterparts.

    Where both species have made copies of a gene, that couple is likely, and scores little more.
    """
    order = np.argsort(own, kind="stable")
    likeliest = np.zeros(len(rivals.network) * rivals.networks, np.int64)
    likeliest[rivals.contest[:, order].ravel()] = rivals.ends[::-1, order].ravel()
    anchor = likeliest[rivals.contest][::-1]
    return {
        "probability of the anchor": first.of(*anchor),
        "share of the anchor": np.log(score.clip(min=FLOOR) / scores.of(*anchor).clip(min=FLOOR)),
    }


def _interactions(graph: Graph, rivals: Rivals, likely: Matrix) -> dict[str, Floats]:
    shared, degree = conserved(graph, likely, rivals.ends), graph.degree[rivals.ends]
    overlap = np.sqrt(shared / (np.sqrt(degree[0] * degree[1]) + 4))
    return {
        "conserved interactions": np.log1p(shared),
        "overlap of the partners": overlap,
        "overlap of the best rival": rivals.best_other(overlap),
    }


def _usual_score(rivals: Rivals, own: Floats, score: Floats) -> Floats:
    """For each end, the mean score of its protein's likely couples. A high one is hard to miss."""
    totals = (np.bincount(rivals.ends.ravel(), np.tile(v, 2)) for v in (own * np.log1p(score), own))
    logs, weights = (total[rivals.ends] for total in totals)
    return np.asarray(np.exp(logs / weights.clip(min=1e-9)))


def _between_networks(table: Matrix, network: Ints) -> Scores:
    left, right, values = sparse.find(table)
    is_couple = network[left] < network[right]
    low, high = (end[is_couple].astype(np.int64) for end in (left, right))
    return Scores(len(network), low, high, values[is_couple])
