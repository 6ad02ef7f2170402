"""Results as JSON, and as tables whose ids stay text when a spreadsheet opens them."""

import csv
import io
import json
import math
import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd

# Quotes that an id has of its own count too, so that `unguard` gives every id back exactly.
_FORMULA = re.compile("'*[=+@-]")
_NEEDS_QUOTES = re.compile('["\t\r\n]')


def guard(text: str) -> str:
    """Put `'` before text that a spreadsheet would run as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguard(text: str) -> str:
    """Take back what `guard` has done."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def delimited(rows: Iterable[Sequence[Any]], separator: str = "\t") -> str:
    """Return text that a spreadsheet opens as these very cells.

    A list of names is written with commas between them, and any other list or map as JSON.
    """
    return _written((map(_cell, row) for row in rows), separator)


def delimited_frame(frame: "pd.DataFrame", *, with_header: bool) -> str:
    """Return `delimited` of a long frame that holds no lists, by quoting each value only once."""

    def cells(column: "pd.Series[Any]") -> list[str]:
        codes, values = column.factorize()
        quoted = [_quoted(_cell(value)) for value in values.tolist()]
        return list(map([*quoted, ""].__getitem__, codes.tolist()))  # A gap has the code -1.

    rows = zip(*(cells(frame[name]) for name in frame.columns), strict=True)
    return delimited([list(frame.columns)] * with_header) + "\n".join([*map("\t".join, rows), ""])


def as_json(value: Any) -> str:
    return json.dumps(_finite(value), indent=2)


def frame_rows(frame: "pd.DataFrame") -> list[list[Any]]:
    """Return the header and the rows, as plain values with None for a gap."""
    values: list[list[Any]] = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return [list(frame.columns), *values]


def frame_records(frame: "pd.DataFrame") -> list[dict[str, Any]]:
    columns, *rows = frame_rows(frame)
    return [dict(zip(columns, row, strict=True)) for row in rows]


def _written(rows: Iterable[Iterable[str]], separator: str) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _quoted(cell: str) -> str:
    """Return a cell as it stands in a row of tab-separated ones."""
    return _written([[cell]], "\t")[:-1] if _NEEDS_QUOTES.search(cell) else cell


def _cell(value: Any) -> str:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return ""
    if isinstance(value, str):
        return guard(value)
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        return guard(", ".join(value))
    if isinstance(value, bool):
        return str(value).lower()
    return str(value) if isinstance(value, int | float) else json.dumps(value, ensure_ascii=False)


def _finite(value: Any) -> Any:
    """Return the value with None for each NaN and infinity, which JSON lacks."""
    match value:
        case float() if not math.isfinite(value):
            return None
        case dict():
            return {key: _finite(item) for key, item in value.items()}
        case list() | tuple():
            return [_finite(item) for item in value]
        case _:
            return value
