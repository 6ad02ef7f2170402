"""`mpgm delete`."""

import sys
from typing import Annotated

import typer

from mpgm_graphdb.cli.arguments import AlignmentArgument, ChosenNetworks, one_name
from mpgm_graphdb.cli.session import OpenSession, Session
from mpgm_graphdb.cli.wiring import Commands
from mpgm_graphdb.core import MpgmError, UsageError

app = Commands.group(
    "delete", "Delete a network, an alignment, GO, the tree or other species' proteins."
)

Yes = Annotated[bool, typer.Option("--yes", "-y", help="Delete without asking first.")]


@app.add
def network(
    session: OpenSession,
    name: Annotated[str, typer.Argument(help="The network to delete.")],
    yes: Yes = False,
) -> None:
    """Delete a network with its scores and annotations. Its alignments stay, marked as stale.

    Example: mpgm delete network worm
    """
    from mpgm_graphdb.db import require_networks

    networks = session.mpgm.status().networks
    require_networks([name], networks)
    _confirm(f"the network {name!r} ({networks[name].proteins:,} proteins)", yes)
    session.mpgm.delete_network(name)
    _done(session, "network", name)


@app.add
def alignment(
    session: OpenSession,
    name: AlignmentArgument = None,
    alignment: Annotated[
        str | None, typer.Option("--alignment", "--name", metavar="NAME", help="The alignment.")
    ] = None,
    yes: Yes = False,
) -> None:
    """Delete an alignment and its tuples.

    Example: mpgm delete alignment pair
    """
    if (name := one_name(name, alignment)) is None:
        raise UsageError("Name the alignment to delete. `mpgm status` lists them.")
    _confirm(f"the alignment {name!r} ({session.mpgm.alignment(name).tuples:,} tuples)", yes)
    session.mpgm.delete_alignment(name)
    _done(session, "alignment", name)


@app.add
def ontology(session: OpenSession, yes: Yes = False) -> None:
    """Delete the Gene Ontology and all annotations.

    Example: mpgm delete ontology
    """
    _confirm("the ontology and all annotations", yes)
    session.mpgm.delete_ontology()
    _done(session, "ontology", "GO")


@app.add
def tree(session: OpenSession, yes: Yes = False) -> None:
    """Delete the species tree that you loaded, so that the taxonomy and the genes give one.

    Example: mpgm delete tree
    """
    _confirm("the loaded species tree", yes)
    session.mpgm.delete_tree()
    _done(session, "tree", "species")


@app.add
def foreign(session: OpenSession, networks: ChosenNetworks = None, yes: Yes = False) -> None:
    """Drop other species' proteins from the networks. Loading a network again restores them.

    Example: mpgm delete foreign --networks human
    """
    _confirm("other species' proteins", yes)
    counts, terminal = session.mpgm.delete_foreign(networks), session.terminal
    terminal.result(counts, f"Dropped {sum(counts.values()):,} proteins.")


def _confirm(what: str, yes: bool) -> None:
    if not yes:
        # Not typer.confirm, which writes part of its prompt to standard output.
        typer.echo(f"Delete {what}? [y/N] ", nl=False, err=True)
        if sys.stdin.readline().strip().lower() not in ("y", "yes"):
            raise MpgmError("Nothing is deleted. Answer y, or give --yes.")


def _done(session: Session, kind: str, name: str) -> None:
    session.terminal.result({"deleted": kind, "name": name}, f"Deleted {kind} {name!r}.")
