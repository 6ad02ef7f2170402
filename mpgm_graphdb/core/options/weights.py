"""The weights of the objective, and the settings that have names."""

import math
from collections.abc import Mapping
from dataclasses import asdict, astuple, dataclass, fields, replace
from typing import Self

from mpgm_graphdb.core import UsageError

WeightChanges = str | Mapping[str, float | str]
"""Some weights by their names, like `{"anchor": 0}` or the text `anchor=0,conservation=1`."""


@dataclass(frozen=True)
class Weights:
    """Among k networks, the objective is the sum of three terms.

    - For each member of a tuple of d: its mean likeness to the others, less `threshold`, times
      ((d−1)/(k−1))^`growth`.
    - For two tuples that m ≥ 2 interactions join: `conservation` × m/2 × ((m−1)/(k−1))^`depth`,
      times the mean over any two of those interactions of their four degrees^−`hub_discount`.
    - Up to `anchor` for each member with few partners that is very like at least one other.
    """

    threshold: float
    exposure: float
    """How far each partner beyond a few raises the threshold, if the networks conserve them."""
    contrast: float
    """The power of a likeness. Below 1, distant relatives count for more."""
    growth: float
    conservation: float
    depth: float
    hub_discount: float
    anchor: float
    temperature: float
    """The annealing's first temperature: the loss that it accepts with a chance of 1/e."""
    passes: float
    """How many moves the search tries for each protein."""

    # Alignments of release 0.2.0 were made with the values below, and do not record them.
    damping: float = 0.3
    """The power of the bit scores in a likeness, so that one long protein does not outvote all."""
    own_share: float = 0.28
    """The weight of a couple's own score in each round of a likeness, beside the cosine."""
    direct: float = 0.1
    """The share of a likeness that stays with the relative bit score."""
    inferred: float = 0.6
    """The cosine that makes a couple count although it has no score."""
    few_partners: float = 7.5
    """Above this degree `exposure` begins, and at this degree half of `anchor` is left."""
    anchor_from: float = 0.4
    """The best likeness at which a member's anchor begins, among very many networks."""
    anchor_rise: float = 0.9
    """This over k − 1 is added to `anchor_from`.

    Among fewer networks, a likeness is more often chance.
    """
    anchor_span: float = 0.2
    """How much higher the likeness must be for the whole anchor."""

    # Alignments before release 0.4.0 were made with the value below, and do not record it.
    probability: float = 0
    """The share of a likeness that is the couple's probability of being orthologs."""

    def __post_init__(self) -> None:
        for name, value in asdict(self).items():
            low, high = _RANGES.get(name, (0, 1))
            if not (math.isfinite(value) and low <= value <= high):
                raise UsageError(f"The weight {name} is {value:g}. Give {low:g} to {high:g}.")

    @classmethod
    def recorded(cls, text: str) -> Self:
        """Return the weights that a stored alignment was made with."""
        return cls(**_values(text))

    def changed(self, changes: WeightChanges | None) -> Self:
        return replace(self, **_values(changes or {}))

    def towards(self, other: Self, share: float) -> Self:
        """Return these weights, each moved by a share of the way to the other's."""
        ends = zip(astuple(self), astuple(other), strict=True)
        return type(self)(*(round(near + share * (far - near), 4) for near, far in ends))

    def __str__(self) -> str:
        """Return the weights as the text that `changed` reads."""
        return ",".join(f"{name}={value:.12g}" for name, value in asdict(self).items())


def _values(changes: WeightChanges) -> dict[str, float]:
    if isinstance(changes, str):
        pairs = [part.partition("=")[::2] for part in changes.split(",")]
    else:
        pairs = [(name, str(value)) for name, value in changes.items()]
    values, known = {}, [field.name for field in fields(Weights)]
    for name, text in pairs:
        key = name.strip().replace("-", "_")
        if key not in known:
            raise UsageError(f"{name!r} is no weight. Choose from {', '.join(known)}.")
        try:
            values[key] = float(text)
        except ValueError:
            raise UsageError(f"The weight {key} needs a number, like {key}=0.5.") from None
    return values


_RANGES = {
    "threshold": (-1, 1),
    "contrast": (0.1, 10),
    "growth": (0, 2),
    "conservation": (0, 1000),
    "anchor": (0, 1000),
    "temperature": (0, 1000),
    "passes": (1, 1_000_000),
    "few_partners": (1, 1000),
    "anchor_span": (0.01, 1),
}

AIMS = {
    # From benchmarks/tune.py, except `inferred`: the search saw no input that lacks a score file.
    "precision": Weights(
        threshold=0.53,
        exposure=0.033,
        contrast=1.6,
        growth=0.21,
        conservation=0.26,
        depth=0.75,
        hub_discount=0.054,
        anchor=3.5,
        temperature=0.042,
        passes=200,
        damping=0.11,
        own_share=0.48,
        direct=0.51,
        inferred=0.7,
        few_partners=14,
        anchor_from=0.57,
        anchor_rise=0.57,
        anchor_span=0.14,
    ),
    "coverage": Weights(
        threshold=0,
        exposure=0,
        contrast=0.5,
        growth=1.07,
        conservation=0.2,
        depth=0,
        hub_discount=0.015,
        anchor=0,
        temperature=0.07,
        passes=120,
    ),
}
"""The weights of each aim for noisy scores, where the networks decide."""

AIMS_FOR_REAL_SCORES = {
    "precision": AIMS["precision"].changed(
        "probability=1,threshold=0.5,contrast=1,growth=1,exposure=0,anchor=0,"
        "conservation=0.1,hub_discount=0.5,temperature=0,passes=100"
    ),
    "coverage": AIMS["coverage"].changed("probability=0.7,threshold=0.05"),
}
"""A refinement takes weights between these and `AIMS`, by the noise that it finds in its input."""
