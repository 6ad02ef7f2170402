"""Ids of one file find the proteins of another, and doubtful ones are never guessed."""

import pytest
import specimens
from support import HUMAN, MOUSE, SCORES, gaf_row, go, obo

from mpgm_graphdb import InputError, ReadOptions
from mpgm_graphdb.loaders.joining.matching import ProteinIndex


@pytest.mark.parametrize(
    ("in_network", "in_file", "joins"),
    [
        ("P04637", "sp|P04637|P53_HUMAN", True),
        ("P04637", "gi|1|sp|P04637.4|P53_HUMAN", True),
        ("P04637", "P04637-2", True),
        ("P04637", "UniProtKB:P04637-PRO_0000185703", True),
        ("uniprotkb:P04637-2", "P04637", True),
        ("NP_000537", "ref|NP_000537.3|", True),
        ("9606.ENSP00000269305", "ENSP00000269305.4", True),
        ("F52B5.5.1", "6239.F52B5.5.1", True),
        ("AT1G01010", "AT1G01010.1", True),
        ("TP53", "human:TP53", True),
        ("unc", "unc-1", False),
        ("F52B5", "F52B5.5", False),
        ("10", "1.10", False),
        ("TP53", "Tp53", False),
        ("7", "007", False),
    ],
)
def test_spellings(in_network, in_file, joins):
    assert bool(ProteinIndex("human", {in_network: 1}, []).find(in_file).keys) == joins


def test_the_closest_name_wins():
    index = ProteinIndex("human", {"P04637": 1, "P04637-2": 2, "X": 3}, [(3, "P04637"), (3, "Y")])
    found = [index.find(name).keys for name in ("P04637", "sp|P04637-2|A", "P04637-3", "Y")]
    assert found == [(1,), (2,), (1,), (3,)]


@pytest.mark.parametrize("format", specimens.MAPPINGS)
def test_mappings(mpgm, graph, write, format):
    mpgm.load_network("human", write("human.tsv", [("7157", "4193")]))
    mpgm.load_network("mouse", write("mouse.tsv", MOUSE))
    assert mpgm.load_mapping(write("file", specimens.MAPPINGS[format])).format == format
    report = mpgm.load_scores(write("scores.tsv", SCORES[:2]))
    assert (graph.couples(), report.joined) == ([("7157", "P02340", 570)], 0.5)


def test_a_changed_mapping_joins_earlier_files_again(mpgm, graph, networks, write):
    mpgm.load_scores(write("scores.tsv", [("P04637", "P02340", 1), ("X", "P23804", 2)]))
    mpgm.load_mapping(write("map.tsv", [("Q00987", "X")]))
    assert graph.couples()[1] == ("Q00987", "P23804", 2)
    mpgm.load_mapping(write("map.tsv", [("P38398", "X")]))
    assert graph.couples()[1:] == [("P38398", "P23804", 2)]


def test_an_ambiguous_alias_joins_nothing(mpgm, graph, networks, write, monitor):
    mpgm.load_mapping(write("map.tsv", [("P04637", "BOTH"), ("Q00987", "BOTH"), ("P38398", "ONE")]))
    report = mpgm.load_scores(write("scores.tsv", [("BOTH", "P02340", 1), ("ONE", "P48754", 2)]))
    assert graph.couples() == [("P38398", "P48754", 2)]
    assert report.left_out == {"an id is ambiguous": 1}
    assert monitor.warned("scores.tsv", "BOTH")


def test_a_symbol_of_two_species_needs_the_taxon(mpgm, graph, write, monitor):
    mpgm.load_network("human", write("human.tsv", [("TP53", "Q00987")]))
    rows = [
        ("P04637", "Gene_Name", "TP53"),
        ("P04637", "NCBI_TaxID", 9606),
        ("Q00987", "GeneID", 4193),
    ]
    file = write(
        "idmapping.dat", [*rows, ("P67939", "Gene_Name", "TP53"), ("P67939", "NCBI_TaxID", 9913)]
    )
    aliases = "MATCH (p {id: 'TP53'}) RETURN p.aliases"

    mpgm.load_mapping(file)
    assert graph.value(aliases) is None
    assert monitor.warned("tie nothing: TP53")
    mpgm.load_mapping(file, options=ReadOptions(taxon=9606))
    assert graph.value(aliases) == ["P04637"]


def test_symbols_and_synonyms_yield_to_stronger_names(mpgm, graph, write):
    mpgm.load_network("n", write("n.tsv", [("ID1", "SYM2"), ("SYN3", "SHARED")]))
    mpgm.load_ontology(write("go.obo", obo({n: [] for n in range(1, 7)})))
    rows = [
        gaf_row("ID1", 1),
        gaf_row("x2", 2, symbol="SYM2"),
        gaf_row("x3", 3, synonyms="other|SYN3"),
        gaf_row("x4", 4, symbol="ID1", synonyms="SYM2"),
        gaf_row("x5", 5, synonyms="SHARED"),
        gaf_row("x6", 6, synonyms="SHARED"),
    ]
    mpgm.load_annotations(write("n.gaf", rows))
    assert [row[:2] for row in graph.annotations()] == [
        ("ID1", go(1)),
        ("SYM2", go(2)),
        ("SYN3", go(3)),
    ]


def test_when_nothing_joins_the_message_has_both_sides_and_a_cure(mpgm, networks, write):
    with pytest.raises(InputError, match=r"p04637, p02340, but human has P04637.*upper and lower"):
        mpgm.load_scores(write("scores.tsv", [("p04637", "p02340", 100)]))
    with pytest.raises(InputError, match="One of its columns must hold"):
        mpgm.load_mapping(write("map.tsv", [("x1", "y1")]))


@pytest.fixture
def mixed(write):
    """The mouse network holds human p53 with a partner, and an unannotated human protein."""
    write("in/human.tsv", HUMAN)
    write("in/mouse.tsv", [*MOUSE, ("P04637", "P02340"), ("P04637", "ALONE"), ("Q09472", "P02340")])
    write("in/go.obo", obo({1: []}))
    write("in/human.gaf", [gaf_row("P04637", 1)])
    write("in/mouse.gaf", [gaf_row(protein, 1, taxon=10090) for protein in ("P02340", "P23804")])
    return write("in/human-mouse.tsv", SCORES).parent


def test_foreign_proteins_are_reported_and_kept(mpgm, mixed, monitor):
    mpgm.load_folder(mixed)
    assert any(
        "2 proteins of mouse are of other species (P04637, Q09472)" in n for n in monitor.notes
    )
    assert mpgm.status().networks["mouse"].proteins == 7


def test_foreign_proteins_are_dropped_on_request(mpgm, graph, mixed):
    mpgm.run(mixed, drop_foreign=True)
    sizes = {
        "human": {"proteins": 4, "interactions": 4},
        "mouse": {"proteins": 4, "interactions": 4},
    }
    assert mpgm.status().to_dict()["networks"] == sizes
    assert graph.value("MATCH (p:PROTEIN) RETURN count(p)") == 8

    before = graph.snapshot()
    mpgm.run(mixed, drop_foreign=True)
    assert graph.snapshot() == before

    assert mpgm.run(mixed, refine="none").alignment.tuples == 4
    assert mpgm.delete_foreign() == {"mouse": 3}
    assert mpgm.alignment().stale


def test_two_networks_of_one_species_share_their_proteins(mpgm, write):
    for name in ("old", "new"):
        mpgm.load_network(name, write("human.tsv", HUMAN))
    assert mpgm.delete_foreign() == {}
    for name in ("old", "new"):
        mpgm.load_network(name, write("human.tsv", HUMAN), options=ReadOptions(taxon=9606))
    assert mpgm.delete_foreign() == {}
