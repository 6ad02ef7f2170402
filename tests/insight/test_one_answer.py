"""Every way to ask gives the same counterparts, and none gives another species' protein."""

import json

import pandas as pd
import pytest
from support import EXAMPLES, HUMAN, MOUSE, SCORES, clusters, gaf_row, obo


def test_five_ways_to_ask(cli, mpgm, tmp_path):
    assert len(cli("run", EXAMPLES).output.splitlines()) <= 30
    genes = [f"A{number:03}" for number in range(1, 41)]
    columns = ["id", "counterpart_network", "counterpart_id", "probability"]

    def couples(table):
        return sorted(pd.DataFrame(table)[columns].dropna().itertuples(False, None))

    by_python = couples(mpgm.counterparts(genes))
    assert len(by_python) > 40
    assert couples(json.loads(cli("counterparts", *genes, "--json").stdout)) == by_python
    written = pd.read_csv(tmp_path / "mpgm-results/default.counterparts.tsv", sep="\t")
    assert couples(written[written["id"].isin(genes)]) == by_python
    cli("counterparts", "--out", tmp_path / "all.tsv")
    assert (tmp_path / "all.tsv").read_text() == (
        tmp_path / "mpgm-results/default.counterparts.tsv"
    ).read_text()
    assert by_python == sorted(
        (profile["id"], own["network"], own["id"], own["probability"])
        for profile in json.loads(cli("show", *genes, "--json").stdout)
        for own in profile["counterparts"]
    )
    asked = cli("query", "counterparts", "--param", f"protein={json.dumps(genes)}", "--json")
    assert by_python == sorted(
        (row["protein"].removeprefix("alpha:"), row["network"], row["id"], row["probability"])
        for row in json.loads(asked.stdout)
    )
    alone = mpgm.query("no-counterpart", {"protein": genes})["id"]
    assert sorted({*alone, *(row[0] for row in by_python)}) == genes


GUEST = "P63000"
SOURCES = {
    "annotations": {
        "go.obo": obo({1: []}),
        "mouse.gaf": [gaf_row(GUEST, 1), gaf_row("P02340", 1, taxon=10090)],
    },
    "UniProt's headers": {"mouse.fasta": f">sp|{GUEST}|X OS=Homo sapiens OX=9606\nMQAIKCVVVGDG\n"},
    "NCBI's headers": {"mouse.fasta": f">{GUEST} Rac1 [Homo sapiens]\nMQAIKCVVVGDG\n"},
    "a mapping": {"idmapping.dat": [(GUEST, "NCBI_TaxID", 9606)]},
}


@pytest.fixture
def with_a_guest(write):
    """The mouse network has a human protein, which is the best hit of the human Q09472."""
    write("in/human.tsv", HUMAN)
    write("in/mouse.tsv", [*MOUSE, ("P02340", GUEST), ("P23804", GUEST)])
    return write("in/human-mouse.tsv", [*SCORES, ("Q09472", GUEST, 900)]).parent


@pytest.mark.parametrize("source", SOURCES)
def test_a_foreign_protein_is_nobodys_ortholog(mpgm, with_a_guest, write, source):
    couple = (("human", "Q09472"), ("mouse", GUEST))
    for name, content in SOURCES[source].items():
        write(f"in/{name}", content)
    mpgm.run(with_a_guest)
    assert GUEST not in {
        *mpgm.counterparts(min_probability=0)["counterpart_id"],
        *mpgm.members().id,
    }
    assert "is of human" in mpgm.counterparts(GUEST)["reason"].item()

    mpgm.align("paper", refine="none")
    assert couple in clusters(mpgm, "paper")
    assert mpgm.show("Q09472", "paper")[0].counterparts == []


@pytest.mark.parametrize(("prefix", "count"), [("P0000", 0), ("WP_00000000", 1)])
def test_one_accession_in_two_species(mpgm, write, prefix, count):
    """A RefSeq accession of bacteria stands for a sequence, and UniProt's for one species' own."""
    shared = f"{prefix}1"
    for name in "ab":
        mpgm.load_network(name, pd.DataFrame([(shared, f"{name}{n}") for n in range(4)]))
    scores = [(f"a:{shared}", f"b:{shared}", 900), *((f"a{n}", f"b{n}", 500) for n in range(4))]
    mpgm.load_scores(pd.DataFrame(scores))
    found = mpgm.counterparts(networks="a")
    assert (len(found), (found["counterpart_id"] == shared).sum()) == (4 + count, count)


@pytest.mark.parametrize(
    "command",
    [
        ["export"],
        ["show", "P04637"],
        ["query", "annotated-tuples"],
        ["query", "MATCH (t:TUPLE) RETURN count(t)"],
        ["counterparts", "P04637"],
        ["evaluate"],
        ["modules"],
        ["report"],
        ["predict", "interactions"],
    ],
    ids=" ".join,
)
def test_a_stale_alignment_is_said_to_be(cli, mpgm, annotated, write, command):
    mpgm.load_scores(write("scores.tsv", SCORES[:2]))
    assert "stale" in cli(*command).stderr


def test_copied_links_are_no_evidence_of_conservation(mpgm, write):
    for name, taxon, edges in (("human", 9606, HUMAN), ("mouse", 10090, MOUSE)):
        rows = "".join(f"{taxon}.{a} {taxon}.{b} 900\n" for a, b in edges)
        mpgm.load_network(name, write(f"{name}.txt", "protein1 protein2 combined_score\n" + rows))
    mpgm.load_scores(pd.DataFrame([(f"9606.{a}", f"10090.{b}", bits) for a, b, bits in SCORES]))
    mpgm.align()
    assert mpgm.status().networks["mouse"].transferred
    assert mpgm.counterparts()["conserved_interactions"].tolist() == [0] * 6
    assert mpgm.query("conserved-interactions").empty
    assert mpgm.show("9606.P04637")[0].conserved_partners == []
