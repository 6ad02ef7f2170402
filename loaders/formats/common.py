"""Small things that several formats share."""

import re
from functools import lru_cache

GO_ID = re.compile("GO:[0-9]{7}")

STRING_ID = re.compile(r"([0-9]{1,9})\.(?![0-9]*$).+")
"""A taxon, a point and a name, which may hold more points."""

TAXON = r"(?:[0-9]{1,3}(?:[,.'’\s][0-9]{3}){1,2}(?![0-9])|[0-9]{1,9})"
"""An NCBI taxon id, perhaps with the thousands marks that a spreadsheet has put in."""

NO_EVIDENCE = "UNSTATED"
"""The evidence of an annotation whose file gives none. No filter on evidence removes it."""

RNA_SYSTEMS = frozenset(["affinity capture-rna", "protein-rna"])
"""BioGRID's experimental systems whose rows name two genes, and mean the RNA of one."""


@lru_cache(maxsize=4096)
def first_taxon(cell: str) -> int:
    """Return the first NCBI taxon id in a cell like `taxid:9606(human)|...`, or 0."""
    found = re.search(f"-?{TAXON}", cell)
    return int(re.sub("[^-0-9]", "", found[0])) if found else 0


@lru_cache(maxsize=4096)
def is_negated(qualifier: str) -> bool:
    return "NOT" in re.split(r"[|,\s]+", qualifier.upper())


def taxon_in(cell: str) -> int:
    """Return what `first_taxon` does, for a column that may hold a species' name instead."""
    return first_taxon(cell) if re.fullmatch(rf"([a-zA-Z]+:)?{TAXON}(\.0)?(\|.*)?", cell) else 0
