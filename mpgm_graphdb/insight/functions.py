"""Predict the GO terms that proteins lack, and measure how well that works."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Floats, Ints
from mpgm_graphdb.core import Monitor, MpgmError
from mpgm_graphdb.core.options.measurement import PLAUSIBLE
from mpgm_graphdb.insight import transfer
from mpgm_graphdb.insight.finding import Selection
from mpgm_graphdb.insight.function_model import FunctionModel
from mpgm_graphdb.insight.study import Study, joined
from mpgm_graphdb.insight.term_limits import WELL_ANNOTATED
from mpgm_graphdb.insight.term_matrices import Flags, Matrix, entries, lookup, matrix, only
from mpgm_graphdb.insight.witnesses import HITS, NEIGHBOURS, PARALOGS, PARTNERS, witnesses
from mpgm_graphdb.prediction.missing_links import hide

_BANDS = 5
"""A term is listed beside a more specific one only if it is in a higher band of probability."""
_WITNESSES_SHOWN = 5
_SIMPLER = {
    "sequence alone": [HITS, PARALOGS],
    "sequence and own network": [HITS, PARALOGS, PARTNERS, NEIGHBOURS],
}


class _Predictor:
    """Knows the annotations of the `visible` proteins, and of no others."""

    def __init__(self, study: Study, kinds: Mapping[str, Matrix], visible: Flags) -> None:
        go = study.require_annotations()
        stated = only(go.stated, visible)
        self.known = only(go.implied, visible, (go.terms["level"] > 1).to_numpy())
        self.taxa, self._species = _species_of(study)
        self._impossible = study.limits.impossible(
            {taxon: only(stated, self._species == place) for place, taxon in enumerate(self.taxa)}
        )
        aspect = pd.factorize(go.terms["aspect"])[0].astype(np.int64)
        self.model = FunctionModel(kinds, self.known, self._species, aspect)

    def rate(
        self, proteins: Ints, terms: Flags, least: float
    ) -> Iterator[tuple[Ints, Ints, Floats]]:
        for protein, term, score in self.model.rate(proteins):
            score = score.round(3)
            kept = terms[term] & (score >= least) & ~self._impossible[self._species[protein], term]
            yield protein[kept], term[kept], score[kept]


def predict(
    study: Study, about: Selection, terms: list[int] | None, cutoff: float, monitor: Monitor
) -> pd.DataFrame:
    """The most specific terms that a protein is likely to have, and is not known to.

    With `terms`, only those and their descendants.
    """
    proteins, go = study.chosen(about, monitor), study.require_annotations()
    with monitor.task("Learning from the annotations"):
        kinds = witnesses(study)
        predictor = _Predictor(study, kinds, study.graph.is_native)
    _warn_of_gaps(study, predictor, monitor)
    is_wanted = ~predictor.model.is_general
    if terms is not None:
        is_wanted = study.limits.ancestors[:, terms].sum(axis=1) > 0
    settled, tables = study.limits.settled(go.stated), []
    with monitor.task("Predicting"):
        for protein, term, score in predictor.rate(proteins, is_wanted, max(cutoff, PLAUSIBLE)):
            is_new = lookup(settled, protein, term) == 0
            part = {"protein": protein[is_new], "term": term[is_new], "score": score[is_new]}
            tables.append(pd.DataFrame(part))
        rows = pd.concat(tables, ignore_index=True)
        bands = np.ceil(rows["score"].to_numpy() * _BANDS)
        listed = go.most_specific(matrix(rows["protein"], rows["term"], settled.shape, bands))
        rows = rows[lookup(listed, rows["protein"].to_numpy(), rows["term"].to_numpy()) > 0]
        transfer.warn_if_none(rows, cutoff, monitor)
        return _table(study, rows, kinds, predictor.known)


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
        parts = _Predictor(study, kinds, is_visible).rate(np.flatnonzero(is_judged), is_cut, 0)
        protein, term, score = map(np.concatenate, zip(*parts, strict=True))
        return transfer.Answers(score, lookup(go.cut, protein, term) > 0)

    with monitor.task("Predicting the hidden terms"):
        kinds = witnesses(study)
        ours = answers(kinds)
        simpler = {name: answers({k: kinds[k] for k in own}) for name, own in _SIMPLER.items()}
    hits = transfer.hits(study)
    best = hits[(is_annotated & is_visible)[hits["hit"]]].drop_duplicates("protein")
    nearest = only(matrix(best["protein"], best["hit"], (len(is_judged),) * 2), is_judged)
    baseline = lookup(go.cut, *entries(nearest @ go.cut)[:2]) > 0
    return transfer.trials(ours, simpler, baseline, only(go.cut, is_judged).nnz)


def _species_of(study: Study) -> tuple[list[int], Ints]:
    """Some taxa, and each protein's place among them, which is that of its network.

    A network of unknown species gets a negative number of its own.
    """
    proteins = study.graph.proteins
    hosts = [study.organisms.taxon(name) or -n for n, name in enumerate(proteins.networks, 1)]
    taxa, place = np.unique(np.array(hosts)[proteins.network], return_inverse=True)
    return taxa.tolist(), place


def _warn_of_gaps(study: Study, predictor: _Predictor, monitor: Monitor) -> None:
    if not predictor.model.is_fitted:
        monitor.warn(
            f"Fewer than {WELL_ANNOTATED} proteins are annotated, which is too few to learn from. "
            "Read the scores as a ranking."
        )
        return
    if not all(source.is_read_in_full for source in study.catalog.sources):
        monitor.warn(
            "An older release loaded the GO files, and kept no NOT rows or taxon constraints. "
            "Load them again, so that no prediction contradicts those."
        )
    is_annotated = np.diff(study.annotations.stated.indptr) > 0
    for place, network in enumerate(study.graph.proteins.networks):
        is_few = is_annotated[study.graph.proteins.network == place].sum() < WELL_ANNOTATED
        if is_few and not study.limits.can_judge(study.organisms.taxon(network) or 0):
            monitor.warn(
                f"{study.organisms.title(network)} has too few annotations to tell which terms it "
                "cannot have. `mpgm load constraints` takes GO's taxon constraints and a taxonomy."
            )


def _table(
    study: Study, rows: pd.DataFrame, kinds: Mapping[str, Matrix], known: Matrix
) -> pd.DataFrame:
    protein, term = rows["protein"].to_numpy(), rows["term"].to_numpy()
    terms = study.annotations.terms.iloc[term]
    shown, basis = _agreeing(protein, term, kinds, known)
    labels = study.proteins["label"].iloc[shown["witness"]]
    table = study.proteins.iloc[protein][["network", "id", "symbol"]].reset_index(drop=True)
    table = table.assign(
        term=terms["id"].to_numpy(),
        name=terms["name"].to_numpy(),
        aspect=terms["aspect"].to_numpy(),
        score=rows["score"].to_numpy(),
        tuple=study.members.set_index("protein")["tuple"].astype("Int64").reindex(protein).array,
        evidence=pd.Series(joined(shown["row"].to_numpy(), labels, len(rows)), dtype=object),
        basis=pd.Series(basis, dtype=object),
        species=study.species_names(protein),
    )
    return transfer.best_first(table, "network", "id", "term")


def _agreeing(
    protein: Ints, term: Ints, kinds: Mapping[str, Matrix], known: Matrix
) -> tuple[pd.DataFrame, list[list[str]]]:
    """For each row: the closest witnesses that have its term, and the kinds of all that do."""
    found = []
    for rank, weights in enumerate(kinds.values()):
        for rows in np.array_split(np.arange(len(protein)), len(protein) // 50_000 + 1):
            row, witness, weight = entries(weights[protein[rows]])
            part = pd.DataFrame({"row": rows[row], "rank": rank, "witness": witness, "w": -weight})
            part = part[lookup(known, witness, term[rows[row]]) > 0].sort_values("w", kind="stable")
            found.append(part.groupby("row").head(_WITNESSES_SHOWN))
    every = pd.concat(found)
    heard = every.drop_duplicates(["row", "rank"])
    basis = joined(heard["row"].to_numpy(), np.array(list(kinds))[heard["rank"]], len(protein))
    return every.drop_duplicates(["row", "witness"]).groupby("row").head(_WITNESSES_SHOWN), basis
