"""The chance that a protein has a GO term, where its paralogs and partners are annotated too."""

from collections.abc import Iterator, Mapping

import numpy as np
from scipy.special import logit

from mpgm_graphdb.arrays.graph import Floats, Ints
from mpgm_graphdb.insight.functions.regression import Examples, Regression
from mpgm_graphdb.insight.functions.testimony import KnownTerms, Singles, candidates, indicator
from mpgm_graphdb.insight.predictions.witnesses import COUNTERPARTS, HITS, PARTNERS
from mpgm_graphdb.insight.study.term_limits import WELL_ANNOTATED
from mpgm_graphdb.insight.study.term_matrices import Matrix, lookup

_MOST_EXAMPLES = 2000
_POOLED = 500
"""So many proteins' worth of a term's frequency in all species goes into that in each."""
_USUAL_WEIGHTS = {COUNTERPARTS: 3.5, HITS: 1.0, PARTNERS: 0.5}


class AnnotatedSpeciesModel:
    """A model fitted on annotated proteins, whose own terms are no part of their features."""

    def __init__(self, witnesses: Mapping[str, Matrix], known: KnownTerms, species: Ints) -> None:
        """Fit the model. `species` numbers the species of each protein."""
        self.witnesses, self._known, self._species = witnesses, known, species
        self._holders = (indicator(species).T @ known.table).toarray()
        self._sizes = np.bincount(species[known.is_annotated], minlength=len(self._holders))
        self.is_fitted = self._sizes.sum() >= WELL_ANNOTATED
        self._regression = Regression.usual(1, witnesses, _USUAL_WEIGHTS)
        if self.is_fitted:
            self._regression = self._regression.fitted(list(self._examples()))

    def rate(self, proteins: Ints) -> Iterator[tuple[Ints, Ints, Floats]]:
        """Yield in parts each protein and term that has a witness, with its probability."""
        for found in candidates(proteins, self.witnesses, self._known, self._priors):
            yield found.protein, self._known.terms[found.term], self._regression(found.features)

    def _examples(self) -> Iterator[Examples]:
        known, rng = self._known, np.random.default_rng(0)
        chosen = rng.permutation(np.flatnonzero(known.is_annotated))[:_MOST_EXAMPLES]
        for protein, term, features in candidates(chosen, self.witnesses, known, self._priors):
            yield Examples(features, lookup(known.table, protein, term), ~known.is_general[term])

    def _priors(self, protein: Ints, term: Ints) -> list[Singles]:
        """Return the log odds of a term among the other annotated proteins of the species."""
        is_stated, species = lookup(self._known.table, protein, term), self._species[protein]
        overall = (self._holders.sum(axis=0)[term] - is_stated + 0.5) / (self._sizes.sum() + 1)
        holders = self._holders[species, term] - is_stated + _POOLED * overall
        return [np.asarray(logit(holders / (self._sizes[species] + _POOLED)), np.float32)]
