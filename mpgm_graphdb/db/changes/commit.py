"""Commit a list of writes, so that all of them count or none does."""

import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from mpgm_graphdb.core import DatabaseError, TransientError, disk_full
from mpgm_graphdb.db.changes import journal
from mpgm_graphdb.db.changes.consistent_reads import set_changing, settle, state
from mpgm_graphdb.db.changes.turns import Turn
from mpgm_graphdb.db.changes.writes import Step, Write
from mpgm_graphdb.db.driver import retrying

ROWS_IN_ONE_TRANSACTION = 400_000
"""Neo4j keeps a transaction in its heap, at up to a kilobyte for each row."""
_DISK_BYTES_OF_A_ROW = 500
"""A row takes at most about so much room in the store and its log together."""


def commit(turn: Turn, description: str, writes: Sequence[Write]) -> None:
    """Make all the writes count, in one transaction or through the journal.

    After a transient error, this returns if the change counts, and raises if it does not.
    """
    database, change = turn.database, secrets.token_hex(8)
    size = sum(write.size for write in writes)
    if full := disk_full(database.address.store, size * _DISK_BYTES_OF_A_ROW):
        raise DatabaseError(full)
    try:
        if size > ROWS_IN_ONE_TRANSACTION or not _at_once(turn, description, change, writes, size):
            _by_journal(turn, description, change, writes, size)
    except TransientError:
        retrying(lambda: settle(database, turn.monitor), lambda: database, turn.monitor)
        if state(database)["decided"] != change:
            raise


def _at_once(turn: Turn, description: str, change: str, writes: Sequence[Write], size: int) -> bool:
    """Write in one transaction. Return False, with nothing written, if one cannot hold it all."""
    with (
        turn.database.writing(commit=False) as transaction,
        turn.monitor.task(description, size or None) as advance,
    ):
        written = size
        for step in _steps(writes):
            while (done := journal.run(transaction, step)) and step.repeat:
                if (written := written + done) > ROWS_IN_ONE_TRANSACTION:
                    return False
            advance(step.rows)
        with _announced(turn, description):
            transaction.run("turn/decide", change=change, journalled=False)
            transaction.commit()
    return True


def _by_journal(
    turn: Turn, description: str, change: str, writes: Sequence[Write], size: int
) -> None:
    """Store the steps first and then carry them out, so that anyone can finish them."""
    with _announced(turn, description):
        with turn.monitor.task("Storing the change", size or None) as advance:
            journal.store(turn.database, _steps(writes), advance)
        turn.confirm()
        with turn.database.writing() as transaction:
            transaction.run("turn/decide", change=change, journalled=True)
        journal.carry_out(turn.database, description, turn.monitor)


def _steps(writes: Sequence[Write]) -> Iterator[Step]:
    return (step for write in writes for step in write.steps())


@contextmanager
def _announced(turn: Turn, description: str) -> Iterator[None]:
    """Keep readers waiting during a change. After an error, the next one to come clears up."""
    with turn.database.writing(commit=False) as gate:
        gate.run("turn/gate")
        turn.confirm()
        set_changing(turn.database, description)
        yield
        gate.run("turn/gate")  # Still ours, or this fails.
        set_changing(turn.database, None)
