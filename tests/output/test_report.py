"""Using the report, in a real browser."""

import re
from xml.etree import ElementTree

import pandas as pd
import pytest
from axe_playwright_python.sync_playwright import Axe
from browsing import WIDTHS, cells, heading, opened, rows, saved, saved_rows, table, visit
from matplotlib.image import imread
from playwright.sync_api import expect
from support import AWKWARD, gaf_row, go, obo

from mpgm_graphdb import MeasureOptions
from mpgm_graphdb.insight.study.study import Study
from mpgm_graphdb.output import report

SPOKES = range(1, 41)
CLIQUE = [(a, b) for a in range(50, 58) for b in range(50, a)]


@pytest.fixture(scope="module")
def pages(lasting, tmp_path_factory):
    """A hub with 40 partners and a clique, in human and mouse. Yeast has only the clique.

    A human protein stands in the yeast network.
    """
    folder = tmp_path_factory.mktemp("report")
    ids = {"hs": "P1{:04}".format, "mm": "Q2{:04}".format, "sc": "O3{:04}".format}
    star = [(0, spoke) for spoke in SPOKES] + [(1, 50)]
    edges = {"hs": [*star, *CLIQUE, (60, 61)], "mm": star + CLIQUE, "sc": CLIQUE}
    symbols = {0: "TP53", 1: "MDM2", 2: "SEPT2", 3: "TP53BP1", 50: "PSMA1", 60: "TP63"}
    rows = [gaf_row(ids["hs"](n), 3 if n < 3 else 4, symbol=s) for n, s in symbols.items()]
    rows[0] = gaf_row(ids["hs"](0), 3, symbol="TP53", synonyms="LFS1")
    rows += [gaf_row(ids["mm"](0), 3, symbol="Trp53", synonyms="TP53", taxon=10090)]
    rows += [gaf_row(ids["mm"](9), 4, symbol="Tp53", taxon=10090)]
    rows += [
        gaf_row(ids["sc"](n), 4, symbol=f"PRE{n}", synonyms=f"PRC{n}", taxon=559292)
        for n in (50, 52, 53)
    ]
    rows += [gaf_row(ids["sc"](51), 4, symbol="UBC")]
    terms = {1: [], 2: [f"is_a: {go(1)}"], 3: [f"is_a: {go(2)}"], 4: [f"is_a: {go(1)}"]}
    (folder / "go.obo").write_text(obo(terms))
    (folder / "all.gaf").write_text("".join("\t".join(row) + "\n" for row in rows))
    scores = [(ids["hs"](n), ids["mm"](n), 500) for n in [0, *SPOKES, *range(50, 58)]]
    scores += [(ids[own](n), ids["sc"](n), 300) for own in ("hs", "mm") for n in range(50, 58)]
    scores += [(ids["hs"](60), ids["mm"](0), 120)]

    for name, own in edges.items():
        lasting.load_network(name, pd.DataFrame(own).map(ids[name]))
    lasting.load_ontology(folder / "go.obo")
    lasting.load_annotations(folder / "all.gaf")
    lasting.load_scores(pd.DataFrame(scores))
    alignment = lasting.align(engine="memory", refine="none")
    lasting.report(out=folder / "whole.html")
    study = Study(lasting._connection.database, alignment, MeasureOptions())
    small = report.page(study, report.PageLimits(14, 3, 0))(lasting.evaluate())
    (folder / "small.html").write_text(small, "utf-8")
    return folder


@pytest.fixture
def page(browser, pages):
    with opened(browser, pages / "whole.html") as page:
        yield page


def test_the_opening_and_the_measures(page):
    expect(page.locator("h1")).to_have_text("Corresponding proteins of human, mouse and yeast")
    expect(page.locator("#trust")).to_contain_text("of counterparts have a probability of 0.9")
    expect(page.locator("#measures")).to_contain_text("of the tuples have a confidence of 0.9")
    expect(page.locator("#measures")).to_contain_text(re.compile(r"Tuples of 3\s+networks"))
    tables = page.locator("#measures table").all_inner_texts()
    assert len(set(tables)) == len(tables)
    expect(page.locator("#left-out")).to_have_count(0)


def test_a_single_search(page):
    for name in ("TP53", "p10000", "lfs1", "human tp53"):
        page.fill("#search", name)
        expect(heading(page)).to_have_text("TP53, human")
        assert table(page, "Counterparts")[0][:2] == ["mouse", "Trp53 Q20000"]
    uniprot = page.get_by_role("link", name="P10000").first
    assert uniprot.get_attribute("href").endswith("/P10000/entry")
    page.fill("#search", "Gene ID")
    expect(page.locator("#count")).to_contain_text("No loaded protein")
    expect(page.locator("#details")).to_be_empty()

    for broad in (go(2), "term 2"):
        page.fill("#search", broad)
        assert {row["symbol"] for row in saved_rows(page)} == {"TP53", "MDM2", "'SEPT2", "Trp53"}
    assert "amigo" in page.get_by_role("link", name=go(3)).get_attribute("href")


def test_filters_keep_the_unknown_names_and_count_species(page):
    page.fill("#search", "mdm2\r\nPSMA1\nnosuch")
    page.get_by_role("group", name="Must have").get_by_label("yeast").check()
    assert [row["asked"] for row in saved_rows(page)] == ["PSMA1", "nosuch"]
    expect(page.locator("#count")).to_have_text("2 rows; the filters hide 1")

    visit(page, "list=tuples&q=UBC")
    (row,) = saved_rows(page)
    assert (row["yeast gene"], row["species"]) == ("UBC (human)", "2")
    page.select_option("[name=size]", "3")
    expect(rows(page)).to_have_count(0)


def test_back_and_reload_keep_the_reader_s_place(page):
    for name in ("TP53", "MDM2", "PSMA1"):
        page.fill("#search", "")
        page.locator("#search").press_sequentially(name)
    page.go_back()
    expect(heading(page)).to_have_text("MDM2, human")
    page.reload()
    expect(heading(page)).to_be_in_viewport()

    page.get_by_role("link", name="these inputs and methods").click()
    expect(page.locator("#inputs")).to_be_in_viewport()
    page.go_back()
    expect(heading(page)).to_have_text("MDM2, human")

    page.fill("#search", "TP53\nMDM2")
    page.get_by_role("button", name="Gene", exact=True).click()
    expect(rows(page).first).to_contain_text("MDM2")
    page.go_back()
    expect(rows(page).first).to_contain_text("TP53")
    expect(page.locator("[aria-sort]")).to_have_count(0)

    rows(page).get_by_role("link", name="Trp53").click()
    expect(heading(page)).to_have_text("Trp53, mouse")
    expect(page.locator("#search")).to_have_value("Trp53")
    page.get_by_role("link", name="Back to your list").click()
    expect(heading(page)).to_have_text("Your list of 2 names")


def test_the_keyboard(page):
    page.focus("[name=from]")
    page.keyboard.press("Tab")
    skip, below = page.locator("#skip").bounding_box(), heading(page).bounding_box()
    assert skip["y"] + skip["height"] <= below["y"]
    page.focus("#save")
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#count")).to_have_text("Rows 21 to 40 of 51 genes")
    page.keyboard.press("Enter")
    expect(page.locator("#next")).to_be_focused()


def test_a_hub_s_picture_says_what_it_leaves_out(page):
    page.fill("#search", "TP53")
    picture, nodes = page.locator("#details svg"), page.locator("#details svg .node")
    expect(nodes).to_have_count(30)
    expect(picture).to_contain_text("The 30 best conserved of 40 partners are drawn.")
    page.get_by_role("button", name="Draw all").click()
    expect(nodes).to_have_count(40)
    texts = ElementTree.parse(saved(page, "Save SVG")).iterfind(".//{*}text")
    shown = picture.locator("text").all_text_contents()
    assert [node.text for node in texts] == shown
    assert shown[0] == "Conserved partners of human TP53"
    assert imread(saved(page, "Save PNG"), "png").std() > 0.05

    nodes.filter(has_text="MDM2").locator("circle").click()
    expect(heading(page)).to_have_text("MDM2, human")


def test_a_dense_module_is_a_grid(page):
    page.fill("#search", "PRE50")
    page.select_option("[name=list]", "modules")
    page.get_by_role("button", name="Confidence").click()
    expect(page.locator("[aria-sort=descending]")).to_have_text("Confidence")
    rows(page).get_by_role("link").click()
    expect(page.locator("#details svg .square")).to_have_count(2 * len(CLIQUE))
    members = {row["yeast id"].removesuffix(" (human)") for row in saved_rows(page)}
    assert members == {f"O3{number:04}" for number in range(50, 58)}
    page.select_option("#names", "hs")
    expect(page.locator("#details svg")).to_contain_text("PSMA1")


BROKEN_NAMES = """[...document.querySelectorAll("#explorer td a")]
    .filter((link) => link.getClientRects().length > 1).map((link) => link.textContent)"""
OUT_OF_VIEW = """[...document.querySelectorAll("#explorer :is(td, th)")]
    .filter((cell) => cell.getBoundingClientRect().right > innerWidth).length"""
VIEWS = ["q=TP53", "q=PSMA1%0Alfs1%0Anosuch", "list=tuples&q=PSMA1%0AUBC", "list=modules&module=1"]


@pytest.mark.parametrize("width", WIDTHS)
def test_all_is_readable(browser, pages, width):
    theme = "dark" if width == min(WIDTHS) else "light"
    with opened(browser, pages / "whole.html", width, color_scheme=theme) as page:
        for address in VIEWS:
            visit(page, address)
            expect(page.locator("#table th").first).to_be_visible()
            assert (page.evaluate(BROKEN_NAMES), page.evaluate(OUT_OF_VIEW)) == ([], 0)
            assert page.evaluate("document.documentElement.scrollWidth") <= width
            if address in (VIEWS[0], VIEWS[-1]) and width != 1024:
                found = Axe().run(page).response["violations"]
                assert [v["id"] for v in found if v["impact"] in ("serious", "critical")] == []


def test_print_has_every_row(browser, pages):
    with opened(browser, pages / "whole.html", 700) as page:
        visit(page, "list=tuples&sort=-partners")
        first, everything = cells(rows(page)), saved_rows(page)
        page.emulate_media(media="print")
        page.evaluate("dispatchEvent(new Event('beforeprint'))")
        printed = cells(rows(page))
        assert [row[0] for row in printed] == [row["tuple"] for row in everything]
        assert printed[:20] == first != printed
        visit(page, "protein=hs:P10000")
        expect(page.locator("#details svg")).to_be_visible()
        expect(rows(page)).to_have_count(1)
        assert page.evaluate("document.documentElement.scrollWidth") <= 700


def test_a_page_without_room_says_what_it_left_out(browser, pages):
    with opened(browser, pages / "small.html") as page:
        said = "at most 14 proteins.*least sure tuples.*aliases.*least likely candidates"
        expect(page.locator("#left-out")).to_have_text(re.compile(said))
        page.fill("#search", "P10030")
        expect(page.locator("#count")).to_contain_text("on this page")


def test_awkward_ids_stay_text(browser, cli, awkward, tmp_path):
    cli("report")
    with opened(browser, tmp_path / "default.report.html") as page:
        page.select_option("[name=from]", "<a>")
        ids = {row["id"] for row in saved_rows(page)}
        assert {name.removeprefix("'") for name in ids} >= {*AWKWARD}
        assert "'=1+1" in ids
        for name in AWKWARD:
            page.fill("#search", name)
            page.locator("#details .own a").first.click()
            expect(heading(page)).to_have_text(f"{name}, <a>")
        page.reload()
        expect(heading(page)).to_have_text(f"{name}, <a>")
        page.fill("#search", "<i>x")
        expect(page.locator("#details li")).to_contain_text('"bis" <i>x</i> & [red]y')
        expect(page.locator("#explorer :is(b, i, img, script, a:not([href]))")).to_have_count(0)
