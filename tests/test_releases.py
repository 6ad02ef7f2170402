"""What an earlier release stored keeps opening.

`releases/format-1.json` is a graph that release 0.1.0 wrote, with what that release said about it.
`unfinished-journal.json` is one of release 0.4.0 whose second load was killed as it began,
with what that release said once it had finished the load.
"""

import json
import zlib
from pathlib import Path

import pandas as pd
import pytest

from mpgm_graphdb import DatabaseError

RELEASES = Path(__file__).with_name("releases")


def restored(graph, name):
    stored = json.loads((RELEASES / name).read_text())
    for _, properties in stored["nodes"]:
        if "content" in properties:
            properties["content"] = zlib.compress(properties["content"].encode())
    for statement in stored["schema"]:
        graph.rows(statement.replace(" FOR ", " IF NOT EXISTS FOR ", 1))
    graph.rows(
        """
        UNWIND $nodes AS node CREATE (n:$(node[0])) SET n = node[1]
        WITH collect(n) AS nodes UNWIND $links AS link
        WITH nodes[link[0]] AS a, nodes[link[1]] AS b, link
        CREATE (a)-[r:$(link[2])]->(b) SET r = link[3]
        """,
        nodes=stored["nodes"],
        links=stored["links"],
    )
    return stored


@pytest.fixture
def sample(graph):
    return restored(graph, "format-1.json")


def holds(new, old):
    """Whether `new` says all that `old` did."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    return new == (pytest.approx(old) if isinstance(old, float) else old)


def test_format_1_opens_whole(cli, mpgm, graph, sample):
    before = graph.snapshot()
    for command, said in sample["said"].items():
        assert holds(json.loads(cli(*command.split(), "--json").stdout), said), command
    old = mpgm.tuples()
    assert graph.snapshot() == before

    assert len(mpgm.members(min_confidence=0.1)) > 0
    assert mpgm.show("P04637")[0].confidence > 0.5
    assert "Conserved interactions" in mpgm.report()
    assert holds(json.loads(cli("evaluate", "--json").stdout), sample["said"]["evaluate"])
    assert mpgm.tuples().equals(old)
    assert mpgm.refine().refined_from == "default"
    mpgm.align("again", min_score=mpgm.alignment().min_score, refine="none")
    assert mpgm.tuples("again").equals(old)
    mpgm.delete_network("mouse")
    assert mpgm.alignment().stale
    assert mpgm.tuples().equals(old)


def test_an_unfinished_journal_is_finished(cli, mpgm, graph):
    for command, said in restored(graph, "unfinished-journal.json")["said"].items():
        assert holds(json.loads(cli(command, "--json").stdout), said), command
    found = mpgm.counterparts(["7157", "4193", "Q16665"])
    assert found["counterpart_id"].tolist() == ["P02340", "P23804", "B2RWS6"]
    assert found["counterpart_symbol"][0] == "Trp53"
    assert len(mpgm.families()) == 8


def test_a_newer_format_is_refused_untouched(mpgm, graph, sample):
    graph.rows("MATCH (marker:MPGM) SET marker.format_version = 2")
    graph.rows("CREATE (:MPGM_STATE {generation: 1, changing: 'x'}), (:MPGM_STEP {number: 0})")
    before = graph.snapshot()
    for refused in (
        mpgm.status,
        mpgm.unlink,
        lambda: mpgm.align("other"),
        lambda: mpgm.delete_alignment("default"),
        lambda: mpgm.load_network("fly", pd.DataFrame([("x", "y")])),
    ):
        with pytest.raises(DatabaseError, match=r"format 2.*Upgrade"):
            refused()
    assert graph.snapshot() == before
