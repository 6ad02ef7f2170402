"""Keep the confidence of a stored alignment's members in step with the probabilities."""

import pandas as pd

from mpgm_graphdb.alignments.members import read_members
from mpgm_graphdb.core import Monitor
from mpgm_graphdb.db import Catalog, Database, Nodes, Write, commit, exclusive
from mpgm_graphdb.db.graphs import read_graph
from mpgm_graphdb.method.assessing import with_confidence


def reassess(database: Database, name: str, monitor: Monitor) -> None:
    """Compute the confidence of an alignment's members from today's probabilities.

    The tuples stay as they are. A member whose network is gone keeps its last confidence.
    """
    with exclusive(database, monitor) as turn:
        catalog = Catalog.read(database)
        alignment = catalog.alignment(name)
        writes, names = [], [n for n in alignment.networks if n in catalog.networks]
        if names:
            with monitor.task("Assessing the members"):
                graph, keys = read_graph(database, catalog, names)
                members = with_confidence(graph, read_members(database, alignment, graph))
            table = pd.DataFrame(members.reasons)[["confidence", "tuple_confidence"]]
            table["key"] = keys.of[members.protein]
            writes.append(Write("align/set_confidence", {"name": name}, table))
        record = pd.DataFrame({"name": [name], "assessed_by": catalog.rating_checksum})
        commit(turn, f"Assessing {name}", [*writes, Nodes("ALIGNMENT", record).write])
