"""Writers take turns. Neo4j frees a lock when its holder's connection ends, however it ends."""

import getpass
import os
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime

from mpgm_graphdb.core import DatabaseError, Monitor
from mpgm_graphdb.db.changes.consistent_reads import settle
from mpgm_graphdb.db.driver import Database, Transaction
from mpgm_graphdb.db.schema import ensure_indexes

_PATIENT_SECONDS = 1


@dataclass(frozen=True)
class Turn:
    """The right to write, which one command holds at a time."""

    database: Database
    monitor: Monitor
    lock: Transaction

    def confirm(self) -> None:
        """Fail if the lock was lost, as when a laptop sleeps: another writer may have it now."""
        self.lock.run("turn/lock")


@contextmanager
def exclusive(database: Database, monitor: Monitor) -> Iterator[Turn]:
    """Wait until this command is the only writer, and no earlier change is half done."""
    ensure_indexes(database)
    with database.writing(commit=False, metadata={"mpgm_writer": _ourselves()}) as lock:
        notice = threading.Timer(_PATIENT_SECONDS, _name_the_holder, (database, monitor))
        notice.daemon = True
        notice.start()
        try:
            with monitor.task("Waiting for other commands that write"):
                lock.run("turn/lock")
        finally:
            notice.cancel()
            notice.join(_PATIENT_SECONDS)  # The driver must not close while a thread uses it.
        settle(database, monitor)
        with database.writing() as transaction:
            transaction.run("turn/prepare")
        yield Turn(database, monitor, lock)


def _name_the_holder(database: Database, monitor: Monitor) -> None:
    with suppress(DatabaseError), database.reading() as transaction:
        visible = transaction.rows("turn/holder")  # A user may see only their own transactions.
        holder = visible[0]["writer"] if visible else "another command"
        monitor.note(f"Waiting: the database is held by {holder}.")


def _ourselves() -> str:
    user = "a user"
    with suppress(KeyError, OSError):  # A container's user may have no name.
        user = getpass.getuser()
    since = datetime.now(UTC).strftime("%Y-%m-%d %H:%M:%S UTC")
    return f"{user} on {socket.gethostname()} (process {os.getpid()}), since {since}"
