"""The choices behind measures, predictions and modules."""

import re
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Self

from mpgm_graphdb.core import UsageError, split_names
from mpgm_graphdb.core.options.choices import Names, check_seed, check_share
from mpgm_graphdb.core.options.declaring import Option

DEFAULT_LEVEL = 5
DEFAULT_EVIDENCE = ("EXP", "IDA", "IMP", "IGI", "IEP")
DEFAULT_THRESHOLDS = (40, 60, 80, 100, 150, 200, 300, 500)
DEFAULT_BETA = 0.8
DEFAULT_CUTOFF = 0.5
DEFAULT_MIN_PROBABILITY = 0.5
PLAUSIBLE = 0.05
"""The probability from which every couple is stored."""
DEFAULT_HIDDEN_SHARE = 0.2
DEFAULT_CANDIDATES = 50

ASPECTS = {"P": "biological_process", "F": "molecular_function", "C": "cellular_component"}
_ASPECT_NAMES = {
    spelling.lower(): aspect
    for letter, aspect in ASPECTS.items()
    for spelling in (letter, aspect, aspect[0] + letter, aspect.split("_")[1])
}
_USUAL_CODES = ",".join(DEFAULT_EVIDENCE)
_measuring = partial(Option, panel="Measures")


@dataclass(frozen=True)
class MeasureOptions:
    """Which annotations count. None stands for all evidence codes, or all aspects."""

    level: int = DEFAULT_LEVEL
    evidence: tuple[str, ...] | None = DEFAULT_EVIDENCE
    aspects: tuple[str, ...] | None = None
    part_of: bool = False

    def __post_init__(self) -> None:
        if not 1 <= self.level < 2**31:
            raise UsageError(f"--level is {self.level}. The roots are level 1: give 1 or more.")

    @classmethod
    def parse(
        cls,
        level: Annotated[
            int, _measuring("The depth of the GO terms compared. A root is 1.")
        ] = DEFAULT_LEVEL,
        evidence: Annotated[
            Names, _measuring("The GO evidence codes that count, or all.", metavar="CODES")
        ] = _USUAL_CODES,
        aspect: Annotated[
            Names,
            _measuring(
                "Which of GO's process, function and component count, or all.", metavar="ASPECTS"
            ),
        ] = "all",
        part_of: Annotated[bool, _measuring("Follow GO's part_of links too.")] = False,
    ) -> Self:
        """Read the options as users write them, where `all` lifts a filter."""
        codes = tuple(code.upper() for code in split_names(evidence))
        for code in codes:
            if not re.fullmatch("[A-Z]{2,8}", code):
                raise UsageError(f"{code!r} is no evidence code. Write codes like EXP,IDA, or all.")
        names = tuple(name.lower() for name in split_names(aspect))
        for name in names:
            if name != "all" and name not in _ASPECT_NAMES:
                raise UsageError(f"{name!r} is no GO aspect. Choose from P, F, C, or all.")
        return cls(
            level,
            None if "ALL" in codes else codes,
            None if "all" in names else tuple(sorted({_ASPECT_NAMES[name] for name in names})),
            part_of,
        )


@dataclass(frozen=True)
class Matching:
    """Which proteins count as counterparts."""

    min_probability: Annotated[
        float, Option("The lowest probability of a counterpart, from 0 to 1.")
    ] = DEFAULT_MIN_PROBABILITY
    my_orthologs: Annotated[
        bool, Option("Use the orthologs of `mpgm load orthologs`, and not the computed ones.")
    ] = False

    def __post_init__(self) -> None:
        check_share("--min-probability", self.min_probability)


@dataclass(frozen=True)
class ModuleOptions:
    """What counts as a module, and as a term that one is enriched in."""

    min_networks: Annotated[
        int, Option("How many networks must have an interaction for it to count.")
    ] = 2
    min_size: Annotated[int, Option("The fewest tuples that a module may have.")] = 3
    density: Annotated[float, Option("The least share of a module's pairs that interact.")] = 0.2
    fdr: Annotated[float, Option("The false discovery rate of the terms.")] = 0.05
    random_seed: Annotated[
        int, Option("The seed of the random numbers in the search for modules.")
    ] = 0

    def __post_init__(self) -> None:
        for option, value in (("--min-networks", self.min_networks), ("--min-size", self.min_size)):
            if value < 2:
                raise UsageError(f"{option} is {value}. Give 2 or more.")
        check_share("--density", self.density)
        check_share("--fdr", self.fdr)
        check_seed(self.random_seed)
