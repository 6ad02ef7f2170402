"""Gene families: their members, their trees, and where each arose, expanded and was lost."""

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median
from typing import Any, NamedTuple, Self

import pandas as pd

from mpgm_graphdb.db import Catalog, Database
from mpgm_graphdb.insight.families.clades import Clades
from mpgm_graphdb.orthology.history.trees import Clade, GeneTree

_MORE_COPIES = 2
"""An expansion multiplies a family's copies by at least so many, and adds at least so many."""
_MEMBER_COLUMNS = ["family", "network", "id", "symbol", "copies"]
_FACT_COLUMNS = [
    "size",
    "lost_in",
    "expanded_in",
    "name",
    "arose_in",
    "may_be_older",
    "not_found_in",
]


class Member(NamedTuple):
    """A protein of a family."""

    key: int
    network: str
    id: str
    symbol: str | None
    gene: str
    """The id of the protein that stands for its gene."""


@dataclass(frozen=True)
class Family:
    """A gene family, which is all that descends from one ancestral gene."""

    number: int
    name: str
    tree: GeneTree
    members: list[Member]
    origin: Clade
    may_be_older: bool
    """Whether the species next outside its origin may have it too, but unfound."""
    lost_in: list[str]

    @property
    def genes(self) -> list[Member]:
        """The members, with each gene only under the accession that stands for it."""
        return [member for member in self.members if member.id == member.gene]

    @cached_property
    def copies(self) -> Counter[str]:
        return self.tree.copies()

    @property
    def not_found_in(self) -> list[str]:
        """The species below its origin that lack it, but are not shown to have lost it."""
        return sorted(self.origin - self.tree.species - set(self.lost_in))

    def is_lost_in(self, clade: Clade) -> bool:
        return not clade & self.tree.species and not clade.isdisjoint(self.lost_in)

    def is_kept_in(self, clade: Clade) -> bool:
        return bool(clade & self.tree.species) and clade.isdisjoint(self.lost_in)

    def is_expanded_in(self, clade: Clade) -> bool:
        """Compare the usual copies of the clade's species with those where its branch begins."""
        counts = [self.copies[species] for species in clade & self.tree.species]
        if not counts or median(counts) <= _MORE_COPIES:
            return False
        before = len(list(self.tree.lineages_into(clade)))
        return median(counts) >= max(before * _MORE_COPIES, before + _MORE_COPIES)


@dataclass(frozen=True)
class Families:
    """Some gene families, with the species tree that they are read against."""

    families: list[Family]
    catalog: Catalog
    clades: Clades

    @classmethod
    def read(cls, database: Database, keys: list[int] | None = None) -> Self:
        """Read the families of the proteins `keys`, or all."""
        catalog = Catalog.read(database)
        clades, families = Clades.read(database, catalog), []
        for row in database.row("show/families", keys=keys)["families"]:
            number, name, lists, may_be_older, lost_in, members = row
            tree = GeneTree.from_lists(json.loads(lists))
            members = [Member(*member) for member in members]
            origin = clades.tree.origin(tree.species)
            families.append(Family(number, name, tree, members, origin, may_be_older, lost_in))
        return cls(families, catalog, clades)

    @property
    def species(self) -> list[str]:
        return sorted(self.catalog.networks)

    def at_level(self, clade: Clade) -> Self:
        """Return a family for each gene of the clade's ancestor, numbered from the largest."""
        parts = [part for family in self.families for part in self._parts(family, clade)]
        parts.sort(key=lambda part: -part.copies.total())
        return replace(self, families=[replace(part, number=n) for n, part in enumerate(parts, 1)])

    def by_member(self) -> pd.DataFrame:
        rows = [
            [family.number, *member[1:4], family.copies[member.network], *facts, member.gene]
            for family in self.families
            for facts in [self._facts(family)]
            for member in family.members
        ]
        return _frame(rows, [*_MEMBER_COLUMNS, *_FACT_COLUMNS, "gene"])

    def by_family(self) -> pd.DataFrame:
        """Return a row for each family, with the count and the members of each species."""

        def row(family: Family) -> Iterator[Any]:
            yield family.number
            yield from (", ".join(f) if isinstance(f, list) else f for f in self._facts(family))
            yield from (family.copies[species] for species in self.species)
            for species in self.species:
                genes = (gene for gene in family.genes if gene.network == species)
                yield ", ".join(
                    f"{g.id} ({g.symbol})" if g.symbol not in (None, g.id) else g.id for g in genes
                )

        of_species = [f"{name} {what}" for what in ("count", "members") for name in self.species]
        return _frame([[*row(f)] for f in self.families], ["family", *_FACT_COLUMNS, *of_species])

    def _facts(self, family: Family) -> list[Any]:
        return [
            family.copies.total(),
            family.lost_in,
            [name for name in sorted(family.copies) if family.is_expanded_in(frozenset([name]))],
            family.name,
            self.clades.tree.name(family.origin),
            family.may_be_older,
            family.not_found_in,
        ]

    def _parts(self, family: Family, clade: Clade) -> Iterator[Family]:
        """Yield a family for each gene that this one had in the clade's ancestor.

        A species has lost a part if it has lost the family, or was seen to keep another part.
        """
        origin = min(clade, family.origin, key=len)
        complete = {
            name for name in family.tree.species if self.catalog.networks[name].shows_losses
        }
        best_known = next(
            (m.network for m in family.members if m.symbol in family.name.split("/")), None
        )
        for tree in family.tree.families_of(clade, self.clades.tree):
            genes = set(tree.genes())
            members = [m for m in family.members if (m.network, m.gene) in genes]
            named = [m for m in members if m.symbol]
            named = [m for m in named if m.network == best_known] or named[:1]
            name = "/".join(sorted({str(m.symbol) for m in named})[:3]) or members[0].id
            lost_in = sorted((origin - tree.species) & {*family.lost_in, *complete})
            may_be_older = family.may_be_older or family.origin > clade
            yield Family(0, name, tree, members, origin, may_be_older, lost_in)


def _frame(rows: list[list[Any]], columns: list[str]) -> pd.DataFrame:
    """Return the rows as a frame in which text stays Python's own, so that a gap is None."""
    counts = ["family", "copies", "size", *(name for name in columns if name.endswith(" count"))]
    types = {name: int for name in columns if name in counts} | {"may_be_older": bool}
    return pd.DataFrame(rows, columns=columns, dtype=object).astype(types)
