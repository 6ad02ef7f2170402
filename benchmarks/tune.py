"""Choose the weights of `precision` by an evolution strategy that never opens the held-out sets.

python benchmarks/tune.py NAPABENCH INTACT [--state FILE]

It starts in the middle of every range, and rewards leads over one-to-one MONACO, the narrowest
most. With --state, a search that was stopped goes on.
"""

import argparse
import pickle
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from itertools import repeat
from pathlib import Path

import cma
import numpy as np
import pandas as pd
from measuring import fresh_server

from mpgm_graphdb import MPGM, Monitor
from mpgm_graphdb.arrays.graph import Graph, Ints, edges_of
from mpgm_graphdb.core.options.alignment import DEFAULT_MIN_MARKS, AlignRequest
from mpgm_graphdb.core.options.measurement import MeasureOptions
from mpgm_graphdb.core.options.weights import Weights
from mpgm_graphdb.insight.study.study import Inputs
from mpgm_graphdb.insight.study.term_matrices import Matrix, consistency, matrix
from mpgm_graphdb.method import steps as method
from mpgm_graphdb.method.memory_engine import MemoryEngine
from mpgm_graphdb.method.refinement.annealing import refine

SPECIES = "ce,dm,mm,sc"
MONACO = {
    "5way-CG-1": (5170, 0.988, 0.643),
    "5way-DMC-1": (7282, 0.940, 0.777),
    "5way-STICKY-1": (7477, 0.956, 0.761),
    "8way-CG-1": (5810, 0.998, 0.640),
    SPECIES: (1501, 0.439, 3547),
}
"""All that the search sees: correct nodes, specificity and CIQ; for the species, consistent tuples,
specificity and conserved edges. Both sets of the growth model DMR are held out."""
CLEAR_LEAD = {
    "5way-CG-1": (20, 0.006, 0.04),
    "5way-DMC-1": (250, 0.03, 0.04),
    "5way-STICKY-1": (100, 0.02, 0.04),
    "8way-CG-1": (8, 0.004, 0.04),
    SPECIES: (100, 0.03, 700),
}
"""A lead of this size earns 63% of all that a figure can. It is small where little room is left."""

LINEAR = {
    "threshold": (0.2, 0.8),
    "exposure": (0, 0.06),
    "growth": (0, 0.6),
    "depth": (0.6, 1),
    "hub_discount": (0, 0.2),
    "damping": (0.05, 0.4),
    "own_share": (0, 1),
    "direct": (0, 0.8),
    "inferred": (0.6, 1),
    "anchor_from": (0.2, 0.8),
    "anchor_rise": (0, 0.8),
}
LOGARITHMIC = {
    "contrast": (0.8, 2.5),
    "conservation": (0.15, 1.5),
    "anchor": (0.5, 20),
    "temperature": (0.02, 0.12),
    "few_partners": (5, 25),
    "anchor_span": (0.05, 1),
}
CANDIDATES, GENERATIONS = 12, 36
PASSES = {name: 30 if name == SPECIES else 100 for name in MONACO}
"""Fewer than the result gets, for the sake of time."""


@dataclass(frozen=True)
class Case:
    graph: Graph
    start: Ints
    group: Ints
    """Each protein's true group, or -1."""
    cut_terms: "Matrix | None"
    """In place of groups, for real species."""

    def figures(self, numbers: Ints) -> tuple[float, float, float]:
        """Those of `MONACO`, as `mpgm evaluate` gives them but in a fraction of its time."""
        conserved, ciq = topology(self.graph, numbers)
        if self.cut_terms is not None:
            members = np.flatnonzero(numbers)
            tuples = matrix(numbers[members], members, (numbers.max() + 1, len(numbers)))
            judged, consistent = (flags.sum() for flags in consistency(tuples, self.cut_terms))
            return consistent, consistent / max(judged, 1), conserved
        known = (numbers > 0) & (self.group >= 0)
        groups = pd.Series(self.group[known]).groupby(numbers[known]).agg(["size", "min", "max"])
        groups = groups[groups["size"] > 1]
        correct = groups["size"][groups["min"] == groups["max"]]
        return correct.sum(), len(correct) / max(len(groups), 1), ciq


def topology(graph: Graph, numbers: Ints) -> tuple[int, float]:
    """The conserved edges and CIQ of a one-to-one alignment."""
    low, high = np.sort(numbers[np.stack(edges_of(graph.neighbours))], axis=0)
    pairs, seen = np.unique((low * len(numbers) + high)[low > 0], return_counts=True)
    held = np.zeros(len(numbers), np.int64)
    np.bitwise_or.at(held, numbers, 1 << graph.proteins.network)
    common = np.bitwise_count(held[pairs // len(numbers)] & held[pairs % len(numbers)])
    return seen[seen > 1].sum(), (seen**2 / common)[seen > 1].sum() / max(seen.sum(), 1)


def read_case(folder: Path, networks: str | None = None) -> Case:
    with fresh_server() as bench, MPGM(store=bench.store) as mpgm:
        mpgm.load_folder(folder, networks=networks)
        names = mpgm.align(engine="memory", refine="none").networks
        inputs, measures = (
            Inputs(mpgm._connection.database, names, MeasureOptions()),
            mpgm.evaluate(),
        )
        groups = mpgm.query(
            "MATCH (p:PROTEIN) RETURN p.network + ':' + p.id AS label, p.group AS group"
        ).set_index("label")["group"]
        graph, cut_terms = inputs.graph, None if measures.truth else inputs.annotations.cut

    seeds = method.find_seeds(graph, AlignRequest(refine="none").settings()[0], Monitor())
    engine = MemoryEngine(graph, method.degree_limit(graph, None))
    start = method.grow(graph, seeds, DEFAULT_MIN_MARKS, engine, Monitor()).numbers(len(seeds))
    case = Case(graph, start, pd.factorize(groups[graph.proteins.labels])[0], cut_terms)

    truth, whole, edges = measures.truth, measures.coverage["all"], measures.topology
    expected = (
        (truth.correct_nodes, truth.specificity, edges.ciq)
        if truth
        else (whole.consistent, whole.specificity, edges.conserved_edges)
    )
    np.testing.assert_allclose(case.figures(start), expected)
    return case


def weights_at(point: np.ndarray) -> Weights:
    """`point` lies in the unit cube. Weights have two digits."""
    shares = iter(point)
    values = {name: low + next(shares) * (high - low) for name, (low, high) in LINEAR.items()}
    values |= {n: low * (high / low) ** next(shares) for n, (low, high) in LOGARITHMIC.items()}
    return Weights(passes=200, **{name: float(f"{v:.2g}") for name, v in values.items()})


def regret(figures: dict[str, tuple[float, ...]]) -> float:
    """Each figure adds e^−lead, which goes on as a straight line behind MONACO."""
    lead = np.array([np.subtract(figures[n], MONACO[n]) / CLEAR_LEAD[n] for n in MONACO])
    return (np.exp(-lead.clip(min=0)) - lead.clip(max=0)).sum()


_cases: dict[str, Case] = {}
"""Those of a worker."""


def _receive(cases: dict[str, Case]) -> None:
    _cases.update(cases)


def trial(weights: Weights, seed: int) -> dict[str, tuple[float, ...]]:
    figures = {}
    for name, case in _cases.items():
        brief = weights.changed({"passes": PASSES[name]})
        figures[name] = case.figures(refine(case.graph, case.start, brief, seed, Monitor()))
    return figures


def new_search() -> cma.CMAEvolutionStrategy:
    np.random.seed(0)  # cma draws from numpy's global generator.
    options = {"bounds": [0, 1], "popsize": CANDIDATES, "verbose": -9, "seed": np.nan}
    return cma.CMAEvolutionStrategy(np.full(len(LINEAR | LOGARITHMIC), 0.5), 0.17, options)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("napabench", type=Path)
    parser.add_argument("species", type=Path, help="the paper's IntAct data")
    parser.add_argument("--state", type=Path, help="a file that keeps the search")
    arguments = parser.parse_args()
    state = arguments.state
    if state and state.exists():
        cases, search = pickle.loads(state.read_bytes())
    else:
        cases = {name: read_case(arguments.napabench / name) for name in MONACO if name != SPECIES}
        cases[SPECIES] = read_case(arguments.species, SPECIES)
        search = new_search()

    with ProcessPoolExecutor(initializer=_receive, initargs=(cases,)) as pool:
        for generation in range(search.countiter, GENERATIONS):
            np.random.seed(generation)
            points = search.ask()
            trials = list(pool.map(trial, map(weights_at, points), repeat(generation)))
            search.tell(points, regrets := [regret(figures) for figures in trials])
            best = trials[np.argmin(regrets)].values()
            print(
                f"{generation}: regret {np.median(regrets):.2f}, best {min(regrets):.2f}:",
                "; ".join(" ".join(f"{value:.4g}" for value in row) for row in best),
                flush=True,
            )
            if state:
                state.write_bytes(pickle.dumps((cases, search)))
    print(weights_at(search.result.xfavorite))


if __name__ == "__main__":
    main()
