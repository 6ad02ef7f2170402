"""Aligning frames with no database."""

import pandas as pd
import pytest
from support import HUMAN, MOUSE, SCORES

from mpgm_graphdb import UsageError, align_frames

FRAMES = {"human": pd.DataFrame(HUMAN), "mouse": pd.DataFrame(MOUSE)}


def test_loops_repeats_and_unknown_ids_in_frames_change_nothing():
    human = pd.DataFrame([*HUMAN, ("Q00987", "P04637"), ("LONE", "LONE")])
    hits = pd.DataFrame([*SCORES, ("P04637", "P02340", 1), ("LONE", "P02340", 9000)])
    messy = align_frames(FRAMES | {"human": human}, {("human", "mouse"): hits}, refine="none")
    assert messy.equals(
        align_frames(FRAMES, {("human", "mouse"): pd.DataFrame(SCORES)}, refine="none")
    )
    assert messy["bit_score"].tolist()[:6] == [570, 570, 1900.5, 1900.5, 780, 780]
    assert messy["bit_score"].isna().tolist()[6:] == [True, True]


def test_frames_with_numbers_for_ids_and_seeds_with_gaps():
    path = pd.DataFrame([(1, 2), (2, 10)])
    seeds = pd.DataFrame({"c": [None, 10], "b": [1, None], "a": [1, 10]})
    members = align_frames(dict.fromkeys("abc", path), seeds=seeds)
    assert members.groupby("tuple")["id"].agg(list).tolist() == [["1"] * 3, ["10"] * 3, ["2"] * 3]


@pytest.mark.parametrize(
    ("networks", "scores"),
    [
        ({"human": FRAMES["human"]}, {}),
        (FRAMES | {"mouse": pd.DataFrame([("a", None)])}, {}),
        (FRAMES, {("human", "rat"): pd.DataFrame(SCORES)}),
        (FRAMES, {("human", "mouse"): pd.DataFrame([("P04637", "P02340", "high")])}),
    ],
)
def test_impossible_frames(networks, scores):
    with pytest.raises(UsageError):
        align_frames(networks, scores)


def test_the_seeds_marks_have_a_bar_of_their_own(monitor):
    edges = pd.DataFrame([("x", "y"), ("y", "z")])
    scores = {("a", "b"): pd.DataFrame([("x", "x", 90)])}
    align_frames({"a": edges, "b": edges}, scores, monitor=monitor, refine="none")
    assert monitor.progress == {"Counting the seeds' marks": 1, "Percolating": 1}
