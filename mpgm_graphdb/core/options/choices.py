"""Lists, numbers and fixed choices as people write them, and their checks."""

import os
from collections.abc import Iterable, Sequence
from enum import StrEnum
from pathlib import Path
from typing import Any, Self

from mpgm_graphdb.core import UsageError

STRING_VERSION = "12.5"
STRING_CUTOFF = 400.0
"""This is the score that STRING calls medium confidence."""
QUERY_SECONDS = 300.0

PathLike = str | os.PathLike[str]
Names = str | Iterable[str]
"""A list of names, or one text with commas between them."""
Numbers = float | str | Sequence[float | str]
"""A number, a list of them, or one text with commas between them."""


class Choices(StrEnum):
    """An option with a few fixed values."""

    @classmethod
    def parse(cls, value: str) -> Self:
        """Return the value of this name, and refuse any other name with a list of the choices."""
        try:
            return cls(value)
        except ValueError:
            raise UsageError(f"{value!r} is not one of: {', '.join(cls)}.") from None


class Program(Choices):
    """What compares sequences. `auto` takes the first of the others that is installed."""

    AUTO = "auto"
    DIAMOND = "diamond"
    BUILT_IN = "built-in"
    BLAST = "blast"


class RowFormat(Choices):
    TABLE = "table"
    TSV = "tsv"
    JSON = "json"


class ExportFormat(Choices):
    TABLE = "table"
    CLUSTERS = "clusters"
    CSV = "csv"
    MEMBERS = "members"
    PARQUET = "parquet"
    GRAPHML = "graphml"
    KGX = "kgx"
    AUTHORS = "authors"
    ORTHOGROUPS = "orthogroups"
    ORTHOXML = "orthoxml"
    GENE_TREES = "gene-trees"
    CAFE = "cafe"
    SINGLE_COPY = "single-copy"

    @property
    def is_of_families(self) -> bool:
        return self in ("orthogroups", "orthoxml", "gene-trees", "cafe", "single-copy")

    @property
    def is_printable(self) -> bool:
        return self not in (ExportFormat.PARQUET, ExportFormat.KGX)

    @property
    def has_probabilities(self) -> bool:
        return self in (ExportFormat.MEMBERS, ExportFormat.GRAPHML) or not self.is_printable

    def files(self, out: Path) -> list[Path]:
        """Return the files that are written for `out`. KGX has two that begin with its name."""
        if self != ExportFormat.KGX:
            return [out]
        stem = out / "alignment" if out.is_dir() else Path(str(out).removesuffix(".tsv"))
        return [Path(f"{stem}_{part}.tsv") for part in ("nodes", "edges")]


def check_share(option: str, value: float, *, ends: bool = True) -> float:
    """Return the value, and refuse one outside 0 to 1. `ends` allows 0 and 1 themselves."""
    if not (0 <= value <= 1 if ends else 0 < value < 1):
        span = "from 0 to 1" if ends else "above 0 and below 1"
        raise UsageError(f"{option} is {value:g}. Give a number {span}.")
    return value


MOST_DRAWN = 150
"""A figure has at most so many proteins."""


def check_count(option: str, value: int | None) -> None:
    if value is not None and value < 1:
        raise UsageError(f"{option} is {value}. Give 1 or more.")


def check_seed(random_seed: int) -> int:
    if not 0 <= random_seed < 2**63 or random_seed % 1:
        raise UsageError(f"--random-seed is {random_seed}. Give a whole number from 0.")
    return int(random_seed)


def parse_numbers(option: str, values: Numbers) -> list[Any]:
    listed = values.split(",") if isinstance(values, str) else values
    try:
        numbers = [float(v) for v in (listed if isinstance(listed, Iterable) else [listed])]
    except (TypeError, ValueError):
        numbers = []
    if not numbers:
        raise UsageError(f"{option} is {values!r}. Give a number, or several between commas.")
    return [int(number) if number.is_integer() else number for number in numbers]


def picture_format(path: Path) -> str:
    if path.suffix.lower() not in (".png", ".svg", ".pdf"):
        raise UsageError(f"Cannot draw {path}. Give a name that ends in .png, .svg or .pdf.")
    return path.suffix[1:].lower()
