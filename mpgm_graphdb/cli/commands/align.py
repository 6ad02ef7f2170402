"""The commands that align: `run`, `align`, `refine` and `percolate`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from mpgm_graphdb.cli.arguments import (
    AlignmentArgument,
    FolderArguments,
    MeasureArguments,
    Replace,
    one_name,
)
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.views import alignment_line, show_alignment, show_run
from mpgm_graphdb.cli.wiring import Commands, Group
from mpgm_graphdb.core.options import RunOptions
from mpgm_graphdb.core.options.alignment import DEFAULT_NAME, Aim, AlignRequest

app = Commands()

AlignArguments = Annotated[AlignRequest, Group(AlignRequest)]


@app.add
def run(
    session: OpenSession,
    folder: Annotated[
        Path, typer.Argument(help="A folder with a proteome or a network of each species.")
    ],
    loading: FolderArguments,
    aligning: AlignArguments,
    measuring: MeasureArguments,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="The folder to write the results to.")
    ] = Path("mpgm-results"),
    replace: Replace = False,
) -> None:
    """Load a folder, find the counterparts, align the networks, and write the results.

    Example: mpgm run species
    """
    session.terminal.account = "file"
    options = RunOptions(loading, aligning, measuring)
    result = session.mpgm.run(folder, out=out, replace=replace, options=options)
    loads = [report.to_dict() for report in result.loads]
    values = [
        outcome.measures.to_dict()
        | {"loads": loads, "files": list(map(str, outcome.files))}
        | {
            key: str(getattr(outcome, key))
            for key in ("report", "counterparts", "families", "account", "methods")
        }
        for outcome in result.outcomes
    ]
    session.terminal.result(_one_or_all(values), lambda: show_run(session.terminal, result))


@app.add
def align(session: OpenSession, aligning: AlignArguments, replace: Replace = False) -> None:
    """Align the loaded networks, and store the tuples.

    Example: mpgm align --networks human,yeast --alignment pair
    """
    made = session.mpgm.sweep(options=aligning, replace=replace)
    session.terminal.result(
        _one_or_all(list(map(asdict, made))), "\n".join(map(alignment_line, made))
    )


@app.add
def refine(
    session: OpenSession,
    search: Annotated[AlignRequest, Group(AlignRequest, "weights random_seed")],
    source: AlignmentArgument = None,
    alignment: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The alignment to refine."),
    ] = None,
    aim: Annotated[
        Aim, typer.Option(help="Whether to favour true tuples or many tuples.")
    ] = Aim.PRECISION,
    name: Annotated[
        str | None, typer.Option(help="The name of the refined alignment (default: NAME-AIM).")
    ] = None,
    replace: Replace = False,
) -> None:
    """Refine a stored one-to-one alignment, ours or an imported one.

    Example: mpgm refine default --aim coverage
    """
    source = one_name(source, alignment) or DEFAULT_NAME
    made = session.mpgm.refine(
        source,
        aim,
        name=name,
        weights=search.weights,
        random_seed=search.random_seed or 0,
        replace=replace,
    )
    show_alignment(session.terminal, made)


@app.add
def percolate(
    session: OpenSession,
    aligning: Annotated[AlignRequest, Group(AlignRequest, "max_degree spark")],
    folder: Annotated[Path, typer.Argument(help="Networks and seeds, as text or Parquet.")],
    out: Annotated[Path, typer.Option(metavar="DIR", help="A new folder, for Parquet files.")],
    seeds: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="The tuples to start from (default: the folder's seeds.clusters)."
        ),
    ] = None,
    min_marks: Annotated[
        int | None, typer.Option(help="The aligned partners that a couple needs.")
    ] = None,
) -> None:
    """Percolate on Spark from files to Parquet, with no database.

    Example: mpgm percolate networks --out tuples
    """
    from mpgm_graphdb import percolate_files

    terminal = session.terminal
    made = percolate_files(
        folder,
        out,
        seeds=seeds,
        min_marks=min_marks,
        max_degree=aligning.max_degree,
        spark=aligning.spark,
        monitor=terminal,
    )
    text = f"{made.tuples:,} tuples with {made.proteins:,} proteins in {made.rounds} rounds: {out}"
    terminal.result(asdict(made), text)


def _one_or_all(values: list[dict[str, Any]]) -> Any:
    """Return the one result, or the list of them for a sweep."""
    return values if len(values) > 1 else values[0]
