"""`mpgm complex` and `mpgm interactions`."""

from collections import Counter
from collections.abc import Iterator
from typing import Annotated, Any

import typer

import mpgm_graphdb
from mpgm_graphdb.cli.arguments import (
    AlignmentOption,
    Figure,
    MatchingArguments,
    ProteinList,
    Proteins,
    Targets,
)
from mpgm_graphdb.cli.listing import ListingArguments
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.terminal import Terminal
from mpgm_graphdb.cli.wiring import Commands
from mpgm_graphdb.core import examples
from mpgm_graphdb.core.options.alignment import DEFAULT_NAME
from mpgm_graphdb.core.options.choices import picture_format
from mpgm_graphdb.core.species import short_names

app = Commands()

_CONTACT = ["Member", "Partner", "Interact in", "Confidence", "Reaches back to"]
_CONTACTS_SHOWN = 10
_ENDS = [("symbol", "id"), ("partner_symbol", "partner")]


@app.add
def complex(
    session: OpenSession,
    listed: ProteinList,
    listing: ListingArguments,
    matching: MatchingArguments,
    proteins: Proteins = None,
    term: Annotated[
        str | None, typer.Option(help="Take the proteins of this GO term as the complex.")
    ] = None,
    module: Annotated[
        int | None,
        typer.Option(help="Take the module of this number in `mpgm modules` as the complex."),
    ] = None,
    name: AlignmentOption = None,
    to: Targets = None,
    evidence: Annotated[
        str,
        typer.Option(metavar="CODES", help="The GO evidence codes that count for --term, or all."),
    ] = "all",
    interactions: Annotated[
        bool, typer.Option("--interactions", help="List the conserved interactions instead.")
    ] = False,
    figure: Figure = None,
) -> None:
    """Compare a complex across the species: its members, what each lacks, and a figure.

    Example: mpgm complex MCM2 MCM3 MCM4 --from human --figure mcm.svg
    """
    if figure:
        picture_format(figure)
    found = session.mpgm.complex(
        proteins or None,
        **vars(listed),
        term=term,
        module=module,
        name=name or DEFAULT_NAME,
        to=to,
        **vars(matching),
        evidence=evidence,
    )
    terminal = session.terminal
    if interactions:
        listing.show(terminal, _CONTACT, _contacts(found), cell=lambda value: value)
    elif listing.is_for_people(terminal):
        _show(terminal, found)
    else:
        rows = [dict(_cells(found, member)) for member in found.members]
        values = [list(row.values()) for row in rows]
        listing.show(terminal, list(rows[0]), values, value=found.to_dict())
    if figure:
        mpgm_graphdb.save_plot(found, figure)
        terminal.note(f"Wrote {figure}")


@app.add
def interactions(
    session: OpenSession,
    listed: ProteinList,
    listing: ListingArguments,
    matching: MatchingArguments,
    proteins: Proteins = None,
    to: Targets = None,
) -> None:
    """Say which interactions of a species, or of some proteins, other species have too.

    Example: mpgm interactions CDK1 --from human --to yeast
    """
    rows = session.mpgm.interactions(proteins or None, **vars(listed), to=to, **vars(matching))
    terminal = session.terminal
    if not listing.is_for_people(terminal):
        listing.show_frame(terminal, rows)
        return
    species = short_names(session.mpgm.species())
    for (home, other), of_pair in rows.groupby(["network", "to"]):
        counts = of_pair.groupby("status", sort=False).size()
        title = (
            f"The {len(of_pair):,} interactions of {species[str(home)]}, in {species[str(other)]}"
        )
        shares = ([s, int(n), f"{n / len(of_pair):.1%}"] for s, n in counts.items())
        terminal.table(title, ["Status", "Interactions", "Share"], shares)

    def pair(side: str) -> Any:
        ends = (rows[f"{side}{s}"].fillna(rows[f"{side}{i}"]).fillna("none") for s, i in _ENDS)
        return next(ends) + " – " + next(ends)

    columns = {"Interaction": pair(""), "Species": rows["to"].map(species), "There": pair("to_")}
    shown = rows.assign(**columns, Status=rows["status"], Probability=rows["probability"])
    shown["Reaches back to"] = rows["reaches_back_to"]
    listing.show_frame(terminal, shown[[*columns, "Status", "Probability", "Reaches back to"]])


def _show(terminal: Terminal, found: "mpgm_graphdb.Complex") -> None:
    def cell(relatives: list[Any]) -> str | None:
        parts = (dict.fromkeys([one.symbol, one.id, one.probability]) for one in relatives)
        lines = (" ".join(str(part) for part in facts if part) for facts in parts)
        return "\n".join(lines) or None

    rows = (
        [cell(relatives) for relatives in member.by_network.values()] for member in found.members
    )
    title = f"{found.title or 'Members'}: each counterpart with its probability"
    terminal.table(title, list(found.networks.values()), rows)
    for network, species in found.networks.items():
        if lacking := [member.name for member in found.members if network in member.lacking]:
            terminal.line(f"Not found in {species}: {examples(lacking, 20)}.")
    if any(member.lacking for member in found.members):
        terminal.explain(
            "The species may still have one that is not in its network, or is too unlike. "
            "--out gives the reason for each."
        )
    if contacts := _contacts(found):
        title = f"{len(contacts):,} conserved interactions (--interactions lists all)"
        terminal.table(title, _CONTACT, contacts[:_CONTACTS_SHOWN])
    else:
        terminal.line("No interaction among them is in two networks.")
    if others := Counter(one.status for one in found.interactions if len(one.networks) == 1):
        counts = "; ".join(f"{status}: {count:,}" for status, count in others.most_common())
        terminal.line(f"What the other species say of those in only one network: {counts}.")


def _cells(found: "mpgm_graphdb.Complex", member: Any) -> Iterator[tuple[str, Any]]:
    yield "member", member.name
    for network, relatives in member.by_network.items():
        species = found.networks[network]
        yield f"{species} symbol", ", ".join(one.symbol or one.id for one in relatives)
        yield f"{species} id", ", ".join(one.id for one in relatives)
        yield f"{species} probability", relatives[0].probability if relatives else None
        yield f"{species} note", member.lacking.get(network)


def _contacts(found: "mpgm_graphdb.Complex") -> list[list[Any]]:
    return [
        [
            *(str(found.members[end].protein) for end in (contact.first, contact.second)),
            ", ".join(found.networks[network] for network in contact.networks),
            contact.confidence,
            contact.reaches_back_to,
        ]
        for contact in found.conserved
    ]
