"""The rated couples and the families of some species, from the database or from their inference."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.db import Database
from mpgm_graphdb.db.graphs import KeyedGraph, Keys
from mpgm_graphdb.orthology.inference import Orthology

_COLUMNS = {
    "left": "int64",
    "right": "int64",
    "probability": "float64",
    "bit_score": "float64",
    "basis": "object",
    "relation": "object",
    "conserved": "int64",
}


class Kinship(NamedTuple):
    """Proteins are given by their numbers in the graph."""

    couples: pd.DataFrame
    """A row for each plausible couple, in order. One with no hit has a `bit_score` of 0."""
    family: Ints
    """The family of each protein, or 0."""

    @classmethod
    def read(cls, database: Database, networks: Sequence[str], keys: Keys) -> Self:
        """Ask for one network at a time, so that no answer outgrows the server's memory."""
        parts, family = [], np.zeros(len(keys.of), np.int64)
        for network in networks:
            found = database.row("study/counterparts", network=network, networks=networks)
            parts.append(pd.DataFrame(found["couples"], columns=list(_COLUMNS)).astype(_COLUMNS))
            key, number = np.array(found["families"], np.int64).reshape(-1, 2).T
            family[keys.protein[key]] = number
        couples = pd.concat(parts, ignore_index=True)
        couples[["left", "right"]] = keys.protein[couples[["left", "right"]]]
        return cls(couples.sort_values(["left", "right"], ignore_index=True), family)

    @classmethod
    def of(cls, orthology: Orthology) -> Self:
        """Return what `read` would, once this inference is stored."""
        probabilities = orthology.rated.probabilities
        left, right = probabilities.couples
        couples = orthology.couples.assign(
            left=left,
            right=right,
            probability=probabilities.values,
            bit_score=orthology.couples["bit_score"].astype(float).fillna(0),
        )
        return cls(couples[list(_COLUMNS)].astype(_COLUMNS), orthology.family)


class AtHand(NamedTuple):
    """What a study is given, and so need not read from the database."""

    networks: KeyedGraph
    kinship: Kinship | None = None
