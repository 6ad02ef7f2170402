"""The probability that a protein has a GO term, from the terms of its witnesses.

It is a logistic regression, fitted anew on the annotations at hand: how much a partner or a hit
says depends on the species, the networks and the evidence codes.
"""

from collections.abc import Iterator, Mapping
from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import isotonic_regression
from scipy.special import expit, logit

from mpgm_graphdb.arrays.graph import Floats, Ints
from mpgm_graphdb.insight.term_limits import WELL_ANNOTATED
from mpgm_graphdb.insight.term_matrices import Flags, Matrix, lookup, matrix, ones
from mpgm_graphdb.insight.witnesses import COUNTERPARTS, HITS, PARTNERS

_Singles = NDArray[np.float32]

_BLOCK = 128
_MOST_EXAMPLES = 2000
_NEWTON_STEPS = 9
_PRIOR_OF_A_BIN = 50
_GENERAL = 0.1
"""A term that more than this share of the annotated proteins have tells little about one."""
_POOLED = 500
"""How many proteins' worth of all species' frequency goes into that of each."""

# What is believed where there are too few annotations to learn from, and how firmly.
_USUAL_LOG_ODDS = -3.0
_USUAL_WEIGHT = {COUNTERPARTS: 3.5, HITS: 1.0, PARTNERS: 0.5}
_FIRMNESS = 5.0


class _Candidates(NamedTuple):
    """The terms that some witness of a protein has."""

    protein: Ints
    term: Ints
    features: _Singles


class FunctionModel:
    """`known` has the terms of each protein; `species` and `aspect` are small numbers."""

    def __init__(
        self, witnesses: Mapping[str, Matrix], known: Matrix, species: Ints, aspect: Ints
    ) -> None:
        self._witnesses, self._species = witnesses, species
        self._annotated = np.flatnonzero(np.diff(known.indptr))
        self.is_fitted = len(self._annotated) >= WELL_ANNOTATED
        holders = known.sum(axis=0)
        self.is_general: Flags = holders > max(_GENERAL * len(self._annotated), WELL_ANNOTATED)

        self._terms = np.flatnonzero(holders)
        self._known = known[:, self._terms].astype(np.float32)
        self._aspect = aspect[self._terms]
        self._studied = ones(self._known @ _indicator(self._aspect)).toarray().astype(np.float32)
        self._holders = (_indicator(species).T @ self._known).toarray()
        self._sizes = np.bincount(species[self._annotated], minlength=len(self._holders))

        self._weights, self._curve = self._usual_weights(), np.array([[0.0, 1.0]] * 2)
        if self.is_fitted:
            self._fit()

    def rate(self, proteins: Ints) -> Iterator[tuple[Ints, Ints, Floats]]:
        """In parts: each protein and term that has a witness, and its probability."""
        for found in self._candidates(proteins):
            probability = np.interp(self._raw(found.features), self._curve[0], self._curve[1])
            yield found.protein, self._terms[found.term], probability

    def _raw(self, features: _Singles) -> _Singles:
        raw: _Singles = expit(features @ self._weights.astype(np.float32))
        return raw

    def _candidates(self, proteins: Ints) -> Iterator[_Candidates]:
        for block in np.array_split(proteins, len(proteins) // _BLOCK + 1):
            weights = [own[block] for own in self._witnesses.values()]
            votes = [(own @ self._known).toarray() for own in weights]
            row, term = np.nonzero(reduce(np.add, votes))
            odds, aspect = self._log_odds(block[row], term), self._aspect[term]
            columns = [np.ones_like(odds), odds]
            for own, vote in zip(weights, votes, strict=True):
                columns += _testimony(vote[row, term], (own @ self._studied)[row, aspect], odds)
            yield _Candidates(block[row], term, np.array(columns, np.float32).T)

    def _log_odds(self, protein: Ints, term: Ints) -> _Singles:
        """Of a term among the other annotated proteins of the species."""
        own, species = lookup(self._known, protein, term), self._species[protein]
        overall = (self._holders.sum(axis=0)[term] - own + 0.5) / (len(self._annotated) + 1)
        holders = self._holders[species, term] - own + _POOLED * overall
        return np.asarray(logit(holders / (self._sizes[species] + _POOLED)), np.float32)

    def _usual_weights(self) -> Floats:
        """Only the share of each kind's witnesses counts."""
        none = np.zeros(0, np.float32)
        weights = np.zeros((len(self._witnesses), len(_testimony(none, none, none))))
        weights[:, 0] = [_USUAL_WEIGHT.get(kind, 0) for kind in self._witnesses]
        return np.append([_USUAL_LOG_ODDS, 0], weights)

    def _fit(self) -> None:
        """On annotated proteins, whose own terms are no part of their features."""
        chosen = np.random.default_rng(0).permutation(self._annotated)[:_MOST_EXAMPLES]
        parts = list(self._candidates(chosen))
        truths = [lookup(self._known, part.protein, part.term) for part in parts]
        usual, self._weights = self._weights, np.zeros(len(self._weights))
        for _ in range(_NEWTON_STEPS):
            slope, bend = _FIRMNESS * (self._weights - usual), _FIRMNESS * np.eye(len(usual))
            for (_, _, features), truth in zip(parts, truths, strict=True):
                raw = self._raw(features)
                slope += features.T @ (raw - truth)
                bend += (features.T * (raw * (1 - raw))) @ features
            self._weights -= np.linalg.solve(bend, slope)

        raw = np.concatenate([self._raw(part.features) for part in parts])
        is_telling = ~self.is_general[self._terms[np.concatenate([part.term for part in parts])]]
        self._curve = _calibration(raw[is_telling], np.concatenate(truths)[is_telling])


def _testimony(vote: _Singles, asked: _Singles, odds: _Singles) -> list[_Singles]:
    """From the weight of the witnesses with a term, and that of those with any of its aspect."""
    share, weight = vote / (asked + 0.2), asked / (asked + 1)
    root = np.sqrt(share)
    return [share, root, root * odds, root * weight, weight, np.log1p(vote), np.log1p(asked)]


def _calibration(raw: _Singles, truth: _Singles) -> Floats:
    """Two rows: some raw scores, and how often those were right. A small bin moves little."""
    place = (raw * 20).astype(np.int64)
    sizes, rated, right = (np.bincount(place, values) for values in (None, raw, truth))
    rated, right, sizes = rated[sizes > 0], right[sizes > 0], sizes[sizes > 0]
    mean = rated / sizes
    observed = (right + _PRIOR_OF_A_BIN * mean) / (sizes + _PRIOR_OF_A_BIN)
    rising = isotonic_regression(observed, weights=sizes).x if len(sizes) else observed
    return np.array([[0, *mean, 1], [0, *rising, (rising.max(initial=0) + 1) / 2]])


def _indicator(groups: Ints) -> Matrix:
    return matrix(range(len(groups)), groups, (len(groups), groups.max(initial=0) + 1))
