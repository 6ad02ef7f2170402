"""`mpgm analyse`."""

from pathlib import Path
from typing import Annotated

import typer

import mpgm_graphdb
from mpgm_graphdb.cli.arguments import ChosenNetworks, MeasureArguments
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.terminal import Terminal
from mpgm_graphdb.cli.wiring import Commands
from mpgm_graphdb.core import frame_rows
from mpgm_graphdb.core.options.measurement import DEFAULT_BETA, DEFAULT_THRESHOLDS

app = Commands()


@app.add
def analyse(
    session: OpenSession,
    measuring: MeasureArguments,
    networks: ChosenNetworks = None,
    min_score: Annotated[
        str, typer.Option(metavar="NUMBERS", help="The lowest bit scores to try.")
    ] = ",".join(map(str, DEFAULT_THRESHOLDS)),
    beta: Annotated[
        float,
        typer.Option(help="Transitivity is measured on this share of the chains of two hits."),
    ] = DEFAULT_BETA,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write tables, JSON and plots here.")
    ] = None,
) -> None:
    """Analyse the scores and annotations, to help you choose --min-score.

    Example: mpgm analyse --min-score 40,80,160 --out analysis
    """
    found = session.mpgm.analyse(
        networks, min_score=min_score, beta=beta, out=out, options=measuring
    )
    session.terminal.result(found.to_dict(), lambda: _show(session.terminal, found))
    if out:
        session.terminal.note(f"Wrote {out / 'analysis'}.*")


def _show(terminal: Terminal, found: "mpgm_graphdb.Analysis") -> None:
    headings = {
        f"Couples by bit score, and their GO terms of level {found.level}": [
            *("Lowest score", "Couples", "Bound on seeds", "Transitivity"),
            *("Consistent", "In process", "In function", "In component", "GO similarity"),
        ],
        "GO by level": ["Level", "Annotated proteins", "Terms", "Terms per protein"],
        "Random tuples that are consistent": ["Size", "All annotated", "Two or more annotated"],
    }
    for (title, columns), table in zip(headings.items(), found.tables.values(), strict=True):
        if len(table):
            terminal.table(title, columns, frame_rows(table)[1:])
