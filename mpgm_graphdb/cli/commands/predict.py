"""`mpgm predict`."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

import typer

import mpgm_graphdb
from mpgm_graphdb.cli.arguments import (
    AlignmentName,
    MeasureArguments,
    NamedProteins,
    ProteinList,
    option,
)
from mpgm_graphdb.cli.listing import Listing, ListingArguments
from mpgm_graphdb.cli.session import OpenSession, Session
from mpgm_graphdb.cli.wiring import Commands, Group
from mpgm_graphdb.core import UsageError, frame_rows, write_atomically
from mpgm_graphdb.core.options.measurement import DEFAULT_HIDDEN_SHARE

if TYPE_CHECKING:
    import pandas as pd

app = Commands.group("predict", "Predict functions or interactions. Nothing is stored.")


@dataclass(frozen=True)
class _Trial:
    validate: Annotated[
        bool,
        option(
            "Validation",
            "Hide some known answers, and measure how well they are predicted.",
            "--validate",
        ),
    ] = False
    hide: Annotated[
        float, option("Validation", "The share of the known answers that --validate hides.")
    ] = DEFAULT_HIDDEN_SHARE
    random_seed: Annotated[
        int, option("Validation", "The seed that chooses what --validate hides.")
    ] = 0


Trial = Annotated[_Trial, Group(_Trial)]
Cutoff = Annotated[
    float | None,
    typer.Option(help="The lowest score to list (default: 0.5, or 0.2 in an unannotated species)."),
]


@app.add
def functions(
    session: OpenSession,
    listing: ListingArguments,
    listed: ProteinList,
    trial: Trial,
    measuring: MeasureArguments,
    name: AlignmentName,
    proteins: NamedProteins = None,
    term: Annotated[
        str | None, typer.Option(help="Only this GO term and those below it, by id or name.")
    ] = None,
    cutoff: Cutoff = None,
) -> None:
    """Predict GO terms from similar proteins and partners, each with its probability.

    Example: mpgm predict functions --from crab --out crab.gaf
    """
    chosen: dict[str, Any] = vars(listed) | {"proteins": proteins, "term": term}
    if _is_on_trial(trial, chosen):
        rows = session.mpgm.validate_functions(
            name, hide=trial.hide, random_seed=trial.random_seed, options=measuring
        )
        listing.show_frame(session.terminal, rows)
    else:
        rows = session.mpgm.predict_functions(name, **chosen, cutoff=cutoff, options=measuring)
        if listing.out and listing.out.suffix.lower() == ".gaf" and not listing.format:
            write_atomically(listing.out, mpgm_graphdb.as_gaf(rows))
            session.terminal.wrote([listing.out])
        else:
            _show(session, listing, rows, ["term", "name", "score"])


@app.add
def interactions(
    session: OpenSession,
    listing: ListingArguments,
    listed: ProteinList,
    trial: Trial,
    name: AlignmentName,
    proteins: NamedProteins = None,
    cutoff: Annotated[
        float | None, typer.Option(help="The lowest score to list, from 0 to 1.")
    ] = None,
    top: Annotated[
        int | None, typer.Option(help="List the best so many, and not 1,000 of each species.")
    ] = None,
) -> None:
    """Predict the interactions that a network lacks, from its own paths and other species.

    Example: mpgm predict interactions --from yeast --top 100
    """
    chosen: dict[str, Any] = vars(listed) | {"proteins": proteins}
    if _is_on_trial(trial, chosen):
        rows = session.mpgm.validate_interactions(
            name, hide=trial.hide, random_seed=trial.random_seed
        )
        listing.show_frame(session.terminal, rows)
    else:
        rows = session.mpgm.predict_interactions(name, **chosen, cutoff=cutoff, top=top)
        _show(session, listing, rows, ["partner", "score", "shared_partners"])


def _is_on_trial(trial: _Trial, chosen: dict[str, Any]) -> bool:
    if trial.validate and any(chosen.values()):
        raise UsageError("--validate chooses what to hide. Give it no proteins, networks or term.")
    return trial.validate


def _show(session: Session, listing: Listing, rows: "pd.DataFrame", columns: list[str]) -> None:
    if not listing.is_for_people(session.terminal):
        listing.show_frame(session.terminal, rows)
    elif len(rows):
        ends = {"protein": "id", "partner": "partner"}
        labels = {
            end: rows["network"] + ":" + rows[column]
            for end, column in ends.items()
            if column in rows
        }
        said = (
            rows["evidence"] + rows["similar_interactions"]
            if "partner" in rows
            else rows["evidence"]
        )
        rows = rows.assign(**labels, witnesses=[items[:2] for items in said])
        header, *values = frame_rows(rows[["protein", *columns, "witnesses"]])
        listing.show_named(session, header, values)
