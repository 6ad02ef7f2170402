"""Neo4j's importer makes the same graph as transactions, and a kill leaves it empty or whole."""

import signal
import subprocess
import sys

import pytest
from support import AWKWARD, EVERYTHING, direct, gaf_row, go, obo, wait_until

from mpgm_graphdb import MPGM, LocalServer, Monitor
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.db import Catalog, writer
from mpgm_graphdb.db.writer import import_files
from mpgm_graphdb.loaders.folders.scanning import scan
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.planning.change import change_of
from mpgm_graphdb.loaders.planning.folder import join_folder
from mpgm_graphdb.loaders.planning.orthology import infer

BY_IMPORTER = """
from mpgm_graphdb.db import writer
from mpgm_graphdb.cli import main
writer.IMPORT_FROM_BYTES = 0
main()
"""
MOMENTS = {
    "writing the tables": "first-load",
    "importing": "data/databases/neo4j/neostore",
    "starting": "server.json",
}


@pytest.fixture
def store(tmp_path):
    yield tmp_path / "store"
    if (tmp_path / "store").exists():
        LocalServer(tmp_path / "store").kill()


@pytest.fixture
def folder(write, tmp_path):
    """Every kind of file, with text that means something in CSV, and with empty lists."""
    write("in/a.tsv", [("hub", name) for name in AWKWARD])
    write("in/b.tsv", [("core", f"{name}_2") for name in AWKWARD])
    write("in/a-b.tsv", [(name, f"{name}_2", 80 + n / 3) for n, name in enumerate(AWKWARD)])
    write("in/mapping.tsv", [("from", "to"), ("hub", "[x]"), ("hub", 'y\\"'), ("core", "z,z")])
    write("in/a.fo", [(name, f"group {n % 2}") for n, name in enumerate(AWKWARD)])
    write("in/a.fasta", ">hub\nMKVLEEP\n")
    terms = {
        1: [],
        2: [f"is_a: {go(1)}", f"alt_id: {go(9)}", "relationship: only_in_taxon NCBITaxon:2"],
    }
    write("in/go.obo", obo(terms) + f"\n[Term]\nid: {go(3)}\nrelationship: part_of {go(2)}\n")
    notes = [gaf_row("hub", 2), gaf_row("hub", 2, "IEA"), gaf_row("hub", 3, qualifier="NOT")]
    write("in/a.gaf", [*notes, gaf_row("=1+1", 9, synonyms='p"| q |')])
    return tmp_path / "in"


@pytest.mark.parametrize("moment", MOMENTS if EVERYTHING else ["importing"])
def test_the_importer_after_a_kill(mpgm, graph, store, folder, moment, monkeypatch):
    command = [sys.executable, "-c", BY_IMPORTER, "load", "folder", folder, "--store", store]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as doomed:
        wait_until((store / MOMENTS[moment]).exists)
        doomed.send_signal(signal.SIGKILL)

    is_whole = moment == "starting"
    assert LocalServer(store).is_new != is_whole
    monkeypatch.setattr(writer, "IMPORT_FROM_BYTES", 0)
    with MPGM(store=store) as imported:
        reports = imported.load_folder(folder)
    assert {report.unchanged for report in reports} == {is_whole}
    assert not [*store.glob("first-*"), *store.glob("data-*")]

    mpgm.load_folder(folder)
    indexes = "SHOW INDEXES YIELD name WHERE name STARTS WITH 'mpgm' RETURN name ORDER BY name"
    with direct(LocalServer(store).start()) as own:
        assert own.content() == graph.content()
        assert own.rows(indexes) == graph.rows(indexes)
        assert own.value("MATCH ()-[c:COUNTERPART_OF]->() RETURN count(c)") > 0
        assert not own.rows("MATCH (s:MPGM_STATE) WHERE s.generation > 0 RETURN s")


def test_what_is_left_to_transactions(folder, write):
    def is_importable():
        blank = Draft.of(None, Catalog({}, [], {}, None))
        joined = join_folder(blank, scan(folder), FolderOptions(), Monitor())
        return bool(import_files(change_of(infer(joined, FolderOptions(), Monitor()))))

    assert is_importable()
    write("in/b.gaf", [gaf_row("core", 2, synonyms="a\x1fb")])
    assert not is_importable()
    (folder / "b.gaf").unlink()
    write("in/b-a.tsv", [("core", "hub", 90)])
    assert not is_importable()
