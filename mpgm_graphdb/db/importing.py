"""The tables of a change to a blank graph, as Neo4j's importer takes them."""

from collections import defaultdict

import numpy as np
import pandas as pd
import pyarrow as pa

from mpgm_graphdb.db.changes.writes import Change, Relationships
from mpgm_graphdb.db.schema import IMPORT_MARKER
from mpgm_graphdb.server.importer import END, NODE, START, File


def import_files(change: Change) -> list[File] | None:
    """None if only Cypher can make the change, as when two files give the same couples."""
    parts: dict[str, list[pd.DataFrame]] = defaultdict(list, MPGM=[pd.DataFrame([IMPORT_MARKER])])
    for nodes in change.nodes:
        parts[nodes.label].append(nodes.table)

    files, numbers, count = [], {}, 0
    for label, (table, *more) in parts.items():
        for other in more:
            table = table.merge(other.astype(dict.fromkeys(other.columns[1:], object)), "left")
        numbers[label] = pd.Series(count + np.arange(len(table), dtype=np.int32), table.iloc[:, 0])
        files.append(File(label, _arrow(table.assign(**{NODE: numbers[label].to_numpy()}))))
        count += len(table)
    files += [_file_of(own, numbers) for own in change.relationships]
    files = [file for file in files if len(file.table)]
    return files if not change.pooled and all(file.is_writable for file in files) else None


def _file_of(links: Relationships, numbers: "dict[str, pd.Series[int]]") -> File:
    table = links.table.rename(columns={"left": START, "right": END})
    for end, label in zip((START, END), links.ends, strict=True):
        table[end] = table[end].map(numbers[label])
    return File(links.type, _arrow(table), links.shared)


def _arrow(table: pd.DataFrame) -> pa.Table:
    return pa.Table.from_pandas(table, preserve_index=False)
