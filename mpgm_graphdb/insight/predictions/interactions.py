"""Interactions that a network probably lacks, each with what speaks for it."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from mpgm_graphdb.arrays.graph import Graph, Ints, Scores, edges_of
from mpgm_graphdb.arrays.matrices import adjacency, heaviest
from mpgm_graphdb.core import Monitor, examples
from mpgm_graphdb.core.options.alignment import AlignRequest
from mpgm_graphdb.core.options.weights import Weights
from mpgm_graphdb.insight.names.finding import Selection
from mpgm_graphdb.insight.predictions import transfer
from mpgm_graphdb.insight.predictions.witnesses import counterparts
from mpgm_graphdb.insight.study.study import Study, joined
from mpgm_graphdb.insight.study.term_matrices import Matrix, entries, lookup, matrix
from mpgm_graphdb.method.steps import align_in_memory
from mpgm_graphdb.orthology.inference import with_rating
from mpgm_graphdb.prediction.link_chances import chances, densest_network
from mpgm_graphdb.prediction.missing_links import Witnesses, hiding

_OF_A_SPECIES = 1000
"""So many interactions of each species are listed, unless the user says how many."""
_NAMED = 5
_ROWS_AT_ONCE = 20_000
_CUTOFFS = (0.0, 0.02, 0.05, 0.1, 0.2, 0.5)


def predict(
    study: Study, about: Selection, cutoff: float | None, top: int | None, monitor: Monitor
) -> pd.DataFrame:
    """Return the predicted interactions of the proteins asked about, the likeliest first."""
    proteins, graph = study.chosen(about, monitor), study.graph
    witnesses = Witnesses(graph, counterparts(graph, study.members))
    most = _OF_A_SPECIES if cutoff is None and top is None else top
    found, relatives = Scores.none(len(graph.proteins)), sparse.csr_array(witnesses.alike.shape)
    with monitor.task("Predicting", len(set(graph.proteins.network[proteins]))) as advance:
        for rated, relatives_in_species in chances(witnesses, proteins):
            rated = rated.at_least(cutoff or 0)
            is_kept = np.zeros(len(rated.values), bool)
            is_kept[np.argsort(-rated.values, kind="stable")[:most]] = True
            found, relatives = found.plus(rated.only(is_kept)), relatives + relatives_in_species
            advance(1)
    order = np.argsort(-found.values, kind="stable")[:top]
    ends = np.stack(found.couples)[:, order]
    if about.names is not None:  # The protein that was asked about stands first.
        ends = np.where(np.isin(ends[0], proteins), ends, ends[::-1])
    left, right = (study.proteins.iloc[end].reset_index(drop=True) for end in ends)
    parts = np.array_split(ends, len(order) // _ROWS_AT_ONCE + 1, axis=1)
    named = pd.concat((_named(study, witnesses, relatives, p) for p in parts), ignore_index=True)
    table: pd.DataFrame = left[["network", "id", "symbol"]].assign(
        partner=right["id"],
        partner_symbol=right["symbol"],
        score=[float(f"{value:.3g}") for value in found.values[order].tolist()],
        evidence=named.pop("evidence"),
        species=study.species_names(ends[0]),
    )
    transfer.warn_if_none(table, cutoff or 0, monitor)
    _explain(study, np.unique(graph.proteins.network[ends[0]]), monitor)
    return table.join(named)


def _explain(study: Study, places: Ints, monitor: Monitor) -> None:
    """Say what the scores of these species are the chance of."""
    graph, title = study.graph, study.organisms.title
    has_network = np.bincount(graph.proteins.network, graph.native.degree)[places] > 0
    if has_network.any():
        monitor.note(
            "A score is the chance that the interaction turns up if this network grows by a "
            "quarter, through experiments like those that made it."
        )
    if lacking := [title(graph.proteins.networks[place]) for place in places[~has_network]]:
        densest = title(graph.proteins.networks[densest_network(graph)])
        monitor.note(
            f"No network is loaded for {examples(lacking)}. There a score is the chance that the "
            f"pair would be found by experiments like those on {densest}."
        )


def _named(study: Study, witnesses: Witnesses, relatives: Matrix, ends: Ints) -> pd.DataFrame:
    """Return for each pair the weightiest interactions and partners that speak for it."""
    labels, count = study.proteins["label"].to_numpy(), ends.shape[1]
    known, itself = adjacency(study.graph.native), sparse.eye_array(len(labels), format="csr")

    def interactions(stand_ins: Matrix, links: Matrix) -> "pd.Series[Any]":
        (row, a, p), (same_row, b, q) = (entries(stand_ins[end]) for end in ends)
        rows = pd.DataFrame({"row": row, "a": a, "p": p})
        rows = rows.merge(pd.DataFrame({"row": same_row, "b": b, "q": q}))
        rows = rows[lookup(links, rows["a"].to_numpy(), rows["b"].to_numpy()) > 0]
        rows = rows.iloc[np.argsort(-(rows["p"] * rows["q"]).to_numpy().round(2), kind="stable")]
        rows = rows.groupby("row").head(_NAMED)
        texts = labels[rows["a"]] + " – " + labels[rows["b"]]
        return pd.Series(joined(rows["row"].to_numpy(), texts, count), dtype=object)

    row, partner, _ = entries(known[ends[0]].multiply(known[ends[1]]))
    order = np.argsort(study.graph.degree[partner], kind="stable")
    shared = joined(row[order], labels[partner[order]], count)
    return pd.DataFrame(
        {
            "evidence": interactions(witnesses.counterparts, witnesses.measured),
            "similar_interactions": interactions(heaviest(relatives, _NAMED) + itself, known),
            "shared_partners": list(map(len, shared)),
            "some_shared_partners": pd.Series(
                [partners[:_NAMED] for partners in shared], dtype=object
            ),
        }
    )


def validate(study: Study, share: float, random_seed: int, monitor: Monitor) -> pd.DataFrame:
    """Hide a share of the interactions, rate and align without them, and predict them."""
    graph, hidden = hiding(study.graph, share, random_seed)
    graph = with_rating(replace(graph, rated=None))
    witnesses = Witnesses(graph, counterparts(graph, _aligned_anew(study, graph, monitor)))
    rated = Scores.none(len(graph.proteins))
    with monitor.task("Predicting the hidden interactions"):
        for candidates, _ in chances(witnesses, np.flatnonzero(graph.is_native)):
            rated = rated.plus(candidates)
    ends = np.stack(rated.couples)
    is_correct = hidden.of(*ends) > 0
    simpler = {
        "product of the degrees": transfer.Answers(graph.degree[ends].prod(axis=0), is_correct)
    }
    baseline = hidden.of(*_interologs(study, *edges_of(graph.native.neighbours))) > 0
    ours = transfer.Answers(rated.values, is_correct)
    return transfer.trials(ours, simpler, baseline, len(hidden.values), _CUTOFFS)


def _aligned_anew(study: Study, graph: Graph, monitor: Monitor) -> pd.DataFrame:
    """Return the members of an alignment of `graph`, with the same settings."""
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


def _interologs(study: Study, a: Ints, b: Ints) -> tuple[Ints, Ints]:
    """Return the new pairs whose best hits in some other network interact."""
    size, network = len(study.sequence), study.graph.proteins.network
    best = transfer.hits(study).drop_duplicates(["protein", "network"])
    known, found = matrix(a, b, (size, size)), []
    for place in range(len(study.graph.proteins.networks)):
        rows = best[network[best["protein"]] == place]
        nearest = matrix(rows["protein"], rows["hit"], (size, size))
        u, v, _ = entries(nearest @ known @ nearest.T)
        found.append((np.minimum(u, v) * size + np.maximum(u, v))[u != v])
    return np.divmod(np.setdiff1d(np.concatenate(found), a * size + b), size)
