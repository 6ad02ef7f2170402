"""A screen's hits within their species, and the counterparts that speak for them in others."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from mpgm_graphdb.arrays.graph import Flags, Floats, Ints
from mpgm_graphdb.insight.predictions.witnesses import shares
from mpgm_graphdb.insight.study.study import Inputs
from mpgm_graphdb.insight.study.term_matrices import Matrix, ones, only


@dataclass(frozen=True)
class Hits:
    """The hits of one screen, with their background and their counterparts."""

    inputs: Inputs
    home: str
    """The species of the list."""
    listed: Ints
    is_background: Flags
    alike: Matrix
    """For each protein, a row with the probabilities of its counterparts."""
    to: list[str]
    """The species whose genes the answer speaks of, if that is not the list's own."""

    @cached_property
    def names(self) -> NDArray[Any]:
        """Each protein's symbol, or else its id."""
        proteins = self.inputs.proteins
        return proteins["symbol"].fillna(proteins["id"]).to_numpy()

    @cached_property
    def is_listed(self) -> Flags:
        return np.isin(np.arange(len(self.names)), self.listed)

    def is_of(self, *species: str) -> Flags:
        """Mark the proteins of these species, without the foreign ones."""
        graph = self.inputs.graph
        is_chosen = np.isin(graph.proteins.networks, species)[graph.proteins.network]
        return np.asarray(is_chosen & graph.is_native)

    def stand_ins(self, *species: str) -> Matrix:
        """Return a row for each gene of the background: itself or its counterparts in `species`."""
        itself = sparse.eye_array(len(self.names), format="csr")
        return only(ones(itself + self.alike), self.is_background, self.is_of(*species))

    def weights_in(self, species: str) -> Floats:
        """Return how far each protein stands for a hit. A hit's counterparts share its weight."""
        return np.asarray(self.is_listed @ shares(self.stand_ins(species))).clip(max=1)

    def without_stand_in(self, *species: str) -> list[str]:
        """Return the names of the hits that have no counterpart in these species."""
        has_one = np.diff(self.stand_ins(*species).indptr) > 0
        return sorted(self.names[self.is_listed & ~has_one])
