"""The rounds. The driver sees nothing but the number of rows of each table.

A round counts the marks of all open couples. It then goes through those with at least r marks, best
first, and joins each one that is still open. It does that in parallel passes, in which every couple
wins that is the best of both its tuples. No better couple could close such a one, so the result is
that of going one by one, however the tables are partitioned.

Proteins are numbers, in the method's order. The tables have these columns:

    members  p, network, degree, tuple (its lowest member), held (that tuple's networks, as bits)
    edges    u, v: each interaction once
    scores   u, v, score: lower protein first
    joins    round, u, v, marks, score, ease, lot
"""

from dataclasses import dataclass
from functools import reduce

from pyspark.sql import Column, DataFrame, Window, functions as f

from mpgm_graphdb.core import Monitor
from mpgm_graphdb.spark.workspace import Workspace

RANK = ("marks", "score", "ease", "lot", "u", "v")
"""A couple that is higher in these columns comes first."""

_PRIME, _MULTIPLIER = 2**31 - 1, 1_597_334_677
_PARTNERS_OF_A_BLOCK = 200
_PASSES_BETWEEN_CHECKPOINTS = 8


@dataclass(frozen=True)
class Percolation:
    members: DataFrame
    joins: DataFrame | None
    rounds: int


def percolate(
    work: Workspace,
    members: DataFrame,
    edges: DataFrame,
    scores: DataFrame | None,
    min_marks: int,
    max_degree: int | None,
    monitor: Monitor,
) -> Percolation:
    """Run rounds until no couple has enough marks.

    `members` lists a free protein as a tuple too.
    """
    # As lists, they make a table as small as that of the members, which each round joins them to.
    neighbours, _ = work.checkpoint(
        edges.union(edges.select("v", "u"))
        .repartition(work.partitions, "u")
        .groupBy(f.col("u").alias("p"))
        .agg(f.collect_list("v").alias("partners"))
    )
    joins: list[DataFrame] = []
    rounds = 0
    while True:
        with monitor.task(f"Round {rounds + 1}"):
            marks = _marks(members, neighbours, max_degree, work.partitions)
            couples, count = work.checkpoint(_ranked(marks, members, scores, min_marks))
            if not count:
                return Percolation(
                    members, reduce(DataFrame.union, joins) if joins else None, rounds
                )
            rounds += 1
            members, winners = _join_all(work, members, couples)
            joins.append(winners.withColumn("round", f.lit(rounds)))


def _marks(
    members: DataFrame, neighbours: DataFrame, max_degree: int | None, partitions: int
) -> DataFrame:
    """Count the marks of each open couple: the tuples that both its proteins have a partner in.

    Most couples have a single mark, so counting anew costs less than keeping the counts.
    """
    givers = members.where(f.bit_count("held") > 1)
    if max_degree is not None:
        givers = givers.where(f.col("degree") <= max_degree)
    blocks = f.ceil(f.max("degree").over(Window.partitionBy("tuple")) / _PARTNERS_OF_A_BLOCK)
    partners = members.select(f.col("p").alias("partner"), f.col("held").alias("taken"))
    near = (
        givers.withColumn("blocks", blocks)
        .join(neighbours, "p")
        .select("tuple", "network", "held", "blocks", f.explode("partners").alias("partner"))
        .join(partners.hint("shuffle_hash"), "partner")
        .where(f.expr("held & ~taken != 0"))  # Else it is closed to all networks of the tuple.
    )
    # The product of two hubs' partners is cut into blocks, which go to different tasks.
    block = f.pmod("partner", "blocks").alias("block")
    every_block = f.explode(f.sequence(f.lit(0), f.col("blocks") - 1)).alias("block")
    near = near.select("tuple", "network", "partner", "taken", "blocks").repartition(
        partitions, "tuple"
    )
    left = near.select("tuple", block, "network", "partner", "taken")
    right = near.select("tuple", every_block, "network", "partner", "taken")
    a, b = (side.repartition(partitions, "tuple", "block") for side in (left, right))
    return (
        a.alias("a")
        .join(b.alias("b").hint("shuffle_hash"), ["tuple", "block"])
        .where(f.expr("a.network < b.network AND a.taken & b.taken = 0"))
        .select(f.col("a.partner").alias("u"), f.col("b.partner").alias("v"))
        .repartition(partitions, "u")  # Adding up before the shuffle would save almost nothing.
        .groupBy("u", "v")
        .agg(f.count("*").alias("marks"))
    )


def _ranked(
    marks: DataFrame, members: DataFrame, scores: DataFrame | None, min_marks: int
) -> DataFrame:
    """Return the couples with enough marks, with the columns of `RANK` and their two tuples."""
    couples = marks.where(f.col("marks") >= min_marks)
    if scores is None:
        couples = couples.withColumn("score", f.lit(0.0))
    else:
        couples = couples.join(scores, ["u", "v"], "left").fillna({"score": 0.0})
    for end in "uv":
        columns = {"p": end} | {name: f"{name}_{end}" for name in ("degree", "tuple", "held")}
        couples = couples.join(members.select(*columns).withColumnsRenamed(columns), end)
    # In the exact order, a block of ties around two hubs would yield one winner in each pass. So
    # degrees count only by their number of binary digits, and then a lot decides.
    ease = -f.length(f.bin(f.col("degree_u") + f.col("degree_v")))
    lot = (f.col("u") + 1) * (f.col("v") + 1) % _PRIME * _MULTIPLIER % _PRIME
    return couples.withColumns({"ease": ease, "lot": lot}).drop("degree_u", "degree_v")


def _join_all(
    work: Workspace, members: DataFrame, couples: DataFrame
) -> tuple[DataFrame, DataFrame]:
    """Return the members after a round, and the couples that won in it."""
    saved, passes, count = members, [], 1
    while count:
        winners, _ = work.checkpoint(_winners(couples))
        passes.append(winners)
        members = _follow(members, winners, "")
        moved = _follow(_follow(couples, winners, "_u"), winners, "_v")
        still_open, count = work.checkpoint(moved.where(f.expr("held_u & held_v = 0")))
        work.discard(couples)
        couples = still_open
        if not count or len(passes) % _PASSES_BETWEEN_CHECKPOINTS == 0:
            members, _ = work.checkpoint(members)
            work.discard(saved)
            saved = members
    won = reduce(DataFrame.union, passes).where(f.col("old") == f.col("new_tuple"))
    return members, won.select(*RANK)


def _winners(couples: DataFrame) -> DataFrame:
    """Return two rows for each couple that is the best of both its tuples, with their futures."""
    offer = f.struct(
        *RANK,
        f.least("tuple_u", "tuple_v").alias("new_tuple"),
        f.expr("held_u | held_v").alias("new_held"),
    )
    best = (
        couples.select(f.explode(f.array("tuple_u", "tuple_v")).alias("old"), offer.alias("offer"))
        .groupBy("old")
        .agg(f.max("offer").alias("offer"))
        .select("old", "offer.*")
    )
    takers: Column = f.count("*").over(Window.partitionBy("u", "v"))
    return best.withColumn("takers", takers).where(f.col("takers") == 2).drop("takers")


def _follow(table: DataFrame, winners: DataFrame, suffix: str) -> DataFrame:
    """Bring the columns `tuple` and `held`, with this suffix, up to date."""
    changes = winners.select(f.col("old").alias(f"tuple{suffix}"), "new_tuple", "new_held")
    names = ("tuple", "held")
    updated = {name + suffix: f.coalesce(f"new_{name}", name + suffix) for name in names}
    return table.join(changes, f"tuple{suffix}", "left").withColumns(updated).select(table.columns)
