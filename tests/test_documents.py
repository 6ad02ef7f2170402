"""The examples in docstrings and in the manual run, and every query file has its comment."""

import doctest
import gzip
import json
import re
import runpy
import shlex
from importlib import import_module
from pathlib import Path

import pandas as pd
import pytest
from support import EXAMPLES, gaf_row, obo

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize(
    "module",
    [
        "method.seeds",
        "api.frames",
        "core.ids",
        "core.species",
        "insight.names.naming",
        "simulation.model",
    ],
)
def test_docstrings(module):
    result = doctest.testmod(import_module(f"mpgm_graphdb.{module}"))
    assert (result.failed, result.attempted > 0) == (0, True)


def test_the_queries_in_the_manual_run_as_printed(cli, graph):
    """Those of the tasks run with their pages."""
    cli("run", EXAMPLES)
    pages = "".join(path.read_text() for path in [ROOT / "README.md", *ROOT.glob("docs/*.md")])
    pasted, typed = (
        re.findall(p, pages, re.S) for p in (r"```cypher\n(.*?)```", r"mpgm (query '.*?)\n")
    )
    assert pasted
    assert typed
    assert all(graph.rows(query) for query in pasted)
    assert all(json.loads(cli(*shlex.split(command), "--json").stdout) for command in typed)


def steps(page):
    """For each heading: the arguments of its `mpgm` commands, and the text after them."""
    for section in (ROOT / "docs" / page).read_text().split("\n## ")[1:]:
        commands = re.findall(r"^mpgm (.*)", section, re.M)
        yield section.partition("\n")[0], list(map(shlex.split, commands)), section


@pytest.mark.parametrize("page", sorted(path.name for path in ROOT.glob("docs/tasks/*.md")))
def test_a_task_prints_what_its_page_shows(page, cli, graph, write, tmp_path):
    (tmp_path / "examples").symlink_to(EXAMPLES)
    text, checker = (ROOT / "docs/tasks" / page).read_text(), doctest.OutputChecker()
    for kind, file, block in re.findall(r'```(\w+)(?: title="(.*?)")?\n(.*?)```', text, re.S):
        if file:
            write(file, block)
        elif kind == "cypher":
            graph.rows(block)
        elif kind == "pycon":
            example = doctest.DocTestParser().get_doctest(block, {}, page, None, 0)
            assert not doctest.DocTestRunner().run(example).failed
        for step in block.split("$ mpgm ")[1:]:
            command, _, shown = step.partition("\n")
            printed = cli(*shlex.split(command)).output
            flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
            assert checker.check_output(shown, printed, flags), printed


def test_the_biolink_recipe(cli, mpgm, graph, networks):
    graph.rows(
        """
        CREATE (:`biolink:Gene` {id: 'HGNC:11998', xref: ['OMIM:191170', 'UniProtKB:P04637']}),
        (:`biolink:Protein` {id: 'UniProtKB:P04637'})-[:`biolink:interacts_with`]->
        (:`biolink:Protein` {id: 'UniProtKB:Q00987'})"""
    )
    (commands,) = (own for title, own, _ in steps("tasks/graph.md") if "Biolink" in title)
    assert not any(cli(*command).stdout.startswith("0 ") for command in commands)
    assert mpgm.status().networks["theirs"].interactions == 1


def test_the_hetionet_recipe(cli, mpgm, graph, write, tmp_path):
    """The gene has two proteins, and the fly's network has a human one."""
    mpgm.load_network("hs", write("hs.tsv", [("P04637", "Q00987"), ("K7PPA8", "Q00987")]))
    mpgm.load_network("dm", write("dm.tsv", [("Q9N6D8", "Q09472")]))
    scores = [("P04637", "Q9N6D8", 500), ("K7PPA8", "Q9N6D8", 500), ("Q00987", "Q09472", 900)]
    mpgm.load_scores(write("scores.tsv", scores))
    mpgm.load_ontology(write("go.obo", obo({1: []})))
    annotations = [gaf_row("Q9N6D8", 1, symbol="p53", taxon=7227), gaf_row("Q09472", 1)]
    mpgm.load_annotations(write("dm.gaf", annotations))
    mpgm.align(engine="memory")

    genes = [("Gene::7157", "TP53", "Gene"), ("Gene::4193", "MDM2", "Gene")]
    disease = ("Disease::DOID:14330", "Parkinson's disease", "Disease")
    nodes = write("nodes.tsv", [("id", "name", "kind"), disease, *genes])
    rows = [("source", "metaedge", "target"), *((disease[0], "DaG", gene[0]) for gene in genes)]
    for _ in range(2):
        runpy.run_path(EXAMPLES / "hetionet.py")["load"](graph.driver, nodes, write("e.sif", rows))
    assert graph.value("MATCH ()-[r:DaG]->() RETURN count(r)") == 2
    mapping = b"P04637\tGeneID\t7157\nK7PPA8\tGeneID\t7157\nQ00987\tGeneID\t4193\n"
    write("HUMAN_9606_idmapping.dat.gz", gzip.compress(mapping))
    ((commands, text),) = (s[1:] for s in steps("tasks/graph.md") if s[0] == "Hetionet")
    write("disease.cypher", re.search(r"```text.*?\n(.*?)```", text, re.S)[1])
    for command in commands:
        cli(*command)
    ((*names, probability),) = pd.read_excel(tmp_path / "models.xlsx").to_numpy()
    assert (names, probability >= 0.5) == (["TP53", "fly", "p53"], True)
    assert not mpgm.alignment().stale


def test_the_links_in_the_manual():
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]:
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / file if file else page
            assert target.exists(), (page.name, file)
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.M) if anchor else []
            anchors = [re.sub(r"[^\w -]", "", text).replace(" ", "-").lower() for text in headings]
            assert not anchor or anchor in anchors, (page.name, anchor)


def test_every_query_file_explains_itself_and_its_parameters():
    for path in ROOT.glob("cypher/*/*.cypher"):
        text = path.read_text()
        comments = " ".join(re.findall("//.*", text))
        explained = set(re.findall(r"\$\w+", comments))
        assert text.startswith("// ")
        assert set(re.findall(r"\$\w+", text)) - explained == set(), path
