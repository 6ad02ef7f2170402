"""Score the GO terms of proteins, each by the model that fits its species."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import chain

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Floats, Ints
from mpgm_graphdb.insight.functions.annotated_species import AnnotatedSpeciesModel
from mpgm_graphdb.insight.functions.new_species import NewSpeciesModel, are_new
from mpgm_graphdb.insight.functions.testimony import KnownTerms
from mpgm_graphdb.insight.predictions.witnesses import WitnessesElsewhere, witnesses
from mpgm_graphdb.insight.study.study import Inputs
from mpgm_graphdb.insight.study.term_matrices import Flags, Matrix, only


class Predictor:
    """A predictor of GO terms that knows the annotations of the `visible` proteins alone."""

    def __init__(
        self, inputs: Inputs, visible: Flags, kinds: Mapping[str, Matrix] | None = None
    ) -> None:
        """Learn from the inputs. `kinds` replace the usual witnesses of annotated species."""
        go, self._inputs, self._kinds = inputs.require_annotations(), inputs, kinds
        self.implied = only(go.implied, visible, (go.terms["level"] > 1).to_numpy())
        aspect = pd.factorize(go.terms["aspect"])[0].astype(np.int64)
        self._known = KnownTerms.of(self.implied, aspect)
        self.is_general = np.isin(range(len(aspect)), self._known.terms[self._known.is_general])

        taxa, self.species = species_of(inputs)
        stated = {
            taxon: only(go.stated, visible & (self.species == n)) for n, taxon in enumerate(taxa)
        }
        self._impossible = inputs.limits.impossible(stated)
        is_new = are_new(self._known.is_annotated, self.species)
        self.is_of_new_species: Flags = is_new[self.species]

    @cached_property
    def for_annotated_species(self) -> AnnotatedSpeciesModel:
        kinds = self._kinds or witnesses(self._inputs)
        return AnnotatedSpeciesModel(kinds, self._known, self.species)

    @cached_property
    def for_new_species(self) -> NewSpeciesModel:
        return NewSpeciesModel(WitnessesElsewhere(self._inputs), self._known, self.species)

    def rate(self, proteins: Ints, least: float) -> Iterator[tuple[Ints, Ints, Floats]]:
        """Yield in parts the proteins, terms and scores from `least`, without impossible terms."""
        is_new = self.is_of_new_species[proteins]
        parts = [self.for_new_species.rate(proteins[is_new])] if is_new.any() else []
        if not (len(is_new) and is_new.all()):
            parts.append(self.for_annotated_species.rate(proteins[~is_new]))
        for protein, term, score in chain.from_iterable(parts):
            score = score.round(3)
            kept = (score >= least) & ~self._impossible[self.species[protein], term]
            yield protein[kept], term[kept], score[kept]

    def witnesses_of(self, proteins: Ints) -> Mapping[str, Matrix]:
        """Return the witnesses by their kind, for some proteins of one species."""
        if self.is_of_new_species[proteins[0]]:
            return self.for_new_species.witnesses_of(proteins)
        return self.for_annotated_species.witnesses


def species_of(inputs: Inputs) -> tuple[list[int], Ints]:
    """Return some taxa, and each protein's place among them, which is that of its network.

    A network of unknown species gets a negative number of its own.
    """
    proteins = inputs.graph.proteins
    hosts = [inputs.organisms.taxon(name) or -n for n, name in enumerate(proteins.networks, 1)]
    taxa, place = np.unique(np.array(hosts)[proteins.network], return_inverse=True)
    return taxa.tolist(), place
