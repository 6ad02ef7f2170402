"""Rows as an Excel workbook, in which no gene symbol turns into a date or a formula."""

import io
import math
from collections.abc import Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from mpgm_graphdb.core import MpgmError, as_json, shown

_MOST_ROWS = 1_048_576
_MOST_CHARACTERS = 32_767
_WIDEST = 60


def workbook(sheets: Mapping[str, Sequence[Sequence[Any]]]) -> bytes:
    """Return a workbook with these sheets, each given as its header and its rows."""
    book = Workbook(write_only=True)
    for name, rows in sheets.items():
        _add_sheet(book, name, rows)
    book.save(content := io.BytesIO())
    return content.getvalue()


def _add_sheet(book: Workbook, name: str, rows: Sequence[Sequence[Any]]) -> None:
    """Add a sheet, whose first row is the header that stays in view and has filters."""
    values = [list(map(_value, row)) for row in rows]
    longest = max(len(str(value)) for row in values for value in row)
    if len(rows) > _MOST_ROWS or longest > _MOST_CHARACTERS:
        raise MpgmError("This table is too large for Excel. Give --out a name that ends in .tsv.")
    sheet = book.create_sheet(name)
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(rows[0]))}{len(rows)}"
    for place, column in enumerate(zip(*values[:1000], strict=True), 1):
        width = min(max(len(str(value)) for value in column) + 4, _WIDEST)
        sheet.column_dimensions[get_column_letter(place)].width = width

    def text(value: str, font: Font | None = None) -> Cell:
        made = WriteOnlyCell(sheet, value)
        made.data_type, made.font = "s", font or Font()
        return made

    sheet.append([text(str(name), Font(bold=True)) for name in values[0]])
    for row in values[1:]:  # openpyxl takes other text for text, and is quicker with plain values.
        sheet.append(
            [text(v) if isinstance(v, str) and v.startswith(("=", "#")) else v for v in row]
        )


def _value(value: Any) -> str | float | None:
    match value:
        case float() if not math.isfinite(value):
            return None
        case None | int() | float():
            return value
        case str():
            return shown(value)
        case list() if all(isinstance(item, str) for item in value):
            return shown(", ".join(value))
        case _:
            return " ".join(as_json(value).split())
