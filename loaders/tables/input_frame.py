"""Frames and graphs in memory. Their cells are known, so they enter after the text layer."""

import hashlib
import os
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Protocol, runtime_checkable

import pandas as pd

from mpgm_graphdb.core import Advance, UsageError
from mpgm_graphdb.core.options.choices import PathLike
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.loaders.text.cells import Record
from mpgm_graphdb.loaders.text.input_file import InputFile, tidy


class InputFrame:
    """A frame as an input. Every row is data, and only the columns' labels are a header."""

    location = start = ""
    head: tuple[str, ...] = ()
    """A file has its first lines of text here, by which some formats are recognised."""
    size = 0
    advance: Advance | None = None

    def __init__(self, name: str, frame: pd.DataFrame) -> None:
        if any(label is not None for label in frame.index.names):
            frame = frame.reset_index()
        self.name = name
        is_named = any(isinstance(label, str) for label in frame.columns)
        self.header = [tidy(str(label)).strip() for label in frame.columns] if is_named else None
        # pandas holds whole numbers as floats in a column that has a gap: 7157.0 is the id 7157.
        cells = frame.convert_dtypes().astype(pd.StringDtype("python")).fillna("")
        self._rows = cells.to_numpy(object)
        digest = hashlib.sha256(repr(self.header).encode())
        for record in self.records():
            digest.update(repr(record).encode())
        self.checksum = digest.hexdigest()

    def records(self) -> Iterator[Record]:
        """Yield the rows with their lines. The first is line 2, as it would be below a header."""
        for line, row in enumerate(self._rows, 2):
            if any(cells := [tidy(cell).strip() for cell in row]):
                yield line, cells


@runtime_checkable
class NetworkxGraph(Protocol):
    """What we need of a NetworkX graph, which spares us the dependency."""

    @property
    def edges(self) -> Any: ...

    def is_multigraph(self) -> bool: ...


Data = PathLike | pd.DataFrame
"""A file or a frame, as users give it."""
Input = InputFile | InputFrame
"""A file or a frame, as formats read it."""


def open_input(data: Data | NetworkxGraph, options: ReadOptions) -> tuple[Input, ReadOptions]:
    """Return the user's file, frame or graph as an input, and the options that suit it."""
    if isinstance(data, str | os.PathLike):
        return InputFile(data, options.member), options
    options = replace(options, decimal=".")
    if isinstance(data, pd.DataFrame):
        return InputFrame("the frame", data), options
    if not isinstance(data, NetworkxGraph):
        raise UsageError(f"Cannot load a {type(data).__name__}. Give a path or a pandas frame.")
    edges = list(data.edges(data=True))
    ends = pd.DataFrame([(str(a), str(b)) for a, b, _ in edges], columns=["source", "target"])
    numbers = pd.DataFrame([attributes for *_, attributes in edges]).select_dtypes("number")
    table = pd.concat([ends, numbers.drop(columns=ends.columns, errors="ignore")], axis=1)
    return InputFrame("the graph", table), replace(options, format="edges", id_columns=("1", "2"))
