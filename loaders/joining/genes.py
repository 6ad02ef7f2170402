"""Find the proteins of genes that a table names by species, ids and symbol.

A symbol means another gene in each species, so it counts only once its network is known.
"""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from mpgm_graphdb.core import taxon_of
from mpgm_graphdb.db import Organisms
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.joining.matching import NO_MATCH, Match, find

_PREFIXES = ("FB:", "WB:", "SGD:", "ZFIN:", "RGD:", "Xenbase:")
"""The Alliance puts these before ids that other files have bare."""


class Named(NamedTuple):
    """A gene as a table names it."""

    species: str
    """Its species in the file's own words, or nothing where the file does not say."""
    ids: str
    symbol: str


class GeneFinder:
    """A search for the proteins of the genes of one file."""

    def __init__(self, draft: Draft, networks: list[str], genes: Sequence[Named]) -> None:
        self._ids = dict(zip(networks, draft.indexes(networks), strict=True))
        self._symbols = dict(zip(networks, draft.symbols(networks), strict=True))
        self._taxa = {name: Organisms.of(draft.stored.catalog).taxon(name) for name in networks}
        self.homes = self._homes(genes)
        """The network of each species of the file that has one."""

    def find(self, gene: Named) -> Match:
        """Return all proteins of the gene, which are of one network."""
        if gene.species:
            network = self.homes.get(gene.species)
            return self._in(network, gene) if network else NO_MATCH
        match = find(gene.ids, list(self._ids.values()))
        if not match.keys and gene.symbol:
            match = find(gene.symbol, list(self._symbols.values()))
        return match if len(match.networks) == 1 else NO_MATCH

    def _in(self, network: str, gene: Named) -> Match:
        ids, symbols = self._ids[network], self._symbols[network]
        tries = [(ids, name) for name in _ids(gene)] + [(ids, gene.symbol), (symbols, gene.symbol)]
        return next((m for index, name in tries if name and (m := index.find(name)).keys), NO_MATCH)

    def _homes(self, genes: Sequence[Named]) -> dict[str, str]:
        """Return the network of each species that the file names.

        A name decides, or else a taxon. Failing both, a network goes to the species with the most
        genes in it.
        """
        by_species: dict[str, list[Named]] = {}
        for gene in genes:
            by_species.setdefault(gene.species, []).append(gene)
        by_species.pop("", None)
        claims = []
        for (species, genes_of_species), (network, taxon) in product(
            by_species.items(), self._taxa.items()
        ):
            named = taxon_of(species)
            if species == network or not (named and taxon and named != taxon):
                found = sum(bool(self._in(network, gene).keys) for gene in genes_of_species)
                claims.append((species == network, bool(named and taxon), found, species, network))
        homes: dict[str, str] = {}
        for *reasons, species, network in sorted(claims, reverse=True):
            if any(reasons) and species not in homes and network not in homes.values():
                homes[species] = network
        return homes


def _ids(gene: Named) -> list[str]:
    parts = gene.ids.split("\t")
    return [*parts, *(part.partition(":")[2] for part in parts if part.startswith(_PREFIXES))]


def share_a_synonym(first: Sequence[str], second: Sequence[str]) -> bool:
    """Tell whether two genes of different symbols have a further name in common, in any case.

    Each is given as its symbol and then its synonyms.
    """
    ours, theirs = ({name.lower() for name in names} for names in (first, second))
    return first[0] != second[0] and bool(ours & theirs - {"", first[0].lower(), second[0].lower()})
