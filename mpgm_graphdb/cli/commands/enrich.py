"""`mpgm enrich`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

import mpgm_graphdb
from mpgm_graphdb.cli.arguments import (
    AlignmentOption,
    Figure,
    MatchingArguments,
    ProteinList,
    Proteins,
)
from mpgm_graphdb.cli.listing import ListingArguments
from mpgm_graphdb.cli.session import OpenSession, Session
from mpgm_graphdb.cli.terminal import Terminal
from mpgm_graphdb.cli.wiring import Commands
from mpgm_graphdb.core import examples, frame_records, frame_rows, write_atomically
from mpgm_graphdb.core.options.choices import MOST_DRAWN, picture_format
from mpgm_graphdb.core.options.measurement import DEFAULT_CANDIDATES, ModuleOptions

app = Commands()

_ROWS = 10


class Part(StrEnum):
    TERMS = "terms"
    MODULES = "modules"
    CANDIDATES = "candidates"


_SHOWN = {
    Part.TERMS: (
        "Enriched terms, each the most telling of its group",
        "term name hits fold_enrichment q_value genes other_terms",
    ),
    Part.MODULES: ("Modules with several hits", "module name hits size q_value other_genes"),
    Part.CANDIDATES: ("Candidates that are not on the list", "gene score reasons"),
}


@app.add
def enrich(
    session: OpenSession,
    listed: ProteinList,
    listing: ListingArguments,
    matching: MatchingArguments,
    proteins: Proteins = None,
    background: Annotated[
        Path | None, typer.Option(metavar="FILE", help="All genes that could have been hits.")
    ] = None,
    to: Annotated[
        str | None,
        typer.Option(
            metavar="A,B", help="Answer with these species' genes, annotations and networks."
        ),
    ] = None,
    sets: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Test the gene sets of this GMT file, and not GO."),
    ] = None,
    name: AlignmentOption = None,
    evidence: Annotated[
        str, typer.Option(metavar="CODES", help="The GO evidence codes that count, or all.")
    ] = "all",
    aspect: Annotated[
        str, typer.Option(help="Which of GO's process, function and component to test.")
    ] = "all",
    fdr: Annotated[float, typer.Option(help="The false discovery rate.")] = ModuleOptions.fdr,
    top: Annotated[
        int, typer.Option(help="How many candidate genes to list.")
    ] = DEFAULT_CANDIDATES,
    part: Annotated[
        Part | None,
        typer.Option(help="Give only this table. A .tsv or .csv file otherwise has the terms."),
    ] = None,
    figure: Figure = None,
    plot: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Plot the enriched terms as .svg, .pdf or .png."),
    ] = None,
) -> None:
    """Find the enriched terms or gene sets of a screen's hits, their modules, and candidates.

    Example: mpgm enrich --file hits.txt --background screened.txt --from yeast
    """
    for picture in filter(None, [figure, plot]):
        picture_format(picture)
    chosen: dict[str, Any] = {
        "to": to,
        "name": name,
        "evidence": evidence,
        "aspect": aspect,
        "fdr": fdr,
        "top": top,
        "sets": sets,
    }
    found = session.mpgm.enrich(
        proteins or None, **vars(listed), **vars(matching), **chosen, background=background
    )
    terminal, out = session.terminal, listing.out
    tables = {table_name: getattr(found, table_name) for table_name in Part} | (
        {Part.TERMS: found.tested} if out else {}
    )
    if listing.is_for_people(terminal):
        for shown_part in [part] if part else Part:
            _show(terminal, found, shown_part, None if part else _ROWS)
    elif out and out.suffix.lower() == ".xlsx" and not part:
        from mpgm_graphdb.output.excel import workbook

        write_atomically(
            out, workbook({table_name.value: frame_rows(tables[table_name]) for table_name in Part})
        )
        terminal.wrote([out])
    else:
        columns, *rows = frame_rows(tables[part or Part.TERMS])
        everything = (
            None if part else found.to_dict() | {"terms": frame_records(tables[Part.TERMS])}
        )
        listing.show(terminal, columns, rows, value=everything)
    if plot and found.terms.empty:
        terminal.warn(f"No term is enriched, so {plot} is not written.")
    elif plot:
        mpgm_graphdb.save_plot(found, plot)
        terminal.note(f"Wrote {plot}")
    if figure:
        _draw(session, found, to, vars(matching), figure)


def _show(terminal: Terminal, found: "mpgm_graphdb.Screen", part: Part, most: int | None) -> None:
    table = found.leading_terms if part == Part.TERMS else getattr(found, part)
    title, columns = _SHOWN[part]
    if table.empty:
        terminal.line(f"{title}: none.\n")
        return
    if part == Part.CANDIDATES:
        reasons = list(map(_reasons, frame_records(table)))
        table = table.assign(gene=table["symbol"].fillna(table["id"]), reasons=reasons)
    if part == Part.TERMS:
        table = table.assign(other_terms=[examples(names, 2) for names in table["other_terms"]])
    header, *rows = frame_rows(table[columns.split()][:most])
    if len(rows) < len(table):
        title += f" ({len(rows)} of {len(table):,}; --part {part} lists all)"
    cells = ([examples(c, 4) if isinstance(c, list) else c for c in row] for row in rows)
    terminal.table(title, header, cells)


def _reasons(row: dict[str, Any]) -> str:
    said = {
        "Interacts with": row["partners"],
        "Counterparts interact with those of": row["partners_elsewhere"],
        "Near the hits through": row["through"],
    }
    return " ".join(f"{words} {examples(names, 3)}." for words, names in said.items() if names)


def _draw(
    session: Session, found: "mpgm_graphdb.Screen", to: str | None, matching: Any, path: Path
) -> None:
    drawn, home = found.genes[:MOST_DRAWN], found.genes[0].network
    if len(drawn) < len(found.genes):
        session.terminal.note(f"The figure has the {len(drawn)} hits that are linked best.")
    subnetwork = session.mpgm.complex([gene.label for gene in drawn], to=to or home, **matching)
    mpgm_graphdb.save_plot(subnetwork, path)
    session.terminal.note(f"Wrote {path}")
