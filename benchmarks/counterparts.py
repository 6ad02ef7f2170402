"""How right the counterparts are, as the tables of docs/counterparts.md.

python benchmarks/counterparts.py DATA

Every family is judged by a model that was fitted without it, as `fit.py` fits.
"""

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from fit import checked_proposals, fit_remote, fit_rounds
from reference import FOLDS, Reference
from scipy.sparse.csgraph import connected_components
from truth import Case, aligned_couples, family_figures, miscalibration, reciprocal_best_hits

from mpgm_graphdb import FolderOptions, Monitor
from mpgm_graphdb.core.options.alignment import AlignRequest, Refinement
from mpgm_graphdb.method.confidence import mates_of
from mpgm_graphdb.method.families import families_of
from mpgm_graphdb.method.graph import Rated, Scores, neighbour_lists
from mpgm_graphdb.method.probability.context_evidence import as_matrix
from mpgm_graphdb.method.probability.fitted import Model
from mpgm_graphdb.method.probability.rating import rate
from mpgm_graphdb.method.probability.remote import remote_evidence
from mpgm_graphdb.method.provenance import Members
from mpgm_graphdb.method.steps import align_in_memory, finish
from mpgm_graphdb.similarity.built_in import search
from mpgm_graphdb.similarity.programs import choose_program
from mpgm_graphdb.similarity.smith_waterman import compare


def row(*cells: object) -> None:
    texts = (f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("|", " | ".join(texts), "|", flush=True)


def without_networks(case: Case) -> Case:
    none = neighbour_lists(len(case.is_judged), *np.zeros((2, 0), np.int64))
    return replace(case, graph=replace(case.graph, neighbours=none))


def fitted_without_each_fold(data: Reference, cases: list[Case]) -> list[Model]:
    return [fit_rounds("real", cases, lambda c, f=f: data.folds(c) == f) for f in range(FOLDS)]


def held_out(data: Reference, case: Case, models: list[Model]) -> Case:
    """With each couple's probability from the model that left out its lower protein's family."""
    joined, folds = Scores.none(len(case.is_judged)), data.folds(case)
    for fold, model in enumerate(models):
        own = rate(case.graph, model).probabilities
        joined = joined.plus(own.only(folds[own.couples[0]] == fold))
    return replace(case, graph=replace(case.graph, rated=Rated(joined, noise=0)))


def curated(data: Reference, models: list[Model]) -> None:
    row("Set", "Pair", "Precision", "Recall", "F1", "Miscalibration", "F1 of reciprocal best hits")
    sets = {
        "Yeasts": data.yeasts,
        "Yeasts, from DIAMOND's default alone": data.yeasts_searched_quickly,
        "Yeasts, by the built-in search": data.yeasts.searched(
            choose_program(FolderOptions(program="built-in"))
        ),
        "BioGRID": data.biogrid,
    }
    for name, frames in sets.items():
        case = held_out(data, data.curated(frames), models)
        rated, best = case.graph.rated.probabilities, reciprocal_best_hits(case.graph)
        for pair in [None] if frames is data.biogrid else case.pairs:
            figures = case.figures(rated.at_least(0.5), pair)
            error = case.couples_miscalibration(rated, pair)
            row(name, pair or "all", *figures, error, case.figures(best, pair)[2])


def families(data: Reference, models: list[Model]) -> None:
    graph = held_out(data, data.curated(data.animals), models).graph
    joined = connected_components(as_matrix(reciprocal_best_hits(graph)))[1] + 1
    row("Families", "Precision", "Recall", "F1")
    for name, found in {
        "families": families_of(graph),
        "Best hits, joined": joined,
    }.items():
        right, wrong, true = family_figures(graph, found, data.families).sum(axis=0)
        row(name, right / (right + wrong), right / true, 2 * right / (right + wrong + true))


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
    case, function = data.dense, fit_remote(data, model, "hs-sc")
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
    hits = search(queries, [subjects], 2, lambda share: None)
    left, right, bits = map(
        np.array, zip(*((human[int(h)], yeast[int(y)], b) for y, h, b in hits), strict=True)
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
    models = fitted_without_each_fold(data, data.real)
    curated(data, models)
    families(data, models)
    for case in (data.five, data.dense):
        rated = (held_out(data, own, models) for own in (case, without_networks(case)))
        proteasome(case, compare_methods(*rated), data.root / "truth")
    remote(data, models[0])


if __name__ == "__main__":
    main()
