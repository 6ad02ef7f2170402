"""Fit the functions that give a couple its probability, and write them to the files `model.json`.

python benchmarks/fit.py DATA [--only real|remote|noisy|interactions]

DATA holds intact-2015, biogrid-2019, curated, napabench and truth. The proteomes need DIAMOND.
`counterparts.py` judges the same fit on families that it leaves out.
"""

import argparse
import json
import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

import numpy as np
from lessons import Lesson, lesson_of, noisy_lessons, real_lessons
from reference import Reference
from sklearn.neural_network import MLPClassifier

from mpgm_graphdb.arrays.fitted import Evidence, Fitted, Model
from mpgm_graphdb.arrays.matrices import as_matrix
from mpgm_graphdb.core.machine import usable_cores
from mpgm_graphdb.orthology.completeness import completeness_of, loaded_shares
from mpgm_graphdb.orthology.homologs import Homologs
from mpgm_graphdb.orthology.probability.context_evidence import context_evidence
from mpgm_graphdb.orthology.probability.rating import orthology_model, rate
from mpgm_graphdb.orthology.probability.score_evidence import score_evidence
from mpgm_graphdb.orthology.remote_search import RemoteSearch
from mpgm_graphdb.prediction.link_chances import HIDDEN_SHARE
from mpgm_graphdb.prediction.missing_links import Species, Witnesses, hiding

_EASY = 0.1
"""The share of the plainly false couples that is sampled."""
_DECOY_WEIGHT = 4
"""A truth judges only genes that have orthologs, so the decoys must speak for all the others."""
_HUB = 100

Columns = dict[str, np.ndarray]


class Examples(NamedTuple):
    """Judged couples with their evidence, each as seen from one of its ends."""

    names: list[str]
    table: np.ndarray
    is_true: np.ndarray
    weight: np.ndarray
    folds: np.ndarray
    """The folds of the two proteins of each couple."""

    @classmethod
    def of(
        cls,
        found: Iterable[tuple[Lesson, Evidence]],
        is_easy: Callable[[Columns], np.ndarray | bool] = lambda _: False,
    ) -> "Examples":
        rng, parts = np.random.default_rng(0), []
        for lesson, evidence in found:
            is_true = lesson.case.true.of(*evidence.ends)
            share = np.where((is_true == 0) & is_easy(evidence.columns), _EASY, 1)
            is_drawn = rng.random(len(share)) < share * lesson.sampled
            used = np.flatnonzero(lesson.case.judges(evidence.ends) & is_drawn)
            weight = np.where(lesson.case.has_decoy(evidence.ends), _DECOY_WEIGHT, 1) / share
            for end, rows in enumerate((used[::2], used[1::2])):
                folds = lesson.folds[evidence.ends[:, rows]].T
                parts.append((evidence.table(end, rows), is_true[rows], weight[rows], folds))
        return cls(evidence.names, *map(np.concatenate, zip(*parts, strict=True)))

    def fit(
        self, left_out: int | None, hidden: tuple[int, ...], passes: int, networks: int = 1
    ) -> Fitted:
        """Fit on the couples that have no protein in the fold `left_out`."""
        rows = (self.folds != left_out).all(axis=1)
        table, is_true, weight = self.table[rows], self.is_true[rows], self.weight[rows]
        return fit_table(self.names, table, is_true, weight, hidden, passes, networks=networks)


def fit_table(
    names: list[str],
    table: np.ndarray,
    is_true: np.ndarray,
    weight: np.ndarray,
    hidden: tuple[int, ...],
    passes: int,
    shrinkage: float = 0.05,
    networks: int = 1,
) -> Fitted:
    ranges = np.c_[
        np.quantile(table, [0.001, 0.999], axis=0).T, table.mean(0), table.std(0) + 0.001
    ]
    function = Fitted(dict(zip(names, ranges.round(3).tolist(), strict=True)), [])
    table, weight = function.standardised(table), weight / weight.mean()

    def fitted_layers(seed: int) -> list[np.ndarray]:
        network = MLPClassifier(hidden, alpha=shrinkage, batch_size=1024, learning_rate_init=0.004)
        network.set_params(random_state=np.random.RandomState(seed))
        if hidden:
            for step in np.geomspace(0.006, 0.0003, passes):
                network.partial_fit(table, is_true, classes=[0, 1], sample_weight=weight)
                network._optimizer.learning_rate_init = step
        else:
            network.set_params(solver="lbfgs", alpha=1, tol=1e-6, max_iter=passes)
            network.fit(table, is_true, sample_weight=weight)
        layers = zip(network.coefs_, network.intercepts_, strict=True)
        return [np.vstack(layer).round(3) for layer in layers]

    return replace(function, networks=list(map(fitted_layers, range(networks))))


def first_examples(lessons: list[Lesson]) -> Examples:
    found = ((lesson, score_evidence(lesson.homologs)) for lesson in lessons)
    return Examples.of(found, lambda columns: columns["share of the best"].max(0) < -0.22)


def second_examples(lessons: list[Lesson], first: Fitted) -> Examples:
    def context(homologs: Homologs) -> Evidence:
        rated = first.rate(score_evidence(homologs), len(homologs.graph.proteins))
        return context_evidence(homologs, rated, loaded_shares(completeness_of(homologs)))

    found = ((lesson, context(lesson.homologs)) for lesson in lessons)
    return Examples.of(found, lambda e: (e["first round"] < -3) & (e["agreement"] < 0.2))


def fit_rounds(kind: str, lessons: list[Lesson], left_out: int | None = None) -> Model:
    """Fit the two rounds for `real` or `noisy` scores."""
    hidden, networks = ([(24, 12), (32, 16)], 3) if kind == "real" else ([(12,), (16,)], 1)
    first = first_examples(lessons).fit(left_out, hidden[0], passes=6)
    second = second_examples(lessons, first).fit(left_out, hidden[1], passes=12, networks=networks)
    return {f"{kind} scores": first, f"{kind} context": second}


def remote_examples(data: Reference, model: Model) -> Examples:
    """Only curators list remote orthologs."""

    def candidates(homologs: Homologs) -> Evidence:
        direct, _ = rate(homologs, loaded_shares(completeness_of(homologs)), model)
        return RemoteSearch(homologs, direct, usable_cores()).evidence(direct)

    dense = lesson_of(data, data.biogrid)
    lessons = [dense, dense.without_networks(), lesson_of(data, data.yeasts_with_decoys)]
    return Examples.of((lesson, candidates(lesson.homologs)) for lesson in lessons)


def fit_remote(data: Reference, model: Model, left_out: int | None = None) -> Model:
    """Fit a logistic regression, as true examples are few."""
    return {"remote": remote_examples(data, model).fit(left_out, (), passes=1000)}


def fit_interactions(data: Reference, model: Model) -> Fitted:
    """On a hidden fifth of IntAct's interactions. BioGRID's are in no fit."""
    graph, hidden = hiding(data.five.graph, HIDDEN_SHARE, random_seed=0)
    homologs = Homologs.of(graph, data.five.species.sequences)
    rated, _ = rate(homologs, loaded_shares(completeness_of(homologs)), model)
    witnesses = Witnesses(graph, as_matrix(rated))
    rng, parts = np.random.default_rng(0), []
    for place in range(len(graph.proteins.networks)):
        proteins = np.flatnonzero(graph.proteins.network == place)
        species = Species(witnesses, place)
        for evidence in map(species.evidence, species.blocks(proteins)):
            is_true = hidden.of(*np.sort(evidence.ends, axis=0))
            weight = _apart_from_hubs(graph.native.degree[evidence.ends], is_true)
            used = np.flatnonzero(rng.random(len(is_true)) < np.maximum(is_true, _EASY))
            for end, half in enumerate((used[::2], used[1::2])):
                parts.append((evidence.table(end, half), is_true[half], weight[half]))
    function = fit_table(
        evidence.names, *map(np.concatenate, zip(*parts, strict=True)), (24, 12), 12, shrinkage=0.4
    )
    function.networks[0][-1][-1] += round(np.log(_EASY), 3)  # The false pairs were sampled.
    return function


def _apart_from_hubs(degrees: np.ndarray, is_true: np.ndarray) -> np.ndarray:
    """The weights of pairs in the fit.

    Most of a hub's interactions come from one screen. One that is hidden at random is therefore
    easier to guess than one that a new experiment would find, and counts for less.
    """
    return 1 / np.sqrt(
        (1 + degrees.prod(axis=0) / _HUB) * (1 + is_true * degrees.max(axis=0) / _HUB)
    )


def write(package: str, model: Model) -> None:
    """Write the package's `model.json`, with a line for each input and for each row of weights."""

    def rounded(layer: np.ndarray) -> list[list[float]]:
        return layer.astype(float).round(3).tolist()

    functions = {
        name: {
            "inputs": f.inputs,
            "networks": [list(map(rounded, layers)) for layers in f.networks],
        }
        for name, f in model.items()
    }
    about = "Fitted by benchmarks/fit.py. arrays/fitted.py says what the numbers mean."
    text = json.dumps({"about": about, "functions": functions}, indent=1)
    text = re.sub(r"\[[^][{}\"]+\]", lambda row: json.dumps(json.loads(row[0])), text)
    Path(str(files(package)), "model.json").write_text(text + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--only", choices=["real", "remote", "noisy", "interactions"])
    options = parser.parse_args()
    data, model = Reference(options.data), dict(orthology_model())
    if options.only in (None, "real"):
        model |= fit_rounds("real", real_lessons(data))
    if options.only in (None, "noisy"):
        model |= fit_rounds("noisy", list(noisy_lessons(data)))
    if options.only in (None, "remote"):
        model |= fit_remote(data, model)
    write("mpgm_graphdb.orthology.probability", model)
    if options.only in (None, "interactions"):
        write("mpgm_graphdb.prediction", {"interactions": fit_interactions(data, model)})


if __name__ == "__main__":
    main()
