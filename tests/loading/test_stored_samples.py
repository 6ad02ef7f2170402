"""The published files in `../shared/formats/samples` that are joined to a graph."""

import pytest
from support import rows_of

from mpgm_graphdb import InputError, ReadOptions


@pytest.fixture
def samples(shared):
    return shared / "formats/samples"


def test_isorank_evalues(mpgm, samples):
    for name in ("net0", "net1"):
        mpgm.load_network(name, samples / f"isorank/{name}.tab")
    with pytest.raises(InputError, match="e-values"):
        mpgm.load_scores(samples / "isorank/net0-net1.cf")
    report = mpgm.load_scores(samples / "isorank/net0-net1.cf", options=ReadOptions(evalues=True))
    assert report.stored == {"couples": 6}


@pytest.mark.parametrize(
    ("file", "terms", "obsolete", "alt_ids", "is_a", "part_of"),
    [
        ("obo/goslim_generic.obo", 91, 0, 41, 65, 44),
        ("obo/viral_gene_silence.obo", 51, 0, 28, 71, 3),
        ("obograph/goslim_pombe.json", 54, 0, 38, 53, 13),
        ("obograph/nucleus.json", 10, 1, 1, 11, 2),
    ],
)
def test_ontologies(mpgm, samples, file, terms, obsolete, alt_ids, is_a, part_of):
    report = mpgm.load_ontology(samples / file)
    assert report.stored == {"terms": terms, "is_a": is_a, "part_of": part_of}
    assert report.left_out.get("an obsolete term", 0) == obsolete
    read, _ = rows_of("ontology", samples / file)
    assert sum(len(term.alt_ids) for term in read if term.id.startswith("GO:")) == alt_ids


def test_idmapping(mpgm, graph, samples):
    file = samples / "idmapping/HUMAN_9606_idmapping.dat.gz"
    assert {row.entry for row in rows_of("mapping", file)[0]} == {"P31946", "P84085"}
    mpgm.load_network(
        "human", samples / "string/9606.protein.links.full.v11.5.txt.gz", all_evidence=True
    )
    assert mpgm.load_mapping(file).read == 22
    assert "P84085" in graph.value("MATCH (p {id: '9606.ENSP00000000233'}) RETURN p.aliases")
