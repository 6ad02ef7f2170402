"""The measures as values."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any, Self, TypeVar

from mpgm_graphdb.core.options.measurement import MeasureOptions

ALL = "all"

_Record = TypeVar("_Record")


@dataclass(frozen=True)
class Coverage:
    """The tuples of one coverage, and how they agree in function. None is undefined."""

    tuples: int = 0
    proteins: int = 0
    annotated: int | None = None
    consistent: int | None = None
    consistent_proteins: int | None = None
    strongly_consistent: int | None = None
    specificity: float | None = None
    mean_entropy: float | None = None
    mean_normalized_entropy: float | None = None
    ss_sum: float | None = None
    ss_mean: float | None = None


@dataclass(frozen=True)
class Topology:
    """How many interactions an alignment conserves: their count, EC and CIQ."""

    conserved_edges: int = 0
    ec: float | None = None
    ciq: float | None = None
    ec_consistent: float | None = None


@dataclass(frozen=True)
class Truth:
    """How far an alignment agrees with the true groups."""

    correct_tuples: int = 0
    correct_nodes: int = 0
    specificity: float | None = None
    pair_precision: float | None = None
    complete_tuples: int = 0


@dataclass(frozen=True)
class Agreement:
    """How a method's couples agree with the true ones.

    Only couples of two judged proteins count.
    """

    couples: int
    correct: int
    true_couples: int
    precision: float | None
    recall: float
    f1: float


@dataclass(frozen=True)
class Orthologs(Agreement):
    """How true the aligned couples are, beside two answers that need no alignment."""

    reciprocal_best_hits: Agreement
    counterparts: Agreement
    """The couples with a probability of a half or more."""


@dataclass(frozen=True)
class Measures:
    """Every measure of one alignment. Keys are coverages as text, and `"all"` in `coverage`."""

    alignment: str
    topology: Topology
    coverage: dict[str, Coverage]
    truth: Truth | None
    """The agreement with the true groups, or None where none are loaded."""
    topology_by_coverage: dict[str, Topology]
    truth_by_coverage: dict[str, Truth] | None
    options: MeasureOptions
    orthologs: Orthologs | None = None
    """The agreement with the true couples, or None where none are loaded."""
    orthologs_by_pair: dict[str, Orthologs] | None = None

    def to_dict(self) -> dict[str, Any]:
        return {key: value for key, value in asdict(self).items() if value is not None}

    @classmethod
    def from_dict(cls, values: dict[str, Any], options: MeasureOptions) -> Self:
        """Return the measures that `to_dict` has written."""

        def each(make: Callable[..., _Record], name: str) -> dict[str, _Record]:
            return {key: make(**row) for key, row in values.get(name, {}).items()}

        return cls(
            alignment=values["alignment"],
            topology=Topology(**values["topology"]),
            coverage=each(Coverage, "coverage"),
            truth=Truth(**values["truth"]) if "truth" in values else None,
            topology_by_coverage=each(Topology, "topology_by_coverage"),
            truth_by_coverage=each(Truth, "truth_by_coverage") or None,
            options=options,
            orthologs=_orthologs(**values["orthologs"]) if "orthologs" in values else None,
            orthologs_by_pair=each(_orthologs, "orthologs_by_pair") or None,
        )


def _orthologs(**row: Any) -> Orthologs:
    for name in ("reciprocal_best_hits", "counterparts"):
        row[name] = Agreement(**row[name])
    return Orthologs(**row)
