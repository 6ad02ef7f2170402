"""The local server, through the real command in processes of its own."""

import functools
import http.server
import json
import os
import shutil
import socket
import stat
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import neo4j
import pandas as pd
import psutil
import pytest
from support import EXAMPLES, mpgm_command, slow, wait_until

from mpgm_graphdb import MPGM, LocalServer, Monitor, MpgmError, ServerError
from mpgm_graphdb.server import local
from mpgm_graphdb.server.jars import ensure_jars, listed_jars
from mpgm_graphdb.server.store import NEO4J_VERSION

pytestmark = pytest.mark.neo4j


@pytest.fixture
def store(tmp_path):
    folder = tmp_path / "my störe"
    yield folder
    LocalServer(folder).stop()


@slow
def test_the_life_of_a_server(store):
    with ThreadPoolExecutor() as pool:
        starts = list(
            pool.map(lambda _: mpgm_command("db", "start", "--store", store, "--json"), "ab")
        )
    first, second = (json.loads(start.stdout) for start in starts)
    assert first == second
    assert sum("Starting a local Neo4j" in start.stderr for start in starts) == 1

    process, password_file = psutil.Process(first["pid"]), Path(first["password_file"])
    listening = [c.laddr for c in process.net_connections() if c.status == psutil.CONN_LISTEN]
    assert [f"bolt://{a.ip.removeprefix('::ffff:')}:{a.port}" for a in listening] == [first["uri"]]
    assert stat.S_IMODE(password_file.stat().st_mode) == 0o600
    shown = mpgm_command("db", "status", MPGM_STORE=store).stdout
    assert first["uri"] in shown
    assert password_file.read_text().strip() not in shown + " ".join(process.cmdline())
    assert "refused the password" in mpgm_command("status", "--uri", first["uri"]).stderr

    (store / "edges.tsv").write_text("a1\ta2\n")
    with MPGM(store=store) as mpgm:
        mpgm.load_network("kept", store / "edges.tsv")
        with pytest.raises(Exception, match="allow_csv_import_from_file_urls"):
            mpgm.query(
                "LOAD CSV FROM $url AS row RETURN row", {"url": (store / "edges.tsv").as_uri()}
            )
    logs = b"".join(log.read_bytes() for log in (store / "logs").iterdir())
    assert password_file.read_bytes().strip() not in logs
    assert "Stopped the" in mpgm_command("db", "stop", "--store", store).stdout
    assert "not running" in mpgm_command("db", "stop", "--store", store).stdout

    # Started again it has its data. It waits for an open connection, and then stops by itself.
    assert "kept" in mpgm_command("status", "--store", store, MPGM_IDLE_MINUTES=0.06).stdout
    with MPGM(store=store) as mpgm:
        mpgm.status()
        pid = LocalServer(store).status().pid
        record = (store / "server.json").read_bytes()
        (store / "server.json").write_bytes(b"")  # As a read that fails.
        time.sleep(6)
        (store / "server.json").write_bytes(record)
        assert list(mpgm.status().networks) == ["kept"]
        assert LocalServer(store).status().pid == pid
    wait_until(lambda: not LocalServer(store).status().running)


@slow
def test_a_taken_port_a_move_and_a_lost_record(store, tmp_path, monkeypatch):
    """The server is offline throughout: its mirror refuses connections."""
    ensure_jars(Monitor())
    with socket.create_server(("127.0.0.1", 0)) as squatter, socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.setenv("MPGM_MAVEN_MIRROR", f"http://127.0.0.1:{closed.getsockname()[1]}")
        ports = [local._free_port(), squatter.getsockname()[1]]
        with monkeypatch.context() as patch, MPGM(store=tmp_path / "old") as mpgm:
            patch.setattr(local, "_free_port", ports.pop)
            mpgm.load_network("kept", pd.DataFrame([("x", "y")]))
        assert not ports

        (tmp_path / "old").rename(store)
        assert "kept" in mpgm_command("status", "--store", store).stdout
        (store / "server.json").unlink()
        assert "kept" in mpgm_command("status", "--store", store).stdout


@slow
def test_a_kill_during_the_first_start(store):
    with ThreadPoolExecutor() as pool:
        first = pool.submit(mpgm_command, "db", "start", "--store", store)
        wait_until((store / "data/databases/system").exists)
        psutil.Process(LocalServer(store).status().pid).kill()
        assert "did not start" in first.result().stderr
    assert mpgm_command("status", "--store", store).returncode == 0


@slow
def test_a_full_disk(tmp_path):
    disk, edges = tmp_path / "disk", pd.DataFrame([(f"p{n}", f"q{n}") for n in range(30_000)])
    disk.mkdir()
    if subprocess.run(["mount", "-t", "tmpfs", "-o", "size=200m", "tmpfs", disk]).returncode:
        pytest.skip("a small disk cannot be mounted")
    try:
        with MPGM(store=disk / "store") as mpgm:
            mpgm.load_network("kept", edges[:10])
            (disk / "ballast").write_bytes(bytes(shutil.disk_usage(disk).free - 200_000))
            with pytest.raises(MpgmError, match="is full"):
                mpgm.load_network("large", edges)
            address = LocalServer(disk / "store").start()
            # Another client, which nothing holds back, runs into the full disk.
            with (
                neo4j.GraphDatabase.driver(address.uri, auth=("neo4j", address.password)) as driver,
                driver.session() as session,
                suppress(neo4j.exceptions.Neo4jError, neo4j.exceptions.DriverError),
            ):
                session.run("UNWIND range(1, 30000) AS n CREATE (:Theirs {n: n})").consume()
            (disk / "ballast").unlink()
            mpgm.load_network("large", edges)
            sizes = {name: network.interactions for name, network in mpgm.status().networks.items()}
            assert sizes == {"kept": 10, "large": 30_000}
            assert mpgm.query("RETURN COUNT { ()-[:INTERACTS_WITH]->() } AS n")["n"][0] == 30_010
    finally:
        LocalServer(disk / "store").stop()
        subprocess.run(["umount", "--lazy", disk], check=True)


def test_a_stale_pid_is_never_signalled(store):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as bystander:
        store.mkdir()
        (store / "server.json").write_text(
            json.dumps({"pid": bystander.pid, "port": 1, "ready": True})
        )
        assert not LocalServer(store).status().running
        assert not LocalServer(store).stop()
        assert bystander.poll() is None
        bystander.communicate(b"\n")


def test_a_folder_of_other_files_is_not_made_a_store(tmp_path):
    (tmp_path / "thesis.txt").write_text("years of work")
    assert "is not a store" in mpgm_command("status", "--store", tmp_path).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["thesis.txt"]


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    """A Maven repository on loopback, and a cache in which one jar is damaged."""
    jars, jar = ensure_jars(Monitor()), listed_jars()[0]
    cached = shutil.copytree(jars, tmp_path / "cache" / jars.name) / jar.filename
    cached.write_bytes(b"damaged")
    served = tmp_path.joinpath(
        "maven", *jar.group.split("."), jar.artifact, jar.version, jar.filename
    )
    served.parent.mkdir(parents=True)

    class Quiet(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *arguments):
            pass

    handler = functools.partial(Quiet, directory=tmp_path / "maven")
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setenv("MPGM_MAVEN_MIRROR", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("MPGM_CACHE", str(tmp_path / "cache"))
        monkeypatch.setenv("M2_REPO", str(tmp_path / "no-repository"))
        yield served, cached, (jars / jar.filename).read_bytes()
        server.shutdown()


def test_a_damaged_jar_is_fetched_again(mirror):
    served, cached, content = mirror
    served.write_bytes(content)
    ensure_jars(Monitor())
    assert cached.read_bytes() == content


@pytest.mark.parametrize(
    ("content", "cause"), [(None, "did not serve it"), (b"<html>", "wrong SHA-256")]
)
def test_a_failed_download_is_one_message(mirror, store, content, cause):
    served, cached, _ = mirror
    if content:
        served.write_bytes(content)
    result = mpgm_command("status", "--store", store)

    (message,) = result.stderr.splitlines()
    assert result.returncode == 1
    assert cause in message
    assert "Check the network" in message
    assert cached.read_bytes() == b"damaged"


def test_compose_runs_the_same_version_on_loopback():
    text = (Path(__file__).parents[2] / "docker-compose.yml").read_text()
    assert f"image: neo4j:{NEO4J_VERSION}-community" in text
    assert text.count('- "127.0.0.1:') == 2


@slow
def test_a_backup_is_restored_whole(store, tmp_path):
    dump, restored = tmp_path / "lab {1}.dump", tmp_path / "restored"
    assert "holds no database" in mpgm_command("db", "backup", dump, "--store", store).stderr
    with MPGM(store=store) as mpgm:
        mpgm.run(EXAMPLES)
        status, members = mpgm.status(), mpgm.members()
    LocalServer(store).kill()
    made = json.loads(mpgm_command("db", "backup", dump, "--store", store, "--json").stdout)
    assert made == {"store": str(store), "file": str(dump)}
    assert "holds a database" in mpgm_command("db", "restore", dump, "--store", store).stderr

    (cut := tmp_path / "cut.dump").write_bytes(dump.read_bytes()[:-1000])
    assert "could not read" in mpgm_command("db", "restore", cut, "--store", restored).stderr
    assert "now holds" in mpgm_command("db", "restore", dump, "--store", restored).stdout
    try:
        with MPGM(store=restored) as mpgm:
            assert mpgm.status().networks == status.networks
            assert mpgm.members().equals(members)
    finally:
        LocalServer(restored).stop()


def test_a_restore_overwrites_nothing(store, write):
    (store / "data" / "databases").mkdir(parents=True)
    (store / "password").touch()
    with pytest.raises(MpgmError, match="holds a database"):
        LocalServer(store).restore(write("lab.dump", "anything"))
    with pytest.raises(MpgmError, match=r"absent\.dump.*cannot be read"):
        LocalServer(store).restore(store / "absent.dump")


def test_a_store_that_another_machine_serves(tmp_path):
    (tmp_path / "server.lock").touch()
    record = tmp_path / "server.json"
    record.write_text('{"pid": 1, "port": 1, "ready": true, "host": "node-7"}')
    server = LocalServer(tmp_path)
    for action in (server.start, server.stop, server.status):
        with pytest.raises(ServerError, match="in use on the machine node-7"):
            action()
    os.utime(record, (0, 0))  # Its watcher has long been silent.
    assert not server.status().running


@slow
def test_an_idle_server_archives_its_classes_for_the_next_start(tmp_path, monkeypatch):
    jars = ensure_jars(Monitor())
    (tmp_path / "cache").mkdir()
    (tmp_path / "cache" / jars.name).symlink_to(jars)
    monkeypatch.setenv("MPGM_CACHE", str(tmp_path / "cache"))
    server = LocalServer(tmp_path / "store")
    try:
        assert not mpgm_command(
            "run", EXAMPLES, "--out", tmp_path, MPGM_STORE=tmp_path / "store"
        ).returncode
        assert "-XX:TieredStopAtLevel=1" in psutil.Process(server.status().pid).cmdline()
        wait_until(lambda: list(tmp_path.glob("cache/classes/*.jsa")))
        server.backup(tmp_path / "dump")
        LocalServer(tmp_path / "restored").restore(tmp_path / "dump")
        server.start()
        java = psutil.Process(server.status().pid)
        assert any(region.path.endswith(".jsa") for region in java.memory_maps())
        assert "-XX:TieredStopAtLevel=1" not in java.cmdline()
    finally:
        server.kill()
