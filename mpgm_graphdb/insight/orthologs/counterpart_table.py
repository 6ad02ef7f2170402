"""All likely couples of a study as tables, with the columns of `mpgm counterparts`."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY
from mpgm_graphdb.insight.orthologs.counterparts import COLUMNS, conserved_partners
from mpgm_graphdb.insight.study.study import Study


def counterpart_tables(study: Study) -> Iterator[pd.DataFrame]:
    """Yield a table for each species, with a row for each of its proteins' counterparts."""
    couples, network = study.kinship.couples, study.graph.proteins.network
    proteins = _describe_proteins(study)
    is_likely = couples["probability"].to_numpy() >= DEFAULT_MIN_PROBABILITY
    lower, higher = (network[couples[end]] for end in ("left", "right"))
    for place in range(len(study.graph.proteins.networks)):
        mirrored = couples[is_likely & (higher == place)].rename(
            columns={"left": "right", "right": "left"}
        )
        rows = pd.concat([couples[is_likely & (lower == place)], mirrored])
        order = np.lexsort(
            (rows["right"], -rows["probability"], network[rows["right"]], rows["left"])
        )
        yield _table(study, proteins, rows.iloc[order].reset_index(drop=True))


def _table(study: Study, proteins: pd.DataFrame, couples: pd.DataFrame) -> pd.DataFrame:
    left, right = (proteins.iloc[couples[end]].reset_index(drop=True) for end in ("left", "right"))
    table = left.join(right.add_prefix("counterpart_")).join(
        couples[["probability", "basis", "relation"]]
    )
    table["bit_score"] = couples["bit_score"].where(couples["bit_score"] > 0)
    table["conserved_interactions"] = couples["conserved"]
    are_aligned = (left["tuple"] == right["tuple"]) & (left["tuple"] > 0)
    table["aligned"] = are_aligned.astype("boolean").where(left["may_align"] & right["may_align"])
    remote = couples[(couples["basis"] == "remote") & (couples["conserved"] > 0)]
    keys = (study.keys(remote[end].to_numpy()).tolist() for end in ("left", "right"))
    table["conserved_partners"] = pd.Series(
        conserved_partners(study.database, *keys), remote.index, object
    )
    return table.reindex(columns=list(COLUMNS))


def _describe_proteins(study: Study) -> pd.DataFrame:
    """Return the columns that describe each protein.

    A protein in no tuple has the `tuple` 0, and `may_align` if the alignment has its species.
    """
    table, (gene, _) = study.proteins[["network", "id", "symbol"]], study.genes
    tuple_of = np.zeros(len(table), np.int64)
    tuple_of[study.members["protein"]] = study.members["tuple"]
    return table.assign(
        species=table["network"].map(study.organisms.species),
        gene=table["id"].to_numpy()[gene],
        foreign=False,
        tuple=tuple_of,
        may_align=table["network"].isin(study.alignment.networks),
    )
