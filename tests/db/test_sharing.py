"""Several users of one database, changes through the journal, and errors that pass."""

import os
import signal
import socket
import socketserver
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pandas as pd
import pytest
from support import EXAMPLES, SCORES, Recorder, clusters, slow, wait_until

from mpgm_graphdb import MPGM, DatabaseError, MpgmError
from mpgm_graphdb.core.errors import TransientError
from mpgm_graphdb.db.changes import commit, journal
from mpgm_graphdb.db.changes.consistent_reads import set_changing
from mpgm_graphdb.db.changes.turns import exclusive
from mpgm_graphdb.db.driver import Database


@pytest.fixture
def small_transactions(monkeypatch):
    monkeypatch.setattr(commit, "ROWS_IN_ONE_TRANSACTION", 0)
    monkeypatch.setattr(journal, "ROWS_OF_A_TRANSACTION", 1)


def another(address, monitor=None):
    return MPGM(address.uri, password=address.password, monitor=monitor)


def test_the_journal_gives_the_same_graph(mpgm, graph, request):
    mpgm.run(EXAMPLES, engine="memory")
    expected = graph.content()
    graph.clear()
    request.getfixturevalue("small_transactions")
    mpgm.run(EXAMPLES, engine="memory")
    assert graph.content() == expected


@pytest.mark.parametrize(("failing", "couples"), [("store", []), ("_run_all", sorted(SCORES))])
def test_the_next_command_clears_up(
    mpgm, graph, networks, small_transactions, monkeypatch, failing, couples
):
    def interrupted(*arguments):
        if failing == "store":
            store(*arguments)
        raise KeyboardInterrupt

    store = journal.store
    with monkeypatch.context() as patch:
        patch.setattr(journal, failing, interrupted)
        with pytest.raises(KeyboardInterrupt):
            mpgm.load_scores(pd.DataFrame(SCORES))
    assert graph.value("RETURN COUNT { (:MPGM_STEP) }") > 0
    assert mpgm.status().couples == len(couples)
    assert (graph.couples(), graph.value("RETURN COUNT { (:MPGM_STEP) }")) == (couples, 0)


def test_a_commit_that_outlives_its_writer_is_awaited(mpgm, graph, networks, address):
    database = Database(address)
    pending = commit.Write("load/set_groups", {"protein": [0], "group": ["g"]})
    journal.store(database, pending.steps(), lambda rows: None)
    set_changing(database, "Writing")
    with ThreadPoolExecutor() as pool, database.writing() as late:
        late.run("turn/decide", change="x", journalled=True)
        reading = pool.submit(mpgm.query, "MATCH (p:PROTEIN {key: 0}) RETURN p.group AS group")
        blocked = "SHOW TRANSACTIONS YIELD status WHERE status STARTS WITH 'Blocked'"
        wait_until(lambda: graph.rows(blocked))
        late.commit()
    database.close()
    assert reading.result()["group"].tolist() == ["g"]


def test_a_step_that_is_refused_does_not_bar_the_database(
    mpgm, graph, networks, write, small_transactions, monkeypatch
):
    monkeypatch.setattr("mpgm_graphdb.db.changes.writes.BATCH_ROWS", 1)
    scores = write("scores.tsv", [(a, b, 100) for a, b, _ in SCORES])
    graph.rows("CREATE CONSTRAINT odd FOR ()-[s:SIMILAR_TO]-() REQUIRE s.bit_score IS UNIQUE")
    try:
        with pytest.raises(DatabaseError, match="has to be repeated"):
            mpgm.load_scores(scores)
    finally:
        graph.rows("DROP CONSTRAINT odd")
    with pytest.raises(MpgmError, match=r"scores.tsv has not finished"):
        mpgm.align(refine="none")
    mpgm.load_scores(scores)
    assert mpgm.align(refine="none").tuples == 4


@slow
@pytest.mark.parametrize("by_journal", [False, True])
def test_two_aligners_and_a_reader(mpgm, address, by_journal, monkeypatch):
    mpgm.load_folder(EXAMPLES)
    settings = [{"min_score": 80}, {"min_score": 150, "min_marks": 4}]
    whole = []
    for options in settings:
        mpgm.align(replace=True, engine="memory", **options, refine="none")
        whole.append(clusters(mpgm))
    if by_journal:
        monkeypatch.setattr(commit, "ROWS_IN_ONE_TRANSACTION", 0)
        monkeypatch.setattr(journal, "ROWS_OF_A_TRANSACTION", 40)

    def keep_aligning(options, engine):
        with another(address) as own:
            own.align(engine, engine=engine, **options, refine="none")
            for _ in range(3):
                own.align(replace=True, engine=engine, **options, refine="none")

    seen = []
    with ThreadPoolExecutor() as pool:
        writers = list(map(pool.submit, [keep_aligning] * 2, settings, ["memory", "cypher"]))
        while not all(writer.done() for writer in writers):
            seen.append(clusters(mpgm))
    assert [writer.exception() for writer in writers] == [None, None]
    assert [clusters(mpgm, "memory"), clusters(mpgm, "cypher")] == whole
    assert all(found in whole for found in seen)
    assert all(found in seen for found in whole)


def test_a_routed_connection(base, address):
    """As to a cluster, whose reads wait for our own writes."""
    with MPGM(address.uri.replace("bolt", "neo4j", 1), password=address.password) as routed:
        assert routed.align(engine="memory").tuples == len(routed.tuples()) > 0


def test_a_second_writer_is_told_who_holds_the_database(mpgm, base, address):
    told, first = Recorder(), Database(address)
    with ThreadPoolExecutor() as pool, another(address, told) as second:
        with exclusive(first, Recorder()):
            waiting = pool.submit(second.align, refine="none")
            wait_until(lambda: told.notes)
            assert not mpgm.status().alignments
        assert waiting.result().tuples == 4
    first.close()
    assert f"{socket.gethostname()} (process {os.getpid()})" in told.notes[0]


def test_the_notice_is_over_before_the_turn_begins(base, address):
    """Else closing the driver, as after Ctrl-C, could meet the notice's own transaction."""

    class Slow(Recorder):
        def note(self, message):
            super().note("begun")
            time.sleep(0.3)
            super().note("over")

    def take_a_turn():
        with exclusive(database, told):
            return list(told.notes)

    told, database = Slow(), Database(address)
    with ThreadPoolExecutor() as pool, exclusive(database, Recorder()):
        waiting = pool.submit(take_a_turn)
        wait_until(lambda: told.notes)
    database.close()
    assert waiting.result() == ["begun", "over"]


def test_ctrl_c_ends_a_wait(base, address):
    first = Database(address)
    command = [sys.executable, "-m", "mpgm_graphdb", "align", "--uri", address.uri]
    environment = os.environ | {"NEO4J_PASSWORD": address.password}
    with (
        exclusive(first, Recorder()),
        subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as waiting,
    ):
        try:
            assert "is held by" in (notice := waiting.stderr.readline())
            waiting.send_signal(signal.SIGINT)
            assert waiting.wait(60) == 130
            assert address.password not in notice + waiting.stderr.read()
        finally:
            waiting.kill()
    first.close()


def test_a_writer_that_lost_its_lock_writes_nothing(mpgm, graph, base, address):
    database = Database(address)
    with exclusive(database, Recorder()) as turn:
        idle = "SHOW TRANSACTIONS YIELD transactionId, metaData WHERE metaData <> {}"
        graph.rows("TERMINATE TRANSACTIONS $ids", ids=[row[0] for row in graph.rows(idle)])
        with pytest.raises(TransientError):
            commit.commit(turn, "Deleting", [commit.Write("delete/network", {"network": "human"})])
    database.close()
    assert list(mpgm.status().networks) == ["human", "mouse"]


@pytest.fixture
def flaky(address):
    """A way to the server that drops a connection once, just after its nth commit went through."""
    host, _, port = address.uri.partition("//")[2].rpartition(":")
    commits_left = [0]

    class Relay(socketserver.BaseRequestHandler):
        def handle(self):
            with socket.create_connection((host, int(port))) as server, suppress(OSError):
                is_cut = threading.Event()
                threading.Thread(target=self.answer, args=(server, is_cut), daemon=True).start()
                while data := self.request.recv(1 << 16):
                    if data == b"\x00\x02\xb0\x12\x00\x00":  # Bolt's COMMIT.
                        commits_left[0] -= 1
                        if commits_left[0] == 0:
                            is_cut.set()
                    server.sendall(data)
                server.shutdown(socket.SHUT_RDWR)

        def answer(self, server, is_cut):
            with suppress(OSError):
                while (data := server.recv(1 << 16)) and not is_cut.is_set():
                    self.request.sendall(data)
                self.request.shutdown(socket.SHUT_RDWR)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Relay) as relay:
        relay.daemon_threads = True
        threading.Thread(target=relay.serve_forever, daemon=True).start()
        yield f"bolt://127.0.0.1:{relay.server_address[1]}", commits_left
        relay.shutdown()


@pytest.mark.parametrize("by_journal", [False, pytest.param(True, marks=slow)])
def test_a_dropped_connection_doubles_nothing(
    mpgm, graph, base, address, flaky, by_journal, request
):
    uri, commits_left = flaky
    mpgm.align(engine="memory", refine="none")
    expected = graph.content()
    if by_journal:
        request.getfixturevalue("small_transactions")
    for commit_number in range(1, 8 if by_journal else 5):
        mpgm.delete_alignment("default")
        commits_left[0] = commit_number
        with MPGM(uri, password=address.password) as distant:
            assert distant.align(engine="memory", refine="none").tuples == 4
        assert commits_left[0] <= 0
        assert graph.content() == expected
