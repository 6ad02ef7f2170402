"""Gene families: their members, and the species that have lost or expanded each."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from mpgm_graphdb.core import Monitor
from mpgm_graphdb.db import Catalog, Database
from mpgm_graphdb.insight.counterparts import require_rating
from mpgm_graphdb.insight.finding import Finder, Selection

_MORE_COPIES = 2
"""An expanded family has so many times as many as is usual, and at least so many more."""


@dataclass(frozen=True)
class Families:
    members: pd.DataFrame
    """`family`, `key`, `network`, `id`, `symbol` and `gene`, in order."""
    catalog: Catalog

    @classmethod
    def read(cls, database: Database, keys: list[int] | None = None) -> "Families":
        """Those of the proteins `keys`, or all."""
        members = database.table("show/families", keys=keys).astype(
            {"family": int, "id": object, "gene": object}
        )
        symbols = members["symbol"].astype(object).where(members["symbol"] != "", None)
        return cls(members.assign(symbol=symbols), Catalog.read(database))

    @property
    def species(self) -> list[str]:
        return sorted(self.catalog.networks)

    @property
    def genes(self) -> pd.DataFrame:
        """The members, with each gene only under the accession that stands for it."""
        return self.members[self.members["id"] == self.members["gene"]]

    def counts(self) -> pd.DataFrame:
        """A row for each family, and a column for each species."""
        counts = self.genes.groupby(["family", "network"]).size().unstack(fill_value=0)
        return counts.reindex(columns=self.species, fill_value=0)

    def facts(self) -> pd.DataFrame:
        """A species has lost a family if its whole proteome lacks it, and most others have it."""
        counts = self.counts()
        own, others = counts.to_numpy(), len(self.species) - 1
        usual = [np.median(np.delete(own, place, axis=1), axis=1) for place in range(others + 1)]
        enough = np.maximum(np.transpose(usual) * _MORE_COPIES, np.transpose(usual) + _MORE_COPIES)
        is_whole = [self.catalog.networks[name].whole for name in self.species]
        is_common = 2 * (own > 0).sum(axis=1, keepdims=True) > others
        flags = {"lost_in": (own == 0) & is_common & is_whole, "expanded_in": own >= enough}
        names = np.array(self.species)
        table = pd.DataFrame({"size": counts.sum(axis=1).astype(int)})
        return table.assign(
            **{
                column: pd.Series([names[row].tolist() for row in rows], table.index, object)
                for column, rows in flags.items()
            }
        )

    def by_member(self) -> pd.DataFrame:
        copies = self.members.groupby(["family", "network"])["gene"].transform("nunique")
        members = self.members.drop(columns=["key", "gene"]).assign(copies=copies)
        return members.join(self.facts(), on="family").assign(gene=self.members["gene"])

    def by_family(self) -> pd.DataFrame:
        """With the count and the members of each species."""
        ids, symbols = self.genes["id"], self.genes["symbol"]
        names = ids.where(symbols.isna() | (symbols == ids), ids + " (" + symbols.fillna("") + ")")
        facts = self.facts()
        facts[["lost_in", "expanded_in"]] = facts[["lost_in", "expanded_in"]].map(", ".join)
        parts = facts, self.counts().add_suffix(" count"), self.listed(names).add_suffix(" members")
        return pd.concat(parts, axis=1).rename_axis(index="family", columns=None).reset_index()

    def listed(self, names: "pd.Series[str]") -> pd.DataFrame:
        """A row for each family, and for each species the `names` of its `genes` in one cell."""
        cells: dict[str, dict[int, list[str]]] = {name: {} for name in self.species}
        rows = zip(self.genes["network"], self.genes["family"], names, strict=True)
        for network, family, name in rows:
            cells[network].setdefault(family, []).append(name)
        numbers = self.members["family"].unique()
        columns = {n: [", ".join(own.get(f, ())) for f in numbers] for n, own in cells.items()}
        return pd.DataFrame(columns, numbers, dtype=object)


def families(
    database: Database,
    about: Selection,
    lost: Sequence[str] | None,
    expanded: Sequence[str] | None,
    monitor: Monitor,
) -> Families:
    """Those of the proteins asked about that all of `lost` have lost, and `expanded` expanded."""
    finder = Finder(database)
    require_rating(finder.catalog, monitor)
    asked = finder.selected(about, monitor)
    found = Families.read(database, [one.key for one in asked] if asked else None)
    members, placed = found.members, set(found.members["key"])
    for one in (one for one in asked or [] if one.key not in placed):
        monitor.warn(
            f"{one.protein} is in no family: no other species has a likely relative of it."
        )
    facts = found.facts()
    for column, names in (("lost_in", lost), ("expanded_in", expanded)):
        if names:
            wanted = set(finder.organisms.networks(names))
            members = members[
                members["family"].map(facts[column].map(wanted.issubset)).astype(bool)
            ]
    if about.networks and not asked:
        has_one = members["network"].isin(finder.organisms.networks(about.networks))
        members = members[members["family"].isin(members["family"][has_one])]
    return Families(members.reset_index(drop=True), found.catalog)
