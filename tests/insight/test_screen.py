"""`mpgm enrich`."""

import json
from itertools import combinations

import openpyxl
import pandas as pd
import pytest
from scipy.stats import false_discovery_control, fisher_exact
from support import go, obo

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
    assert second["partners_elsewhere"] == [f"{hit} (b)" for hit in HITS[:4]]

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
    assert not any(found.candidates["partners"])
