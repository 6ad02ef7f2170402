"""`mpgm`, with a signal sent shortly after one of its queries begins.

python doomed.py JOURNAL QUERY DELAY PID SIGNAL ARGUMENT...

PID 0 is the command itself. It prints when it sends the signal, and how many queries it ran.
"""

import itertools
import os
import sys
import threading
import time

from mpgm_graphdb.cli import main
from mpgm_graphdb.db import driver as database
from mpgm_graphdb.db.changes import commit, journal, writes


def doom(method, queries, query, delay, pid, signal):
    def send():
        print("sent", time.monotonic(), file=sys.stderr, flush=True)
        os.kill(pid or os.getpid(), signal)

    def counted(*arguments, **parameters):
        # How often the engine asks ahead depends on the order in which Neo4j keeps relationships.
        if "align/marked" not in arguments[1:2] and next(queries) == query:
            threading.Timer(delay / 1000, send).start()
        return method(*arguments, **parameters)

    return counted


if __name__ == "__main__":
    by_journal, *plan = map(int, sys.argv[1:6])
    del sys.argv[1:6]
    if by_journal:
        commit.ROWS_IN_ONE_TRANSACTION, journal.ROWS_OF_A_TRANSACTION = 0, 200
        writes.BATCH_ROWS = 200
    queries = itertools.count()
    for name in ("alone", "rows", "run", "commit"):
        setattr(
            database.Transaction, name, doom(getattr(database.Transaction, name), queries, *plan)
        )
    try:
        main()
    finally:
        print("queries", next(queries), file=sys.stderr)
