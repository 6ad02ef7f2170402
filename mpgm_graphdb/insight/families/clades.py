"""The stored tree of the species, and its clades as people name them."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from mpgm_graphdb.core import Monitor, NotFoundError, examples
from mpgm_graphdb.core.lineages import lineage, taxon_called
from mpgm_graphdb.db import Catalog, Database, Organisms
from mpgm_graphdb.orthology.history.trees import Clade, SpeciesTree


@dataclass(frozen=True)
class Clades:
    """The species tree, with the species that its leaves stand for."""

    tree: SpeciesTree
    organisms: Organisms

    @classmethod
    def read(cls, database: Database, catalog: Catalog) -> Self:
        tree = SpeciesTree.of_records(database.rows("show/clades"), catalog.networks)
        return cls(tree, Organisms.of(catalog))

    def named(self, names: Iterable[str] | None, monitor: Monitor) -> list[Clade]:
        """Return the clade for each species, name of a clade, or `A+B`."""
        return [self._clade(name, monitor) for name in names or ()]

    def title(self, clade: Clade) -> str:
        """Return a clade's name, or a species' like `fly (dm)`."""
        return self.organisms.title(min(clade)) if len(clade) == 1 else self.tree.name(clade)

    def ancestor_of(self, species: Iterable[str]) -> str | None:
        """Return the name of the last common ancestor, if two of the species are in the tree."""
        placed = self.tree.root.intersection(species)
        return self.tree.name(self.tree.ancestor(placed)) if len(placed) > 1 else None

    def _clade(self, name: str, monitor: Monitor) -> Clade:
        tree, organisms = self.tree, self.organisms
        by_name = {tree.name(clade).lower(): clade for clade in tree.bases}
        if not (species := organisms.called(name)):
            if name.lower() in by_name:
                return by_name[name.lower()]
            if taxon := taxon_called(name):
                species = [n for n in tree.root if taxon in lineage(organisms.taxon(n) or 0)]
            elif "+" in name:
                species = organisms.networks(map(str.strip, name.split("+")))
        if not species:
            known = examples([*sorted(organisms.taxa), *map(tree.name, tree.bases)], 30)
            raise NotFoundError(
                f"No species or clade here is known as {name!r}. There are {known}. A+B is the "
                "last common ancestor of two species, with all that descend from it."
            )
        if len(species) == 1:
            return frozenset(species)
        clade = tree.ancestor(species)
        monitor.note(f"{name} is taken as {examples(map(organisms.title, sorted(clade)), 30)}.")
        return clade
