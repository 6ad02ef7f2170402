"""Choose the database, the user's own server or the local one in a store, and work in it."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from mpgm_graphdb.core import Address, Monitor, UsageError, store_folder
from mpgm_graphdb.db.changes.consistent_reads import consistently, settle
from mpgm_graphdb.db.driver import Database, retrying
from mpgm_graphdb.server.local import LocalServer

_Result = TypeVar("_Result")
_BOLT_URI = re.compile(
    r"(bolt|neo4j)(\+s|\+ssc)?://([\w.-]+|\[[0-9a-fA-F:.]+\])(:[0-9]{1,5})?/?(\?\S*)?"
)


@dataclass(frozen=True)
class Choice:
    """What the user said about the database. The environment fills in the rest."""

    uri: str | None = None
    username: str | None = None
    password: str | None = field(default=None, repr=False)
    database: str | None = None
    store: str | os.PathLike[str] | None = None

    def __post_init__(self) -> None:
        if self.uri and self.store:
            raise UsageError("Give either a URI (your own server) or a store (the local one).")

    def local_server(self, monitor: Monitor) -> LocalServer | None:
        """Return the local server, or None if the user's own server is meant."""
        if self._own_uri:
            return None
        if self.username or self.password or self.database:
            raise UsageError(
                "A user name, password or database applies to your own server only. "
                "Give its address with --uri or NEO4J_URI."
            )
        return LocalServer(store_folder(self.store), monitor)

    @property
    def _own_uri(self) -> str:
        """The address of the user's server, or nothing. A given store wins over `NEO4J_URI`."""
        return self.uri or ("" if self.store else os.environ.get("NEO4J_URI", ""))

    def address(self, monitor: Monitor) -> Address:
        """Find the database, starting the local server if that is the one meant."""
        if local := self.local_server(monitor):
            return local.start()
        uri = self._own_uri
        if "@" in uri:
            raise UsageError(
                "The URI holds a user name or password. Give those with --username and "
                "NEO4J_PASSWORD instead."
            )
        if not _BOLT_URI.fullmatch(uri):
            raise UsageError(f"Cannot use the URI {uri!r}: write it like bolt://host:7687.")
        return Address(
            uri,
            self.username or os.environ.get("NEO4J_USERNAME") or "neo4j",
            self.password or os.environ.get("NEO4J_PASSWORD"),
            self.database or os.environ.get("NEO4J_DATABASE") or None,
        )


class Connection:
    """A database that is opened on first use, and where work is repeated if an error passes."""

    def __init__(self, choice: Choice, monitor: Monitor) -> None:
        self.choice = choice
        self.monitor = monitor

    @cached_property
    def database(self) -> Database:
        return Database(self.choice.address(self.monitor))

    def close(self) -> None:
        if database := self.__dict__.pop("database", None):
            database.close()

    def read(self, read: Callable[..., _Result], *arguments: Any) -> _Result:
        """Return what `read(database, *arguments)` finds in the graph between two changes."""
        database = self.database
        return self.retry(
            lambda: consistently(database, self.monitor, lambda: read(database, *arguments))
        )

    def write(self, write: Callable[..., _Result], *arguments: Any, **keywords: Any) -> _Result:
        """Call `write(database, *arguments, monitor)`, which must be safe to repeat."""

        def settled() -> _Result:
            settle(self.database, self.monitor)
            return write(self.database, *arguments, self.monitor, **keywords)

        return self.retry(settled)

    def retry(self, work: Callable[[], _Result]) -> _Result:
        return retrying(work, lambda: self.database, self.monitor)
