"""Read the graph as it is between two changes.

Neo4j lets a query see what others commit while it runs. So a writer raises a counter before and
after its change becomes visible, and a reader tries again if the counter has moved.
"""

from collections.abc import Callable
from typing import TypeVar

from mpgm_graphdb.core import Monitor
from mpgm_graphdb.db.changes import journal
from mpgm_graphdb.db.driver import Database, Row
from mpgm_graphdb.db.schema import check_format

_Result = TypeVar("_Result")

_UNLOCKED_TRIES = 2


def state(database: Database) -> Row:
    return database.row("turn/state")


def set_changing(database: Database, description: str | None) -> None:
    with database.writing() as transaction:
        transaction.run("turn/set_changing", changing=description)


def settle(database: Database, monitor: Monitor) -> int:
    """Wait for a change that is under way, or clear up after one that broke off.

    Returns the counter. A change that was decided is finished, and any other is dropped.
    """
    while (found := state(database))["changing"]:
        check_format(database)
        with database.writing(commit=False) as gate:
            with monitor.task(f"Waiting for another command ({found['changing']})"):
                gate.run("turn/gate")
            _clear_up(database, monitor)
    return int(found["generation"])


def consistently(database: Database, monitor: Monitor, read: Callable[[], _Result]) -> _Result:
    """Return what `read` finds while no change becomes visible. It may be called again."""
    for _ in range(_UNLOCKED_TRIES):
        generation = settle(database, monitor)
        try:
            result = read()
        except Exception:
            if state(database)["generation"] == generation:
                raise
        else:
            if state(database)["generation"] == generation:
                return result
    with database.writing(commit=False) as gate:  # The writers are busy: hold them up.
        gate.run("turn/gate")
        _clear_up(database, monitor)
        return read()


def _clear_up(database: Database, monitor: Monitor) -> None:
    """Finish or drop a change whose writer is gone. The caller holds the gate."""
    with journal.holding(database) as transaction:
        found = transaction.row("turn/state")
    if found["journalled"]:
        monitor.note(f"Finishing what an interrupted command had stored: {found['changing']}.")
        journal.carry_out(database, found["changing"], monitor)
    if found["changing"]:
        journal.discard(database)
        set_changing(database, None)
