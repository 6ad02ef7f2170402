"""Neo4j Browser on the local store, in a real browser."""

import json
import shutil

import psutil
import pytest
import requests
from playwright.sync_api import expect, sync_playwright
from support import mpgm_command

from mpgm_graphdb import LocalServer

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = [pytest.mark.browser, pytest.mark.skipif(not CHROMIUM, reason="Chromium is absent")]


@pytest.mark.slow
def test_it_connects_and_draws_a_gene_by_its_symbol(address, mpgm, annotated):
    if not address.store:
        pytest.skip("these tests do not run on a local server")
    printed = mpgm.query_text("counterparts", {"protein": "MDM2"})
    assert LocalServer(address.store).status().browser is None
    result = mpgm_command("db", "browser", "TP53", "--no-open", "--store", address.store)
    assert "started anew" in result.stderr
    said = result.stdout
    status = json.loads(mpgm_command("db", "status", "--json", "--store", address.store).stdout)
    home = status["browser"].partition("/browser")[0]
    assert (status["browser"] in said, address.password in said) == (True, False)
    sockets = psutil.Process(status["pid"]).net_connections()
    assert {c.laddr.ip.removeprefix("::ffff:") for c in sockets} == {"127.0.0.1"}
    assert not requests.post(f"{home}/db/neo4j/tx/commit", json={"statements": []}).ok

    with sync_playwright() as playwright:
        offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        page = playwright.chromium.launch(executable_path=CHROMIUM, args=[offline]).new_page()
        failures = {}
        page.on("requestfailed", lambda request: failures.update({request.url: request.failure}))
        page.goto(status["browser"])
        page.get_by_test_id("password").fill(address.password)
        page.get_by_test_id("connect").click()
        expect(page.get_by_text("You are connected")).to_be_visible(timeout=60_000)

        def paste(query):
            page.locator("#monaco-main-editor").click()
            page.keyboard.insert_text(query)
            page.keyboard.press("Control+Enter")

        paste(said.split("\n\n")[1])
        for symbol in ("TP53", "Trp53", "MDM2", "Mdm2"):
            expect(page.locator("g.node").get_by_text(symbol, exact=True)).to_be_visible(
                timeout=60_000
            )
        paste(printed)
        expect(page.get_by_text('"P23804"')).to_be_visible(timeout=60_000)
    assert {why for url, why in failures.items() if "127.0.0.1" not in url} == {"csp"}
