"""The `mpgm` command: a thin layer over the Python API.

Nothing here imports pandas or the driver before a command runs, so that `--help` is quick.
"""

import gc
import io
import signal
import sys
from importlib import import_module
from typing import Annotated

import typer

from mpgm_graphdb.cli.help_pages import GroupedByTask
from mpgm_graphdb.cli.interrupt import end_soon_after_interrupt
from mpgm_graphdb.cli.session import DatabaseFlags, DebugOption, GlobalFlags
from mpgm_graphdb.cli.wiring import Group, spread
from mpgm_graphdb.core import __version__

# The modules of `commands/`.
_COMMANDS = """align counterparts families history complexes enrich queries show summaries analyse
link inputs load predict simulate delete db"""

app = typer.Typer(
    cls=GroupedByTask, add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False
)
for _module in _COMMANDS.split():
    app.add_typer(import_module(f"{__name__}.commands.{_module}").app)


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"mpgm-graphdb {__version__}")
        raise typer.Exit


@app.callback()
@spread
def _root(
    context: typer.Context,
    where: Annotated[DatabaseFlags, Group(DatabaseFlags)],
    debug: DebugOption = False,
    version: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_print_version)
    ] = False,
) -> None:
    """Compare species: their orthologs, gene families, functions and protein networks.

    Put a FASTA file or a network of each species into a folder, and start with `mpgm run FOLDER`.
    """
    context.obj = GlobalFlags(where, debug)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # Ids come out the same under any locale.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # With millions of small objects and few cycles, the default costs a quarter of the reading.
    gc.set_threshold(1_000_000)
    end_soon_after_interrupt()
    try:
        app(prog_name="mpgm")
    finally:
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # From here, Python would print a traceback.
        gc.freeze()  # Spares a last collection on the way out.
