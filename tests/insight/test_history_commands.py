"""The history through the commands: trees, events, clades and exports."""

import io
import json

import dendropy
import pandas as pd
import pyham
import pytest
from genomes import fasta, five_species, mutated

from mpgm_graphdb import InputError, NotFoundError

pytestmark = pytest.mark.usefixtures("common_cache")
NAMES = dict(zip("abcde", ["human", "mouse", "fly", "worm", "sponge"], strict=True))


@pytest.fixture
def folder(write):
    """Both mammals have four copies of g3, and three species have the interaction of g5 and g6."""
    proteomes = five_species()
    for letter, name in NAMES.items():
        genes = proteomes[letter]
        if letter in "ab":
            genes |= {f"g3{copy}": mutated(genes["g3"], 0.01, copy + name) for copy in "xyz"}
        write(
            f"in/{name}.fasta", fasta({f"{gene} GN={gene.upper()}": s for gene, s in genes.items()})
        )
    for name in ("human", "mouse", "fly"):
        path = write(f"in/{name}.tsv", [("g5", "g6"), ("g0", "g7" if name == "fly" else "g8")])
    return path.parent


def names(mpgm, **options):
    return mpgm.families(by_family=True, **options)["name"].tolist()


def test_events_by_species_and_by_clade(cli, mpgm, graph, folder, monitor, tmp_path):
    assert "3 clades from the taxonomy" in cli("run", folder).stdout
    newick = "(sponge,((fly,worm)Ecdysozoa,(human,mouse)Euarchontoglires)Bilateria)fly+sponge;\n"
    assert (tmp_path / "mpgm-results/default.species.nwk").read_text() == newick

    assert names(mpgm, lost="fly+worm") == names(mpgm, lost="worm", kept="mammals") == ["G1"]
    assert names(mpgm, lost="human", kept="Ecdysozoa") == ["G2"]
    assert names(mpgm, gained="mammals") == ["NEW"]
    assert names(mpgm, expanded="mammals") == ["G3/G3X/G3Y/…"]
    assert set(mpgm.families("human:g0", level="mammals")["id"]) == {"g0"}
    assert names(mpgm, lost="sponge") == []
    assert any("No loaded species split off before sponge" in note for note in monitor.notes)
    with pytest.raises(NotFoundError, match="Ecdysozoa"):
        mpgm.families(lost="birds")

    branches = json.loads(cli("history", "--json", "--figure", "tree.svg").stdout)["branches"]
    events = {own["clade"]: (own["gains"], own["losses"]) for own in branches if own["parent"]}
    assert {name: own for name, own in events.items() if any(own)} == {
        "Ecdysozoa": (0, 1),
        "Euarchontoglires": (1, 0),
        "human": (0, 1),
    }
    assert "Ecdysozoa" in (tmp_path / "tree.svg").read_text()
    lost = json.loads(cli("query", "events", "--param", "event=lost", "--json").stdout)
    assert [(own["branch"], own["name"]) for own in lost] == [("Ecdysozoa", "G1"), ("human", "G2")]
    assert (
        graph.value("MATCH (:NETWORK)-[:IN_CLADE*]->(c:CLADE {name: 'Bilateria'}) RETURN count(*)")
        == 4
    )

    assert (
        "duplication in Euarchontoglires" in cli("history", "human:g0", "--figure", "g.png").stdout
    )
    (history,) = mpgm.history("human:g0")
    copies = {(n.clade, n.id): (n.arose_in, n.partners) for n in history.nodes if n.id}
    assert copies["human", "g0"] == ("Euarchontoglires", ["G8"])
    assert copies["human", "g0copy"] == ("Euarchontoglires", [])
    assert copies["fly", "g0"] == ("fly+sponge", ["G7"])

    ages = mpgm.interactions(networks="human", to="mouse,fly").query("to == 'mouse'")
    assert dict(ages[["id", "reaches_back_to"]].to_numpy()) == {
        "g5": "Bilateria",
        "g0": "Euarchontoglires",
    }
    assert mpgm.complex(["human:g5", "human:g6"]).interactions[0].reaches_back_to == "Bilateria"

    check_the_exports(cli, mpgm, tmp_path, newick)


def check_the_exports(cli, mpgm, tmp_path, newick):
    families = mpgm.families(by_family=True)
    trees = dendropy.TreeList.get(data=mpgm.export(format="gene-trees"), schema="newick")
    assert [len(tree.leaf_nodes()) for tree in trees] == families["size"].tolist()
    counts = pd.read_table(io.StringIO(mpgm.export(format="cafe")))
    assert list(counts) == ["Desc", "Family ID", *sorted(NAMES.values())]
    assert counts["human"].tolist() == families["human count"].tolist()

    cli("export", "--format", "single-copy", "--out", "in/single")
    assert "is up to date" in cli("run", "in").stderr  # Those files are no further species.
    files = sorted((tmp_path / "in/single").iterdir())
    assert len(files) == (families.filter(like=" count") == 1).all(axis=1).sum()
    assert files[0].read_text().count(">") == 5

    mpgm.export(format="orthoxml", out=tmp_path / "families.xml")
    ham = pyham.Ham(newick, str(tmp_path / "families.xml"), use_internal_name=True)
    assert len(ham.get_list_top_level_hogs()) == len(families)
    older, younger = map(ham.get_ancestral_genome_by_name, ("Bilateria", "Euarchontoglires"))
    assert len(ham.compare_genomes_vertically(older, younger).get_duplicated()) == 1


def test_the_users_tree_comes_first_and_can_be_taken_back(cli, mpgm, graph, folder, write, monitor):
    mpgm.load_folder(folder)
    before = mpgm.history()
    graph.rows("MATCH (c:CLADE {name: 'Ecdysozoa'}) CREATE (:CLADE {name: 'Mine'})-[:NOTES]->(c)")
    text = (
        "[&R] (((Homo_sapiens:0.1,'Mus musculus':0.1)98:1,FLY)My_clade,\r\n(worm,(squid,sponge)))"
    )
    cli("load", "tree", write("mine.nwk", text))
    found = {branch.clade: branch for branch in mpgm.history().branches}
    assert (found["My_clade"].species, found["My_clade"].basis) == (
        ["fly", "human", "mouse"],
        "given",
    )
    assert graph.value("MATCH (:CLADE)-[:NOTES]->(c:RETIRED_CLADE) RETURN c.name") == "Ecdysozoa"
    cli("delete", "tree", "--yes")
    assert mpgm.history() == before


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("((human,mouse),\nfly;", "line 2: this is no tree in Newick"),
        ("(human,mouse);\n(mouse,human);", "expected one tree"),
        ("(human,(mouse,human));", "human stands more than once"),
        ("(one,(two,three));", "not named like the species"),
        ("(" * 5000 + "a,b" + ")" * 5000 + ";", "nested too deeply"),
    ],
    ids=["unbalanced", "two", "repeated", "unknown", "deep"],
)
def test_a_bad_tree_is_refused(mpgm, base, write, text, message):
    with pytest.raises(InputError, match=message):
        mpgm.load_tree(write("tree.nwk", text))
