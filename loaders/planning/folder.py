"""A folder's inputs, set against what the graph has from that folder and from others."""

from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from mpgm_graphdb.core import Monitor, MpgmError
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.db import Catalog, Source
from mpgm_graphdb.loaders.folders.scanning import Folder
from mpgm_graphdb.loaders.joining.draft import OF_A_SPECIES, Draft
from mpgm_graphdb.loaders.kinds import KINDS
from mpgm_graphdb.loaders.planning.foreign import without_foreign
from mpgm_graphdb.loaders.planning.plan import (
    Joined,
    LoadRequest,
    join,
    without_network,
    without_ontology,
)
from mpgm_graphdb.loaders.text.input_file import InputFile


def join_folder(draft: Draft, folder: Folder, options: FolderOptions, monitor: Monitor) -> Joined:
    """Return the draft with what the folder holds now, in place of what it held before."""
    from_folder = sources_of(folder, draft.stored.catalog)
    draft, warnings = _without_what_left(draft, folder, from_folder)
    entries = [entry for entry in folder.entries if entry.kind in KINDS]
    if folder.of_kind("annotations") and not (
        draft.of_kind("ontology") or folder.of_kind("ontology")
    ):
        warnings.append("There is no ontology (*.obo), so the annotations are not loaded.")
        entries = [entry for entry in entries if entry.kind != "annotations"]
    requests = [
        LoadRequest(
            entry.kind,
            InputFile(entry.path, entry.options.member),
            entry.networks,
            options.over(entry.options, entry.kind),
            folder.all_networks,
            folder.location,
            tuple(map(InputFile, entry.companions)),
        )
        for entry in entries
    ]
    expiring = _expiring(draft, folder, from_folder, requests)

    def attempt(start: Draft) -> Joined:
        return join(start, requests, monitor, expiring)

    joined = attempt(_as_if_untrimmed(draft) if options.drop_foreign else draft)
    if options.drop_foreign:
        if not (joined.draft.added or joined.draft.withdrawn):
            joined = replace(joined, draft=draft)
        elif any(source.trimmed for source in draft.sources.values()):
            joined = attempt(draft)  # Other proteins may be foreign now, so all come back first.
        joined = replace(joined, draft=without_foreign(joined.draft, folder.networks, monitor))
    return replace(joined, warnings=warnings + joined.warnings)


def sources_of(folder: Folder, catalog: Catalog) -> list[Source]:
    """Return the stored files that came from this folder, also while it lay elsewhere."""
    homes: dict[str | None, list[Source]] = defaultdict(list)
    for source in catalog.sources:
        if source.from_folder and not source.computed:
            homes[folder.location if _lies_in(source, folder) else source.folder].append(source)
    if folder.location in homes or not homes:
        return homes[folder.location]

    paths = (entry.path for entry in folder.all_entries if entry.kind in KINDS)
    checksums = {InputFile(path).checksum for path in paths}
    for sources in homes.values():
        theirs = {source.checksum for source in sources}
        is_gone = not any(Path(source.path).exists() for source in sources)
        if theirs == checksums or (is_gone and 2 * len(theirs & checksums) > len(theirs)):
            return sources
    return []


def refuse_another_project(folder: Folder, catalog: Catalog) -> None:
    """Refuse a folder if the database holds the species of another one.

    The networks of a graph are rated together, so two projects would change each other.
    """
    others = [s for s in catalog.sources if s.from_folder and s.kind in OF_A_SPECIES]
    if others and not sources_of(folder, catalog):
        home = others[0].folder or Path(others[0].path).parent
        raise MpgmError(
            f"This database holds another project, from {home}, and nothing is changed. Give "
            f"{folder.path} a database of its own: run it from another directory, or with a new "
            "--store and --out. To combine the two, use `mpgm load folder` first."
        )


def _lies_in(source: Source, folder: Folder) -> bool:
    """Tell whether a file that release 0.4 stored, which noted no folder, is of this folder."""
    path, named = Path(source.path), (entry.path.resolve() for entry in folder.all_entries)
    return not source.folder and (path.is_relative_to(folder.location) or path in named)


def _without_what_left(
    draft: Draft, folder: Folder, from_folder: list[Source]
) -> tuple[Draft, list[str]]:
    """Take back the species and the ontology whose files have left the folder, with warnings."""
    warnings, gone = [], {*draft.networks} - {*folder.all_networks}
    for source in from_folder:
        file = Path(source.path).name
        if source.kind in OF_A_SPECIES and (name := source.networks[0]) in gone:
            gone.remove(name)
            draft = without_network(draft, name)
            warnings.append(f"The species {name} is taken back, since {file} has left the folder.")
        elif source.kind == "ontology" and not folder.of_kind("ontology"):
            draft = without_ontology(draft)
            warnings.append(f"GO and its annotations are taken back: {file} has left the folder.")
    return draft, warnings


def _expiring(
    draft: Draft, folder: Folder, from_folder: list[Source], requests: list[LoadRequest]
) -> set[int]:
    """Return the numbers of the stored files that go, unless the folder gives them again.

    Those are the files of any folder about the chosen networks, and this folder's files about all.
    What another folder said of a network that is now replaced was said of another network.
    """
    ours, chosen = {source.number for source in from_folder}, set(folder.networks)
    stored = {(source.networks[0], source.checksum) for source in draft.of_kind("network")}
    given = ((r.networks[0], r.file.checksum) for r in requests if r.kind == "network")
    replaced = {name for name, checksum in given if (name, checksum) not in stored}

    def expires(source: Source) -> bool:
        if source.number in ours:
            return not source.declared or chosen >= set(source.networks)
        return bool(source.networks) and (
            chosen >= set(source.networks) or not replaced.isdisjoint(source.networks)
        )

    return {s.number for s in draft.sources.values() if s.from_folder and expires(s)}


def _as_if_untrimmed(draft: Draft) -> Draft:
    return replace(draft, sources={n: replace(s, trimmed=False) for n, s in draft.sources.items()})
