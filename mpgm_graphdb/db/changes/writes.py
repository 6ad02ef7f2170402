"""A change as data: tables for the graph, and named queries that can be stored and run again."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pandas as pd

BATCH_ROWS = 20_000

_ENDS = {
    "ANNOTATED_WITH": ("PROTEIN", "GO_TERM"),
    "IN_FAMILY": ("PROTEIN", "FAMILY"),
    "IS_A": ("GO_TERM", "GO_TERM"),
    "PART_OF": ("GO_TERM", "GO_TERM"),
}


class Step(NamedTuple):
    """One query, with values that JSON can hold."""

    query: str
    parameters: Mapping[str, Any]
    rows: int
    repeat: bool


@dataclass(frozen=True)
class Write:
    """A query to run: once, or on the batches of a table, with each column as a list."""

    query: str
    parameters: dict[str, Any] = field(default_factory=dict)
    table: pd.DataFrame | None = None
    repeat: bool = False
    """The query takes a `$limit` and returns `done`. It runs until it has no more to do."""
    rows: int = 0
    """The number of rows that a query without a table writes, if they are many."""
    properties: Sequence[str] | None = None
    """The columns that the query takes together, as `$properties`, with a map for each row."""

    @property
    def size(self) -> int:
        return self.rows if self.table is None else len(self.table)

    def steps(self) -> Iterator[Step]:
        """Yield the query with each batch of its table, or once if it has none."""
        if self.table is None:
            yield Step(self.query, self.parameters, self.rows, self.repeat)
            return
        for start in range(0, len(self.table), BATCH_ROWS):
            part = self.table.iloc[start : start + BATCH_ROWS]
            batch: dict[str, Any] = {name: part[name].tolist() for name in part.columns}
            if (names := self.properties) is not None:
                rows = zip(*map(batch.pop, names), strict=True) if names else [()] * len(part)
                batch["properties"] = [dict(zip(names, row, strict=True)) for row in rows]
            yield Step(self.query, batch | self.parameters, len(part), False)


@dataclass(frozen=True)
class Nodes:
    """Nodes to add or update. Each column is a property, and the first tells the nodes apart.

    None is no value. Other properties of a node that exists stay as they are.
    """

    label: str
    table: pd.DataFrame

    @property
    def write(self) -> Write:
        return Write(f"write/{self.label}", table=self.table, properties=list(self.table.columns))


@dataclass(frozen=True)
class Relationships:
    """New relationships, from the nodes `left` to `right`. The other columns are properties."""

    type: str
    table: pd.DataFrame
    shared: dict[str, Any] = field(default_factory=dict)
    """The properties that they all have."""
    labels: tuple[str, str] | None = None
    """The labels of the two ends, where the type does not tell them."""

    @property
    def ends(self) -> tuple[str, str]:
        return self.labels or _ENDS.get(self.type, ("PROTEIN", "PROTEIN"))

    @property
    def write(self) -> Write:
        properties = list(self.table.columns.drop(["left", "right"]))
        parameters = {"type": self.type, "shared": self.shared}
        return Write(f"write/{'-'.join(self.ends)}", parameters, self.table, properties=properties)


@dataclass(frozen=True)
class Change:
    """What a load or a deletion does to the graph, in the order of its fields."""

    description: str
    before: list[Write]
    """The writes that make way among the earlier data, which a blank graph does not need."""
    nodes: list[Nodes]
    relationships: list[Relationships]
    pooled: list[Write]
    """The writes that add relationships which another file gives too."""
    after: list[Write]
    """The writes that clear away what is left of the earlier data."""

    @property
    def writes(self) -> list[Write]:
        """All writes in their order.

        A file's record comes after its rows, since it vouches for them.
        """
        records = [nodes.write for nodes in self.nodes if nodes.label == "MPGM_SOURCE"]
        others = [nodes.write for nodes in self.nodes if nodes.label != "MPGM_SOURCE"]
        links = [links.write for links in self.relationships]
        writes = [*self.before, *others, *links, *self.pooled, *records, *self.after]
        return [write for write in writes if write.table is None or len(write.table)]
