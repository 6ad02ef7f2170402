"""A logistic regression whose scores are calibrated by isotonic regression.

It is fitted anew on the annotations at hand, because how much a witness says depends on the
species, the networks and the evidence codes.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy.optimize import isotonic_regression
from scipy.special import expit

from mpgm_graphdb.arrays.graph import Floats
from mpgm_graphdb.insight.functions.testimony import FEATURES_OF_A_KIND, Singles
from mpgm_graphdb.insight.study.term_matrices import Flags

_NEWTON_STEPS = 9
_PRIOR_OF_A_BIN = 50
_USUAL_LOG_ODDS = -3.0
_FIRMNESS = 5.0
"""The fit is drawn towards the usual weights as firmly as by so many examples."""


class Examples(NamedTuple):
    """The features of some candidates, and which of those are true."""

    features: Singles
    is_true: Singles
    is_telling: Flags
    """Which examples count for the calibration."""


@dataclass(frozen=True)
class Regression:
    """The weights of the features, and the curve that turns a raw score into a probability."""

    weights: Floats
    curve: Floats
    """A row of raw scores, over a row of how often those were right."""

    @classmethod
    def usual(cls, priors: int, kinds: Iterable[str], weights: Mapping[str, float]) -> Self:
        """Return what is believed without examples: only the share of each kind's votes counts."""
        rows = [[weights.get(kind, 0)] + [0] * (FEATURES_OF_A_KIND - 1) for kind in kinds]
        return cls(np.append([_USUAL_LOG_ODDS] + [0] * priors, rows), np.array([[0.0, 1.0]] * 2))

    def __call__(self, features: Singles) -> Floats:
        return np.asarray(np.interp(_raw(features, self.weights), self.curve[0], self.curve[1]))

    def fitted(self, examples: Sequence[Examples]) -> "Regression":
        """Return the regression that Newton's method fits, with this one as the prior."""
        weights = np.zeros(len(self.weights))
        for _ in range(_NEWTON_STEPS):
            slope, bend = _FIRMNESS * (weights - self.weights), _FIRMNESS * np.eye(len(weights))
            for features, is_true, _ in examples:
                raw = _raw(features, weights)
                slope += features.T @ (raw - is_true)
                bend += (features.T * (raw * (1 - raw))) @ features
            weights -= np.linalg.solve(bend, slope)

        raw = np.concatenate([_raw(part.features, weights)[part.is_telling] for part in examples])
        is_true = np.concatenate([part.is_true[part.is_telling] for part in examples])
        return Regression(weights, _calibration(raw, is_true))


def _raw(features: Singles, weights: Floats) -> Singles:
    return np.asarray(expit(features @ weights.astype(np.float32)))


def _calibration(raw: Singles, is_true: Singles) -> Floats:
    """Return `Regression.curve` from 20 bins of scores. A small bin moves little."""
    place = (raw * 20).astype(np.int64)
    sizes, rated, right = (np.bincount(place, values) for values in (None, raw, is_true))
    rated, right, sizes = rated[sizes > 0], right[sizes > 0], sizes[sizes > 0]
    mean = rated / sizes
    observed = (right + _PRIOR_OF_A_BIN * mean) / (sizes + _PRIOR_OF_A_BIN)
    rising = isotonic_regression(observed, weights=sizes).x if len(sizes) else observed
    return np.array([[0, *mean, 1], [0, *rising, (rising.max(initial=0) + 1) / 2]])
