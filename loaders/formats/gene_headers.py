"""Which records of a FASTA file are isoforms of one gene, and what that gene is called.

UniProt, Ensembl, NCBI, Phytozome and TransDecoder each say so in their own way.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from mpgm_graphdb.core import uniprot_accession
from mpgm_graphdb.loaders.formats.fasta import Record

_GENE_IDS = (
    re.compile(r" gene:(\S+)"),  # Ensembl
    re.compile(r"GeneID[=:]([0-9]+)"),  # NCBI
    re.compile(r"\[locus_tag=([^] ]+)\]"),
    re.compile(r" gene=([^ ;]+)"),  # WormBase and VEuPathDB
    re.compile(r" parent=(FBgn[0-9]+)"),  # FlyBase
    re.compile(r" locus=([^ ;]+)"),  # Phytozome
    re.compile(r"^(\S+_c[0-9]+_g[0-9]+)_i[0-9]+"),  # Trinity
    re.compile(r" (?:GENE\.)?(\S+)~~"),  # TransDecoder
    re.compile(r"^(AT[1-5CM]G[0-9]{5})\.[0-9]+"),  # TAIR
)
_SYMBOL = re.compile(
    r" gene_symbol:(\S+)| GN=(\S+)|\[gene=([^] ]+)\]|^\S+ (\S+) \[organism=| gene=\S+ locus=(\S+)"
)
_OTHER_IDS = re.compile(r"(?: transcript[:=]|\[protein_id=)([^] ;]+)")
_ISOFORM_OF = re.compile(r"^[NXY]P_\S+ (.+?),? isoform \S+")
_SPECIES = re.compile(r" OX=[0-9]+")
_SHARED_RESIDUES = 12


class Gene(NamedTuple):
    records: list[Record]
    """The first stands for the gene: the reviewed one, or else the longest."""
    id: str | None
    symbol: str | None

    @property
    def own_id(self) -> str:
        """For a protein that no network names."""
        first = self.records[0].id
        return first.split("|")[1] or first if first.startswith(("sp|", "tr|")) else first

    @property
    def other_ids(self) -> list[str]:
        """Of the gene and its transcripts."""
        headers = (record.header for record in self.records)
        return [*filter(None, [self.id]), *(i for h in headers for i in _OTHER_IDS.findall(h))]


def genes_of(records: list[Record]) -> list[Gene]:
    groups: dict[tuple[str, ...], list[Record]] = {}
    for record in sorted(records, key=_precedence):
        groups.setdefault(_shared_by_isoforms(record), []).append(record)
    genes = [
        Gene(own, key[1] if key[0] == "id" else None, next(filter(None, map(_symbol, own)), None))
        for key, group in groups.items()
        for own in (_overlapping(group) if key[0] == "name" else [group])
    ]
    return sorted(genes, key=lambda gene: gene.records[0].line)


def _precedence(record: Record) -> tuple[bool, int, str]:
    return not _is_reviewed(record), -len(record.residues), record.id


def _is_reviewed(record: Record) -> bool:
    """Swiss-Prot has one such entry for each product, and names its isoforms like P04637-2."""
    return record.id.startswith("sp|") and "-" not in record.id.split("|")[1]


def _shared_by_isoforms(record: Record) -> tuple[str, ...]:
    header = record.header
    if found := next(filter(None, (pattern.search(header) for pattern in _GENE_IDS)), None):
        return "id", found[1]
    if name := _symbol(record) or ((found := _ISOFORM_OF.search(header)) and found[1]):
        return "name", name, *_SPECIES.findall(header)
    return "record", uniprot_accession(record.id) or record.id


def _symbol(record: Record) -> str | None:
    found = _SYMBOL.search(record.header)
    return found[found.lastindex or 0] if found else None


def _overlapping(namesakes: list[Record]) -> Iterator[list[Record]]:
    """Different genes may have one name, but only isoforms have whole stretches in common."""
    while namesakes:
        first, *others = namesakes
        own = [record for record in others if _is_isoform(record, first)]
        yield [first, *own]
        namesakes = [record for record in others if record not in own]


def _is_isoform(record: Record, first: Record) -> bool:
    if (accession := uniprot_accession(record.id)) and accession == uniprot_accession(first.id):
        return True
    return not _is_reviewed(record) and share_a_stretch(record.residues, first.residues)


def share_a_stretch(shorter: str, longer: str) -> bool:
    """Tell whether two sequences have a whole stretch in common, as two of one gene do."""
    starts = range(0, len(shorter) - _SHARED_RESIDUES + 1, _SHARED_RESIDUES)
    return any(shorter[start : start + _SHARED_RESIDUES] in longer for start in starts)
