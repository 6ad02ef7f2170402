"""UniProt's headers, and the `_additional` file with a reference proteome's further isoforms."""

import re

from mpgm_graphdb.core import uniprot_accession
from mpgm_graphdb.loaders.layouts.layout import GeneRule, SideFile, SourceLayout

_ISOFORM_OF = re.compile(r"^\S+ Isoform of (\S+),")

LAYOUT = SourceLayout(
    gene_rules=(GeneRule(r" GN=(?P<name>\S+)"),),
    symbols=(r" GN=(\S+)",),
    own_ids=(r"^(?:sp|tr)\|([^|\s]+)",),
    side_files=(SideFile("(.*)_additional", r"\1", adds_isoforms=True),),
)


def is_reviewed(record_id: str) -> bool:
    """Tell whether this is Swiss-Prot's one entry for a product, and no isoform like P04637-2."""
    return record_id.startswith("sp|") and "-" not in record_id.split("|")[1]


def entry_of(header: str) -> str | None:
    """Return the accession of the entry that the record is, or that it is an isoform of."""
    found = _ISOFORM_OF.search(header)
    return uniprot_accession(found[1] if found else header.partition(" ")[0])
