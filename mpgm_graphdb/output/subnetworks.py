"""A complex as a figure: each species' subnetwork, with counterparts in the same place."""

import math
from typing import Any

import igraph
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from mpgm_graphdb.arrays.graph import Floats
from mpgm_graphdb.core import UsageError, shown
from mpgm_graphdb.core.options.choices import MOST_DRAWN
from mpgm_graphdb.core.seeded_igraph import seeded_igraph
from mpgm_graphdb.insight.networks.complexes import Complex, Subunit
from mpgm_graphdb.insight.networks.conservation import Conservation

_INCHES = 0.52
"""Two neighbouring places are so many inches apart."""
_SURE = 0.8
_BLUE, _GREY, _ORANGE = "#0072b2", "#8c8c8c", "#d55e00"
_NODES: dict[str, tuple[str, dict[str, Any]]] = {
    "given": ("Member", {"mfc": "#f5c26b", "mec": "#8a5a00"}),
    "sure": (f"Counterpart, probability ≥ {_SURE}", {"mfc": "#9ccbeb", "mec": _BLUE}),
    "unsure": ("Less likely counterpart", {"mfc": "#eaf4fb", "mec": _BLUE}),
    "lacking": ("No counterpart was found", {"mfc": "white", "mec": "#cccccc"}),
}
_EDGES: dict[Conservation, dict[str, Any]] = {
    Conservation.NO_COUNTERPART: {"color": _GREY, "lw": 0.4, "alpha": 0.6, "ls": (0, (1, 2))},
    Conservation.UNSTUDIED: {"color": _GREY, "lw": 0.35, "alpha": 0.45},
    Conservation.NOT_SEEN: {"color": _ORANGE, "lw": 0.45, "alpha": 0.5},
    Conservation.CONSERVED: {"color": _BLUE, "lw": 0.7, "alpha": 0.6},
}


def complex_figure(found: Complex) -> Figure:
    """Draw the members of a complex and their interactions, with a panel for each species."""
    if len(found.members) > MOST_DRAWN:
        raise UsageError(
            f"A figure has room for {MOST_DRAWN} members, and these are {len(found.members):,}. "
            "Choose a narrower term, or one species with --from."
        )
    places = _layout(found)
    columns = math.ceil(len(found.networks) / math.ceil(len(found.networks) / 3))
    rows = math.ceil(len(found.networks) / columns)
    width, height = (np.ptp(places, axis=0) + 1.3) * _INCHES
    size = max(6.5, columns * width), rows * (height + 0.45) + 0.9 + 0.3 * bool(found.title)
    figure = Figure(size, layout="constrained")
    for place, network in enumerate(found.networks, 1):
        _draw(figure.add_subplot(rows, columns, place), found, network, places)
    if found.title:
        figure.suptitle(shown(found.title), fontweight="bold", parse_math=False)
    keys = [
        Line2D([], [], label=label, ls="", marker="o", ms=9, **s) for label, s in _NODES.values()
    ]
    keys += [
        Line2D([], [], label=f"Elsewhere: {status}", color=style["color"], ls=style.get("ls", "-"))
        for status, style in reversed(_EDGES.items())
    ]
    shown_keys = keys if len(found.networks) > 1 else keys[:1]
    figure.legend(
        handles=shown_keys, loc="outside lower center", ncols=2, frameon=False, fontsize=8
    )
    return figure


def _layout(found: Complex) -> Floats:
    """Return the place of each member.

    Partners are drawn together, and then moved to a honeycomb, where no labels overlap.
    """
    size, contacts = len(found.members), found.interactions
    with seeded_igraph(0):
        graph = igraph.Graph(size, [(contact.first, contact.second) for contact in contacts])
        weights = [len(contact.networks) ** 2 for contact in contacts]
        loose = np.array(graph.layout_fruchterman_reingold(weights=weights or None).coords)
    loose -= np.median(loose, axis=0)
    reach = np.hypot(*loose.T)
    even = np.sqrt(reach.argsort().argsort() + 0.5) * 0.62  # As dense at the rim as in the middle.
    loose *= (even / reach.clip(min=1e-9))[:, None]
    steps = range(-(radius := math.ceil(even.max()) + 2), radius + 1)
    comb = np.array([(x + y % 2 / 2, y * math.sqrt(3) / 2) for x in steps for y in steps])
    return comb[linear_sum_assignment(cdist(loose, comb, "sqeuclidean"))[1]]


def _draw(axes: Axes, found: Complex, network: str, places: Floats) -> None:
    contacts = [contact for contact in found.interactions if network in contact.networks]
    for status, style in _EDGES.items():
        ends = [[c.first, c.second] for c in contacts if c.status == status]
        style = style if len(found.networks) > 1 else _EDGES[Conservation.CONSERVED]
        axes.add_collection(LineCollection([_arc(*places[pair]) for pair in ends], **style))
    for member, (x, y) in zip(found.members, places, strict=True):
        kind, label = _node(member, network)
        axes.plot(x, y, marker="o", ms=25, mew=0.7, zorder=3, **_NODES[kind][1])
        size = min(6, 35 / max(map(len, label.split("\n"))) if label else 1)
        font = {"color": "#6b6b6b", "style": "italic"} if kind == "lacking" else {}
        axes.text(
            x, y, label, font, ha="center", va="center", size=size, zorder=4, parse_math=False
        )
    present = sum(network not in member.lacking for member in found.members)
    conserved = sum(len(contact.networks) > 1 for contact in contacts)
    axes.set_title(
        f"{shown(found.networks[network])}: {present} of {len(found.members)} members found\n"
        f"{len(contacts):,} interactions"
        + f", {conserved:,} conserved"
        * (len(found.networks) > 1),
        size=9,
        parse_math=False,
    )
    (left, bottom), (right, top) = places.min(axis=0) - 0.6, places.max(axis=0) + 0.6
    axes.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    axes.set_axis_off()


def _arc(start: Floats, end: Floats) -> Floats:
    """Return the points of a bent line between two places.

    A straight line would run through the nodes between, and seem to join those.
    """
    along, (dx, dy) = np.linspace(0, 1, 16)[:, None], end - start
    bulge = np.array([-dy, dx]) * min(0.6, 1.9 / math.hypot(dx, dy)) * (math.hypot(dx, dy) > 1.8)
    arc: Floats = start + along * (end - start) + along * (1 - along) * bulge
    return arc


def _node(member: Subunit, network: str) -> tuple[str, str]:
    """Return a node's kind, and a label with the likeliest counterpart and how many follow."""
    if network in member.lacking:
        return "lacking", f"{shown(member.name)}\nnot found"
    first, *others = sorted(member.by_network[network], key=lambda one: not one.symbol)
    label = shown(first.symbol or first.id) + (f"\n+{len(others)}" if others else "")
    if first.probability is None:
        return "given", label
    return "sure" if first.probability >= _SURE else "unsure", label
