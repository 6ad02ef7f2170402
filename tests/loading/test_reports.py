"""Small files in the layouts of real tools, each of which is easy to misread."""

import json
from pathlib import Path

import pytest

REPORTS = Path(__file__).with_name("reports")
REFUSED = {"lengths_before_score", "lengths_before_score_2"}


@pytest.mark.parametrize("case", sorted(path.parent.name for path in REPORTS.glob("*/*.json")))
def test_a_reported_file(case, cli, mpgm, graph, monkeypatch):
    expected = json.loads((REPORTS / case / "expected.json").read_text())
    monkeypatch.chdir(REPORTS / case)
    *steps, last = expected["steps"]
    for step in steps:
        cli(*step)
    if case in REFUSED:
        message = cli(*last, status=1).stderr
        assert expected["or_refused_with"] in message
        last += message.split()[-2:]  # What it suggests is right.
        last[-1] = last[-1].rstrip(".")
    cli(*last)

    status = mpgm.status()
    found = {
        "networks": {name: [n.proteins, n.interactions] for name, n in status.networks.items()},
        "couples": status.couples,
        "score_sum": sum(score for *_, score in graph.couples()),
        "annotations": status.annotations,
        "grouped_proteins": graph.value("MATCH (p:PROTEIN) RETURN count(p.group)"),
        "groups": graph.value("MATCH (p:PROTEIN) RETURN count(DISTINCT p.group)"),
    }
    asked = found.keys() & expected.keys()
    assert {key: found[key] for key in asked} == {key: expected[key] for key in asked}
    for answer in expected.get("answers", []):
        printed = cli(*answer["step"]).stdout
        assert [
            text for text in answer["has"] + answer.get("lacks", []) if text in printed
        ] == answer["has"]
    assert not any(protein.startswith("9606.") for protein, *_ in graph.annotations())
