"""Evidence about couples, and the fitted functions that turn it into probabilities.

Each is the mean of one or more small neural networks. Its inputs are clipped to the range
that it was fitted on, and standardised. `benchmarks/fit.py` fits them.
"""

import json
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from mpgm_graphdb.arrays.graph import Floats, Ints, Scores

_COUPLES_AT_ONCE = 20_000
Table = NDArray[np.float32]


@dataclass(frozen=True)
class Evidence:
    """The features of some couples, as named columns of numbers."""

    ends: Ints
    """A row of lower proteins over a row of higher ones."""
    columns: dict[str, NDArray[Any]]
    """A value for each couple, or two rows of them: as seen from each of its ends."""

    @property
    def names(self) -> list[str]:
        sides = {name: ["", " (other)"][: values.ndim] for name, values in self.columns.items()}
        return [name + side for name in sides for side in sides[name]]

    def only(self, names: Collection[str]) -> "Evidence":
        """Return the columns that have these names."""
        columns = {name: self.columns[name] for name in names if name in self.columns}
        return Evidence(self.ends, columns)

    def table(self, end: int, part: slice | Ints) -> Table:
        """Return a row for each couple, as seen from its lower (0) or higher (1) protein."""
        rows = [
            np.atleast_2d(values)[:: -1 if end else 1, part] for values in self.columns.values()
        ]
        return np.concatenate(rows, dtype=np.float32).T


@dataclass(frozen=True)
class Fitted:
    """A fitted function from the features of a couple to its probability."""

    inputs: dict[str, list[float]]
    """For each column of the evidence: its lowest value, highest value, mean and spread."""
    networks: list[list[Table]]
    """The layers of each network. A layer has a row of weights for each input, then constants."""

    @classmethod
    def of(cls, record: dict[str, Any]) -> Self:
        networks = [
            [np.array(layer, np.float32) for layer in layers] for layers in record["networks"]
        ]
        return cls(record["inputs"], networks)

    def standardised(self, table: Table) -> Table:
        low, high, mean, spread = np.array(list(self.inputs.values()), np.float32).T
        return np.asarray((table.clip(low, high) - mean) / spread)

    def log_odds(self, table: Table) -> Table:
        inputs, total = self.standardised(table), np.zeros(len(table), np.float32)
        for *hidden, last in self.networks:
            values = inputs
            for layer in hidden:
                values = np.maximum(values @ layer[:-1] + layer[-1], 0)
            total += values @ last[:-1, 0] + last[-1, 0]
        return np.asarray(total / len(self.networks))

    def __call__(self, evidence: Evidence) -> Floats:
        """Return each couple's probability. It is judged from both ends, so names do not matter."""
        evidence = evidence.only(self.inputs)
        assert evidence.names == list(self.inputs), "The model was fitted on other evidence."
        total = np.zeros(evidence.ends.shape[1])
        for start in range(0, len(total), _COUPLES_AT_ONCE):
            part = slice(start, start + _COUPLES_AT_ONCE)
            total[part] = sum(self.log_odds(evidence.table(end, part)) for end in (0, 1))
        return np.asarray(expit(total / 2))

    def rate(self, evidence: Evidence, proteins: int) -> Scores:
        return Scores(proteins, evidence.ends[0], evidence.ends[1], self(evidence))


Model = dict[str, Fitted]


@cache
def shipped_model(package: str) -> Model:
    """Return the functions in the file `model.json` of this package."""
    functions = json.loads(files(package).joinpath("model.json").read_bytes())["functions"]
    return {name: Fitted.of(record) for name, record in functions.items()}
