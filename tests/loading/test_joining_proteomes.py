"""A proteome joins the proteins that its species has already, or is refused."""

import pytest
from genomes import ancestor, fasta
from support import gaf_row, go, obo

from mpgm_graphdb import InputError

pytestmark = pytest.mark.usefixtures("common_cache")
SEQUENCES = list(ancestor(12).values())
EDGES = [(f"P1000{n}", f"P1000{n + 1}") for n in range(7)]


def named(pattern, count=12):
    return fasta({pattern.format(n): residues for n, residues in enumerate(SEQUENCES[:count])})


def proteins(mpgm):
    return mpgm.status().networks["crab"].proteins


def test_by_identical_sequences_and_back(mpgm, graph, write):
    mpgm.load_network("crab", write("crab.tsv", EDGES))
    first = write("first.fasta", named("P1000{}", 8))
    mpgm.load_sequences(first, network="crab")
    assert mpgm.load_sequences(write("orfs.fasta", named("ORF{}")), network="crab").joined == 1
    assert proteins(mpgm) == 12
    assert graph.value("MATCH (p:PROTEIN {id: 'P10003'}) RETURN p.aliases") == ["ORF3"]

    first.write_text(named("P1000{}", 7))
    mpgm.load_sequences(first, network="crab")
    assert proteins(mpgm) == 13  # Nothing shows any longer that ORF7 is P10007.


def test_no_gene_joins_another_species_protein_with_its_sequence(mpgm, write):
    mpgm.load_network("crab", write("crab.tsv", EDGES))
    first = named("P1000{}", 8).replace("P10003", "P10003 own_species=no")
    mpgm.load_sequences(write("first.fasta", first), network="crab")
    mpgm.load_sequences(write("orfs.fasta", named("ORF{}")), network="crab")
    assert [protein.id for protein in mpgm.find("ORF3")["ORF3"]] == ["ORF3"]


def test_by_the_synonyms_of_the_annotations_in_a_folder(mpgm, graph, write):
    rows = [gaf_row(f"P1000{n}", 2, taxon=1) for n in range(8)]
    write("in/crab.gaf", [[*row[:10], f"X{n}|ORF{n}", *row[11:]] for n, row in enumerate(rows)])
    write("in/go.obo", obo({1: [], 2: [f"is_a: {go(1)}"]}))
    write("in/crab.tsv", EDGES)
    folder = write("in/crab.fasta", named("ORF{}")).parent
    mpgm.load_folder(folder)
    assert (proteins(mpgm), mpgm.status().annotations) == (12, 8)
    before = graph.snapshot()
    assert all(report.unchanged for report in mpgm.load_folder(folder))
    assert graph.snapshot() == before


def test_a_poor_join_is_refused(mpgm, write):
    mpgm.load_network("crab", write("crab.tsv", EDGES))
    with pytest.raises(InputError, match=r"only 1 of the 8 proteins .*load mapping"):
        mpgm.load_sequences(write("x.fa", named("ORF{}").replace("ORF0", "P10000")), network="crab")
    assert proteins(mpgm) == 8


def test_a_network_of_transcripts(mpgm, graph, write):
    genes = {f"DN{n}_c0_g1_i1.p1": residues for n, residues in enumerate(SEQUENCES[:3])}
    edges = [("DN0_c0_g1_i1", "DN1_c0_g1_i1"), ("DN0_c0_g1_i2", "DN1_c0_g1_i1")]
    write("in/crab.tsv", edges)
    write("in/snail.pep", fasta(genes))
    mpgm.load_folder(
        write("in/crab.pep", fasta(genes | {"DN0_c0_g1_i2.p1": SEQUENCES[0][:99]})).parent
    )
    assert proteins(mpgm) == 4
    assert set(mpgm.families(by_family=True)["crab count"]) == {1}


def test_a_gff_file_decides_for_as_long_as_it_is_there(cli, mpgm, graph, write):
    write("in/snail.faa", named("s{}"))
    folder = write("in/crab.faa", named("m{}")).parent
    rows = [["c", "x", "CDS", 1, 9, ".", "+", 0, f"ID=m{n};Parent=G{n // 2}"] for n in range(12)]
    annotation = write("in/crab.gff3", rows)
    assert "The 24 records of the FASTA files became 18 genes: 12 to 6 in crab." in " ".join(
        cli("run", folder).stdout.split()
    )
    assert mpgm.counterparts("G2")["id"].unique().tolist() == ["m4"]
    annotation.unlink()
    mpgm.load_folder(folder)
    assert proteins(mpgm) == 12
    write("in/crab.gff3", rows)
    assert mpgm.load_sequences(folder / "crab.faa", network="crab").read_with == ["crab.gff3"]
    assert proteins(mpgm) == 6


def test_a_network_is_asked_without_versions(mpgm, write):
    mpgm.load_network("crab", write("crab.tsv", [("XP_000001.2", "XP_000002.1")]))
    assert [protein.id for protein in mpgm.find("XP_000001")["XP_000001"]] == ["XP_000001.2"]


@pytest.mark.parametrize("code", ["", "crab|"])
def test_groups_after_a_colon(mpgm, graph, write, code):
    mpgm.load_network("crab", write("crab.tsv", EDGES))
    other = "snail|" * bool(code)
    text = f"OG1: {code}P10000 {code}P10001 {other}S1\nOG2: {other}S2 {code}P10002\n"
    mpgm.load_truth(write("groups.txt", text), network="crab")
    grouped = "MATCH (p:PROTEIN) WHERE p.group IS NOT NULL RETURN p.group ORDER BY p.id"
    assert graph.rows(grouped) == [("OG1",), ("OG1",), ("OG2",)]


def test_annotations_that_fit_two_networks_name_the_option(mpgm, write, monitor):
    for name in ("crab", "snail"):
        mpgm.load_network(name, write(f"{name}.tsv", [("g1", "g2")]))
    mpgm.load_ontology(write("go.obo", obo({1: []})))
    report = mpgm.load_annotations(write("terms.tsv", [("g1", go(1)), ("g2", go(1))]))
    assert all("g1, g2" in text and "--network" in text for text in report.warnings[:2])
    assert report.warnings
