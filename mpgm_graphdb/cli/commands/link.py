"""`mpgm link`."""

from typing import Annotated

import typer

from mpgm_graphdb.cli.arguments import ChosenNetworks, NodeLabel, NodeProperty
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.wiring import Commands
from mpgm_graphdb.core import UsageError, examples

app = Commands()


@app.add
def link(
    session: OpenSession,
    label: NodeLabel = None,
    property: NodeProperty = None,
    networks: ChosenNetworks = None,
    undo: Annotated[
        bool,
        typer.Option(
            "--undo", help="Remove the links to this label, or all links if none is given."
        ),
    ] = False,
) -> None:
    """Tie the proteins by SAME_AS to the nodes of your own graph in the same database.

    Example: mpgm link --label Protein --property uniprot
    """
    terminal = session.terminal
    if undo:
        count = session.mpgm.unlink(label, property, networks=networks)
        terminal.result({"removed": count}, f"Removed {count:,} links.")
        return
    if label is None or property is None:
        raise UsageError("Give --label and --property, like --label Gene --property identifier.")
    found = session.mpgm.link(label, property, networks=networks)
    lines = [
        f"{found.matched:,} proteins matched, to {found.linked_nodes:,} of {found.nodes:,} nodes",
        f"{found.unmatched:,} unmatched: {examples(found.unmatched_proteins)}",
        f"{found.ambiguous:,} ambiguous, and not linked: {examples(found.ambiguous_proteins)}",
    ]
    text = "\n".join(line.removesuffix(": ") for line in lines)
    terminal.result(found.to_dict(), text)
