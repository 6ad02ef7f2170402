"""The paper's measures. The queries in `cypher/measure/` compute them."""

from collections import ChainMap
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict

from mpgm_graphdb.core import Monitor
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY, MeasureOptions
from mpgm_graphdb.db import Alignment, Catalog, Database, Row
from mpgm_graphdb.measures.records import (
    ALL,
    Agreement,
    Coverage,
    Measures,
    Orthologs,
    Topology,
    Truth,
)
from mpgm_graphdb.measures.remembering import recall

# What a coverage gets where annotations are loaded but none of its tuples has two members with one.
_NO_ANNOTATED_TUPLE: Row = {
    "annotated": 0,
    "consistent": 0,
    "consistent_proteins": 0,
    "strongly_consistent": 0,
    "ss_sum": 0.0,
}


def evaluate(
    database: Database, alignment: Alignment, options: MeasureOptions, monitor: Monitor
) -> Measures:
    """Return the measures of an alignment, which are computed unless the graph remembers them."""
    (catalog := Catalog.read(database)).require_finished_loads(alignment.networks)
    known = recall(database, catalog, alignment, options)
    if known and known.options == options:
        return known
    coverages = [str(d) for d in range(2, len(alignment.networks) + 1)]
    name = alignment.name
    is_annotated = database.row("measure/has_annotations", networks=alignment.networks)["answer"]

    def ask(query: str, wanted: bool = True, **more: object) -> dict[str, Row]:
        rows = database.rows(f"measure/{query}", name=name, **more) if wanted else []
        advance(1)
        return {str(row.pop("coverage") or ALL): row for row in rows}

    with monitor.task("Evaluating", 5) as advance, ThreadPoolExecutor(1) as pool:
        # A query runs on one core, and this one takes as long as all the others.
        similarity = pool.submit(ask, "similarity", is_annotated and not known, **asdict(options))
        function = ask("function", is_annotated, **asdict(options))
        consistent = {key: row.pop("consistent_tuples") for key, row in function.items()}
        topology = ask("topology", consistent=consistent.get(ALL, []))
        sizes, truth = ask("coverage"), ask("truth", catalog.has("truth"))
        parts = [sizes, function, _similarity_of(known) if known else similarity.result()]
    blank = _NO_ANNOTATED_TUPLE if is_annotated else {}
    coverage = {
        key: Coverage(**ChainMap(*(part.get(key, {}) for part in parts), blank))
        for key in [*coverages, ALL]
    }
    orthologs = against_orthologs(database, name) if catalog.has("orthologs") else (None, None)
    return Measures(
        alignment=name,
        topology=Topology(**topology.get(ALL, {})),
        coverage=coverage,
        truth=Truth(**truth[ALL]) if truth else None,
        topology_by_coverage={d: Topology(**topology.get(d, {})) for d in coverages},
        truth_by_coverage={d: Truth(**truth.get(d, {})) for d in coverages} if truth else None,
        options=options,
        orthologs=orthologs[0],
        orthologs_by_pair=orthologs[1],
    )


def _similarity_of(measures: Measures) -> dict[str, Row]:
    """Return the semantic similarity by coverage, which is the same at every level of GO."""
    return {d: {"ss_sum": c.ss_sum, "ss_mean": c.ss_mean} for d, c in measures.coverage.items()}


def against_orthologs(
    database: Database, name: str
) -> tuple[Orthologs | None, dict[str, Orthologs] | None]:
    """Compare an alignment with the true orthologs: over all pairs of species, and for each."""
    rows = database.rows("measure/orthologs", name=name, least=DEFAULT_MIN_PROBABILITY)
    if not (pairs := [row["pair"] for row in rows if row["method"] == "truth"]):
        return None, None
    by_pair = {pair: _orthologs([row for row in rows if row["pair"] == pair]) for pair in pairs}
    return _orthologs([row for row in rows if row["pair"] in by_pair]), by_pair


def _orthologs(rows: list[Row]) -> Orthologs:
    def total(method: str, column: str) -> int:
        return sum(row[column] for row in rows if row["method"] == method)

    def agreement(method: str) -> Agreement:
        found = total(method, "found")
        correct = total(method, "correct")
        true = total("truth", "found")
        precision = correct / found if found else None
        return Agreement(
            found, correct, true, precision, correct / true, 2 * correct / (found + true)
        )

    return Orthologs(
        **asdict(agreement("alignment")),
        reciprocal_best_hits=agreement("reciprocal_best_hits"),
        counterparts=agreement("counterparts"),
    )
