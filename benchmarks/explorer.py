"""How large a report is, how soon it can be used, and how fast it searches.

python benchmarks/explorer.py REPORT
"""

import argparse
import shutil
import time
from pathlib import Path
from statistics import median

import pandas as pd
from playwright.sync_api import sync_playwright

TYPE = """async (text) => {
  const [box, start] = [document.querySelector("#search"), performance.now()];
  box.value = text;
  box.dispatchEvent(new Event("input"));
  await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
  return performance.now() - start;
}"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("report", type=Path)
    report = parser.parse_args().report
    print(f"{report.stat().st_size / 1e6:.1f} MB")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page, openings = browser.new_page(), []
        for _ in range(5):
            page.close()
            page, start = browser.new_page(), time.perf_counter()
            page.goto(report.resolve().as_uri())
            page.wait_for_selector("#search:enabled")
            openings.append(time.perf_counter() - start)
        print(f"Usable after {median(openings):.2f} s")
        with page.expect_download() as download:
            page.click("#save")
        genes = pd.read_table(download.value.path(), dtype=str)
        names = genes["symbol"].fillna(genes["id"]).tolist()
        texts = {
            "One gene": names[0],
            "The start of a name": names[0][:3],
            "A function": "kinase",
            "1,000 genes": "\n".join(names[::10][:1000]),
        }
        rounds = [[page.evaluate(TYPE, text) for text in texts.values()] for _ in range(5)]
        for name, times in zip(texts, zip(*rounds, strict=True), strict=True):
            print(f"{name}: {median(times):.0f} ms")


if __name__ == "__main__":
    main()
