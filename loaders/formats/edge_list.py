"""Edge lists: two ids on each row, and perhaps a confidence and other columns."""

import re
from collections.abc import Callable, Container, Iterator
from functools import cache
from itertools import takewhile

import pandas as pd

from mpgm_graphdb.core import InputError, examples, is_accession
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.loaders.formats.common import RNA_SYSTEMS
from mpgm_graphdb.loaders.tables import (
    NO_PROTEIN,
    Given,
    Interaction,
    NotATableError,
    Rows,
    Table,
    categories,
)
from mpgm_graphdb.loaders.tables.numbers import is_number
from mpgm_graphdb.loaders.tables.partners import partner_columns
from mpgm_graphdb.loaders.text.cells import SPACES, Record

NO_ID = frozenset(["", "-", "#N/A"])
# What programs write for a gap. But NA is a protein of influenza, and nan a gene of the fly.
_GAP_WORDS = frozenset(["NA", "N/A", "<NA>", "NaN", "nan", "None", "NULL", "null"])
STAND_IN = re.compile(
    r"(?i)unknown|unk|unmapped|unassigned|missing|not.?(found|available)|no.?(id|match|hit)|n\.?[ad]\.?"
    r"|n/a|<na>|nan|none|null|nil|undef(ined)?|false|[-.?_]+"
)
"""What stands for a missing id in a column of accessions or numbers."""
_MOSTLY = 0.9
_NODE_HEADER = ["PARTICIPANT", "PARTICIPANT_TYPE"]
_CONFIDENCE = ("confidence", "combinedscore", "score", "weight", "miscore", "probability")
_PHYSICAL_SYSTEM = re.compile("affinity capture-.*|two-hybrid|protein-rna")
_GENETIC_SYSTEM = re.compile(
    "genetic|(synthetic|dosage) (lethality|rescue|growth defect|haploinsufficiency)"
    "|(negative|positive) genetic|phenotypic (enhancement|suppression)"
)


def read(given: Given) -> Rows:
    table, options = given.table(), given.options
    first, second = ids = columns(table, options)
    kinds, cutoff = kind_columns(table, ids), options.min_confidence
    confidence = None if cutoff is None else table.numbers(confidence_column(table, ids, options))
    is_gap = gap_test(table, ids)

    def one_by_one() -> Iterator[Interaction]:
        doubted: set[str] = set()
        for line, cells in _before_nodes(table.rows(numbers_may_follow=True), given):
            left, right = cells[first], cells[second]
            if is_gap(left) or is_gap(right):
                given.account.incomplete(line, "an id")
            elif kinds and not _is_of_wanted_kind([cells[c].lower() for c in kinds], line, given):
                continue
            elif not confidence or given.is_confident(confidence(line, cells), line, cutoff):
                doubted |= _GAP_WORDS.intersection((left, right))
                yield Interaction(line, left, right)
        if doubted:
            given.account.warn(
                f"{examples(sorted(doubted))} is loaded as a protein. If it stands for a gap, "
                "empty those cells and load the file with --skip-incomplete."
            )

    def at_once() -> pd.DataFrame | None:
        cells = None if kinds or confidence else table.columns(first, second)
        names = [] if cells is None else [*categories(cells[first]), *categories(cells[second])]
        if cells is None or any(is_gap(name) or name in _GAP_WORDS for name in names):
            return None
        return pd.DataFrame({"line": cells["line"], "left": cells[first], "right": cells[second]})

    return Rows(one_by_one(), at_once)


def columns(table: Table, options: ReadOptions) -> tuple[int, int]:
    """Return the columns of the two partners."""
    ids = table.id_columns() if options.id_columns else partner_columns(table)
    _refuse_other_tables(table, ids, options)
    table.note_id_columns(ids)
    return ids


def _before_nodes(rows: Iterator[Record], given: Given) -> Iterator[Record]:
    """Yield the rows before the table of nodes, with which Pathway Commons ends its edges."""
    yield from takewhile(lambda row: row[1][:2] != _NODE_HEADER, rows)
    for line, _ in rows:
        given.account.leave_out("in the table of nodes", line)


def gap_test(table: Table, ids: tuple[int, int]) -> Callable[[str], bool]:
    """Return the test of whether a cell stands for a missing id.

    Among accessions or numbers, a word like UNKNOWN can only stand for a missing id.
    """
    cells = [cell for c in ids for cell in table.values(c) if not STAND_IN.fullmatch(cell)]
    codes = sum(cell.isdigit() or is_accession(cell) for cell in cells)
    if len(cells) > 3 and codes >= _MOSTLY * len(cells):
        return cache(lambda cell: cell in NO_ID or bool(STAND_IN.fullmatch(cell)))
    return NO_ID.__contains__


def kind_columns(table: Table, ids: tuple[int, int]) -> list[int]:
    """Return the columns that hold BioGRID's experimental systems or their types."""

    def tells_kinds(column: int) -> bool:
        values = {cell.lower() for cell in table.values(column)}
        systems = map(_PHYSICAL_SYSTEM.fullmatch, values), map(_GENETIC_SYSTEM.fullmatch, values)
        is_named = column == table.named("experimentalsystem")
        return is_named or values == {"physical"} or any(map(any, systems))

    return [column for column in range(table.width) if column not in ids and tells_kinds(column)]


def _is_of_wanted_kind(kinds: list[str], line: int, given: Given) -> bool:
    if RNA_SYSTEMS.isdisjoint(kinds):
        return given.is_wanted(any(map(_GENETIC_SYSTEM.fullmatch, kinds)), line)
    given.account.leave_out(NO_PROTEIN, line)
    return False


def confidence_column(table: Table, ids: Container[int | None], options: ReadOptions) -> int:
    if options.score_column:
        return table.column(options.score_column)
    if (named := table.named(*_CONFIDENCE)) is not None:
        return named
    numeric = [c for c in range(table.width) if table.is_numeric(c) and c not in ids]
    if len(numeric) != 1:
        cause = "--min-confidence needs a column of confidences. Name it with --score-column"
        raise InputError(table.file.name, cause)
    return numeric[0]


def _refuse_other_tables(table: Table, ids: tuple[int, int], options: ReadOptions) -> None:
    """Refuse measurements, annotations and matrices, which have two columns too."""
    if options.id_columns or options.format:
        return
    first, second = (table.values(column) for column in ids)
    if second and all(cell.startswith("GO:") for cell in second):
        cause = "its second column holds GO terms"
    elif any(
        _are_measurements(a) and not any(map(is_number, b))
        for a, b in ((first, second), (second, first))
    ):
        cause = "one of its two columns holds measurements, not ids"
    elif (
        table.width > 3
        and set((table.header or table.sample[0])[1:]) <= set(first)
        and (table.is_numeric(1))
    ):
        cause = "it looks like a matrix"
    elif _is_prose(table, first + second):
        cause = "it holds sentences"
    else:
        return
    raise NotATableError(
        table.file.name, f"this is no edge list: {cause}. If it is one, give --id-columns"
    )


def _is_prose(table: Table, ids: list[str]) -> bool:
    if table.separator != SPACES:
        return 2 * sum(cell.count(" ") > 3 for cell in ids) > len(table.sample)
    words = [
        cell for row in table.sample for cell in row if re.fullmatch("[A-Z]?[a-z]+[.,:]?", cell)
    ]
    return table.width > 2 and len(words) > 2.5 * len(table.sample) and len(set(ids)) == len(ids)


def _are_measurements(cells: list[str]) -> bool:
    return all(map(is_number, cells)) and any(not cell.isdigit() for cell in cells)
