"""Align frames in memory."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.from_frames import graph_of
from mpgm_graphdb.core import MEMBER_TYPES, Monitor, UsageError, check_name
from mpgm_graphdb.core.options.alignment import AlignRequest
from mpgm_graphdb.loaders.formats.tuple_files import read_tuples
from mpgm_graphdb.loaders.tables.input_frame import InputFrame
from mpgm_graphdb.method.given_seeds import given_seeds
from mpgm_graphdb.method.steps import align_in_memory
from mpgm_graphdb.orthology.inference import with_rating


def align_frames(
    networks: Mapping[str, pd.DataFrame],
    scores: Mapping[tuple[str, str], pd.DataFrame] | None = None,
    *,
    seeds: pd.DataFrame | None = None,
    monitor: Monitor | None = None,
    **options: Any,
) -> pd.DataFrame:
    """Align with the engine `memory`, and return what `MPGM.members` would.

    The first two columns of a network's frame hold its interactions. The frame `scores[a, b]` has
    ids of network a, ids of network b, and bit scores. Ids must match exactly, as text; rows with
    others are ignored. `seeds` has a column for each network, and takes the place of step 1.
    The further keywords are those of `AlignRequest`.

    >>> edges = pd.DataFrame([("x", "y")])
    >>> scores = {("a", "b"): pd.DataFrame([("x", "x", 90)])}
    >>> members = align_frames({"a": edges, "b": edges}, scores, refine="none")
    >>> members["origin"].tolist()
    ['seed', 'seed', 'percolation', 'percolation']
    """
    monitor = monitor or Monitor()
    names = tuple(check_name("a network", name) for name in networks)
    setting, *others = AlignRequest(networks=names, **options).settings()
    if others:
        raise UsageError("`align_frames` takes one min_score and min_marks.")
    graph, homes = with_rating(graph_of(networks, scores or {})), None
    if seeds is not None:
        rows = read_tuples(frame := InputFrame("the frame", seeds), names)
        homes = given_seeds(frame.name, rows, graph.proteins, monitor)
    members = align_in_memory(graph, setting, monitor, homes)

    proteins = graph.proteins
    partner = pd.Index(proteins.labels).get_indexer(pd.Index(members.reasons["partner"]))
    probability = graph.rating.probabilities.of(*np.sort([members.protein, partner], axis=0))
    columns = members.reasons | {
        "probability": np.where(probability > 0, probability, np.nan),
        "bit_score": [score or None for score in members.reasons["bit_score"]],
        "symbol": None,
        "tuple": members.number,
        "network": np.array(proteins.networks, object)[proteins.network[members.protein]],
        "id": np.array(proteins.ids, object)[members.protein],
    }
    return pd.DataFrame({name: columns[name] for name in MEMBER_TYPES}).astype(MEMBER_TYPES)
