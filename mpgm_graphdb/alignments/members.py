"""An alignment's members and their interactions, as frames."""

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Graph, Ints
from mpgm_graphdb.core import MEMBER_TYPES
from mpgm_graphdb.db import Alignment, Database, Row
from mpgm_graphdb.loaders.formats.tuple_files import SEVERAL
from mpgm_graphdb.method.provenance import REASONS, Members


def member_rows(database: Database, alignment: Alignment) -> list[Row]:
    """Return a record for each member, by tuple and then in the order of the proteins."""
    tuples = database.rows("export/members", name=alignment.name)
    rows = (row for found in tuples for row in found["members"])
    return sorted(rows, key=lambda row: (row["tuple"], row["network"], row["id"]))


def members(database: Database, alignment: Alignment) -> pd.DataFrame:
    """Return one row for each aligned protein: its tuple, and why it is there."""
    rows = member_rows(database, alignment)
    return pd.DataFrame(rows, columns=list(MEMBER_TYPES)).astype(MEMBER_TYPES)


def read_members(database: Database, alignment: Alignment, graph: Graph) -> Members:
    """Return the alignment's members that are still in their networks."""
    numbers = graph.proteins.numbers
    rows = [
        row
        for row in member_rows(database, alignment)
        if row["id"] in numbers.get(row["network"], ())
    ]
    return Members(
        np.array([numbers[row["network"]][row["id"]] for row in rows], np.int64),
        np.array([row["tuple"] for row in rows], np.int64),
        {name: [row[name] for row in rows] for name in REASONS},
        alignment.seed_tuples,
    )


def confident(database: Database, alignment: Alignment, least: float, trim: bool) -> pd.DataFrame:
    """Return the members of the tuples that reach the confidence `least`.

    With `trim`, each member must reach it instead.
    """
    table = members(database, alignment)
    if not least:
        return table
    kept = table[table["confidence" if trim else "tuple_confidence"] >= least]
    tuples = kept.groupby("tuple")
    kept = kept.assign(tuple_confidence=tuples["confidence"].transform("min"))
    return kept[tuples["network"].transform("nunique") >= 2].reset_index(drop=True)


def wide(members: pd.DataFrame, alignment: Alignment, column: str = "id") -> pd.DataFrame:
    """Return the members with a row for each tuple, and a column for each network."""
    if not alignment.one_to_one:
        members = members.groupby(["tuple", "network"])[column].agg(SEVERAL.join).reset_index()
    table = members.pivot(index="tuple", columns="network", values=column)
    return table.reindex(columns=alignment.networks).rename_axis(columns=None).astype(object)


def tuple_table(database: Database, alignment: Alignment) -> pd.DataFrame:
    """Return `wide`, with a further column `NETWORK symbol` for each network that has symbols."""
    rows = members(database, alignment)
    symbols = wide(rows.dropna(subset="symbol"), alignment, "symbol").dropna(axis=1, how="all")
    return wide(rows, alignment).join(symbols.add_suffix(" symbol"))


def couples(members: pd.DataFrame) -> pd.DataFrame:
    """Return the aligned couples, with `left` and `right` as row positions in `members`."""
    rows = members[["tuple", "network"]].assign(row=range(len(members)))
    pairs = rows.merge(rows, on="tuple")
    pairs = pairs[pairs["network_x"] < pairs["network_y"]]
    return pd.DataFrame({"left": pairs["row_x"], "right": pairs["row_y"]})


def rated_couples(database: Database, alignment: Alignment, members: pd.DataFrame) -> pd.DataFrame:
    """Return `couples`, each with its `probability` if it is plausible."""
    rows = database.row("export/probabilities", name=alignment.name)["couples"]
    known = {(left, right): probability for left, right, probability in rows}
    table, labels = couples(members), (members["network"] + ":" + members["id"]).to_numpy()
    ends = zip(labels[table["left"]], labels[table["right"]], strict=True)
    return table.assign(probability=np.array(list(map(known.get, ends)), float))


def interactions(database: Database, alignment: Alignment, members: pd.DataFrame) -> pd.DataFrame:
    """Return the interactions between members, as `links` does.

    A foreign or a copied interaction is never conserved.
    """
    parts = []
    for network in alignment.networks:
        ends = database.table("export/interactions", network=network)
        in_network = (members["network"] == network).to_numpy().nonzero()[0]
        row = pd.Series(in_network, members["id"].iloc[in_network])
        parts.append(ends.assign(left=ends["left"].map(row), right=ends["right"].map(row)).dropna())
    left, right, counts = pd.concat(parts)[["left", "right", "counts"]].to_numpy(np.int64).T
    others = pd.DataFrame({"left": left, "right": right, "seen": 1})[counts == 0]
    return pd.concat([links(members, left[counts > 0], right[counts > 0]), others])


def links(members: pd.DataFrame, left: Ints, right: Ints) -> pd.DataFrame:
    """Return the interactions between the row positions `left` and `right` of `members`.

    `low` and `high` are their tuples, and `seen` counts the networks that join those two.
    """
    first, second = members["tuple"].to_numpy()[[left, right]]
    edges = pd.DataFrame({"left": left, "right": right, "network": members["network"].array[left]})
    edges = edges.assign(low=first.clip(max=second), high=first.clip(min=second))
    edges = edges.sort_values(["left", "right"], ignore_index=True)
    seen = edges.groupby(["low", "high"])["network"].transform("nunique")
    return edges.assign(seen=seen.where(edges["low"] != edges["high"], 1))
