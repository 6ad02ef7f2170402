"""`mpgm simulate`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from mpgm_graphdb.cli.arguments import option
from mpgm_graphdb.cli.listing import ListingArguments
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.wiring import Commands, Group
from mpgm_graphdb.core import frame_rows
from mpgm_graphdb.core.options.choices import picture_format
from mpgm_graphdb.simulation.model import Family, SamplingModel

app = Commands.group("simulate", "Experiment with the paper's sampling model.")

_PANEL = "Model"


def _model(
    model: Annotated[
        Family, option(_PANEL, "Erdős–Rényi, Chung–Lu or Barabási–Albert.")
    ] = Family.ERDOS_RENYI,
    nodes: Annotated[
        int, option(_PANEL, "The number of nodes of the ancestral network.")
    ] = SamplingModel.nodes,
    degree: Annotated[
        float, option(_PANEL, "The mean degree of the ancestral network.")
    ] = SamplingModel.degree,
    exponent: Annotated[
        float, option(_PANEL, "The exponent of the power law in the model cl.")
    ] = SamplingModel.exponent,
    ancestor: Annotated[
        Path | None,
        option(_PANEL, "Take your own network as the ancestor, and no model.", metavar="FILE"),
    ] = None,
    networks: Annotated[
        int, option(_PANEL, "How many networks to draw, which the paper calls k.")
    ] = SamplingModel.networks,
    node_rate: Annotated[
        str, option(_PANEL, "t, the chance to keep a node; or one each.", metavar="NUMBERS")
    ] = str(SamplingModel.node_rate),
    edge_rate: Annotated[
        str, option(_PANEL, "s, the chance to keep an edge; or one each.", metavar="NUMBERS")
    ] = str(SamplingModel.edge_rate),
    seed_partners: Annotated[
        int | None, option(_PANEL, "Seeds join each network to only so many others.")
    ] = None,
    random_seed: Annotated[
        int, option(_PANEL, "The seed of the random numbers. Another seed gives another sample.")
    ] = 0,
) -> SamplingModel:
    return SamplingModel(**locals())


ModelArguments = Annotated[SamplingModel, Group(_model)]


@app.add
def generate(
    session: OpenSession,
    model: ModelArguments,
    folder: Annotated[Path, typer.Argument(help="A new or empty folder to write to.")],
    seeds: Annotated[
        int | None,
        typer.Option(help="How many seed tuples to write (default: twice the threshold)."),
    ] = None,
    parquet: Annotated[
        bool, typer.Option("--parquet", help="Write the networks as Parquet, for `mpgm percolate`.")
    ] = False,
) -> None:
    """Write networks, seeds and true groups, for `mpgm run FOLDER`.

    Example: mpgm simulate generate sample --nodes 1000
    """
    from mpgm_graphdb import simulate

    terminal = session.terminal
    made = simulate(folder, model, seeds=seeds, parquet_edges=parquet, monitor=terminal)
    rows = [[name, *sizes.values()] for name, sizes in made.networks.items()]
    terminal.result(
        asdict(made), lambda: terminal.table("", ["Network", "Proteins", "Interactions"], rows)
    )
    terminal.note(f"Wrote {folder}, with {made.seeds:,} seeds. {_threshold(made.threshold)}")


@app.add
def transition(
    session: OpenSession,
    model: ModelArguments,
    listing: ListingArguments,
    seeds: Annotated[
        str | None,
        typer.Option(
            metavar="NUMBERS", help="The numbers of seeds to try (default: around the threshold)."
        ),
    ] = None,
    min_marks: Annotated[int, typer.Option(help="r, the marks that a couple needs.")] = 2,
    plot: Annotated[
        Path,
        typer.Option(metavar="FILE", help="Plot the counts into this .png, .svg or .pdf file."),
    ] = Path("transition.png"),
) -> None:
    """Count the correct and complete tuples for several numbers of seeds.

    Example: mpgm simulate transition --plot transition.svg
    """
    from mpgm_graphdb import save_plot, transition

    picture_format(plot)  # Refused before the work, and not after it.
    terminal = session.terminal
    found = transition(model, seeds=seeds, min_marks=min_marks, monitor=terminal)
    columns, *rows = frame_rows(found.rows)
    listing.show(terminal, columns, rows, value=found.to_dict(), cell=lambda value: value)
    save_plot(found, plot)
    terminal.note(f"Wrote {plot}. {_threshold(found.threshold)}")


def _threshold(seeds: float | None) -> str:
    if seeds is None:
        return "The theorem has no threshold for one mark."
    return f"The theorem's threshold for an Erdős–Rényi ancestor of this size is {seeds:,.0f}."
