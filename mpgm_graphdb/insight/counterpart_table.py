"""All likely couples of a study as one table, with the columns of `mpgm counterparts`."""

import numpy as np
import pandas as pd

from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY
from mpgm_graphdb.insight.counterparts import COLUMNS, conserved_partners
from mpgm_graphdb.insight.study import Study


def counterpart_table(study: Study) -> pd.DataFrame:
    """Return a row for each couple as seen from each of its proteins, in the proteins' order."""
    couples, _ = study.kinship
    likely = couples[couples["probability"] >= DEFAULT_MIN_PROBABILITY]
    mirrored = likely.rename(columns={"left": "right", "right": "left"})
    both = pd.concat([likely, mirrored], ignore_index=True)
    network = study.graph.proteins.network
    order = np.lexsort((both["right"], -both["probability"], network[both["right"]], both["left"]))
    both = both.iloc[order].reset_index(drop=True)

    table = pd.concat(
        [
            _describe_proteins(study, both["left"]),
            _describe_proteins(study, both["right"]).add_prefix("counterpart_"),
            both[["probability", "basis", "relation"]],
        ],
        axis=1,
    )
    table["bit_score"] = both["bit_score"].where(both["bit_score"] > 0)
    table["conserved_interactions"] = both["conserved"]
    table["aligned"] = _are_aligned(study, both)
    remote = both[(both["basis"] == "remote") & (both["conserved"] > 0)]
    keys = (study.keys(remote[end].to_numpy()).tolist() for end in ("left", "right"))
    table["conserved_partners"] = pd.Series(
        conserved_partners(study.database, *keys), remote.index, object
    )
    return table.reindex(columns=list(COLUMNS))


def _describe_proteins(study: Study, proteins: "pd.Series[int]") -> pd.DataFrame:
    table, (gene, _) = study.proteins[["network", "id", "symbol"]], study.genes
    table = table.assign(
        species=table["network"].map(study.organisms.species),
        gene=table["id"].to_numpy()[gene],
    )
    described = table.astype("category").assign(foreign=False)
    return described.iloc[proteins].reset_index(drop=True)


def _are_aligned(study: Study, couples: pd.DataFrame) -> "pd.Series[bool]":
    """Tell whether each couple shares a tuple. That has no answer outside the aligned species."""
    tuple_of = np.zeros(len(study.graph.proteins), np.int64)
    tuple_of[study.members["protein"]] = study.members["tuple"]
    ends = couples[["left", "right"]].to_numpy().T
    left, right = tuple_of[ends]
    could_be = study.proteins["network"].isin(study.alignment.networks).to_numpy()[ends].all(axis=0)
    return pd.Series((left == right) & (left > 0), dtype="boolean").where(could_be)
