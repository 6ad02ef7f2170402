"""An alignment, or the families, as files for other programs."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from mpgm_graphdb.alignments.members import confident, interactions, rated_couples, wide
from mpgm_graphdb.core import (
    AlignmentError,
    Monitor,
    atomic_folder,
    delimited,
    frame_rows,
    write_atomically,
)
from mpgm_graphdb.core.options.choices import ExportFormat
from mpgm_graphdb.db import Alignment, Database
from mpgm_graphdb.insight.families.family_search import FamilyFilter, find_families
from mpgm_graphdb.insight.names.finding import Selection
from mpgm_graphdb.output.exports import cytoscape, kgx, orthogroups, orthoxml


def contents(
    database: Database, alignment: Alignment, format: ExportFormat, least: float, trim: bool
) -> Sequence[str | bytes]:
    """Return the content of each of the format's files, for the members that `confident` gives."""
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


def of_families(database: Database, format: ExportFormat, monitor: Monitor) -> dict[str, str]:
    """Return the text of each of the format's files by its name, which is empty if it has one."""
    found = find_families(database, Selection(), FamilyFilter(), monitor)
    match format:
        case ExportFormat.SINGLE_COPY:
            texts = orthogroups.single_copy(database, found)
            return {f"{name}.fasta": text for name, text in texts.items()}
        case ExportFormat.CAFE:
            return {"": orthogroups.cafe(found, monitor)}
        case ExportFormat.GENE_TREES:
            return {"": orthogroups.gene_trees(found)}
        case ExportFormat.ORTHOXML:
            return {"": orthoxml.orthoxml(found)}
        case _:
            return {"": orthogroups.table(found)}


def write_families(texts: dict[str, str], out: Path) -> None:
    """Write one file, or a folder of them unless `out` is named like a FASTA file."""
    if "" in texts or out.suffix.lower() in (".fasta", ".fa", ".faa"):
        write_atomically(out, "".join(texts.values()))
        return
    with atomic_folder(
        out, [path.name for path in out.glob("OG" + "[0-9]" * 7 + ".fasta")]
    ) as draft:
        for name, text in texts.items():
            (draft / name).write_text(text, "utf-8")


def render(members: pd.DataFrame, alignment: Alignment, format: ExportFormat) -> str:
    """Return the members in one of the formats that are a table."""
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
    """Return the table for the program of MPGM's authors, with the ids exactly as loaded."""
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
