"""The user's own graph in the same database: link to its nodes, or read a network from it.

Its labels, properties and relationship types travel as parameters, like any other value.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import pandas as pd

from mpgm_graphdb.core import Monitor, MpgmError, NotFoundError, UsageError, examples, is_accession
from mpgm_graphdb.db import (
    Catalog,
    Database,
    Transaction,
    Write,
    commit,
    exclusive,
    require_networks,
)
from mpgm_graphdb.db.schema import is_our_label
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.joining.matching import Match, ProteinIndex, find

_SYMBOL_RANK = 500
"""A gene symbol counts only where no id or alias does."""
_BY_COINCIDENCE = 0.25
"""Species share some symbols. A graph that has this much fewer of one than of another lacks it."""


@dataclass(frozen=True)
class LinkReport:
    """What `link` has done. Every protein of the networks is matched, unmatched or ambiguous."""

    label: str
    property: str
    networks: list[str]
    nodes: int
    """The number of the user's nodes that have the label."""
    linked_nodes: int
    matched: int
    unmatched: int
    ambiguous: int
    unmatched_proteins: list[str]
    ambiguous_proteins: list[str]

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def link(
    database: Database, label: str, property: str, networks: Sequence[str] | None, monitor: Monitor
) -> LinkReport:
    """Replace the links by this label and property. A protein gets at most one of them."""
    _chosen(Catalog.read(database), networks)  # Fail without waiting, or writing a marker.
    with exclusive(database, monitor) as turn, database.reading() as transaction:
        catalog = Catalog.read(database)
        chosen, known = _chosen(catalog, networks), Draft.of(database, catalog)
        _require(transaction, label)
        nodes = transaction.row("link/nodes", label=label, property=property)
        names = [
            (node, name)
            for node, (value,) in zip(nodes["node"], nodes["value"], strict=True)
            for name in _names(value)
        ]
        if not names:
            raise _no_such("property", property, nodes["keys"] or [], f"{label} nodes")
        symbols = _symbols(known.symbols(chosen), names)
        claims = _claims(names, known.indexes(chosen), symbols)
        links = [
            (key, *next(iter(nodes_of.items())))
            for key, nodes_of in claims.items()
            if len(nodes_of) == 1 and None not in nodes_of
        ]
        by: dict[str, Any] = {"label": label, "property": property}
        table = pd.DataFrame(links, columns=["protein", "node", "value"])
        removal = Write("link/remove", by | {"networks": chosen}, repeat=True)
        commit(turn, f"Linking to {label}", [removal, Write("link/create", by, table)])

    labels = {
        key: f"{index.network}:{name}"
        for index in known.indexes(chosen)
        for name, key in index.keys.items()
    }
    unmatched = sorted(labels[key] for key in labels.keys() - claims.keys())
    ambiguous = sorted(labels[key] for key in claims.keys() - set(table["protein"]))
    if not claims:
        monitor.warn(
            f"Nothing matches. The nodes have names like {examples([n for _, n in names[:3]])}, "
            f"and the proteins like {examples(unmatched[:3])}. See `mpgm load mapping`."
        )
    return LinkReport(
        label=label,
        property=property,
        networks=chosen,
        nodes=len(nodes["node"]),
        linked_nodes=table["node"].nunique(),
        matched=len(links),
        unmatched=len(unmatched),
        ambiguous=len(ambiguous),
        unmatched_proteins=unmatched,
        ambiguous_proteins=ambiguous,
    )


def unlink(
    database: Database,
    label: str | None,
    property: str | None,
    networks: Sequence[str] | None,
    monitor: Monitor,
) -> int:
    """Remove the links that `link` made, and no others. None stands for all."""
    chosen = _chosen(Catalog.read(database), networks)
    which = {"label": label, "property": property, "networks": chosen}
    with exclusive(database, monitor) as turn:
        count = int(database.row("link/count", **which)["links"])
        commit(turn, "Removing links", [Write("link/remove", which, repeat=True)])
    return count


def interactions(
    database: Database, label: str, property: str, relationship: str, monitor: Monitor
) -> pd.DataFrame:
    """Return the ids at the two ends of each relationship of this type."""
    with database.reading() as transaction:
        _require(transaction, label, relationship)
        by = {"label": label, "property": property}
        pairs = transaction.row("link/interactions", type=relationship, **by)["pairs"]
        ends = [[list(_names(value)) for value in pair] for pair in pairs]
        named = sorted((a[0], b[0]) for a, b in ends if len(a) == len(b) == 1)
        if not pairs:
            raise NotFoundError(f"No {relationship} relationship joins two {label} nodes.")
        if not named:
            keys = transaction.row("link/nodes", **by)["keys"]
            raise _no_such("property with one value", property, keys, f"{label} nodes")
    if lost := len(pairs) - len(named):
        monitor.warn(f"{lost:,} relationships are left out: an end has no single {property}.")
    return pd.DataFrame(named, columns=["source", "target"], dtype=object)


def _symbols(indexes: list[ProteinIndex], names: list[tuple[str, str]]) -> list[ProteinIndex]:
    """Return the symbols that may link, which are those of the species that the graph is about."""
    theirs = {name for _, name in names}
    shares = [sum(name in theirs for _, name in i.aliases) / (len(i.aliases) or 1) for i in indexes]
    least = _BY_COINCIDENCE * max(shares)
    return [index for index, share in zip(indexes, shares, strict=True) if share >= least]


def _claims(
    names: list[tuple[str, str]], indexes: list[ProteinIndex], symbols: list[ProteinIndex]
) -> dict[int, dict[str | None, str]]:
    """Return for each protein the nodes that name it most closely, each with that name.

    A name that is no accession and fits in several networks cannot be trusted, and claims as None.
    """
    ranked: dict[int, dict[int, dict[str | None, str]]] = defaultdict(lambda: defaultdict(dict))
    for node, name in names:
        matches: list[Match] = [index.find(name) for index in indexes]
        if not is_accession(name):
            best = find(name, indexes)
            matches = [best if best.keys else find(name, symbols)._replace(rank=_SYMBOL_RANK)]
        for match in matches:
            for key in match.keys:
                ranked[key][match.rank][node if len(match.networks) == 1 else None] = name
    return {key: by_rank[min(by_rank)] for key, by_rank in ranked.items()}


def _names(value: Any) -> Iterator[str]:
    """Yield the names in a property, which may be text, a number or a list of those."""
    for item in value if isinstance(value, list) else [value]:
        if item is not None and (text := str(item).strip()):
            yield text.removesuffix(".0") if isinstance(item, float) else text


def _chosen(catalog: Catalog, networks: Sequence[str] | None) -> list[str]:
    require_networks(networks or [], catalog.networks)
    if not catalog.networks:
        raise MpgmError("There are no proteins to link. Load a network first.")
    return sorted(networks or catalog.networks)


def _require(transaction: Transaction, label: str, relationship: str | None = None) -> None:
    if is_our_label(label):
        raise UsageError(f"{label} is one of mpgm's labels. Give one of your own graph.")
    found = transaction.row("link/labels")
    if label not in found["labels"]:
        theirs = [other for other in found["labels"] if not is_our_label(other)]
        raise _no_such("label", label, theirs, "nodes of this database")
    if relationship is not None and relationship not in found["types"]:
        raise _no_such("type", relationship, found["types"], "relationships of this database")


def _no_such(kind: str, name: str, choices: list[str], holders: str) -> NotFoundError:
    others = f" There are: {examples(sorted(choices), 20)}." if choices else ""
    return NotFoundError(f"The {holders} have no {kind} {name!r}.{others}")
