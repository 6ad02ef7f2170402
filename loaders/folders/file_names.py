"""What the name of a file says about it."""

from collections.abc import Collection
from pathlib import Path

from mpgm_graphdb.core import InputError, UsageError, check_name
from mpgm_graphdb.loaders.text.input_file import printable

PACKED = (".gz", ".bz2", ".xz", ".zst", ".zip")
NETWORK = (".interaction", ".net", ".pin", ".el", ".sif", ".gw", ".graphml", ".mitab")
TABLE = (".tsv", ".csv", ".xlsx", ".tab")
SCORES = (".blast", ".sim", ".evals", ".m8")
FASTA = (
    *(".fasta", ".fa", ".faa", ".fas", ".fsa", ".fsa_aa", ".mpfa", ".pfa"),
    *(".aa", ".pep", ".prot", ".protein", ".proteins"),
)
GFF = (".gff3", ".gff", ".gtf")

_KINDS = {
    "scores": "scores",
    "blast": "scores",
    "mapping": "mapping",
    "idmapping": "mapping",
    "gene2go": "annotations",
    "annotations": "annotations",
}


def split_name(file: Path) -> tuple[str, str]:
    """Return a file's stem and ending: `("human", ".tsv")` for `human.TSV.gz` or `human.zip`."""
    name = Path(printable(file.name))
    while name.suffix.lower() in PACKED:
        name = Path(name.stem)
    return name.stem, name.suffix.lower() or (".tsv" if name.name != file.name else "")


def stem_of(file: Path) -> str:
    return split_name(file)[0]


def ending_of(file: Path) -> str:
    return split_name(file)[1]


def kind_said_by(file: Path) -> str | None:
    """Return the kind of input that a name like `scores.txt` stands for."""
    is_of_a_proteome = ending_of(file) in FASTA + GFF
    return None if is_of_a_proteome else _KINDS.get(file.name.partition(".")[0].lower())


def pair_of(stem: str, names: Collection[str]) -> tuple[str, str] | None:
    """Return the two networks in `A-B`, whose own names may have hyphens too."""
    cuts = ((stem[:i], stem[i + 1 :]) for i, character in enumerate(stem) if character == "-")
    return next(((a, b) for a, b in cuts if a in names and b in names), None)


def checked_species(name: str, file: Path) -> str:
    """Return the name that a file gives its species, or refuse the file."""
    try:
        return check_name("a species", name)
    except UsageError as error:
        raise InputError(file, f"rename this file: {error}") from None
