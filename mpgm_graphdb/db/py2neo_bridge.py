"""A bridge to programs that use py2neo, which is an extra and is no longer maintained."""

from typing import Any

from mpgm_graphdb.core import Address, MpgmError, NotFoundError, UsageError
from mpgm_graphdb.cypher import query_text
from mpgm_graphdb.db.connection import Choice


def choice_of(graph: Any) -> Choice:
    """Return the database that a `py2neo.Graph` is connected to."""
    if not any(kind.__module__.startswith("py2neo") for kind in type(graph).__mro__):
        raise UsageError(
            f"Cannot connect to a {type(graph).__name__}. Give a URI or a py2neo.Graph."
        )
    profile = graph.service.profile
    if profile.protocol != "bolt":
        raise UsageError("This py2neo.Graph uses HTTP. Open it with a bolt:// address.")
    scheme = "neo4j" if profile.routing else "bolt"
    security = ("+s" if profile.verify else "+ssc") if profile.secure else ""
    host = f"[{profile.host}]" if ":" in profile.host else profile.host
    uri = f"{scheme}{security}://{host}:{profile.port_number}"
    return Choice(uri, profile.user, profile.password, graph.name)


def open_graph(address: Address) -> Any:
    try:
        import py2neo
    except ImportError:
        raise MpgmError('This needs py2neo. In a clone, run: pip install ".[py2neo]"') from None
    auth = (address.username, address.password or "")
    return py2neo.Graph(address.uri, auth=auth, name=address.database)


def subgraph(graph: Any, alignment: str, number: int) -> Any:
    found = graph.run(query_text("export/subgraph"), name=alignment, number=number).to_subgraph()
    if found is None:
        raise NotFoundError(f"The alignment {alignment!r} has no tuple {number}.")
    return found
