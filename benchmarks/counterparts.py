"""How right the counterparts are, as the tables of docs/counterparts.md.

python benchmarks/counterparts.py DATA

Every pair of species is judged by a model that was fitted without it, as `fit.py` fits.
"""

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from fit import Reference, checked_proposals, fit_remote, fit_rounds
from truth import Case, aligned_couples, miscalibration, reciprocal_best_hits

from mpgm_graphdb import Monitor
from mpgm_graphdb.core.options.alignment import AlignRequest, Refinement
from mpgm_graphdb.method.confidence import mates_of
from mpgm_graphdb.method.graph import Rated, Scores, neighbour_lists
from mpgm_graphdb.method.probability.fitted import Model
from mpgm_graphdb.method.probability.rating import rate
from mpgm_graphdb.method.probability.remote import remote_evidence
from mpgm_graphdb.method.provenance import Members
from mpgm_graphdb.method.steps import align_in_memory, finish
from mpgm_graphdb.similarity.built_in import search
from mpgm_graphdb.similarity.smith_waterman import compare

FOLDS = [
    ("hs-mm", "ce-sc"),
    ("hs-sc", "ce-dm"),
    ("ce-hs", "dm-sc"),
    ("dm-hs", "mm-sc"),
    ("ce-mm", "dm-mm"),
]


def row(*cells: object) -> None:
    texts = (f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("|", " | ".join(texts), "|", flush=True)


def without_networks(case: Case) -> Case:
    none = neighbour_lists(len(case.is_judged), *np.zeros((2, 0), np.int64))
    return replace(case, graph=replace(case.graph, neighbours=none))


def held_out(case: Case, models: list[Model]) -> Case:
    """With the probabilities of each pair from the model that left it out."""
    joined = Scores.none(len(case.is_judged))
    for pairs, model in zip(FOLDS, models, strict=True):
        own = rate(case.graph, model).probabilities
        joined = joined.plus(own.only(np.isin(case.pair_of(np.stack(own.couples)), pairs)))
    return replace(case, graph=replace(case.graph, rated=Rated(joined, noise=0)))


def confidence_error(case: Case, members: Members) -> float:
    mates = mates_of(case.graph, members.protein, members.number)
    ends = np.sort([members.protein[mates.member], mates.mate], axis=0)
    is_right = np.bincount(mates.member, case.true.of(*ends)) > 0
    is_judged = np.bincount(mates.member, case.is_judged[ends].all(axis=0)) > 0
    return miscalibration(np.array(members.reasons["confidence"])[is_judged], is_right[is_judged])


def compare_methods(case: Case, bare: Case) -> dict[str, Scores]:
    """Returns the couples of each method."""
    graph, probabilities = case.graph, case.graph.rated.probabilities
    paper = align_in_memory(graph, AlignRequest(refine="none").settings()[0], Monitor())
    refined = [
        finish(graph, paper, Refinement.parse("precision", None, s), Monitor()) for s in (0, 1)
    ]
    first, second, third = (
        aligned_couples(m.numbers(len(case.is_judged))) for m in (*refined, paper)
    )
    answers = {
        "Reciprocal best hits": reciprocal_best_hits(graph),
        "The paper's method": third,
        "precision": first,
        "counterparts": probabilities.at_least(0.5),
        "counterparts, with no networks": bare.graph.rated.probabilities.at_least(0.5),
    }
    row("Method", "Precision", "Recall", "F1", *case.pairs)
    for name, couples in answers.items():
        row(name, *case.figures(couples), *(case.figures(couples, p)[2] for p in case.pairs))
    row("Miscalibration of the couples", case.couples_miscalibration(probabilities))
    row(
        "Of the members: paper, precision",
        *(confidence_error(case, m) for m in (paper, refined[0])),
    )
    shared = first.of(*second.couples).sum() / max(len(first.values), len(second.values))
    row("Couples that two random seeds share", shared)
    return answers


def proteasome(case: Case, answers: dict[str, Scores], truth: Path) -> None:
    """Human's PSMA to PSMD against yeast. A one-to-one answer can use a yeast gene only once."""
    genes = pd.read_csv(truth / "genes.tsv.gz", sep="\t").query("net == 'hs'")
    genes = genes[genes["symbol"].str.match(r"PSM[A-D]\d", na=False)]
    subunits = np.flatnonzero(np.isin(case.graph.proteins.labels, "hs:" + genes["accession"]))
    row("Proteasome subunits with a true mate", "Human", "Yeast")
    for name, couples in (answers | {"The truth": case.true}).items():
        ends = np.stack(couples.only(case.true.of(*couples.couples) > 0).couples)
        ends = ends[:, np.isin(ends[0], subunits) & (case.pair_of(ends) == "hs-sc")]
        row(name, *(len(set(side)) for side in ends.tolist()))


def found_at(case: Case, ranked: Scores, precision: float = 0.8) -> int:
    """The most true couples that a cutoff gives at this precision."""
    ranked = ranked.only(case.is_judged[np.stack(ranked.couples)].all(axis=0))
    right = case.true.of(*ranked.couples)[np.argsort(-ranked.values, kind="stable")].cumsum()
    return int(right[right >= precision * np.arange(1, len(right) + 1)].max(initial=0))


def remote(data: Reference, model: Model) -> None:
    """Against a second, more thorough search of the same proteins, which needs no network."""
    case, function = data.dense, fit_remote(data, model, ["hs-sc"])
    graph, size = case.graph, len(case.is_judged)
    probabilities, sequences = rate(graph, model).probabilities, data.biogrid.sequences(graph)
    evidence = checked_proposals(case, data.biogrid, probabilities)
    rated = function.rate(evidence, size)
    row("True couples with no score", int((graph.scores.of(*case.true.couples) == 0).sum()))
    row("Proposed by partners", int(case.true.of(*evidence.ends).sum()))
    row("Found at precision 0.8", found_at(case, rated))
    row("Precision from a probability of 0.5", case.figures(rated.at_least(0.5))[0])

    is_open = probabilities.best(graph.proteins.network).max(axis=1) < 0.5
    human, yeast = (
        [p for p in sequences if is_open[p] and graph.proteins.network[p] == n] for n in (0, 1)
    )
    queries, subjects = ([sequences[p] for p in own] for own in (yeast, human))
    hits = search(queries, subjects, threads=2, advance=lambda amount: None)
    left, right, bits = map(
        np.array, zip(*((human[h], yeast[y], b) for y, h, b in hits), strict=True)
    )
    searched = Scores(size, left, right, bits)
    searched = searched.only((graph.scores.of(*searched.couples) == 0) & (searched.values >= 25))
    mutual = reciprocal_best_hits(replace(graph, scores=searched))
    row(
        "With no networks: by bit score, and mutual best",
        *(found_at(case, s) for s in (searched, mutual)),
    )
    same = remote_evidence(
        without_networks(case).graph, probabilities, np.stack(searched.couples), sequences, compare
    )
    row("With no networks: by the same function", found_at(case, function.rate(same, size)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    data = Reference(parser.parse_args().data)
    models = [fit_rounds("real", data.real, pairs) for pairs in FOLDS]
    bare = [fit_rounds("real", list(map(without_networks, data.real)), pairs) for pairs in FOLDS]
    for case in (data.five, data.dense):
        answers = compare_methods(held_out(case, models), held_out(without_networks(case), bare))
        proteasome(case, answers, data.root / "truth")
    remote(data, models[1])


if __name__ == "__main__":
    main()
