"""`mpgm interactions`, and the user's own orthologs."""

import networkx
import pandas as pd
import pytest

from mpgm_graphdb import MpgmError


@pytest.fixture
def two_species(mpgm):
    """In `b`, 1 and 2 have a dozen partners each, 3 has one, and 4 is missing."""
    ours = [(1, 0), (1, 2), (1, 3), (1, 4)]
    theirs = [(1, 0), (3, 0), *((hub, spoke) for hub in (1, 2) for spoke in range(10, 22))]
    for name, edges in {"a": ours, "b": theirs}.items():
        mpgm.load_network(name, pd.DataFrame(edges).map(f"{name}{{}}".format))
    mpgm.load_scores(pd.DataFrame([(f"a{n}", f"b{n}", 900) for n in range(4)]))


def test_each_interaction_gets_one_of_four_answers(cli, mpgm, two_species, tmp_path):
    found = mpgm.interactions(networks="a", to="b")
    assert found[["id", "partner", "status", "to_id", "to_partner"]].to_numpy().tolist() == [
        ["a0", "a1", "conserved", "b0", "b1"],
        ["a1", "a2", "not seen, though well studied", "b1", "b2"],
        ["a1", "a3", "too little studied to say", "b1", "b3"],
        ["a1", "a4", "no counterpart", "b1", None],
    ]
    assert mpgm.interactions("a3")[["id", "partner"]].to_numpy().tolist() == [["a3", "a1"]]
    contacts = mpgm.complex([f"a{n}" for n in range(5)]).interactions
    assert sorted(c.status for c in contacts if "a" in c.networks) == sorted(found["status"])

    assert "25.0%" in cli("interactions", "--from", "a", "--to", "b").stdout
    cli("interactions", "--from", "a", "--out", "a.graphml")
    edges = networkx.read_graphml(tmp_path / "a.graphml").edges(data="status")
    assert sorted(status for *_, status in edges) == sorted(found["status"])
    cli("interactions", status=2)


def test_the_users_own_orthologs(mpgm, two_species):
    with pytest.raises(MpgmError, match="load orthologs"):
        mpgm.interactions(networks="a", my_orthologs=True)
    mpgm.load_orthologs(pd.DataFrame([("a1", "b1"), ("a4", "b10"), ("a4", "b11")]))
    found = mpgm.interactions(networks="a", my_orthologs=True)
    assert found["partner"][found["status"] == "conserved"].tolist() == ["a4"]
    rows = mpgm.counterparts(["a1", "a4", "a0"], my_orthologs=True)
    assert rows[["counterpart_id", "relation", "basis"]].to_numpy().tolist() == [
        ["b1", "one-to-one", "loaded"],
        ["b10", "one-to-many", "loaded"],
        ["b11", "one-to-many", "loaded"],
        [None, None, None],
    ]
    assert len(mpgm.complex(["a1", "a4"], my_orthologs=True).conserved) == 1
    candidates = mpgm.enrich("a1", to="b", my_orthologs=True).candidates
    assert candidates[["network", "id", "partners"]].iloc[0].tolist() == ["b", "b10", ["b1"]]
