"""A Spark session for one run, and the folder of its checkpoints."""

import os
import shutil
import tempfile
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import count
from pathlib import Path
from typing import Any

import pyarrow as pa
from py4j.protocol import Py4JError
from pyarrow import parquet
from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, DataFrameReader, SparkSession

from mpgm_graphdb.core import MpgmError
from mpgm_graphdb.core.machine import usable_memory
from mpgm_graphdb.core.options.cluster import SparkOptions

_EDGES_OF_A_PARTITION = 200_000
_QUIET = Path(__file__).with_name("log4j2.properties").as_uri()


class Workspace:
    """A Spark session with its checkpoints, which are Parquet files on shared storage.

    So a lost worker takes none of them along.
    Each also ends the lineage of its table, which would otherwise grow with every round.
    """

    def __init__(self, spark: SparkSession, folder: Path, options: SparkOptions) -> None:
        self.spark = spark
        self.folder = folder
        self._options = options
        self._numbers = count()
        self._paths: dict[DataFrame, Path] = {}
        self.partitions = 0
        self.size_for(0)

    def size_for(self, interactions: int) -> None:
        cores = self.spark.sparkContext.defaultParallelism
        self.partitions = self._options.partitions or max(
            cores, interactions // _EDGES_OF_A_PARTITION
        )
        self.spark.conf.set("spark.sql.shuffle.partitions", self.partitions)

    def checkpoint(self, table: DataFrame) -> tuple[DataFrame, int]:
        """Write a table to a checkpoint, and return it as read back, with its number of rows."""
        table.write.parquet(_local(path := self._new_path()))
        rows = sum(parquet.read_metadata(file).num_rows for file in path.glob("*.parquet"))
        return self._read(self.spark.read.schema(table.schema), path), rows

    def upload(self, columns: dict[str, Any]) -> DataFrame:
        path = self._new_path()
        path.mkdir()
        parquet.write_table(pa.table(columns), path / "all.parquet", row_group_size=1 << 20)
        return self._read(self.spark.read, path)

    def download(self, table: DataFrame) -> Any:
        """Return a table of Spark as one of Arrow."""
        table.write.parquet(_local(path := self._new_path()))
        return parquet.read_table(path)

    def discard(self, table: DataFrame) -> None:
        """Delete the checkpoint that `table` is."""
        shutil.rmtree(self._paths.pop(table))

    def move(self, table: DataFrame, folder: Path) -> None:
        """Take the files of the checkpoint that `table` is."""
        for file in self._paths.pop(table).glob("*.parquet"):
            shutil.move(file, folder)

    def _new_path(self) -> Path:
        return self.folder / str(next(self._numbers))

    def _read(self, reader: DataFrameReader, path: Path) -> DataFrame:
        table = reader.parquet(literal(path))
        self._paths[table] = path
        return table


def literal(path: Path) -> str:
    """Return a path with its special characters escaped, since Spark takes it for a pattern."""
    return "".join(f"\\{c}" if c in "*?[]{}\\" else c for c in _local(path))


def _local(path: Path) -> str:
    """Return the path as a `file://` address, or a cluster would look in its own file system.

    Hadoop decodes no `%20`.
    """
    return f"file:///{path.resolve().as_posix().lstrip('/')}"


@contextmanager
def workspace(options: SparkOptions) -> Iterator[Workspace]:
    """Yield a workspace. A session that the caller has open is used, and left open."""
    with ExitStack() as stack, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "PySpark does not yet fully support pandas")  # Unused.
        try:
            if options.checkpoints is not None:
                Path(options.checkpoints).mkdir(parents=True, exist_ok=True)
            folder = tempfile.TemporaryDirectory(
                prefix="mpgm-spark-", dir=options.checkpoints, ignore_cleanup_errors=True
            )
        except OSError as error:
            raise MpgmError(f"Cannot write to {error.filename}: {error.strerror}.") from error
        path = Path(stack.enter_context(folder)).resolve()
        try:
            spark = SparkSession.getActiveSession() or stack.enter_context(_start(options))
            yield Workspace(spark.newSession(), path, options)
        except (Py4JError, PySparkException) as error:
            raise MpgmError(
                f"Spark failed on {options.master}: {_cause(error)}. Check that the master runs, "
                "that its workers see the folder of --checkpoints, and that --memory suffices."
            ) from error


def _start(options: SparkOptions) -> SparkSession:
    settings = {
        "spark.app.name": "mpgm",
        "spark.master": options.master,
        "spark.cleaner.periodicGC.interval": "1min",  # That is when old shuffles leave the disk.
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.driver.extraJavaOptions": f"-XX:+UseParallelGC -Dlog4j2.configurationFile={_QUIET}",
    }
    if options.is_local:
        quarter = f"{max(1, usable_memory() >> 32)}g"
        settings["spark.driver.memory"] = options.memory or quarter
    elif options.memory:
        settings["spark.executor.memory"] = options.memory
    if options.is_on_one_machine:
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
    return SparkSession.builder.config(map=dict(settings)).getOrCreate()


def _cause(error: Exception) -> str:
    lines = [line.strip(": ") for line in str(error).splitlines() if not line.startswith("\t")]
    causes = [line for line in lines if "Exception" in line or "Error" in line] or lines
    return causes[-1].removeprefix("Caused by: ").rstrip(".")[:400]
