"""Refine an alignment that is in the database already."""

from dataclasses import asdict

from mpgm_graphdb.alignments.members import read_members
from mpgm_graphdb.alignments.storing import record_of, writes_of
from mpgm_graphdb.core import AlignmentError, Monitor
from mpgm_graphdb.core.options.alignment import Refinement
from mpgm_graphdb.db import Alignment, Catalog, Database, commit, exclusive, require_networks
from mpgm_graphdb.db.graphs import read_graph
from mpgm_graphdb.method.steps import finish


def refine_stored(
    database: Database,
    source: str,
    name: str,
    refinement: Refinement,
    monitor: Monitor,
    *,
    replace: bool = False,
) -> Alignment:
    """Store the refinement of the alignment `source` as `name`."""
    Catalog.read(database).alignment(source)  # Fail without waiting, or writing a marker.
    with exclusive(database, monitor) as turn:
        catalog = Catalog.read(database)
        old = catalog.alignment(source)
        if not old.one_to_one:
            raise AlignmentError(
                f"{source!r} has tuples with several proteins of one network. Only a one-to-one "
                "alignment can be refined."
            )
        if not replace:
            catalog.require_free(name)
        require_networks(old.networks, catalog.networks)
        catalog.require_finished_loads(old.networks)
        with monitor.task("Reading the networks"):
            graph, keys = read_graph(database, catalog, old.networks)
            before = read_members(database, old, graph)
        if old.stale:
            monitor.warn(old.staleness)
        if missing := old.proteins - len(before.protein):
            monitor.warn(f"{missing:,} members of {source!r} have left their networks since.")
        members = finish(graph, before, refinement, monitor)
        used = refinement.suited_to(graph.rating.noise)
        recipe = asdict(old) | used.properties() | {"refined_from": source}
        record = record_of(name, members, catalog, None, recipe, "refine")
        writes = writes_of([(record, members)], catalog, graph.proteins, keys)
        commit(turn, f"Writing {name}", writes)
    return record
