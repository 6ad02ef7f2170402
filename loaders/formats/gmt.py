"""GMT, the format of MSigDB, Reactome and Enrichr: a set's name, a description, and its genes."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from mpgm_graphdb.core import InputError
from mpgm_graphdb.loaders.formats.common import GO_ID, NO_EVIDENCE
from mpgm_graphdb.loaders.tables import Annotation
from mpgm_graphdb.loaders.tables.given import GivenText
from mpgm_graphdb.loaders.tables.layout import first_rows
from mpgm_graphdb.loaders.text.input_file import InputFile

_DECORATED = re.compile(r"(?:[a-z]{3,4}:)?(.+?)(?:,[0-9.]+)?")
"""KEGG puts its code of the species before a gene, and Enrichr may put a weight after it."""
_MIN_WIDTH_WITHOUT_ITS_NAME = 6


class GeneSet(NamedTuple):
    name: str
    description: str
    genes: list[str]
    line: int = 0


def read_sets(file: InputFile) -> list[GeneSet]:
    sets = []
    for number, cells in _rows(file):
        if len(cells) < 2:
            cause = (
                "a GMT row has a set's name, a description and its genes, with tabs between them"
            )
            raise InputError(file.name, cause, number)
        name, description, *genes = cells
        plain = (found[1] for gene in genes if (found := _DECORATED.fullmatch(gene)))
        sets.append(GeneSet(name, description, list(plain), number))
    if not any(gene_set.genes for gene_set in sets):
        raise InputError(file.name, "no row has a gene. In GMT, the genes start in column 3")
    return sets


def recognises(given: GivenText) -> bool:
    """Recognise GMT by the file's name, or by ragged rows that each start with a GO term."""
    if ".gmt" in Path(given.file.name.lower()).suffixes:
        return True
    rows = [list(filter(None, row)) for row in first_rows(given.file, 30, "#")]
    widths = set(map(len, rows))
    return (
        len(widths) > 1
        and max(widths) >= _MIN_WIDTH_WITHOUT_ITS_NAME
        and all(row and GO_ID.search(row[0]) and " " not in "".join(row[2:]) for row in rows)
    )


def read(given: GivenText) -> Iterator[Annotation]:
    """Yield the annotations of a file whose sets are GO terms."""
    for gene_set in read_sets(given.file):
        if not (term := GO_ID.search(f"{gene_set.name} {gene_set.description}")):
            raise given.error(
                f"this is a GMT file, and its set {gene_set.name[:50]!r} has no GO id. "
                "Test such sets with `mpgm enrich --sets`",
                gene_set.line,
            )
        yield from (
            Annotation(gene_set.line, gene, term[0], NO_EVIDENCE) for gene in gene_set.genes
        )


def _rows(file: InputFile) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(file.lines(), 1):
        cells = [cell.strip(' "') for cell in line.split("\t")]
        if any(cells) and not cells[0].startswith("#"):
            yield number, cells
