"""Protein sequences in FASTA. The id is a header's first word."""

import re
from typing import NamedTuple

from mpgm_graphdb.core import InputError
from mpgm_graphdb.loaders.text.input_file import InputFile

# Layout, gaps and stops say nothing about the residues.
_NO_RESIDUE = re.compile(r"[\s0-9*.-]+")
_NUCLEOTIDES = re.compile("[ACGTUN]*")
_BASES_OF_A_GENOME = 0.9
"""The other letters of a genome stand for bases that are not known exactly."""


class Record(NamedTuple):
    line: int
    id: str
    header: str
    residues: str


def read_records(file: InputFile) -> list[Record]:
    """Return one record for each id. A record with no residues is left out."""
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
        new = Record(number, header.partition(" ")[0], header, "".join(parts))
        if new.residues and records.setdefault(new.id, new).residues != new.residues:
            raise InputError(file.name, f"{new.id} is given a second, different sequence", number)
    if not records:
        raise InputError(file.name, "the file holds no sequence")
    if all(_NUCLEOTIDES.fullmatch(record.residues) for record in records.values()):
        raise InputError(file.name, "these are nucleotide sequences. Give the proteins' sequences")
    return list(records.values())


def has_nucleotides(file: InputFile) -> bool:
    """Tell whether a file holds nucleotides, by its start alone, since a genome is large."""
    letters = "".join(line for line in file.start.splitlines() if not line.startswith(">"))
    letters = _NO_RESIDUE.sub("", letters).upper()
    return sum(map(letters.count, "ACGTUN")) > _BASES_OF_A_GENOME * len(letters)


def read_sequences(file: InputFile) -> dict[str, str]:
    """Return the residues of each id."""
    return {record.id: record.residues for record in read_records(file)}
