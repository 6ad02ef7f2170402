"""Helpers that several test modules share."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import neo4j
import pytest

from mpgm_graphdb import Monitor, ReadOptions
from mpgm_graphdb.loaders.formats import read_rows
from mpgm_graphdb.loaders.tables.account import Account
from mpgm_graphdb.loaders.tables.input_frame import open_input
from mpgm_graphdb.loaders.tables.network_table import network_of
from mpgm_graphdb.loaders.text.input_file import InputFile

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
EVERYTHING = bool(os.environ.get("MPGM_TEST_ALL"))
slow = pytest.mark.slow

HUMAN = [("P04637", "Q00987"), ("P04637", "P38398"), ("P04637", "Q09472"), ("Q00987", "Q09472")]
MOUSE = [("P02340", "P23804"), ("P02340", "P48754"), ("P02340", "B2RWS6"), ("P23804", "B2RWS6")]
SCORES = [("P04637", "P02340", 570), ("Q00987", "P23804", 780), ("P38398", "P48754", 1900.5)]
AWKWARD = [
    *("beta'COP", "Dvir\\GJ17911", 'a"b', "x'}) RETURN 1 //", "`tick`", "$name", "<b>A&B</b>"),
    *("=1+1", "@SUM(1)", "+1-2", "a,b;c", "α-Cat", "[bold]x", "</script><img src=x onerror=f()>"),
]


class Recorder(Monitor):
    def __init__(self):
        self.notes, self.warnings, self.progress = [], [], {}

    @contextmanager
    def task(self, description, total=None):
        """Notes the share of its total that a task has reached by its end."""
        steps = []
        yield steps.append
        self.progress[description] = sum(steps) / total if total else None

    def note(self, message):
        self.notes.append(message)

    def warn(self, message):
        self.warnings.append(message)

    def warned(self, *parts):
        return any(all(part in warning for part in parts) for warning in self.warnings)


class Graph:
    """Looks at the database through the driver alone."""

    def __init__(self, driver):
        self.driver = driver

    def rows(self, cypher, **parameters):
        return [tuple(record) for record in self.driver.execute_query(cypher, parameters).records]

    def value(self, cypher, **parameters):
        ((value,),) = self.rows(cypher, **parameters)
        return value

    def clear(self):
        with self.driver.session() as session:
            session.run("MATCH ()-[r]->() CALL (r) { DELETE r } IN TRANSACTIONS OF 50000 ROWS")
            session.run("MATCH (n) DELETE n").consume()

    def snapshot(self):
        nodes = self.rows("MATCH (n) RETURN elementId(n), labels(n), properties(n)")
        links = self.rows("MATCH ()-[r]->() RETURN elementId(r), type(r), properties(r)")
        return sorted(nodes), sorted(links)

    def content(self):
        """The whole graph, without what differs between two runs that do the same."""

        def plain(labels, properties):
            dated = ("created", "results_basis")
            kept = {key: value for key, value in properties.items() if key not in dated}
            return json.dumps([labels, kept], sort_keys=True)

        query = (
            "MATCH (n:!MPGM&!MPGM_STATE&!MPGM_GATE) RETURN elementId(n), labels(n), properties(n)"
        )
        nodes = {node: plain(*rest) for node, *rest in self.rows(query)}
        query = "MATCH (a)-[r]->(b) RETURN elementId(a), elementId(b), type(r), properties(r)"
        links = [nodes[a] + plain(*rest) + nodes[b] for a, b, *rest in self.rows(query)]
        return sorted([*nodes.values(), *links])

    def interactions(self, network):
        query = "MATCH (a:PROTEIN {network: $n})-[:INTERACTS_WITH]->(b) RETURN a.id, b.id"
        return sorted(self.rows(query, n=network))

    def couples(self):
        return sorted(self.rows("MATCH (a)-[s:SIMILAR_TO]->(b) RETURN a.id, b.id, s.bit_score"))

    def annotations(self):
        return sorted(self.rows("MATCH (p)-[a:ANNOTATED_WITH]->(t) RETURN p.id, t.id, a.evidence"))


@contextmanager
def direct(address):
    auth = address.username, address.password
    with neo4j.GraphDatabase.driver(
        address.uri, auth=auth, notifications_min_severity="OFF"
    ) as own:
        yield Graph(own)


def mpgm_command(*arguments, **environment):
    return subprocess.run(
        [sys.executable, "-m", "mpgm_graphdb", *map(str, arguments)],
        env=os.environ | {name: str(value) for name, value in environment.items()},
        capture_output=True,
        text=True,
        timeout=400,
    )


def wait_until(condition, seconds=600):
    for _ in range(10 * seconds):
        if condition():
            return
        time.sleep(0.1)
    pytest.fail("the condition never came true")


def rows_of(kind, path, **options):
    """A file's rows and their account, with no database."""
    chosen = ReadOptions(**options)
    account = Account(str(path), chosen.skip_incomplete)
    return list(read_rows(kind, InputFile(path, chosen.member), chosen, account)), account


class ReadNetwork:
    """A network as the loaders would store it, with no database."""

    def __init__(self, data, **options):
        file, chosen = open_input(data, ReadOptions(**options))
        self.account = account = Account(file.name, chosen.skip_incomplete)
        table = network_of(read_rows("network", file, chosen, account), chosen.taxon, account)
        self.ids = table.ids
        self.edges = [
            (table.ids[a], table.ids[b]) for a, b in zip(table.low, table.high, strict=True)
        ]
        self.aliases = sorted((table.ids[protein], alias) for protein, alias in table.aliases)


def pairs(edges):
    return sorted(tuple(sorted(edge)) for edge in edges)


def clusters(mpgm, name="default"):
    """An alignment as a sorted list of tuples of (network, id)."""
    lines = mpgm.export(name, format="clusters").splitlines()
    return [tuple(tuple(cell.split(":", 1)) for cell in line.split("\t")) for line in lines]


def go(number):
    return f"GO:{number:07}"


def obo(terms):
    """`terms` maps each term's number to its lines beyond id and name."""
    stanzas = ["format-version: 1.2\n"]
    for number, lines in terms.items():
        aspect = (
            [] if any("namespace" in line for line in lines) else ["namespace: biological_process"]
        )
        stanzas.append(
            "\n".join(["[Term]", f"id: {go(number)}", f"name: term {number}", *aspect, *lines, ""])
        )
    return "\n".join(stanzas)


def gaf_row(
    protein, term, evidence="IDA", qualifier="involved_in", symbol="", synonyms="", taxon=9606
):
    start = ["UniProtKB", protein, symbol or protein, qualifier, go(term), "PMID:1", evidence]
    return [
        *start,
        "",
        "P",
        "",
        synonyms,
        "protein",
        f"taxon:{taxon}",
        "20240101",
        "UniProt",
        "",
        "",
    ]
