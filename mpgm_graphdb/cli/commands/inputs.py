"""The commands that make inputs, and need no database: `fetch` and `similarity`."""

import shlex
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

import mpgm_graphdb
from mpgm_graphdb.cli.session import OpenSession
from mpgm_graphdb.cli.wiring import Commands, Group
from mpgm_graphdb.core.options.choices import STRING_CUTOFF, STRING_VERSION
from mpgm_graphdb.core.options.reading import FolderOptions

app = Commands()


@app.add
def fetch(
    session: OpenSession,
    species: Annotated[list[str], typer.Argument(help="Names like human, or NCBI taxon ids.")],
    to: Annotated[Path, typer.Option(metavar="FOLDER", help="The folder to download into.")],
    string_version: Annotated[
        str, typer.Option(help="The release of STRING to download.")
    ] = STRING_VERSION,
    min_confidence: Annotated[
        float, typer.Option(help="The cut-off that mpgm.toml sets on STRING's scores.")
    ] = STRING_CUTOFF,
) -> None:
    """Download species from STRING and GO, as a folder for `mpgm run`.

    Example: mpgm fetch human yeast --to species
    """
    terminal = session.terminal
    files = mpgm_graphdb.fetch(
        species, to, string_version=string_version, min_confidence=min_confidence, monitor=terminal
    )
    rows = [[file.file, file.publisher, file.release, file.licence] for file in files]
    terminal.result(
        [asdict(file) for file in files],
        lambda: terminal.table("", ["File", "Publisher", "Release", "Licence"], rows),
    )
    terminal.note(f"Next: mpgm run {shlex.quote(str(to))}")


@app.add
def similarity(
    session: OpenSession,
    search: Annotated[FolderOptions, Group(FolderOptions, "program threads")],
    fasta: Annotated[list[Path], typer.Argument(help="One file of proteins for each species.")],
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The file to write, if there are two FASTA files."),
    ] = None,
    to: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Write A-B.blast here for each pair.")
    ] = None,
) -> None:
    """Compute bit scores between FASTA files.

    Example: mpgm similarity worm.fasta yeast.fasta --out worm-yeast.blast
    """
    from mpgm_graphdb.api.similarity import as_blast, compute_scores, write_scores

    terminal, options = session.terminal, vars(search)
    if len(fasta) == 2 and not (to or out):
        scores = compute_scores(*fasta, monitor=terminal, **options)
        terminal.result(scores.to_dict("records"), lambda: terminal.data(as_blast(scores)))
    else:
        written = write_scores(fasta, to=to, out=out, monitor=terminal, **options)
        terminal.result([{"file": str(path), "couples": n} for path, n in written.items()])
