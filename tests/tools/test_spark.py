"""Spark gives exactly the tuples of the rounds taken one couple at a time."""

import json
import os
import shutil
import socket
import subprocess
import sys
from collections import Counter
from contextlib import ExitStack, contextmanager
from itertools import combinations, product
from pathlib import Path

import networkx as nx
import pandas as pd
import psutil
import pyspark
import pytest
from genomes import ancestor, by_labels, descendant, species_of
from specimens import mitab_row
from support import EXAMPLES, clusters, slow, wait_until

from mpgm_graphdb import (
    FolderOptions,
    InputError,
    Monitor,
    ReadOptions,
    SamplingModel,
    SparkOptions,
    percolate_files,
    simulate,
)
from mpgm_graphdb.core.options.cluster import require_spark
from mpgm_graphdb.orthology.searching import search
from mpgm_graphdb.spark import rounds
from mpgm_graphdb.spark.parquet_tables import read_table
from mpgm_graphdb.spark.percolation_inputs import find_files
from mpgm_graphdb.spark.searching import SparkWorkers
from mpgm_graphdb.spark.workspace import workspace

pytestmark = [pytest.mark.spark, pytest.mark.skipif(not shutil.which("java"), reason="needs Java")]


@pytest.fixture(scope="module", autouse=True)
def quick_start():
    """On tables this small, Spark's compiler costs more than it saves."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(
            "PYSPARK_SUBMIT_ARGS", "--conf spark.sql.codegen.wholeStage=false pyspark-shell"
        )
        yield


def in_rounds(edges, scores, seeds, min_marks):
    """The rule of docs/spark.md, on proteins that are (network, id)."""
    graph = nx.Graph(edges)
    number = {protein: place + 1 for place, protein in enumerate(sorted(graph))}
    home = {protein: (protein,) for protein in graph} | {p: seed for seed in seeds for p in seed}

    def is_open(u, v):
        return not {p[0] for p in home[u]} & {p[0] for p in home[v]}

    def rank(couple):
        u, v = couple
        ease = -(graph.degree[u] + graph.degree[v]).bit_length()
        lot = number[u] * number[v] * 1_597_334_677 % (2**31 - 1)
        return marks[couple], scores.get(couple, 0), ease, lot, couple

    while True:
        aligned = (pair for members in set(home.values()) for pair in combinations(members, 2))
        marks = Counter(c for a, b in aligned for c in product(graph[a], graph[b]) if is_open(*c))
        couples = sorted((c for c in marks if marks[c] >= min_marks), key=rank, reverse=True)
        if not couples:
            return sorted({members for members in home.values() if len(members) > 1})
        for u, v in couples:
            if is_open(u, v):
                joined = tuple(sorted(home[u] + home[v]))
                home.update(dict.fromkeys(joined, joined))


def written(out):
    members = pd.read_parquet(out).sort_values(["network", "id"]).groupby("tuple")
    return sorted(tuple(zip(rows["network"], rows["id"], strict=True)) for _, rows in members)


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    """A folder, and the tuples that its rounds should give."""
    folder = tmp_path_factory.mktemp("sim [1]")
    simulate(folder, SamplingModel(nodes=60, degree=8, node_rate=1), seeds=25)
    edges = [
        [(path.stem, end) for end in line.split()]
        for path in folder.glob("*.net")
        for line in path.read_text().splitlines()
    ]
    lines = (folder / "seeds.clusters").read_text().splitlines()
    seeds = [tuple(tuple(cell.split(":")) for cell in line.split()) for line in lines]
    return folder, in_rounds(edges, {}, seeds, 2)


@pytest.mark.usefixtures("own_cache")
def test_the_search_gives_the_scores_of_one_machine(tmp_path):
    species = species_of({name: descendant(ancestor(6), 0.3, name) for name in "abc"})
    on_spark = search(species, FolderOptions(), Monitor(), SparkWorkers(SparkOptions("local[2]")))
    shutil.rmtree(tmp_path / "cache")
    here = search(species, FolderOptions(), Monitor())
    assert len(here.scores.values) >= 12
    assert by_labels(species, on_spark.scores) == by_labels(species, here.scores)


@contextmanager
def cluster(folder):
    """A standalone master and two workers on loopback. Gives its URL and the workers."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    url, home = f"spark://127.0.0.1:{port}", Path(pyspark.__file__).parent
    options = "-Dspark.master.rest.enabled=false"
    environment = os.environ | {
        "SPARK_HOME": str(home),
        "SPARK_LOCAL_IP": "127.0.0.1",
        "SPARK_DAEMON_JAVA_OPTS": options,
    }

    def start(name, role, *arguments):
        log = folder / f"{name}.log"
        command = [
            home / "bin/spark-class",
            f"org.apache.spark.deploy.{role}",
            "--host",
            "127.0.0.1",
        ]
        command += ["--webui-port", 0, *arguments]
        output = stack.enter_context(log.open("w"))
        process = psutil.Popen(
            list(map(str, command)), env=environment, stdout=output, stderr=output
        )
        stack.callback(kill, process)
        return process

    with ExitStack() as stack:
        start("master", "master.Master", "--port", port)
        wait_until(lambda: "ALIVE" in (folder / "master.log").read_text())
        workers = [
            start(
                name,
                "worker.Worker",
                "--cores",
                1,
                "--memory",
                "1g",
                "--work-dir",
                folder / name,
                url,
            )
            for name in "ab"
        ]
        wait_until(lambda: (folder / "master.log").read_text().count("Registering worker") == 2)
        yield url, workers


def kill(process):
    """With its executors."""
    if process.poll() is None:
        for member in [process, *process.children(recursive=True)]:
            member.kill()
        process.wait()


@slow
def test_a_cluster_that_loses_a_worker(simulated, tmp_path):
    folder, expected = simulated
    with cluster(tmp_path) as (url, workers):
        command = ["percolate", folder, "--out", tmp_path / "out", "--master", url, "--json"]
        command += ["--partitions", 3, "--checkpoints", tmp_path / "shared"]
        with subprocess.Popen(
            [sys.executable, "-m", "mpgm_graphdb", *map(str, command)], stdout=subprocess.PIPE
        ) as running:
            # Checkpoint 9 is in the first round.
            wait_until(lambda: any(tmp_path.glob("shared/*/9")) or running.poll() is not None)
            assert all(worker.children() for worker in workers)
            kill(workers[0])
            assert running.poll() is None
            made = json.loads(running.communicate(timeout=600)[0])
    assert "Removing worker" in (tmp_path / "master.log").read_text()
    assert written(tmp_path / "out") == expected
    assert made["tuples"] == len(expected) > 55
    assert not list((tmp_path / "shared").iterdir())


@pytest.fixture(scope="module")
def spark():
    """One session, which all runs in this process use."""
    with workspace(SparkOptions(memory="1g")) as work:
        yield work.spark


@slow
@pytest.mark.parametrize("partitions", [1, 7])
def test_any_number_of_partitions(spark, simulated, tmp_path, partitions):
    percolate_files(simulated[0], tmp_path, spark=SparkOptions(partitions=partitions))
    assert written(tmp_path) == simulated[1]


def test_from_neo4j_and_back(spark, mpgm, graph, monkeypatch):
    monkeypatch.setattr(rounds, "_PARTNERS_OF_A_BLOCK", 3)  # So that most proteins count as hubs.
    mpgm.load_folder(EXAMPLES)
    mpgm.align("seeds", seeds_only=True, min_score=50)
    made = mpgm.align(engine="spark", refine="none", min_score=50, spark=SparkOptions(partitions=2))

    pairs = "MATCH (a)-[r:{}]->(b) RETURN a.network, a.id, b.network, b.id, r.bit_score"
    edges = [(row[:2], row[2:4]) for row in graph.rows(pairs.format("INTERACTS_WITH"))]
    scores = {(row[:2], row[2:4]): row[4] for row in graph.rows(pairs.format("SIMILAR_TO"))}
    assert clusters(mpgm) == in_rounds(edges, scores, clusters(mpgm, "seeds"), 1)
    members = mpgm.members().query("origin == 'percolation'")
    assert (made.engine, len(members) > 20, members["marks"].min() >= 1) == ("spark", True, True)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", '\ufeffSource,Target\r\n"x,1",P04637\r\n\r\n P04637 , z \r\n,\r\n'),
        ("a.net", "# By us\nx,1  P04637 0.5\nP04637 z 0.1\n"),
        (
            "a.parquet",
            pd.DataFrame({"from": ["x,1", "P04637"], "to": ["P04637", "z"]}).to_parquet(),
        ),
        ("_a.csv", '"x,1", "P04637"\n% a remark\nP04637\u00a0,z\n'),
        ("a:b.txt", "x,1\tP04637\nP04637\tz\n".encode("utf-16")),
    ],
    ids=["csv", "spaces", "parquet", "padding", "utf-16"],
)
def test_tables_as_people_save_them(spark, write, name, content):
    rows = read_table(spark, write(name, content), "network").collect()
    assert list(map(tuple, rows)) == [("x,1", "P04637"), ("P04637", "z")]


def test_a_stand_in_for_an_id_in_parquet(spark, write):
    rows = pd.DataFrame({"from": ["P04637"] * 4, "to": ["Q00987", "P38398", "Q09472", "NA"]})
    with pytest.raises(InputError, match="lacks an id"):
        read_table(spark, write("a.parquet", rows.to_parquet()), "network")


@pytest.mark.parametrize("seeds", ["a\tb\n#1\tx\n2\ty\n", "#1\tx\n2\ty\n", "a\tb\n2\ty\n#1\tx\n"])
def test_a_seed_may_begin_like_a_comment(write, seeds):
    folder = write("in/a.tsv", [("2", "3")]).parent
    write("in/b.tsv", [("x", "y")])
    found = find_files(folder, write("seeds.tsv", seeds)).seeds
    assert sorted(found["id"]) == ["#1", "2", "x", "y"]


@pytest.mark.parametrize(
    ("content", "line"),
    [
        ("x1\ty1\nx1\ty2\nx3\t\n", 3),
        ("x1\ty1\nx1\t-\n", 2),
        ("x1\ty1\nx2\ty\x072\n", 2),
        pytest.param(f"x1\ty1\nx2\ty2\n{'x' * 2000}3\ty3\n", 3, id="long id"),
        ([mitab_row("P04637", "Q00987"), mitab_row("P02340", "P23804", (10090, 10090))], 2),
    ],
)
def test_bad_tables(spark, write, content, line):
    with pytest.raises(InputError) as error:
        read_table(spark, write("a.tsv", content), "network")
    assert error.value.line == line


def test_the_options_of_a_file_apply(spark, write, monitor):
    rows = [mitab_row("P04637", "Q00987", score=score) for score in (0.2, 0.9)]
    file = write("a.txt", [*rows, mitab_row("P02340", "P23804", (10090, 10090))])
    options = ReadOptions(taxon=9606, min_confidence=0.5)
    table = read_table(spark, file, "network", options, monitor=monitor)
    assert list(map(tuple, table.collect())) == [("P04637", "Q00987")]
    assert "1 × below the confidence cut-off; 1 × of another species" in monitor.notes[0]

    scores = read_table(spark, write("a-b.csv", "x1;y1;80,5\nx2;y2;1,25\n"), "scores")
    assert list(map(tuple, scores.collect())) == [("x1", "y1", 80.5), ("x2", "y2", 1.25)]


def test_e_values_are_not_taken_for_bit_scores(spark, write):
    file = write("a-b.tsv", "x1\ty1\t1e-80\nx1\ty2\t1e-9\n")
    with pytest.raises(InputError, match="look like e-values"):
        read_table(spark, file, "scores")
    close, distant = read_table(spark, file, "scores", ReadOptions(evalues=True)).collect()
    assert close.score > distant.score > 1


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"a": ["x"], "b": ["y"], "score": [1e-50]}, "look like e-values"),
        ({"a": ["x"], "b": ["y"], "score": [-1.0]}, "a score of 0 or more"),
        ({"a": ["x\ty"], "b": ["y"], "score": [50]}, "control character"),
        ({"a": ["x"], "b": ["y"], "length": [50], "other": [9]}, "--score-column"),
    ],
)
def test_parquet_gets_the_checks_of_a_load(spark, write, columns, cause):
    with pytest.raises(InputError, match=cause):
        read_table(spark, write("a.parquet", pd.DataFrame(columns).to_parquet()), "scores")


def test_parquet_with_genetic_interactions_is_refused(spark, write):
    frame = pd.DataFrame({"a": ["x", "y"], "b": ["y", "z"], "type": ["physical", "genetic"]})
    with pytest.raises(InputError, match="column 3 tells kinds of interaction"):
        read_table(spark, write("a.parquet", frame.to_parquet()), "network")


def test_parquets_columns_go_by_their_names(spark, write):
    frame = pd.DataFrame({"bits": [50.5], "evalue": [1e-9], "query": [7157.0], "subject": ["y"]})
    rows = read_table(spark, write("a %20.parquet", frame.to_parquet()), "scores").collect()
    assert list(map(tuple, rows)) == [("7157", "y", 50.5)]


def test_e_values_are_judged_over_the_whole_file(spark, write, monkeypatch):
    monkeypatch.setattr("mpgm_graphdb.spark.parquet_tables._ROWS_OF_A_GROUP", 2)
    with pytest.raises(InputError, match="look like e-values"):
        read_table(
            spark,
            write("a.tsv", [("a1", "b1", 0)] * 8 + [("a1", "b2", 1e-9)] + [("a1", "b3", 0.1)] * 9),
            "scores",
        )
    rows = [("a1", "b1", 1e-9)] + [("a1", "b2", 50)] * 9
    assert read_table(spark, write("b.tsv", rows), "scores").count() == 10


def test_what_is_refused_before_any_work(cli, mpgm, write, monkeypatch, tmp_path):
    for options in (
        "--master elsewhere",
        "--master spark://far:7077",
        "--partitions 0",
        "--memory 8",
    ):
        assert "--" in cli("run", EXAMPLES, "--engine", "spark", *options.split(), status=2).stderr
    assert "--engine spark" in cli("run", EXAMPLES, "--partitions", 2, status=2).stderr
    assert "needs seeds" in cli("percolate", EXAMPLES, "--out", "out", status=1).stderr
    seeds = write("seeds.txt", "alpha:A001\tbeta:B001\nalpha:A001\tgamma:G001\n")
    assert "line 2" in cli("percolate", EXAMPLES, "--out", "out", "--seeds", seeds, status=1).stderr

    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        absent = ["--engine", "spark", "--master", f"spark://127.0.0.1:{closed.getsockname()[1]}"]
        assert "No Spark master" in cli("run", EXAMPLES, *absent, status=1).stderr

    require_spark.cache_clear()
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    assert "a full Java" in cli("run", EXAMPLES, "--engine", "spark", status=1).stderr
    monkeypatch.setitem(sys.modules, "pyspark", None)
    assert '".[spark]"' in cli("run", EXAMPLES, "--engine", "spark", status=1).stderr
    assert not mpgm.status().networks
