"""The species of each network, so that a person can name a network by it, and see it named."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from mpgm_graphdb.core import main_taxon, species_name, taxon_of
from mpgm_graphdb.core.species import says_more
from mpgm_graphdb.db.catalog import Catalog, require_networks
from mpgm_graphdb.db.driver import Database


@dataclass(frozen=True)
class Organisms:
    taxa: dict[str, list[int]]
    """For each network: the commonest species in its annotations, and the one it was loaded as.

    If it has neither, its name may tell.
    """

    @classmethod
    def read(cls, database: Database, catalog: Catalog) -> Self:
        commonest = {row["network"]: row["taxon"] for row in database.rows("show/species")}
        taxa = {}
        for name, network in catalog.networks.items():
            stated = [main_taxon(taxon) for taxon in (commonest.get(name), network.taxon) if taxon]
            named = None if name.isdigit() and len(name) < 4 else taxon_of(name)
            taxa[name] = stated or ([named] if named else [])
        return cls(taxa)

    def taxon(self, network: str, own: int | None = None) -> int | None:
        """Of a network, or of a protein in it whose annotations say that it is of `own`."""
        return main_taxon(own) if own else next(iter(self.taxa.get(network, [])), None)

    def species(self, network: str, own: int | None = None) -> str | None:
        return species_name(taxon) if (taxon := self.taxon(network, own)) else None

    def is_foreign(self, network: str, own: int | None) -> bool:
        taxa = self.taxa.get(network)
        return bool(own and taxa and main_taxon(own) not in taxa)

    def is_native(self, network: str, own: int | None) -> bool:
        return not self.is_foreign(network, own)

    def title(self, network: str) -> str:
        """Like `fly (dm)`."""
        species = self.species(network)
        return f"{species} ({network})" if says_more(species, network) else network

    def called(self, name: str) -> list[str]:
        """The network of this name in any case, or else those of this species."""
        if name in self.taxa:
            return [name]
        taxon = taxon_of(name)
        return [network for network in self.taxa if network.lower() == name.lower()] or [
            network for network, taxa in self.taxa.items() if taxon in taxa
        ]

    def networks(self, names: Iterable[str] | None) -> list[str]:
        """Those that the names stand for, or all."""
        found = [n for name in names or self.taxa for n in self.called(name) or [name]]
        require_networks(found, self.taxa)
        return list(dict.fromkeys(found))
