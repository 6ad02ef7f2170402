"""Which of a folder's files is which input."""

import pytest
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
