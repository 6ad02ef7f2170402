"""What is loaded for some species, and what was found among them, in a few figures."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

from mpgm_graphdb.core import LoadReport
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY
from mpgm_graphdb.db import Catalog, Database, Organisms
from mpgm_graphdb.insight.families.clades import Clades
from mpgm_graphdb.insight.families.history import source_of


@dataclass(frozen=True)
class SpeciesSummary:
    """The counts of one species that `run` prints."""

    title: str
    proteins: int
    interactions: int
    sequences: int
    annotated: int
    foreign: int
    with_counterpart: int
    completeness: float | None
    """The species' share of the marker families that the other species have."""
    completeness_is_lower_bound: bool
    records: int = 0
    """How many records its FASTA files have."""
    genes: int = 0
    """How many genes those became."""


@dataclass(frozen=True)
class Summary:
    """The counts of all species, and of what was found among them."""

    species: list[SpeciesSummary]
    couples: int
    """The number of couples of likely counterparts."""
    families: int
    expected_precision: float | None
    """The couples' mean probability, or None where the probabilities are only a ranking."""
    tree_source: str = ""
    """Where the species tree comes from, in a few sentences."""


def summarise(database: Database, catalog: Catalog, networks: Sequence[str]) -> Summary:
    """Count the proteins, counterparts and families of these networks."""
    rows = database.rows(
        "catalog/summary",
        networks=networks,
        are_all=set(networks) >= catalog.networks.keys(),
        least=DEFAULT_MIN_PROBABILITY,
    )
    titles = Organisms.of(catalog).title
    species = [
        SpeciesSummary(
            titles(row["network"]),
            (network_record := catalog.networks[row["network"]]).proteins,
            network_record.interactions,
            row["sequences"],
            row["annotated"],
            network_record.foreign,
            row["with_counterpart"],
            network_record.completeness,
            network_record.completeness_is_lower_bound,
            *_records_and_genes(catalog, row["network"]),
        )
        for row in rows
    ]
    ends, expected = (sum(row[column] for row in rows) for column in ("couples", "expected"))
    is_trusted = ends and catalog.rating and not catalog.rating.doubts
    families = catalog.rating.families if catalog.rating else 0
    tree_source = " ".join(source_of(Clades.read(database, catalog))) if families else ""
    precision = expected / ends if is_trusted else None
    return Summary(species, ends // 2, families, precision, tree_source)


def _records_and_genes(catalog: Catalog, network: str) -> tuple[int, int]:
    reports = [
        LoadReport(**json.loads(source.report))
        for source in catalog.sources
        if source.kind == "sequences" and source.networks == [network]
    ]
    return sum(report.read for report in reports), sum(
        report.stored.get("genes", report.kept) for report in reports
    )
