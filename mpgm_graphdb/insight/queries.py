"""Users' queries: their own, and the ready ones in `cypher/ask/`, whose comments describe them."""

import json
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

import pandas as pd

from mpgm_graphdb import cypher
from mpgm_graphdb.core import Monitor, NotFoundError, UsageError, examples, split_names
from mpgm_graphdb.core.options.alignment import DEFAULT_NAME
from mpgm_graphdb.core.options.choices import PathLike
from mpgm_graphdb.db import Database, Row
from mpgm_graphdb.insight.names.finding import Finder, Selection
from mpgm_graphdb.insight.names.term_names import terms_named
from mpgm_graphdb.loaders.text.input_file import InputFile

_PARAMETER = re.compile(r"^// \$(\w+): (.*?)(?:\. Default: (.*))?$", re.M)


@dataclass(frozen=True)
class QueryResult:
    """The columns and rows of an answer, as plain values."""

    columns: list[str]
    rows: list[Row]
    types: dict[str, str] | None = None
    """The types of the frame's columns, where they are known."""

    @property
    def values(self) -> list[list[Any]]:
        return [[row[name] for name in self.columns] for row in self.rows]

    def to_frame(self) -> pd.DataFrame:
        if self.types is None:
            return pd.DataFrame(self.rows, columns=self.columns)
        return pd.DataFrame(self.rows, columns=self.columns, dtype=object).astype(self.types)


@dataclass(frozen=True)
class ReadyQuery:
    """A query that comes with the program, as its comment describes it."""

    name: str
    description: str
    parameters: dict[str, str]
    """What each parameter means."""
    defaults: dict[str, Any]
    cypher: str

    @property
    def is_about_tuples(self) -> bool:
        """Whether it needs an alignment. The others answer by the probabilities or the history."""
        by_probability = ("counterparts", "no-counterpart", "conserved-interactions")
        return "alignment" in self.parameters and self.name not in by_probability

    def arguments(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Return all its parameters. A value may be given as the text that a user would type."""
        for name in given.keys() - self.parameters.keys():
            choices = ", ".join(self.parameters)
            raise UsageError(f"{self.name} has no parameter {name!r}. It takes {choices}.")
        for name in self.parameters.keys() - self.defaults.keys() - given.keys():
            raise UsageError(f"{self.name} needs --param {name}=…: {self.parameters[name]}.")
        return self.defaults | {name: self._typed(name, value) for name, value in given.items()}

    def with_values(self, values: Mapping[str, Any]) -> str:
        """Return the query as one statement, since Neo4j Browser shows no rows for several."""
        return _filled(self.cypher, values)

    def _typed(self, name: str, value: Any) -> Any:
        if name == "protein" and value is not None:
            return _listed(value)
        if not isinstance(value, str):
            return value
        if isinstance(self.defaults.get(name), float):
            if not re.fullmatch(r"0?\.[0-9]+|0|1(\.0*)?", value):
                raise UsageError(f"The parameter {name} is {value!r}. Give a number from 0 to 1.")
            return float(value)
        if name == "evidence":
            codes = [code.strip('"') for code in split_names(value.upper().strip("[]"))]
            return None if {"ALL", "NULL"} & {*codes} else codes
        if isinstance(self.defaults.get(name), int):
            if not re.fullmatch("[0-9]{1,9}", value):
                raise UsageError(f"The parameter {name} is {value!r}. Give a whole number.")
            return int(value)
        return value


def picture(database: Database, about: Selection, monitor: Monitor) -> str:
    """Return a query with which Neo4j Browser draws these proteins, or else some orthologs."""
    if about.names is None:
        return _filled(cypher.query_text("show/first_look"), {})
    labels = [one.protein.label for one in Finder(database).selected(about, monitor) or []]
    return _filled(cypher.query_text("show/picture"), {"protein": labels})


def _filled(text: str, values: Mapping[str, Any]) -> str:
    """Put the values into a query for a person to paste. JSON writes them as Cypher reads them."""
    body = "\n".join(line for line in text.splitlines() if not line.startswith("//"))
    return re.sub(r"\$(\w+)", lambda found: json.dumps(values[found[1]]), body)


def _listed(names: Any) -> Any:
    """Return one name as it is, and several as a list, which a user may have typed as JSON."""
    if isinstance(names, str):
        with suppress(ValueError):
            return _listed(json.loads(names)) if names.startswith("[") else names
        return names
    return list(map(str, names)) if isinstance(names, Iterable) else str(names)


def run(
    database: Database, cypher: str, values: Mapping[str, Any], seconds: float | None = None
) -> QueryResult:
    with database.reading(seconds) as transaction:
        return QueryResult(*transaction.ask(cypher, values))


def resolved(
    database: Database, query: ReadyQuery, values: dict[str, Any], monitor: Monitor
) -> dict[str, Any]:
    """Return the query's values, with proteins, network and term found as in any other question."""
    finder, values = Finder(database), dict(values)
    if query.is_about_tuples or values.get("alignment", DEFAULT_NAME) != DEFAULT_NAME:
        finder.catalog.alignment(values["alignment"])
    if not query.is_about_tuples and (rating := finder.catalog.rating) and rating.doubts:
        monitor.warn(rating.warning)
    for name in ("network", "to"):
        if values.get(name) is not None:
            values[name] = finder.organisms.networks([values[name]])[0]
    if (names := values.get("protein")) is not None:
        about, to = Selection([names] if isinstance(names, str) else names), [values.get("to", "")]
        values["protein"] = []
        with _as_warning(monitor):
            values["protein"] = [f.protein.label for f in finder.selected(about, monitor, to) or []]
    if "term" in values:
        with _as_warning(monitor):
            terms_named(database, str(values["term"]), monitor)
    return values


def run_ready(
    database: Database, query: ReadyQuery, values: dict[str, Any], seconds: float, monitor: Monitor
) -> QueryResult:
    values = resolved(database, query, values, monitor)
    result = run(database, query.cypher, values, seconds)
    if not result.rows:
        monitor.warn(f"{query.name} has no rows.")
    elif query.name in ("counterparts", "mates"):
        answered = {row["protein"] for row in result.rows}
        if alone := [label for label in values["protein"] or [] if label not in answered]:
            monitor.warn(f"These have no {query.name}: {examples(alone)}.")
    return result


@contextmanager
def _as_warning(monitor: Monitor) -> Iterator[None]:
    """Turn an unknown name into a warning, since a ready query answers it with no rows."""
    try:
        yield
    except NotFoundError as error:
        monitor.warn(str(error))


@cache
def ready_queries() -> dict[str, ReadyQuery]:
    """Return the ready queries by the names that `MPGM.query` takes."""
    names = [file.name.removesuffix(".cypher") for file in (files(cypher) / "ask").iterdir()]
    return {name: _read(name) for name in sorted(names)}


def ready_query(name: str) -> ReadyQuery:
    if name not in ready_queries():
        raise NotFoundError.among("query", name, ready_queries(), "write one in Cypher")
    return ready_queries()[name]


def _read(name: str) -> ReadyQuery:
    text = cypher.query_text(f"ask/{name}")
    parameters = _PARAMETER.findall(text)
    return ReadyQuery(
        name,
        description=text.partition("\n")[0].removeprefix("// "),
        parameters={parameter: meaning for parameter, meaning, _ in parameters},
        defaults={parameter: json.loads(value) for parameter, _, value in parameters if value},
        cypher=text,
    )


def read_query(file: PathLike) -> str:
    """Return the text of a query's file, however it was saved."""
    return "\n".join(InputFile(file).lines())


def query_parameters(query: str, assignments: Iterable[str]) -> dict[str, Any]:
    """Return the parameters of a query from texts like `id=7157`, as `--param` takes them."""
    texts = dict(map(_assignment, assignments))
    if query in ready_queries():
        return texts
    return {key: _value(key, text, query) for key, text in texts.items()}


def _assignment(assignment: str) -> tuple[str, str]:
    key, equals, text = assignment.partition("=")
    if not key or not equals:
        raise UsageError(f"--param {assignment!r} is not written like name=value.")
    return key, text


def _value(key: str, text: str, query: str) -> Any:
    """Return a value as JSON if it is that, or else as text.

    An id stays text even if it is a number.
    """
    try:
        value = json.loads(text, parse_constant=str)
    except ValueError:
        return text
    if isinstance(value, str | list | dict):
        return value
    named = re.escape(f"${key}")
    as_id = rf"\b(id|name|network|group)\s*[:=]\s*{named}\b|{named} IN \w+\.aliases"
    is_text = json.dumps(value) != text or re.search(as_id, query) or abs(value or 0) > sys.maxsize
    return text if is_text else value
