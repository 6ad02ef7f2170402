"""List the GO terms that proteins probably have, each with its witnesses."""

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.core import Monitor
from mpgm_graphdb.core.options.measurement import DEFAULT_CUTOFF, DEFAULT_LEVEL, PLAUSIBLE
from mpgm_graphdb.insight.functions.new_species import NEW_SPECIES_CUTOFF
from mpgm_graphdb.insight.functions.predictor import Predictor
from mpgm_graphdb.insight.names.finding import Selection
from mpgm_graphdb.insight.predictions import transfer
from mpgm_graphdb.insight.study.study import Study, joined
from mpgm_graphdb.insight.study.term_limits import WELL_ANNOTATED
from mpgm_graphdb.insight.study.term_matrices import entries, lookup, matrix

_BANDS = 5
"""A term is listed beside a more specific one only if it is in a higher band of probability."""
_WITNESSES_SHOWN = 5
_ROWS_AT_ONCE = 50_000
_RELATIONS = {"molecular_function": "enables", "cellular_component": "located_in"}


def predict(
    study: Study, about: Selection, terms: list[int] | None, cutoff: float | None, monitor: Monitor
) -> pd.DataFrame:
    """Return the most specific terms that each protein is likely to have, and is not known to.

    With `terms`, only those and their descendants count. With no `cutoff`, each model has its own.
    """
    proteins, go = study.chosen(about, monitor), study.require_annotations()
    predictor = Predictor(study, study.graph.is_native)
    is_new = predictor.is_of_new_species
    least = (
        np.where(is_new, NEW_SPECIES_CUTOFF, DEFAULT_CUTOFF)
        if cutoff is None
        else np.full(len(is_new), cutoff)
    )
    # Of a protein in a new species, even "nucleus" is news.
    is_wanted = np.stack(
        [~predictor.is_general, ~predictor.is_general | (go.terms["level"] >= DEFAULT_LEVEL)]
    )
    if terms is not None:
        is_wanted[:] = study.limits.ancestors[:, terms].sum(axis=1) > 0

    settled, tables = study.limits.settled(go.stated), []
    with monitor.task("Learning from the annotations, and predicting"):
        for protein, term, score in predictor.rate(proteins, max(least.min(), PLAUSIBLE)):
            kept = is_wanted[is_new[protein].astype(int), term] & (score >= least[protein])
            kept &= lookup(settled, protein, term) == 0
            tables.append(pd.DataFrame({"protein": protein, "term": term, "score": score})[kept])
        rows = pd.concat(tables, ignore_index=True)
        is_last_resort = predictor.is_general[rows["term"]] & is_new[rows["protein"]]
        bands = np.where(is_last_resort, 1, np.ceil(rows["score"] * _BANDS))
        listed = go.most_specific(matrix(rows["protein"], rows["term"], settled.shape, bands))
        rows = rows[lookup(listed, rows["protein"].to_numpy(), rows["term"].to_numpy()) > 0]
        table = _table(study, rows, predictor)
    _explain(study, predictor, proteins, monitor)
    transfer.warn_if_none(rows, least[proteins].min(initial=1), monitor)
    return table


def _explain(study: Study, predictor: Predictor, proteins: Ints, monitor: Monitor) -> None:
    """Say what the scores mean in a new species, and what the annotations are too few for."""
    is_new, graph = predictor.is_of_new_species[proteins], study.graph
    if not is_new.all() and not predictor.for_annotated_species.is_fitted:
        monitor.warn(
            f"Fewer than {WELL_ANNOTATED} proteins are annotated, which is too few to learn from. "
            "Read the scores as a ranking."
        )
    if not all(source.is_read_in_full for source in study.catalog.sources):
        monitor.warn(
            "An older release loaded the GO files, and kept no NOT rows or taxon constraints. "
            "Load them again, so that no prediction contradicts those."
        )
    for place in np.unique(graph.proteins.network[proteins[is_new]]):
        network = graph.proteins.networks[place]
        title = study.organisms.title(network)
        if predictor.for_new_species.is_fitted:
            monitor.note(
                f"{title} has next to no annotations. There a score is the chance that the protein "
                "would be given the term, if it were studied as those of the other species were."
            )
        else:
            monitor.warn(
                f"It takes two annotated species to learn how well terms carry over to {title}. "
                "Read its scores as a ranking."
            )
        if not study.limits.can_judge(study.organisms.taxon(network) or 0):
            monitor.warn(
                f"{title} has too few annotations to tell which terms it cannot have. "
                "`mpgm load constraints` takes GO's taxon constraints and a taxonomy."
            )


def _table(study: Study, rows: pd.DataFrame, predictor: Predictor) -> pd.DataFrame:
    protein, term = rows["protein"].to_numpy(), rows["term"].to_numpy()
    terms = study.annotations.terms.iloc[term]
    agreeing = _agreeing(protein, term, predictor)
    kinds = agreeing.drop_duplicates(["row", "kind"])
    basis = joined(kinds["row"].to_numpy(), kinds["kind"], len(rows))
    shown = agreeing.drop_duplicates(["row", "witness"]).groupby("row").head(_WITNESSES_SHOWN)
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
        taxon=pd.Series(study.taxon[protein], dtype="Int64").replace(0, pd.NA),
        relation=pd.Series(_relations(study, term), dtype=object),
    )
    return transfer.best_first(table, "network", "id", "term")


def _relations(study: Study, term: Ints) -> list[str]:
    """Return GO's usual relation between a protein and each of these terms."""
    go = study.annotations
    usual = go.terms["aspect"].map(_RELATIONS).fillna("involved_in")
    return list(usual.mask(go.is_complex, "part_of").iloc[term])


def _agreeing(protein: Ints, term: Ints, predictor: Predictor) -> pd.DataFrame:
    """Return for each `row` its closest witnesses of each `kind` that have its term."""
    found = [pd.DataFrame(columns=["row", "kind", "witness"], dtype=int)]
    for species in np.unique(predictor.species[protein]):
        of_species = np.flatnonzero(predictor.species[protein] == species)
        for kind, weights in predictor.witnesses_of(np.unique(protein[of_species])).items():
            for rows in np.array_split(of_species, len(of_species) // _ROWS_AT_ONCE + 1):
                row, witness, weight = entries(weights[protein[rows]])
                kept = np.flatnonzero(lookup(predictor.implied, witness, term[rows[row]]))
                kept = kept[np.argsort(-weight[kept], kind="stable")]
                part = pd.DataFrame(
                    {"row": rows[row[kept]], "kind": kind, "witness": witness[kept]}
                )
                found.append(part.groupby("row").head(_WITNESSES_SHOWN))
    return pd.concat(found)
