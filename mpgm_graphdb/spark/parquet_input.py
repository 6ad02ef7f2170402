"""A user's Parquet table. Our readers choose its columns, and Spark checks all its rows."""

from dataclasses import replace
from pathlib import Path

import pandas as pd
from pyspark.sql import Column, DataFrame, SparkSession, functions as f

from mpgm_graphdb.core import InputError, Monitor
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.loaders.formats import edge_list, score_table
from mpgm_graphdb.loaders.tables import Account, Given
from mpgm_graphdb.loaders.tables.checks import TINY, Tally, check_ids, refuse_evalues
from mpgm_graphdb.loaders.tables.input_frame import InputFrame
from mpgm_graphdb.loaders.text.limits import ID_CHARACTERS
from mpgm_graphdb.spark.workspace import literal

_SAMPLE_ROWS = 1000
_NAMES = ("a", "b", "score")


def read_parquet(
    spark: SparkSession, path: Path, kind: str, options: ReadOptions, monitor: Monitor
) -> DataFrame:
    """Return the columns `a` and `b`, and for scores `score`."""
    if replace(options, id_columns=None, score_column=None, evalues=False) != ReadOptions():
        raise InputError(
            path, "Parquet takes only the options id-columns, score-column and evalues"
        )
    stored = spark.read.parquet(literal(path))
    if len(stored.columns) < (3 if kind == "scores" else 2):
        raise InputError(path, "it has too few columns. It needs two of ids, and then any score")
    if not (first := stored.head(_SAMPLE_ROWS)):
        raise InputError(path, "the file has no rows of data")
    sample = InputFrame(str(path), pd.DataFrame(first, columns=stored.columns, dtype=object))
    given = Given(sample, options, account := Account(sample.name))
    table = given.table()
    chosen = (score_table if kind == "scores" else edge_list).columns(table, options)
    if kind == "network" and (kinds := edge_list.kind_columns(table, (chosen[0], chosen[1]))):
        raise InputError(
            path,
            f"column {table.number(kinds[0])} tells kinds of interaction, and a Parquet table is "
            "not filtered by them. Keep the rows that you want, and drop that column",
        )
    rows = stored.select(
        *(_text(stored, table.number(c) - 1).alias(n) for c, n in zip(chosen, _NAMES, strict=False))
    )
    monitor.loaded([account.report(kind, [], {})] if account.warnings else [])
    _check_ids(rows, path, edge_list.gap_test(table, (chosen[0], chosen[1]))("NA"))
    return _with_bit_scores(rows, path, options) if kind == "scores" else rows


def _text(table: DataFrame, place: int) -> Column:
    """Return a column as text, and the id 7157 as such where pandas has stored 7157.0."""
    cells = table[place]
    if table.dtypes[place][1] in ("double", "float"):
        return f.when(cells % 1 == 0, cells.try_cast("long").cast("string")).otherwise(
            cells.cast("string")
        )
    return f.trim(cells.cast("string"))


def _check_ids(rows: DataFrame, path: Path, are_codes: bool) -> None:
    first, second = (
        ids.isNull()
        | ids.isin(*edge_list.NO_ID, "NaN")
        | (ids.rlike(f"^(?:{edge_list.STAND_IN.pattern})$") & f.lit(are_codes))
        | (f.length(ids) > ID_CHARACTERS)
        | ids.rlike(r"\p{Cc}")
        for ids in (f.col("a"), f.col("b"))
    )
    if bad := rows.where(first | second).head():
        check_ids([bad.a or "", bad.b or ""], str(path), lambda _: None)
        raise InputError(path, f"the row {tuple(bad)} lacks an id")


def _with_bit_scores(rows: DataFrame, path: Path, options: ReadOptions) -> DataFrame:
    score = f.col("score").try_cast("double")
    if bad := rows.where(~f.coalesce(score.between(0, 1e300), f.lit(False))).head():
        raise InputError(path, f"the row {tuple(bad)} lacks an id or a score of 0 or more")
    tiny = f.when(score < TINY, score)
    (tally,) = rows.agg(f.count("*"), f.count(tiny), f.coalesce(f.max(tiny), f.lit(0))).collect()
    refuse_evalues(Tally(*tally), str(path), options)
    if options.evalues:
        logarithm = f.log2(f.greatest(score, f.lit(score_table.SMALLEST_EVALUE)))
        score = f.greatest(f.lit(0.0), score_table.LOG2_SEARCH_SPACE - logarithm)
    return rows.withColumn("score", score)
