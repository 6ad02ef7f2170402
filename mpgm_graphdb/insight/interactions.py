"""Propose that two proteins interact, where their counterparts in other networks do."""

from dataclasses import replace

import numpy as np
import pandas as pd

from mpgm_graphdb.core import Monitor
from mpgm_graphdb.core.options.alignment import AlignRequest
from mpgm_graphdb.core.options.measurement import DEFAULT_CUTOFF
from mpgm_graphdb.core.options.weights import Weights
from mpgm_graphdb.insight import transfer
from mpgm_graphdb.insight.finding import Selection
from mpgm_graphdb.insight.study import Study, joined
from mpgm_graphdb.insight.term_matrices import Matrix, entries, matrix
from mpgm_graphdb.insight.witnesses import counterparts
from mpgm_graphdb.method.graph import Graph, Ints, edges_of, neighbour_lists
from mpgm_graphdb.method.probability.rating import with_rating
from mpgm_graphdb.method.steps import align_in_memory

_TRUST = 0.6
"""The score that one interaction gives, if both its ends are sure counterparts."""
_LEAST_LIKELY = 0.2
"""A protein that is less likely a counterpart is no witness."""
_SHARPNESS = 8
"""The power that turns a score, over the best of its two proteins, into a weight."""


def predict(study: Study, about: Selection, cutoff: float, monitor: Monitor) -> pd.DataFrame:
    """Those with an end among the proteins asked about."""
    proteins = study.chosen(about, monitor)
    alike = counterparts(study.graph, study.members)
    witnessed = _witnessed(study, alike, *edges_of(study.graph.native.neighbours))
    witnessed = witnessed[witnessed["score"] >= cutoff]
    if len(is_known := witnessed.drop_duplicates(["left", "right"])["is_known"]):
        monitor.note(
            f"These are leads, not findings. Of all {len(is_known):,} pairs that reach this score, "
            f"{is_known.sum():,} ({is_known.mean():.1%}) are known to interact, and are not listed."
        )
    is_asked = witnessed["left"].isin(proteins) | witnessed["right"].isin(proteins)
    witnessed = witnessed[is_asked & ~witnessed["is_known"]]
    proposals = witnessed.drop_duplicates(["left", "right"])
    labels = study.proteins["label"].to_numpy()
    evidence = pd.Series(labels[witnessed["a"]] + " – " + labels[witnessed["b"]], dtype=object)
    row = np.cumsum(~witnessed.duplicated(["left", "right"]).to_numpy(), dtype=np.int64) - 1
    left, right = (study.proteins.iloc[proposals[end]] for end in ("left", "right"))
    table = (
        left[["network", "id", "symbol"]]
        .reset_index(drop=True)
        .assign(
            partner=right["id"].to_numpy(),
            partner_symbol=right["symbol"].to_numpy(),
            score=proposals["score"].to_numpy(),
            evidence=pd.Series(joined(row, evidence, len(left)), dtype="object"),
            species=study.species_names(proposals["left"].to_numpy()),
        )
    )
    transfer.warn_if_none(table, cutoff, monitor)
    return transfer.best_first(table, "network", "id", "partner")


def validate(study: Study, share: float, random_seed: int, monitor: Monitor) -> pd.DataFrame:
    """Hide a share of the interactions, rate and align without them, and predict them."""
    left, right = edges_of(study.graph.native.neighbours)
    is_hidden = transfer.hide(_code(study, left, right), share, random_seed)
    size = len(study.sequence)
    hidden = left[is_hidden] * size + right[is_hidden]
    left, right = left[~is_hidden], right[~is_hidden]

    def answers(alike: Matrix) -> transfer.Answers:
        new = _witnessed(study, alike, left, right).query("not is_known")
        new = new.drop_duplicates(["left", "right"])
        is_correct = np.isin(new["left"] * size + new["right"], hidden)
        return transfer.Answers(new["score"].to_numpy(), is_correct)

    graph = with_rating(
        replace(study.graph, neighbours=neighbour_lists(size, left, right), rated=None)
    )
    members = _aligned_anew(study, graph, monitor)
    ours = answers(counterparts(graph, members))
    weights = graph.native.scores.relative(graph.proteins.network) ** _SHARPNESS
    similar = matrix(*graph.native.scores.couples, (size, size), weights)
    baseline = np.isin(_interologs(study, left, right), hidden)
    if len(listed := ours.is_correct[ours.score >= DEFAULT_CUTOFF]):
        monitor.note(
            f"Of the {len(listed):,} predictions that score {DEFAULT_CUTOFF} or more, "
            f"{listed.sum():,} ({listed.mean():.1%}) are confirmed by a hidden interaction. "
            "The others are wrong, or have not been tested."
        )
    simpler = {"sequence alone": answers(similar + similar.T)}
    return transfer.trials(ours, simpler, baseline, len(hidden))


def _code(study: Study, left: Ints, right: Ints) -> Ints:
    """One number for a pair of accessions, in whatever network."""
    first, second = study.sequence[left], study.sequence[right]
    low: Ints = np.minimum(first, second)
    return low * len(study.sequence) + (first + second - low)


def _witnessed(study: Study, alike: Matrix, a: Ints, b: Ints) -> pd.DataFrame:
    """Each pair (`left`, `right`) and its `score`, in a row for each witness (`a`, `b`)."""
    network, size = study.graph.proteins.network, len(study.sequence)
    source, target, weight = entries(alike)
    steps = pd.DataFrame({"a": source, "u": target, "p": weight, "network": network[target]})
    steps = steps[weight >= _LEAST_LIKELY]
    is_measured = study.graph.independent.degree[a] > 0
    rows = pd.DataFrame({"a": a, "b": b})[is_measured].merge(steps)
    rows = rows.merge(steps.rename(columns={"a": "b", "u": "v", "p": "q"}))
    u, v, first, second = (rows[column].to_numpy() for column in "uvab")
    table = rows[["a", "b"]].assign(
        left=np.minimum(u, v),
        right=np.maximum(u, v),
        witness=_code(study, first, second),
        doubt=1 - _TRUST * rows["p"] * rows["q"],
    )
    table = table[(u != v) & (table["witness"] != _code(study, u, v))]
    table = table.sort_values("doubt", kind="stable").drop_duplicates(["left", "right", "witness"])
    table = table.sort_values(["left", "right", "a"])
    scored: pd.DataFrame = table.assign(
        score=(1 - table.groupby(["left", "right"])["doubt"].transform("prod")).round(3),
        is_known=np.isin(table["left"] * size + table["right"], a * size + b),
    )
    return scored


def _aligned_anew(study: Study, graph: Graph, monitor: Monitor) -> pd.DataFrame:
    """The members of an alignment of `graph`, with the same settings."""
    old = study.alignment
    if old.min_score is None or old.min_marks is None or old.seeds_checksum:
        monitor.warn(
            f"{old.name!r} comes from a file, and cannot be made anew without the hidden "
            "interactions. It may have been built on them, so these figures flatter it."
        )
        return study.members
    request = AlignRequest(
        min_score=old.min_score,
        min_marks=old.min_marks,
        seeds_only=old.seeds_only,
        max_degree=old.max_degree,
        refine=old.refine or "none",
        weights=old.weights and str(Weights.recorded(old.weights)),
        random_seed=old.random_seed or 0,
    )
    members = align_in_memory(graph, request.settings()[0], monitor)
    return pd.DataFrame({"protein": members.protein, "tuple": members.number})


def _interologs(study: Study, a: Ints, b: Ints) -> Ints:
    """The new pairs whose best hits in some other network interact, as `left × size + right`."""
    size, network = len(study.sequence), study.graph.proteins.network
    best = transfer.hits(study).drop_duplicates(["protein", "network"])
    known, found = matrix(a, b, (size, size)), []
    for own in range(len(study.graph.proteins.networks)):
        rows = best[network[best["protein"]] == own]
        nearest = matrix(rows["protein"], rows["hit"], (size, size))
        u, v, _ = entries(nearest @ known @ nearest.T)
        found.append((np.minimum(u, v) * size + np.maximum(u, v))[u != v])
    return np.setdiff1d(np.concatenate(found), a * size + b)
