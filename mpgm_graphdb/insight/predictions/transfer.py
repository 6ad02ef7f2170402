"""What both kinds of prediction share: their baseline, and how they are judged."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Floats
from mpgm_graphdb.core import Monitor
from mpgm_graphdb.insight.study.study import Inputs
from mpgm_graphdb.insight.study.term_matrices import Flags

CUTOFFS = (0.0, 0.3, 0.5, 0.7, 0.9)


class Answers(NamedTuple):
    """The scores of some predictions, and which of those are right."""

    score: Floats
    is_correct: Flags


def hits(inputs: Inputs) -> pd.DataFrame:
    """Return each `protein` with each `hit` of another accession and its `network`, best first."""
    (start, hit), score = inputs.graph.native.scores.both_ways()
    protein = np.repeat(np.arange(len(start) - 1), np.diff(start))
    table = pd.DataFrame({"protein": protein, "hit": hit, "score": score})
    table = table[(inputs.sequence[protein] != inputs.sequence[hit]) & (score > 0)]
    best: pd.DataFrame = table.sort_values("score", ascending=False, kind="stable")
    return best.assign(network=inputs.graph.proteins.network[best["hit"]])


def trials(
    ours: Answers,
    simpler: Mapping[str, Answers],
    baseline: Flags,
    hidden: int,
    cutoffs: Sequence[float] = CUTOFFS,
) -> pd.DataFrame:
    """Return how well each method finds what was hidden, at several cutoffs.

    The baseline is last.
    """
    goal = float(baseline.mean()) if len(baseline) else 0.0
    rows = [_trial("alignment", "fixed", cutoff, ours, hidden) for cutoff in cutoffs]
    for name, answers in {"alignment": ours, **simpler}.items():
        for choice, cutoff in _best_cutoffs(answers, hidden, goal).items():
            rows.append(_trial(name, choice, cutoff, answers, hidden))
    unscored = Answers(np.zeros(len(baseline)), baseline)
    last = _trial("best BLAST hit", None, 0, unscored, hidden)
    return pd.DataFrame([*rows, last | {"cutoff": None, "mean_score": None}])


def _best_cutoffs(answers: Answers, hidden: int, goal: float) -> dict[str, float]:
    """Return the cutoff of the highest F1, and the lowest cutoff that is as precise as `goal`."""
    lowered, place = np.unique(-answers.score, return_inverse=True)
    predicted = np.bincount(place).cumsum()
    correct = np.bincount(place, answers.is_correct).cumsum()
    cutoffs = {
        "Fmax": lowered[np.argsort(-correct / (predicted + hidden), kind="stable")[:1]],
        "as precise as the best hit": lowered[correct >= goal * predicted][-1:],
    }
    return {choice: -float(found[0]) for choice, found in cutoffs.items() if len(found)}


def _trial(
    method: str, choice: str | None, cutoff: float, answers: Answers, hidden: int
) -> dict[str, Any]:
    kept = answers.score >= cutoff
    predicted, correct = int(kept.sum()), int(answers.is_correct[kept].sum())
    return {
        "method": method,
        "cutoff": cutoff,
        "predicted": predicted,
        "correct": correct,
        "hidden": hidden,
        "precision": correct / predicted if predicted else None,
        "recall": correct / hidden if hidden else None,
        "f1": 2 * correct / (predicted + hidden) if hidden else None,
        "mean_score": answers.score[kept].mean() if predicted else None,
        "choice": choice,
    }


def warn_if_none(predictions: pd.DataFrame, cutoff: float, monitor: Monitor) -> None:
    if predictions.empty:
        advice = " A lower --cutoff may find some." if cutoff else ""
        monitor.warn(f"Nothing new is predicted with a score of {cutoff:g}.{advice}")


def best_first(table: pd.DataFrame, *ties: Any) -> pd.DataFrame:
    order = ["score", *ties]
    return table.sort_values(order, ascending=[False] + [True] * len(ties), ignore_index=True)
