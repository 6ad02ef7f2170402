"""`mpgm families`."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import Annotated, Any

import typer

from mpgm_graphdb.cli.arguments import ProteinList, Proteins
from mpgm_graphdb.cli.listing import ListingArguments
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.wiring import Commands
from mpgm_graphdb.core import frame_records

app = Commands()

_HEADINGS = ["Family", "Name", "Species", "Genes", "Members", "Change"]


def _clades(change: str) -> Any:
    help = f"List only the families that these species or clades have {change}."
    return typer.Option(metavar="A,B", help=help)


@app.add
def families(
    session: OpenSession,
    listed: ProteinList,
    listing: ListingArguments,
    proteins: Proteins = None,
    lost: Annotated[str | None, _clades("lost")] = None,
    kept: Annotated[str | None, _clades("kept")] = None,
    gained: Annotated[str | None, _clades("gained")] = None,
    expanded: Annotated[str | None, _clades("expanded")] = None,
    level: Annotated[
        str | None,
        typer.Option(metavar="CLADE", help="Make a family of each gene of this clade's ancestor."),
    ] = None,
    by_family: Annotated[
        bool, typer.Option("--by-family", help="In files, a row for each family, not each member.")
    ] = False,
) -> None:
    """List the gene families of some proteins, or all, with their gains, losses and expansions.

    Example: mpgm families --lost yeast --kept human
    """
    is_for_people = listing.is_for_people(session.terminal)
    found = session.mpgm.families(
        proteins or None,
        lost=lost,
        kept=kept,
        gained=gained,
        expanded=expanded,
        level=level,
        by_family=by_family and not is_for_people,
        **vars(listed),
    )
    if not is_for_people:
        listing.show_frame(session.terminal, found)
    elif len(found):
        by_number = groupby(frame_records(found), itemgetter("family"))
        rows = [row for _, members in by_number for row in sorted(_rows(list(members)))]
        listing.show(session.terminal, _HEADINGS, rows)


def _rows(members: list[dict[str, Any]]) -> Iterator[list[Any]]:
    """Yield a row for each species that has the family, or that lacks it below its origin."""
    family = members[0]
    start = family["family"], family["name"]
    yield from ([*start, species, 0, [], "lost"] for species in family["lost_in"])
    yield from ([*start, species, 0, [], "not found"] for species in family["not_found_in"])
    for species, of_species in groupby(members, itemgetter("network")):
        genes = [member for member in of_species if member["id"] == member["gene"]]
        names = [gene["symbol"] or gene["id"] for gene in genes]
        change = "expanded" * (species in family["expanded_in"])
        if len(genes) > genes[0]["copies"]:
            change = change or "a gene in pieces"
        yield [*start, species, genes[0]["copies"], names, change]
