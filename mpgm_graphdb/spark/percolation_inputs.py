"""Find the inputs of `mpgm percolate`, and check them before Spark starts."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Proteins
from mpgm_graphdb.core import InputError, Monitor, check_name
from mpgm_graphdb.core.options.alignment import AlignRequest
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.loaders.folders.file_names import pair_of
from mpgm_graphdb.loaders.folders.manifest import Entry, read_manifest
from mpgm_graphdb.loaders.folders.scanning import scan
from mpgm_graphdb.loaders.formats.tuple_files import read_tuples
from mpgm_graphdb.loaders.formats.verbatim_tuples import Name, verbatim_readings
from mpgm_graphdb.loaders.text.cells import sniff
from mpgm_graphdb.loaders.text.input_file import InputFile
from mpgm_graphdb.method.given_seeds import given_seeds
from mpgm_graphdb.method.seeds import FREE


@dataclass(frozen=True)
class Files:
    """The inputs of a percolation."""

    networks: dict[str, Path]
    """The file of each network, in the order of their names."""
    scores: list[Entry]
    seeds: pd.DataFrame
    """A row for each seed protein, with its network's `name`, its `id` and its `seed`."""
    aligning: AlignRequest
    reading: dict[str, ReadOptions] = field(default_factory=dict)
    """How to read each network's file."""


def find_files(folder: Path, seeds: Path | None, monitor: Monitor | None = None) -> Files:
    """Find `NAME.parquet` and `A-B.parquet`, or else the files that `mpgm run` would take."""
    tables = {path.stem: path for path in sorted(folder.glob("[!.]*.parquet"))}
    named, aligning = read_manifest(folder)
    stated = {entry.path: entry for entry in named}
    entries = [
        stated.get(path)
        or (
            Entry("scores", path, pair)
            if (pair := pair_of(stem, set(tables)))
            else Entry("network", path, (check_name("a network", stem),))
        )
        for stem, path in tables.items()
    ] or scan(folder).entries
    networks = dict(sorted((e.networks[0], e.path) for e in entries if e.kind == "network"))
    scores = [entry for entry in entries if entry.kind == "scores"]
    for entry in scores:
        if not entry.networks:
            raise InputError(entry.path, "name this file A-B, after the networks of its columns")
    seeds = seeds or next((e.path for e in entries if e.kind == "seeds"), folder / "seeds.clusters")
    if not seeds.exists():
        raise InputError(seeds, "there is no such file, and percolation needs seeds. Give --seeds")
    given = _seeds(InputFile(seeds), list(networks), monitor or Monitor())
    reading = {e.networks[0]: e.options for e in entries if e.kind == "network"}
    return Files(networks, scores, given, aligning, reading)


def _named_in(file: InputFile, networks: list[str]) -> set[Name]:
    """Return the proteins that a file names, also in comments, as an id may begin with `#`."""
    dialect = sniff(file, literal_quotes=True)
    remarks = {n for n, line in enumerate(file.lines(), 1) if dialect.is_comment(line)}
    exact = (
        row for reading in verbatim_readings(file, networks) for row in reading if row[0] in remarks
    )
    named = {name for _, names in exact for name in names if name[0] in networks}
    return named and named | {name for _, names in read_tuples(file, networks) for name in names}


def _seeds(file: InputFile, networks: list[str], monitor: Monitor) -> pd.DataFrame:
    """Return the seed proteins as `Files.seeds` holds them.

    Only Spark will know the networks' proteins, so here they are all that the file names.
    """
    rows = list(read_tuples(file, networks, _named_in(file, networks)))
    named = {member for _, members in rows for member in members}
    proteins = Proteins(
        {network: [name for n, name in named if n == network] for network in networks}
    )
    seeds = given_seeds(file.name, rows, proteins, monitor)
    names = np.array(proteins.networks, object)[proteins.network]
    table = pd.DataFrame({"name": names, "id": proteins.ids, "seed": seeds})
    return table[table["seed"] != FREE]
