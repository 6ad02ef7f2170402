"""Whose word counts for a protein, and how much. Each matrix has a row of weights for each.

An accession that is in several networks is no witness for itself, and counts once for others.
"""

import numpy as np
import pandas as pd
from scipy import sparse

from mpgm_graphdb.arrays.graph import Flags, Graph, Ints, edges_of
from mpgm_graphdb.arrays.matrices import as_matrix, heaviest, scaled
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY
from mpgm_graphdb.insight.study.study import Inputs, Study
from mpgm_graphdb.insight.study.term_matrices import Matrix, entries, matrix, only
from mpgm_graphdb.method.confidence import chances, mates_of

COUNTERPARTS, HITS, PARALOGS = "counterparts", "hits", "paralogs"
PARTNERS, NEIGHBOURS, THEIR_PARTNERS = "partners", "partners' partners", "counterparts' partners"
ONE_TO_ONE = "one-to-one orthologs"
FAMILY = "family"
PARTNERS_COUNTERPARTS = "partners' counterparts"

_MOST_WITNESSES = 60
_MOST_STEPPING_STONES = 10
_HUB = 300
"""A protein with more partners than this does not tie them to one another."""


def witnesses(study: Inputs) -> dict[str, Matrix]:
    """Return the witnesses for proteins of annotated species, by their kind, the closest first."""
    alike = _alike(study)
    hits, partners = _hits(study), _partners(study)
    nearest = heaviest(hits, _MOST_STEPPING_STONES)
    kinds = {
        COUNTERPARTS: alike,
        HITS: hits,
        PARALOGS: _within(nearest @ nearest, study.taxon, study.graph.proteins.network),
        PARTNERS: partners,
        NEIGHBOURS: only(shares(partners), columns=study.graph.native.degree <= _HUB) @ partners,
        THEIR_PARTNERS: alike @ shares(partners),
    }
    return {
        kind: _independent(heaviest(weights, _MOST_WITNESSES), study.sequence)
        for kind, weights in kinds.items()
    }


class WitnessesElsewhere:
    """The witnesses for proteins whose own species has nothing to say.

    A term passes a speciation more surely than a duplication. So the orthologs with no duplication
    in between, the other counterparts and the rest of the family are three kinds.
    """

    KINDS = (ONE_TO_ONE, COUNTERPARTS, FAMILY, HITS, PARTNERS_COUNTERPARTS, THEIR_PARTNERS)

    def __init__(self, inputs: Inputs) -> None:
        self.counterparts = _alike(inputs)
        couples, family = inputs.kinship
        single = couples[
            (couples["relation"] == "one-to-one")
            & (couples["probability"] >= DEFAULT_MIN_PROBABILITY)
        ]
        one_way = matrix(single["left"], single["right"], self.counterparts.shape)
        self._one_to_one = sparse.csr_array(self.counterparts.multiply(one_way + one_way.T))
        self._families = only(
            matrix(range(len(family)), family, (len(family), family.max() + 1)), family > 0
        )
        self._hits, self._partners = _hits(inputs), shares(_partners(inputs))
        self._sequence = inputs.sequence

    def of(self, proteins: Ints, is_witness: Flags) -> dict[str, Matrix]:
        """Return the witnesses by their kind, with rows only for these proteins."""
        is_asked = np.isin(np.arange(len(is_witness)), proteins)
        alike, one_to_one = only(self.counterparts, is_asked), only(self._one_to_one, is_asked)
        family = only(self._families, is_asked) @ only(self._families, is_witness).T
        hits = only(self._hits, is_asked, is_witness)
        kinds = (
            one_to_one,
            alike - one_to_one,
            family - family.multiply(alike >= DEFAULT_MIN_PROBABILITY),
            scaled(hits, 1 / hits.max(axis=1).toarray().ravel().clip(min=1e-9)),
            only(self._partners, is_asked) @ self.counterparts,
            alike @ self._partners,
        )
        return {
            kind: _independent(
                heaviest(only(weights, columns=is_witness), _MOST_WITNESSES), self._sequence
            )
            for kind, weights in zip(self.KINDS, kinds, strict=True)
        }


def counterparts(graph: Graph, members: pd.DataFrame) -> Matrix:
    """Return the weight of each protein's counterparts, which is their probability.

    Mates that have none count as far as their own interactions agree.
    """
    shape, rated = (len(graph.proteins),) * 2, graph.rating.probabilities
    protein = members["protein"].to_numpy()
    mates = mates_of(graph.independent, protein, members["tuple"].to_numpy())
    aligned = matrix(
        protein[mates.member], mates.mate, shape, chances(graph.independent, protein, mates)
    )
    one_way = matrix(*rated.couples, shape, rated.values)
    return sparse.csr_array((one_way + one_way.T).maximum(aligned))


def shares(weights: Matrix) -> Matrix:
    """Divide each row by its sum."""
    total = weights.sum(axis=1)
    return sparse.csr_array(sparse.diags_array(1 / np.where(total > 0, total, 1)) @ weights)


def _alike(inputs: Inputs) -> Matrix:
    if isinstance(inputs, Study):
        return counterparts(inputs.graph, inputs.members)
    return as_matrix(inputs.probabilities)


def _hits(inputs: Inputs) -> Matrix:
    """Weigh each hit by the square of its bit score over that of the protein's best hit."""
    (start, hit), score = inputs.graph.native.scores.both_ways()
    protein = np.repeat(np.arange(len(start) - 1), np.diff(start))
    score = np.where(inputs.sequence[protein] == inputs.sequence[hit], 0, score)
    best = np.full(len(start) - 1, np.finfo(float).tiny)
    np.maximum.at(best, protein, score)
    return matrix(protein, hit, (len(best),) * 2, (score / best[protein]) ** 2)


def _partners(inputs: Inputs) -> Matrix:
    """Weigh each partner by one over the root of its degree, since a hub says little about each."""
    degree = inputs.graph.native.degree
    left, right = edges_of(inputs.graph.native.neighbours)
    protein, partner = np.append(left, right), np.append(right, left)
    return matrix(protein, partner, (len(degree),) * 2, 1 / np.sqrt(degree[partner]))


def _within(weights: Matrix, taxon: Ints, network: Ints) -> Matrix:
    protein, witness, weight = entries(weights)
    kept = (taxon[protein] == taxon[witness]) & (network[protein] == network[witness])
    return matrix(protein[kept], witness[kept], weights.shape, weight[kept])


def _independent(weights: Matrix, sequence: Ints) -> Matrix:
    protein, witness, weight = entries(weights)
    is_repeat = pd.Index(protein * len(sequence) + sequence[witness]).duplicated()
    kept = ~is_repeat & (sequence[protein] != sequence[witness])
    return matrix(protein[kept], witness[kept], weights.shape, weight[kept].astype(np.float32))
