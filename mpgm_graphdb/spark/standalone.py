"""From files to Parquet with no database, for graphs that one would not hold."""

from dataclasses import dataclass
from pathlib import Path

from mpgm_graphdb.core import AlignmentError, Monitor, MpgmError, atomic_folder
from mpgm_graphdb.core.options.alignment import AlignRequest
from mpgm_graphdb.core.options.choices import PathLike
from mpgm_graphdb.core.options.cluster import SparkOptions
from mpgm_graphdb.spark.percolation_inputs import find_files


@dataclass(frozen=True)
class Percolated:
    """What `percolate_files` has written."""

    out: str
    networks: list[str]
    tuples: int
    proteins: int
    rounds: int


def percolate_files(
    folder: PathLike,
    out: PathLike,
    *,
    seeds: PathLike | None = None,
    min_marks: int | None = None,
    max_degree: int | None = None,
    spark: SparkOptions | None = None,
    monitor: Monitor | None = None,
) -> Percolated:
    """Write `tuple`, `network` and `id` of each member to the new Parquet folder `out`.

    An option that is None comes from the folder's `mpgm.toml`, or else is that of `align`.
    """
    (spark := spark or SparkOptions()).require()
    monitor, out = monitor or Monitor(), Path(out)
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise MpgmError(f"{out} exists. Give --out a new or empty folder.")
    files = find_files(Path(folder), None if seeds is None else Path(seeds), monitor)
    stated = AlignRequest(min_marks=files.aligning.min_marks, max_degree=files.aligning.max_degree)
    given = AlignRequest(networks=tuple(files.networks), min_marks=min_marks, max_degree=max_degree)
    setting, *others = given.over(stated).settings()
    if others:
        raise AlignmentError("mpgm.toml gives several min_marks. Choose one with --min-marks.")

    from mpgm_graphdb.spark import numbering, rounds, workspace  # These need the extra.

    with workspace.workspace(spark) as work:
        with monitor.task("Numbering the proteins"):
            proteins, edges, scores = numbering.numbered_inputs(work, files, monitor)
            members = numbering.seeded(work, proteins, edges, files.seeds, monitor)
        found = rounds.percolate(
            work, members, edges, scores, setting.min_marks, setting.request.max_degree, monitor
        )
        named = numbering.named(found.members, proteins)
        written, count = work.checkpoint(named)
        tuples = written.select("tuple").distinct().count()
        with atomic_folder(out) as draft:
            work.move(written, draft)
    return Percolated(str(out), list(files.networks), tuples, count, found.rounds)
