"""`fetch`, against a server on loopback that has the publishers' addresses and layouts."""

import gzip
import hashlib
import http.server
import json
import random
import threading
import traceback
from collections import Counter

import pytest
from support import gaf_row, obo

from mpgm_graphdb import DownloadError, InputError, UsageError, fetch
from mpgm_graphdb.core.species import find_species
from mpgm_graphdb.fetching import download
from mpgm_graphdb.loaders.folders.scanning import scan

LINKS = "/string/protein.physical.links.full.v12.5/9606.protein.physical.links.full.v12.5.txt.gz"
CHANNELS = " ".join(f"{c} {c}_transferred" for c in ("experiments", "database", "textmining"))
ONTOLOGY = "/go/ontology/go-basic.obo"
ABOUT_TAXA = {
    "/go/ontology/imports/go-computed-taxon-constraints.obo": "format-version: 1.2\n\n[Term]\n"
    "id: GO:0000005\nrelationship: RO:0002162 NCBITaxon_Union:0000004\n",
    "/go/ontology/imports/go-taxon-groupings.obo": "format-version: 1.2\n\n[Term]\n"
    "id: NCBITaxon_Union:0000004\nunion_of: NCBITaxon:2\nunion_of: NCBITaxon:2157\n",
    "/string/species.tree.v12.0.txt": "#taxon_id\tparent_taxon_id\ttaxon_name\tis_STRING_species\n"
    "2\t131567\tBacteria\tf\n777\t2\tA bacterium\tt\n778\t2\tAnother\tf\n",
}


def published():
    rng = random.Random(3)
    sequences = ["".join(rng.choices("ACDEFGHIKLMNPQRSTVWY", k=150)) for _ in range(3)]
    terms = {1: [], **{n: [f"is_a: GO:{n - 1:07}"] for n in range(2, 6)}}
    header = "format-version: 1.2\ndata-version: releases/2026-08-05\n"
    files = {ONTOLOGY: (header + obo(terms) + "\n[Typedef]\nid: part_of\n").encode()}
    files |= {path: text.encode() for path, text in ABOUT_TAXA.items()}
    for taxon, code, digit in ((9606, "HUMAN", 1), (4932, "YEAST", 2), (777, "BACSU", 3)):
        ids = [f"{taxon}.G{n}" for n in range(4)]
        links = [(0, 1, 900, 0), (1, 2, 400, 0), (2, 3, 150, 0), (0, 3, 0, 900)]
        texts = {
            "physical.links.full": f"protein1 protein2 {CHANNELS} combined_score\n"
            + "".join(f"{ids[a]} {ids[b]} {s} {t} 0 0 0 0 {s + t}\n" for a, b, s, t in links),
            "sequences": "".join(f">{ids[n]}\n{sequences[n]}\n" for n in range(2)),
            "aliases": "#string_protein_id\talias\tsource\n"
            + "".join(f"{ids[n]}\tP{digit}000{n}\tUniProt_AC\n" for n in range(4))
            + f"{ids[0]}\tGENE_{code}\tUniProt_ID\n",
        }
        for product, text in texts.items():
            version = "12.0" if product == "aliases" else "12.5"
            name, ending = (
                f"protein.{product}.v{version}",
                "fa" if product == "sequences" else "txt",
            )
            files[f"/string/{name}/{taxon}.{name}.{ending}.gz"] = gzip.compress(text.encode())
        row = "\t".join(gaf_row(f"P{digit}0000", 5, taxon=559292 if taxon == 4932 else taxon))
        gaf = f"!gaf-version: 2.2\n!date-generated: 2026-07-28\n{row}\n"
        files[f"/go/annotations/gaf/{code}-uniprot.gaf.gz"] = gzip.compress(gaf.encode())
    return files


class Publisher(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.requests[self.path] += 1
        body = server.files.get(self.path)
        faults = server.faults.get(self.path)
        fault = faults.pop(0) if faults else None
        server.headers.append(self.headers)
        start = int(self.headers.get("Range", "=0-").partition("=")[2][:-1])
        body = body and body[start:]
        self.send_response(
            404 if body is None else {"busy": 503, "barred": 403}.get(fault, 206 if start else 200)
        )
        if fault == "broken off":
            self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        if fault == "web page":
            self.wfile.write(b"<html><body>Please sign in</body></html>")
        elif fault in ("broken off", "cut short"):
            self.wfile.write(body[:-24])
        elif body and not fault:
            self.wfile.write(body)

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(monkeypatch, own_cache):
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Publisher) as running:
        running.files, running.faults, running.requests = published(), {}, Counter()
        running.headers = []
        threading.Thread(target=running.serve_forever, args=[0.01], daemon=True).start()
        for name in ("string", "go"):
            url = f"http://127.0.0.1:{running.server_port}/{name}"
            monkeypatch.setenv(f"MPGM_{name.upper()}_MIRROR", url)
        monkeypatch.setattr(download, "PAUSES", (0, 0))
        yield running
        running.shutdown()


def test_from_names_to_an_alignment(server, cli, tmp_path):
    cli("fetch", "human", "559292", "--to", "species")
    result = cli("run", "species", "--json")

    measures = json.loads(result.stdout)["coverage"]["all"]
    assert (measures["tuples"], measures["consistent"]) == (2, 1)
    assert "other species" not in result.stderr
    methods = (tmp_path / "mpgm-results/default.methods.txt").read_text()
    assert "from STRING 12.5." in " ".join(methods.split())
    records = json.loads((tmp_path / "species/sources.json").read_text())
    assert {record["release"] for record in records} == {
        "12.0",
        "12.5",
        "2026-07-28",
        "releases/2026-08-05",
        None,
    }
    for record in records:
        content = (tmp_path / "species" / record["file"]).read_bytes()
        assert (record["sha256"], record["licence"]) == (
            hashlib.sha256(content).hexdigest(),
            "CC BY 4.0",
        )


@pytest.mark.parametrize("path", [LINKS, ONTOLOGY])
@pytest.mark.parametrize("fault", ["busy", "web page", "broken off", "cut short", "empty"])
def test_a_bad_answer_is_tried_again_and_never_kept(server, tmp_path, path, fault):
    server.faults[path] = [fault] * 5
    with pytest.raises(DownloadError, match="run the command again"):
        fetch("human", tmp_path / "in")
    name = "go-basic.obo" if path == ONTOLOGY else "human.links.txt.gz"
    assert not [file for file in (tmp_path / "in").iterdir() if file.name == name or file.is_dir()]

    fetch("human", tmp_path / "in")
    assert (tmp_path / "in" / name).read_bytes() == server.files[path]
    assert sorted(server.requests.values()) == [1] * 7 + [6]


def test_an_interrupted_download_goes_on(server, tmp_path):
    noise = random.Random(1).randbytes(200_000).hex()
    server.files[LINKS] = gzip.compress(f"# {noise}\n".encode()) + server.files[LINKS]
    server.faults[LINKS] = ["broken off"] * 3
    with pytest.raises(DownloadError):
        fetch("human", tmp_path)
    fetch("human", tmp_path)
    assert int(server.headers[3]["Range"].partition("=")[2][:-1]) > 100_000
    assert (tmp_path / "human.links.txt.gz").read_bytes() == server.files[LINKS]
    assert not list(tmp_path.glob(".*"))


def test_a_mirrors_password_is_sent_and_never_shown(server, tmp_path, monkeypatch):
    monkeypatch.setenv(
        "MPGM_STRING_MIRROR", f"http://me:secret@127.0.0.1:{server.server_port}/string"
    )
    for _ in range(2):
        fetch("human", tmp_path)
    with pytest.raises(DownloadError) as failure:
        fetch("12345", tmp_path)
    assert server.headers[0]["Authorization"] == "Basic bWU6c2VjcmV0"
    assert server.requests[LINKS] == 1
    said = traceback.format_exception(failure.value)
    assert "secret" not in "".join(said) + (tmp_path / "sources.json").read_text()


def test_a_second_call_adds_species_and_mends_damage(server, mpgm, tmp_path, monitor):
    folder = tmp_path / "in"
    fetch(["Homo sapiens"], folder)
    (folder / "human.links.txt.gz").write_text("damaged")
    fetch("human,777", folder, min_confidence=150, monitor=monitor)

    assert (server.requests[LINKS], server.requests[ONTOLOGY]) == (2, 1)
    mpgm.load_folder(folder)
    assert {name: n.interactions for name, n in mpgm.status().networks.items()} == {
        "human": 3,
        "taxon777": 3,
    }


def test_any_species_gets_its_annotations_and_needs_no_network(server, mpgm, tmp_path, monitor):
    fetch("human,777", tmp_path / "in", min_confidence=950, monitor=monitor)
    assert monitor.warned("no experiment on taxon777")
    mpgm.run(tmp_path / "in")
    assert mpgm.status().annotations == 2
    with mpgm._connection.database.reading() as transaction:
        rules = transaction.row("study/limits", networks=[])["rules"]
    assert "NCBITaxon:777 is_a NCBITaxon:2" in rules
    assert len(rules) == 5
    assert mpgm.counterparts("P30000")["counterpart_id"].tolist() == ["9606.G0"]

    del server.files["/go/annotations/gaf/BACSU-uniprot.gaf.gz"]
    fetch("777", tmp_path / "other", monitor=monitor)
    assert monitor.warned("No annotations were found for taxon777", "status 404")


def test_a_refusal_is_not_taken_for_a_missing_species(server, tmp_path):
    server.faults[LINKS] = ["barred"]
    with pytest.raises(DownloadError, match=r"status 403\. The server or a proxy refuses"):
        fetch("human", tmp_path)
    assert server.headers[0]["User-Agent"].startswith("mpgm-graphdb/")


def test_a_species_that_is_not_there(server, tmp_path):
    with pytest.raises(
        DownloadError, match=r"status 404. Check that the publisher has this species"
    ):
        fetch("12345", tmp_path)
    assert list(server.requests.values()) == [1, 1]
    with pytest.raises(UsageError, match="NCBI taxon id, or one of: human"):
        fetch("unicorn", tmp_path)


@pytest.mark.parametrize("name", ["mpgm.toml", "human.gaf.gz", "sources.json"])
def test_the_users_own_files_are_not_overwritten(server, write, name):
    own = write(f"in/{name}", "mine")
    with pytest.raises(InputError, match="Choose another folder"):
        fetch("human", own.parent)
    assert (own.read_text(), server.requests) == ("mine", {})


@pytest.mark.parametrize(
    "name", ["Yeast", "S. cerevisiae", "saccharomyces_cerevisiae", "4932", "559292"]
)
def test_names_of_a_species(name):
    assert find_species(name).taxa[0] == 4932


@pytest.mark.parametrize("earlier", [[], ["yeast"]])
def test_an_unfinished_folder_is_refused(server, tmp_path, earlier):
    for species in earlier:
        fetch(species, tmp_path)
    server.faults["/go/annotations/gaf/HUMAN-uniprot.gaf.gz"] = ["busy"] * 3
    with pytest.raises(DownloadError):
        fetch("human", tmp_path)
    with pytest.raises(InputError, match=r"has not finished.*`mpgm fetch human --to"):
        scan(tmp_path)
    fetch("human", tmp_path)
    assert scan(tmp_path).networks == ["human", *earlier]


@pytest.mark.parametrize("fault", ["busy", "web page", "barred"])
def test_an_optional_file_is_never_fatal(server, tmp_path, monitor, fault):
    server.faults |= {path: [fault] * 3 for path in ABOUT_TAXA}
    fetch("777", tmp_path, monitor=monitor)
    assert monitor.warned("will do without species.tree.txt")
    assert scan(tmp_path).networks == ["taxon777"]


def test_a_refusal_falls_back_to_the_older_release(server, tmp_path):
    server.faults[LINKS] = ["barred"]
    server.files[LINKS.replace("12.5", "12.0")] = server.files[LINKS]
    assert fetch("human", tmp_path)[0].release == "12.0"
