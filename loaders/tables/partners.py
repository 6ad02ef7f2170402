"""Which two columns of a table hold the partners of an interaction, if its header does not say.

Partners are ids of one kind, and in a network some proteins stand on both sides.
"""

import re
from collections import Counter

from mpgm_graphdb.core import is_accession
from mpgm_graphdb.loaders.tables.header import paired_columns
from mpgm_graphdb.loaders.tables.numbers import is_number
from mpgm_graphdb.loaders.tables.table import Table

_MEASURED = "measurements"
_WHOLE = "whole numbers"


def partner_columns(table: Table) -> tuple[int, int]:
    """Return the usual two columns, unless the second is a weight or the first's other id."""
    first, second = table.id_columns()
    if table.width == 2 or paired_columns(table.header or []) or share_ids(table, first, second):
        return first, second
    kinds = [_kind_of(table.values(column)) for column in range(table.width)]
    alike = [c for c in range(second + 1, table.width) if kinds[c] == kinds[first]]
    sharing = [c for c in alike if share_ids(table, first, c)]
    if kinds[second] == kinds[first]:
        rivals = [] if kinds[first] == _WHOLE else sharing
    elif len(sharing) == 1 or (kinds[second] == _MEASURED and len(alike) == 1):
        return first, (sharing or alike)[0]
    else:
        rivals = sharing or alike
    if rivals:
        raise table.unclear("two columns hold the partners", [(first, rivals[0]), (first, second)])
    return first, second


def are_of_one_kind(table: Table, first: int, second: int) -> bool:
    """Tell whether both columns hold ids, and ids that look alike."""
    kinds = {_kind_of(table.values(column)) for column in (first, second)}
    return len(kinds) == 1 and kinds.isdisjoint([_MEASURED, "phrases"])


def share_ids(table: Table, first: int, second: int) -> bool:
    """Tell whether an id of one column stands in the other column of another row."""
    rows = [(row[first], row[second]) for row in table.sample if row[first] != row[second]]
    shared = {left for left, _ in rows} & {right for _, right in rows}
    return not shared.isdisjoint(table.values(first))


def _kind_of(cells: list[str]) -> str:
    if cells and all(map(is_number, cells)):
        return _WHOLE if all(cell.isdigit() for cell in cells) else _MEASURED
    return max(Counter(map(_kind, cells[:200])).items(), key=lambda n: n[1], default=("", 0))[0]


def _kind(cell: str) -> str:
    if is_accession(cell):
        return "accessions"
    if re.fullmatch("[A-Z0-9]+_[A-Z0-9]{3,5}", cell):
        return "UniProt's entry names"
    return "phrases" if " " in cell else "names"
