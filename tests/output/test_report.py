"""The report, in a real browser."""

import csv
import re
import shutil
from contextlib import contextmanager
from xml.etree import ElementTree

import pandas as pd
import pytest
from axe_playwright_python.sync_playwright import Axe
from matplotlib.image import imread
from playwright.sync_api import expect, sync_playwright
from support import AWKWARD, direct, gaf_row, go, obo

from mpgm_graphdb import MPGM, MeasureOptions
from mpgm_graphdb.insight.study import Study
from mpgm_graphdb.output import report

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = [
    pytest.mark.browser,
    pytest.mark.neo4j,
    pytest.mark.skipif(not CHROMIUM, reason="Chromium is absent"),
]

SPOKES = range(1, 41)
CLIQUE = [(a, b) for a in range(50, 54) for b in range(50, a)]


@pytest.fixture(scope="module")
def pages(first_address, tmp_path_factory):
    """A hub with 40 partners and a clique, in human and mouse. Yeast has only the clique."""
    folder = tmp_path_factory.mktemp("report")
    ids = {"hs": "P1{:04}".format, "mm": "Q2{:04}".format, "sc": "O3{:04}".format}
    star = [(0, spoke) for spoke in SPOKES] + [(1, 50)]
    edges = {"hs": [*star, *CLIQUE, (60, 61)], "mm": star + CLIQUE, "sc": CLIQUE}
    symbols = {0: "TP53", 1: "MDM2", 2: "SEPT2", 3: "TP53BP1", 50: "PSMA1", 60: "TP63"}
    rows = [gaf_row(ids["hs"](n), 3 if n < 3 else 4, symbol=s) for n, s in symbols.items()]
    rows[0] = gaf_row(ids["hs"](0), 3, symbol="TP53", synonyms="LFS1")
    rows += [gaf_row(ids["mm"](0), 3, symbol="Trp53", synonyms="TP53", taxon=10090)]
    rows += [gaf_row(ids["mm"](9), 4, symbol="Tp53", taxon=10090)]
    rows += [gaf_row(ids["sc"](50), 4, symbol="PRE5", taxon=559292)]
    terms = {1: [], 2: [f"is_a: {go(1)}"], 3: [f"is_a: {go(2)}"], 4: [f"is_a: {go(1)}"]}
    (folder / "go.obo").write_text(obo(terms))
    (folder / "all.gaf").write_text("".join("\t".join(row) + "\n" for row in rows))
    scores = [(ids["hs"](n), ids["mm"](n), 500) for n in [0, *SPOKES, *range(50, 54)]]
    scores += [(ids[own](n), ids["sc"](n), 300) for own in ("hs", "mm") for n in range(50, 54)]
    scores += [(ids["hs"](60), ids["mm"](0), 120)]

    address = first_address
    with direct(address) as graph, MPGM(address.uri, password=address.password) as mpgm:
        graph.clear()
        for name, own in edges.items():
            mpgm.load_network(name, pd.DataFrame(own).map(ids[name]))
        mpgm.load_ontology(folder / "go.obo")
        mpgm.load_annotations(folder / "all.gaf")
        mpgm.load_scores(pd.DataFrame(scores))
        alignment = mpgm.align(engine="memory")
        graph.rows(
            "MATCH (p:PROTEIN)-[m:MEMBER_OF]->(t) "
            "SET m.confidence = CASE WHEN p.id ENDS WITH '0000' THEN 0.899 "
            "WHEN t.size = 3 THEN 0.95 ELSE 0.2 END, t.confidence = m.confidence"
        )
        mpgm.report(out=folder / "whole.html")
        study = Study(mpgm._connection.database, alignment, MeasureOptions())
        small = report.page(study, report.PageLimits(14, 3, 0))(mpgm.evaluate())
        (folder / "small.html").write_text(small, "utf-8")
    return folder


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@contextmanager
def opened(browser, path, **context):
    """The page, which must log no error and ask for nothing but itself."""
    errors, requests = [], []
    with browser.new_context(**context) as own:
        page = own.new_page()
        page.on("console", lambda message: errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(error))
        page.on("request", lambda request: requests.append(request.url.partition("#")[0]))
        page.goto(path.as_uri())
        expect(page.locator("#search")).to_be_enabled()
        yield page
    assert (errors, set(requests)) == ([], {path.as_uri()})


@pytest.fixture
def page(browser, pages):
    with opened(browser, pages / "whole.html") as page:
        yield page


def heading(page):
    return page.locator("#details h2")


def rows(page, table="tuples"):
    return page.locator(f"#{table} .tabulator-row")


def saved(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return download.value.path()


def saved_rows(page):
    with saved(page, "Save as TSV").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def test_the_opening_names_the_species_and_says_how_far_to_trust(page):
    expect(page.locator("h1")).to_have_text("Corresponding proteins of human, mouse and yeast")
    expect(page.locator("#trust")).to_contain_text("89% of the tuples have a confidence under 0.5")
    expect(page.locator("#measures")).to_contain_text("Groups of corresponding proteins.")
    expect(page.locator("#left-out")).to_have_count(0)


def test_every_protein_is_found(page):
    for name in ("TP53", "p10000", "UniProtKB:P10000", "P10000-2", "lfs1", "human:tp53"):
        page.fill("#search", "")
        page.fill("#search", name)
        expect(heading(page)).to_have_text("TP53, human")
        expect(rows(page).first).to_contain_text("Trp53")
    expect(page.locator("#details")).to_contain_text("similar sequence (bit score 500) with human")
    expect(page.locator("#details")).to_contain_text("with a confidence of 0.89")
    uniprot = page.get_by_role("link", name="P10000").first
    assert uniprot.get_attribute("href").endswith("/P10000/entry")

    page.fill("#search", "tp63")
    expect(page.locator("#details")).to_contain_text("Not aligned.")
    expect(page.get_by_label("Candidates")).to_contain_text("Aligned with TP53")
    page.fill("#search", "P10061")
    expect(page.locator("#details")).to_contain_text("No protein of another network has a similar")

    page.fill("#search", "nosuch")
    expect(page.locator("#count")).to_contain_text("No protein or function")
    expect(page.locator("#details")).to_be_empty()


def test_a_pasted_list_and_a_function(page):
    page.focus("#search")
    page.keyboard.insert_text("mdm2\r\nTP63\nnosuch, sept2")
    expect(page.locator("#details")).to_contain_text("Not found: 1")
    assert [(row["asked"], row["tuple"].isdigit()) for row in saved_rows(page)] == [
        *(("mdm2", True), ("TP63", False), ("nosuch", False), ("'sept2", True))
    ]
    for broad in (go(2), "term 2"):
        page.fill("#search", broad)
        assert {row["human symbol"] for row in saved_rows(page)} == {"TP53", "MDM2", "'SEPT2"}
    assert "amigo" in page.get_by_role("link", name=go(3)).get_attribute("href")


def test_the_table_sorts_and_filters_and_its_address_keeps_that(page):
    expect(page.locator("#count")).to_have_text("45 tuples")
    page.get_by_role("button", name="Partners").press("Enter")
    expect(rows(page).first).to_contain_text("TP53")
    page.reload()
    expect(rows(page).first).to_contain_text("TP53")
    assert [row["partners"] for row in saved_rows(page)][:3] == ["40", "4", "3"]

    page.select_option("[name=confidence]", "0.7")
    expect(rows(page)).to_have_count(5)
    page.select_option("[name=confidence]", "0.9")
    expect(rows(page)).to_have_count(4)
    page.select_option("[name=confidence]", "")
    page.get_by_label("yeast").check()
    expect(page.locator("#count")).to_have_text("4 tuples; the filters hide 41 rows")
    page.go_back()
    expect(page.get_by_label("yeast")).not_to_be_checked()
    page.select_option("[name=size]", "3")
    assert [row["size"] for row in saved_rows(page)] == ["3"] * 4


def test_a_hub_s_picture_says_what_it_leaves_out_and_back_works(page):
    page.fill("#search", "TP53")
    picture, nodes = page.locator("#details svg"), page.locator("#details svg .node")
    expect(nodes).to_have_count(30)
    expect(picture).to_contain_text("The 30 best conserved of 40 partners are drawn.")
    page.get_by_role("button", name="Draw all").click()
    expect(nodes).to_have_count(40)
    texts = {node.text for node in ElementTree.parse(saved(page, "Save SVG")).iter()}
    assert texts >= {"TP53", "MDM2", "mouse", "Confidence under 0.5", "All 40 partners drawn."}
    assert imread(saved(page, "Save PNG"), "png").std() > 0.05

    nodes.filter(has_text="MDM2").locator("circle").click()
    expect(heading(page)).to_have_text("MDM2, human")
    page.go_back()
    expect(heading(page)).to_have_text("TP53, human")
    page.select_option("#names", "mm")
    expect(page.locator("#details svg .centre text")).to_have_text("Trp53")


def test_modules(page):
    page.fill("#search", "PRE5")
    page.select_option("[name=list]", "modules")
    rows(page, "modules").first.click()
    expect(heading(page)).to_contain_text("Module")
    expect(page.locator("#details svg")).to_contain_text("PSMA1")
    assert "PSMA1" in saved_rows(page)[0]["members"]


def test_the_keyboard_and_print(page):
    page.fill("#search", "TP53")
    for _ in range(2):
        page.keyboard.press("Tab")
    expect(page.locator("#details :focus")).to_have_count(1)

    page.set_viewport_size({"width": 700, "height": 1000})
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(page.locator("#printed")).to_contain_text("TP53BP1")
    expect(page.locator("#details svg")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 700


@pytest.mark.parametrize(("theme", "width"), [("light", 1400), ("dark", 360)])
def test_accessibility(browser, pages, theme, width):
    viewport = {"width": width, "height": 800}
    with opened(browser, pages / "whole.html", color_scheme=theme, viewport=viewport) as page:
        for address in ("#q=TP53", "#list=modules&module=1"):
            page.goto(page.url.partition("#")[0] + address)
            found = Axe().run(page).response["violations"]
            assert [v["id"] for v in found if v["impact"] in ("serious", "critical")] == []
            assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_a_page_without_room_says_what_it_left_out(browser, pages):
    with opened(browser, pages / "small.html") as page:
        said = "at most 14 proteins.*the 40 least sure tuples.*aliases.*least likely candidates"
        expect(page.locator("#left-out")).to_have_text(re.compile(said))
        expect(rows(page)).to_have_count(5)
        page.fill("#search", "MDM2")
        expect(page.locator("#count")).to_contain_text("on this page")


def test_awkward_ids_stay_text(browser, cli, awkward, tmp_path):
    cli("report")
    with opened(browser, tmp_path / "default.report.html") as page:
        assert {row["<a> id"].removeprefix("'") for row in saved_rows(page)} >= {*AWKWARD}
        assert "'=1+1" in {row["<a> id"] for row in saved_rows(page)}
        for name in AWKWARD:
            page.fill("#search", name)
            page.locator("#details .own a").first.click()
            page.reload()
            expect(heading(page)).to_have_text(f"{name}, <a>")
        page.fill("#search", "<i>x")
        expect(page.locator("#details li")).to_contain_text('"bis" <i>x</i> & [red]y')
        expect(page.locator("#explorer :is(b, i, img, script, a:not([href]))")).to_have_count(0)
