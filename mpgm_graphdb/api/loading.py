"""Every change of the inputs takes one path: join, orthology, write."""

from collections.abc import Callable, Sequence
from itertools import combinations
from pathlib import Path

from mpgm_graphdb.core import LoadReport, Monitor, NotFoundError, examples, listed
from mpgm_graphdb.core.options.choices import Names
from mpgm_graphdb.core.options.reading import FolderOptions, ReadOptions
from mpgm_graphdb.db import require_networks
from mpgm_graphdb.db.connection import Connection
from mpgm_graphdb.db.writer import writing
from mpgm_graphdb.loaders.folders.companions import companions_of
from mpgm_graphdb.loaders.folders.scanning import scan
from mpgm_graphdb.loaders.formats.obo import is_about_taxa
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.planning.change import change_of
from mpgm_graphdb.loaders.planning.folder import join_folder
from mpgm_graphdb.loaders.planning.foreign import without_foreign
from mpgm_graphdb.loaders.planning.orthology import Survey, infer
from mpgm_graphdb.loaders.planning.plan import (
    Joined,
    LoadRequest,
    join,
    without_network,
    without_ontology,
)
from mpgm_graphdb.loaders.tables.input_frame import Data, NetworkxGraph, open_input
from mpgm_graphdb.loaders.text.input_file import InputFile


def request_for(
    kind: str, data: Data | NetworkxGraph, networks: Names | None, options: ReadOptions
) -> LoadRequest:
    """Return the request to load one file or frame, with the companions of a proteome."""
    file, options = open_input(data, options)
    if kind == "ontology" and isinstance(file, InputFile) and is_about_taxa(file):
        kind = "constraints"
    is_proteome = kind == "sequences" and file.location
    companions = companions_of(Path(file.name).expanduser()) if is_proteome else ()
    return LoadRequest(
        kind, file, listed(networks) or (), options, companions=tuple(map(InputFile, companions))
    )


def load_files(connection: Connection, requests: Sequence[LoadRequest]) -> list[LoadReport]:
    """Load the files.

    Their reports come in their order, before those of any that were read again.
    """
    monitor, given = connection.monitor, [(request.file.name, request.kind) for request in requests]
    joined = _change(connection, lambda draft: join(draft, requests, monitor))
    return sorted(joined.reports, key=lambda report: (report.file, report.kind) not in given)


def load_folder(
    connection: Connection, path: Path, networks: Sequence[str] | None, options: FolderOptions
) -> list[LoadReport]:
    """Load what a folder holds, and warn of pairs of species that it has no scores for."""
    folder, monitor = scan(path, networks), connection.monitor
    for note in folder.notes:
        monitor.note(note)
    joined = _change(
        connection,
        lambda draft: join_folder(draft, folder, options, monitor),
        folder.text_bytes,
        options,
    )
    scored = [set(report.networks) for report in joined.reports if report.kind == "scores"]
    pairs = combinations(folder.networks, 2)
    if unscored := ["-".join(pair) for pair in pairs if not any(s >= {*pair} for s in scored)]:
        monitor.warn(f"The folder has no scores for {examples(unscored, 10)}.")
    return joined.reports


def delete_network(connection: Connection, name: str) -> None:
    def without_it(draft: Draft) -> Joined:
        require_networks([name], draft.networks)
        return Joined(without_network(draft, name))

    _change(connection, without_it)


def delete_ontology(connection: Connection) -> None:
    def without_it(draft: Draft) -> Joined:
        if not draft.of_kind("ontology", "constraints", "annotations"):
            raise NotFoundError("The database has no ontology.")
        return Joined(without_ontology(draft))

    _change(connection, without_it)


def delete_tree(connection: Connection) -> None:
    def without_it(draft: Draft) -> Joined:
        if not (trees := draft.of_kind("tree")):
            raise NotFoundError("No species tree is loaded.")
        return Joined(draft.without(*trees))

    _change(connection, without_it)


def delete_foreign(connection: Connection, networks: Sequence[str] | None) -> dict[str, int]:
    """Delete the proteins of other species, and return how many each network lost."""

    def without_them(draft: Draft) -> Joined:
        require_networks(networks or [], draft.networks)
        return Joined(without_foreign(draft, networks or draft.networks, connection.monitor))

    draft = _change(connection, without_them).draft
    proteins = draft.stored.proteins
    lost = proteins["network"][proteins["key"].isin(draft.dropped)]
    return {str(name): count for name, count in lost.value_counts().sort_index().items()}


def infer_anew(connection: Connection) -> None:
    """Compute the species and the probabilities that an earlier release left, or did not."""
    _change(connection, Joined)


def tell(joined: Joined, monitor: Monitor) -> None:
    """Give the monitor the reports and the warnings of a load."""
    monitor.loaded(joined.reports)
    for warning in joined.warnings:
        monitor.warn(warning)


def _change(
    connection: Connection,
    joining: Callable[[Draft], Joined],
    text_bytes: int | None = None,
    options: FolderOptions | None = None,
) -> Joined:
    """Make one change of the inputs: join its files, infer the orthologs, and write both."""
    monitor = connection.monitor

    def attempt() -> Joined:
        with writing(connection, text_bytes) as writer:
            joined = joining(Draft.of(writer.stored, writer.catalog))
            inferred = infer(joined, options, monitor)
            writer.write(change_of(inferred))
        tell(inferred.joined, monitor)
        if inferred.survey:
            _tell_of_foreign(joined.draft, inferred.survey, monitor)
        return inferred.joined

    return connection.retry(attempt)


def _tell_of_foreign(draft: Draft, survey: Survey, monitor: Monitor) -> None:
    graph, before = survey.species.graph, draft.stored.catalog.networks
    for place, name in enumerate(graph.proteins.networks):
        ids = [graph.proteins.ids[p] for p in graph.foreign if graph.proteins.network[p] == place]
        if ids and not (name in before and before[name].foreign == len(ids)):
            monitor.note(
                f"{len(ids):,} proteins of {name} are of other species ({examples(ids, 3)}). They "
                "stay stored, and are nobody's counterpart."
            )
