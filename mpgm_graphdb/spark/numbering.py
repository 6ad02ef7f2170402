"""Turn the ids in files into the numbers that the rounds work on, and back, all within Spark."""

from functools import partial, reduce

import pandas as pd
from pyspark.sql import DataFrame, Window, functions as f

from mpgm_graphdb.core import AlignmentError, InputError, Monitor
from mpgm_graphdb.spark.parquet_tables import read_table
from mpgm_graphdb.spark.percolation_inputs import Files
from mpgm_graphdb.spark.workspace import Workspace


def numbered_inputs(
    work: Workspace, files: Files, monitor: Monitor | None = None
) -> tuple[DataFrame, DataFrame, DataFrame | None]:
    """Return the proteins with `p`, `network`, `name` and `id`, the edges, and any scores."""
    read = partial(read_table, work.spark, scratch=work.folder, monitor=monitor)
    proteins, edges, first = {}, [], 0
    for place, (name, path) in enumerate(files.networks.items()):
        rows = read(path, "network", files.reading.get(name)).where(f.col("a") != f.col("b"))
        ids = rows.select(f.explode(f.array("a", "b")).alias("id")).distinct()
        number = f.row_number().over(Window.orderBy("id")).cast("long") + (first - 1)
        columns = {"p": number, "network": f.lit(place), "name": f.lit(name)}
        proteins[name], count = work.checkpoint(ids.withColumns(columns))
        edges.append(_ends(rows, proteins[name], proteins[name]))
        first += count
    distinct, interactions = work.checkpoint(reduce(DataFrame.union, edges).distinct())
    work.size_for(interactions)

    scored = [
        _ends(read(entry.path, "scores", entry.options), *(proteins[n] for n in entry.networks))
        for entry in files.scores
    ]
    for entry, rows in zip(files.scores, scored, strict=True):
        if rows.isEmpty():
            first_name, second_name = entry.networks
            cause = f"no row has an id of {first_name} and then one of {second_name}"
            raise InputError(entry.path, f"{cause}. `percolate` takes ids only as written")
    scores = None
    if scored:
        best = reduce(DataFrame.union, scored).groupBy("u", "v").agg(f.max("score").alias("score"))
        scores, _ = work.checkpoint(best)
    return reduce(DataFrame.union, proteins.values()), distinct, scores


def seeded(
    work: Workspace, proteins: DataFrame, edges: DataFrame, seeds: pd.DataFrame, monitor: Monitor
) -> DataFrame:
    """Return the members that the rounds start from."""
    given = work.upload({column: seeds[column].tolist() for column in seeds.columns})
    degrees = edges.select(f.explode(f.array("u", "v")).alias("p")).groupBy("p").count()
    together = Window.partitionBy(f.coalesce("seed", -1 - f.col("p")))
    members, _ = work.checkpoint(
        proteins.join(given, ["name", "id"], "left")
        .join(degrees, "p")
        .select(
            "p",
            "network",
            f.col("count").alias("degree"),
            f.min("p").over(together).alias("tuple"),
            f.bit_or(f.expr("shiftleft(1L, network)")).over(together).alias("held"),
        )
    )
    if not (found := members.where(f.bit_count("held") > 1).count()):
        raise AlignmentError("No seed has two proteins of these networks. Check the seeds' ids.")
    if found < len(seeds):
        monitor.warn(f"{len(seeds) - found:,} seed proteins are unknown or left alone.")
    return members


def named(members: DataFrame, proteins: DataFrame) -> DataFrame:
    aligned = members.where(f.bit_count("held") > 1).select("p", "tuple")
    return aligned.join(proteins, "p").select("tuple", f.col("name").alias("network"), "id")


def _ends(rows: DataFrame, first: DataFrame, second: DataFrame) -> DataFrame:
    """Replace the ids `a` and `b` by the proteins' numbers `u` < `v`."""
    for column, proteins in (("a", first), ("b", second)):
        rows = rows.join(
            proteins.select(f.col("id").alias(column), f.col("p").alias(f"p{column}")), column
        )
    ends = {"u": f.least("pa", "pb"), "v": f.greatest("pa", "pb")}
    return rows.withColumns(ends).drop("a", "b", "pa", "pb")
