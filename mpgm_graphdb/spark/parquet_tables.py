"""Give Spark a table of ids. It reads only Parquet; any other file streams through our readers.

Spark's own CSV reader has other rules for quotes, spaces, comments and encodings, and knows no line
numbers. This way a file means to `percolate` what it means to `run`.
"""

import tempfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import pyarrow as pa
from pyarrow import parquet
from pyspark import SparkFiles
from pyspark.sql import DataFrame, SparkSession, functions as f

from mpgm_graphdb.core import InputError, Monitor, same_species
from mpgm_graphdb.core.ids import OTHER_MOLECULE
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.loaders.formats import read_rows
from mpgm_graphdb.loaders.tables import Account, Interaction
from mpgm_graphdb.loaders.tables.checks import Tally, check_ids, refuse_evalues
from mpgm_graphdb.loaders.text.input_file import InputFile
from mpgm_graphdb.spark.parquet_input import read_parquet
from mpgm_graphdb.spark.workspace import literal

_IDS = [("a", pa.string()), ("b", pa.string())]
_SCHEMAS = {"network": pa.schema(_IDS), "scores": pa.schema([*_IDS, ("score", pa.float64())])}
_ROWS_OF_A_GROUP = 100_000


def read_table(
    spark: SparkSession,
    path: Path,
    kind: str,
    options: ReadOptions | None = None,
    scratch: Path | None = None,
    monitor: Monitor | None = None,
) -> DataFrame:
    """Return the columns `a` and `b`, and for scores `score`. A cluster must all see `scratch`."""
    options, monitor = options or ReadOptions(), monitor or Monitor()
    if path.suffix == ".parquet":
        rows = read_parquet(spark, path, kind, options, monitor)
    else:
        copy = Path(tempfile.mkdtemp(dir=scratch or SparkFiles.getRootDirectory()), "rows.parquet")
        _convert(path, kind, options, copy, monitor)
        rows = spark.read.parquet(literal(copy))
    other = f"^(?:{OTHER_MOLECULE.pattern})$"
    return rows.where(~f.col("a").rlike(other) & ~f.col("b").rlike(other))


def _convert(path: Path, kind: str, options: ReadOptions, copy: Path, monitor: Monitor) -> None:
    file, schema = InputFile(path, options.member), _SCHEMAS[kind]
    account = Account(file.name, options.skip_incomplete)
    rows: Iterator[Any] = iter(read_rows(kind, file, options, account))
    if kind == "network":
        rows = _of_one_species(rows, options.taxon, account)
    tally = Tally()
    with parquet.ParquetWriter(copy, schema) as writer:
        while group := list(islice(rows, _ROWS_OF_A_GROUP)):
            lines, *columns = zip(*group, strict=True)
            for ids in columns[: len(_IDS)]:
                check_ids(ids, file.name, lines.__getitem__)
            if kind == "scores":
                tally = tally.plus(Tally.of(columns[len(_IDS)]))
            writer.write_table(pa.table(columns[: len(schema)], schema=schema))
            account.kept += len(group)
    left_out = f" Left out: {account.reasons()}" if account.left_out else ""
    if not account.kept:
        raise InputError(file.name, f"the file has no rows to use.{left_out}".rstrip("."))
    if kind == "scores":
        refuse_evalues(tally, file.name, options)
    if left_out:
        monitor.note(f"{file.name}: {account.kept:,} rows are kept.{left_out}.")
    monitor.loaded([account.report(kind, [], {})])


def _of_one_species(
    rows: Iterator[Interaction], wanted: int | None, account: Account
) -> Iterator[Interaction]:
    """Yield the rows of one species.

    A stream cannot tell which species is the commonest, so of several one has to be named.
    """
    taxon = wanted
    for row in rows:
        taxon = taxon or row.taxon
        if row.taxon in (0, taxon) or same_species(row.taxon, taxon):
            yield row
        elif wanted:
            account.leave_out("of another species", row.line)
        else:
            cause = f"it has the taxa {taxon} and {row.taxon}. Choose one as `taxon` in mpgm.toml"
            raise InputError(account.file, cause, row.line)
