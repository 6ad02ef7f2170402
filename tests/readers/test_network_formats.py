"""Each format of networks is recognised by its content, and its filters work."""

import pytest
import specimens
from specimens import mitab_row
from support import HUMAN, ReadNetwork, pairs

from mpgm_graphdb import InputError, UsageError


@pytest.fixture
def load(write):
    return lambda content, **options: ReadNetwork(write("file", content), **options)


@pytest.mark.parametrize("format", specimens.NETWORKS)
def test_networks(load, format):
    network = load(specimens.NETWORKS[format])
    assert (network.account.format, network.edges) == (format, pairs(HUMAN))


def test_the_format_can_be_given(load):
    assert load("a likes b\nc likes d\n", format="sif").edges == [("a", "b"), ("c", "d")]
    with pytest.raises(InputError, match="line 1: a MITAB row"):
        load(HUMAN, format="mitab")
    with pytest.raises(UsageError, match="Choose from graphml"):
        load(HUMAN, format="excel")


MITAB = [
    mitab_row("P02340", "P23804", taxa=(10090, 10090)),
    mitab_row(
        "P04637", "Q00987", aliases="uniprotkb:TP53(gene name)|uniprotkb:P53(gene name synonym)"
    ),
    mitab_row("P04637", "entrez gene/locuslink:672", score=0.3),
    mitab_row("P04637", "Q09472", kind="2373"),
    mitab_row("P04637", "P02340", taxa=(9606, 10090)),
    mitab_row("P04637", "P06400", negative="TRUE"),
    mitab_row("P04637", 'chebi:"CHEBI:15422"'),
]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, [("672", "P04637"), ("P04637", "Q00987")]),
        ({"taxon": 10090}, [("P02340", "P23804")]),
        ({"min_confidence": 0.6, "taxon": 9606}, [("P04637", "Q00987")]),
        ({"interactions": "genetic"}, [("P04637", "Q09472")]),
    ],
)
def test_mitab_filters(load, options, expected):
    network = load(MITAB, **options)
    assert network.account.report("network", [], {}).read == len(MITAB)
    assert network.edges == expected


def test_mitab_aliases_and_taxa(load):
    assert load(MITAB).aliases == [("P04637", "TP53")]
    with pytest.raises(InputError, match=r"Choose --taxon from: 9606 \(2 rows\), 10090"):
        load(MITAB, taxon=7227)


def test_biogrid(load):
    assert load(specimens.BIOGRID).account.left_out == {"a genetic interaction": 1}
    aliases = [alias for protein, alias in load(specimens.BIOGRID).aliases if protein == "4193"]
    assert aliases == ["Q00987", "Q99999", "SYM4193"]
    assert load(specimens.BIOGRID, interactions="all").account.kept == 2


@pytest.mark.parametrize(("cutoff", "kept"), [(None, 2), (400, 1), (0.4, 1), (0.399, 2)])
def test_a_string_cutoff_on_either_scale(load, cutoff, kept):
    assert load(specimens.STRING, min_confidence=cutoff).account.kept == kept
    web = "#node1\tnode2\tnode1_string_id\tnode2_string_id\tcombined_score\n"
    web += "A\tB\t9606.E1\t9606.E2\t0.400\nB\tC\t9606.E2\t9606.E3\t0.399\n"
    assert load(web, min_confidence=cutoff).account.kept == kept


def test_an_edge_list_with_confidences_and_kinds(load):
    rows = [("a", "b", "physical", 0.9), ("a", "c", "genetic", 0.9), ("b", "c", "physical", 0.1)]
    assert list(load(rows, min_confidence=0.5).account.left_out.values()) == [1, 1]
    with pytest.raises(InputError, match="--score-column"):
        load(HUMAN, min_confidence=0.5)


@pytest.mark.parametrize(
    ("format", "old", "new", "message"),
    [
        ("leda", "3 4 0 |{}|\n", "", "incomplete: it ends before an edge"),
        ("leda", "3 4 0", "3 5 0", "line 14: the nodes are numbered from 1 to 4"),
        ("graphml", "</graphml>", "", "line 10: the XML ends early"),
        ("graphml", ' target="n3"', "", "line 2: this edge lacks"),
        ("sif", "Q00987 pp Q09472", "Q00987 pp", "line 2: an id is missing"),
    ],
)
def test_damaged_networks(load, format, old, new, message):
    with pytest.raises(InputError, match=message):
        load(specimens.NETWORKS[format].replace(old, new))


def test_quoted_parts_of_a_mitab_field(load):
    aliases = 'db:TP53("a \\"b\\" |c:d")|db:"e|f"|db:P53(gene name)'
    network = load([mitab_row("P04637", "Q00987", aliases=aliases)])
    assert network.aliases == [("P04637", "P53"), ("P04637", "TP53")]


@pytest.mark.parametrize("separator", ",;")
@pytest.mark.parametrize("kind", ["pp", "interacts with"])
def test_cytoscape_edges_with_no_header_and_no_quotes(write, separator, kind):
    lines = (f"{a} ({kind}) {b}{separator}0.5\n" for a, b in HUMAN)
    assert pairs(ReadNetwork(write("edges.csv", "".join(lines))).edges) == pairs(HUMAN)


def test_the_nodes_of_an_extended_sif_are_no_edges(write):
    rows = [
        ("PARTICIPANT_A", "INTERACTION_TYPE", "PARTICIPANT_B", "PATHWAY_NAMES"),
        *((a, "in-complex-with", b, "Apoptosis") for a, b in HUMAN),
        ("P04637", "controls-production-of", "CHEBI:15422", ""),
        (),
        ("PARTICIPANT", "PARTICIPANT_TYPE", "PARTICIPANT_NAME", "UNIFICATION_XREF"),
        ("P04637", "ProteinReference", "P53_HUMAN", "uniprot:P04637"),
    ]
    network = ReadNetwork(write("pathways.txt", rows))
    assert pairs(network.edges) == pairs(HUMAN)
    assert "in the table of nodes" in network.account.reasons()


def test_a_damaged_cytoscape_edge_is_named_by_its_line(write):
    rows = [("name", "weight"), *((f"{a} (pp) {b}", 0.5) for a, b in HUMAN), ("Total", 2)]
    with pytest.raises(InputError, match="line 6: an id is missing"):
        ReadNetwork(write("edges.tsv", rows))
