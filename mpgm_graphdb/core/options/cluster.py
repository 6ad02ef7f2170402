"""Where Spark runs. None of this changes the tuples."""

import importlib.util
import os
import re
import shutil
import socket
import subprocess
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Annotated

from mpgm_graphdb.core import MpgmError, UsageError
from mpgm_graphdb.core.options.choices import PathLike
from mpgm_graphdb.core.options.declaring import Option

_spark = partial(Option, panel="Spark")
_MASTER = re.compile(r"local(\[(\*|[1-9][0-9]*)(, ?[0-9]+)?\])?|yarn|(spark|k8s)://\S+")


@dataclass(frozen=True)
class SparkOptions:
    """Where Spark runs, and with how much memory."""

    master: Annotated[str, _spark("The address of Spark's master.", metavar="URL")] = "local[*]"
    partitions: Annotated[
        int | None,
        _spark("Into how many parts Spark cuts the work (default: by the cores and the data)."),
    ] = None
    checkpoints: Annotated[
        PathLike | None, _spark("A folder that all of Spark's machines can see.", metavar="DIR")
    ] = None
    memory: Annotated[
        str | None,
        _spark("The memory of each Spark executor, or of a local Spark, like 8g.", metavar="SIZE"),
    ] = None

    def __post_init__(self) -> None:
        if not _MASTER.fullmatch(self.master):
            raise UsageError(
                f"--master is {self.master!r}. Write it like spark://host:7077, or local[4]."
            )
        if self.partitions is not None and not 1 <= self.partitions <= 1_000_000:
            raise UsageError(f"--partitions is {self.partitions}. Give a whole number from 1.")
        if self.memory is not None and not re.fullmatch(
            "[1-9][0-9]*g|[5-9][0-9]{2}m|[0-9]{4,}m", self.memory
        ):
            raise UsageError(f"--memory is {self.memory!r}. Write a size from 500m, like 8g.")
        if not self.is_on_one_machine and self.checkpoints is None:
            raise UsageError(
                "On a cluster, give --checkpoints: a folder that all its machines see."
            )

    def require(self) -> None:
        """Say what is missing before any work starts. Spark would wait a minute for a master."""
        require_spark()
        if not self.master.startswith("spark://"):
            return
        for place in self.master.removeprefix("spark://").split(","):
            host, _, port = place.rpartition(":")
            with suppress(OSError, ValueError, OverflowError):
                socket.create_connection((host.strip("[]"), int(port)), timeout=10).close()
                return
        raise MpgmError(f"No Spark master answers at {self.master}. Start it, or correct --master.")

    @property
    def is_local(self) -> bool:
        return self.master.startswith("local")

    @property
    def is_on_one_machine(self) -> bool:
        return self.is_local or self.master.startswith(("spark://127.0.0.1:", "spark://localhost:"))


@cache
def require_spark() -> None:
    """Say what is missing, before any work starts."""
    if importlib.util.find_spec("pyspark") is None:
        raise MpgmError('This needs PySpark. In a clone, run: pip install ".[spark]"')
    home = os.environ.get("JAVA_HOME")
    java = shutil.which(Path(home, "bin", "java") if home else "java")
    # Spark asks for this module, which came with Java 16 and which the local server's Java lacks.
    probe = [java or "", "--add-modules=jdk.incubator.vector", "-version"]
    if not java or subprocess.run(probe, capture_output=True).returncode:
        raise MpgmError(
            "Spark needs a full Java, 17 or newer. Install one, or set JAVA_HOME to it."
        )
