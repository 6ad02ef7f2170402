"""The model organisms, by name and by NCBI taxon id."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from mpgm_graphdb.core.errors import UsageError


@dataclass(frozen=True)
class Species:
    """A species with the names and ids that databases know it by."""

    name: str
    scientific_name: str
    taxa: tuple[int, ...]
    """The species and its reference strains, which databases use in one another's place.

    The first is STRING's.
    """
    code: str | None = None
    """UniProt's mnemonic, which ends its entry names and names GO's file of annotations."""
    ensembl: str | None = None
    """How Ensembl's ids of its proteins begin."""


SPECIES = (
    Species("human", "Homo sapiens", (9606,), "HUMAN", "ENSP"),
    Species("mouse", "Mus musculus", (10090,), "MOUSE", "ENSMUSP"),
    Species("rat", "Rattus norvegicus", (10116,), "RAT", "ENSRNOP"),
    Species("cow", "Bos taurus", (9913,), "BOVIN", "ENSBTAP"),
    Species("pig", "Sus scrofa", (9823,), "PIG", "ENSSSCP"),
    Species("dog", "Canis lupus familiaris", (9615,), "CANLF", "ENSCAFP"),
    Species("chicken", "Gallus gallus", (9031,), "CHICK", "ENSGALP"),
    Species("zebrafish", "Danio rerio", (7955,), "DANRE", "ENSDARP"),
    Species("fly", "Drosophila melanogaster", (7227,), "DROME"),
    Species("worm", "Caenorhabditis elegans", (6239,), "CAEEL"),
    Species("yeast", "Saccharomyces cerevisiae", (4932, 559292), "YEAST"),
    Species("fission-yeast", "Schizosaccharomyces pombe", (284812, 4896), "SCHPO"),
    Species("arabidopsis", "Arabidopsis thaliana", (3702,), "ARATH"),
    Species("dicty", "Dictyostelium discoideum", (44689, 352472), "DICDI"),
    Species("ecoli", "Escherichia coli", (511145, 83333, 316407, 562), "ECOLI"),
)

_ALSO_CALLED = {"fruitfly": "fly", "drosophilamelanogasterfruitfly": "fly"}
_MAIN_TAXON = {taxon: species.taxa[0] for species in SPECIES for taxon in species.taxa}
_NAMES = {species.taxa[0]: species.name for species in SPECIES}
_MARKS = {
    mark: species.taxa[0]
    for species in SPECIES
    for mark in (species.code, species.ensembl, *map(str, species.taxa))
}
_MARK_IN_AN_ID = re.compile(
    r"^([0-9]{4,})\.(?=[A-Za-z])|^(ENS[A-Z]*P)[0-9]{11}|[A-Z0-9]_([A-Z]{3,5})$"
)

UNIDENTIFIED_TAXON = 32644
"""The NCBI Taxonomy has this id for an unknown species."""
ANOTHER_SPECIES = -1
"""This stands for the taxon of a protein of which a file says only that it is not its own."""


def main_taxon(taxon: int) -> int:
    """Return one id for a species and all its strains."""
    return _MAIN_TAXON.get(taxon, taxon)


def same_species(first: int, second: int) -> bool:
    return main_taxon(first) == main_taxon(second)


def is_model_organism(taxon: int) -> bool:
    """Tell whether we know the species with all its strains, so that any other taxon is another."""
    return taxon in _MAIN_TAXON


def taxon_in_id(protein_id: str) -> int:
    """Return the model organism that an id's own form names, or 0.

    >>> [taxon_in_id(name) for name in ("sp|P04637|P53_HUMAN", "ENSMUSP00000104298", "TP53")]
    [9606, 10090, 0]
    """
    found = _MARK_IN_AN_ID.search(protein_id)
    return _MARKS.get(found[found.lastindex or 0], 0) if found else 0


def species_name(taxon: int) -> str:
    return _NAMES.get(main_taxon(taxon), f"taxon {taxon}")


@cache
def taxon_of(name: str) -> int | None:
    """Return the taxon of a species that is named like `NCBITaxon:9606` or `fruitfly`, or None."""
    name = name.removeprefix("NCBITaxon:")
    try:
        return main_taxon(find_species(_ALSO_CALLED.get(name.lower(), name)).taxa[0])
    except UsageError:
        return None


def taxon_of_network(name: str) -> int | None:
    """Return the taxon that a network's name stands for, unless that only counts the networks."""
    return None if name.isdigit() and len(name) < 4 else taxon_of(name)


def letters_of(text: str) -> str:
    """Return the letters, in lower case, and the digits by which two spellings are compared."""
    return re.sub("[^a-z0-9]", "", text.lower())


@cache
def names_of(taxon: int) -> list[str]:
    """Return each name by which `find_species` knows a taxon, as `letters_of` spells it."""
    for species in (known for known in SPECIES if taxon in known.taxa):
        genus, epithet, *_ = species.scientific_name.split()
        short_forms = genus[0] + epithet, genus[0] + epithet[:3]
        names = (species.name, species.scientific_name, *short_forms, *map(str, species.taxa))
        return list(map(letters_of, names))
    return [str(taxon)]


def find_species(name: str) -> Species:
    """Find a species by its common name, its NCBI taxon id, or a name like `S. cerevisiae`."""
    for species in SPECIES:
        if letters_of(name) in names_of(species.taxa[0]):
            return species
    if re.fullmatch("[1-9][0-9]{0,8}", name):
        return Species(f"taxon{name}", name, (int(name),))
    known = ", ".join(species.name for species in SPECIES)
    raise UsageError(f"Unknown species {name!r}. Give its NCBI taxon id, or one of: {known}.")


def says_more(species: str | None, network: str) -> bool:
    """Tell whether a species' name says more than its network's. A mere number says less."""
    return species is not None and species != network and not species.startswith("taxon ")


def title_of(species: str | None, network: str) -> str:
    """Return a network's title, like `fly (dm)`."""
    return f"{species} ({network})" if says_more(species, network) else network


def short_names(species: Mapping[str, str | None]) -> dict[str, str]:
    """Return what to call each network: its species, unless that says less or is another's too.

    >>> short_names({"hs": "human", "a": "yeast", "b": "yeast", "c": None})
    {'hs': 'human', 'a': 'a', 'b': 'b', 'c': 'c'}
    """
    counts = Counter(species.values())
    return {
        network: species_name
        if species_name and counts[species_name] == 1 and says_more(species_name, network)
        else network
        for network, species_name in species.items()
    }
