"""The choices behind an alignment."""

import math
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Annotated, Any, Self

from mpgm_graphdb.core import UsageError, check_name, listed
from mpgm_graphdb.core.options.choices import (
    Choices,
    Names,
    Numbers,
    PathLike,
    check_seed,
    parse_numbers,
)
from mpgm_graphdb.core.options.cluster import SparkOptions
from mpgm_graphdb.core.options.declaring import Option
from mpgm_graphdb.core.options.weights import AIMS, AIMS_FOR_REAL_SCORES, WeightChanges, Weights

DEFAULT_NAME = "default"
DEFAULT_MIN_SCORE = 80.0
DEFAULT_MIN_MARKS = 1

MAX_NETWORKS = 63
"""The networks of a tuple are the bits of one signed 64-bit integer."""


class Engine(Choices):
    CYPHER = "cypher"
    MEMORY = "memory"
    SPARK = "spark"


class Aim(Choices):
    PRECISION = "precision"
    COVERAGE = "coverage"


class AimOrNone(Choices):
    PRECISION = Aim.PRECISION
    COVERAGE = Aim.COVERAGE
    NONE = "none"


@dataclass(frozen=True)
class Refinement:
    """The aim, the weights and the random seed of a refinement."""

    aim: str
    weights: Weights
    random_seed: int
    changes: WeightChanges | None = None
    """The user's own weights, which hold for any input."""

    @classmethod
    def parse(cls, aim: str, weights: WeightChanges | None, random_seed: int) -> Self:
        return cls(
            str(aim), AIMS[Aim.parse(aim)].changed(weights), check_seed(random_seed), weights
        )

    def suited_to(self, noise: float) -> Self:
        """Return the refinement with its aim's weights for an input of this noise, from 0 to 1."""
        usual = AIMS_FOR_REAL_SCORES[self.aim].towards(AIMS[self.aim], noise)
        return replace(self, weights=usual.changed(self.changes))

    def properties(self) -> dict[str, Any]:
        """Return the properties by which an alignment records the refinement."""
        return {"refine": self.aim, "weights": str(self.weights), "random_seed": self.random_seed}


_aligning, _refining = partial(Option, panel="Alignment"), partial(Option, panel="Refinement")


@dataclass(frozen=True)
class AlignRequest:
    """What a user has said of the alignments to make. None leaves an option to its default."""

    name: Annotated[
        str | None,
        _aligning(
            f"The name of the new alignment (default: {DEFAULT_NAME}).", ("--alignment", "--name")
        ),
    ] = None
    networks: Annotated[
        Names | None, _aligning("Use only these species or networks.", metavar="A,B")
    ] = None
    min_score: Annotated[
        Numbers | None,
        _aligning(
            "The lowest bit score of a couple that the alignment starts from, which the paper "
            f"calls ℓ (default: {DEFAULT_MIN_SCORE:g}). Several, like 40,80, make a sweep.",
            metavar="NUMBERS",
        ),
    ] = None
    min_marks: Annotated[
        Numbers | None,
        _aligning(
            "How many aligned partners (marks) a couple needs to join, which the paper calls r "
            f"(default: {DEFAULT_MIN_MARKS}); or several.",
            metavar="NUMBERS",
        ),
    ] = None
    max_degree: Annotated[int | None, _aligning("Proteins with more partners give no marks.")] = (
        None
    )
    seeds: Annotated[
        PathLike | None,
        _aligning("Start from these tuples, which stay together.", metavar="FILE"),
    ] = None
    seeds_only: Annotated[
        bool | None, _aligning("Stop after the seeds.", ("--seeds-only/--no-seeds-only",))
    ] = None
    engine: Annotated[
        str | None, _aligning("What counts the marks (default: cypher).", choices=Engine)
    ] = None
    refine: Annotated[
        str | None,
        _refining(
            "What to refine for (default: precision). none is the paper's method, and the default "
            "with --seeds-only, in a sweep, and without scores.",
            choices=AimOrNone,
        ),
    ] = None
    weights: Annotated[
        WeightChanges | None,
        _refining("Change the refinement's weights, like threshold=0.4,anchor=0.", metavar="K=V,…"),
    ] = None
    random_seed: Annotated[
        int | None, _refining("The seed of the refinement's random numbers (default: 0).")
    ] = None
    spark: SparkOptions | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "networks", listed(self.networks))

    def over(self, other: "AlignRequest") -> "AlignRequest":
        """Fill what this request leaves open from `other`."""
        given = {f.name: v for f in fields(self) if (v := getattr(self, f.name)) is not None}
        if self.refine == AimOrNone.NONE:
            other = replace(other, weights=None)
        return replace(other, **given)

    def settings(self) -> list["Setting"]:
        """Return a setting for each `min_score` and `min_marks`.

        If there are several, names differ.
        """
        self._check()
        name = DEFAULT_NAME if self.name is None else self.name
        scores = _distinct("--min-score", self.min_score, DEFAULT_MIN_SCORE)
        marks = _distinct("--min-marks", self.min_marks, DEFAULT_MIN_MARKS)
        is_sweep = len(scores) * len(marks) > 1
        aim = self.refine or (AimOrNone.NONE if is_sweep or self.seeds_only else Aim.PRECISION)
        refinement = None
        if AimOrNone.parse(aim) != AimOrNone.NONE:
            refinement = Refinement.parse(aim, self.weights, self.random_seed or 0)
        elif self.weights:
            raise UsageError("--weights applies to a refinement. Add --refine precision.")
        return [
            Setting(f"{name}-l{s:.12g}-r{r}" if is_sweep else name, s, r, refinement, self)
            for s in scores
            for r in marks
        ]

    def require_engine(self) -> None:
        """Say what the engine lacks on this machine, before any work starts."""
        if self.engine == Engine.SPARK:
            (self.spark or SparkOptions()).require()

    def _check(self) -> None:
        if Engine.parse(self.engine or Engine.CYPHER) != Engine.SPARK and self.spark:
            raise UsageError("Spark's options apply to --engine spark.")
        if (networks := listed(self.networks)) and not 2 <= len(networks) <= MAX_NETWORKS:
            raise UsageError(f"Name 2 to {MAX_NETWORKS} networks to align, like --networks a,b.")
        if self.max_degree is not None and not 1 <= self.max_degree < 2**31:
            raise UsageError(f"--max-degree is {self.max_degree}. Give a whole number from 1.")


@dataclass(frozen=True)
class Setting:
    """One of the alignments that a request asks for."""

    name: str
    min_score: float
    min_marks: int
    refinement: Refinement | None
    request: AlignRequest

    def __post_init__(self) -> None:
        check_name("an alignment", self.name)
        if not (math.isfinite(self.min_score) and self.min_score >= 0):
            raise UsageError(f"--min-score is {self.min_score}. Give a bit score of 0 or more.")
        if not 1 <= self.min_marks < 2**31 or self.min_marks % 1:
            raise UsageError(f"--min-marks is {self.min_marks}. Give a whole number from 1.")

    def for_input(self, *, has_scores: bool) -> Self:
        """Return the setting for an input with or without scores.

        Without scores a refinement has little to go by, so it runs only if it is asked for.
        """
        is_asked = self.request.refine or self.request.weights
        return self if has_scores or is_asked else replace(self, refinement=None)


def _distinct(option: str, numbers: Numbers | None, default: float) -> list[Any]:
    return list(dict.fromkeys(parse_numbers(option, default if numbers is None else numbers)))
