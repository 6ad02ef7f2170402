"""How right the counterparts and families are, as the tables of docs/counterparts.md.

python benchmarks/counterparts.py DATA [--shipped]

Every figure comes from `infer_orthology`, on the input that `mpgm run` gives it. Each family is
judged by the shipped model, and by one that was fitted without its fold, as `fit.py` fits.
`--shipped` leaves out those fits, which take most of the time.
"""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from decoys import with_decoys
from fit import fit_remote, fit_rounds
from lessons import real_lessons
from reference import FOLDS, Reference
from scipy.sparse.csgraph import connected_components
from truth import Case, aligned_couples, family_figures, miscalibration, reciprocal_best_hits

from mpgm_graphdb import FolderOptions, Monitor
from mpgm_graphdb.arrays.fitted import Model
from mpgm_graphdb.arrays.graph import Graph, Rated, Scores, neighbour_lists
from mpgm_graphdb.arrays.matrices import as_matrix
from mpgm_graphdb.core.options.alignment import AlignRequest, Refinement
from mpgm_graphdb.method.confidence import mates_of
from mpgm_graphdb.method.provenance import Members
from mpgm_graphdb.method.steps import align_in_memory, finish
from mpgm_graphdb.orthology.inference import infer_orthology
from mpgm_graphdb.orthology.probability.rating import orthology_model


def row(*cells: object) -> None:
    texts = (f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("|", " | ".join(texts), "|", flush=True)


class Judge(NamedTuple):
    """The model for each fold."""

    name: str
    data: Reference
    models: list[Model]

    def rated(self, case: Case, options: FolderOptions | None = None) -> Graph:
        """Return the graph, with each couple rated by the model of its lower protein's fold."""
        joined, folds = Scores.none(len(case.is_judged)), self.data.folds(case) % len(self.models)
        for fold, model in enumerate(self.models):
            orthology = infer_orthology(case.species, options, model=model)
            found = orthology.rated.probabilities
            joined = joined.plus(found.only(folds[found.couples[0]] == fold))
        return replace(case.graph, scores=orthology.searched.scores, rated=Rated(joined, noise=0))


def fitted_without_each_fold(data: Reference) -> list[Model]:
    lessons, models = real_lessons(data), []
    for fold in range(FOLDS):
        model = orthology_model() | fit_rounds("real", lessons, fold)
        models.append(model | fit_remote(data, model, fold))
    return models


def without_networks(case: Case) -> Case:
    none = neighbour_lists(len(case.is_judged), *np.zeros((2, 0), np.int64))
    return replace(case, species=replace(case.species, graph=replace(case.graph, neighbours=none)))


def couples(judge: Judge) -> None:
    data, built_in = judge.data, FolderOptions(program="built-in")
    sets = {
        "Enterics": (data.enterics, None),
        "Yeasts": (data.yeasts, None),
        "Yeasts, by the built-in search": (data.yeasts, built_in),
        "BioGRID": (data.biogrid, None),
        "BioGRID, with no networks": (without_networks(data.biogrid), None),
    }
    row(
        *(judge.name, "Pair", "Precision", "Recall", "F1", "Miscalibration"),
        *("True from 0.7 to 0.9", "F1 of best hits", "True with no score", "Found at 0.8"),
    )
    for name, (case, options) in sets.items():
        graph = judge.rated(case, options)
        for pair in case.pairs if case is data.yeasts else [None]:
            true, rated = (
                of_case.only(case.pair_of(np.stack(of_case.couples)) == pair) if pair else of_case
                for of_case in (case.true, graph.rating.probabilities)
            )
            middling = rated.only((rated.values >= 0.7) & (rated.values < 0.9))
            row(
                name,
                pair or "all",
                *case.figures(rated.at_least(0.5), pair),
                case.couples_miscalibration(rated),
                case.figures(middling)[0],
                case.figures(reciprocal_best_hits(graph), pair)[2],
                np.count_nonzero(graph.scores.of(*true.couples) == 0),
                found_at(case, rated.only(graph.scores.of(*rated.couples) == 0)),
            )


def decoys(data: Reference) -> None:
    """These are other decoys than those of the fit."""
    row("Decoys", "In all", "With a counterpart", "In a family")
    for name, case in {
        "Shuffled, among the yeasts": with_decoys(data.yeasts, 300, 0, seed=1),
        "Of low complexity, among the yeasts": with_decoys(data.yeasts, 0, 300, seed=2),
        "Shuffled, among the enterics": with_decoys(data.enterics, 300, 0, seed=3),
    }.items():
        found = infer_orthology(case.species)
        paired = np.unique(found.rated.probabilities.at_least(0.5).couples)
        counts = (case.is_decoy, case.is_decoy[paired], found.family[case.is_decoy])
        row(name, *map(np.count_nonzero, counts))


def families(judge: Judge) -> None:
    data, case = judge.data, judge.data.animals
    fold = pd.Series(data.folds(case) % len(judge.models), case.graph.proteins.labels)
    member_folds = (data.families["net"] + ":" + data.families["acc"]).map(fold)
    folds = member_folds.groupby(data.families["family"]).transform(
        lambda of_family: of_family.mode()[0]
    )
    counts = []
    for number, model in enumerate(judge.models):
        found = infer_orthology(case.species, model=model)
        counts += list(family_figures(case.graph, found.family, data.families[folds == number]))
    best_hits = reciprocal_best_hits(replace(case.graph, scores=found.searched.scores))
    joined = connected_components(as_matrix(best_hits))[1] + 1
    row("Families", "Precision", "Recall", "F1")
    for name, figures in {
        judge.name: counts,
        "Best hits, joined": family_figures(case.graph, joined, data.families),
    }.items():
        right, wrong, true = np.sum(figures, axis=0)
        row(name, right / (right + wrong), right / true, 2 * right / (right + wrong + true))


def confidence_error(case: Case, members: Members) -> float:
    mates = mates_of(case.graph, members.protein, members.number)
    ends = np.sort([members.protein[mates.member], mates.mate], axis=0)
    is_right = np.bincount(mates.member, case.true.of(*ends)) > 0
    is_judged = np.bincount(mates.member, case.is_judged[ends].all(axis=0)) > 0
    return miscalibration(np.array(members.reasons["confidence"])[is_judged], is_right[is_judged])


def compare_methods(case: Case) -> dict[str, Scores]:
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
    ranked = ranked.only(case.judges(np.stack(ranked.couples)))
    right = case.true.of(*ranked.couples)[np.argsort(-ranked.values, kind="stable")].cumsum()
    return int(right[right >= precision * np.arange(1, len(right) + 1)].max(initial=0))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--shipped", action="store_true")
    options = parser.parse_args()
    data = Reference(options.data)
    judges = [Judge("The shipped model", data, [orthology_model()])]
    if not options.shipped:
        judges.append(Judge("Held out", data, fitted_without_each_fold(data)))
    decoys(data)
    for judge in judges:
        couples(judge)
        families(judge)
        species = replace(data.five.species, graph=judge.rated(data.five))
        five = replace(data.five, species=species)
        proteasome(five, compare_methods(five), data.root / "truth")


if __name__ == "__main__":
    main()
