"""`mpgm counterparts`."""

from typing import Annotated, Any

import typer

from mpgm_graphdb.cli.arguments import (
    AlignmentOption,
    MatchingArguments,
    ProteinList,
    Proteins,
    Targets,
)
from mpgm_graphdb.cli.listing import ListingArguments
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.wiring import Commands
from mpgm_graphdb.core import Protein, examples

app = Commands()

_HEADINGS = [
    "Protein",
    "Counterpart",
    "Probability",
    "Relation",
    "Bits",
    "Conserved",
    "Aligned",
    "Note",
]
_MOST_ROWS = 500


@app.add
def counterparts(
    session: OpenSession,
    listed: ProteinList,
    listing: ListingArguments,
    matching: MatchingArguments,
    proteins: Proteins = None,
    to: Targets = None,
    one_to_one: Annotated[
        bool,
        typer.Option(
            "--one-to-one",
            help="List only the pairs in which neither gene has another counterpart.",
        ),
    ] = False,
    name: AlignmentOption = None,
) -> None:
    """List the likely orthologs of some proteins, or of all, each with its probability.

    Example: mpgm counterparts CDK1 --from human --to yeast
    """
    found = session.mpgm.counterpart_rows(
        proteins or None,
        **vars(listed),
        to=to,
        **vars(matching),
        one_to_one=one_to_one,
        name=name,
    )
    if not listing.is_for_people(session.terminal):
        listing.show(session.terminal, found.columns, found.values)
        return
    rows = list(map(_for_people, _one_for_each_couple_of_genes(found.rows)))
    shown = [c for c in range(len(_HEADINGS)) if c < 3 or any(row[c] for row in rows)]
    listing.show(
        session.terminal,
        [_HEADINGS[c] for c in shown],
        [[row[c] for c in shown] for row in rows],
        cell=(lambda value: value)
        if (proteins or listed.file) and len(rows) <= _MOST_ROWS
        else None,
    )


def _one_for_each_couple_of_genes(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Keep one of the rows that differ only in their accessions, an aligned one if possible."""
    same = ("asked", "network", "gene", "counterpart_network", "counterpart_gene")
    kept: dict[tuple[str, ...], dict[str, Any]] = {}
    for row in rows:
        genes = tuple(row[column] for column in same)
        if genes not in kept or row["aligned"]:
            kept[genes] = row
    return list(kept.values())


def _for_people(row: dict[str, Any]) -> list[Any]:
    def protein(side: str) -> str | None:
        facts = {key: row[side + key] for key in ("network", "id", "symbol", "species", "foreign")}
        return facts["id"] and str(Protein(**facts))

    return [
        protein("") or row["asked"],
        protein("counterpart_"),
        row["probability"],
        row["relation"],
        row["bit_score"] and round(row["bit_score"]),
        row["conserved_interactions"],
        {True: "yes", False: "no", None: None}[row["aligned"]],
        " ".join(filter(None, [row["match"], row["reason"] or _basis(row)])),
    ]


def _basis(row: dict[str, Any]) -> str | None:
    if row["basis"] != "remote":
        return "No score: third species link them." if row["basis"] == "third networks" else None
    if not (partners := row["conserved_partners"]):
        return "Remote: a faint likeness."
    return f"Remote: a faint likeness, and the partners {examples(partners.split(', '), 3)}."
