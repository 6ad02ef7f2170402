"""Fill a new store from tables with Neo4j's importer, which needs no transactions."""

import re
import shutil
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pyarrow as pa
from pyarrow import compute, csv

from mpgm_graphdb.core import Monitor
from mpgm_graphdb.server.admin import Admin
from mpgm_graphdb.server.store import Store

NODE, START, END = ":ID", ":START_ID", ":END_ID"

_BETWEEN_ITEMS = "\x1f"
_UNWRITABLE = f"[\\x00\n\r{_BETWEEN_ITEMS}]"
_TYPES = {"u?int": "long", "double": "double", "bool": "boolean", "": "string"}
_ROWS_AT_ONCE = 500_000


@dataclass(frozen=True)
class File:
    """Nodes of one label, or relationships of one type. A null or an empty list is no property.

    The column `NODE` counts up from 0 through all nodes, and `START` and `END` refer to it.
    """

    name: str
    table: pa.Table
    shared: dict[str, Any] = field(default_factory=dict)
    """Further columns, each with one value for all rows."""

    @property
    def is_writable(self) -> bool:
        """Whether the importer's files can hold every text as it is."""
        return all(map(_is_writable, self.table.columns))


def fill(store: Store, files: Sequence[File], port: int, monitor: Monitor) -> None:
    """Import the files into a store that has no data, and whose lock the caller holds."""
    admin, folder = Admin(store, monitor), store.import_folder
    admin.prepare(port)
    folder.mkdir()
    arguments = [
        "--id-type=actual",
        f"--array-delimiter=U+{ord(_BETWEEN_ITEMS):04X}",
        "--legacy-style-quoting=false",
        "--normalize-types=false",
        f"--max-off-heap-memory={admin.settings.heap}",
        f"--report-file={folder.name}/report",
    ]
    for number, file in enumerate(files):
        _write(file, folder / f"{number}.csv")
        kind = "nodes" if NODE in file.table.column_names else "relationships"
        arguments.append(f"--{kind}={file.name}={folder.name}/{number}.csv")
    admin.import_files(arguments)
    store.unborn_file.unlink()
    shutil.rmtree(folder)


def _write(file: File, path: Path) -> None:
    with path.open("wb") as out:
        for start in range(0, len(file.table), _ROWS_AT_ONCE):
            part = file.table.slice(start, _ROWS_AT_ONCE)
            for name, value in file.shared.items():
                part = part.append_column(name, pa.repeat(value, len(part)))
            csv.write_csv(_as_text(part), out, csv.WriteOptions(include_header=not start))


def _as_text(table: pa.Table) -> pa.Table:
    """Return the table with the importer's headings, and with each list as one text.

    Arrow quotes every text and leaves a null bare, which is how the importer tells them apart.
    """
    columns = {}
    for name, column in zip(table.column_names, table.columns, strict=True):
        is_list = pa.types.is_list(column.type)
        held = str(column.type.value_type if is_list else column.type)
        kind = next(kind for start, kind in _TYPES.items() if re.match(start, held))
        heading = name if name in (NODE, START, END) else f"{name}:{kind}{'[]' * is_list}"
        if is_list:
            column = compute.binary_join(column.cast(pa.list_(pa.string())), _BETWEEN_ITEMS)
        columns[heading] = column
    return pa.table(columns)


def _is_writable(column: pa.ChunkedArray) -> bool:
    is_list = pa.types.is_list(column.type)
    texts = compute.list_flatten(column) if is_list else column
    if "string" not in str(texts.type):
        return True
    # The importer trims the items of a list, and drops an empty one at its end.
    pattern = _UNWRITABLE + (r"|^\s|\s$|^$" if is_list else "")
    return not compute.any(compute.match_substring_regex(texts, pattern)).as_py()
