"""The genes that each database's FASTA headers name."""

import pytest
from genomes import invented

from mpgm_graphdb.loaders.formats.fasta import read_records
from mpgm_graphdb.loaders.proteomes.genes import genes_of
from mpgm_graphdb.loaders.proteomes.taxa import taxa_of
from mpgm_graphdb.loaders.text.input_file import InputFile

LONG = "MEEPQSDPSVEPPLSQETFSDLWKLLPENNVLSPLPSQAMDDLMLSPDDIEQWF"
SHORT, OTHER = LONG[7:40], "MCNTNMSVPTDGAVTTSQIPASEQETLVRPKPLLLKLLKSV"


def read(write, *records):
    text = "".join(f">{header}\n{residues}\n" for header, residues in records)
    return read_records(InputFile(write("in.fasta", text)))


@pytest.mark.parametrize(
    ("short", "long", "expected"),
    [
        ("sp|P04637-2|P53_HUMAN Isoform 2", "sp|P04637|P53_HUMAN p53", ("P04637", None, None)),
        (
            "tr|K7PPA8|K_HUMAN p OX=9606 GN=TP53",
            "sp|P04637|P53_HUMAN p OX=9606 GN=TP53",
            ("P04637", None, "TP53"),
        ),
        (
            "E1.1 pep gene:G1.4 gene_symbol:TP53",
            "E2.1 pep gene:G1.4 gene_symbol:TP53",
            ("E2.1", "G1.4", "TP53"),
        ),
        (
            "NP_2.1 p53 isoform b [Homo sapiens]",
            "XP_1.3 p53 isoform X1 [Homo sapiens]",
            ("XP_1.3", None, None),
        ),
        (
            "NP_2.1 TP53 [organism=Homo sapiens] [GeneID=7157]",
            "NP_1.3 TP53 [organism=Homo sapiens] [GeneID=7157]",
            ("NP_1.3", "7157", "TP53"),
        ),
        (
            "lcl|a [gene=TP53] [db_xref=GeneID:7157]",
            "lcl|b [gene=TP53] [db_xref=GeneID:7157]",
            ("lcl|b", "7157", "TP53"),
        ),
        (
            "F1.5b gene=WBGene1 locus=cep-1",
            "F1.5a gene=WBGene1 locus=cep-1",
            ("F1.5a", "WBGene1", "cep-1"),
        ),
        ("P1.1.p pacid=1 locus=P1", "P1.2.p pacid=2 locus=P1", ("P1.2.p", "P1", None)),
        (
            "TRINITY_DN1_c0_g1_i1.p1",
            "TRINITY_DN1_c0_g1_i2.p1",
            ("TRINITY_DN1_c0_g1_i2.p1", "TRINITY_DN1_c0_g1", None),
        ),
        (
            "S.1.1.p1 GENE.S.1~~S.1.1.p1 ORF",
            "S.1.2.p1 GENE.S.1~~S.1.2.p1 ORF",
            ("S.1.2.p1", "S.1", None),
        ),
    ],
)
def test_isoforms_are_one_gene(write, short, long, expected):
    (gene,) = genes_of(read(write, (short, SHORT), (long, LONG)))
    assert (gene.own_id, next(iter(gene.ids), None), gene.symbol) == expected
    assert [record.residues for record in gene.records] == [LONG, SHORT]


@pytest.mark.parametrize(
    ("first", "second", "residues"),
    [
        pytest.param(
            "tr|Q00001|A GN=tnpA", "tr|Q00002|B GN=tnpA", OTHER, id="only a name in common"
        ),
        pytest.param("sp|P42771|A GN=CDKN2A", "sp|Q8N726|B GN=CDKN2A", SHORT, id="both reviewed"),
        pytest.param("tr|Q00001|A OX=1 GN=x", "tr|Q00002|B OX=2 GN=x", SHORT, id="two species"),
        pytest.param("XP_1.1 kinase isoform X1", "XP_2.1 kinase isoform X1", OTHER, id="namesakes"),
        pytest.param("WP_1.1 hypothetical protein", "WP_2.1 hypothetical protein", SHORT, id="WP"),
        pytest.param("F52B5.5", "F52B5.6", SHORT, id="neighbours"),
    ],
)
def test_different_genes_stay_apart(write, first, second, residues):
    assert len(genes_of(read(write, (first, LONG), (second, residues)))) == 2


def test_the_species_in_a_header(write):
    headers = [
        "P02340 OS=Mus musculus OX=10090",
        "NP_2.1 x [Homo sapiens]",
        "NP_3.1 [organism=Danio rerio] [x=y]",
        "d",
    ]
    assert taxa_of(read(write, *((header, LONG) for header in headers))) == [10090, 9606, 7955, 0]


@pytest.mark.parametrize(
    "header",
    [
        "p{} gene=NA",
        "p{} gene=tnpA",
        "p{} gene=orf1",
        "p{} gene:unknown",
        "p{} locus=chr1",
        "p{} GN=tnpA",
        "lcl|p{} [gene=tnpA]",
        "XP_{}.1 transposase isoform X1",
        "contig1.{}",
    ],
)
def test_unrelated_proteins_are_never_merged(write, header):
    """They have a run of glutamine in common, and very different lengths."""
    records = [(header.format(n), invented(n, 40 + 20 * n) + "Q" * 30) for n in range(1, 41)]
    genes = genes_of(read(write, *records))
    assert [(len(gene.records), gene.is_by_product) for gene in genes] == [(1, False)] * 40


def test_an_unrelated_product_of_a_gene_is_no_name_for_it(write):
    records = [("g1.t1", invented(1, 300)), ("g1.t2", invented(2, 250)), ("g1.t3", invented(3, 45))]
    found = [
        (gene.own_id, gene.ids, gene.is_by_product) for gene in genes_of(read(write, *records))
    ]
    assert found == [("g1.t1", ["g1"], False), ("g1.t2", [], False), ("g1.t3", [], True)]


def test_refseq_without_its_annotation(write):
    """Equal records of one name are one gene, and those that differ by a residue are two."""
    whole = invented("keratin")
    texts = [whole, whole, whole[:100] + "WW" + whole[102:]]
    records = [(f"XP_{n}.1 keratin-like [Anas acuta]", text) for n, text in enumerate(texts)]
    assert [len(gene.records) for gene in genes_of(read(write, *records))] == [2, 1]


@pytest.mark.parametrize(
    "header",
    [
        'g{}-RA protein Name:"Similar to CDK1: Kinase (Arabidopsis thaliana OX=3702)" AED:0.1',
        "g{}.t1 sp|P24100|CDKA1_ARATH Kinase OS=Arabidopsis thaliana OX=3702 GN=CDKA-1",
        "g{}.t1 cyclin-dependent kinase [Arabidopsis thaliana]",
    ],
)
def test_the_species_of_a_best_hit_is_not_the_proteins_own(write, header):
    records = [(header.format(n) if n % 3 else f"g{n}", LONG) for n in range(12)]
    assert taxa_of(read(write, *records)) == [0] * 12
