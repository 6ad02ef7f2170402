"""The report's families, its tree and its reasons are those of the commands and of the graph."""

import re
from urllib.parse import urlencode

import pytest
from browsing import cells, heading, opened, printed_rows, rows, saved_rows, table, visit
from genomes import fasta, five_species, invented, mutated
from playwright.sync_api import expect
from support import gaf_row, go, obo

NAMES = dict(zip("abcde", ["human", "mouse", "fly", "worm", "sponge"], strict=True))
EVENTS = {
    "gains": "[:AROSE_IN]->(b {name: $name}) WHERE NOT f.may_be_older",
    "first_found": "[:AROSE_IN]->(b {name: $name}) WHERE f.may_be_older",
    "duplications": "[:DUPLICATED_IN]->(b {name: $name})",
    "losses": "[:LOST_IN]->(b {name: $name})",
}


@pytest.fixture(scope="module")
def mpgm(lasting, tmp_path_factory):
    """Only human has annotations and symbols. Its network has a bare protein, and one of mouse."""
    folder, proteomes = tmp_path_factory.mktemp("families"), five_species()
    proteomes["a"]["lonely"] = invented("lonely")
    proteomes["a"]["cousin"] = mutated(proteomes["e"]["g20"], 0.4, "cousin")
    for letter, name in NAMES.items():
        (folder / f"{name}.fasta").write_text(fasta(proteomes[letter]))
    edges = "g5\tg6\ng0\tg5\ng0copy\tg7\n"
    (folder / "mouse.net").write_text(edges)
    (folder / "human.net").write_text(edges + "g5\tbare\ng5\tP22725\n")
    annotations = [gaf_row(f"g{n}", 2, symbol=f"GENE{n}") for n in range(3, 30)]
    annotations.append(gaf_row("P22725", 2, symbol="Wnt5a", taxon=10090))
    (folder / "human.gaf").write_text("".join("\t".join(row) + "\n" for row in annotations))
    terms = obo({1: [], 2: [f"is_a: {go(1)}"]}).replace("term 2", "apoptotic DNA repair")
    (folder / "go.obo").write_text(terms)
    lasting.load_folder(folder, program="built-in")
    lasting.align(engine="memory")
    return lasting


@pytest.fixture(scope="module")
def report(mpgm, tmp_path_factory):
    mpgm.report(out=(path := tmp_path_factory.mktemp("page") / "report.html"))
    return path


@pytest.fixture(scope="module")
def page(browser, report):
    with opened(browser, report) as page:
        yield page


def listed(page):
    return [int(row["family"]) for row in saved_rows(page)]


def test_the_opening_counts_what_the_commands_list(mpgm, page):
    couples = mpgm.counterparts()["probability"]
    expect(page.locator("#about")).to_contain_text(f"{len(couples) // 2:,} pairs of counterparts")
    expect(page.locator("#about")).to_contain_text(
        f"{mpgm.families()['family'].max()} gene families"
    )
    expect(page.locator("#inputs")).to_contain_text(re.compile("9 input files.*human.gaf", re.S))
    human = cells(page.locator("#species tbody tr"))[1]
    assert (human[0], human[2], human[4], human[6]) == ("human", "99%", "27", "1")


def test_the_table_of_families(mpgm, page):
    visit(page, "list=families")
    shown, expected = saved_rows(page), mpgm.families(by_family=True)
    for column in ["family", "name", "size", "lost_in", *(f"{n} count" for n in NAMES.values())]:
        assert [row[column] for row in shown] == expected[column].astype(str).tolist()
    assert [row["arose_in"].partition(",")[0] for row in shown] == expected["arose_in"].tolist()

    visit(page, "list=families&species=worm&lacks=human")
    assert listed(page) == expected.query("`worm count` > 0 == `human count`")["family"].tolist()
    visit(page, "list=families&lost=fly&sort=-family")
    assert listed(page) == mpgm.families(lost="fly", by_family=True)["family"].tolist()[::-1] != []


def test_the_tree_and_the_families_of_each_branch(mpgm, page):
    visit(page, "list=families")
    branches = mpgm.history().branches
    assert [(row[0].split("╴")[-1], *row[1:]) for row in table(page, "Tree")] == [
        (own.clade, *(str(getattr(own, kind)) for kind in EVENTS)) for own in branches
    ]
    for row, branch in enumerate(branches):
        for column, (kind, event) in enumerate(EVENTS.items(), 1):
            if getattr(branch, kind):
                page.locator(".tree tbody tr").nth(row).locator("td").nth(column).locator(
                    "a"
                ).click()
                query = f"MATCH (f:FAMILY)-{event} RETURN f.number AS n ORDER BY n"
                assert listed(page) == mpgm.query(query, {"name": branch.clade})["n"].tolist()


def test_a_family_s_page_and_what_is_saved_and_printed_under_it(mpgm, page):
    (history,) = mpgm.history("human:g0")
    visit(page, f"q=GENE5&species=worm&family={history.family}")
    expect(page.locator("#search")).to_have_value("")
    shown = table(page, "'Gene tree'")
    assert [row[0].split("╴")[-1] for row in shown] == [
        f"{node.event} in {node.clade}"
        if node.event
        else f"{node.symbol or node.id} ({node.clade})"
        for node in history.nodes
    ]
    for (_, partners), node in zip(shown, history.nodes, strict=True):
        assert not node.partners or partners == ", ".join(node.partners)
    members = mpgm.families("human:g0")[["network", "id"]].to_numpy().tolist()
    assert [[row["species"], row["id"]] for row in saved_rows(page)] == members
    assert printed_rows(page) == cells(rows(page))

    visit(page, f"family={mpgm.families('mouse:g2')['family'][0]}")
    assert ["human", "lost"] in table(page, "Family")


def test_a_printed_table_names_its_search_and_its_filters(page):
    visit(page, "list=families&q=GO:0000002&species=fly&show=fly")
    assert [row[0] for row in printed_rows(page)] == list(map(str, listed(page)))
    assert len(listed(page)) == 27
    said = "The families for “GO:0000002”. Filters: must have fly."
    expect(page.locator("#scope")).to_have_text(said)


@pytest.mark.parametrize(
    ("gene", "words"),
    [("lonely", "no hit in the whole proteome"), ("bare", "no sequence"), ("cousin", "candidate")],
)
def test_why_a_gene_has_no_counterpart(mpgm, page, gene, words):
    visit(page, f"protein=human:{gene}")
    said = {row[0]: row[3] for row in table(page, "Counterparts")}
    found = mpgm.counterparts(f"human:{gene}", to="sponge").iloc[0]
    assert words in found["reason"]
    assert said["sponge"].partition(". ")[0].rstrip(".") == found["reason"].partition(". ")[
        0
    ].rstrip(".")


@pytest.mark.parametrize(
    ("species", "name", "words"),
    [
        ("human", "WNT5A", "write human:P22725"),
        ("", "human WNT5A", "write human:P22725"),
        ("", "sponge GENE5", "have no symbols here"),
        ("", "GENE5 sponge", "write human:GENE5"),
        ("", "zzzz", "No loaded protein"),
    ],
)
def test_why_a_name_is_of_no_gene(mpgm, page, species, name, words):
    visit(page, urlencode({"q": name, "from": species}))
    reason = mpgm.counterparts(name, networks=species or None)["reason"].item()
    said = page.locator("#count").inner_text()
    assert (words in reason, words in said) == (True, True)
    assert said.startswith(reason.partition(". ")[0])


def test_a_foreign_protein_is_of_no_species_here(mpgm, page):
    visit(page, "q=Wnt5a")
    expect(page.locator("#details")).to_contain_text("but is of mouse, and so has no counterparts")
    assert mpgm.counterparts("Wnt5a")["reason"].item().endswith("and so has no counterparts.")
    visit(page, "q=Wnt5a%0AGENE5&species=human")
    assert [row["symbol"] for row in saved_rows(page)] == ["GENE5"]


def test_a_function_in_a_species_without_annotations(page):
    for words in ("DNA-repair", "apoptosis"):
        visit(page, urlencode({"q": words}))
        assert len(saved_rows(page)) == 27
    visit(page, "q=GO:0000002&from=sponge")
    expect(page.locator("#details")).to_contain_text("No annotations of sponge are loaded.")
    expect(page.locator("#details")).not_to_contain_text("0 genes")


@pytest.mark.parametrize(
    "text",
    [
        "Gene ID\tlog2FC\nGENE5\t1.5\nGENE6\t-2",
        "GENE5 0.5\nGENE6 12",
        "rank,symbol,p\n1,GENE5,1e-5\n2,GENE6,0.01",
        "Gene ID, GENE5, GENE6",
    ],
)
def test_a_pasted_table(page, text):
    visit(page, urlencode({"q": text, "from": "human", "show": "sponge"}))
    assert [(row["asked"], row["id"]) for row in saved_rows(page)] == [
        ("GENE5", "g5"),
        ("GENE6", "g6"),
    ]
    expect(heading(page)).to_have_text("Your list of 2 names")
    expect(page.locator("#details")).not_to_contain_text("fits")


CUT_OFF = """[...document.querySelectorAll("td, th, td a")]
    .filter((cell) => cell.getBoundingClientRect().right > innerWidth).length"""


def test_no_table_is_cut_off_on_a_phone(browser, report):
    with opened(browser, report, 390) as page:
        for address in (
            "list=families",
            "family=1",
            "protein=human:cousin",
            "tuple=1",
            "list=tuples",
        ):
            visit(page, address)
            page.evaluate(
                "document.querySelectorAll('details').forEach((one) => (one.open = true))"
            )
            assert page.evaluate(CUT_OFF) == 0
            assert page.evaluate("document.documentElement.scrollWidth") <= 390
