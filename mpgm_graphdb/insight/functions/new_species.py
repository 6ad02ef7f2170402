"""The chance that a protein has a GO term, where its species has next to no annotations.

The model learns from that very case. It hides each annotated species in turn, and predicts its
terms from the others. A protein is an example only for the aspects of GO that were studied in it.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.special import logit

from mpgm_graphdb.arrays.graph import Floats, Ints
from mpgm_graphdb.insight.functions.regression import Examples, Regression
from mpgm_graphdb.insight.functions.testimony import (
    Candidates,
    KnownTerms,
    Singles,
    candidates,
    indicator,
)
from mpgm_graphdb.insight.predictions.witnesses import (
    COUNTERPARTS,
    HITS,
    ONE_TO_ONE,
    WitnessesElsewhere,
)
from mpgm_graphdb.insight.study.term_limits import WELL_ANNOTATED
from mpgm_graphdb.insight.study.term_matrices import Flags, Matrix, lookup, only

NEW_SPECIES_CUTOFF = 0.2

_MOST_EXAMPLES = 1200
_MOST_HIDDEN_SPECIES = 6
_LEAST_ANNOTATED_SHARE = 0.1
_PRIORS = 7
_USUAL_WEIGHTS = {ONE_TO_ONE: 3.5, COUNTERPARTS: 3.0, HITS: 1.0}


def are_new(is_annotated: Flags, species: Ints) -> Flags:
    """Tell for each species whether it has few annotated proteins, while another has more."""
    annotated = np.bincount(species, is_annotated)
    is_few = annotated < _LEAST_ANNOTATED_SHARE * np.bincount(species)
    return np.asarray(is_few & (2 * annotated < annotated.max()))


class NewSpeciesModel:
    """A model fitted by hiding whole species, whose terms are predicted from the others."""

    def __init__(self, witnesses: WitnessesElsewhere, known: KnownTerms, species: Ints) -> None:
        """Fit the model. `species` numbers the species of each protein."""
        self._witnesses, self._known, self._species = witnesses, known, species
        annotated = np.bincount(species, known.is_annotated)
        teachers = np.argsort(-annotated, kind="stable")[:_MOST_HIDDEN_SPECIES]
        self._teachers = teachers[annotated[teachers] >= WELL_ANNOTATED]
        self.is_fitted = len(self._teachers) > 1
        self._regression = Regression.usual(_PRIORS, witnesses.KINDS, _USUAL_WEIGHTS)
        if self.is_fitted:
            self._regression = self._regression.fitted(list(self._examples()))

    def rate(self, proteins: Ints) -> Iterator[tuple[Ints, Ints, Floats]]:
        """Yield in parts each protein and term that has a witness, with its probability."""
        for species in np.unique(self._species[proteins]).tolist():
            for found in self._candidates(proteins[self._species[proteins] == species]):
                yield found.protein, self._known.terms[found.term], self._regression(found.features)

    def witnesses_of(self, proteins: Ints) -> dict[str, Matrix]:
        """Return the annotated witnesses in other species, for proteins of one species."""
        is_elsewhere = self._species != self._species[proteins[0]]
        return self._witnesses.of(proteins, self._known.is_annotated & is_elsewhere)

    def _examples(self) -> Iterator[Examples]:
        known, rng = self._known, np.random.default_rng(0)
        for species in self._teachers:
            annotated = np.flatnonzero(known.is_annotated & (self._species == species))
            chosen = rng.permutation(annotated)[: _MOST_EXAMPLES // len(self._teachers)]
            for protein, term, features in self._candidates(chosen):
                kept = known.studied[protein, known.aspect[term]] > 0
                is_true = lookup(known.table, protein[kept], term[kept])
                yield Examples(features[kept], is_true, ~known.is_general[term[kept]])

    def _candidates(self, proteins: Ints) -> Iterator[Candidates]:
        """Yield the candidate terms of one species' proteins, without that species' annotations."""
        is_hidden = self._species == self._species[proteins[0]]
        others = replace(self._known, table=only(self._known.table, ~is_hidden))
        priors = self._priors(others, is_hidden)
        witnesses = self.witnesses_of(proteins)
        return candidates(proteins, witnesses, others, lambda _, term: list(priors[:, term]))

    def _priors(self, known: KnownTerms, is_hidden: Flags) -> Singles:
        """Return rows with a column for each term, which say how well it travels between species.

        They are its usual frequency, by two kinds of mean; the share of species that use it; how
        many of its holders have a counterpart in the hidden species; how often counterparts agree
        on it; and its aspect.
        """
        members, alike = indicator(self._species).T, self._witnesses.counterparts
        is_visible = members @ known.is_annotated > 0
        holders = (members @ known.table).toarray()[is_visible]
        frequency = (holders + 0.1) / ((members @ known.studied)[is_visible][:, known.aspect] + 1)

        is_conserved = (alike @ is_hidden).clip(max=1) * known.is_annotated
        usual = (is_conserved.sum() + 1) / (known.is_annotated.sum() + 1)
        conserved = (known.table.T @ is_conserved + 2 * usual) / (holders.sum(axis=0) + 2)

        agreeing = sparse.csr_array(alike @ known.table).multiply(known.table).sum(axis=0)
        asked = (known.table.T @ (alike @ known.studied))[range(len(known.terms)), known.aspect]
        rows = [
            logit(frequency.mean(axis=0)),
            np.log(frequency).mean(axis=0),
            (holders > 0).mean(axis=0),
            np.log(conserved / usual),
            logit((agreeing + 0.6) / (asked + 3)),
            known.aspect == 0,
            known.aspect == 1,
        ]
        return np.array(rows, np.float32)
