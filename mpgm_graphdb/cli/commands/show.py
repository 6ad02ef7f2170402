"""`mpgm show`."""

from collections.abc import Sequence
from typing import Annotated, Any

import typer

import mpgm_graphdb
from mpgm_graphdb.cli.arguments import AlignmentOption, ProteinList, Proteins
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.terminal import Terminal
from mpgm_graphdb.cli.wiring import Commands
from mpgm_graphdb.core.options.measurement import PLAUSIBLE

app = Commands()

_ROWS = 10


@app.add
def show(
    session: OpenSession,
    listed: ProteinList,
    protein: Proteins = None,
    name: AlignmentOption = None,
    evidence: Annotated[
        str, typer.Option(metavar="CODES", help="The GO evidence codes that count, or all.")
    ] = "all",
    all_rows: Annotated[
        bool, typer.Option("--all", help=f"Show all rows of each table, and not only {_ROWS}.")
    ] = False,
) -> None:
    """Show a protein's counterparts, what it shares with them, and its tuple.

    Example: mpgm show CDK1 --from human
    """
    terminal = session.terminal
    profiles = session.mpgm.show(protein or None, name, evidence=evidence, **vars(listed))

    def show_each() -> None:
        for profile in profiles:
            _show(terminal, profile, None if all_rows else _ROWS)

    terminal.result([profile.to_dict() for profile in profiles], show_each)


def _show(terminal: Terminal, profile: "mpgm_graphdb.Profile", most: int | None) -> None:
    def table(title: str, columns: list[str], rows: Sequence[Sequence[Any]], cut: bool) -> None:
        shown = rows[:most] if cut else rows
        if len(shown) < len(rows):
            title += f" ({len(shown)} of {len(rows):,}; --all lists all)"
        if rows:
            terminal.table(title, columns, shown)

    if profile.foreign:
        terminal.line(
            f"{profile} is of another species than its network, and has no counterpart.\n"
        )
    elif not profile.counterparts:
        terminal.line(f"{profile} has no likely counterpart.\n")
    table(
        f"Counterparts of {profile}",
        ["Protein", "Probability"],
        [[str(one), one.probability] for one in profile.counterparts],
        cut=False,
    )
    table(
        f"Its tuple in {profile.alignment!r} is number {profile.tuple}",
        ["Member", "Probability", "Origin", "With", "Bits", "Marks"],
        [[str(m), _probability(m, profile), *_reasons(m)] for m in profile.members],
        cut=False,
    )
    if profile.alignment and not profile.tuple:
        terminal.line(f"It is in no tuple of {profile.alignment!r}.\n")
    table(
        "GO terms shared among it and its counterparts",
        ["Term", "Name", "In"],
        [
            [t.id, t.name, " ".join(dict.fromkeys(m.partition(":")[0] for m in t.members))]
            for t in profile.shared_terms
        ],
        cut=True,
    )
    table(
        "Conserved partners",
        ["Partner", "Its counterparts that have the same interaction"],
        [
            [str(p.proteins[0]), ", ".join(map(str, p.proteins[1:]))]
            for p in profile.conserved_partners
        ],
        cut=True,
    )
    table(
        "Other similar proteins",
        ["Protein", "Bits", "Probability", "Its tuple"],
        [
            [str(r), round(r.bit_score), _probability(r, profile), str(r.tuple or "none")]
            for r in profile.rivals
        ],
        cut=False,
    )


def _probability(other: Any, profile: "mpgm_graphdb.Profile") -> float | str | None:
    """Return the probability that `other` is an ortholog of the protein asked about."""
    if other.label == profile.label:
        return None
    return other.probability or f"< {PLAUSIBLE}"


def _reasons(member: Any) -> list[Any]:
    return [
        member.origin,
        member.partner,
        member.bit_score and round(member.bit_score),
        member.marks,
    ]
