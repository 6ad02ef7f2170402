"""`mpgm families`."""

from typing import Annotated, Any

import typer

from mpgm_graphdb.cli.arguments import ProteinList, Proteins
from mpgm_graphdb.cli.listing import ListingArguments
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.wiring import Commands
from mpgm_graphdb.core import frame_records

app = Commands()

_Species = Annotated[
    str | None, typer.Option(metavar="A,B", help="Only those that these species have so changed.")
]


@app.add
def families(
    session: OpenSession,
    listed: ProteinList,
    listing: ListingArguments,
    proteins: Proteins = None,
    lost: _Species = None,
    expanded: _Species = None,
    by_family: Annotated[
        bool, typer.Option("--by-family", help="In files, a row for each family, not each member.")
    ] = False,
) -> None:
    """List the gene families of some proteins, or all, and who has lost or expanded them."""
    is_for_people = listing.is_for_people(session.terminal)
    found = session.mpgm.families(
        proteins or None,
        lost=lost,
        expanded=expanded,
        by_family=by_family and not is_for_people,
        **vars(listed),
    )
    if not is_for_people:
        listing.show_frame(session.terminal, found)
        return
    rows: dict[tuple[int, str], list[Any]] = {}
    for member in frame_records(found):
        family, network = member["family"], member["network"]
        if not rows or next(reversed(rows))[0] != family:
            rows |= {(family, name): [family, name, 0, [], "lost"] for name in member["lost_in"]}
        change = "expanded" * (network in member["expanded_in"])
        row = rows.setdefault((family, network), [family, network, member["copies"], [], change])
        if member["id"] == member["gene"]:
            row[3].append(member["symbol"] or member["id"])
    headings = ["Family", "Species", "Genes", "Members", "Change"]
    listing.show(session.terminal, headings, [rows[key] for key in sorted(rows)])
