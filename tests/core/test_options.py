"""Options are checked when they are made, and making them starts nothing."""

import pytest

from mpgm_graphdb import AlignRequest, MeasureOptions, MpgmError, SparkOptions, UsageError
from mpgm_graphdb.core.options.cluster import require_spark


@pytest.mark.parametrize(
    "options",
    [
        {"min_marks": 0},
        {"min_score": float("nan")},
        {"networks": "a"},
        {"networks": "a,a"},
        {"name": "../x"},
        {"engine": "x"},
    ],
)
def test_impossible_alignments(offline, options):
    with pytest.raises(UsageError):
        offline.align(**options)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"refine": "speed"}, "not one of"),
        ({"weights": "anchor=0", "seeds_only": True}, "Add --refine"),
        ({"refine": "precision", "weights": "size=1"}, "is no weight"),
        ({"refine": "precision", "weights": "anchor"}, "needs a number"),
        ({"refine": "precision", "weights": {"depth": 2}}, "Give 0 to 1"),
        ({"refine": "precision", "weights": "anchor=nan"}, "Give 0 to 1000"),
        ({"refine": "precision", "random_seed": -1}, "whole number"),
    ],
)
def test_impossible_refinements(offline, options, message):
    with pytest.raises(UsageError, match=message):
        offline.align(**options)


@pytest.mark.parametrize("options", [{"level": 0}, {"aspect": "X"}, {"evidence": "I-A"}])
def test_impossible_measures(offline, options):
    with pytest.raises(UsageError):
        offline.evaluate(**options)


def test_making_options_starts_nothing(monkeypatch):
    monkeypatch.setenv("JAVA_HOME", "/nowhere")
    require_spark.cache_clear()
    far = SparkOptions("spark://127.0.0.1:1")
    (setting,) = AlignRequest(engine="spark", spark=far).settings()
    with pytest.raises(MpgmError, match=r"a full Java|PySpark"):
        setting.request.require_engine()


def test_the_last_request_that_gives_an_option_wins():
    manifest, flags = AlignRequest(name="x", min_score=[40, 80]), AlignRequest(name="y")
    assert [s.name for s in flags.over(manifest).settings()] == ["y-l40-r1", "y-l80-r1"]


def test_options_are_given_whole_or_by_keyword(offline):
    with pytest.raises(UsageError, match="either `options` or the keywords"):
        offline.evaluate(level=5, options=MeasureOptions(level=4))
