"""Whatever a file holds, loading it keeps an account of its rows, or changes nothing."""

import pytest
from hypothesis import given, settings, strategies as st
from specimens import ONTOLOGIES
from spoiling import EFFORT, contents

from mpgm_graphdb import InputError
from mpgm_graphdb.loaders.formats import FORMATS


@pytest.fixture
def ontology(mpgm, write):
    mpgm.load_ontology(write("go.obo", ONTOLOGIES["obo"]))


@pytest.mark.slow
@pytest.mark.parametrize("kind", [*FORMATS, "sequences"])
@settings(max_examples=15 * EFFORT)
@given(data=st.data())
def test_loading(mpgm, graph, networks, ontology, write, kind, data):
    file, before = write("file", data.draw(contents(kind))), graph.snapshot()
    arguments = {"network": "human"} if kind in ("truth", "sequences") else {}
    arguments |= {"name": "n"} if kind == "network" else {}
    try:
        report = getattr(mpgm, f"load_{kind}")(file=file, **arguments)
    except InputError:
        assert graph.snapshot() == before
    else:
        assert 0 <= report.kept == report.read - sum(report.left_out.values())
