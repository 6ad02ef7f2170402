"""What every command has: the choice of database, `--json`, and errors as one message."""

import errno
import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import astuple, dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any

import typer

import mpgm_graphdb
from mpgm_graphdb.cli.terminal import Terminal
from mpgm_graphdb.cli.wiring import Group
from mpgm_graphdb.core import MpgmError, UsageError

DebugOption = Annotated[bool, typer.Option("--debug", help="Show a traceback on failure.")]


def _option(help: str, metavar: str) -> Any:
    return typer.Option(help=help, metavar=metavar, rich_help_panel="Database")


@dataclass(frozen=True)
class DatabaseFlags:
    """The options that choose the database."""

    uri: Annotated[
        str | None,
        _option(
            "Use your own Neo4j server (or set NEO4J_URI). Set its password in NEO4J_PASSWORD.",
            "URL",
        ),
    ] = None
    username: Annotated[
        str | None, _option("The user of your own server (or set NEO4J_USERNAME).", "NAME")
    ] = None
    database: Annotated[
        str | None, _option("The database on your own server (or set NEO4J_DATABASE).", "NAME")
    ] = None
    store: Annotated[
        Path | None,
        _option("Where the local server keeps its data (or MPGM_STORE, or .mpgm).", "DIR"),
    ] = None

    def after(self, earlier: "DatabaseFlags") -> "DatabaseFlags":
        return replace(earlier, **{k: v for k, v in vars(self).items() if v is not None})


@dataclass(frozen=True)
class GlobalFlags:
    """The options that stood before the command's name."""

    where: DatabaseFlags
    debug: bool


@dataclass
class Session:
    """One run of a command, with its database and its terminal."""

    where: DatabaseFlags
    terminal: Terminal

    @cached_property
    def mpgm(self) -> "mpgm_graphdb.MPGM":
        uri, username, database, store = astuple(self.where)
        return mpgm_graphdb.MPGM(
            uri, username=username, database=database, store=store, monitor=self.terminal
        )


@contextmanager
def _open(
    context: typer.Context,
    where: Annotated[DatabaseFlags, Group(DatabaseFlags)],
    as_json: Annotated[bool, typer.Option("--json", help="Print the answer as JSON.")] = False,
    debug: DebugOption = False,
) -> Iterator[Session]:
    earlier: GlobalFlags = context.obj
    session = Session(where.after(earlier.where), Terminal(as_json))
    try:
        yield session
        sys.stdout.flush()
    except (typer.Exit, typer.Abort, BrokenPipeError):
        raise
    except Exception as error:
        if debug or earlier.debug:
            raise
        unexpected = f"Unexpected {type(error).__name__}: {error}. Add --debug to see where."
        if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
            unexpected = f"Cannot write {error.filename or 'the output'}: its disk is full."
            sys.stdout = io.StringIO()  # Or Python would try again on its way out.
        session.terminal.error(str(error) if isinstance(error, MpgmError) else unexpected)
        raise typer.Exit(2 if isinstance(error, UsageError) else 1) from None
    finally:
        if "mpgm" in vars(session):
            session.mpgm.close()


OpenSession = Annotated[Session, Group(_open)]
