"""Tell the files that this program has written from inputs, since users keep them side by side."""

import re
from collections.abc import Collection
from pathlib import Path

from mpgm_graphdb.core import InputError, unguard
from mpgm_graphdb.loaders.folders.file_names import ending_of
from mpgm_graphdb.loaders.tables.layout import first_rows
from mpgm_graphdb.loaders.text.input_file import InputFile

RESULTS = (
    "alignment.tsv",
    "alignment.clusters",
    "measures.json",
    "counterparts.tsv",
    "families.tsv",
    "species.nwk",
    "loads.txt",
    "methods.txt",
    "report.html",
)
"""How the names of `run`'s files end."""
SET_ASIDE = "set-aside-"
"""How the folders begin in which `run` keeps the files that it would have overwritten."""

_SINGLE_COPY_FAMILY = re.compile(r">.* OG\d{7}$", re.MULTILINE)
"""The first header of a FASTA file from `export --format single-copy`."""
_GENE_TREE = re.compile(r"\(.*OG\d{7}")
"""The first line from `export --format gene-trees`."""
_DECIMAL = re.compile(r"-?[0-9]*[.,][0-9]+")
_XML = (
    "<desc>Written by mpgm-graphdb",
    '<key id="conserved_in" for="edge"',
    '<orthoXML origin="mpgm-graphdb"',
)
_HEADINGS = [
    {"network", "id"},
    {"species", "symbol", "id"},
    {"protein", "network"},
    {"tuple", "confidence"},
    {"module", "tuples"},
    {"family", "lost_in"},
    {"id", "category", "provided_by"},
    {"subject", "object", "primary_knowledge_source"},
    {"Member", "Partner", "Interact in"},
    {"Desc", "Family ID"},
    {"clade", "gains", "losses"},
    {"branch", "event", "family"},
    {"term", "q_value"},
    {"method", "cutoff", "predicted"},
]
"""Every table that a command writes has one of these among its columns, or is listed below."""


def is_result(name: str) -> bool:
    return name.partition(".")[2].endswith(RESULTS)


def is_our_output(path: Path, networks: Collection[str]) -> bool:
    """Tell by its content whether a command wrote this file.

    `networks` are those that may exist.
    """
    if ending_of(path) == ".fasta" and not path.name.startswith("OG"):
        return False
    try:
        file = InputFile(path)
        if file.start.startswith("<"):
            return any(mark in file.start for mark in _XML)
        if _GENE_TREE.match(file.start):
            return True
        if file.start.startswith(">"):
            return bool(_SINGLE_COPY_FAMILY.match(file.start))
        first, *rows = first_rows(file, 100, "#") or [[]]
    except InputError:
        return False
    header = set(map(unguard, first))
    homes = [cell.partition(":")[0] for cell in first if ":" in cell]
    return (
        any(columns <= header for columns in _HEADINGS)
        or (first[:1] == ["member"] and first[-1].endswith(" note"))  # A complex.
        or (len(header) > 1 and header <= {*networks, "Orthogroup"})  # `table`, `orthogroups`.
        or (len(set(homes)) == len(first) > 1 and set(homes) <= set(networks))  # `clusters`.
        or _is_authors_table([first, *rows], len(networks))
    )


def _is_authors_table(rows: list[list[str]], most_networks: int) -> bool:
    """Tell whether the rows are in the authors' format: three or more networks, and -1 for a gap.

    No protein is in it twice.
    """
    if not any("-1" in row[:2] for row in rows) or not 2 < len(rows[0]) <= most_networks:
        return False
    columns = ([cell for cell in column if cell != "-1"] for column in zip(*rows, strict=False))
    return all(
        len(set(ids)) == len(ids) and not any(map(_DECIMAL.fullmatch, ids)) for ids in columns
    )
