"""Reading a report as its reader does."""

import csv
from contextlib import contextmanager

from playwright.sync_api import expect

WIDTHS = [390, 1024, 1280]

_CELLS = """(rows) => rows.map((row) =>
    [...row.cells].map((cell) => cell.innerText.replace(/\\s+/g, " ").trim()))"""


@contextmanager
def opened(browser, path, width=1280, **context):
    """The page, which must log no error and ask for nothing but itself."""
    errors, requests = [], []
    with browser.new_context(viewport={"width": width, "height": 800}, **context) as own:
        page = own.new_page()
        page.on("console", lambda message: errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(error))
        page.on("request", lambda request: requests.append(request.url.partition("#")[0]))
        page.goto(path.as_uri())
        expect(page.locator("#search")).to_be_enabled()
        yield page
    assert (errors, set(requests) - {path.as_uri()}) == ([], set())


def visit(page, address):
    page.evaluate("(address) => { location.hash = address; }", address)
    page.evaluate("new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)))")


def heading(page):
    return page.locator("#details h2")


def rows(page):
    return page.locator("#table tbody tr")


def cells(locator):
    """The text of some rows of a table."""
    return locator.evaluate_all(_CELLS)


def table(page, name):
    return cells(page.locator(f"#details table[aria-label={name}] tbody tr"))


def saved(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button).click()
    return download.value.path()


def saved_rows(page):
    with saved(page, "Save as TSV").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def printed_rows(page):
    """The rows on paper, where the measures are left out and the headings are plain text."""
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    found = cells(rows(page))
    expect(page.locator("#measures")).to_be_hidden()
    expect(page.locator("#scope")).to_be_visible()
    expect(page.locator("#table th button")).to_have_count(0)
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    page.emulate_media(media="screen")
    return found
