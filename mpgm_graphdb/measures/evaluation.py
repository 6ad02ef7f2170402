"""The paper's measures. The queries in `cypher/measure/` compute them."""

from collections import ChainMap
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict

from mpgm_graphdb.core import Monitor
from mpgm_graphdb.core.options.measurement import MeasureOptions
from mpgm_graphdb.db import Alignment, Catalog, Database, Row
from mpgm_graphdb.measures.records import ALL, Coverage, Measures, Topology, Truth
from mpgm_graphdb.measures.remembering import recall
from mpgm_graphdb.measures.true_couples import against_orthologs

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
    (catalog := Catalog.read(database)).require_whole(alignment.networks)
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
    """It is the same at every level."""
    return {d: {"ss_sum": c.ss_sum, "ss_mean": c.ss_mean} for d, c in measures.coverage.items()}
