"""The one module that talks to the Neo4j driver.

Queries are called by their name in `cypher/`, values travel as parameters, and the driver's
errors come out as ours.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, suppress
from typing import Any, TypeVar

import neo4j
import pandas as pd
import tenacity
from neo4j import exceptions

from mpgm_graphdb.core import Address, Monitor, TransientError
from mpgm_graphdb.cypher import query_text
from mpgm_graphdb.db.driver_errors import explain, require_version
from mpgm_graphdb.server.local import LocalServer

Row = dict[str, Any]
_Result = TypeVar("_Result")


class Transaction:
    """A transaction that runs named queries. Others see what it writes only after the commit."""

    def __init__(self, session: neo4j.Session, metadata: Row | None, seconds: float | None) -> None:
        self._metadata = metadata
        self._seconds = seconds
        self._session = session
        self._open: neo4j.Transaction | None = None

    @property
    def _transaction(self) -> neo4j.Transaction:
        if self._open is None:
            self._open = self._session.begin_transaction(self._metadata, self._seconds)
        return self._open

    def commit(self) -> None:
        """Make all that was written so far permanent, and carry on in a new transaction."""
        transaction, self._open = self._transaction, None
        transaction.commit()

    def close(self) -> None:
        """Roll back what was not committed. A lost connection has done that already."""
        if self._open is not None:
            with suppress(exceptions.Neo4jError, exceptions.DriverError):
                self._open.close()

    def abandon(self) -> None:
        """Drop the connection, where closing would wait for a query or a lock."""
        self._open = None
        # The driver has a public name for this only in its asyncio form.
        self._session._handle_cancellation()  # type: ignore[no-untyped-call]

    def ask(self, cypher: str, parameters: Mapping[str, Any]) -> tuple[list[str], list[Row]]:
        """Return the columns and rows of a user's own query, as values that JSON can hold."""
        result = self._transaction.run(cypher, dict(parameters))
        return list(result.keys()), [_plain(dict(record)) for record in result]

    def rows(self, query: str, /, **parameters: Any) -> list[Row]:
        # Record.data() would walk through every element of the long lists that we ask for.
        return [dict(record) for record in self._transaction.run(query_text(query), parameters)]

    def alone(self, query: str, parameters: Row) -> list[Row]:
        """Run a query by itself, outside this transaction."""
        return [dict(record) for record in self._session.run(query_text(query), parameters)]

    def row(self, query: str, /, **parameters: Any) -> Row:
        """Return the answer of a query that gives exactly one row."""
        (row,) = self.rows(query, **parameters)
        return row

    def run(self, query: str, /, **parameters: Any) -> None:
        self._transaction.run(query_text(query), parameters).consume()


class Database:
    """An open connection to one Neo4j database."""

    def __init__(self, address: Address) -> None:
        self._has_answered = False
        self._connect(address)

    def revive(self, monitor: Monitor, *, restart: bool = False) -> None:
        """Start the local server again if it has ended. Another server is left alone."""
        if self.address.store:
            local = LocalServer(self.address.store, monitor)
            if restart:
                local.kill()
            if (address := local.start()) != self.address:
                self.close()
                self._connect(address)

    def _connect(self, address: Address) -> None:
        self.address = address
        # In a cluster, a read could else go to a member that has not seen our last write.
        is_routed = address.uri.startswith("neo4j")
        self._bookmarks = neo4j.GraphDatabase.bookmark_manager() if is_routed else None
        with self._explained():
            self._driver = neo4j.GraphDatabase.driver(
                address.uri,
                auth=(address.username, address.password) if address.password else None,
                connection_timeout=15,
                notifications_min_severity="OFF",
                telemetry_disabled=True,
            )

    def close(self) -> None:
        self._driver.close()

    def reading(self, seconds: float | None = None) -> AbstractContextManager[Transaction]:
        """Open a transaction in which the server refuses writes, and which is never committed."""
        return self._begin(neo4j.READ_ACCESS, seconds=seconds)

    def rows(self, query: str, /, **parameters: Any) -> list[Row]:
        """Return the rows of a query that reads.

        That takes one trip, where a transaction takes three.
        """
        with self._begin(neo4j.READ_ACCESS) as transaction:
            return transaction.alone(query, parameters)

    def row(self, query: str, /, **parameters: Any) -> Row:
        (row,) = self.rows(query, **parameters)
        return row

    def table(self, query: str, /, **parameters: Any) -> pd.DataFrame:
        """Return the answer of a query that collects each column into a list."""
        columns = self.row(query, **parameters)
        return pd.DataFrame(columns, dtype=None if any(columns.values()) else object)

    @contextmanager
    def writing(self, *, commit: bool = True, metadata: Row | None = None) -> Iterator[Transaction]:
        """Open a transaction that is rolled back after an error, or always if not `commit`.

        Other users can see its `metadata` while it is open.
        """
        with self._begin(neo4j.WRITE_ACCESS, metadata) as transaction:
            yield transaction
            if commit:
                transaction.commit()

    @contextmanager
    def _begin(
        self, access: str, metadata: Row | None = None, seconds: float | None = None
    ) -> Iterator[Transaction]:
        with (
            self._explained(),
            self._driver.session(
                database=self.address.database,
                default_access_mode=access,
                fetch_size=-1,
                bookmark_manager=self._bookmarks,
            ) as session,
        ):
            if not (self._has_answered or self.address.store):
                require_version(self._driver.get_server_info().agent, self.address)
            transaction = Transaction(session, metadata, seconds)
            try:
                yield transaction
                self._has_answered = True
            except KeyboardInterrupt:
                transaction.abandon()
                raise
            finally:
                transaction.close()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (exceptions.Neo4jError, exceptions.DriverError) as error:
            raise explain(error, self.address, self._has_answered) from error


def retrying(
    work: Callable[[], _Result], database: Callable[[], Database], monitor: Monitor
) -> _Result:
    """Try again after an error that passes. `work` must change nothing then, or bear repeating."""

    def recover(attempt: tenacity.RetryCallState) -> None:
        error = attempt.outcome.exception() if attempt.outcome else None
        assert isinstance(error, TransientError)
        monitor.note(f"{str(error).partition('. ')[0].rstrip('.')}. Trying again.")
        database().revive(monitor, restart=error.needs_restart)

    return tenacity.Retrying(
        retry=tenacity.retry_if_exception_type(TransientError),
        wait=tenacity.wait_exponential(multiplier=0.1, exp_base=4, max=5),
        stop=tenacity.stop_after_attempt(5),
        before_sleep=recover,
        reraise=True,
    )(work)


def _plain(value: Any) -> Any:
    """Return a query's value as JSON can hold it, with properties in place of nodes."""
    match value:
        case None | bool() | int() | float() | str():
            return value
        case neo4j.graph.Path():
            steps = zip(value.relationships, value.nodes[1:], strict=True)
            return _plain([value.start_node, *(x for r, node in steps for x in (r.type, node))])
        case Mapping():
            return {key: _plain(item) for key, item in value.items()}
        case neo4j.time.Duration():
            return value.iso_format()
        case list() | tuple() | bytes() | bytearray():
            return [_plain(item) for item in value]
        case _:
            return str(value)
