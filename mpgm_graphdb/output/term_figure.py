"""A dot plot of the terms that lead their groups in a screen."""

from textwrap import shorten

import numpy as np
from matplotlib.figure import Figure

from mpgm_graphdb.core import MpgmError
from mpgm_graphdb.insight.screen.screening import Screen

_MOST_TERMS = 20
_LARGEST_DOT = 220
_LONGEST_NAME = 60


def terms_figure(screen: Screen) -> Figure:
    """Draw each term at its fold enrichment, with its hits as size and its q-value as colour."""
    terms = screen.leading_terms[:_MOST_TERMS]
    if terms.empty:
        raise MpgmError("No term is enriched, so there is nothing to plot.")
    figure = Figure((9, 1.8 + 0.3 * len(terms)), layout="constrained")
    axes, places = figure.add_subplot(), range(len(terms))
    hits, fold = terms["hits"].to_numpy(float), terms["fold_enrichment"].to_numpy(float)
    surety = -np.log10(terms["q_value"].to_numpy(float).clip(min=1e-300))
    dots = axes.scatter(fold, places, _LARGEST_DOT * hits / hits.max(), surety, vmin=0, zorder=2)
    names = terms["name"].where(terms["aspect"].notna(), terms["term"])
    labels = [
        f"{shorten(name.replace('_', ' '), _LONGEST_NAME, placeholder=' …')} ({count:.0f})"
        for name, count in zip(names, hits, strict=True)
    ]
    axes.set_yticks(places, labels, parse_math=False)
    axes.set(xlabel="Fold enrichment", xlim=(0, 1.12 * fold.max()), ylim=(len(terms) - 0.4, -0.6))
    axes.set_title("Enriched terms, with their hits in brackets", fontsize="medium")
    axes.grid(axis="y", color="0.9")
    axes.spines[["top", "right"]].set_visible(False)
    figure.colorbar(dots, label="−log₁₀ q", aspect=max(8, len(terms)))
    return figure
