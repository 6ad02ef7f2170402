"""A list of genes: one on each line, several on a line, or a column of a spreadsheet."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from mpgm_graphdb.core import InputError, unguard
from mpgm_graphdb.loaders.tables.header import is_column_name, words
from mpgm_graphdb.loaders.tables.numbers import is_missing, is_number
from mpgm_graphdb.loaders.text.cells import Record, sniff
from mpgm_graphdb.loaders.text.input_file import InputFile

HEADINGS = ("accession", "uniprot", "symbol", "gene", "protein", "name", "id")
"""The headings of a column of genes, in the order in which they are preferred."""
_GAPS = ("", "NA", "#N/A", "-")


class NameList(NamedTuple):
    """The lines of a list. Every line that has any text is in one of the two parts."""

    names: dict[int, str]
    """The names by their lines. One may hold several genes, like `ACTB;ACTG1`."""
    passed_over: dict[int, str]
    """Comments, titles, the header, and rows with a gap in place of the name."""


def read_names(file: InputFile, column: str | None = None) -> NameList:
    """Return the genes of a list, or of one column of a table.

    `column` is a name, or a number from 1. Without it, a table must leave no doubt.
    """
    _, dialect = file.start, sniff(file, literal_quotes=True)
    lines = {number: line.strip() for number, line in enumerate(file.lines(), 1)}
    records = list(dialect.records(file.lines(), file.name))
    if _is_table(records, dialect.separator):
        names = _of_table(file, records, column)
    else:
        names = {number: dialect.separator.join(filter(None, cells)) for number, cells in records}
        first, text = next(iter(names.items()), (0, ""))
        if _is_heading(text) or (text.lower() == (column or "").lower() and not text.isdigit()):
            names.pop(first, None)
        if column not in (None, "1") and str(column).lower() != text.lower():
            names = _of_table(file, records, column)
    if not names:
        raise InputError(file.name, "the file names no protein")
    further = {n + i + 1 for n, cells in records for i in range("".join(cells).count("\n"))}
    rest = {n: line for n, line in lines.items() if line and n not in names and n not in further}
    return NameList({number: unguard(name) for number, name in names.items()}, rest)


def _is_heading(cell: str) -> bool:
    """Tell whether a cell names a column of genes. SRC and ID1 are genes, although they could."""
    parts = [word.removesuffix("s") for word in words(cell)]
    is_known = is_column_name(" ".join(parts)) or (len(parts) > 1 and parts[-1] == "symbol")
    return is_known and parts[-1].isalpha() and not set(parts).isdisjoint(HEADINGS)


def _width(records: list[Record]) -> int:
    widths = Counter(len(cells) for _, cells in records)
    return max(widths, key=lambda width: (widths[width], width), default=1)


def _numeric_columns(rows: list[list[str]]) -> set[int]:
    """Return the columns that have more numbers than texts."""
    lead = Counter[int]()
    for row in rows:
        for place, cell in enumerate(row):
            lead[place] += 0 if is_missing(cell) else 1 if is_number(cell) else -1
    return set(+lead)


def _is_table(records: list[Record], separator: str) -> bool:
    """Tell whether the lines are a table.

    Lines like `ACTB;ACTG1` or `PCNA (cyclin)` have several cells, and yet make no table.
    """
    width = _width(records)
    rows = [cells for _, cells in records if len(cells) >= max(2, width - 1)]
    if len(rows) < 2 or 3 * len(rows) < 2 * len(records):
        return False
    has_header = any(map(_is_heading, rows[0])) and (separator != " " or len(rows) == len(records))
    return separator == "\t" or has_header or bool(_numeric_columns(rows[1:]))


def _of_table(file: InputFile, records: list[Record], column: str | None) -> dict[int, str]:
    width, numeric = _width(records), _numeric_columns([cells for _, cells in records[1:]])

    def headings(cells: list[str]) -> list[str]:
        """Return a row's headings, or none for a row of data.

        R leaves its row names without one.
        """
        header = [""] * (len(cells) + 1 == width) + cells
        is_named = any(_is_heading(c) or c.lower() == (column or "").lower() != "" for c in cells)
        is_over_numbers = any(
            place in numeric and not (is_number(cell) or is_missing(cell))
            for place, cell in enumerate(header)
        )
        is_id = column in cells and str(column).isdigit()
        return header if is_over_numbers or (is_named and not is_id) else []

    start = next(i for i, (_, cells) in enumerate(records) if len(cells) >= min(2, width))
    for (_, title), (_, cells) in pairwise(records[start:]):  # A spreadsheet pads its titles.
        is_shorter = sum(map(bool, title)) < sum(map(bool, cells))
        if not (is_shorter and headings(cells)) or any(map(is_number, title + cells)):
            break
        start += 1
    header = headings(records[start][1])
    body = records[start + 1 :] if header else records
    chosen = _column(file, header, [cells for _, cells in body], column)
    names = {line: "".join(row[chosen : chosen + 1]) for line, row in body}
    return {line: cell for line, cell in names.items() if cell not in _GAPS}


def _column(file: InputFile, header: list[str], body: list[list[str]], column: str | None) -> int:
    width, lower = max(map(len, body), default=1), [cell.lower() for cell in header]
    if column is not None:
        if column.isdecimal() and 1 <= int(column) <= width:
            return int(column) - 1
        if column.lower() in lower:
            return lower.index(column.lower())
        known = ", ".join(filter(None, header)) or f"{width} columns"
        raise InputError(file.name, f"there is no column {column!r}: the table has {known}")
    titles = [[word.removesuffix("s") for word in words(cell)] for cell in header]
    headed = [
        place
        for heading in HEADINGS
        for place, title in enumerate(titles)
        if heading in title and title[-1] in (*HEADINGS, "group")
    ]
    filled = [c for c in range(width) if any(not is_missing("".join(r[c : c + 1])) for r in body)]
    texts = sorted(set(filled) - _numeric_columns(body))
    unnamed = [place for place in filled if place < len(header) and not header[place]]
    choices = headed[:1] or texts or unnamed or filled
    if len(choices) > 1:
        raise InputError(file.name, "several columns could hold the names. Give one with --column")
    return choices[0] if choices else 0
