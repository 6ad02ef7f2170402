"""Present a sheet of an Excel workbook as tab-separated text, which every table format can read."""

import csv
import datetime
import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import IO, Any

import openpyxl  # It uses defusedxml, which refuses XML entities.

from mpgm_graphdb.core import InputError
from mpgm_graphdb.loaders.text.archives import check_size


def sheet_text(content: IO[bytes], name: str, sheet: str | None) -> Iterator[str]:
    """Yield a line for each row of `sheet`, or of the only sheet that holds a table."""
    try:
        parts = zipfile.ZipFile(content).infolist()
        check_size(name, sum(p.compress_size for p in parts), sum(p.file_size for p in parts))
        with warnings.catch_warnings(action="ignore"):  # They are about styles.
            workbook = openpyxl.load_workbook(content, read_only=True, data_only=True)
        for row in _rows(_choose(workbook.worksheets, name, sheet)):
            line = io.StringIO()
            csv.writer(line, delimiter="\t", lineterminator="\n").writerow(row)
            yield line.getvalue()
    except InputError:
        raise
    except Exception as error:  # openpyxl raises whatever its parsers happen to.
        raise InputError(name, f"the workbook is damaged ({error})") from error


def _choose(sheets: list[Any], name: str, title: str | None) -> Any:
    if title is None:
        shown = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
        chosen = [sheet for sheet in shown if _holds_table(sheet)] or shown[:1]
    else:
        chosen = [sheet for sheet in sheets if sheet.title == title]
    if len(chosen) == 1:
        return chosen[0]
    problem = "has several sheets" if title is None else f"has no sheet {title!r}"
    titles = ", ".join(sheet.title for sheet in sheets)
    raise InputError(name, f"the workbook {problem}. Say which to use with --sheet: {titles}")


def _holds_table(sheet: Any) -> bool:
    return any(sum(map(bool, row)) >= 2 for row in _rows(sheet))


def _rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # Some programs record too small a size, and rows would be lost.
    for row in sheet.iter_rows(values_only=True):
        yield [_text(value) for value in row]


def _text(value: object) -> str:
    match value:
        case None:
            return ""
        case bool():
            return str(value).upper()
        case float() if value.is_integer() and abs(value) < 1e15:
            return str(int(value))
        case datetime.datetime() if value.time() == datetime.time():
            return value.date().isoformat()
        case _:
            return " ".join(str(value).splitlines())
