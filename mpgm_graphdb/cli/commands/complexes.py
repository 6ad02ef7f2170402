"""`mpgm complex`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

import typer

import mpgm_graphdb
from mpgm_graphdb.cli.arguments import AlignmentOption, ProteinList, Proteins, Targets
from mpgm_graphdb.cli.listing import ListingArguments
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.terminal import Terminal
from mpgm_graphdb.cli.wiring import Commands
from mpgm_graphdb.core import examples
from mpgm_graphdb.core.options.alignment import DEFAULT_NAME
from mpgm_graphdb.core.options.choices import picture_format
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY

app = Commands()

_CONTACT = ["Member", "Partner", "Interact in", "Confidence"]
_CONTACTS_SHOWN = 10


@app.add
def complex(
    session: OpenSession,
    listed: ProteinList,
    listing: ListingArguments,
    proteins: Proteins = None,
    term: Annotated[str | None, typer.Option(help="The proteins of this GO term.")] = None,
    module: Annotated[int | None, typer.Option(help="Those of this one of `mpgm modules`.")] = None,
    name: AlignmentOption = None,
    to: Targets = None,
    min_probability: Annotated[
        float, typer.Option(help="The lowest of a counterpart, from 0 to 1.")
    ] = DEFAULT_MIN_PROBABILITY,
    evidence: Annotated[str, typer.Option(metavar="CODES", help="Of the term's members.")] = "all",
    interactions: Annotated[
        bool, typer.Option("--interactions", help="List the conserved interactions instead.")
    ] = False,
    figure: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw it here: .svg, .pdf or .png.")
    ] = None,
) -> None:
    """Compare a complex across the species: its members, what each lacks, and a figure."""
    if figure:
        picture_format(figure)
    found = session.mpgm.complex(
        proteins or None,
        **vars(listed),
        term=term,
        module=module,
        name=name or DEFAULT_NAME,
        to=to,
        min_probability=min_probability,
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


def _show(terminal: Terminal, found: "mpgm_graphdb.Complex") -> None:
    def cell(relatives: list[Any]) -> str | None:
        parts = (dict.fromkeys([one.symbol, one.id, one.probability]) for one in relatives)
        lines = (" ".join(str(part) for part in own if part) for own in parts)
        return "\n".join(lines) or None

    rows = ([cell(own) for own in member.by_network.values()] for member in found.members)
    title = f"{found.title or 'Members'}: each counterpart with its probability"
    terminal.table(title, list(found.networks.values()), rows)
    for network, species in found.networks.items():
        if lacking := [member.name for member in found.members if network in member.lacking]:
            terminal.line(f"No counterpart in {species}: {examples(lacking, 20)}.")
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


def _cells(found: "mpgm_graphdb.Complex", member: Any) -> Iterator[tuple[str, Any]]:
    yield "member", member.name
    for network, own in member.by_network.items():
        species = found.networks[network]
        yield f"{species} symbol", ", ".join(one.symbol or one.id for one in own)
        yield f"{species} id", ", ".join(one.id for one in own)
        yield f"{species} probability", own[0].probability if own else None
        yield f"{species} note", member.lacking.get(network)


def _contacts(found: "mpgm_graphdb.Complex") -> list[list[Any]]:
    return [
        [
            *(str(found.members[end].protein) for end in (contact.first, contact.second)),
            ", ".join(found.networks[network] for network in contact.networks),
            contact.confidence,
        ]
        for contact in found.conserved
    ]
