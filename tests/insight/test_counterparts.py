"""`mpgm counterparts`, and the `COUNTERPART_OF` relationships behind it."""

import json

import numpy as np
import pytest
from support import SCORES

from mpgm_graphdb import MpgmError

STORED = "MATCH (a)-[c:COUNTERPART_OF]->(b) RETURN a.id, b.id, c.probability ORDER BY a.id, b.id"


def test_it_works_after_loading_alone(mpgm, base, graph, monitor):
    found = mpgm.counterparts(networks="human")
    assert sorted(found[["id", "counterpart_id", "bit_score"]].itertuples(False, None)) == sorted(
        SCORES
    )
    assert (found["probability"] > 0.8).all()
    assert found["aligned"].isna().all()
    assert found.set_index("id")["conserved_interactions"]["P04637"] == 2
    assert sorted(
        found[["id", "counterpart_id", "probability"]].itertuples(False, None)
    ) == graph.rows(STORED)
    assert monitor.warned("unlike those", "very few proteins")


def test_every_name_gets_an_answer(cli, annotated):
    rows = json.loads(cli("counterparts", "TP53", "TP35", "Q09472", "B2RWS6", "--json").stdout)
    p53, unknown, no_hit, unlikely = rows
    assert (p53["symbol"], p53["counterpart_symbol"], p53["aligned"]) == ("TP53", "Trp53", True)
    assert [row["counterpart_id"] for row in rows[1:]] == [None] * 3
    assert (unknown["asked"], unknown["id"]) == ("TP35", None)
    assert "TP53" in unknown["reason"]
    assert (
        no_hit["reason"]
        == "The loaded scores give it no hit among the 4 proteins loaded for mouse."
    )
    assert "best candidate, human:P04637 (TP53), has a probability" in unlikely["reason"]


def test_a_file_of_names(cli, annotated, write):
    listed = write("hits.csv", "Gene,logFC\r\nMdm2,2.5\r\nTrp53,-1\r\n")
    rows = json.loads(cli("counterparts", "--file", listed, "--from", "mouse", "--json").stdout)
    assert [row["counterpart_symbol"] for row in rows] == ["MDM2", "TP53"]


def test_an_unknown_network_or_no_scores_is_said(mpgm, networks):
    with pytest.raises(MpgmError, match="need bit scores"):
        mpgm.counterparts()
    with pytest.raises(MpgmError, match="human, mouse"):
        mpgm.counterparts(to="fly")


def test_the_probabilities_follow_their_inputs(mpgm, base, graph, write):
    before = graph.rows(STORED)
    mpgm.load_scores(write("scores.tsv", [*SCORES, ("P04637", "B2RWS6", 2000)]))
    after = {row[:2]: row[2] for row in graph.rows(STORED)}
    assert after["P04637", "B2RWS6"] > 0.5 > after.get(("P04637", "P02340"), 0)

    mpgm.load_scores(write("scores.tsv", SCORES))
    assert graph.rows(STORED) == before
    graph.rows(
        "MATCH (r:MPGM_RATING), ()-[c:COUNTERPART_OF]->() SET r.model = '', c.probability = 0"
    )
    mpgm.counterparts()
    assert graph.rows(STORED) == before
    mpgm.delete_network("mouse")
    assert (graph.rows(STORED), mpgm.status().rated_couples) == ([], 0)


def test_other_commands_give_the_same_probability(mpgm, annotated, graph):
    probability = mpgm.counterparts("TP53")["probability"].item()
    members = mpgm.members().set_index("id")
    assert members.loc["P04637", ["probability", "confidence"]].tolist() == [probability] * 2
    for format in ("graphml", "members"):
        assert str(probability) in mpgm.export(format=format)
    assert [member.probability for member in mpgm.show("TP53")[0].members] == [None, probability]


def test_partners_propose_a_remote_counterpart_and_its_sequence_confirms_it(mpgm, graph, write):
    rng, residues = np.random.default_rng(0), list("ACDEFGHIKLMNPQRSTVWY")
    ancestor, *unrelated = rng.choice(residues, (4, 200))
    cousin = np.where(rng.random(200) < 0.29, ancestor, unrelated[0])
    for name, sequences in {"a": (ancestor, unrelated[1]), "b": (cousin, unrelated[2])}.items():
        edges = [(f"{name}{own}", f"{name}{n}") for own in "XY" for n in range(6)]
        mpgm.load_network(name, write(f"{name}.tsv", edges))
        records = (f">{name}{own}\n{''.join(s)}\n" for own, s in zip("XY", sequences, strict=True))
        mpgm.load_sequences(write(f"{name}.fasta", "".join(records)), network=name)
    mpgm.load_scores(write("scores.tsv", [(f"a{n}", f"b{n}", 500) for n in range(6)]))

    found, unfound = mpgm.counterparts(["aX", "aY"]).to_dict("records")
    assert (found["counterpart_id"], found["basis"]) == ("bX", "remote")
    assert (found["conserved_interactions"], unfound["counterpart_id"]) == (6, None)
    assert found["conserved_partners"] == ", ".join(f"a{n}/b{n}" for n in range(6))
    assert len(graph.couples()) == 6
