"""How near each protein of a species is to a list of them, by a short walk along interactions."""

import numpy as np

from mpgm_graphdb.arrays.graph import Floats
from mpgm_graphdb.arrays.matrices import Matrix, scaled

_STEPS = 3
_FADING = 0.5
_SPARE = 0.3
"""Added to each protein's links, so that one faint link does not take all its weight."""


def nearness(links: Matrix, is_listed: Floats) -> Floats:
    """Return how much of the listed proteins' weight reaches each protein in three steps.

    A hub is near to everything, so each step is divided by the links of its two ends.
    """
    factor = 1 / np.sqrt(links.sum(axis=1) + _SPARE)
    step, reached, total = scaled(links, factor, factor), is_listed, np.zeros(is_listed.shape)
    for _ in range(_STEPS):
        reached = _FADING * (step @ reached)
        total += reached
    return total
