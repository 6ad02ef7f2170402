"""The rows that formats yield, and how millions of them are gathered in little memory."""

from array import array
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple, get_type_hints

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mpgm_graphdb.core import InputError
from mpgm_graphdb.loaders.tables.account import Account
from mpgm_graphdb.loaders.tables.checks import check_ids

_CHUNK_ROWS = 20_000
_ARRAY_TYPES = {int: "i", bool: "b", float: "d", str: "i"}


class Interaction(NamedTuple):
    line: int
    left: str
    right: str
    taxon: int = 0
    left_aliases: str = ""
    """Other ids of the protein, with `|` between them."""
    right_aliases: str = ""
    left_symbol: str = ""
    right_symbol: str = ""


class Hit(NamedTuple):
    line: int
    left: str
    right: str
    score: float


class Annotation(NamedTuple):
    line: int
    protein: str
    term: str
    evidence: str
    symbol: str = ""
    synonyms: str = ""
    """The gene's synonyms, with `|` between them."""
    taxon: int = 0


class Membership(NamedTuple):
    line: int
    protein: str
    group: str
    species: str = ""
    """The name of the protein's column, where the table has one for each species."""


class Ortholog(NamedTuple):
    """Two genes. Each has its species as the file names it, its ids between tabs, and a symbol."""

    line: int
    left_species: str
    left: str
    left_symbol: str
    right_species: str
    right: str
    right_symbol: str
    is_supported: bool = True
    """Whether enough methods agree. Otherwise the row only shows that the file knows the genes."""


class Gene(NamedTuple):
    line: int
    species: str
    id: str


class Alias(NamedTuple):
    line: int
    entry: str
    name: str
    is_protein: bool = False
    """Whether `entry` is one protein, so that all its names are names of one another."""
    is_symbol: bool = False
    """Whether `name` is a gene's symbol, which other species may use too."""
    taxon: int = 0
    symbol_votes: int = 0
    """How strongly it speaks for `name` as the symbol to show."""
    is_synonym: bool = False
    """Whether it is a former or informal symbol. People ask by it, but it joins no file."""
    is_primary: bool = False
    """Whether `name`, if it is a UniProt accession, is the current one and no former one."""


@dataclass
class Term:
    line: int | None
    id: str
    name: str = ""
    aspect: str = ""
    obsolete: bool = False
    alt_ids: list[str] = field(default_factory=list)
    replaced_by: list[str] = field(default_factory=list)
    is_a: list[str] = field(default_factory=list)
    part_of: list[str] = field(default_factory=list)
    only_in: list[str] = field(default_factory=list)
    never_in: list[str] = field(default_factory=list)
    """GO's taxon constraints, like `NCBITaxon:4751`."""
    union_of: list[str] = field(default_factory=list)
    """The members of a term that is a group of taxa, such as the prokaryotes."""

    def relate(self, relation: str, target: str) -> None:
        """Note a link of a kind that we use, by its name or its id in the Relation Ontology."""
        if relation in ("part_of", "BFO:0000050"):
            self.part_of.append(target)
        elif not target.startswith("NCBITaxon"):
            return
        elif relation in ("only_in_taxon", "in_taxon", "RO:0002160", "RO:0002162"):
            self.only_in.append(target)
        elif relation in ("never_in_taxon", "RO:0002161"):
            self.never_in.append(target)


@dataclass(frozen=True)
class Rows:
    """A format's rows. Where its table is regular, `at_once` gives the same as a frame."""

    one_by_one: Iterator[Any]
    at_once: Callable[[], pd.DataFrame | None]

    def __iter__(self) -> Iterator[Any]:
        return self.one_by_one

    def frame(self, kind: type[Any]) -> pd.DataFrame:
        if (table := self.at_once()) is None:
            return _frame(self.one_by_one, kind)
        columns = {}
        for name, held in get_type_hints(kind).items():
            cells: Any = table.get(name)
            if cells is None:
                cells = np.full(len(table), kind._field_defaults[name], object)
            if held is str:  # With only the categories in use, in the order that they appear.
                places, distinct = pd.factorize(cells)
                cells = pd.Categorical.from_codes(places, pd.Index(list(distinct), dtype=object))
            columns[name] = cells if held is str else np.asarray(cells, _ARRAY_TYPES[held])
        return pd.DataFrame(columns, copy=False)


def gather(
    rows: Iterable[Any], kind: type[Any], account: Account, ids: Iterable[str]
) -> pd.DataFrame:
    """Return the rows as a frame, with each text column as categories.

    `ids` are checked to be ids.
    """
    table = rows.frame(kind) if isinstance(rows, Rows) else _frame(rows, kind)
    if table.empty and not account.left_out:
        raise InputError(account.file, "the file has no rows of data")
    account.kept = len(table)
    for name in ids:
        _check_ids(table, name, account.file)
    return table


def _frame(rows: Iterable[Any], kind: type[Any]) -> pd.DataFrame:
    types = get_type_hints(kind)
    columns = {name: array(_ARRAY_TYPES[types[name]]) for name in types}
    pools: dict[str, dict[str, int]] = {name: {} for name in types if types[name] is str}
    iterator = iter(rows)
    while chunk := list(islice(iterator, _CHUNK_ROWS)):
        for name, values in zip(columns, zip(*chunk, strict=True), strict=True):
            if (pool := pools.get(name)) is not None:
                for value in dict.fromkeys(values):
                    pool.setdefault(value, len(pool))
                columns[name].extend(map(pool.__getitem__, values))
            else:
                columns[name].extend(values)

    def finished(name: str) -> Any:
        values = np.asarray(columns.pop(name))
        if name in pools:
            return pd.Categorical.from_codes(values, pd.Index(list(pools[name]), dtype=object))
        return values.astype(bool) if types[name] is bool else values

    return pd.DataFrame({name: finished(name) for name in types}, copy=False)


def categories(column: "pd.Series[Any]") -> list[str]:
    return list(column.cat.categories)


def codes(column: "pd.Series[Any]") -> NDArray[np.int32]:
    return np.asarray(column.cat.codes, dtype=np.int32)


def _check_ids(table: pd.DataFrame, column: str, file: str) -> None:
    def first_line(code: int) -> int:
        return int(table["line"][codes(table[column]) == code].iloc[0])

    check_ids(categories(table[column]), file, first_line)
