"""A species is its proteome, and may have a network."""

import io
import json
from hashlib import sha256
from xml.etree import ElementTree

import pandas as pd
import pytest
from genomes import mutated
from support import clusters, gaf_row, go, obo

from mpgm_graphdb import AlignmentError, InputError

pytestmark = pytest.mark.usefixtures("common_cache")
GENES = 12
EDGES = [(0, 1), (1, 2), (2, 3), (0, 3), (3, 4), (4, 5)]


def proteome(name):
    """Gene 11 is an old paralog of gene 0. The snail has lost gene 9, and has four of gene 8."""
    ancestors = [mutated("A" * 220, 1, number) for number in range(GENES)]
    ancestors[11] = mutated(ancestors[0], 0.35, "paralog")
    genes = {f"{name}{n}": mutated(own, 0.1, f"{name}{n}") for n, own in enumerate(ancestors)}
    if name == "snail":
        del genes["snail9"]
        genes |= {f"snail8{copy}": mutated(genes["snail8"], 0.02, copy) for copy in "bcd"}
    return genes


def fasta(genes):
    return "".join(f">{name} GN={name.upper()}X\n{residues}\n" for name, residues in genes.items())


def edges(name, pairs=EDGES):
    return [(f"{name}{a}", f"{name}{b}") for a, b in pairs]


@pytest.fixture
def folder(write):
    for name in ("crab", "snail", "squid"):
        path = write(f"in/{name}.fasta", fasta(proteome(name)))
    write("in/species.nwk", "(crab,(snail,squid));")
    return path.parent


def answers(mpgm, name, **options):
    return mpgm.counterparts(name, **options)["counterpart_id"].tolist()


def test_a_folder_of_proteomes(cli, mpgm, graph, folder, write, tmp_path):
    write("in/genome.fa", ">chr1\nACGTTGCAACGT\n")
    assert "12 gene families" in cli("run", folder).stdout
    assert answers(mpgm, "crab0") == ["snail0", "squid0"]
    assert (("crab", "crab11"), ("snail", "snail11"), ("squid", "squid11")) in clusters(mpgm)
    assert mpgm.tuples()[["crab", "crab symbol"]].iloc[0].tolist() == ["crab0", "CRAB0X"]
    assert mpgm.members()["symbol"][0] == "CRAB0X"
    assert "whole proteome of snail" in mpgm.counterparts("crab9", to="snail")["reason"].item()
    with pytest.raises(AlignmentError, match="only proteins with interactions"):
        mpgm.align("paper", refine="none")
    for command in (
        "show crab0",
        "evaluate",
        "status",
        "modules",
        "complex crab0 crab1",
        "analyse",
    ):
        cli(*command.split())

    before = graph.snapshot()
    cli("run", folder)
    assert graph.snapshot() == before


def test_the_relation_of_each_couple(mpgm, folder):
    mpgm.load_folder(folder)
    found = mpgm.counterparts(["crab0", "crab8"], to="snail")
    assert found["relation"].tolist() == ["one-to-one", *["one-to-many"] * 4]
    kept = mpgm.counterparts(["crab0", "crab8"], to="snail", one_to_one=True)
    assert kept["counterpart_id"].tolist() == ["snail0", None]
    assert kept["reason"][1].endswith("is one-to-many.")


def test_families(cli, mpgm, graph, folder, tmp_path):
    cli("run", folder)
    (lost,) = mpgm.families(lost="snail", by_family=True).to_dict("records")
    assert (lost["crab members"], lost["snail count"]) == ("crab9 (CRAB9X)", 0)
    expanded = json.loads(cli("families", "--expanded", "snail", "--json").stdout)
    assert [own["id"] for own in expanded] == [
        "crab8",
        "snail8",
        "snail8b",
        "snail8c",
        "snail8d",
        "squid8",
    ]
    assert "lost" in cli("families", "CRAB9X").stdout
    written = (tmp_path / "mpgm-results/default.families.tsv").read_text()
    assert written == cli("families", "--by-family", "--format", "tsv").stdout
    stored = (
        "MATCH (f:FAMILY) RETURN f.number, f.size, COUNT { ()-[:IN_FAMILY]->(f) } ORDER BY f.number"
    )
    assert graph.rows(stored) == [(1, 6, 6), *((n, 3, 3) for n in range(2, 12)), (12, 2, 2)]

    table = pd.read_table(io.StringIO(mpgm.export(format="orthogroups")), index_col="Orthogroup")
    assert table.loc["OG0000001", "snail"] == "snail8, snail8b, snail8c, snail8d"
    document = ElementTree.fromstring(mpgm.export(format="orthoxml"))
    genes = {gene.get("id"): gene.get("protId") for gene in document.iterfind(".//{*}gene")}
    groups = document.iterfind("{*}groups/{*}orthologGroup")
    members = [[genes[ref.get("id")] for ref in own.iterfind(".//{*}geneRef")] for own in groups]
    assert list(map(sorted, members)) == mpgm.families().groupby("family")["id"].agg(list).tolist()


def test_a_users_link_to_a_family_and_her_own_families_stay(mpgm, graph, folder):
    mpgm.load_folder(folder)
    graph.rows("MATCH (f:FAMILY {number: 12}) CREATE (:FAMILY {number: 1})-[:NOTES]->(f)")
    mpgm.delete_network("snail")
    assert graph.value("MATCH (:FAMILY)-[:NOTES]->(f:RETIRED_FAMILY) RETURN size(f.members)") == 2
    assert set(mpgm.families()["size"]) == {2}


@pytest.mark.parametrize("has_scores", [False, True])
def test_an_ortholog_that_only_the_proteome_has(mpgm, folder, write, has_scores):
    """The squid's network has the paralog in its place, and so have the user's own scores."""
    (folder / "snail.fasta").unlink()
    write("in/crab.tsv", edges("crab"))
    write("in/squid.tsv", edges("squid", [(a or 11, b) for a, b in EDGES]))
    if has_scores:
        write("in/crab-squid.tsv", [(f"crab{n}", f"squid{n or 11}", 200) for n in range(6)])
    mpgm.run(folder)
    assert answers(mpgm, "crab0") == ["squid0"]
    assert (("crab", "crab0"), ("squid", "squid0")) in clusters(mpgm)

    mpgm.align("paper", refine="none")
    assert len(clusters(mpgm, "paper")) == 6
    assert (("crab", "crab0"), ("squid", "squid11")) in clusters(mpgm, "paper")


def test_a_network_alone_says_how_much_is_loaded(mpgm, base):
    reason = mpgm.counterparts("Q09472")["reason"].item()
    assert reason == "The loaded scores give it no hit among the 4 proteins loaded for mouse."


def test_predictions_for_a_species_with_no_network(mpgm, folder, write):
    for name in ("crab", "squid"):
        write(f"in/{name}.tsv", edges(name))
        write(f"in/{name}.gaf", [gaf_row(f"{name}7", 2, taxon=1)])
    write("in/go.obo", obo({1: [], 2: [f"is_a: {go(1)}"]}))
    mpgm.run(folder)
    best = mpgm.predict_interactions(networks="snail", top=len(EDGES))
    assert sorted(best[["id", "partner"]].itertuples(False, None)) == sorted(edges("snail"))
    assert best["score"].min() > 0.2
    functions = mpgm.predict_functions(proteins="snail7", term=go(2), cutoff=0.1)
    assert functions["term"].tolist() == [go(2)]


def test_the_methods_name_every_input(cli, folder, write, tmp_path):
    write("in/crab.gaf", [gaf_row("crab7", 2, taxon=1)])
    write("in/go.obo", "format-version: 1.2\ndata-version: releases/2026-08-05\n" + obo({2: []}))
    cli("run", folder, "--program", "built-in")
    text = (tmp_path / "mpgm-results/default.methods.txt").read_text()
    rows = [line.split("\t") for line in text.splitlines()]
    checksums = {file.name: sha256(file.read_bytes()).hexdigest() for file in folder.iterdir()}
    assert checksums.items() <= {row[0]: row[-1] for row in rows}.items()
    for words in ("that of 2026-08-05", "with the built-in search", "a given tree", "Kazemi"):
        assert words in " ".join(text.split())


def test_a_mapping_joins_a_proteome_and_names_its_other_proteins(mpgm, graph, folder, write):
    write("in/crab.tsv", edges("entrez"))
    write("in/mapping.tsv", [(f"crab{n}", f"entrez{n}") for n in range(GENES)])
    mpgm.run(folder)
    assert mpgm.status().networks["crab"].proteins == GENES
    assert answers(mpgm, ["snail0", "snail7"], to="crab") == ["entrez0", "crab7"]
    assert answers(mpgm, "entrez7", to="snail") == ["snail7"]

    before = graph.snapshot()
    assert all(report.unchanged for report in mpgm.run(folder).loads)
    assert graph.snapshot() == before


def test_a_proteome_that_joins_nothing_is_refused_before_the_search(
    mpgm, folder, write, monitor, own_cache
):
    write("in/crab.tsv", edges("entrez"))
    with pytest.raises(InputError, match=r"crab\.fasta: no id is in the network"):
        mpgm.run(folder)
    assert not any(note.startswith("Comparing") for note in monitor.notes)


def test_one_by_one_and_back_gives_what_a_folder_gives(
    mpgm, graph, folder, write, monitor, own_cache
):
    mpgm.load_folder(folder)
    expected = mpgm.counterparts(min_probability=0), mpgm.families()
    graph.clear()
    for name in ("squid", "crab", "snail"):
        mpgm.load_sequences(folder / f"{name}.fasta", network=name)
    mpgm.load_tree(folder / "species.nwk")
    assert mpgm.counterparts(min_probability=0).equals(expected[0])

    network = write("in/crab.tsv", [*edges("crab"), ("crab0", "unsequenced")])
    mpgm.load_folder(folder)
    network.unlink()
    mpgm.load_folder(folder)
    assert mpgm.counterparts(min_probability=0).equals(expected[0])
    assert mpgm.families().equals(expected[1])
    assert sum(note.startswith("Comparing") for note in monitor.notes) == 1


def test_an_added_species_costs_only_its_own_comparisons(mpgm, folder, write, tmp_path, own_cache):
    mpgm.load_folder(folder, threads=1)
    cached = {path: path.stat().st_mtime_ns for path in tmp_path.glob("cache/scores/*")}
    write("in/clam.fasta", fasta(proteome("clam")))
    mpgm.load_folder(folder)
    now = {path: path.stat().st_mtime_ns for path in tmp_path.glob("cache/scores/*")}
    assert (len(cached), len(now), cached.items() <= now.items()) == (3 + 3, 6 + 4, True)
