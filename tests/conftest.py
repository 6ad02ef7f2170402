"""A real Neo4j for each worker: an empty one at MPGM_TEST_URI, a container, or our own."""

import os
import shutil
import signal
from functools import cache, partial
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import HealthCheck, settings
from support import AWKWARD, EVERYTHING, HUMAN, MOUSE, SCORES, Recorder, direct, gaf_row, go, obo
from typer.main import get_command
from typer.testing import CliRunner

from mpgm_graphdb import MPGM, LocalServer
from mpgm_graphdb.cli import app
from mpgm_graphdb.core.files import Address
from mpgm_graphdb.server import admin
from mpgm_graphdb.server.store import NEO4J_VERSION

NO_SERVER = "bolt://127.0.0.1:1"

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# The tests empty their database, so they must never find the user's own.
for name in [name for name in os.environ if name.startswith("NEO4J_") or name == "MPGM_STORE"]:
    del os.environ[name]

# A shell's background job ignores Ctrl-C, and the commands that the tests start would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


# These servers live for minutes, on small inputs: Java's best compiler costs more than it saves.
os.environ["JAVA_TOOL_OPTIONS"] = "-XX:TieredStopAtLevel=1"

# Every test fills the graph anew, which would make Neo4j plan each query again and again.
_KEEP_PLANS = "dbms.cypher.min_replan_interval=1000h\n"

# Typer's runner would spend a tenth of a second on building all commands, for each call.
_built_once = cache(get_command)

# The longest file comes first. The last ones need no common server, which the kills leave cold.
_FIRST = ["test_real_data.py", "test_seeds_and_percolation.py", "test_objective.py"]
_LAST = ["db/test_kills.py", "server/", "readers/", "core/", "test_layout.py"]


def _place(item):
    if item.path.name in _FIRST:
        return _FIRST.index(item.path.name) - len(_FIRST)
    return max((i for i, part in enumerate(_LAST, 1) if f"tests/{part}" in item.nodeid), default=0)


def pytest_xdist_auto_num_workers():
    """Workers cannot share a database, and each server of their own takes up to 3 GB."""
    return 0 if os.environ.get("MPGM_TEST_URI") else 2


def pytest_make_parametrize_id(val, argname):
    """All workers must find the same names, and the bytes of an archive hold the time."""
    return argname if isinstance(val, bytes) else None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark what needs Neo4j, and order the files so that the two workers end together."""
    for item in items:
        if "first_address" in item.fixturenames:
            item.add_marker("neo4j")
        if "browser" in item.fixturenames:
            item.add_marker("browser")
        if item.get_closest_marker("slow") and not EVERYTHING:
            item.add_marker(pytest.mark.skip(reason="slow: set MPGM_TEST_ALL=1"))
    items.sort(key=_place)


def docker_answers():
    import docker

    try:
        return docker.from_env(timeout=5).ping()
    except (docker.errors.DockerException, OSError):
        return False


@pytest.fixture(scope="session")
def first_address(tmp_path_factory):
    if uri := os.environ.get("MPGM_TEST_URI"):
        given = Address(uri, password=os.environ.get("MPGM_TEST_PASSWORD"))
        with MPGM(uri, password=given.password) as mpgm:
            if len(mpgm.query("MATCH (n) RETURN 1 LIMIT 1")):
                pytest.exit("The tests empty their database, and that of MPGM_TEST_URI has data.")
        yield given
        with direct(given) as whole:
            whole.clear()
    elif docker_answers():
        from testcontainers.community.neo4j import Neo4jContainer

        container = Neo4jContainer(f"neo4j:{NEO4J_VERSION}-community", password="test-password")
        with container.with_env("NEO4J_server_memory_heap_max__size", "2g"):
            yield Address(container.get_connection_url(), container.username, container.password)
    else:
        server = LocalServer(tmp_path_factory.mktemp("store"))
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(admin, "CONFIGURATION", admin.CONFIGURATION + _KEEP_PLANS)
            started = server.start()
        yield started
        server.kill()


@pytest.fixture
def address(first_address):
    """A local server has another port after a test has killed it."""
    return LocalServer(first_address.store).start() if first_address.store else first_address


@pytest.fixture
def graph(address):
    """Direct access to the database, which starts empty."""
    with direct(address) as whole:
        whole.clear()
        yield whole


@pytest.fixture(scope="module")
def lasting(first_address):
    """An `MPGM` whose database starts empty, and keeps its content for the tests of one file."""
    address = LocalServer(first_address.store).start() if first_address.store else first_address
    with direct(address) as whole:
        whole.clear()
    with MPGM(address.uri, username=address.username, password=address.password) as api:
        yield api


@pytest.fixture
def monitor():
    return Recorder()


@pytest.fixture
def mpgm(address, graph, monitor):
    with MPGM(
        address.uri, username=address.username, password=address.password, monitor=monitor
    ) as api:
        yield api


@pytest.fixture
def offline():
    """For what is refused before any connection is made."""
    return MPGM(NO_SERVER)


@pytest.fixture
def cli(offline_cli, address, graph):
    return partial(offline_cli, NEO4J_URI=address.uri, NEO4J_PASSWORD=address.password)


@pytest.fixture
def offline_cli(tmp_path, monkeypatch):
    """Runs `mpgm` with these arguments in a temporary folder, and checks its exit status."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("typer.testing._get_command", _built_once, raising=False)

    def run(*arguments, status=0, input=None, **environment):
        environment = {"NEO4J_URI": NO_SERVER} | environment
        result = CliRunner().invoke(
            app, list(map(str, arguments)), input=input, env=environment, catch_exceptions=False
        )
        assert result.exit_code == status, result.output
        assert "Unexpected" not in result.stderr
        return result

    return run


@pytest.fixture
def write(tmp_path):
    """Writes a file from bytes, from text, or from rows whose cells go between tabs."""

    def write_file(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if not isinstance(content, str | bytes):
            content = "".join("\t".join(map(str, row)) + "\n" for row in content)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write_file


@pytest.fixture
def common_cache(tmp_path_factory, monkeypatch):
    """For tests that have the same proteomes, which are then searched once."""
    folder = tmp_path_factory.getbasetemp() / "cache"
    monkeypatch.setattr("mpgm_graphdb.orthology.search.cache.cache_folder", lambda: folder)


@pytest.fixture
def own_cache(tmp_path, monkeypatch):
    """For computed scores."""
    monkeypatch.setattr(
        "mpgm_graphdb.orthology.search.cache.cache_folder", lambda: tmp_path / "cache"
    )


@pytest.fixture
def networks(mpgm, write):
    """A human and a mouse network of four proteins each, loaded."""
    mpgm.load_network("human", write("human.tsv", HUMAN))
    mpgm.load_network("mouse", write("mouse.tsv", MOUSE))


@pytest.fixture
def base(mpgm, networks, write):
    """Those networks and three couples between them, loaded."""
    mpgm.load_scores(write("scores.tsv", SCORES))


@pytest.fixture(scope="module")
def browser():
    """Chromium, or the Firefox whose path is in MPGM_TEST_FIREFOX."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        if firefox := os.environ.get("MPGM_TEST_FIREFOX"):
            yield playwright.firefox.launch(channel="moz-firefox", executable_path=firefox)
        elif chromium := shutil.which("chromium") or shutil.which("chromium-browser"):
            yield playwright.chromium.launch(executable_path=chromium)
        else:
            pytest.skip("Chromium is absent")


@pytest.fixture(scope="session")
def shared():
    """The reference data beside the checkout, which is not part of the project."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("the reference data is not in ../shared")
    return folder


@pytest.fixture
def annotated(mpgm, base, write):
    """The base with a small GO, aligned. p53 and Mdm2 have terms and symbols in both species."""
    chain = {number: [f"is_a: {go(number - 1)}"] if number > 1 else [] for number in range(1, 7)}
    mpgm.load_ontology(write("go.obo", obo(chain | {7: [f"is_a: {go(4)}"]})))
    rows = [
        gaf_row("P04637", 6, symbol="TP53", synonyms="P53|LFS1"),
        gaf_row("P02340", 5, symbol="Trp53", synonyms="p53", taxon=10090),
        gaf_row("Q00987", 5, symbol="MDM2"),
        gaf_row("P23804", 7, symbol="Mdm2", taxon=10090),
        gaf_row("P38398", 7, symbol="BRCA1"),
    ]
    mpgm.load_annotations(write("all.gaf", rows))
    mpgm.load_scores(write("more.tsv", [("P04637", "B2RWS6", 45)]))
    mpgm.align(engine="memory", refine="none")


@pytest.fixture
def awkward(mpgm, write):
    """Two aligned networks whose ids mean something in Cypher, HTML, XML or a spreadsheet."""
    mpgm.load_network("<a>", pd.DataFrame([("hub", name) for name in AWKWARD]))
    mpgm.load_network("=b", pd.DataFrame([("core", f"{name}_2") for name in AWKWARD]))
    mpgm.load_scores(pd.DataFrame([(name, f"{name}_2", 100) for name in AWKWARD]))
    term = f'[Term]\nid: {go(2)}\nname: "bis" <i>x</i> & [red]y\nis_a: {go(1)}\n'
    mpgm.load_ontology(write("go.obo", obo({1: []}) + "\n" + term))
    mpgm.load_annotations(pd.DataFrame([(name, go(2)) for name in ("=1+1", "=1+1_2", "$name")]))
    mpgm.align(engine="memory", refine="none")
