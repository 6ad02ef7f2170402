"""Several alignments side by side."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from mpgm_graphdb.alignments.members import couples, members
from mpgm_graphdb.core import Monitor, UsageError, split_names
from mpgm_graphdb.core.options.choices import Names
from mpgm_graphdb.core.options.measurement import MeasureOptions
from mpgm_graphdb.db import Catalog, Database
from mpgm_graphdb.insight.names.finding import Finder, Selection
from mpgm_graphdb.measures import Measures, evaluate

_DIFFERENCE = [
    *("network", "id", "symbol", "counterpart_network", "counterpart_id", "counterpart_symbol"),
    *("probability", "aligned_in", "not_in", "species", "counterpart_species"),
]


@dataclass(frozen=True)
class Comparison:
    """The measures of several alignments, and how far they agree."""

    measures: dict[str, Measures]
    shared_couples: dict[str, dict[str, int]]
    """How many aligned couples each two have in common. With itself, one has all of its own."""

    def to_dict(self) -> dict[str, Any]:
        measures = {name: measures.to_dict() for name, measures in self.measures.items()}
        return {"measures": measures, "shared_couples": self.shared_couples}


def two_or_more(names: Names) -> tuple[str, ...]:
    if len(chosen := split_names(names)) < 2:
        raise UsageError("Name two alignments or more to compare.")
    return chosen


def compare(
    database: Database, names: Sequence[str], options: MeasureOptions, monitor: Monitor
) -> Comparison:
    alignments = list(map(Catalog.read(database).alignment, names))
    if len({tuple(alignment.networks) for alignment in alignments}) > 1:
        monitor.warn("These alignments are of different networks.")
    measures, aligned = {}, {}
    for name, alignment in zip(names, alignments, strict=True):
        measures[name] = evaluate(database, alignment, options, monitor)
        table = members(database, alignment)
        labels = (table["network"] + ":" + table["id"]).to_numpy()
        aligned[name] = set(map(tuple, labels[couples(table).to_numpy()].tolist()))
    return Comparison(
        measures, {a: {b: len(aligned[a] & aligned[b]) for b in names} for a in names}
    )


def differences(
    database: Database, names: Sequence[str], about: Selection, monitor: Monitor
) -> pd.DataFrame:
    finder = Finder(database)
    found, species = finder.selected(about, monitor), finder.organisms.species
    rows = database.row(
        "show/differences",
        names=[finder.catalog.alignment(name).name for name in names],
        networks=finder.organisms.networks(about.networks),
        keys=found and [one.key for one in found],
    )["rows"]
    if not rows:
        monitor.note(f"These alignments agree on all couples{' of these proteins' * bool(found)}.")
    named = [
        [*row, species(row[0], *taxon_and_flag), species(row[3], *other)]
        for *row, taxon_and_flag, other in rows
    ]
    return pd.DataFrame(named, columns=_DIFFERENCE, dtype=object).astype({"probability": float})
