"""Store another tool's alignment, which may be many-to-many."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from mpgm_graphdb.alignments.storing import record_of, writes_of
from mpgm_graphdb.core import AlignmentError, InputError, Monitor, examples
from mpgm_graphdb.core.options.alignment import MAX_NETWORKS
from mpgm_graphdb.db import Alignment, Catalog, Database, commit, exclusive, require_networks
from mpgm_graphdb.db.graphs import read_graph
from mpgm_graphdb.loaders.formats.tuple_files import ANY_NETWORK, SEVERAL, readings
from mpgm_graphdb.loaders.formats.verbatim_tuples import Reading
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.joining.matching import Match, ProteinIndex, find
from mpgm_graphdb.loaders.tables.input_frame import Input
from mpgm_graphdb.method.assessing import members_of, with_confidence
from mpgm_graphdb.method.tuples import in_order


@dataclass
class _Joined:
    """One reading of the file, joined to the networks."""

    clusters: dict[int, dict[int, str]] = field(default_factory=dict)
    """For each line with members of two networks or more: their keys, and the network of each."""
    unknown: list[tuple[int, str]] = field(default_factory=list)
    ambiguous: list[tuple[int, str]] = field(default_factory=list)
    other_networks: set[str] = field(default_factory=set)
    too_small: int = 0
    as_written: int = 0
    """How many ids are a protein's own, in the network that the reading says."""

    @property
    def size(self) -> int:
        return sum(map(len, self.clusters.values()))


def import_alignment(
    database: Database,
    file: Input,
    name: str,
    columns: Sequence[str] | None,
    monitor: Monitor,
    *,
    replace: bool = False,
) -> Alignment:
    """Store the alignment in a file under this name, with the confidence of its members.

    `columns` are the networks to keep, in the order of a table that has no header.
    """
    loaded = Catalog.read(database).networks  # Fail without waiting, or writing a marker.
    if len(columns or loaded) < 2:
        raise AlignmentError("An alignment needs two networks. Load them before the alignment.")
    require_networks(columns or [], loaded)
    with exclusive(database, monitor) as turn:
        catalog = Catalog.read(database)
        if not replace:
            catalog.require_free(name)
        indexes = Draft.of(database, catalog).indexes(list(columns or catalog.networks))
        clusters = _read_clusters(file, indexes, monitor)
        networks = sorted({network for found in clusters.values() for network in found.values()})
        if len(networks) > MAX_NETWORKS:
            raise InputError(file.name, f"it aligns more than {MAX_NETWORKS} networks")
        catalog.require_finished_loads(networks)
        graph, keys = read_graph(database, catalog, networks)

        lines = -1 - np.arange(len(graph.proteins))  # A protein on no line is on its own.
        for line, found in clusters.items():
            for protein in keys.protein[list(found)].tolist():
                if lines[protein] > 0:
                    cause = f"is on line {lines[protein]} too, and a protein has only one tuple"
                    raise InputError(file.name, f"{graph.proteins.labels[protein]} {cause}", line)
                lines[protein] = line
        members = with_confidence(graph, members_of(graph, in_order(lines), "imported"))
        recipe = {
            "networks": networks,
            "min_score": None,
            "min_marks": None,
            "seeds_only": False,
            "engine": "imported",
            "one_to_one": all(len(set(c.values())) == len(c) for c in clusters.values()),
        }
        record = record_of(name, members, catalog, file, recipe, "load alignment")
        writes = writes_of([(record, members)], catalog, graph.proteins, keys)
        commit(turn, f"Writing {name}", writes)
    return record


def _read_clusters(
    file: Input, indexes: list[ProteinIndex], monitor: Monitor
) -> dict[int, dict[int, str]]:
    """Return the reading of the file that joins the most proteins, and say what it leaves out."""
    networks = [index.network for index in indexes]
    known = {(index.network, name) for index in indexes for name in index.keys}
    joined = max(
        (_join(rows, indexes) for rows in readings(file, networks, known)),
        key=lambda joined: (joined.size + len(joined.ambiguous), joined.as_written),
    )
    for line, protein in joined.ambiguous:
        raise InputError(
            file.name,
            f"{protein} is in several networks. Write ids as NETWORK:id, or give the order of a "
            "table's columns with a header or with --networks",
            line,
        )
    unknown = examples(f"{protein} on line {line}" for line, protein in joined.unknown)
    if not joined.clusters:
        raise InputError(
            file.name,
            f"no row holds proteins of two of the networks {', '.join(networks)}"
            + (f". These ids are not there: {unknown}" if unknown else ""),
        )
    if joined.other_networks:
        monitor.warn(
            f"{file.name}: the networks {examples(sorted(joined.other_networks))} are left out."
        )
    if unknown:
        monitor.warn(f"{file.name}: {len(joined.unknown):,} ids are in no network: {unknown}.")
    if joined.too_small:
        monitor.note(f"{file.name}: {joined.too_small:,} rows do not span two networks.")
    return joined.clusters


def _join(rows: Reading, indexes: list[ProteinIndex]) -> _Joined:
    choices = {index.network: [index] for index in indexes} | {ANY_NETWORK: indexes}
    joined, seen = _Joined(), set()
    for line, names in rows:
        joined.other_networks.update(network for network, _ in names if network not in choices)
        found: dict[int, str] = {}
        for network, cell in (name for name in names if name[0] in choices):
            for protein, match in _matches(cell, choices[network]):
                if len(match.keys) == 1:
                    found[match.keys[0]] = match.networks[0]
                    joined.as_written += match.rank == 0 and network != ANY_NETWORK
                elif len(names) > 1:
                    is_ambiguous = len(match.networks) > 1
                    (joined.ambiguous if is_ambiguous else joined.unknown).append((line, protein))
        if len(set(found.values())) < 2:
            joined.too_small += 1
        elif frozenset(found) not in seen:
            seen.add(frozenset(found))
            joined.clusters[line] = found
    return joined


def _matches(cell: str, indexes: list[ProteinIndex]) -> list[tuple[str, Match]]:
    """Return the ids in a cell with their proteins.

    It is one id if that is known, or else several.
    """
    if (match := find(cell, indexes)).keys:
        return [(cell, match)]
    return [(protein, find(protein, indexes)) for protein in cell.split(SEVERAL)]
