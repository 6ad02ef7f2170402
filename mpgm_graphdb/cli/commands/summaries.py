"""`mpgm report`, `mpgm compare` and `mpgm modules`."""

from pathlib import Path
from typing import Annotated, Any

import typer

import mpgm_graphdb
from mpgm_graphdb.cli.arguments import (
    AlignmentName,
    MeasureArguments,
    NamedProteins,
    ProteinList,
    TermArguments,
)
from mpgm_graphdb.cli.listing import ListingArguments
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.views import show_comparison
from mpgm_graphdb.cli.wiring import Commands, Group
from mpgm_graphdb.core import frame_rows
from mpgm_graphdb.core.options.measurement import ModuleOptions

app = Commands()


@app.add
def report(
    session: OpenSession,
    measuring: MeasureArguments,
    name: AlignmentName,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The file to write (default: NAME.report.html)."),
    ] = None,
) -> None:
    """Write one HTML page about an alignment, which works offline.

    Example: mpgm report --out report.html
    """
    out = out or Path(f"{name}.report.html")
    session.mpgm.report(name, out=out, options=measuring)
    session.terminal.wrote([out])


@app.add
def compare(
    session: OpenSession,
    listing: ListingArguments,
    listed: ProteinList,
    measuring: MeasureArguments,
    names: Annotated[
        list[str] | None, typer.Argument(metavar="NAME...", help="Two or more alignments.")
    ] = None,
    alignments: Annotated[
        list[str] | None,
        typer.Option("--alignment", "--name", metavar="NAME", help="One more alignment."),
    ] = None,
    differences: Annotated[
        bool, typer.Option("--differences", help="List only the couples that they disagree on.")
    ] = False,
    proteins: NamedProteins = None,
) -> None:
    """Compare alignments: their measures, and the couples that they disagree on.

    Example: mpgm compare default other
    """
    chosen, terminal = ",".join([*(names or []), *(alignments or [])]), session.terminal
    is_listing = differences or proteins or any([*vars(listed).values(), *vars(listing).values()])
    if not is_listing:
        found = session.mpgm.compare(chosen, options=measuring)
        terminal.result(found.to_dict(), lambda: show_comparison(terminal, found))
        if terminal.as_json:
            return
    couples = session.mpgm.differences(chosen, proteins, **vars(listed))
    if not listing.is_for_people(terminal):
        listing.show_frame(terminal, couples)
        return
    rows = [[f"{r[0]}:{r[1]}", f"{r[3]}:{r[4]}", *r[6:9]] for r in frame_rows(couples)[1:]]
    if rows:
        terminal.line("The couples that they disagree on, likeliest first")
        columns = ["Protein", "Counterpart", "Probability", "Aligned in", "Not in"]
        listing.show_named(session, columns, rows)


@app.add
def modules(
    session: OpenSession,
    listing: ListingArguments,
    terms: TermArguments,
    name: AlignmentName,
    wanted: Annotated[ModuleOptions, Group(ModuleOptions)],
) -> None:
    """List conserved subnetworks, with the GO terms that they are enriched in.

    Example: mpgm modules --min-size 5
    """
    found = session.mpgm.modules(name, **vars(wanted), options=terms)
    columns = ["module", "tuples", "interactions", "names", "best_term", "term_name", "q_value"]
    columns.append("term_in")
    value = [module.to_dict() for module in found]
    listing.show(session.terminal, columns, list(map(_row, found)), value=value)
    if not found:
        session.terminal.warn("No module is found. Try a lower --density or --min-size.")
    elif session.mpgm.alignment(name).refine != "precision":
        session.terminal.note("Modules match known complexes best after `mpgm refine`.")


def _row(module: "mpgm_graphdb.Module") -> list[Any]:
    term = [[t.id, t.name, t.q_value] for t in module.terms[:1]] or [[None] * 3]
    sizes = [len(module.tuples), module.conserved_interactions]
    fitting = module.networks_with(module.terms[0]) if module.terms else []
    return [module.number, *sizes, module.names, *term[0], fitting]
