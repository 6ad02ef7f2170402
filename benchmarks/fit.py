"""Fit the functions that give a couple its probability, and write them to `model.json`.

python benchmarks/fit.py DATA

DATA holds intact-2015, biogrid-2019, curated, napabench and truth. The proteomes need DIAMOND.
`counterparts.py` judges the same fit on families that it leaves out.
"""

import argparse
import json
import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np
from reference import Reference, without_networks
from sklearn.neural_network import MLPClassifier
from truth import Case, Frames

from mpgm_graphdb.method.graph import Scores
from mpgm_graphdb.method.link_chances import HIDDEN_SHARE
from mpgm_graphdb.method.matrices import as_matrix
from mpgm_graphdb.method.missing_links import Species, Witnesses, hiding
from mpgm_graphdb.method.probability import fitted
from mpgm_graphdb.method.probability.context_evidence import context_evidence
from mpgm_graphdb.method.probability.fitted import Evidence, Fitted, Model
from mpgm_graphdb.method.probability.rating import rate, weighed
from mpgm_graphdb.method.probability.score_evidence import score_evidence
from mpgm_graphdb.similarity.remote_search import RemoteSearch

_EASY = 0.1
"""The share of the plainly false couples that is sampled."""
_HUB = 100

Examples = Iterable[tuple[Case, Evidence]]
HeldOut = Callable[[Case], np.ndarray]
"""Which proteins of a case a fit must not see."""


def nobody(case: Case) -> np.ndarray:
    return np.zeros(len(case.is_judged), bool)


def fit_function(
    examples: Examples,
    held_out: HeldOut,
    hidden: tuple[int, ...],
    passes: int,
    is_unlikely: Callable[[dict[str, np.ndarray]], np.ndarray | bool] = lambda _: False,
) -> Fitted:
    rng, parts = np.random.default_rng(0), []
    for case, evidence in examples:
        is_true = case.true.of(*evidence.ends)
        share = np.where((is_true == 0) & is_unlikely(evidence.columns), _EASY, 1)
        used = np.flatnonzero(
            case.judges(evidence.ends)
            & ~held_out(case)[evidence.ends].any(axis=0)
            & (rng.random(len(share)) < share * case.sampled)
        )
        for end, own in enumerate((used[::2], used[1::2])):
            parts.append((evidence.table(end, own), is_true[own], 1 / share[own]))
    return fit_table(evidence.names, *map(np.concatenate, zip(*parts, strict=True)), hidden, passes)


def fit_table(
    names: list[str],
    table: np.ndarray,
    is_true: np.ndarray,
    weight: np.ndarray,
    hidden: tuple[int, ...],
    passes: int,
    shrinkage: float = 0.05,
) -> Fitted:
    ranges = np.c_[
        np.quantile(table, [0.001, 0.999], axis=0).T, table.mean(0), table.std(0) + 0.001
    ]
    function = Fitted(dict(zip(names, ranges.round(3).tolist(), strict=True)), [])
    table, weight = function.standardised(table), weight / weight.mean()
    network = MLPClassifier(hidden, alpha=shrinkage, batch_size=1024, learning_rate_init=0.004)
    network.set_params(random_state=np.random.RandomState(0))
    if hidden:
        for step in np.geomspace(0.006, 0.0003, passes):
            network.partial_fit(table, is_true, classes=[0, 1], sample_weight=weight)
            network._optimizer.learning_rate_init = step
    else:
        network.set_params(solver="lbfgs", alpha=1, tol=1e-6, max_iter=passes).fit(table, is_true)
    layers = zip(network.coefs_, network.intercepts_, strict=True)
    return replace(function, layers=[np.vstack(layer).round(3) for layer in layers])


def fit_rounds(kind: str, cases: list[Case], held_out: HeldOut = nobody) -> Model:
    hidden = [(24, 12), (32, 16)] if kind == "real" else [(12,), (16,)]
    graphs = [weighed(case.graph) for case in cases]
    found = [score_evidence(graph.scores, graph.proteins.network) for graph in graphs]
    first = fit_function(
        zip(cases, found, strict=True),
        held_out,
        hidden[0],
        6,
        lambda e: e["share of the best"].max(0) < -0.22,
    )
    contexts = (
        context_evidence(graph, first.rate(evidence, len(graph.proteins)))
        for graph, evidence in zip(graphs, found, strict=True)
    )
    second = fit_function(
        zip(cases, contexts, strict=True),
        held_out,
        hidden[1],
        12,
        lambda e: (e["first round"] < -3) & (e["agreement"] < 0.2),
    )
    return {f"{kind} scores": first, f"{kind} context": second}


def remote_search(case: Case, frames: Frames, probabilities: Scores) -> RemoteSearch:
    return RemoteSearch(case.graph.independent, probabilities, frames.sequences(case.graph))


def remote_examples(data: Reference, model: Model) -> list[tuple[Case, Evidence]]:
    """Only curators list remote orthologs."""
    dense = data.curated(data.biogrid)
    sets = [(dense, data.biogrid), (without_networks(dense), data.biogrid)]
    sets.append((data.curated(data.yeasts), data.yeasts))
    rated = ((case, frames, rate(case.graph, model).probabilities) for case, frames in sets)
    return [(own[0], remote_search(*own).evidence(own[2])) for own in rated]


def fit_remote(examples: Examples, held_out: HeldOut = nobody) -> Fitted:
    """A logistic regression, as true examples are few."""
    return fit_function(examples, held_out, (), 1000)


def fit_interactions(data: Reference, model: Model) -> Fitted:
    """On a hidden fifth of IntAct's interactions. BioGRID's are in no fit."""
    graph, hidden = hiding(data.five.graph, HIDDEN_SHARE, random_seed=0)
    witnesses = Witnesses(graph, as_matrix(rate(graph, model).probabilities))
    rng, parts = np.random.default_rng(0), []
    for place in range(len(graph.proteins.networks)):
        proteins = np.flatnonzero(graph.proteins.network == place)
        for evidence in Species(witnesses, place).evidence(proteins):
            is_true = hidden.of(*np.sort(evidence.ends, axis=0))
            weight = _apart_from_hubs(graph.native.degree[evidence.ends], is_true)
            used = np.flatnonzero(rng.random(len(is_true)) < np.maximum(is_true, _EASY))
            for end, own in enumerate((used[::2], used[1::2])):
                parts.append((evidence.table(end, own), is_true[own], weight[own]))
    function = fit_table(
        evidence.names, *map(np.concatenate, zip(*parts, strict=True)), (24, 12), 12, shrinkage=0.4
    )
    function.layers[-1][-1] += round(np.log(_EASY), 3)  # The false pairs were sampled.
    return function


def _apart_from_hubs(degrees: np.ndarray, is_true: np.ndarray) -> np.ndarray:
    """The weights of pairs in the fit.

    Most of a hub's interactions come from one screen. One that is hidden at random is therefore
    easier to guess than one that a new experiment would find, and counts for less.
    """
    return 1 / np.sqrt(
        (1 + degrees.prod(axis=0) / _HUB) * (1 + is_true * degrees.max(axis=0) / _HUB)
    )


def as_json(model: Model) -> str:
    """With a line for each input, and for each row of weights."""
    functions = {
        name: {"inputs": f.inputs, "layers": [w.astype(float).round(3).tolist() for w in f.layers]}
        for name, f in model.items()
    }
    about = "Fitted by benchmarks/fit.py. fitted.py says what the numbers mean."
    text = json.dumps({"about": about, "functions": functions}, indent=1)
    return re.sub(r"\[[^][{}\"]+\]", lambda row: json.dumps(json.loads(row[0])), text) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", choices=["rounds", "remote", "interactions"])
    options = parser.parse_args()
    data, model = Reference(options.data), dict(fitted.shipped_model())
    if options.only in (None, "rounds"):
        model |= fit_rounds("real", data.real) | fit_rounds("noisy", data.synthetic)
    if options.only in (None, "remote"):
        model["remote"] = fit_remote(remote_examples(data, model))
    if options.only in (None, "interactions"):
        model["interactions"] = fit_interactions(data, model)
    Path(fitted.__file__).with_name("model.json").write_text(as_json(model))


if __name__ == "__main__":
    main()
