"""Names as people type them, in every question."""

import json

import openpyxl
import pytest
from support import AWKWARD, gaf_row, obo


@pytest.fixture
def three_species(mpgm, write):
    """Twelve genes in a ring. Yeast lacks the first, and the human network has a fly protein."""
    mpgm.load_ontology(write("go.obo", obo({1: []})))
    species = {"hs": (9606, "GENE{}"), "dm": (7227, "Gene{}"), "sc": (559292, "YST{}")}
    rows = [gaf_row("guest", 1, symbol="p53", taxon=7227)]
    for name, (taxon, symbol) in species.items():
        own = range(name == "sc", 12)
        edges = [(f"{name}{n}", f"{name}{own[i - 1]}") for i, n in enumerate(own)]
        mpgm.load_network(name, write(f"{name}.tsv", edges + [("hs1", "guest")] * (name == "hs")))
        rows += [gaf_row(f"{name}{n}", 1, symbol=symbol.format(n), taxon=taxon) for n in own]
    rows.insert(0, gaf_row("hs3", 1, symbol="GENE3", synonyms="P53"))
    mpgm.load_annotations(write("all.gaf", rows))
    couples = [(f"hs{n}", f"{o}{n}", 500) for o in ("dm", "sc") for n in range(o == "sc", 12)]
    mpgm.load_scores(write("scores.tsv", couples))
    mpgm.align(engine="memory")


def sheet(path):
    header, *rows = openpyxl.load_workbook(path).active.values
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_from_a_gene_list_to_a_spreadsheet(cli, three_species, write, tmp_path):
    names = [case(f"gene{n}") for n, case in enumerate([str.upper, str.lower, str.title] * 4)]
    genes = write("genes.txt", "\n".join([*names, "Nosuch1"]))
    cli("counterparts", "--file", genes, "--to", "fly,yeast", "--out", "found.xlsx")
    rows = sheet(tmp_path / "found.xlsx")
    assert [row["asked"] for row in rows] == [n for n in names for _ in "ab"] + ["Nosuch1"]
    assert [(row["counterpart_species"], row["counterpart_symbol"]) for row in rows[:4]] == [
        *(("fly", "Gene0"), ("yeast", None), ("fly", "Gene1"), ("yeast", "YST1"))
    ]
    assert all(bool(row["reason"]) != bool(row["probability"]) for row in rows)
    assert (
        rows[1]["reason"]
        == "The loaded scores give it no hit among the 11 proteins loaded for yeast (sc)."
    )

    found = json.loads(cli("counterparts", *names, "--json").stdout)
    assert {row["species"] for row in found} == {"human"}, "A list is of one species."


def test_a_network_s_own_species_comes_first(cli, mpgm, three_species):
    assert [profile.id for profile in mpgm.show("hs:p53")] == ["hs3"]
    assert "hs:guest (p53, foreign: fly)" in cli("show", "guest").stdout
    assert mpgm.species() == {"dm": "fly", "hs": "human", "sc": "yeast"}
    assert "yeast" in cli("status").stdout
    assert "fly (dm)" in cli("query", "counterparts", "--protein", "human:gene1").stdout


def test_no_ready_query_is_silently_empty(cli, mpgm, monitor, annotated, write):
    for protein in ("tp53", ["tp53", "nosuch"], '["LFS1"]'):
        assert mpgm.query("counterparts", {"protein": protein})["id"].tolist() == ["P02340"]
    assert monitor.warned("nosuch")
    listed = ["--file", write("genes.txt", "tp53\nbrca1\n"), "--json"]
    assert len(json.loads(cli("query", "counterparts", *listed).stdout)) == 2
    assert len(mpgm.query("go-term", {"term": "RM 6"})) == 1
    assert "No loaded GO term" in cli("query", "go-term", "--param", "term=proteasome").stderr

    likely = mpgm.query("conserved-interactions")
    least = str(likely["confidence"].max())
    assert 0 < len(mpgm.query("conserved-interactions", {"min_confidence": least})) < len(likely)


def test_a_workbook_keeps_ids_as_text(cli, awkward, tmp_path):
    cli("counterparts", "--from", "<a>", "--min-probability", 0, "--out", "all.xlsx")
    assert {row["id"] for row in sheet(tmp_path / "all.xlsx")} >= set(AWKWARD)
    cells = openpyxl.load_workbook(tmp_path / "all.xlsx").active.iter_rows()
    assert "f" not in {cell.data_type for row in cells for cell in row}


def test_what_two_alignments_disagree_on(cli, mpgm, annotated, write):
    other = [("human", "mouse"), ("P04637", "B2RWS6"), ("Q00987", "P23804"), ("P38398", "P48754")]
    mpgm.load_alignment(write("other.tsv", other), "other")
    found = mpgm.differences("default,other")
    assert sorted(found[["id", "counterpart_id", "aligned_in", "not_in"]].to_numpy().tolist()) == [
        ["P04637", "B2RWS6", ["other"], ["default"]],
        ["P04637", "P02340", ["default"], ["other"]],
        ["Q09472", "B2RWS6", ["default"], ["other"]],
    ]
    assert mpgm.differences("default,other", "trp53")["counterpart_symbol"].tolist() == ["TP53"]
    assert "human:P04637 (TP53)  mouse:P02340 (Trp53)" in cli("compare", "default", "other").stdout
    assert "agree" in cli("compare", "default", "--alignment", "other", "--protein", "mdm2").stderr
    mpgm.load_alignment(write("odd.tsv", [other[0], ("P38398", "P23804")]), "odd")
    assert mpgm.members("odd")["bit_score"].isna().all()


def test_a_species_names_its_network_in_every_command(cli, mpgm, three_species):
    cli("align", "--networks", "human,fly", "--name", "two", "--engine", "memory")
    assert mpgm.alignment("two").networks == ["dm", "hs"]
    assert mpgm.delete_foreign("human") == {"hs": 1}


def test_a_list_says_what_it_read_and_a_profile_is_short(cli, mpgm, three_species, write):
    genes = write("genes.txt", "Gene symbol\nGENE1\n# later\nP53\n")
    result = cli("counterparts", "--file", genes, "--to", "fly")
    assert "2 names are read" in result.stderr
    assert "1 ('Gene symbol'), 3 ('# later')" in result.stderr
    assert "P53 is a synonym of GENE3." in result.stdout
    assert len(repr(mpgm.show(["GENE1"]))) < 300
