"""Rows as a table, TSV or JSON, on the terminal or in a file."""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import mpgm_graphdb
from mpgm_graphdb.cli.session import Session
from mpgm_graphdb.cli.terminal import Terminal
from mpgm_graphdb.cli.wiring import Group
from mpgm_graphdb.core import UsageError, as_json, delimited, examples, frame_rows, write_atomically
from mpgm_graphdb.core.options.choices import RowFormat
from mpgm_graphdb.core.species import title_of

if TYPE_CHECKING:
    import pandas as pd

_ROWS_OF_A_TABLE = 40
_OTHER_FORMATS = (
    ".graphml",
    ".gaf",
    ".xml",
    ".sif",
    ".parquet",
    ".xls",
    ".ods",
    ".html",
    ".pdf",
    ".png",
    ".svg",
)
_BETWEEN_PARTNERS = " – "
_BESIDE_THE_IDS = ("symbols", "protein_symbol", "species")
"""These columns say nothing more once `_named` has spelled out the ids."""


@dataclass(frozen=True)
class Listing:
    """Where a command's rows go, and in which format."""

    format: RowFormat | None
    out: Path | None

    def show(
        self,
        terminal: Terminal,
        columns: Sequence[str],
        rows: Sequence[Sequence[Any]],
        *,
        value: Any = None,
        cell: Callable[[Any], Any] | None = None,
    ) -> None:
        """Print the rows, or write them to the file.

        `value` is the JSON, if that is not the rows. With `cell`, a table has all its rows.
        """
        if terminal.as_json and not self.out and self.format not in (None, RowFormat.JSON):
            raise UsageError(f"Give either --json or --format {self.format}.")
        if value is None:
            value = [dict(zip(columns, row, strict=True)) for row in rows]
        if self.out:
            self._write(self.out, [columns, *rows], value)
            terminal.wrote([self.out])
        elif terminal.as_json or self.format == RowFormat.JSON:
            print(as_json(value))
        elif self.format == RowFormat.TSV:
            terminal.data(delimited([columns, *rows]))
        else:
            first = rows if cell else rows[:_ROWS_OF_A_TABLE]
            _table(terminal, columns, first, len(rows), cell or _readable)

    def show_named(
        self, session: Session, columns: Sequence[str], rows: Sequence[Sequence[Any]]
    ) -> None:
        """Show the rows, with symbols and species beside the ids if a person is to read them."""
        if not self.is_for_people(session.terminal):
            self.show(session.terminal, columns, rows)
            return
        kept = [place for place, column in enumerate(columns) if column not in _BESIDE_THE_IDS]
        columns, *first = ([row[c] for c in kept] for row in [columns, *rows[:_ROWS_OF_A_TABLE]])
        _table(
            session.terminal, columns, _named(session.mpgm, columns, first), len(rows), _readable
        )

    def is_for_people(self, terminal: Terminal) -> bool:
        return not (self.out or terminal.as_json) and self.format in (None, RowFormat.TABLE)

    def show_frame(self, terminal: Terminal, frame: "pd.DataFrame") -> None:
        if self.out and self.out.suffix.lower() == ".graphml" and "partner_symbol" in frame:
            from mpgm_graphdb.output.exports.cytoscape import of_pairs

            write_atomically(self.out, of_pairs(frame))
            terminal.wrote([self.out])
            return
        columns, *rows = frame_rows(frame)
        self.show(terminal, columns, rows)

    def _write(self, out: Path, rows: list[Sequence[Any]], value: Any) -> None:
        if (suffix := out.suffix.lower()) in _OTHER_FORMATS and not self.format:
            raise UsageError(
                f"These rows cannot be saved as {suffix}. Choose .xlsx, .tsv, .csv or .json."
            )
        if self.format == RowFormat.JSON or (not self.format and suffix == ".json"):
            write_atomically(out, as_json(value) + "\n")
        elif suffix == ".xlsx":
            from mpgm_graphdb.output.excel import workbook

            write_atomically(out, workbook({"mpgm": rows}))
        else:
            write_atomically(out, delimited(rows, "," if suffix == ".csv" else "\t"))


def _table(
    terminal: Terminal,
    columns: Sequence[str],
    first: Sequence[Sequence[Any]],
    total: int,
    cell: Callable[[Any], Any],
) -> None:
    terminal.table("", columns, (list(map(cell, row)) for row in first))
    if len(first) < total:
        terminal.note(f"{len(first)} of {total:,} rows. --format tsv or --out gives all.")


def exact(value: Any) -> str:
    """Return a cell that rounds nothing."""
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _readable(value: Any) -> Any:
    return examples(map(_readable, value), 6) if isinstance(value, list) else value


def _titles(mpgm: "mpgm_graphdb.MPGM") -> dict[str, str]:
    """Return the title of each network, like `fly (dm)`."""
    return {network: title_of(species, network) for network, species in mpgm.species().items()}


def _named(
    mpgm: "mpgm_graphdb.MPGM", columns: Sequence[str], rows: Sequence[Sequence[Any]]
) -> list[list[Any]]:
    """Spell out each `NETWORK:id` and each network in the rows."""
    networks = _titles(mpgm)
    labels = {text for text in _texts(rows) if text.partition(":")[0] in networks and ":" in text}
    found = mpgm.find(sorted(labels)) if labels else {}
    proteins = {protein.label: str(protein) for proteins in found.values() for protein in proteins}

    def spelled(value: Any, names: dict[str, str]) -> Any:
        if isinstance(value, list):
            return [spelled(item, names) for item in value]
        if not isinstance(value, str):
            return value
        return _BETWEEN_PARTNERS.join(names.get(end, end) for end in value.split(_BETWEEN_PARTNERS))

    names = [networks if column in ("network", "networks") else proteins for column in columns]
    return [list(map(spelled, row, names)) for row in rows]


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield from value.split(_BETWEEN_PARTNERS)
    elif isinstance(value, list | tuple):
        for item in value:
            yield from _texts(item)


def _listing(
    format: Annotated[RowFormat | None, typer.Option(help="How to print the rows.")] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Save as .xlsx, .tsv, .csv or .json; interactions as .graphml, functions as .gaf.",
        ),
    ] = None,
) -> Listing:
    return Listing(format, out)


ListingArguments = Annotated[Listing, Group(_listing)]
