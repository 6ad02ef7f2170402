"""Protein sequences in FASTA. The id is a header's first word, and the rest may name a species."""

import re
from collections import Counter
from typing import NamedTuple

from mpgm_graphdb.core import InputError, taxon_of
from mpgm_graphdb.core.species import ANOTHER_SPECIES, taxon_in_id
from mpgm_graphdb.loaders.text.input_file import InputFile

# Layout, gaps and stops say nothing about the residues.
_NO_RESIDUE = re.compile(r"[\s0-9*.-]+")
_NUCLEOTIDES = re.compile("[ACGTUN]*")

_TAXON = re.compile(r" (?:OX|TaxID|taxon)[=:]([0-9]{1,9})\b")
# UniProt's OS=, or the brackets in a header of NCBI.
_BINOMIAL = re.compile(r" OS=(\S+ \S+)|\[(?:organism=|(?=[^][]*\]$))([A-Z][a-z]+ [a-z]+)")
_NOT_OWN = " own_species=no"


class Record(NamedTuple):
    line: int
    id: str
    header: str
    residues: str


def read_records(file: InputFile) -> list[Record]:
    """One for each id. A record with no residues is left out."""
    found: list[tuple[int, str, list[str]]] = []
    _ = file.start
    for number, line in enumerate(file.lines(), 1):
        line = line.strip()
        if line.startswith(">"):
            if not (header := " ".join(line[1:].split())):
                raise InputError(file.name, "this header has no id", number)
            found.append((number, header, []))
        elif line and not line.startswith((";", "#", "```")):
            residues = line if line.isalpha() else _NO_RESIDUE.sub("", line)
            if not found:
                raise InputError(file.name, "this is not FASTA, which starts with >id", number)
            if residues and not (residues.isascii() and residues.isalpha()):
                raise InputError(file.name, f"{line[:30]!r} is no protein sequence", number)
            found[-1][2].append(residues.upper())

    records: dict[str, Record] = {}
    for number, header, parts in found:
        own = Record(number, header.partition(" ")[0], header, "".join(parts))
        if own.residues and records.setdefault(own.id, own).residues != own.residues:
            raise InputError(file.name, f"{own.id} is given a second, different sequence", number)
    if not records:
        raise InputError(file.name, "the file holds no sequence")
    if all(_NUCLEOTIDES.fullmatch(record.residues) for record in records.values()):
        raise InputError(file.name, "these are nucleotide sequences. Give the proteins' sequences")
    return list(records.values())


def has_nucleotides(file: InputFile) -> bool:
    """By its start alone, since a genome is large."""
    letters = "".join(line for line in file.start.splitlines() if not line.startswith(">"))
    return bool(letters and _NUCLEOTIDES.fullmatch(letters.upper()))


def read_sequences(file: InputFile) -> dict[str, str]:
    """From each id to its residues."""
    return {record.id: record.residues for record in read_records(file)}


def taxa_of(records: list[Record]) -> list[int]:
    """The species that each header names, or 0. All strains of the file's own get one taxon."""
    names = list(map(_binomial, records))
    taxa = [
        int(found[1]) if (found := _TAXON.search(record.header)) else taxon_in_id(record.id)
        for record in records
    ]
    own_name, count = Counter(names).most_common(1)[0]
    own_taxa = Counter(t for name, t in zip(names, taxa, strict=True) if t and name == own_name)
    listed = {name: taxon_of(name) or 0 for name in set(names) if name}

    def taxon(record: Record, name: str, stated: int) -> int:
        if name and name == own_name and own_taxa:
            return own_taxa.most_common(1)[0][0]
        is_stray = name and own_name and name != own_name and 2 * count > len(records)
        is_other = is_stray or _NOT_OWN in record.header
        return stated or listed.get(name) or (ANOTHER_SPECIES if is_other else 0)

    return list(map(taxon, records, names, taxa))


def _binomial(record: Record) -> str:
    """A WP_ record stands for one sequence in many bacteria, and is named after any of them."""
    found = None if record.id.startswith("WP_") else _BINOMIAL.search(record.header)
    return found[1] or found[2] if found else ""
