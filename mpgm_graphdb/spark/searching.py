"""Search proteomes on Spark, where each task searches one batch."""

import os
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from mpgm_graphdb.core import Advance, MpgmError
from mpgm_graphdb.core.options.cluster import SparkOptions
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.orthology.search.batches import Batch, Hits, search_batch
from mpgm_graphdb.orthology.search.programs import Searcher, choose_program
from mpgm_graphdb.spark.workspace import workspace

_TASKS_OF_A_CORE = 4
"""A job has so many tasks for each core. The hits of a finished job are cached, and so are safe."""


@dataclass(frozen=True)
class SparkWorkers:
    """Workers that search on Spark. Each machine needs this package and the search program."""

    options: SparkOptions

    def __call__(
        self, batches: Sequence[Batch], searcher: Searcher, advance: Advance
    ) -> Iterator[list[Hits]]:
        if self.options.is_on_one_machine:
            os.environ.setdefault("PYSPARK_PYTHON", sys.executable)
        task = partial(_search_on_a_worker, searcher.program, searcher.version)
        with workspace(self.options) as work:
            context = work.spark.sparkContext
            tasks = self.options.partitions or _TASKS_OF_A_CORE * context.defaultParallelism
            for start in range(0, len(batches), tasks):
                job = batches[start : start + tasks]
                for hits in context.parallelize(job, len(job)).map(task).collect():
                    advance(len(hits))
                    yield hits


def _search_on_a_worker(program: str, version: str, batch: Batch) -> list[Hits]:
    searcher = choose_program(FolderOptions(program=program, threads=1))
    if searcher.version != version:
        raise MpgmError(f"A worker has {searcher.version}, and this machine has {version}")
    return search_batch(batch, searcher, lambda amount: None)
