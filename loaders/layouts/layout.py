"""The terms in which a database or an annotation program describes its proteomes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple


class Proof(IntEnum):
    """What two sequences must show to be one gene's, beside their headers. Higher is stricter."""

    RELATED = 1
    """The two sequences have a stretch in common."""
    SPLICED = 2
    """The two differ by whole stretches, and not at scattered residues as a gene's copies do."""
    CONTAINED = 3
    """The shorter one has no residue that the longer one lacks."""
    NEVER = 4
    """The header does not show that this is an isoform, though another record may join it."""


class GeneRule(NamedTuple):
    """Records may be isoforms if this pattern finds the same text in their headers."""

    pattern: str
    """A regular expression, whose group is `id` if it finds the gene's id, or else `name`."""
    proof: Proof = Proof.RELATED
    holds_for: Callable[[Sequence[str]], bool] | None = None
    """Given all headers of a file, this tells whether the rule is meant for it."""


class SideFile(NamedTuple):
    """A file that belongs to a proteome beside it. Both are given without their endings."""

    pattern: str
    main: str
    """The path of the proteome, in which `\\1` stands for the pattern's first group."""
    adds_isoforms: bool = False
    """Whether it is read with the proteome. Otherwise it is passed over."""


@dataclass(frozen=True)
class SourceLayout:
    """How one source writes its files and headers. All texts are regular expressions."""

    gene_rules: tuple[GeneRule, ...] = ()
    symbols: tuple[str, ...] = ()
    """The patterns that find the gene's symbol in a header."""
    own_ids: tuple[str, ...] = ()
    """The patterns that find the protein's id in a header whose first word holds more than that."""
    other_ids: tuple[str, ...] = ()
    """The patterns that find further ids of the protein or of its transcript."""
    alleles: tuple[str, ...] = ()
    """The patterns that find the headers of a gene's repeats on alternate scaffolds."""
    side_files: tuple[SideFile, ...] = ()
    working_folders: tuple[str, ...] = ()
    """The names of the folders that hold only a program's intermediate files."""
    fixed_names: tuple[str, ...] = ()
    """The names of the files and folders that are called the same for every species."""
