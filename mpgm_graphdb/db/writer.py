"""The one way from tables to the graph: by Neo4j's importer, a transaction, or the journal."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property

import numpy as np
import pandas as pd
import pyarrow as pa

from mpgm_graphdb.core import TransientError
from mpgm_graphdb.db.catalog import Catalog
from mpgm_graphdb.db.changes.commit import commit
from mpgm_graphdb.db.changes.consistent_reads import state
from mpgm_graphdb.db.changes.turns import Turn, exclusive
from mpgm_graphdb.db.changes.writes import Change, Relationships, Write
from mpgm_graphdb.db.connection import Connection
from mpgm_graphdb.db.driver import Database
from mpgm_graphdb.db.schema import IMPORT_MARKER, check_format
from mpgm_graphdb.server.importer import END, NODE, START, File

IMPORT_FROM_BYTES = 10 << 20
"""For less text than this, transactions are done before the importer would have started."""


class Writer:
    """The only writer of a database, which `writing` makes.

    `stored` is the database that a change is made to, or None if it is still blank.
    """

    def __init__(self, connection: Connection, stack: ExitStack, is_blank: bool) -> None:
        self._connection, self._stack = connection, stack
        self._is_blank, self._is_imported = is_blank, False
        self.stored: Database | None = None if is_blank else self.turn.database
        self.catalog = Catalog.read(self.stored) if self.stored else Catalog({}, [], {}, None)
        """The catalogue of the stored graph."""
        if self.stored and self.catalog.is_outdated:
            commit(self.turn, "Upgrading the graph", [Write("schema/upgrade")])
            self.catalog = Catalog.read(self.stored)

    @cached_property
    def turn(self) -> Turn:
        """The lock on the database, which is taken when it is first needed."""
        database = self._connection.database
        turn = self._stack.enter_context(exclusive(database, self._connection.monitor))
        if self._is_blank and (
            state(database)["generation"]
            or (Catalog.read(database).sources and not self._is_imported)
        ):
            raise TransientError("Another command has filled the database meanwhile.")
        return turn

    def write(self, change: Change) -> None:
        """Write all of the change, or none of it. A new store is filled by Neo4j's importer."""
        server = self._connection.choice.local_server(self._connection.monitor)
        if server and server.is_new and (files := import_files(change)) and server.fill(files):
            self._is_imported = True
            check_format(self._connection.database)  # Which makes the indexes.
        elif writes := change.writes:
            commit(self.turn, change.description, writes)


@contextmanager
def writing(connection: Connection, text_bytes: int | None = None) -> Iterator[Writer]:
    """Be the only writer. `text_bytes` is the size of what is to be loaded, if that is a folder.

    A blank graph is locked only when it is written. So a bad file leaves no trace in it, and a new
    store can be filled by the importer, before its server starts.
    """
    server = connection.choice.local_server(connection.monitor)
    if server and server.is_new and text_bytes is not None:
        is_blank = True
        if text_bytes < IMPORT_FROM_BYTES:
            server.begin_start(is_small=True)
    else:
        is_blank = not check_format(connection.database)
    with ExitStack() as stack:
        yield Writer(connection, stack, is_blank)


def import_files(change: Change) -> list[File] | None:
    """Return the change as tables for the importer, or None if only Cypher can make it.

    That is so if two files give the same couples, or if a text cannot stand in a CSV file.
    """
    parts: dict[str, list[pd.DataFrame]] = defaultdict(list, MPGM=[pd.DataFrame([IMPORT_MARKER])])
    for nodes in change.nodes:
        parts[nodes.label].append(nodes.table)

    files, numbers, count = [], {}, 0
    for label, (table, *more) in parts.items():
        for other in more:
            table = table.merge(other.astype(dict.fromkeys(other.columns[1:], object)), "left")
        numbers[label] = pd.Series(count + np.arange(len(table), dtype=np.int32), table.iloc[:, 0])
        files.append(File(label, _arrow(table.assign(**{NODE: numbers[label].to_numpy()}))))
        count += len(table)
    files += [_file_of(links, numbers) for links in change.relationships]
    files = [file for file in files if len(file.table)]
    return files if not change.pooled and all(file.is_writable for file in files) else None


def _file_of(links: Relationships, numbers: "dict[str, pd.Series[int]]") -> File:
    table = links.table.rename(columns={"left": START, "right": END})
    for end, label in zip((START, END), links.ends, strict=True):
        table[end] = table[end].map(numbers[label])
    return File(links.type, _arrow(table), links.shared)


def _arrow(table: pd.DataFrame) -> pa.Table:
    return pa.Table.from_pandas(table, preserve_index=False)
