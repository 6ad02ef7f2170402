"""Remote counterparts: couples that the search for hits missed.

Proteins with no likely counterpart in each other's network are proposed if their partners are
counterparts. Smith–Waterman then finds the weak likeness that a quick search passes over.
"""

from collections.abc import Callable, Iterator, Mapping
from itertools import combinations

import numpy as np

from mpgm_graphdb.core.options.measurement import PLAUSIBLE
from mpgm_graphdb.method.graph import Floats, Graph, Ints, Scores
from mpgm_graphdb.method.probability.context_evidence import adjacency, as_matrix, conserved
from mpgm_graphdb.method.probability.fitted import Evidence, Fitted
from mpgm_graphdb.method.probability.rivals import Rivals

Compare = Callable[[Ints, Mapping[int, str], bool], Floats]
"""From two rows of proteins to their bit scores; with True, the second sequences are reversed."""

_LIKELY = 0.5
_WITNESS = 0.1
_CANDIDATES = 32
"""For each protein and network."""
_LEAST_CONSERVED = 1.5
_MOST_LENGTHS = 2
"""How many times as long as the other one a protein may be."""
_LEAST_BITS = 25
"""Among the candidates of one protein, chance often reaches this."""
_CELLS_AT_ONCE = 4_000_000


def proposals(graph: Graph, probabilities: Scores, sequences: Mapping[int, str]) -> Ints:
    """A row of lower proteins over a row of higher ones, in order. None has a score yet."""
    network, size = graph.proteins.network, len(graph.proteins)
    length = np.array([len(sequences.get(protein, "")) for protein in range(size)])
    is_open = (probabilities.best(network) < _LIKELY) & (length > 0)[:, None]
    partners = adjacency(graph)
    reached = partners @ as_matrix(probabilities.at_least(_WITNESS))
    weight = 1 / np.sqrt(graph.degree + 4)

    def best_of(own: Ints, others: Ints) -> Iterator[Ints]:
        across = partners[others].T.tocsr()
        for part in np.array_split(own, len(own) * len(others) // _CELLS_AT_ONCE + 1):
            shared = (reached[part] @ across).tocoo()
            u, v = part[shared.row], others[shared.col]
            fits = (length[u] <= _MOST_LENGTHS * length[v]) & (
                length[v] <= _MOST_LENGTHS * length[u]
            )
            kept = np.flatnonzero(fits & (shared.data >= _LEAST_CONSERVED))
            order = kept[np.lexsort((v[kept], -shared.data[kept] * weight[v[kept]], u[kept]))]
            u, v = u[order], v[order]
            is_best = np.arange(len(u)) - np.searchsorted(u, u) < _CANDIDATES
            yield (np.minimum(u, v) * size + np.maximum(u, v))[is_best]

    codes = [np.zeros(0, np.int64)]
    for a, b in combinations(range(len(graph.proteins.networks)), 2):
        first, second = (
            np.flatnonzero((network == i) & is_open[:, j]) for i, j in ((a, b), (b, a))
        )
        codes += [*best_of(first, second), *best_of(second, first)]
    ends = np.stack(np.divmod(np.unique(np.concatenate(codes)), size))
    return ends[:, (graph.scores.of(*ends) == 0) & np.not_equal(*graph.proteins.accession[ends])]


def remote_evidence(
    graph: Graph,
    probabilities: Scores,
    ends: Ints,
    sequences: Mapping[int, str],
    compare: Compare,
    judge: Fitted | None = None,
) -> Evidence:
    """For those of the proposals `ends` whose sequences are alike at all.

    A couple is not compared backwards if `judge` finds it implausible whatever that would give.
    """
    network, bits = graph.proteins.network, compare(ends, sequences, False)
    ends, bits = ends[:, bits >= _LEAST_BITS], bits[bits >= _LEAST_BITS]
    rivals = Rivals(ends, network)
    length = np.array([[len(sequences[protein]) for protein in row] for row in ends.tolist()])
    shared = conserved(graph, as_matrix(probabilities.at_least(_WITNESS)), ends)
    overlap = np.sqrt(shared / (np.sqrt(graph.degree[ends].prod(axis=0)) + 4))
    evidence = Evidence(
        ends,
        {
            "score beyond chance": np.arcsinh((bits - np.log2(length.prod(axis=0))) / 10),
            "lead over the reversed": np.arcsinh(bits / 5),
            "length": np.log(length).mean(axis=0),
            "difference in length": np.abs(np.log(length[0] / length[1])),
            "lead over the next": np.log(bits / rivals.best_other(bits).clip(min=_LEAST_BITS)),
            "lead over its hits": np.log(
                bits / graph.scores.best(network).ravel()[rivals.contest].clip(min=_LEAST_BITS)
            ),
            "conserved interactions": np.log1p(shared),
            "overlap of the partners": overlap,
        },
    )
    # Coiled coils and stretches of one residue score as well backwards, and homologs do not.
    hopeful = judge(evidence).round(3) >= PLAUSIBLE if judge else np.full(len(bits), True)
    surplus = bits[hopeful] - compare(ends[:, hopeful], sequences, True)
    evidence.columns["lead over the reversed"][hopeful] = np.arcsinh(surplus / 5)
    return evidence
