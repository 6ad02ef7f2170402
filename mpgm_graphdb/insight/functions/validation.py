"""Measure how well the hidden terms of some proteins are predicted."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from mpgm_graphdb.core import Monitor, MpgmError
from mpgm_graphdb.insight.functions.predictor import Predictor
from mpgm_graphdb.insight.predictions import transfer
from mpgm_graphdb.insight.predictions.witnesses import (
    HITS,
    NEIGHBOURS,
    PARALOGS,
    PARTNERS,
    witnesses,
)
from mpgm_graphdb.insight.study.study import Study
from mpgm_graphdb.insight.study.term_matrices import Matrix, entries, lookup, matrix, only
from mpgm_graphdb.prediction.missing_links import hide

_SIMPLER = {
    "sequence alone": [HITS, PARALOGS],
    "sequence and own network": [HITS, PARALOGS, PARTNERS, NEIGHBOURS],
}


def validate(study: Study, share: float, random_seed: int, monitor: Monitor) -> pd.DataFrame:
    """Hide all terms of a share of the annotated accessions, and predict their cut terms."""
    go = study.require_annotations()
    is_annotated = (np.diff(go.cut.indptr) > 0) & study.graph.is_native
    if not is_annotated.any():
        raise MpgmError("No protein has a GO term of this level. Choose a lower --level.")
    is_judged = np.zeros(len(is_annotated), bool)
    is_judged[is_annotated] = hide(study.sequence[is_annotated], share, random_seed)
    is_visible = ~np.isin(study.sequence, study.sequence[is_judged]) & study.graph.is_native
    is_cut = (go.terms["level"] == go.level).to_numpy()

    def answers(kinds: Mapping[str, Matrix]) -> transfer.Answers:
        rated = Predictor(study, is_visible, kinds).rate(np.flatnonzero(is_judged), 0)
        parts = ([column[is_cut[part[1]]] for column in part] for part in rated)
        protein, term, score = map(np.concatenate, zip(*parts, strict=True))
        return transfer.Answers(score, lookup(go.cut, protein, term) > 0)

    with monitor.task("Predicting the hidden terms"):
        kinds = witnesses(study)
        ours = answers(kinds)
        simpler = {
            name: answers({k: kinds[k] for k in kind_names})
            for name, kind_names in _SIMPLER.items()
        }
    hits = transfer.hits(study)
    best = hits[(is_annotated & is_visible)[hits["hit"]]].drop_duplicates("protein")
    nearest = only(matrix(best["protein"], best["hit"], (len(is_judged),) * 2), is_judged)
    baseline = lookup(go.cut, *entries(nearest @ go.cut)[:2]) > 0
    return transfer.trials(ours, simpler, baseline, only(go.cut, is_judged).nnz)
