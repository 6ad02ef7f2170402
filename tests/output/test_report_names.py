"""One table of cases for how the commands and the report find a gene by its name."""

import pandas as pd
import pytest
from browsing import opened, saved_rows
from support import gaf_row, obo

SHARED = ["NRG1", "ATF1", "GPT2"]
HUMAN = [f"GENE{number}" for number in range(8)]
GENES = {
    ("hs", 9606): [
        *("TP53|LFS1", "ERBB2|HER2", "MAP2K1|MEK1", "ID1", "DDX11|CHL1", "CHL1"),
        *("CDK1|CDC2|TWIN", "CDK2|TWIN", *SHARED, *HUMAN),
    ],
    ("mm", 10090): ["Trp53|p53", "Erbb2", "Nrg1"],
    ("sc", 559292): ["HER2", "MEK1", "CDC28", "ACT1", *SHARED],
}
LONG = [(name, f"hs:{name}") for name in HUMAN]

# Each case is the species chosen, and each line with the genes that it means.
CASES = {
    "a symbol": ("", [("TP53", "hs:TP53"), ("Trp53", "mm:Trp53")]),
    "any letters": ("", [("tp53", "hs:TP53"), ("cdk1", "hs:CDK1")]),
    "the very letters": ("", [("ERBB2", "hs:ERBB2"), ("Erbb2", "mm:Erbb2")]),
    "ids": ("", [("UniProtKB:P00000", "hs:TP53"), ("P00001-2", "hs:ERBB2")]),
    "a species in front": ("", [("human NRG1", "hs:NRG1"), ("yeast:ATF1", "sc:ATF1")]),
    "a Latin name in front": ("", [("Homo sapiens TP53", "hs:TP53"), ("sc:HER2", "sc:HER2")]),
    "a species behind": ("", [("NRG1 human", "hs:NRG1"), ("ATF1 (S. cerevisiae)", "sc:ATF1")]),
    "quotes and remarks": ("", [('"TP53"', "hs:TP53"), ("CDK1 (kinase)", "hs:CDK1")]),
    "a short human list": ("", [(name, f"hs:{name}") for name in ["TP53", *SHARED]]),
    "a short yeast list": ("", [(name, f"sc:{name}") for name in ["ACT1", *SHARED]]),
    "names of two species alike": ("", [(name, f"hs:{name} sc:{name}") for name in SHARED]),
    "a chosen species": ("hs", [("NRG1", "hs:NRG1"), ("HER2", "hs:ERBB2"), ("ACT1", "")]),
    "synonyms in a long list": ("", [*LONG, ("HER2", "hs:ERBB2"), ("MEK1", "hs:MAP2K1")]),
    "a stranger in a long list": ("", [*LONG, ("TP53", "hs:TP53"), ("CDC28", "")]),
    "a guest in a long list": ("", [*LONG, ("TP53", "hs:TP53"), ("yeast CDC28", "sc:CDC28")]),
    "a symbol before a synonym": ("", [("CHL1", "hs:CHL1"), ("CDC2", "hs:CDK1")]),
    "an ambiguous synonym": ("", [("TWIN", "hs:CDK1 hs:CDK2"), ("TP53", "hs:TP53")]),
    "a heading": ("", [("Gene ID", None), ("TP53", "hs:TP53"), ("ID1", "hs:ID1")]),
    "a phrase": ("", [("TP53", "hs:TP53"), ("like ID1 a little", "")]),
    "nothing known": ("", [("nosuch", ""), ("neither", "")]),
}
SPECIES = {"human": "hs", "mouse": "mm", "yeast": "sc"}
cases = pytest.mark.parametrize(("species", "lines"), CASES.values(), ids=CASES)


@pytest.fixture(scope="module")
def mpgm(lasting, tmp_path_factory):
    folder, rows = tmp_path_factory.mktemp("names"), []
    for letter, ((network, taxon), genes) in zip("PQO", GENES.items(), strict=True):
        ids = [f"{letter}{number:05}" for number in range(len(genes))]
        lasting.load_network(network, pd.DataFrame({"a": ids, "b": ids[1:] + ids[:1]}))
        for protein, (symbol, _, synonyms) in zip(
            ids, (g.partition("|") for g in genes), strict=True
        ):
            rows.append(gaf_row(protein, 1, symbol=symbol, synonyms=synonyms, taxon=taxon))
    (folder / "go.obo").write_text(obo({1: []}))
    (folder / "all.gaf").write_text("".join("\t".join(row) + "\n" for row in rows))
    lasting.load_ontology(folder / "go.obo")
    lasting.load_annotations(folder / "all.gaf")
    lasting.load_scores(pd.DataFrame([("P00000", "Q00000", 500), ("P00006", "O00002", 300)]))
    lasting.align(engine="memory")
    return lasting


@pytest.fixture(scope="module")
def page(browser, mpgm, tmp_path_factory):
    mpgm.report(out=(path := tmp_path_factory.mktemp("page") / "report.html"))
    with opened(browser, path) as page:
        yield page


def check(found, lines, note):
    """`found` has a row for each name and gene, with the remark on the match in `note`."""
    meant = {}
    for row in found:
        gene = f"{SPECIES[row['species']]}:{row['symbol']}" if row["symbol"] else ""
        meant.setdefault(row["asked"], {})[gene] = row[note]
    expected = {line: genes for line, genes in lines if genes is not None}
    assert {name: " ".join(genes) for name, genes in meant.items()} == expected
    for name, genes in meant.items():
        for gene, remark in genes.items():
            assert ("ambiguous" in remark) == (len(genes) > 1)
            is_synonym = name in ("HER2", "MEK1", "CDC2", "TWIN") and gene.startswith("hs")
            assert ("synonym" in remark) == is_synonym


@cases
def test_the_command(mpgm, write, species, lines):
    file = write("genes.txt", "\n".join(line for line, _ in lines))
    found = mpgm.counterparts(file=file, networks=species or None)
    found = found[["asked", "species", "symbol", "match"]].fillna("")
    check(found.to_dict("records"), [(line.strip('"'), genes) for line, genes in lines], "match")


@cases
def test_the_page(page, species, lines):
    page.select_option("[name=from]", species)
    page.fill("#search", "\n".join(line for line, _ in lines))
    check(saved_rows(page), lines, "note")
