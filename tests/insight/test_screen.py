"""`mpgm enrich`."""

import json
from itertools import combinations

import openpyxl
import pandas as pd
import pytest
from scipy.stats import false_discovery_control, fisher_exact
from support import go, obo

from mpgm_graphdb import InputError, NotFoundError

HITS = ["a00", "a01", "a02", "a03", "a20"]


@pytest.fixture
def cliques(mpgm, write):
    """Five cliques of six. `a05` has lost its links to its clique, and `b00` has a twin."""
    edges = [pair for n in range(0, 30, 6) for pair in combinations(range(n, n + 6), 2)]
    own = {"a": [e for e in edges if 5 not in e] + [(5, 29)], "b": [*edges, (30, 1)]}
    for name, pairs in own.items():
        mpgm.load_network(name, pd.DataFrame(pairs).map(f"{name}{{:02}}".format))
    scores = [(f"a{n % 30:02}", f"b{n:02}", 900) for n in range(31)]
    mpgm.load_scores(pd.DataFrame(scores))
    terms = {1: []} | {n: [f"is_a: {go(1)}"] for n in range(2, 6)}
    mpgm.load_ontology(write("go.obo", obo(terms)))
    rows = [(f"a{n:02}", go(2 if n < 6 else 3)) for n in range(30)]
    rows += [(f"b{n:02}", go(4 if n % 30 < 5 else 5)) for n in range(31)]
    mpgm.load_annotations(pd.DataFrame(rows))
    mpgm.align(engine="memory")


def fisher(hits, drawn, holders, genes):
    table = [[hits, drawn - hits], [holders - hits, genes - drawn - holders + hits]]
    return fisher_exact(table, alternative="greater").pvalue


def test_terms_modules_and_candidates(cli, mpgm, cliques, write, tmp_path):
    found = mpgm.enrich(HITS)
    (term,) = found.terms.to_dict("records")
    assert (term["term"], term["genes"], term["expected"]) == (go(2), HITS[:4], 1)
    p = [fisher(4, 5, 6, 30), fisher(1, 5, 24, 30), 1]
    assert [term["p_value"], term["q_value"]] == pytest.approx(
        [p[0], false_discovery_control(p)[0]]
    )
    (module,) = found.modules.to_dict("records")
    assert (module["genes"], module["other_genes"]) == (HITS[:4], ["a04"])
    first, second = found.candidates[:2].to_dict("records")
    assert (first["id"], sorted(first["partners"])) == ("a04", HITS[:4])
    assert (second["id"], second["partners"]) == ("a05", [])
    assert second["partners_elsewhere"] == [f"{hit} (in b)" for hit in HITS[:4]]

    screened = write("screened.txt", [[f"a{n:02}"] for n in [*range(4), *range(6, 20)]])
    result = cli("enrich", *HITS, "--background", screened, "--json")
    assert "lacks these hits, which are added: a20" in result.stderr
    assert json.loads(result.stdout)["terms"][0]["p_value"] == pytest.approx(fisher(4, 5, 4, 19))
    assert "Interacts with" in cli("enrich", *HITS, "--figure", "hits.svg").stdout
    assert "a20" in (tmp_path / "hits.svg").read_text()
    cli("enrich", *HITS, "--out", "hits.xlsx")
    sheets = openpyxl.load_workbook(tmp_path / "hits.xlsx").sheetnames
    assert sheets == ["terms", "modules", "candidates"]


def test_another_species_counts_a_gene_once(mpgm, cliques):
    assert len(mpgm.counterparts("a00")) == 2
    found = mpgm.enrich(HITS, to="b")
    (term,) = found.terms.to_dict("records")
    assert (term["term"], term["hits"], term["background"]) == (go(4), 4, 5)
    assert term["p_value"] == pytest.approx(fisher(4, 5, 5, 30))
    assert (term["genes"], term["listed_genes"]) == (["b00", "b01", "b02", "b03", "b30"], HITS[:4])
    assert set(found.candidates["network"]) == {"b"}
    assert set(found.candidates["id"][:2]) == {"b04", "b05"}


def test_hits_with_no_counterpart_are_named(mpgm, cliques, monitor):
    mpgm.load_scores(pd.DataFrame([("a00", "b00", 900)]))
    mpgm.load_network("c", pd.DataFrame([("c00", "c01")]))
    mpgm.load_scores(pd.DataFrame([("a00", "c00", 900), ("a01", "c01", 900)]))
    assert mpgm.enrich(HITS, to="c").without_counterpart == HITS[2:]
    assert monitor.warned("3 of the 5 hits have no counterpart in c", "a02, a03, a20")


def test_a_whole_table_as_the_list_gets_a_hint(mpgm, cliques, monitor):
    assert mpgm.enrich([f"a{n:02}" for n in range(28)]).terms.empty
    assert monitor.warned("28 of the 30 genes", "--background")


@pytest.mark.parametrize("species", "ab")
def test_gene_sets_of_either_species(cli, cliques, write, tmp_path, species):
    sets = {"=clique": range(6), "wider": range(8), "other": range(10, 20), "unknown": [77]}
    rows = [[name, "", *(f"{species.upper()}{n:02}" for n in own)] for name, own in sets.items()]
    cli(
        "enrich", *HITS, "--sets", write("own.gmt", rows), "--out", "all.tsv", "--plot", "terms.svg"
    )
    table = pd.read_table(tmp_path / "all.tsv")
    assert table["term"].tolist() == ["'=clique", "wider", "other"]
    assert table["p_value"].tolist() == pytest.approx([fisher(4, 5, 6, 30), fisher(4, 5, 8, 30), 1])
    assert table["significant"].tolist() == [True, True, False]
    assert (table["group"][:2].tolist(), table["leads_group"].sum()) == ([1, 1], 1)
    assert (table["fold_enrichment"][0], table["genes"][0]) == (4, "a00, a01, a02, a03")
    plot = (tmp_path / "terms.svg").read_text()
    assert ("=clique (4)" in plot, "wider" in plot) == (True, False)


def test_gene_sets_are_no_annotations(mpgm, cliques, write):
    with pytest.raises(InputError, match=r"line 1.*GMT.*enrich --sets"):
        mpgm.load_annotations(write("kegg.gmt", [["KEGG_RIBOSOME", "x", "a00", "a01"]]))
    with pytest.raises(NotFoundError, match="No gene of a, b has a name of the sets"):
        mpgm.enrich(HITS, sets={"ribosome": ["RPL3"]})
