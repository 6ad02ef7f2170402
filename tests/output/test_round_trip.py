"""Any id that can be loaded comes back from every export as it was."""

import csv
import io
from xml.etree import ElementTree

import pandas as pd
import pytest
from hypothesis import example, given, settings, strategies as st
from support import AWKWARD

from mpgm_graphdb import AlignmentError
from mpgm_graphdb.core import unguard

HOSTILE = [
    *AWKWARD,
    *("#hash", "# two", "% x", "```", "sep=,", "x\u2028y", "x\u2029y", "x y", "x\xa0y", "_", "NA"),
    *('"', '"q"', '"open', "'=2", "'", "a:x", "b:x", "a:a:x", "x", "x | y", "007", "7157.0x", "--"),
]
IDS = st.lists(
    st.sampled_from(HOSTILE) | st.text("#\"',;:|=-ab1", min_size=2, max_size=4).filter("-1".__ne__),
    min_size=1,
    max_size=12,
    unique=True,
)


def align(mpgm, first, second):
    couples = [("hub", "core"), *zip(first, second, strict=False)]
    for network, (hub, *ids) in zip("ab", zip(*couples, strict=True), strict=True):
        mpgm.load_network(network, pd.DataFrame({"source": hub, "target": ids}))
    mpgm.load_alignment(pd.DataFrame(couples, columns=["a", "b"]), "default", replace=True)


@pytest.mark.slow
@settings(max_examples=50)
@given(IDS, IDS)
@example(HOSTILE, HOSTILE[::-1])
def test_hostile_ids_through_every_export(mpgm, tmp_path, first, second):
    align(mpgm, first, second)
    expected, file = mpgm.export(format="clusters"), tmp_path / "tuples"
    for format in ("table", "csv", "clusters", "authors", "members"):
        mpgm.export(format=format, out=file)
        mpgm.load_alignment(file, "back", replace=True)
        assert mpgm.export("back", format="clusters") == expected, format

    members = sorted(mpgm.members()["id"])
    mpgm.export(format="parquet", out=file)
    assert sorted(pd.read_parquet(file)["id"]) == members
    graphml = ElementTree.fromstring(mpgm.export(format="graphml"))
    assert sorted(e.text for e in graphml.iter() if e.get("key") == "name") == members
    mpgm.export(format="kgx", out=file)
    nodes = csv.DictReader(io.StringIO((tmp_path / "tuples_nodes.tsv").read_text()), delimiter="\t")
    assert sorted(unguard(node["name"]) for node in nodes) == members


def test_every_hostile_id_is_aligned_found_and_a_seed(mpgm, tmp_path):
    for network in "ab":
        mpgm.load_network(network, pd.DataFrame({"source": "hub", "target": HOSTILE}))
    mpgm.load_scores(pd.DataFrame({"a": HOSTILE, "b": HOSTILE, "score": 99}), networks="a,b")
    mpgm.align(engine="memory", seeds_only=True)
    expected = sorted((("a", name), ("b", name)) for name in HOSTILE)
    for format in ("table", "csv", "clusters", "authors"):
        mpgm.export(format=format, out=tmp_path / "seeds")
        mpgm.align("seeded", seeds=tmp_path / "seeds", seeds_only=True, replace=True)
        mpgm.load_alignment(tmp_path / "seeds", "back", replace=True)
        for name in ("seeded", "back"):
            tuples = mpgm.tuples(name).itertuples(index=False)
            assert sorted((("a", a), ("b", b)) for a, b in tuples) == expected, (format, name)
    found = mpgm.find([f"a:{name}" for name in HOSTILE])
    assert [[p.id for p in own] for own in found.values()] == [[name] for name in HOSTILE]


def test_an_id_that_begins_like_a_network(cli, mpgm):
    align(mpgm, ["a:p", "b:q"], ["r", "s"])
    assert [own[0].label for own in mpgm.find(["a:p", "b:q"]).values()] == ["a:a:p", "a:b:q"]
    assert '"r"' in cli("show", "a:p", "--json").stdout


def test_the_authors_gap_is_not_exported_as_an_id(mpgm):
    for network in "ab":
        mpgm.load_network(network, pd.DataFrame({"source": "hub", "target": ["-1", "x"]}))
    mpgm.load_scores(
        pd.DataFrame({"a": ["x", "-1"], "b": ["x", "-1"], "score": 99}), networks="a,b"
    )
    mpgm.align(engine="memory")
    with pytest.raises(AlignmentError, match="-1 is a gap"):
        mpgm.export(format="authors")
