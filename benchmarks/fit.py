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
from reference import Reference
from sklearn.neural_network import MLPClassifier
from truth import Case, Frames

from mpgm_graphdb.method.graph import Scores
from mpgm_graphdb.method.probability import fitted
from mpgm_graphdb.method.probability.context_evidence import context_evidence
from mpgm_graphdb.method.probability.fitted import Evidence, Fitted, Model
from mpgm_graphdb.method.probability.rating import rate, weighed
from mpgm_graphdb.method.probability.remote import proposals, remote_evidence
from mpgm_graphdb.method.probability.score_evidence import score_evidence
from mpgm_graphdb.similarity.smith_waterman import compare

_EASY = 0.1
"""The share of the plainly false couples that is sampled."""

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
    table, is_true, weight = map(np.concatenate, zip(*parts, strict=True))

    ranges = np.c_[
        np.quantile(table, [0.001, 0.999], axis=0).T, table.mean(0), table.std(0) + 0.001
    ]
    function = Fitted(dict(zip(evidence.names, ranges.round(3).tolist(), strict=True)), [])
    table, weight = function.standardised(table), weight / weight.mean()
    network = MLPClassifier(hidden, alpha=0.05, batch_size=1024, learning_rate_init=0.004)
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


def checked_proposals(case: Case, frames: Frames, probabilities: Scores) -> Evidence:
    sequences = frames.sequences(case.graph)
    ends = proposals(case.graph, probabilities, sequences)
    return remote_evidence(case.graph, probabilities, ends, sequences, compare)


def fit_remote(data: Reference, model: Model, without: str = "") -> Fitted:
    """A logistic regression, as examples are few. Hiding the weak scores gives more of them."""
    strong = replace(data.five.graph, scores=data.five.graph.scores.at_least(80))
    cases = [(replace(data.five, graph=strong), data.intact), (data.dense, data.biogrid)]
    cases = [(case.without(without), frames) for case, frames in cases]
    found = (
        (case, checked_proposals(case, frames, rate(case.graph, model).probabilities))
        for case, frames in cases
        if case.pairs
    )
    return fit_function(found, nobody, (), 1000)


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
    data = Reference(parser.parse_args().data)
    model = fit_rounds("real", data.real) | fit_rounds("noisy", data.synthetic)
    model["remote"] = fit_remote(data, model)
    Path(fitted.__file__).with_name("model.json").write_text(as_json(model))


if __name__ == "__main__":
    main()
