"""The command line: its output, its exit status and its messages."""

import json
import re
import shlex
import socket
from functools import reduce

import pytest
from support import EXAMPLES
from typer.main import get_command

from mpgm_graphdb import LocalServer, query_parameters, read_query, ready_queries, save_plot
from mpgm_graphdb.cli import app
from mpgm_graphdb.cli.help_pages import TASKS

AWKWARD = ["x'}) RETURN 1 //", "[bold]$a[/]", "=1+1", "'=2", 'a"b', "NA", "007", ":smile:", "α-Cat"]


def parsed(result):
    return json.loads(result.stdout)


def test_run_prints_results_and_tells_of_files_apart(cli, tmp_path):
    result = cli("run", EXAMPLES)
    assert all(word in result.stdout for word in ("alpha", "likely orthologs", "report.html"))
    assert "alpha.tsv: network alpha" in (tmp_path / "mpgm-results/default.loads.txt").read_text()
    assert all(word in cli("evaluate").stdout for word in ("CIQ", "Specificity", "Correct nodes"))
    assert "Ignored" in result.stderr
    assert "alpha.tsv" not in result.stdout
    assert (tmp_path / "mpgm-results" / "default.alignment.tsv").read_text() == cli("export").stdout
    assert (
        parsed(cli("run", EXAMPLES, "--json"))["coverage"]
        == parsed(cli("evaluate", "--json"))["coverage"]
    )


def test_step_by_step(cli):
    for name in ("alpha", "beta"):
        assert "rows read" in cli("load", "network", name, EXAMPLES / f"networks/{name}.tsv").stdout
    cli("load", "scores", EXAMPLES / "scores/alpha-beta.blast", "--networks", "alpha,beta")
    cli("load", "ontology", EXAMPLES / "go/synthetic.obo")
    annotations = parsed(cli("load", "annotations", EXAMPLES / "go/alpha.gaf", "--json"))
    cli("load", "truth", EXAMPLES / "truth/alpha.fo", "--network", "alpha")
    made = parsed(cli("align", "--name", "x", "--min-score", "100", "--min-marks", "2", "--json"))

    status = parsed(cli("status", "--json"))
    assert status["alignments"] == {"x": made}
    assert (made["min_score"], made["min_marks"]) == (100, 2)
    assert list(status["networks"]["alpha"]) == ["proteins", "interactions"]
    assert (status["terms"], status["annotations"]) == (16, annotations["kept"])
    assert "current" in cli("status").stdout
    assert len(cli("export", "x", "--format", "clusters").stdout.splitlines()) == made["tuples"]
    options = parsed(cli("evaluate", "x", "--level", "3", "--aspect", "P", "--part-of", "--json"))[
        "options"
    ]
    assert (options["level"], options["aspects"], options["part_of"]) == (
        3,
        ["biological_process"],
        True,
    )


def test_delete_asks_first(cli, mpgm, base):
    mpgm.align()
    assert "3 tuples" in cli("delete", "alignment", "default", input="n\n", status=1).stderr
    cli("delete", "network", "human", input="", status=1)
    assert mpgm.status().couples == 3

    cli("delete", "alignment", "default", input="y\n")
    cli("delete", "network", "human", "--yes")
    assert (list(mpgm.status().networks), mpgm.status().alignments) == (["mouse"], {})


def test_query(cli, base, write):
    text = "MATCH (p:PROTEIN {id: $id})-[s:SIMILAR_TO]->(q) RETURN q.id AS id, s.bit_score AS score"
    assert parsed(cli("query", text, "--param", "id=P04637", "--json")) == [
        {"id": "P02340", "score": 570}
    ]
    assert (
        "P02340"
        in cli("query", "--file", write("q.cypher", "\ufeff" + text), "--param", "id=P04637").stdout
    )
    (row,) = parsed(
        cli("query", "MATCH (n:NETWORK {name: 'human'}) RETURN n, 0.0/0.0 AS x", "--json")
    )
    assert (row["n"]["name"], row["n"]["proteins"], row["x"]) == ("human", 4, None)


@pytest.mark.parametrize(
    ("query", "text", "value"),
    [
        ("RETURN $v AS v", "3", 3),
        ("RETURN $v AS v", '"3"', "3"),
        ("RETURN $v AS v", "007", "007"),
        ("RETURN $v AS v", "1e5", "1e5"),
        ("RETURN $v AS v", "a=b", "a=b"),
        ("RETURN $v AS v", '["a", 1]', ["a", 1]),
        ("RETURN {id: $v}.id AS v", "7157", "7157"),
    ],
)
def test_query_parameters(cli, query, text, value):
    assert parsed(cli("query", query, "--param", f"v={text}", "--json")) == [{"v": value}]


@pytest.mark.parametrize(
    "query",
    [
        "MATCH (n) DETACH DELETE n",
        "MATCH (n) CALL (n) { SET n.x = 1 } IN TRANSACTIONS",
        "DROP INDEX mpgm_protein_id",
        "CREATE USER other SET PASSWORD 'long-enough'",
    ],
)
def test_query_cannot_write(cli, graph, base, query):
    before = graph.snapshot()
    cli("query", query, status=1)
    assert graph.snapshot() == before


def test_ids_stay_text(cli, write):
    for network in "ab":
        cli("load", "network", network, write("edges.tsv", [("hub", name) for name in AWKWARD]))
    scores = write("scores.tsv", [(name, name, 100) for name in ["hub", *AWKWARD]])
    cli("load", "scores", scores, "--networks", "a,b")
    cli("align")

    listed = cli("export", "--format", "clusters").stdout
    assert listed.splitlines() == [f"a:{name}\tb:{name}" for name in sorted(["hub", *AWKWARD])]
    shown = cli("query", "MATCH (p:PROTEIN) RETURN p.id").stdout
    assert all(name in shown for name in AWKWARD)
    assert "\x1b" not in cli("query", "RETURN '\\u001b[31m'").stdout

    table = cli("export").stdout
    assert "'=1+1\t'=1+1" in table.splitlines()
    cli("align", "--name", "again", "--seeds", write("seeds.tsv", table), "--seeds-only")
    assert cli("export", "again", "--format", "clusters").stdout == listed


def one_message(result):
    assert result.stdout == ""
    (line,) = result.stderr.splitlines()
    return line


@pytest.mark.parametrize(
    ("arguments", "status", "advice"),
    [
        (["evaluate", "nope"], 1, "make it with `mpgm align`"),
        (["export", "nope"], 1, "make it with `mpgm align`"),
        (["delete", "network", "rat", "--yes"], 1, "Choose from human, mouse"),
        (["align", "--networks", "human,rat"], 1, "Choose from human, mouse"),
        (["align", "--min-score", "1e6"], 1, "choose a lower --min-score"),
        (["load", "network", "rat", "absent.tsv"], 1, "absent.tsv: cannot be opened"),
        (["run", "absent"], 1, "no such folder"),
        (["status", "--database", "absent"], 1, "Correct --database"),
        (["align", "--min-marks", "0"], 2, "Give a whole number from 1"),
        (["load", "network", "a:b", "human.tsv"], 2, "cannot name a network"),
        (["query"], 2, "either a query or --file"),
        (["status", "--uri", "http://127.0.0.1:1"], 2, "like bolt://host:7687"),
        (["--uri", "bolt://me:secret@127.0.0.1:1", "status"], 2, "NEO4J_PASSWORD instead"),
    ],
)
def test_a_failure_is_one_message_that_says_what_to_do(cli, base, arguments, status, advice):
    assert advice in one_message(cli(*arguments, status=status))


def test_a_wrong_password(cli):
    message = one_message(cli("status", status=1, NEO4J_PASSWORD="not-the-password"))
    assert "Set NEO4J_PASSWORD" in message
    assert "not-the-password" not in message


@pytest.mark.parametrize("scheme", ["bolt", "neo4j"])
def test_an_unreachable_server(offline_cli, scheme):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        uri = f"{scheme}://127.0.0.1:{reserved.getsockname()[1]}"
        message = one_message(offline_cli("status", "--uri", uri, status=1))
    assert f"Cannot reach Neo4j at {uri}. Check that" in message


def test_debug_shows_the_exception(cli):
    with pytest.raises(Exception, match="No alignment"):
        cli("--debug", "evaluate")


def test_python_does_what_the_commands_do(mpgm, base, write, tmp_path):
    """Every path may be text."""
    query = read_query(
        str(write("q.cypher", "RETURN {id: $id}.id AS id, $n AS n".encode("utf-16")))
    )
    answer = mpgm.query_rows(query, query_parameters(query, ["id=7157", "n=3"]))
    assert answer.rows == [{"id": "7157", "n": 3}]
    assert "go-term" in ready_queries()

    found = mpgm.analyse(out=str(tmp_path / "out"))
    assert json.loads((tmp_path / "out/analysis.json").read_text())["networks"] == found.networks
    save_plot(found, str(tmp_path / "plot.svg"))
    assert "Transitivity" not in (tmp_path / "plot.svg").read_text()  # Two networks have none.
    assert LocalServer(str(tmp_path / "store")).status().store == str(tmp_path / "store")


def commands(command, *path):
    yield path, {flag for parameter in command.params for flag in parameter.opts}
    for name, own in getattr(command, "commands", {}).items():
        yield from commands(own, *path, name)


def test_help_is_in_plain_words_and_names_an_alignment_in_one_way(offline_cli):
    for path, flags in commands(get_command(app)):
        text = offline_cli(*path, "--help").stdout
        if "[NAME]" in text or ("--name" in flags and not flags & {"--replace"}):
            assert "--alignment" in flags, path
    assert "Name one" in offline_cli("evaluate", "a", "--alignment", "b", status=2).stderr


def test_every_command_is_listed_and_has_an_example_that_it_accepts(offline_cli):
    root = get_command(app)
    assert sorted(" ".join(TASKS.values()).split()) == sorted(root.commands)
    for path, _ in commands(root):
        assert not re.search(
            r"<(bool|str|int|float|list|path)", offline_cli(*path, "--help").stdout
        )
        command = reduce(lambda group, name: group.commands[name], path, root)
        if not hasattr(command, "commands"):
            words = shlex.split(command.help.partition("Example: mpgm ")[2])
            assert tuple(words[: len(path)]) == path
            command.make_context(path[-1], words[len(path) :])


def test_a_query_has_a_time_limit(cli):
    endless = "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN sum(a % b)"
    assert "more with --timeout" in cli("query", endless, "--timeout", "0.1", status=1).stderr
