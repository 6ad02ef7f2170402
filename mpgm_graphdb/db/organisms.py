"""The species of each network, so that a person can name a network by it, and see it named."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from mpgm_graphdb.core import main_taxon, species_name, taxon_of
from mpgm_graphdb.core.species import short_names, taxon_of_network, title_of
from mpgm_graphdb.db.catalog import Catalog, require_networks


@dataclass(frozen=True)
class Organisms:
    """The species of the loaded networks."""

    taxa: dict[str, list[int]]
    """The taxa of each network: that of all loaded files, and the one that it was loaded as."""

    @classmethod
    def of(cls, catalog: Catalog, names: Iterable[str] | None = None) -> Self:
        """Return the species of the named networks, or of all."""
        taxa = {}
        for name in names or catalog.networks:
            network = catalog.networks[name]
            known = [network.species or network.taxon or taxon_of_network(name), network.taxon]
            taxa[name] = [main_taxon(taxon) for taxon in known if taxon]
        return cls(taxa)

    def taxon(self, network: str) -> int | None:
        return next(iter(self.taxa.get(network, [])), None)

    def species(
        self, network: str, protein_taxon: int | None = None, foreign: bool = False
    ) -> str | None:
        """Name the species of a network, or of a protein in it.

        A foreign protein has only its `protein_taxon` to go by.
        """
        taxon = protein_taxon if foreign else self.taxon(network)
        return species_name(taxon) if taxon else None

    def title(self, network: str) -> str:
        return title_of(self.species(network), network)

    def short_names(self, networks: Iterable[str]) -> dict[str, str]:
        return short_names({network: self.species(network) for network in networks})

    def called(self, name: str) -> list[str]:
        """Return the network of this name in any case, or else those of this species."""
        if name in self.taxa:
            return [name]
        taxon = taxon_of(name)
        return [network for network in self.taxa if network.lower() == name.lower()] or [
            network for network, taxa in self.taxa.items() if taxon in taxa
        ]

    def resolved(self, names: Iterable[str]) -> list[str]:
        """Replace each species' name by its networks. An unknown name stays."""
        return [network for name in names for network in self.called(name) or [name]]

    def networks(self, names: Iterable[str] | None) -> list[str]:
        """Return the networks that the names stand for, or all networks if there are no names."""
        found = self.resolved(names or self.taxa)
        require_networks(found, self.taxa)
        return list(dict.fromkeys(found))
