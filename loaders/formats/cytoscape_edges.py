"""Cytoscape's table of edges, which has both partners in one cell: `TP53 (pp) MDM2`."""

import re
from collections.abc import Iterator

from mpgm_graphdb.loaders.formats import sif
from mpgm_graphdb.loaders.formats.edge_list import confidence_column
from mpgm_graphdb.loaders.tables import Given, Interaction, Table
from mpgm_graphdb.loaders.tables.header import paired_columns

_NAMES = ("sharedname", "name", "canonicalname", "edge")
_EDGE = re.compile(r"(.+?)\s\(([^()]*)\)\s(.+)")


def _is_header(cells: list[str]) -> bool:
    return len(cells) > 1 and not {"shared name", "name"}.isdisjoint(map(str.lower, cells))


def _edge_column(table: Table) -> int | None:
    named = (column for name in _NAMES if (column := table.named(name)) is not None)
    columns = named if table.header else range(table.width)
    return next((column for column in columns if _are_edges(table.values(column))), None)


def _are_edges(cells: list[str]) -> bool:
    """Tell whether most cells are edges. The others are faults, to be named with their lines."""
    return 2 * sum(bool(_EDGE.fullmatch(cell)) for cell in cells) > len(cells)


def recognises(given: Given) -> bool:
    if given.options.id_columns or (
        given.file.head and not any(map(_EDGE.match, given.file.head[:30]))
    ):
        return False
    table = given.table(is_header=_is_header)
    return not paired_columns(table.header or []) and _edge_column(table) is not None


def read(given: Given) -> Iterator[Interaction]:
    table, cutoff = given.table(is_header=_is_header), given.options.min_confidence
    if (column := _edge_column(table)) is None:
        raise given.error("no column holds edges like `TP53 (interacts with) MDM2`")
    others = column, table.named("suid")
    score = (
        None if cutoff is None else table.numbers(confidence_column(table, others, given.options))
    )
    for line, cells in table.rows():
        if not (edge := _EDGE.fullmatch(cells[column])):
            given.account.incomplete(line, "an id")
        elif sif.is_wanted(edge[2], line, given) and (
            not score or given.is_confident(score(line, cells), line, cutoff)
        ):
            yield Interaction(line, edge[1], edge[3])
