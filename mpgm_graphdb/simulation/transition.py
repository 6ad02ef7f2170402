"""How the alignment of one sample grows with the number of seeds."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.graph import Graph, Ints, Proteins, Scores, neighbour_lists
from mpgm_graphdb.core import Monitor, frame_records
from mpgm_graphdb.core.options.alignment import AlignRequest
from mpgm_graphdb.core.options.choices import Numbers, parse_numbers
from mpgm_graphdb.method.memory_engine import MemoryEngine
from mpgm_graphdb.method.percolation import percolate
from mpgm_graphdb.method.seeds import FREE
from mpgm_graphdb.method.steps import degree_limit
from mpgm_graphdb.method.tuples import from_seeds, numbered
from mpgm_graphdb.simulation.model import SamplingModel
from mpgm_graphdb.simulation.sample import ABSENT, Sample, check_seeds

_MULTIPLES = (0.1, 0.25, 0.5, 0.75, 1, 1.25, 1.5, 2)


@dataclass(frozen=True)
class Transition:
    """How many tuples were right, for each number of seeds."""

    threshold: float | None
    """The theorem's threshold for an Erdős–Rényi ancestor of this size, or None for r = 1."""
    rows: pd.DataFrame
    """For each number of `seeds` and `size` of tuple: the `tuples`, `correct` and `complete` ones,
    and the `specificity`. `possible` counts the nodes that exactly so many networks have."""

    def to_dict(self) -> dict[str, Any]:
        return {"threshold": self.threshold, "rows": frame_records(self.rows)}


def transition(
    model: SamplingModel | None = None,
    *,
    seeds: Numbers | None = None,
    min_marks: int = 2,
    monitor: Monitor | None = None,
) -> Transition:
    """Percolate from each number of `seeds`: by default, from 0.1 to 2 times the threshold."""
    model, monitor = model or SamplingModel(), monitor or Monitor()
    AlignRequest(min_marks=min_marks).settings()  # Refuses an impossible number.
    given = (
        [] if seeds is None else [check_seeds(model, n) for n in parse_numbers("--seeds", seeds)]
    )
    with monitor.task("Drawing the networks"):
        sample = Sample.draw(model)
        graph, first, origin = _graph(sample)
    threshold = sample.threshold(min_marks)
    room = (sample.copies != ABSENT).all(axis=0).sum() / (4 * len(model.seed_spans()))
    usual = min(threshold or sample.threshold(2) or 0, room)
    counts = sorted(set(given or [max(1, round(usual * multiple)) for multiple in _MULTIPLES]))
    starts = [sample.seeds(count) for count in counts]

    engine, tables = MemoryEngine(graph, degree_limit(graph, None)), []
    with monitor.task("Percolating", len(counts)) as advance:
        for count, rows in zip(counts, starts, strict=True):
            homes = np.full(len(origin), FREE)
            homes[(rows + first)[rows != ABSENT]] = np.nonzero(rows != ABSENT)[0]
            tuples, aligned = from_seeds(graph.proteins.network, homes)
            percolate(graph, tuples, aligned, min_marks, engine, Monitor())
            tables.append(judge(numbered(tuples), origin, model.networks).assign(seeds=count))
            advance(1)
    table = pd.concat(tables, ignore_index=True)
    return Transition(threshold, table[["seeds", *table.columns[:-1]]])


def judge(numbers: Ints, origin: Ints, networks: int) -> pd.DataFrame:
    """Count the correct and the complete tuples of each size.

    `numbers` has each protein's tuple or 0, and `origin` its node of the ancestor.
    """
    copies = np.bincount(origin)
    tuples = pd.Series(origin).groupby(numbers).agg(["size", "min", "max"]).drop(0, errors="ignore")
    is_correct = (tuples["min"] == tuples["max"]).to_numpy()
    size = tuples["size"].to_numpy()
    sizes = {
        "tuples": size,
        "correct": size[is_correct],
        "complete": size[is_correct & (size == copies[tuples["min"]])],
        "possible": copies,
    }
    table = pd.DataFrame(
        {k: np.bincount(of_size, minlength=networks + 1) for k, of_size in sizes.items()}
    )
    table["specificity"] = table["correct"] / table["tuples"]
    return table.iloc[:1:-1].reset_index(names="size")


def _graph(sample: Sample) -> tuple[Graph, Ints, Ints]:
    """Return a sample's graph, each network's first protein, and each protein's ancestral node."""
    sizes = (sample.copies != ABSENT).sum(axis=1)
    first, total = sizes.cumsum() - sizes, int(sizes.sum())
    names = zip(sample.model.names, sizes, strict=True)
    proteins = Proteins({name: [f"{n:010}" for n in range(size)] for name, size in names})
    ends = np.concatenate([edges + start for edges, start in zip(sample.edges, first, strict=True)])
    neighbours = neighbour_lists(total, ends[:, 0], ends[:, 1])
    origin = np.concatenate(
        [np.argsort(copies)[-size:] for copies, size in zip(sample.copies, sizes, strict=True)]
    )
    return Graph(proteins, Scores.none(total), neighbours), first, origin
