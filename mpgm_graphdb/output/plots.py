"""The plots of `simulate transition` and `analyse`, and how figures are saved."""

import io
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from mpgm_graphdb.core import as_json, delimited, frame_rows, write_atomically
from mpgm_graphdb.core.options.choices import PathLike, picture_format
from mpgm_graphdb.insight.families.history import GeneHistory, SpeciesHistory
from mpgm_graphdb.insight.networks.complexes import Complex
from mpgm_graphdb.insight.quality.analysis import Analysis
from mpgm_graphdb.insight.screen.screening import Screen
from mpgm_graphdb.output.subnetworks import complex_figure
from mpgm_graphdb.output.term_figure import terms_figure
from mpgm_graphdb.output.tree_figures import genes_figure, species_figure

if TYPE_CHECKING:
    from mpgm_graphdb.simulation.transition import Transition


def save_plot(
    found: "Analysis | Complex | Screen | SpeciesHistory | list[GeneHistory] | Transition",
    path: PathLike,
) -> None:
    """Draw what `analyse`, `complex`, `enrich`, `history` or `transition` has found.

    The path ends with .png, .svg or .pdf.
    """
    if isinstance(found, SpeciesHistory):
        save(species_figure(found), Path(path), dpi=300)
    elif isinstance(found, list):
        save(genes_figure(found), Path(path), dpi=300)
    elif isinstance(found, Screen):
        save(terms_figure(found), Path(path), dpi=300)
    elif isinstance(found, Complex):
        save(complex_figure(found), Path(path), dpi=300)
    else:
        figure = analysis_figure(found) if isinstance(found, Analysis) else transition_figure(found)
        save(figure, Path(path))


def save(figure: Figure, path: Path, dpi: int = 110) -> None:
    content = io.BytesIO()
    with rc_context({"svg.fonttype": "none", "pdf.fonttype": 42}):  # Text stays editable.
        figure.savefig(content, format=picture_format(path), dpi=dpi, bbox_inches="tight")
    write_atomically(path, content.getvalue())


def write_analysis(found: Analysis, out: Path) -> None:
    """Write an analysis into a folder, as JSON, tables and plots."""
    write_atomically(out / "analysis.json", as_json(found.to_dict()) + "\n")
    for name, table in found.tables.items():
        write_atomically(out / f"analysis.{name}.txt", delimited(frame_rows(table)))
    save_plot(found, out / "analysis.png")


def transition_figure(found: "Transition") -> Figure:
    figure = Figure((9, 3.6), layout="constrained")
    for axes, column in zip(
        figure.subplots(1, 2, sharey=True), ("correct", "complete"), strict=True
    ):
        _draw_transition(axes, found, column)
        axes.legend()
    return figure


def _draw_transition(axes: Axes, found: "Transition", column: str) -> None:
    for size, rows in found.rows.groupby("size", sort=False):
        axes.plot(rows["seeds"], rows[column], marker="o", markersize=4, label=f"of {size}")
    if found.threshold is not None:
        label = f"threshold for G(n, p): {found.threshold:,.0f}"
        axes.axvline(found.threshold, color="grey", linestyle="--", label=label)
    axes.set(xlabel="Seeds", ylabel=f"{column.capitalize()} tuples")


def analysis_figure(found: Analysis) -> Figure:
    scores = found.by_score.set_index("min_score")
    panels = {
        "Proteins that seeds can hold": scores[["seed_bound"]],
        f"Transitivity α(ℓ, {found.beta:g})": scores[["transitivity"]],
        "Couples that share a cut term": scores.filter(like="consistency"),
        "Mean semantic similarity": scores[["ss_mean"]],
        "Annotated proteins and terms": found.by_level.set_index("level").iloc[:, :2],
        "Consistent by chance": found.chance.set_index("size"),
    }
    panels = {title: table for title, table in panels.items() if table.notna().any(axis=None)}
    columns = min(3, max(1, len(panels)))
    rows = max(1, -(-len(panels) // columns))
    figure = Figure((4 * columns, 3.2 * rows), layout="constrained")
    for place, (title, table) in enumerate(panels.items(), 1):
        _draw_columns(figure.add_subplot(rows, columns, place), title, table)
    return figure


def _draw_columns(axes: Axes, title: str, table: pd.DataFrame) -> None:
    for name in table.columns:
        axes.plot(table.index, table[name], marker="o", markersize=4, label=name.replace("_", " "))
    by = {"min_score": "Lowest bit score, ℓ", "level": "GO level", "size": "Size of the tuple"}
    axes.set(title=title, xlabel=by[str(table.index.name)], ylim=(0, None))
    if table.index.name != "min_score":
        axes.set_xticks(table.index)
    if len(table.columns) > 1:
        axes.legend()
