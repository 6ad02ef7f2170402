"""The published files in `../shared/formats/samples` give the counts stated there.

Those of BioGRID's mixed species include a link to an RNA in yeast, which is left out here.
"""

from collections import Counter

import pytest
from support import ReadNetwork, rows_of

from mpgm_graphdb import InputError
from mpgm_graphdb.core.ids import spellings
from mpgm_graphdb.loaders.formats.fasta import read_sequences
from mpgm_graphdb.loaders.formats.tuple_files import read_tuples
from mpgm_graphdb.loaders.text.input_file import InputFile


@pytest.fixture
def samples(shared):
    return shared / "formats/samples"


ALL = {"interactions": "all"}


@pytest.mark.parametrize(
    ("file", "options", "format", "proteins", "interactions"),
    [
        ("mitab/intact27_human.txt", {}, "mitab", 20, 14),
        ("mitab/intact27_human.txt", {"taxon": 10090}, "mitab", 5, 3),
        ("mitab/intact27_chebi_no_header.txt", {}, "mitab", 4, 3),
        ("mitab/intact25_many_species.tsv", {}, "mitab", 116, 59),
        ("mitab/intact25_many_species.tsv", {"taxon": 4932}, "mitab", 106, 56),
        ("mitab/intact25_many_species.tsv", {"taxon": 562}, "mitab", 46, 25),
        ("mitab/intact25_many_species.tsv", {"taxon": 9606}, "mitab", 42, 21),
        ("mitab/intact25_brca2.txt", {}, "mitab", 9, 8),
        ("mitab/mitab28_negative.txt", {}, "mitab", 2, 1),
        ("biogrid/mixed_species.tab3.txt", {}, "biogrid", 32, 16),
        ("biogrid/mixed_species.tab3.txt", {"taxon": 559292}, "biogrid", 6, 3),
        ("biogrid/mixed_species.tab3.txt", {"taxon": 284812}, "biogrid", 2, 1),
        ("biogrid/mixed_species.tab3.txt", {"taxon": 3702}, "biogrid", 2, 1),
        ("biogrid/mixed_species.tab3.txt", ALL, "biogrid", 44, 22),
        ("biogrid/mixed_species.tab3.txt", ALL | {"taxon": 316407}, "biogrid", 9, 5),
        ("biogrid/mixed_species.tab3.txt", ALL | {"taxon": 284812}, "biogrid", 6, 3),
        ("biogrid/human.tab2.txt", {}, "biogrid", 78, 49),
        ("biogrid/BIOGRID-ORGANISM-Bos_taurus-3.1.74.mitab", {}, "mitab", 18, 13),
        ("string/511145.protein.physical.links.v12.0.txt", {}, "string", 1121, 3230),
        (
            "string/511145.protein.physical.links.v12.0.txt",
            {"min_confidence": 400},
            "string",
            662,
            1873,
        ),
        (
            "string/511145.protein.physical.links.v12.0.txt",
            {"min_confidence": 700},
            "string",
            279,
            479,
        ),
        ("string/protein.links.detailed.txt", {}, "string", 24, 23),
        ("string/protein.links.detailed.txt", {"min_confidence": 400}, "string", 16, 15),
        ("string/protein.links.detailed.txt", {"min_confidence": 700}, "string", 14, 13),
        ("string/9606.protein.links.full.v11.5.txt.gz", {"all_evidence": True}, "string", 10, 9),
        (
            "string/9606.protein.links.full.v11.5.txt.gz",
            {"all_evidence": True, "min_confidence": 400},
            "string",
            3,
            2,
        ),
        ("string/string_interactions.tsv", {}, "string", 84, 429),
        ("string/string_interactions.tsv", {"min_confidence": 0.7}, "string", 84, 429),
        ("string/string_interactions.tsv", {"id_columns": ("1", "2")}, "edges", 84, 429),
        ("edgelist/fly.s.tsv", {}, "edges", 3994, 6752),
        ("edgelist/rat_intact_columns.tsv", {}, "edges", 369, 505),
        ("isorank/net0.tab", {}, "edges", 4, 4),
        ("isorank/net1.tab", {}, "edges", 4, 4),
        ("sif/galFiltered.sif", {}, "sif", 274, 251),
        ("sif/galFiltered.sif", ALL, "sif", 330, 358),
        ("sif/yeastHighQuality.sif", {}, "sif", 988, 2455),
        ("sif/yeastHighQuality.sif", ALL, "sif", 3025, 6875),
        ("sif/multiWordProteins.sif", {}, "sif", 28, 29),
        ("leda/0Krogan_2007_high.gw", {}, "leda", 1004, 8323),
        ("graphml/atted.graphml", {}, "graphml", 41, 118),
    ],
)
def test_networks(samples, file, options, format, proteins, interactions):
    read = ReadNetwork(samples / file, **options)
    assert (read.account.format, len(read.ids), len(read.edges)) == (format, proteins, interactions)


@pytest.mark.parametrize(
    ("file", "options", "cause"),
    [
        ("graphml/RNorvegicus.xml", {}, "the XML ends early"),
        (
            "string/9606.protein.links.full.v11.5.txt.gz",
            {"all_evidence": True, "min_confidence": 700},
            "no interaction is left",
        ),
    ],
)
def test_networks_that_are_refused(samples, file, options, cause):
    with pytest.raises(InputError, match=cause):
        ReadNetwork(samples / file, **options)


@pytest.mark.parametrize(
    ("file", "rows", "couples", "ids", "total"),
    [
        ("blast/blastp_rhodopsin_vs_four_human.tabular", 6, 6, 7, 3804),
        ("blast/blastp_four_human_vs_rhodopsin_ext.tabular", 6, 6, 7, 3876),
        ("blast/tab_2226_tblastn_005.txt", 12, 8, 10, 922.5),
        ("blast/tab_2226_tblastn_011.txt", 12, 8, 10, 922.5),
        ("diamond/diamond-test-blastp-default.out", 731, 171, 166, 23261.3),
        ("mmseqs/result.m8", 4, 4, 8, 541),
        ("scores3/fly-rat.tsv", 2890, 2890, 1000, 76.1494),
    ],
)
def test_scores(samples, file, rows, couples, ids, total):
    hits, _ = rows_of("scores", samples / file)
    best = {
        frozenset(hit[1:3]): hit.score
        for hit in sorted(hits, key=lambda h: h.score)
        if hit.left != hit.right
    }
    assert (len(hits), len(best), len(frozenset().union(*best))) == (rows, couples, ids)
    assert sum(best.values()) == pytest.approx(total, abs=1e-4)


@pytest.mark.parametrize(
    ("file", "format", "counts"),
    [
        ("gaf/goa_yeast.gaf", "gaf", (562, 139, 93, 447)),
        ("gaf/mgi.gaf", "gaf", (103, 14, 88, 103)),
        ("gaf/truncated-pombase.gaf", "gaf", (314, 282, 69, 314)),
        ("gaf/test-qualifiers-2.2.gaf", "gaf", (5, 5, 5, 5)),
        ("gene2go/gene2go.gz", "gene2go", (58, 6, 48, 19)),
        ("go_lists/small_association", "list", (6309, 1998, 117, 6309)),
        ("go_lists/bakers.output.mapping.gaf", "list", (589, 492, 98, 589)),
    ],
)
def test_annotations(samples, file, format, counts):
    rows, account = rows_of("annotations", samples / file)
    found = {(row.protein, row.term) for row in rows}
    without_iea = {(row.protein, row.term) for row in rows if row.evidence != "IEA"}
    ids, terms = map(set, zip(*found, strict=True))
    assert (account.format, (len(found), len(ids), len(terms), len(without_iea))) == (
        format,
        counts,
    )


def test_a_mapping_from_uniprots_website(samples):
    found = {row[1:3] for row in rows_of("mapping", samples / "idmapping/idmapping.tsv")[0]}
    sources, targets = (Counter(column) for column in zip(*found, strict=True))
    assert (len(found), len(sources), len(targets)) == (392, 370, 171)


@pytest.mark.parametrize(
    ("file", "count", "residues", "first"),
    [("four_human_proteins.fasta", 4, 3297, "Q9BS26"), ("QUERY.fasta", 85, 39485, "A7TBS3")],
)
def test_sequences(samples, file, count, residues, first):
    sequences = read_sequences(InputFile(samples / "fasta" / file))
    assert (len(sequences), sum(map(len, sequences.values()))) == (count, residues)
    assert spellings(next(iter(sequences)))[-1] == first


@pytest.mark.parametrize(
    ("file", "networks", "counts"),
    [
        ("hubalign_fly-bakers.alignment", "ab", (3845, 7690)),
        ("sana_multiAlign.tsv", "abcdefgh", (1168, 5025)),
    ],
)
def test_alignments(samples, file, networks, counts):
    tuples = read_tuples(InputFile(samples / "alignments" / file), list(networks))
    sizes = [len(members) for _, members in tuples if len(members) >= 2]
    assert (len(sizes), sum(sizes)) == counts
