"""What every kind of file is given."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from mpgm_graphdb.db import Source
from mpgm_graphdb.loaders.formats import read_rows
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.tables import Given, gather
from mpgm_graphdb.loaders.text.input_file import InputFile


@dataclass(frozen=True)
class Job(Given):
    """One file to read, as the source that it will become, and the graph to join it to."""

    source: Source
    draft: Draft
    companions: Sequence[InputFile] = ()
    """The files that are read with a proteome."""

    def rows(self) -> Iterable[Any]:
        return read_rows(self.source.kind, self.file, self.options, self.account)

    def gather(self, row_type: type[Any], *ids: str) -> pd.DataFrame:
        """Return the file's rows as a frame. The columns `ids` are checked to hold ids."""
        return gather(self.rows(), row_type, self.account, ids)
