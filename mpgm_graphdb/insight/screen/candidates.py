"""The genes that are not among a screen's hits, but are closely linked to them."""

from typing import Any

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.matrices import adjacency, as_matrix
from mpgm_graphdb.arrays.products import ties
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY
from mpgm_graphdb.insight.screen.hits import Hits
from mpgm_graphdb.insight.study.term_matrices import Matrix, entries, only
from mpgm_graphdb.prediction.missing_links import Witnesses
from mpgm_graphdb.prediction.nearness import nearness

_COLUMNS = ["network", "id", "symbol", "score", "partners", "partners_elsewhere", "through"]
_NAMED = 5


class Neighbourhood:
    """The links between the genes of one species: its own, and those of its counterparts.

    If the answer speaks of other species than the list's, only the networks of those count.
    """

    def __init__(self, hits: Hits, species: str) -> None:
        graph, self._hits = hits.inputs.graph, hits
        place, sources = graph.proteins.networks.index(species), hits.to or graph.proteins.networks
        likely = hits.inputs.probabilities.at_least(DEFAULT_MIN_PROBABILITY)
        alike = hits.alike if species == hits.home else as_matrix(likely)
        self._witnesses = Witnesses(graph, only(alike, hits.is_of(species), hits.is_of(*sources)))
        self.members = self._witnesses.members(place)
        self._own_links = ties(adjacency(graph.native)[self.members, self.members])
        self.links = self._own_links + self._witnesses.carried(place, links=self._witnesses.tight)
        self._weights = hits.weights_in(species)[self.members]
        self._names = hits.names[self.members]

    def candidates(self, top: int) -> pd.DataFrame:
        """Return the `top` nearest genes, each with the hits that it is linked to."""
        is_listed, rows = self._weights > 0, []
        score = np.where(is_listed, 0, nearness(self.links, self._weights))
        proteins = self._hits.inputs.proteins[self.members][_COLUMNS[:3]]
        for protein in np.argsort(-score, kind="stable")[: min(top, (score > 0).sum())].tolist():
            reasons = [
                self._strongest(self._own_links, protein, is_listed),
                self._elsewhere(protein),
            ]
            through = [] if any(reasons) else self._strongest(self.links, protein, score)[:_NAMED]
            rows.append(
                [*proteins.iloc[protein], float(f"{score[protein]:.3g}"), *reasons, through]
            )
        return pd.DataFrame(rows, columns=_COLUMNS, dtype=object).astype({"score": float})

    def _strongest(self, links: Matrix, protein: int, worth: Any) -> list[str]:
        _, other, weight = entries(links[[protein]])
        weight = weight * worth[other]
        return list(self._names[other[np.argsort(-weight, kind="stable")][: (weight > 0).sum()]])

    def _elsewhere(self, protein: int) -> list[str]:
        """Name the hits whose counterparts interact with this gene's, like `HTZ1 (in human)`."""
        inputs, alike = self._hits.inputs, self._witnesses.counterparts
        species = list(inputs.organisms.short_names(inputs.graph.proteins.networks).values())
        listed = np.flatnonzero(self._weights)
        reached = entries(alike[[self.members.start + protein]] @ self._witnesses.measured)[1]
        hit, counterpart, _ = entries(alike[self.members.start + listed][:, reached])
        places = inputs.graph.proteins.network[reached[counterpart]]
        found: dict[str, dict[str, None]] = {}
        for name, place in zip(self._names[listed[hit]], places, strict=True):
            found.setdefault(name, {})[species[place]] = None
        return [f"{name} (in {' and '.join(where)})" for name, where in sorted(found.items())]
