"""More species than an alignment holds, and more than a machine does."""

import pandas as pd
import pytest
from genomes import ancestor, descendant, fasta

from mpgm_graphdb import MpgmError
from mpgm_graphdb.orthology.capacity import MAX_SPECIES, require_room

pytestmark = pytest.mark.usefixtures("common_cache")
GENES = 12


@pytest.fixture
def folder(write):
    """Four species, of which `b` and `d` have a network."""
    for name in "abcd":
        path = write(f"in/{name}.fasta", fasta(descendant(ancestor(GENES), 0.1, name)))
    for name in "bd":
        write(f"in/{name}.net", [("g0", "g1"), ("g1", "g2")])
    return path.parent


def test_the_limit_binds_only_the_alignment(mpgm, folder, monitor, monkeypatch, tmp_path):
    monkeypatch.setattr("mpgm_graphdb.api.run.MAX_NETWORKS", 3)
    (outcome,) = mpgm.run(folder, out=tmp_path / "out").outcomes
    assert outcome.alignment.networks == ["a", "b", "d"]
    assert any("it leaves out c." in note for note in monitor.notes)

    couples = pd.read_table(outcome.counterparts)
    assert len(couples) == 4 * 3 * GENES
    is_of_c = (couples[["network", "counterpart_network"]] == "c").any(axis=1)
    assert couples["aligned"].isna().equals(is_of_c)
    assert pd.read_table(outcome.families)["c count"].sum() == GENES
    assert "It does not hold the species c." in outcome.report.read_text()

    mpgm.run(folder, out=tmp_path / "out")
    assert "The alignment 'default' is up to date." in monitor.notes


def test_what_cannot_fit_is_refused_before_the_search(mpgm, graph, folder, monitor, monkeypatch):
    monkeypatch.setattr("mpgm_graphdb.orthology.searching.usable_memory", lambda: 1000)
    with pytest.raises(MpgmError, match="these 4 species takes at least"):
        mpgm.run(folder)
    assert not any(note.startswith("Comparing") for note in monitor.notes)
    assert graph.snapshot() == ([], [])


def test_the_limits_lie_above_a_usual_project():
    require_room([4500] * 30, 8 * 10**9)
    with pytest.raises(MpgmError, match=f"at most {MAX_SPECIES}"):
        require_room([10] * (MAX_SPECIES + 1), 8 * 10**9)
