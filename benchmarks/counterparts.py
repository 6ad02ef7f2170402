"""How right the counterparts are, as the tables of docs/counterparts.md.

python benchmarks/counterparts.py DATA

Every family is judged by a model that was fitted without it, as `fit.py` fits.
"""

import argparse
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from fit import fit_remote, fit_rounds, remote_examples, remote_search
from reference import FOLDS, Reference, without_networks
from scipy.sparse.csgraph import connected_components
from truth import (
    Case,
    Frames,
    aligned_couples,
    family_figures,
    miscalibration,
    reciprocal_best_hits,
)

from mpgm_graphdb import FolderOptions, Monitor
from mpgm_graphdb.core.options.alignment import AlignRequest, Refinement
from mpgm_graphdb.method.confidence import mates_of
from mpgm_graphdb.method.families import families_of
from mpgm_graphdb.method.graph import Rated, Scores
from mpgm_graphdb.method.matrices import as_matrix
from mpgm_graphdb.method.probability.fitted import Evidence, Fitted, Model, shipped_model
from mpgm_graphdb.method.probability.rating import rate
from mpgm_graphdb.method.provenance import Members
from mpgm_graphdb.method.steps import align_in_memory, finish
from mpgm_graphdb.similarity.programs import choose_program


def row(*cells: object) -> None:
    texts = (f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("|", " | ".join(texts), "|", flush=True)


def fitted_without_each_fold(data: Reference, cases: list[Case]) -> list[Model]:
    return [fit_rounds("real", cases, lambda c, f=f: data.folds(c) == f) for f in range(FOLDS)]


def held_out(data: Reference, case: Case, models: list[Model]) -> Case:
    """With each couple's probability from the model that left out its lower protein's family."""
    joined, folds = Scores.none(len(case.is_judged)), data.folds(case)
    for fold, model in enumerate(models):
        own = rate(case.graph, model).probabilities
        joined = joined.plus(own.only(folds[own.couples[0]] == fold))
    return replace(case, graph=replace(case.graph, rated=Rated(joined, noise=0)))


def curated(data: Reference, models: list[Model], judges: list[Fitted]) -> None:
    row(
        "Set",
        "Pair",
        "Precision",
        "Recall",
        "F1",
        "Miscalibration",
        "F1 of reciprocal best hits",
        "F1 with no remote search",
        "True with no score",
        "Found at precision 0.8",
    )
    built_in = data.yeasts.searched(choose_program(FolderOptions(program="built-in")))
    sets = {
        "Yeasts": (data.yeasts, data.curated(data.yeasts)),
        "Yeasts, by the built-in search": (built_in, data.curated(built_in)),
        "BioGRID": (data.biogrid, data.curated(data.biogrid)),
        "BioGRID, with no networks": (data.biogrid, without_networks(data.curated(data.biogrid))),
    }
    for name, (frames, case) in sets.items():
        case = held_out(data, case, models)
        direct, rated = case.graph.rated.probabilities, with_remote(data, case, frames, judges)
        unscored = [own.only(case.graph.scores.of(*own.couples) == 0) for own in (case.true, rated)]
        for pair in [None] if frames is data.biogrid else case.pairs:
            simpler = reciprocal_best_hits(case.graph), direct.at_least(0.5)
            true, found = (
                own.only(case.pair_of(np.stack(own.couples)) == pair) if pair else own
                for own in unscored
            )
            row(
                name,
                pair or "all",
                *case.figures(rated.at_least(0.5), pair),
                case.couples_miscalibration(rated, pair),
                *(case.figures(own, pair)[2] for own in simpler),
                len(true.values),
                found_at(case, found),
            )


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
        "With no networks or remote search": bare.graph.rated.probabilities.at_least(0.5),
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


def with_remote(data: Reference, case: Case, frames: Frames, judges: list[Fitted]) -> Scores:
    """Of a case that is `held_out`. Each couple is judged by the function that left it out."""
    direct, folds = case.graph.rated.probabilities, data.folds(case)

    def judge(evidence: Evidence) -> np.ndarray:
        return np.choose(folds[evidence.ends[0]], [own(evidence) for own in judges])

    return direct.overlaid(remote_search(case, frames, direct).couples(judge))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    data = Reference(parser.parse_args().data)
    models = fitted_without_each_fold(data, data.real)
    examples = remote_examples(data, shipped_model())
    judges = [fit_remote(examples, lambda c, f=f: data.folds(c) == f) for f in range(FOLDS)]
    curated(data, models, judges)
    families(data, models)
    five, bare = (held_out(data, own, models) for own in (data.five, without_networks(data.five)))
    rated = Rated(with_remote(data, five, data.intact, judges), noise=0)
    row("Five species, with no remote search", *five.figures(five.graph.rated[0].at_least(0.5)))
    five = replace(five, graph=replace(five.graph, rated=rated))
    proteasome(five, compare_methods(five, bare), data.root / "truth")


if __name__ == "__main__":
    main()
