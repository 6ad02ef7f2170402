"""The clades that each model organism belongs to, as the NCBI Taxonomy of September 2024 has them.

Other species get theirs from a loaded taxonomy.
"""

from collections.abc import Mapping, Sequence

from mpgm_graphdb.core.species import letters_of, species_name

_CLADES = {  # Each with the clade that it lies in, and the taxa from there down to itself.
    "life": ("", "1 131567"),
    "eukaryotes": ("life", "2759"),
    "opisthokonts": ("eukaryotes", "33154"),
    "bilaterians": ("opisthokonts", "33208 6072 33213"),
    "bony vertebrates": ("bilaterians", "33511 7711 89593 7742 7776 117570 117571"),
    "amniotes": ("bony vertebrates", "8287 1338369 32523 32524"),
    "placentals": ("amniotes", "40674 32525 9347 1437010"),
    "murines": ("placentals", "314146 314147 9989 1963758 337687 10066 39107"),
    "ecdysozoans": ("bilaterians", "33317 1206794"),
    "ascomycetes": ("opisthokonts", "4751 451864 4890"),
    "human": ("placentals", "314146 9443 376913 314293 9526 314295 9604 207598 9605 9606"),
    "mouse": ("murines", "10088 862507 10090"),
    "rat": ("murines", "10114 10116"),
    "cow": ("placentals", "314145 91561 9845 35500 9895 27592 9903 9913"),
    "pig": ("placentals", "314145 91561 35497 9821 9822 9823"),
    "dog": ("placentals", "314145 33554 379584 9608 9611 9612 9615"),
    "chicken": (
        "amniotes",
        "8457 32561 1329799 8492 436486 436489 436491 436492 8782 8825 1549675 8976 9005 9072 "
        "9030 9031",
    ),
    "zebrafish": (
        "bony vertebrates",
        "7898 186623 41665 32443 1489341 186625 186634 32519 186626 186627 7952 30727 2743709 "
        "2743711 7954 7955",
    ),
    "fly": (
        "ecdysozoans",
        "88770 6656 197563 197562 6960 50557 85512 7496 33340 33392 7147 7203 43733 480118 "
        "480117 43738 43741 43746 7214 43845 46877 7215 32341 32346 32351 7227",
    ),
    "worm": ("ecdysozoans", "6231 119089 6236 2301116 2301119 55879 6243 55885 6237 6239"),
    "yeast": ("ascomycetes", "716545 147537 4891 4892 4893 4930 4932 559292"),
    "fission-yeast": ("ascomycetes", "451866 147554 34346 4894 4895 4896 284812"),
    "arabidopsis": (
        "eukaryotes",
        "33090 35493 131221 3193 58023 78536 58024 3398 1437183 71240 91827 1437201 71275 91836 "
        "3699 3700 980083 3701 3702",
    ),
    "dicty": ("eukaryotes", "554915 2605435 142796 33083 2058949 2058185 5782 44689 352472"),
    "ecoli": ("life", "2 1224 1236 91347 543 561 562 83333 511145"),
}

_ALL_CELLS = "NCBITaxon:131567"

_NAMED = {  # Each before any that lies in it, with the other names that people use.
    131567: "cellular organisms",
    2759: "Eukaryota, eukaryotes",
    33090: "Viridiplantae, plants",
    33154: "Opisthokonta, opisthokonts",
    4751: "Fungi",
    4890: "Ascomycota, ascomycetes",
    33208: "Metazoa, animals",
    33213: "Bilateria, bilaterians",
    33317: "Protostomia, protostomes",
    1206794: "Ecdysozoa, ecdysozoans",
    6231: "Nematoda, nematodes",
    50557: "Insecta, insects",
    33511: "Deuterostomia, deuterostomes",
    7711: "Chordata, chordates",
    7742: "Vertebrata, vertebrates",
    117571: "Euteleostomi, bony vertebrates",
    32443: "Teleostei, teleosts",
    32523: "Tetrapoda, tetrapods",
    32524: "Amniota, amniotes",
    8782: "Aves, birds",
    40674: "Mammalia, mammals",
    9347: "Eutheria, placentals",
    1437010: "Boreoeutheria",
    314145: "Laurasiatheria",
    91561: "Artiodactyla",
    314146: "Euarchontoglires",
    9443: "Primates",
    9989: "Rodentia, rodents",
    39107: "Murinae, murines",
}
TAXON_NAMES = {taxon: names.partition(",")[0] for taxon, names in _NAMED.items()}


def taxon_called(name: str) -> int | None:
    """Return the NCBI taxon of a well-known clade, like `Mammalia` or `mammals`."""
    found = (
        t for t, names in _NAMED.items() if letters_of(name) in map(letters_of, names.split(","))
    )
    return next(found, None)


def taxa_above(taxon: int, parents: Mapping[str, Sequence[str]]) -> set[str]:
    """Return all that a species lies in, like `NCBITaxon:40674`, or none if that is not known.

    `parents` has what a loaded taxonomy says of each taxon.
    """
    reached = [f"NCBITaxon:{clade}" for clade in lineage(taxon) or [taxon]]
    for clade in reached:
        reached += set(parents.get(clade, [])).difference(reached)
    return set(reached) if _ALL_CELLS in reached else set()


def lineage(taxon: int) -> set[int]:
    """Return the taxa that a model organism lies in, or none for another species."""
    taxa: set[int] = set()
    clade = species_name(taxon)
    while clade in _CLADES:
        clade, clade_names = _CLADES[clade]
        taxa.update(map(int, clade_names.split()))
    return taxa
