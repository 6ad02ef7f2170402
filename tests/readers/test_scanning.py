"""Which of a folder's files is which input."""

import shutil

import pytest
from genomes import fasta, invented
from support import HUMAN, MOUSE, SCORES

from mpgm_graphdb import InputError, NotFoundError
from mpgm_graphdb.loaders.folders.scanning import scan


@pytest.fixture
def folder(write):
    write("in/human.tsv", HUMAN)
    write("in/deep/er/mouse.NET", MOUSE)
    return write("in/human-mouse.tsv", SCORES).parent


def taken(found):
    return sorted((entry.path.name, entry.kind, *entry.networks) for entry in found.entries)


def test_files_are_found_by_name(folder, write):
    others = ["c-elegans.pin.gz", "human-c-elegans.m8", "scores.txt", "go.obo", "human.gaf.gz"]
    for name in [
        *others,
        "mouse.fo",
        "seeds.clusters",
        "human-human.sim",
        "rat.gaf",
        ".hidden.net",
    ]:
        write(f"in/{name}", HUMAN)
    write("in/levels.csv", "gene,level\nTP53,0.5\nMDM2,1.25\n")
    write("in/notes.tsv", "remember the controls\n")

    found = scan(folder)

    assert taken(found) == [
        ("c-elegans.pin.gz", "network", "c-elegans"),
        ("go.obo", "ontology"),
        ("human-c-elegans.m8", "scores", "human", "c-elegans"),
        ("human-mouse.tsv", "scores", "human", "mouse"),
        ("human.gaf.gz", "annotations", "human"),
        ("human.tsv", "network", "human"),
        ("mouse.NET", "network", "mouse"),
        ("mouse.fo", "truth", "mouse"),
        ("scores.txt", "scores"),
        ("seeds.clusters", "seeds"),
    ]
    assert [path.name for path in found.ignored] == [
        "human-human.sim",
        "levels.csv",
        "notes.tsv",
        "rat.gaf",
    ]


def test_two_files_for_one_network(folder, write):
    write("in/old/human.net", HUMAN)
    with pytest.raises(InputError, match="would be the network human"):
        scan(folder)


def test_an_unknown_network(folder):
    with pytest.raises(NotFoundError, match=r"'rat'.*human, mouse"):
        scan(folder, ["human", "rat"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[align]\nmin-scor = 3", "unknown key 'min_scor'"),
        ("[align]\nmin-score = 'high'", "--min-score is 'high'"),
        ("truth = 'x.fo'", "name 1"),
        ("[align\n", "line 1"),
    ],
)
def test_a_bad_manifest(folder, write, text, message):
    write("in/mpgm.toml", text)
    with pytest.raises(InputError, match=f"mpgm.toml.*{message}"):
        scan(folder)


def species_in(folder):
    return sorted((entry.kind, *entry.networks) for entry in scan(folder).entries)


@pytest.mark.parametrize(
    "table",
    [
        "sample\tcondition\nS1\tcontrol\nS2\ttreated\nS3\ttreated\n",
        "g1.t1\tg1\ng2.t1\tg2\n",
        "g1.t1\t0a1b2c\t220\tPfam\tPF00069\ng2.t1\t3d4e5f\t220\tPfam\tPF00071\n",
        "g1.t1\tg2.t1\t90.0\t200\t20\t0\t1\t200\t1\t200\t1e-80\t280\n"
        "g2.t1\tg1.t1\t90.0\t200\t20\t0\t1\t200\t1\t200\t1e-80\t280\n",
    ],
    ids=["samples", "transcripts and genes", "domains", "hits"],
)
@pytest.mark.parametrize("name", ["crab.tsv", "table.tab"])
def test_a_table_that_could_be_read_as_an_edge_list_is_no_network(write, name, table):
    write("in/crab.faa", fasta({f"g{n}.t1": invented(n) for n in range(4)}))
    assert species_in(write(f"in/{name}", table).parent) == [("sequences", "crab")]


def test_baits_and_preys_of_a_proteome_are_a_network(write):
    write("in/crab.faa", fasta({f"g{n}.t1": invented(n) for n in range(4)}))
    folder = write("in/crab.tsv", [("g0", "g1"), ("g0", "g2")]).parent
    assert species_in(folder) == [("network", "crab"), ("sequences", "crab")]


@pytest.mark.parametrize("rest", [(), ("0.5",)])
def test_an_edge_list_with_minus_one_is_not_the_authors_table(folder, write, rest):
    write("in/rat.tsv", [(a, b, *rest) for a, b in [("1", "2"), ("2", "-1"), ("-1", "3")]])
    assert ("network", "rat") in species_in(folder)


def test_files_of_one_name_are_pooled_only_under_their_network(write):
    for place in ("a/contigs", "b/contigs", "a/run1/out", "b/run1/out"):
        folder = write(f"in/{place}.faa", fasta({"g1": invented(place)})).parents[place.count("/")]
    assert [name for _, name in species_in(folder)] == ["a", "a_run1_out", "b", "b_run1_out"]
    write("in/contigs.net", HUMAN)
    assert species_in(folder).count(("sequences", "contigs")) == 2


def test_the_archive_of_a_download_may_lie_beside_it(write):
    path = write(
        "in/ncbi_dataset/data/GCF_000000001.1/protein.faa", ">XP_1.1 x [Anas acuta]\nMKLV\n"
    )
    shutil.make_archive(
        path.parents[3] / "ncbi_dataset", "zip", write("other/a", "a").parent.parent
    )
    assert species_in(path.parents[3]) == [("sequences", "Anas_acuta")]
