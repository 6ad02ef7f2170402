"""What all parts of the API share: the connection and the monitor."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self, TypeVar

from mpgm_graphdb import alignments
from mpgm_graphdb.core import Monitor, UsageError
from mpgm_graphdb.core.options.choices import PathLike
from mpgm_graphdb.db import Catalog, Database, consistently
from mpgm_graphdb.db.changes.whole_reads import settle
from mpgm_graphdb.db.connection import Choice
from mpgm_graphdb.db.py2neo_bridge import choice_of
from mpgm_graphdb.db.retrying import retrying

if TYPE_CHECKING:
    import py2neo

Result = TypeVar("Result")


class Connected:
    def __init__(
        self,
        uri: str | py2neo.Graph | None = None,
        *,
        username: str | None = None,
        password: str | None = None,
        database: str | None = None,
        store: PathLike | None = None,
        monitor: Monitor | None = None,
    ) -> None:
        self._py2neo = None if uri is None or isinstance(uri, str) else uri
        self._choice = Choice(uri, username, password, database, store)
        if self._py2neo is not None:
            self._choice = choice_of(self._py2neo)
        self._monitor = monitor or Monitor()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the connection. The local server stays up until it has been idle for a while."""
        if database := self.__dict__.pop("_database", None):
            database.close()

    @cached_property
    def _database(self) -> Database:
        return Database(self._choice.address(self._monitor))

    def _read(self, read: Callable[[Database], Result]) -> Result:
        """What `read` finds in one whole state of the graph. It may be called again."""
        return self._retry(
            lambda database: consistently(database, self._monitor, lambda: read(database))
        )

    def _ask(self, read: Callable[..., Result], *arguments: Any) -> Result:
        return self._read(lambda database: read(database, *arguments, self._monitor))

    def _write(self, write: Callable[..., Result], *arguments: Any, **keywords: Any) -> Result:
        """`write(database, *arguments, monitor)` makes one change, or is safe to repeat."""

        def settled(database: Database) -> Result:
            settle(database, self._monitor)
            return write(database, *arguments, self._monitor, **keywords)

        return self._retry(settled)

    def _rate(self, graphs: alignments.inputs.Graphs | None = None) -> None:
        """Bring the probabilities up to date, if a load or an older release left none."""

        def if_due(database: Database, monitor: Monitor) -> None:
            if Catalog.read(database).is_due_for_rating:
                alignments.probabilities.refresh(database, monitor, graphs)

        self._write(if_due)

    def _retry(self, work: Callable[[Database], Result]) -> Result:
        return retrying(lambda: work(self._database), self._database, self._monitor)


def whole(options: Result | None, from_keywords: Result) -> Result:
    """The options that the caller gave, in one way or the other."""
    if options is not None and from_keywords != type(from_keywords)():
        raise UsageError("Give either `options` or the keywords that it stands for.")
    return from_keywords if options is None else options
