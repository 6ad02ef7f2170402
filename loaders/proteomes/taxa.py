"""The species that the headers of a FASTA file give its proteins.

A database says of each protein which species it is from. An annotation program copies the header of
each protein's best hit, and with it the name of another species.
"""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from mpgm_graphdb.core import is_accession, taxon_of
from mpgm_graphdb.core.species import ANOTHER_SPECIES, taxon_in_id
from mpgm_graphdb.loaders.formats.fasta import Record

_TAXON = re.compile(r" (?:OX|TaxID|taxon)[=:]([0-9]{1,9})\b")
# UniProt's OS=, or the brackets in a header of NCBI.
_BINOMIAL = re.compile(r" OS=(\S+ \S+)|\[(?:organism=|(?=[^][]*\]$))([A-Z][a-z]+ [a-z]+)")
_BEST_HIT = re.compile(r"(?i:similar to |best.?hit|top.?hit|blast)| (?:sp|tr)\|")
_NOT_OWN = " own_species=no"
_NEARLY_ALL = 0.95


class _Claim(NamedTuple):
    binomial: str = ""
    taxon: int = 0


def taxa_of(records: Sequence[Record]) -> list[int]:
    """Return each record's species, or 0. All strains of the file's own species get one taxon."""
    claims = _believed(records)
    commonest_name, count = Counter(claim.binomial for claim in claims).most_common(1)[0]
    strains = Counter(taxon for name, taxon in claims if taxon and name == commonest_name)
    listed = {name: taxon_of(name) or 0 for name, _ in set(claims) if name}

    def taxon(record: Record, claim: _Claim) -> int:
        name, stated = claim
        if name and name == commonest_name and strains:
            return strains.most_common(1)[0][0]
        is_stray = name and commonest_name and name != commonest_name and 2 * count > len(records)
        is_other = is_stray or _NOT_OWN in record.header
        known = stated or taxon_in_id(record.id) or listed.get(name)
        return known or (ANOTHER_SPECIES if is_other else 0)

    return list(map(taxon, records, claims))


def _believed(records: Sequence[Record]) -> list[_Claim]:
    """Return what each header says of its species, if that can be believed.

    A header is believed if its id is a database's, or if nearly all headers say the same.
    """
    claims = list(map(_claim, records))
    commonest, count = Counter(claims).most_common(1)[0]
    unanimous = commonest if count >= _NEARLY_ALL * len(records) else None
    return [
        claim if claim in (unanimous, _Claim()) or _is_of_a_database(record) else _Claim()
        for record, claim in zip(records, claims, strict=True)
    ]


def _is_of_a_database(record: Record) -> bool:
    return record.id.startswith(("sp|", "tr|")) or is_accession(record.id)


def _claim(record: Record) -> _Claim:
    """Return what a header says of its species.

    A WP_ record stands for one sequence in many bacteria, and is named after any of them.
    """
    taxon, name = _TAXON.search(record.header), _BINOMIAL.search(record.header)
    if not (taxon or name) or (_BEST_HIT.search(record.header) and not _is_of_a_database(record)):
        return _Claim()
    binomial = name[1] or name[2] if name and not record.id.startswith("WP_") else ""
    return _Claim(binomial, int(taxon[1]) if taxon else 0)
