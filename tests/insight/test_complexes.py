"""`mpgm complex`, and its figure."""

import json
from xml.etree import ElementTree

import pytest
from support import AWKWARD, EXAMPLES

from mpgm_graphdb import NotFoundError


def test_members_gaps_and_conserved_interactions(cli, mpgm, annotated):
    found = mpgm.complex(["tp53", "MDM2", "Q09472", "Trp53"])
    assert [member.name for member in found.members] == ["MDM2", "Q09472", "TP53"]
    mdm2, p300, p53 = found.members
    assert [[r.id for r in own] for own in p53.by_network.values()] == [["P04637"], ["P02340"]]
    assert p300.lacking == {
        "mouse": "The loaded scores give it no hit among the 4 proteins loaded for mouse."
    }
    (conserved,) = found.conserved
    chance = mdm2.by_network["mouse"][0].probability * p53.by_network["mouse"][0].probability
    assert (conserved.first, conserved.second, len(found.interactions)) == (0, 2, 3)
    assert conserved.confidence == pytest.approx(chance, abs=0.001)

    assert "Not found in mouse: Q09472." in cli("complex", "TP53", "Q09472").stdout
    header, row = cli("complex", "TP53", "--format", "tsv").stdout.splitlines()
    assert dict(zip(header.split("\t"), row.split("\t"), strict=True))["mouse symbol"] == "Trp53"
    by_term = json.loads(cli("complex", "--term", "term 5", "--json").stdout)
    assert [member["name"] for member in by_term["members"]] == ["MDM2", "TP53"]
    cli("complex", "TP53", "--term", "term 5", status=2)
    cli("complex", "TP53", "--figure", "figure.gif", status=2)


def test_a_module(mpgm):
    mpgm.load_folder(EXAMPLES)
    mpgm.align(engine="memory")
    shown = mpgm.complex(module=1).members
    labels = {one.label for member in shown for own in member.by_network.values() for one in own}
    assert labels >= {label for own in mpgm.modules()[0].members for label in own}
    with pytest.raises(NotFoundError, match="no module 999"):
        mpgm.complex(module=999)


def test_the_figure_has_counterparts_in_the_same_place(cli, awkward, tmp_path):
    names = [name for name in AWKWARD if "," not in name]
    for suffix in ("pdf", "svg"):
        cli("complex", "--figure", f"figure.{suffix}", "--min-probability", 0, "--", *names)
    assert (tmp_path / "figure.pdf").read_bytes().startswith(b"%PDF")
    texts = ElementTree.parse(tmp_path / "figure.svg").iter("{http://www.w3.org/2000/svg}text")
    x = {text.text: float(text.get("x", 0)) for text in texts}
    shifts = [x[f"{name}_2"] - x[name] for name in names]
    assert shifts == pytest.approx([shifts[0]] * len(names))
