"""The species tree and the gene trees as figures. Their branch lengths mean nothing."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from mpgm_graphdb.core import UsageError, examples, shown
from mpgm_graphdb.core.options.choices import MOST_DRAWN
from mpgm_graphdb.insight.families.history import GeneHistory, SpeciesHistory
from mpgm_graphdb.orthology.history.trees import Event

_GREEN, _BLUE, _ORANGE, _GREY = "#00795a", "#0072b2", "#c24e00", "#666666"
_COUNTS = {
    "gains": ("+{:,}", _GREEN, "Families gained"),
    "first_found": ("({:,})", _GREY, "First found, may be older"),
    "duplications": ("×{:,}", _BLUE, "Duplications"),
    "losses": ("−{:,}", _ORANGE, "Families lost"),
}
_MARKERS: dict[Event, dict[str, Any]] = {
    Event.SPECIATION: {"marker": "o", "color": "black", "ms": 3},
    Event.DUPLICATION: {"marker": "s", "color": _ORANGE, "ms": 6},
    Event.SPLIT_MODEL: {"marker": "D", "color": _GREY, "ms": 5},
}

Point = tuple[float, float]


def species_figure(history: SpeciesHistory) -> Figure:
    """Draw the species tree, with the counts of events along each branch."""
    branches = history.branches
    depths = [branch.depth for branch in branches]
    leaves = sum(len(branch.species) == 1 for branch in branches)
    figure = Figure((1.35 * (max(depths) + 1) + 1.2, 0.55 * leaves + 0.9), layout="constrained")
    axes = figure.add_subplot()
    for branch, point in zip(branches, _draw_tree(axes, depths), strict=True):
        is_leaf = len(branch.species) == 1
        _write(axes, point, (4, 0), branch.title, size=10 if is_leaf else 7.5, va="center")
        for place, (name, (layout, colour, _)) in enumerate(_COUNTS.items()):
            if count := getattr(branch, name):
                offset = -42 + 38 * (place % 2), 3 if place < 2 else -10
                _write(
                    axes, point, offset, layout.format(count), size=7.5, ha="right", color=colour
                )
    keys = [
        Line2D([], [], ls="", label=f"{layout.replace(':,', '').format('n')}  {meaning}")
        for layout, _, meaning in _COUNTS.values()
    ]
    colours = [colour for _, colour, _ in _COUNTS.values()]
    _legend(figure, keys, labelcolor=colours, handlelength=0, ncols=2)
    return figure


def genes_figure(histories: Sequence[GeneHistory]) -> Figure:
    """Draw the tree of each family, with the partners of each copy."""
    sizes = [sum(node.event is None for node in history.nodes) for history in histories]
    if not 0 < sum(sizes) <= MOST_DRAWN:
        raise UsageError(
            f"A figure has room for 1 to {MOST_DRAWN} genes, and these are {sum(sizes):,}."
        )
    depth = max(node.depth for history in histories for node in history.nodes)
    heights = [0.22 * size + 0.5 for size in sizes]
    figure = Figure((0.95 * depth + 4.5, sum(heights) + 0.5), layout="constrained")
    panels = figure.subplots(len(sizes), squeeze=False, height_ratios=heights)[:, 0]
    for axes, history in zip(panels, histories, strict=True):
        points = _draw_tree(axes, [node.depth for node in history.nodes])
        for node, point in zip(history.nodes, points, strict=True):
            if node.event:
                axes.plot(*point, ls="", **_MARKERS[Event(node.event)])
                if node.event == Event.DUPLICATION:
                    _write(axes, point, (6, 0), node.title, size=6.5, va="center", color=_ORANGE)
                continue
            _write(
                axes, point, (4, 0), f"{node.symbol or node.id}, {node.title}", size=8, va="center"
            )
            if node.partners:
                text = f"binds {examples(node.partners, 3)}"
                _write(axes, point, (125, 0), text, size=6.5, va="center", color=_GREY)
        title = shown(f"Family {history.family}: {history.name}")
        axes.set_title(title, loc="left", size=10, weight="bold", parse_math=False)
    events = {node.event for history in histories for node in history.nodes}
    keys = [
        Line2D([], [], ls="", label=e.capitalize(), **_MARKERS[e]) for e in Event if e in events
    ]
    _legend(figure, keys, ncols=3)
    return figure


def _draw_tree(axes: Axes, depths: list[int]) -> list[Point]:
    """Draw a tree whose nodes come each before all below it, and return the place of each node."""
    children: list[list[int]] = [[] for _ in depths]
    last_at_depth: dict[int, int] = {}
    for node, depth in enumerate(depths):
        last_at_depth[depth] = node
        if depth:
            children[last_at_depth[depth - 1]].append(node)
    leaves = [node for node, below in enumerate(children) if not below]
    points: dict[int, Point] = {leaf: (0, -row) for row, leaf in enumerate(leaves)}
    for node in reversed(range(len(depths))):
        if below := [points[child] for child in children[node]]:
            x = min(child_x for child_x, _ in below) - 1
            points[node] = x, (below[0][1] + below[-1][1]) / 2
            for child_x, y in below:
                axes.plot([x, x, child_x], [points[node][1], y, y], color="black", lw=0.9)
    x, y = points[0]
    axes.plot([x - 1, x], [y, y], color="black", lw=0.9)
    axes.set(xlim=(x - 1, 0.02), ylim=(0.4 - len(leaves), 0.6))
    axes.set_axis_off()
    return [points[node] for node in range(len(depths))]


def _write(axes: Axes, point: Point, offset: Point, text: str, **style: Any) -> None:
    axes.annotate(shown(text), point, offset, textcoords="offset points", parse_math=False, **style)


def _legend(figure: Figure, keys: list[Line2D], **style: Any) -> None:
    figure.legend(handles=keys, loc="outside lower center", frameon=False, fontsize=8, **style)
