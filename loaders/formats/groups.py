"""True groups: a protein and its group on each row, or a group and a column for each species."""

import re
from collections.abc import Iterator

from mpgm_graphdb.loaders.tables import Given, Membership, Table
from mpgm_graphdb.loaders.tables.header import words
from mpgm_graphdb.loaders.tables.numbers import is_missing

_GROUP = ("group", "orthogroup", "family", "cluster", "hog", "og", "groupid", "orthogroupid")
_PROTEIN = ("protein", "proteinid", "accession", "uniprot", "gene", "geneid", "id", "member")
_BETWEEN_IDS = re.compile(r"\s*,\s*")


def _is_header(cells: list[str]) -> bool:
    return len(cells) > 1 and any("".join(words(cell)) in _GROUP for cell in cells)


def read(given: Given) -> Iterator[Membership]:
    table = given.table(is_header=_is_header if given.options.header is None else None)
    protein, group = table.id_columns()
    if not given.options.id_columns and (named := table.named(*_GROUP)) is not None:
        if (beside := table.named(*_PROTEIN)) is not None:
            protein, group = beside, named
        else:
            return _by_species(table, named, given)
    table.note_id_columns((protein, group))
    return _by_protein(table, protein, group, given)


def _by_protein(table: Table, protein: int, group: int, given: Given) -> Iterator[Membership]:
    for line, cells in table.rows():
        if not cells[protein]:
            given.account.incomplete(line, "the protein")
        elif is_missing(cells[group]):
            given.account.leave_out("no group", line)
        else:
            yield Membership(line, cells[protein], cells[group])


def _by_species(table: Table, group: int, given: Given) -> Iterator[Membership]:
    """Yield the members of a table like `Orthogroups.tsv`, whose cells list several proteins."""
    species = {c: name for c, name in enumerate(table.header or []) if name and c != group}
    for line, cells in table.rows():
        if is_missing(cells[group]):
            given.account.leave_out("no group", line)
            continue
        for column, name in species.items():
            for protein in _BETWEEN_IDS.split(cells[column]):
                if protein not in ("", "*", "-"):
                    yield Membership(line, protein, cells[group], name)
