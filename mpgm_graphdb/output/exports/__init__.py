"""An alignment, or the families, as files for other programs."""

from collections.abc import Sequence

import pandas as pd

from mpgm_graphdb.alignments.members import confident, interactions, rated_couples, wide
from mpgm_graphdb.core import AlignmentError, Monitor, delimited, frame_rows
from mpgm_graphdb.core.options.choices import ExportFormat
from mpgm_graphdb.db import Alignment, Database
from mpgm_graphdb.insight.families import families
from mpgm_graphdb.insight.finding import Selection
from mpgm_graphdb.output.exports import cytoscape, kgx, orthogroups


def contents(
    database: Database, alignment: Alignment, format: ExportFormat, least: float, trim: bool
) -> Sequence[str | bytes]:
    """Of each of the format's files, for the members that `confident` gives."""
    chosen = confident(database, alignment, least, trim)
    match format:
        case ExportFormat.PARQUET:
            return [chosen.to_parquet(index=False)]
        case ExportFormat.KGX:
            return kgx.nodes_and_edges(database, alignment, chosen, least)
        case ExportFormat.GRAPHML:
            couples = rated_couples(database, alignment, chosen)
            return [cytoscape.render(chosen, couples, interactions(database, alignment, chosen))]
        case _:
            return [render(chosen, alignment, format)]


def of_families(database: Database, format: ExportFormat, monitor: Monitor) -> Sequence[str]:
    write = orthogroups.table if format == ExportFormat.ORTHOGROUPS else orthogroups.orthoxml
    return [write(families(database, Selection(), None, None, monitor))]


def render(members: pd.DataFrame, alignment: Alignment, format: ExportFormat) -> str:
    """One of the formats that are a table."""
    if format == ExportFormat.CLUSTERS:
        return _clusters(members)
    if format == ExportFormat.AUTHORS:
        return _authors(members, alignment)
    table = members if format == ExportFormat.MEMBERS else wide(members, alignment)
    return delimited(frame_rows(table), "," if format == ExportFormat.CSV else "\t")


def _clusters(members: pd.DataFrame) -> str:
    lines: dict[int, list[str]] = {}
    for number, network, protein in members[["tuple", "network", "id"]].itertuples(index=False):
        lines.setdefault(number, []).append(f"{network}:{protein}")
    return "".join("\t".join(line) + "\n" for line in lines.values())


def _authors(members: pd.DataFrame, alignment: Alignment) -> str:
    """For the program of MPGM's authors, so ids are exactly as loaded."""
    if not alignment.one_to_one:
        raise AlignmentError(
            f"The authors' table has one protein for each network, and {alignment.name!r} is "
            "many-to-many. Export it as clusters."
        )
    if (members["id"] == "-1").any():
        raise AlignmentError(
            "In the authors' table -1 is a gap, and a protein has that id. Export it as clusters."
        )
    rows = wide(members, alignment).fillna("-1").to_numpy().tolist()
    return "".join("\t".join(row) + "\n" for row in rows)
