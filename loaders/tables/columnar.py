"""Read a regular table with Arrow, many times as fast as row by row.

Whatever is irregular gives None. The file is then read by rows, which finds and names its faults.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from numpy.typing import NDArray
from pyarrow import csv

from mpgm_graphdb.loaders.tables.rows import categories, codes
from mpgm_graphdb.loaders.text.cells import SPACES, Dialect

_BLOCK_LINES = 100_000
_UNEVEN_SPACES = ("  ", " # ", "\n ", " \n", *"\t\v\f\x1c\x1d\x1e\x1f")


def read_columns(
    lines: Iterator[str], first_line: int, dialect: Dialect, width: int, wanted: Iterable[int]
) -> pd.DataFrame | None:
    """Return the `line` and the trimmed cells of column 0 and the `wanted` ones, as categories."""
    chosen, blocks = sorted({0, *wanted}), []
    while block := list(islice(lines, _BLOCK_LINES)):
        if (table := _parse("\n".join(block).rstrip("\n"), dialect, width, chosen)) is None:
            return None
        blocks.append(table.append_column("line", [first_line + np.arange(len(table))]))
        first_line += len(block)
    whole = pa.concat_tables(blocks).unify_dictionaries()
    columns = {column: _trimmed(whole[str(column)].combine_chunks()) for column in chosen}
    if any(not cell or dialect.is_comment(cell + " ") for cell in columns[0].categories):
        return None
    return pd.DataFrame(columns).assign(line=whole["line"].to_numpy())


def each(function: Callable[[str], Any], column: "pd.Series[Any]", kind: type) -> NDArray[Any]:
    """Apply the function to every cell, and compute it only once for each distinct one."""
    return np.array(list(map(function, categories(column))), kind)[codes(column)]


def _parse(text: str, dialect: Dialect, width: int, chosen: list[int]) -> pa.Table | None:
    separator = dialect.separator
    if not separator.isascii() or dialect.quotes_all_text:
        return None
    if '"' in text and re.search(rf'(^|{re.escape(separator)}) *"', text, re.MULTILINE):
        return None
    if separator == SPACES and not _is_evenly_spaced(f"\n{text}\n"):
        return None
    kinds = dict.fromkeys(map(str, chosen), pa.dictionary(pa.int32(), pa.string()))
    try:
        return csv.read_csv(
            pa.py_buffer(text.encode()),
            csv.ReadOptions(column_names=list(map(str, range(width)))),
            csv.ParseOptions(delimiter=separator, quote_char=False, ignore_empty_lines=False),
            csv.ConvertOptions(column_types=kinds, include_columns=list(kinds)),
        )
    except pa.ArrowInvalid:  # A row has more cells than the others, or fewer.
        return None


def _is_evenly_spaced(text: str) -> bool:
    return text.isascii() and not any(part in text for part in _UNEVEN_SPACES)


def _trimmed(column: pa.DictionaryArray) -> pd.Categorical:
    cells = np.array([cell.strip() for cell in column.dictionary.to_pylist()], object)
    places, distinct = pd.factorize(cells)
    return pd.Categorical.from_codes(
        places[column.indices.to_numpy()], pd.Index(distinct, dtype=object)
    )
