"""Keep the `COUNTERPART_OF` relationships in step with the networks, scores and sequences."""

import hashlib
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from functools import partial

import numpy as np
import pandas as pd

from mpgm_graphdb import similarity
from mpgm_graphdb.alignments.inputs import Graphs, Keys, graph_to_be, read_graph
from mpgm_graphdb.core import Monitor
from mpgm_graphdb.core.optional import can_align_sequences
from mpgm_graphdb.core.options.measurement import PLAUSIBLE
from mpgm_graphdb.db import Catalog, Database, Write, commit, exclusive
from mpgm_graphdb.db.catalog import Rating
from mpgm_graphdb.loaders.planning.first_load import FirstLoad
from mpgm_graphdb.method.graph import Graph, Rated, Scores
from mpgm_graphdb.method.probability import model_checksum
from mpgm_graphdb.method.probability.context_evidence import conserved_interactions
from mpgm_graphdb.method.probability.fitted import shipped_model
from mpgm_graphdb.method.probability.rating import rate
from mpgm_graphdb.method.probability.remote import proposals, remote_evidence
from mpgm_graphdb.method.probability.trust import doubts

_LIKELY = 0.5

_Sequences = Iterable[tuple[Iterable[int], Iterable[str]]]
"""In parts, each of which has some proteins' keys and their sequences."""


@dataclass(frozen=True)
class _Probabilities:
    graph: Graph
    record: Rating
    table: pd.DataFrame

    @property
    def writes(self) -> list[Write]:
        record = Write("rate/record", {"rating": asdict(self.record)})
        return [Write("rate/create", table=self.table), record]


def refresh(database: Database, monitor: Monitor, graphs: Graphs | None = None) -> None:
    """Rate the couples of all networks, unless that is done or cannot be done."""
    with exclusive(database, monitor) as turn:
        if not (catalog := Catalog.read(database)).is_due_for_rating:
            return
        with monitor.task("Reading the networks"):
            graph, keys = read_graph(database, list(catalog.networks))
            stored = database.rows("rate/sequences") if catalog.has("sequences") else []
        found = _rate(graph, keys, ((row["key"], row["sequence"]) for row in stored), monitor)
        writes = [Write("rate/forget", repeat=True), *found.writes]
        commit(turn, "Writing the probabilities", writes)
    if graphs:
        graphs.keep(catalog.sources, found.record, found.graph, keys)


def add_to_first_load(first: FirstLoad, monitor: Monitor, graphs: Graphs | None = None) -> None:
    """Its writes show the whole graph, unless it merges the couples of several files."""
    queries = {write.query for write in first.writes}
    if "load/create_couples" not in queries or "load/merge_couples" in queries:
        return
    graph, keys = graph_to_be(first.writes)
    tables = (w.table for w in first.writes if w.query == "load/set_sequences")
    sequences = ((t["protein"], t["sequence"]) for t in tables if t is not None)
    found = _rate(graph, keys, sequences, monitor)
    first.writes += found.writes
    if graphs:
        graphs.keep(first.sources, found.record, found.graph, keys)


def _rate(graph: Graph, keys: Keys, sequences: _Sequences, monitor: Monitor) -> _Probabilities:
    with monitor.task("Rating the couples"):
        probabilities, noise = rate(graph)
    by_protein = {
        int(keys.protein[key]): text for part in sequences for key, text in zip(*part, strict=True)
    }
    remote = Scores.none(len(graph.proteins))
    if by_protein and can_align_sequences():
        remote = _remote(graph, by_protein, probabilities, monitor)
    every = probabilities.only(remote.of(*probabilities.couples) == 0).plus(remote)
    table = _table(graph, keys, every, remote)
    content = table[["left", "right", "probability"]].to_numpy().tobytes()
    checksum = hashlib.sha256(content).hexdigest()[:16]
    record = Rating(model_checksum(), checksum, len(table), noise, doubts(graph, noise))
    return _Probabilities(replace(graph, rated=Rated(every, noise)), record, table)


def _remote(
    graph: Graph, sequences: dict[int, str], probabilities: Scores, monitor: Monitor
) -> Scores:
    """Those that the check of their sequences makes likelier than they were."""
    size, judge = len(graph.proteins), shipped_model()["remote"]
    ends = proposals(graph, probabilities, sequences)
    with monitor.task("Looking for remote counterparts", ends.shape[1]) as advance:
        compare = partial(similarity.smith_waterman.compare, advance=advance)
        evidence = remote_evidence(graph, probabilities, ends, sequences, compare, judge)
    rated = judge.rate(evidence, size)
    rated = rated.with_values(rated.values.round(3))
    return rated.only(rated.values > probabilities.of(*rated.couples)).at_least(PLAUSIBLE)


def _table(graph: Graph, keys: Keys, every: Scores, remote: Scores) -> pd.DataFrame:
    ends = np.stack(every.couples)
    score = graph.scores.of(*ends)
    bases = {"remote": remote.of(*ends) > 0, "score": score > 0}
    return pd.DataFrame(
        {
            "left": keys.of[ends[0]],
            "right": keys.of[ends[1]],
            "probability": every.values,
            "basis": np.select(list(bases.values()), list(bases), "third networks").astype(object),
            "conserved": conserved_interactions(graph, every.at_least(_LIKELY), ends),
            "bit_score": score,
        }
    )
