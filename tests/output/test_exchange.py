"""Exports for other programs, other programs' alignments, and `compare`."""

import csv
import json
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
from support import AWKWARD, clusters

from mpgm_graphdb import AlignmentError, InputError
from mpgm_graphdb.core.spreadsheet import guard


def cells(path, separator):
    with Path(path).open(newline="", encoding="utf-8") as file:
        return list(csv.reader(file, delimiter=separator))


def test_every_format_keeps_awkward_ids(cli, mpgm, awkward):
    ids = sorted([*AWKWARD, "hub"])
    for name in ("table", "csv", "clusters", "authors", "members", "parquet", "graphml", "kgx"):
        cli("export", "--format", name, "--out", name)
    for name in ("table", "csv", "clusters", "authors"):
        mpgm.load_alignment(name, name)
        assert clusters(mpgm, name) == clusters(mpgm)

    assert [row[0] for row in cells("csv", ",")] == ["<a>", *map(guard, ids)]
    for name, separator in {"csv": ",", "members": "\t", "kgx_nodes.tsv": "\t"}.items():
        rows = cells(name, separator)
        assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row)
    assert pd.read_parquet("parquet").astype(mpgm.members().dtypes).equals(mpgm.members())
    nodes = nx.read_graphml("graphml").nodes.values()
    assert [node["name"] for node in nodes if node["network"] == "<a>"] == ids
    assert "mpgm:%3Ca%3E/%3D1%2B1" in [row[0] for row in cells("kgx_nodes.tsv", "\t")]
    assert "Give --out" in cli("export", "--format", "parquet", status=2).stderr


def test_graphml_and_kgx(mpgm, annotated, tmp_path):
    graph = nx.parse_graphml(text := mpgm.export(format="graphml"))
    assert '<graph id="alignment"' in text
    kinds = sorted((e["interaction"], e.get("conserved_in")) for e in graph.edges.values())
    assert kinds == [("aligned", None)] * 4 + [("interacts", 2)] * 8

    mpgm.export(format="kgx", out=tmp_path)
    nodes, edges = (
        pd.read_csv(tmp_path / f"alignment_{p}.tsv", sep="\t") for p in ("nodes", "edges")
    )
    assert nodes.iloc[0, :4].tolist() == [
        "UniProtKB:P04637",
        "biolink:Protein",
        "P04637",
        "NCBITaxon:9606",
    ]
    assert {*edges["subject"], *edges["object"]} == set(nodes["id"])
    assert edges["id"].is_unique
    likely = mpgm.counterparts(networks="human")["probability"]
    scores = edges.groupby("predicate")["has_confidence_score"].agg(sorted)
    assert (len(scores["biolink:similar_to"]), scores["biolink:orthologous_to"]) == (
        4,
        sorted(likely),
    )


def test_strings_aliases_give_the_current_accession_and_the_genes_name(mpgm, write, tmp_path):
    mpgm.load_network("ecoli", write("ecoli.tsv", [("511145.b0014", "511145.b0015")]))
    mpgm.load_network("human", write("human.tsv", [("P04637", "Q00987")]))
    mpgm.load_scores(write("scores.tsv", [("511145.b0014", "P04637", 500)]))
    aliases = [
        ("P04475", "UniProt_AC"),
        ("P0A6Y8", "UniProt_AC"),
        ("P0A6Y8", "RefSeq_xref_UniProtKB_Swiss_Prot"),
        ("DnaK", "KEGG_NAME"),
        ("dnaK", "UniProt_GN_Name"),
    ]
    paralog = [("b0014", "UniProt_GN_OrderedLocusNames"), *[("aaaA", "RefSeq_gene")] * 2]
    rows = [("511145.b0014", *own) for own in aliases] + [("511145.b0015", *own) for own in paralog]
    mpgm.load_mapping(write("aliases.txt", rows))
    mpgm.align(engine="memory", seeds_only=True)
    mpgm.export(format="kgx", out=tmp_path)
    nodes = pd.read_csv(tmp_path / "alignment_nodes.tsv", sep="\t").set_index("name")
    assert nodes.loc["511145.b0014", ["id", "symbol"]].tolist() == ["UniProtKB:P0A6Y8", "dnaK"]


def test_kgx_names_a_protein_by_its_uniprot_alias(mpgm, write, tmp_path):
    mpgm.load_network("yeast", write("yeast.tsv", [("4932.YAL001C", "4932.YAL002W")]))
    mpgm.load_network("human", write("human.tsv", [("P04637", "Q00987")]))
    mpgm.load_scores(write("scores.tsv", [("4932.YAL001C", "P04637", 500)]))
    aliases = [("4932.YAL001C", "D6VPL6"), ("4932.YAL001C", "P34111")]
    mpgm.load_mapping(write("ids.tsv", aliases))
    mpgm.align(engine="memory", seeds_only=True)
    mpgm.export(format="kgx", out=tmp_path)
    nodes = pd.read_csv(tmp_path / "alignment_nodes.tsv", sep="\t").set_index("name")
    assert nodes.loc["4932.YAL001C", ["id", "xref"]].tolist() == [
        "UniProtKB:P34111",
        "UniProtKB:D6VPL6",
    ]


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("human:P04637\tmouse:P02340\nmouse:P23804\thuman:Q00987\n", None),
        ("Mouse,Human\r\nP02340,P04637\r\nP23804,Q00987\r\n,P38398\r\n", None),
        ("P02340 P04637\nP23804 Q00987\n P38398\n", "mouse,human"),
        ("P02340 P04637\nQ00987 sp|P23804|MDM2_MOUSE\nP02340 P04637\n", None),
        ("P04637\tP02340\nQ00987\tP23804\nP38398\t-1\nQ09472\tnobody\n", None),
    ],
)
def test_the_layouts_of_other_tools(mpgm, base, write, text, columns):
    made = mpgm.load_alignment(write("theirs.txt", text), "theirs", networks=columns)
    assert (made.engine, made.min_score, made.one_to_one) == ("imported", None, True)
    assert mpgm.alignment("theirs") == made
    assert mpgm.tuples("theirs").to_numpy().tolist() == [["P04637", "P02340"], ["Q00987", "P23804"]]
    assert mpgm.members("theirs")["bit_score"].tolist() == [570, 570, 780, 780]


def test_many_to_many(cli, mpgm, annotated, write):
    file = write("theirs.txt", "P04637 P02340\nQ00987 Q09472 P23804\n")
    cli("load", "alignment", file, "--name", "theirs")
    assert mpgm.tuples("theirs").loc[2].tolist() == ["Q00987 | Q09472", "P23804", "MDM2", "Mdm2"]
    cli("export", "theirs", "--out", "again.tsv")
    mpgm.load_alignment("again.tsv", "again")
    assert clusters(mpgm, "again") == clusters(mpgm, "theirs")
    for refused in (lambda: mpgm.refine("theirs"), lambda: mpgm.export("theirs", format="authors")):
        with pytest.raises(AlignmentError, match=r"one-to-one|many-to-many"):
            refused()

    found = json.loads(cli("compare", "default", "theirs", "--json").stdout)
    assert found["shared_couples"] == {
        "default": {"default": 4, "theirs": 2},
        "theirs": {"default": 2, "theirs": 3},
    }
    assert found["measures"]["theirs"] == json.loads(cli("evaluate", "theirs", "--json").stdout)
    assert found["measures"]["theirs"]["topology"]["conserved_edges"] == 3
    rows = [line.split() for line in cli("compare", "default", "theirs").stdout.splitlines()]
    assert ["Proteins", "8", "5"] in rows
    assert "imported" in cli("status").stdout
    assert "Tuples" in mpgm.report("theirs")
    cli("compare", "default", status=2)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("P04637 P02340\nP04637 P23804\n", 2, "is on line 1 too"),
        ("human:x\tmouse:y\n", None, "x on line 1"),
        ("", None, "empty"),
    ],
)
def test_bad_alignments(mpgm, base, write, text, line, cause):
    with pytest.raises(InputError, match=cause) as error:
        mpgm.load_alignment(write("theirs.txt", text), "theirs")
    assert error.value.line == line
    assert not mpgm.status().alignments


def test_bare_ids_that_two_networks_have(mpgm, write):
    for name in "ab":
        mpgm.load_network(name, pd.DataFrame([("x", "y"), ("y", "z")]))
    assert mpgm.load_alignment(write("table.txt", "x\ty\ny\tz\n"), "table").tuples == 2
    with pytest.raises(InputError, match="x is in several networks"):
        mpgm.load_alignment(write("bare.txt", "x\ty\tz\n"), "bare")
