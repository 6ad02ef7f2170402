"""A change that is too large for one transaction is first stored, and then carried out.

Each step leaves the journal in the transaction that runs it. So whoever takes over after a kill
runs every step exactly once.
"""

import json
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from mpgm_graphdb.core import Advance, DatabaseError, Monitor, RefusedError, TransientError
from mpgm_graphdb.db.changes.writes import Step
from mpgm_graphdb.db.driver import Database, Transaction

ROWS_OF_A_TRANSACTION = 60_000


@contextmanager
def holding(database: Database) -> Iterator[Transaction]:
    """Open a transaction that has the journal to itself."""
    with database.writing() as transaction:
        transaction.run("journal/hold")
        yield transaction


def store(database: Database, steps: Iterable[Step], advance: Advance) -> None:
    """Write the steps into the journal, where they do not count yet."""
    uncommitted = 0
    with holding(database) as transaction:
        for number, step in enumerate(steps):
            text = json.dumps(step, default=lambda value: value.tolist())
            transaction.run("journal/add", number=number, content=zlib.compress(text.encode(), 1))
            advance(step.rows)
            if (uncommitted := uncommitted + step.rows) > 10 * ROWS_OF_A_TRANSACTION:
                _commit(transaction)
                uncommitted = 0


def carry_out(database: Database, description: str, monitor: Monitor) -> None:
    """Run the stored steps. If Neo4j refuses one, drop the rest and say so."""
    try:
        _run_all(database, description, monitor)
    except RefusedError as error:
        # It would be refused every time, and so bar the database for good.
        discard(database)
        raise DatabaseError(
            f"{description} broke off half-way, and has to be repeated. {error}"
        ) from error


def discard(database: Database) -> None:
    with holding(database) as transaction:
        for number in transaction.row("journal/numbers")["numbers"]:
            transaction.run("journal/remove", number=number)


def run(transaction: Transaction, step: Step) -> int:
    """Run a step, or a part of one that repeats, and return how much it wrote."""
    if step.repeat:
        return int(
            transaction.row(step.query, limit=ROWS_OF_A_TRANSACTION, **step.parameters)["done"]
        )
    transaction.run(step.query, **step.parameters)
    return step.rows


def _run_all(database: Database, description: str, monitor: Monitor) -> None:
    with holding(database) as transaction:
        numbers, uncommitted = transaction.row("journal/numbers")["numbers"], 0
        with monitor.task(description, len(numbers)) as advance:
            for number in numbers:
                found = transaction.rows("journal/read", number=number)
                step = Step(*json.loads(zlib.decompress(found[0]["content"]))) if found else None
                while step and (done := run(transaction, step)) and step.repeat:
                    _commit(transaction)
                if not step or not transaction.row("journal/remove", number=number)["done"]:
                    raise TransientError("Another command has taken over this change.")
                if (uncommitted := uncommitted + done) >= ROWS_OF_A_TRANSACTION:
                    _commit(transaction)
                    uncommitted = 0
                advance(1)


def _commit(transaction: Transaction) -> None:
    transaction.commit()
    transaction.run("journal/hold")
