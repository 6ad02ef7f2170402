"""`mpgm history`."""

from collections.abc import Sequence

import mpgm_graphdb
from mpgm_graphdb.cli.arguments import Figure, ProteinList, Proteins
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.terminal import Terminal
from mpgm_graphdb.cli.wiring import Commands
from mpgm_graphdb.core import examples
from mpgm_graphdb.core.options.choices import picture_format

app = Commands()

_COLUMNS = (
    "Each row is the branch that leads to a clade or a species. Gains are the families that arose "
    "there. A family that is first found there may be older, since no complete species outside is "
    "near enough to tell. Losses count only in complete species. `mpgm families --gained`, --lost "
    "and --expanded list the families."
)


@app.add
def history(
    session: OpenSession, listed: ProteinList, proteins: Proteins = None, figure: Figure = None
) -> None:
    """Show the species tree with its gains, duplications and losses, or the trees of some genes.

    Example: mpgm history CDK1 --from human
    """
    if figure:
        picture_format(figure)
    found, terminal = session.mpgm.history(proteins or None, **vars(listed)), session.terminal
    if isinstance(found, list):
        terminal.result(
            [history.to_dict() for history in found], lambda: _show_genes(terminal, found)
        )
    else:
        terminal.result(found.to_dict(), lambda: _show_species(terminal, found))
    if figure:
        mpgm_graphdb.save_plot(found, figure)
        terminal.note(f"Wrote {figure}")


def _show_species(terminal: Terminal, found: "mpgm_graphdb.SpeciesHistory") -> None:
    lines = _tree_lines([branch.depth for branch in found.branches])
    rows = (
        [line + b.title, b.basis or "", b.gains, b.first_found, b.duplications, b.losses]
        for line, b in zip(lines, found.branches, strict=True)
    )
    terminal.table("", ["Branch", "Basis", "Gains", "First found", "Duplications", "Losses"], rows)
    terminal.line(found.source)
    terminal.explain(_COLUMNS)


def _show_genes(terminal: Terminal, histories: "list[mpgm_graphdb.GeneHistory]") -> None:
    for found in histories:
        origin = (
            f"is first found in {found.arose_in}, and may be older"
            if found.may_be_older
            else f"arose in {found.arose_in}"
        )
        terminal.line(f"Family {found.family} ({found.name}) {origin}.")
        if found.lost_in:
            terminal.line(f"It was lost in {', '.join(found.lost_in)}.")
        if unfound := ", ".join(found.not_found_in):
            terminal.line(f"It may exist in {unfound}, but was not found.")
        rows: list[list[str | None]] = []
        for line, node in zip(
            _tree_lines([n.depth for n in found.nodes]), found.nodes, strict=True
        ):
            if node.event:
                rows.append([f"{line}{node.event} in {node.title}", "", "", ""])
            else:
                name = f"{line}{node.symbol or node.id}, {node.title}"
                rows.append([name, node.id, node.arose_in, examples(node.partners, 5)])
        terminal.table("", ["Tree", "Id", "This copy dates from", "Partners"], rows)


def _tree_lines(depths: Sequence[int]) -> list[str]:
    """Return the lines to draw before each node of a tree. A node precedes all below it."""
    lines, has_later_sister = [], [False] * (max(depths) + 1)
    for depth in reversed(depths):
        above = "".join("│ " if has_later_sister[level] else "  " for level in range(1, depth))
        lines.append(above + ("├─" if has_later_sister[depth] else "└─") * (depth > 0))
        has_later_sister[depth:] = [True] + [False] * (len(has_later_sister) - depth - 1)
    return lines[::-1]
