"""Write a sample as a folder that `mpgm run` accepts."""

import json
import math
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import tomli_w
from pyarrow import compute, csv, parquet

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.core import Monitor, MpgmError, atomic_folder
from mpgm_graphdb.core.options.choices import PathLike
from mpgm_graphdb.simulation.model import SamplingModel
from mpgm_graphdb.simulation.sample import ABSENT, Sample, check_seeds

_MIN_MARKS = 2
"""A couple needs two marks, since without scores one mark is no better than a guess."""
_ALIGNING = {"min_marks": _MIN_MARKS, "engine": "memory"}
_RECORD = "simulation.json"


@dataclass(frozen=True)
class Simulation:
    """What `simulate` has written."""

    folder: str
    parameters: dict[str, Any]
    networks: dict[str, dict[str, int]]
    seeds: int
    threshold: float | None
    """The seeds that r = 2 needs, if the ancestor is an Erdős–Rényi graph of this size."""
    files: list[str]


def simulate(
    folder: PathLike,
    model: SamplingModel | None = None,
    *,
    seeds: int | None = None,
    parquet_edges: bool = False,
    monitor: Monitor | None = None,
) -> Simulation:
    """Write networks, true groups and seeds: by default, twice the theorem's threshold."""
    model, monitor, path = model or SamplingModel(), monitor or Monitor(), Path(folder)
    if seeds is not None:
        check_seeds(model, seeds)
    earlier = _earlier_files(path)
    with monitor.task("Drawing the networks"):
        sample = Sample.draw(model)
    threshold = sample.threshold(_MIN_MARKS)
    room = int((sample.copies != ABSENT).all(axis=0).sum()) // (2 * len(model.seed_spans()))
    rows = sample.seeds(seeds or max(1, min(math.ceil(2 * (threshold or 0)), room)))

    with atomic_folder(path, earlier) as draft, monitor.task("Writing", model.networks) as advance:
        sizes = {}
        for name, copies, edges in zip(model.names, sample.copies, sample.edges, strict=True):
            ends = pa.table({"source": _ids(name, edges[:, 0]), "target": _ids(name, edges[:, 1])})
            if parquet_edges:
                parquet.write_table(ends, draft / f"{name}.parquet")
            else:
                _write_rows(ends, draft / f"{name}.net")
            origins = np.argsort(copies)[np.count_nonzero(copies == ABSENT) :]
            truth = {"id": _ids(name, copies[origins]), "group": _ids("node", origins)}
            _write_rows(pa.table(truth), draft / f"{name}.fo")
            sizes[name] = {"proteins": len(origins), "interactions": len(edges)}
            advance(1)
        lines = (
            "\t".join(f"{n}:{n}_{c}" for n, c in zip(model.names, row, strict=True) if c != ABSENT)
            for row in rows.tolist()
        )
        (draft / "seeds.clusters").write_text("\n".join(lines) + "\n")
        (draft / "mpgm.toml").write_text(tomli_w.dumps({"align": _ALIGNING}))
        files = sorted([_RECORD, *(file.name for file in draft.iterdir())])
        parameters = asdict(model) | {"ancestor": model.ancestor and str(model.ancestor)}
        made = Simulation(str(path), parameters, sizes, len(rows), threshold, files)
        record = {key: value for key, value in asdict(made).items() if key != "folder"}
        (draft / _RECORD).write_text(json.dumps(record, indent=2) + "\n")
    return made


def _earlier_files(path: Path) -> set[str]:
    """Return the files of an earlier simulation, and refuse a folder that has any others."""
    try:
        ours = set(json.loads((path / _RECORD).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        ours = set()
    if path.exists() and (not path.is_dir() or {file.name for file in path.iterdir()} - ours):
        raise MpgmError(f"{path} holds files that no simulation wrote. Give a new or empty folder.")
    return ours


def _ids(prefix: str, numbers: Ints) -> Any:
    return compute.binary_join_element_wise(prefix, pa.array(numbers).cast(pa.string()), "_")


def _write_rows(table: Any, path: Path) -> None:
    layout = csv.WriteOptions(include_header=False, delimiter="\t", quoting_style="none")
    csv.write_csv(table, path, layout)
