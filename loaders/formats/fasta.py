"""Protein sequences in FASTA. The id is a header's first word."""

import re

from mpgm_graphdb.core import InputError
from mpgm_graphdb.loaders.text.input_file import InputFile

# Layout, gaps and stops say nothing about the residues.
_NO_RESIDUE = re.compile(r"[\s0-9*.-]+")
_NUCLEOTIDES = re.compile("[ACGTUN]*")


def read_sequences(file: InputFile) -> dict[str, str]:
    """From each id to its residues. A record with no residues is left out."""
    records: list[tuple[int, str, list[str]]] = []
    _ = file.start
    for number, line in enumerate(file.lines(), 1):
        line = line.strip()
        if line.startswith(">"):
            if not (words := line[1:].split()):
                raise InputError(file.name, "this header has no id", number)
            records.append((number, words[0], []))
        elif line and not line.startswith((";", "#", "```")):
            residues = line if line.isalpha() else _NO_RESIDUE.sub("", line)
            if not records:
                raise InputError(file.name, "this is not FASTA, which starts with >id", number)
            if residues and not (residues.isascii() and residues.isalpha()):
                raise InputError(file.name, f"{line[:30]!r} is no protein sequence", number)
            records[-1][2].append(residues.upper())

    sequences: dict[str, str] = {}
    for number, name, parts in records:
        if (sequence := "".join(parts)) and sequences.setdefault(name, sequence) != sequence:
            raise InputError(file.name, f"{name} is given a second, different sequence", number)
    if not sequences:
        raise InputError(file.name, "the file holds no sequence")
    if all(map(_NUCLEOTIDES.fullmatch, sequences.values())):
        raise InputError(file.name, "these are nucleotide sequences. Give the proteins' sequences")
    return sequences
