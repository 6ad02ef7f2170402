"""`mpgm db`."""

import shlex
import webbrowser
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

import mpgm_graphdb
from mpgm_graphdb.cli.arguments import Proteins
from mpgm_graphdb.cli.session import DatabaseFlags, OpenSession, Session
from mpgm_graphdb.cli.wiring import Commands
from mpgm_graphdb.core import UsageError, store_folder

app = Commands.group("db", "Start, stop, back up or look at the local Neo4j server.")

_Dump = Annotated[Path, typer.Argument(help="A dump of Neo4j, like lab.dump.")]


@app.add
def start(session: OpenSession) -> None:
    """Start the local server, unless it runs.

    Example: mpgm db start
    """
    _server(session).start()
    _show(session)


@app.add
def stop(session: OpenSession) -> None:
    """Stop the local server. Its data stays in the store.

    Example: mpgm db stop
    """
    was_running, found = _server(session).stop(), _server(session).status()
    text = "Stopped the local server of {}." if was_running else "The server of {} is not running."
    session.terminal.result(asdict(found) | {"stopped": was_running}, text.format(found.store))


@app.add
def browser(
    session: OpenSession,
    proteins: Proteins = None,
    open_it: Annotated[
        bool, typer.Option("--open/--no-open", help="Whether to open your web browser.")
    ] = True,
) -> None:
    """Look at the graph in Neo4j Browser, which only this computer can reach.

    Example: mpgm db browser CDK1
    """
    address, found = _server(session).serve_browser(), _server(session).status()
    with mpgm_graphdb.MPGM(store=found.store, monitor=session.terminal) as mpgm:
        query = mpgm.picture_query(proteins or None)
    what = "them" if proteins else "some orthologs, or your own genes with `mpgm db browser GENE`"
    session.terminal.result(
        asdict(found),
        f"Neo4j Browser is at {address}\n"
        f"Log in as {found.username}, with the password in {found.password_file}\n"
        f"To see {what}, paste this:\n\n{query}\n\n"
        "`mpgm db stop` ends it.",
    )
    if open_it:
        webbrowser.open(address)


@app.add
def status(session: OpenSession) -> None:
    """Show whether the local server runs, and how other clients connect to it.

    Example: mpgm db status
    """
    _show(session)


@app.add
def backup(file: _Dump, session: OpenSession) -> None:
    """Stop the local server, and write its whole database to one file.

    Example: mpgm db backup lab.dump
    """
    _server(session).backup(file)
    _done(session, file, "The database of {store} is backed up in {file}.")


@app.add
def restore(file: _Dump, session: OpenSession) -> None:
    """Make a new store from a backup.

    Example: mpgm db restore lab.dump --store copy
    """
    _server(session).restore(file)
    _done(session, file, "{store} now holds the database of {file}.")


def _done(session: Session, file: Path, text: str) -> None:
    found = {"store": _server(session).status().store, "file": str(file)}
    session.terminal.result(found, text.format(**found))


def _server(session: Session) -> "mpgm_graphdb.LocalServer":
    if session.where != DatabaseFlags(store=session.where.store):
        raise UsageError("`mpgm db` is about the local server, and takes only --store.")
    return mpgm_graphdb.LocalServer(store_folder(session.where.store), session.terminal)


def _show(session: Session) -> None:
    found = _server(session).status()
    text = f"The local server of {found.store} is not running."
    if found.running:
        text = (
            f"Neo4j {found.version} is running for {found.store}. Other clients connect with:\n"
            f"  export NEO4J_URI={found.uri}\n"
            f"  export NEO4J_USERNAME={found.username}\n"
            f'  export NEO4J_PASSWORD="$(cat {shlex.quote(found.password_file)})"'
        )
    if found.browser:
        text += f"\nNeo4j Browser is at {found.browser}"
    session.terminal.result(asdict(found), text)
