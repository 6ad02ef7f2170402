"""A table: the rows of its body, without titles, header, comments or row numbers."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice

import pandas as pd

from mpgm_graphdb.core import InputError
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.loaders.tables.account import Account
from mpgm_graphdb.loaders.tables.columnar import read_columns
from mpgm_graphdb.loaders.tables.header import paired_columns, words
from mpgm_graphdb.loaders.tables.input_frame import Input
from mpgm_graphdb.loaders.tables.layout import IsRow, Layout
from mpgm_graphdb.loaders.tables.numbers import NumberReader, are_row_numbers, is_missing, is_number
from mpgm_graphdb.loaders.tables.rows import categories
from mpgm_graphdb.loaders.text.cells import SPACES, Record
from mpgm_graphdb.loaders.text.input_file import InputFile

_NOT_IDS = ("bitscore", "bits", "score", "weight", "confidence")
_ROW_LABELS = ("", "unnamed0", "index", "row", "rowname", "no")


class NotATableError(InputError):
    """The file is text, but has not the rows and columns that were looked for."""


class Table:
    """The columns of a file or a frame.

    A format with fixed columns passes `is_data`, which tells its rows from titles and headers. In
    such a format a stray quote is plain text, and a row may be longer than the others.
    """

    def __init__(
        self,
        file: Input,
        options: ReadOptions,
        account: Account,
        layout: Layout,
        is_data: IsRow | None,
    ) -> None:
        self._account = account
        self.file = file
        self._options = options
        self._is_fixed = is_data is not None
        self._layout = layout
        self.separator = layout.dialect.separator if layout.dialect else ""
        header, body, width = layout.header, layout.sample, layout.width
        self._margin = _margin(header, body, is_data)
        self.width = max(width, len(header or [])) - self._margin
        self.header = [*header, *[""] * (width - len(header))][self._margin :] if header else None
        self.sample = [self._padded(cells[self._margin :]) for cells in body]
        self.is_ragged = len(set(map(len, body))) > 1
        # pandas and R write 7157 as 7157.0 throughout a column that has a gap.
        self._pointed = [c for c in range(self.width) if _are_pointed(self.values(c))]
        self.sample = [self._unpointed(cells) for cells in self.sample]

    def rows(self, *, numbers_may_follow: bool = False) -> Iterator[Record]:
        """Yield every row of the body, with at least `width` cells."""
        self._account.skip(self._layout.skipped)
        header, margin, width = self._layout.header_row, self._margin, self.width
        for line, cells in islice(self._layout.records(), len(self._layout.skipped), None):
            if cells == header:
                self._account.skip([line])
                continue
            if margin:
                cells = cells[margin:]
            if len(cells) != width:
                cells = self._padded(cells)
                extra = [cell for cell in cells[width:] if cell]
                allowed = self._is_fixed or (numbers_may_follow and all(map(is_number, extra)))
                if extra and not allowed:
                    raise self._too_many_cells(line, len(cells))
            yield line, self._unpointed(cells) if self._pointed else cells

    def columns(self, *wanted: int) -> pd.DataFrame | None:
        """Return what `rows` would give as a frame, or None if the table is irregular."""
        layout, is_plain = self._layout, not self._margin and not self._pointed
        if not (layout.dialect and layout.first_line and is_plain and max(wanted) < layout.width):
            return None
        assert isinstance(self.file, InputFile)
        lines = islice(self.file.lines(), layout.first_line - 1, None)
        cells = read_columns(lines, layout.first_line, layout.dialect, layout.width, wanted)
        if cells is None or (layout.header_row or [""])[0] in categories(cells[0]):
            return None
        self._account.skip(layout.skipped)
        return cells

    def _too_many_cells(self, line: int, count: int) -> InputError:
        hint = {
            ",": " If numbers have decimal commas, save the file with semicolons or tabs",
            SPACES: " If ids hold spaces, separate the columns with tabs",
        }.get(self.separator, " Were two rows joined?")
        cause = f"this row has {count} fields, and other rows have {self.width}.{hint}"
        return InputError(self.file.name, cause, line)

    def column(self, which: str | int) -> int:
        """Return the position of a column that the user gave by name, or by number from 1."""
        which, names = str(which), [cell.lower() for cell in self.header or []]
        if which.isascii() and which.isdigit() and 1 <= int(which) - self._margin <= self.width:
            return int(which) - 1 - self._margin
        if which.lower() in names:
            return names.index(which.lower())
        choices = ", ".join(filter(None, names)) or f"{self.width + self._margin} columns"
        raise InputError(self.file.name, f"there is no column {which!r}: the table has {choices}")

    def number(self, column: int) -> int:
        """Return what the user calls a column: its number in the file, counted from 1."""
        return column + 1 + self._margin

    def named(self, *names: str) -> int | None:
        """Return the column with the first of these names that the header has, in any spelling."""
        header = ["".join(words(cell)) for cell in self.header or []]
        return next((header.index(name) for name in names if name in header), None)

    def values(self, column: int) -> list[str]:
        """Return the sample's cells in a column, without the missing ones."""
        return [row[column] for row in self.sample if not is_missing(row[column])]

    def is_numeric(self, column: int) -> bool:
        """Tell whether most cells are numbers. A few that are not are faults, to be named later."""
        values = self.values(column)
        return bool(values) and 2 * sum(map(is_number, values)) >= len(values)

    def number_reader(self, column: int) -> NumberReader:
        return NumberReader(self.values(column), self._options.decimal)

    def numbers(self, column: int) -> Callable[[int, list[str]], float | None]:
        """Return a function from a line and its cells to the number in this column, if any."""
        read = self.number_reader(column).read

        def number(line: int, cells: list[str]) -> float | None:
            try:
                return read(cells[column])
            except ValueError as error:
                raise InputError(self.file.name, str(error), line) from None

        return number

    def id_columns(self) -> tuple[int, int]:
        """Return the two columns that hold the ids of a pair."""
        if self._options.id_columns:
            first, second = map(self.column, self._options.id_columns)
            return first, second
        if not self.sample:
            raise NotATableError(self.file.name, "the file has no rows of data")
        if self.width < 2:
            cause = "there is only one column. Separate the ids by tabs, commas or spaces"
            raise NotATableError(self.file.name, cause, next(self._layout.records())[0])
        if pair := paired_columns(self.header or []):
            return pair
        if self.width > 2 and (score := self.named(*_NOT_IDS)) in (0, 1):
            return 1 - score, 2
        numeric = [self.is_numeric(column) for column in range(self.width)]
        if numeric[0] and numeric.count(False) >= 2 and not all(numeric[:2]):
            first, second = [column for column in range(self.width) if not numeric[column]][:2]
            return first, second
        if (
            self.width > 2
            and len(self.sample) > 3
            and are_row_numbers([row[0] for row in self.sample])
            and all(cell.isdigit() for cell in self.values(2))
        ):
            cause = "column 1 could be ids or row numbers. Say --id-columns 1,2 or --id-columns 2,3"
            raise InputError(self.file.name, cause)
        return 0, 1

    def unclear(self, which: str, choices: Iterable[tuple[int, int]]) -> InputError:
        """Return the error for a table with several readings, and the option for each."""
        options = (f"--id-columns {self.number(a)},{self.number(b)}" for a, b in choices)
        return InputError(self.file.name, f"cannot tell which {which}. Say {' or '.join(options)}")

    def note_id_columns(self, ids: tuple[int, int]) -> None:
        """Say which columns were taken for the ids, where others could have been meant."""
        others = [c for c in range(self.width) if c not in ids and not self.is_numeric(c)]
        if not self._options.id_columns and any(len(set(self.values(c))) > 1 for c in others):
            names = self.header or [""] * self.width
            first, second = (repr(names[c]) if names[c] else self.number(c) for c in ids)
            self._account.warn(
                f"The ids are read from columns {first} and {second}; see --id-columns."
            )

    def _unpointed(self, cells: list[str]) -> list[str]:
        for column in self._pointed:
            cells[column] = cells[column].removesuffix(".0")
        return cells

    def _padded(self, cells: list[str]) -> list[str]:
        if len(cells) == 1 and len(cells[0].split()) == self.width and not self._is_fixed:
            return cells[0].split()  # Typed with spaces, in a file of tabs.
        return cells + [""] * (self.width - len(cells))


def _are_pointed(cells: list[str]) -> bool:
    return bool(cells) and all(cell.endswith(".0") and cell[:-2].isdigit() for cell in cells)


def _margin(header: list[str] | None, body: list[list[str]], is_data: IsRow | None) -> int:
    """Count the columns at the left that are empty or hold row labels."""
    if not body:
        return 0
    if is_data:
        return int(not is_data(body[0]) and is_data(body[0][1:]))
    empty = min(next(i for i, cell in enumerate(cells) if cell) for cells in body)
    if not header:
        return empty
    if any(header[:empty]):
        return 0
    if len(header) <= empty + 2 or "".join(words(header[empty])) not in _ROW_LABELS:
        return empty
    are_numbers = all(cells[empty].isdigit() for cells in body)
    ids_follow = not any(is_number(cell) for cells in body for cell in cells[empty + 1 : empty + 3])
    return empty + (are_numbers or (ids_follow and not header[empty]))
