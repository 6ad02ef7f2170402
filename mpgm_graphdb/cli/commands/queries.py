"""The commands that only read: `evaluate`, `export`, `query` and `status`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from mpgm_graphdb.cli.arguments import (
    AlignmentName,
    AlignmentOption,
    MeasureArguments,
    MinConfidence,
    NamedProteins,
)
from mpgm_graphdb.cli.listing import ListingArguments, exact
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.views import show_measures, show_ready_queries, show_status
from mpgm_graphdb.cli.wiring import Commands
from mpgm_graphdb.core import UsageError
from mpgm_graphdb.core.options.choices import QUERY_SECONDS, ExportFormat

app = Commands()


@app.add
def evaluate(session: OpenSession, measuring: MeasureArguments, name: AlignmentName) -> None:
    """Print the measures of an alignment.

    Example: mpgm evaluate default
    """
    measures = session.mpgm.evaluate(name, options=measuring)
    session.terminal.result(measures.to_dict(), lambda: show_measures(session.terminal, measures))


@app.add
def export(
    session: OpenSession,
    name: AlignmentName,
    format: Annotated[
        ExportFormat,
        typer.Option(help="The format to write. A table has a column for each network."),
    ] = ExportFormat.TABLE,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="The file to write.")] = None,
    min_confidence: MinConfidence = 0,
    trim: Annotated[
        bool,
        typer.Option(
            "--trim", help="Leave out the members below --min-confidence, and keep their tuples."
        ),
    ] = False,
) -> None:
    """Print or write the tuples of an alignment, or the gene families.

    Example: mpgm export --out tuples.tsv
    """
    text = session.mpgm.export(
        name, format=format, out=out, min_confidence=min_confidence, trim=trim
    )
    if out:
        session.terminal.wrote(format.files(out))
    else:
        session.terminal.result({"text": text}, lambda: session.terminal.data(text))


@app.add
def query(
    session: OpenSession,
    listing: ListingArguments,
    cypher: Annotated[
        str | None, typer.Argument(help="The query, or the name of a ready one.")
    ] = None,
    file: Annotated[
        Path | None,
        typer.Option(help="A file that holds the query; or, for a ready one, a list of proteins."),
    ] = None,
    column: Annotated[
        str | None, typer.Option(help="The column of --file that has the genes, by name or number.")
    ] = None,
    proteins: NamedProteins = None,
    alignment: AlignmentOption = None,
    param: Annotated[
        list[str] | None,
        typer.Option(metavar="K=V", help="A value for $K: text, or a JSON number, truth or list."),
    ] = None,
    timeout: Annotated[
        float, typer.Option(metavar="SECONDS", help="End the query after this long. 0 is no limit.")
    ] = QUERY_SECONDS,
    list_ready: Annotated[bool, typer.Option("--list", help="List the ready queries.")] = False,
    print_ready: Annotated[
        bool, typer.Option("--print", help="Print a ready query, to paste into Neo4j Browser.")
    ] = False,
) -> None:
    """Run a read-only Cypher query, or a ready one.

    Example: mpgm query --list
    """
    from mpgm_graphdb import query_parameters, read_query, ready_queries

    terminal = session.terminal
    if list_ready:
        queries = ready_queries().values()
        terminal.result(list(map(asdict, queries)), lambda: show_ready_queries(terminal, queries))
        return
    if file and cypher is None:
        cypher, file = read_query(file), None
    elif not cypher or (file and cypher not in ready_queries()):
        raise UsageError("Give either a query or --file. --list names the ready queries.")

    ready, values = ready_queries().get(cypher), query_parameters(cypher, param or [])
    values |= {key: v for key, v in {"alignment": alignment, "protein": proteins}.items() if v}
    if print_ready:
        if not ready or file:
            raise UsageError("--print takes the name of a ready query, and no --file.")
        text = session.mpgm.query_text(cypher, values)
        terminal.result({"text": text}, text)
        return
    result = session.mpgm.query_rows(cypher, values, file=file, column=column, timeout=timeout)
    if ready:
        listing.show_named(session, result.columns, result.values)
    else:
        listing.show(terminal, result.columns, result.values, cell=exact)


@app.add
def status(session: OpenSession) -> None:
    """Show what the database holds.

    Example: mpgm status
    """
    mpgm, terminal = session.mpgm, session.terminal
    found = mpgm.status()
    terminal.result(found.to_dict(), lambda: show_status(terminal, found, mpgm.species()))
