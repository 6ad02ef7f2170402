"""The step `join`: decide which files have changed, read those, and find their proteins."""

import json
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from mpgm_graphdb.core import InputError, LoadReport, Monitor
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.db import Source, require_networks
from mpgm_graphdb.db.catalog import NETWORKS_TO_MATTER
from mpgm_graphdb.loaders.joining.contents import Contents
from mpgm_graphdb.loaders.joining.draft import OF_A_SPECIES, Draft
from mpgm_graphdb.loaders.kinds import KINDS
from mpgm_graphdb.loaders.kinds.job import Job
from mpgm_graphdb.loaders.kinds.sequences import PoorJoinError
from mpgm_graphdb.loaders.tables import Account
from mpgm_graphdb.loaders.tables.input_frame import Input
from mpgm_graphdb.loaders.text.input_file import InputFile

REVISION = 7
"""The revision of the readers.

Raise it when a stored file must be read again, and say why in `_was_read_otherwise`.
"""
_MISREAD_BEFORE_4 = ("biogrid", "blast", "graphml", "list", "mitab", "sif")


@dataclass(frozen=True)
class LoadRequest:
    """A file to load."""

    kind: str
    file: Input
    networks: tuple[str, ...] = ()
    """The networks whose ids the file holds, if that is known."""
    options: ReadOptions = field(default_factory=ReadOptions)
    among: tuple[str, ...] | None = None
    """The networks that the file may be about where that is not known, or None for all."""
    folder: str | None = None
    """The folder that gives it."""
    companions: tuple[InputFile, ...] = ()
    """The files that are read with a proteome."""


@dataclass(frozen=True)
class Joined:
    """A draft with some files read into it, and what there is to say about them."""

    draft: Draft
    reports: list[LoadReport] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def join(
    draft: Draft, requests: Sequence[LoadRequest], monitor: Monitor, expiring: Collection[int] = ()
) -> Joined:
    """Read the files that have changed into the draft, kind by kind.

    The sources `expiring` are taken back, unless a request gives the same again.
    """
    plan = _Plan(draft, monitor, expiring)
    of_kind = {kind: [request for request in requests if request.kind == kind] for kind in KINDS}
    plan.load("network", of_kind.pop("network"))
    names = of_kind.pop("sequences"), of_kind.pop("mapping")
    try:
        plan.load_names(*names)
    except PoorJoinError:
        if not (of_kind["annotations"] and (of_kind["ontology"] or draft.terms)):
            raise
        plan.load("ontology", of_kind.pop("ontology"))
        plan.load_ahead("annotations", of_kind["annotations"])  # Their synonyms may join it.
        plan.load_names(*names)
    for kind, requests_of_kind in of_kind.items():
        plan.load(kind, requests_of_kind)
    reports = {(report.file, report.kind, *report.networks): report for report in plan.reports}
    return Joined(plan.draft, list(reports.values()), list(dict.fromkeys(plan.warnings)))


def without_network(draft: Draft, name: str) -> Draft:
    """Remove a network with its scores, annotations and groups.

    A file that is about other networks too stays for those.
    """
    for source in [source for source in draft.sources.values() if name in source.networks]:
        others = [network for network in source.networks if network != name]
        if len(others) < NETWORKS_TO_MATTER.get(source.kind, 1):
            draft = draft.without(source)
        else:
            draft = draft.plus(replace(source, networks=others))
    return draft


def without_ontology(draft: Draft) -> Draft:
    """Remove the ontology, and with it the annotations and the taxon constraints."""
    return draft.without(*draft.of_kind("ontology", "constraints", "annotations"))


def in_place_of(draft: Draft, new: Source, contents: Contents, old: Sequence[Source]) -> Draft:
    """Return the draft with a file that was read, in place of the `old` ones.

    Where a file gives the same rows as before, only its record changes, and nothing is stale.
    """
    if new.kind in ("scores", "sequences"):
        new = replace(new, rows_checksum=contents.checksum)
    if len(old) == 1 and _gives_the_same(draft, new, old[0]):
        return draft.plus(replace(new, number=old[0].number))
    return _outdating(draft.without(*old), [*old, new]).plus(new, contents)


class _Plan:
    """A draft while the files of one load are read into it."""

    def __init__(self, draft: Draft, monitor: Monitor, expiring: Collection[int]) -> None:
        self.draft = draft
        self.reports: list[LoadReport] = []
        self.warnings: list[str] = []
        self._monitor = monitor
        self._expiring = expiring
        self._settled: set[int] = set()

    def load_names(self, sequences: list[LoadRequest], mappings: list[LoadRequest]) -> None:
        """Load the FASTA files and the tables of other ids.

        A mapping may join a FASTA file to its network, and may name that file's proteins too. So it
        is read before the sequences, as far as it can be, and again if they have changed.
        """
        if sequences or self.draft.of_kind("sequences"):
            self.load_ahead("mapping", mappings)
        self.load("sequences", sequences)
        joined = self.draft.of_kind("sequences")
        self.load("mapping", mappings)
        for source in joined:
            self.draft = self.draft.plus(source)

    def load_ahead(self, kind: str, requests: list[LoadRequest]) -> None:
        """Load what can be loaded of these files before their turn, which still comes."""
        settled, loaded = set(self._settled), set(self.draft.networks)
        self.load(
            kind, [request for request in requests if loaded >= {*request.networks}], InputError
        )
        self._settled = settled

    def load(self, kind: str, requests: list[LoadRequest], *tolerated: type[Exception]) -> None:
        """Read the new or changed files of one kind, and take back those that expire."""
        wanted = [(request, self._as_source(request)) for request in requests]
        twins = [self._settle_twin(source) for _, source in wanted]
        for old in self._unsettled(kind):
            if old.number in self._expiring and not any(_takes_place(s, old) for _, s in wanted):
                self._withdraw([old])
        for (request, source), twin in zip(wanted, twins, strict=True):
            if twin and self.draft.sources[twin.number].outdated:  # By a file of the same kind.
                self._read(request, source, [twin])
            elif twin:
                self._withdraw(self._predecessors(source))
                news = {
                    "file": request.file.name,
                    "unchanged": twin.number not in self.draft.contents,
                }
                self.reports.append(LoadReport(**json.loads(twin.report) | news))
            else:
                with suppress(*tolerated):
                    self._read(request, source, self._predecessors(source))
        unreadable = {s.number for s in self.draft.stored.catalog.sources if s.outdated}
        for old in self._unsettled(kind):
            if old.outdated and old.number not in unreadable and not old.is_searched:
                self._rejoin(old)

    def _as_source(self, request: LoadRequest) -> Source:
        loaded = self.draft.networks
        if request.kind not in OF_A_SPECIES:
            require_networks(request.networks, loaded)
        networks = list(request.networks)
        if not networks and request.kind not in ("ontology", "constraints", "tree"):
            networks = [name for name in loaded if request.among is None or name in request.among]
        return Source(
            number=0,
            kind=request.kind,
            path=request.file.location,
            checksum=request.file.checksum,
            networks=networks,
            declared=bool(request.networks),
            options=request.options.to_json(),
            from_folder=request.folder is not None,
            folder=request.folder,
            report="",
            revision=REVISION,
            companion_paths=[file.location for file in request.companions] or None,
            companion_checksums=[file.checksum for file in request.companions] or None,
        )

    def _settle_twin(self, new: Source) -> Source | None:
        """Find and keep a stored file that gave just what `new` would, wherever it lay."""
        twins = [
            old
            for old in self._unsettled(new.kind)
            if (old.checksum, old.networks, old.declared, old.options)
            == (new.checksum, new.networks, new.declared, new.options)
            and old.companion_checksums == new.companion_checksums
            and old.complete
            and not (old.outdated or old.trimmed or _was_read_otherwise(old))
        ]
        if not twins:
            return None
        twin = min(twins, key=lambda old: old.path != new.path)
        self._settled.add(twin.number)
        if (
            new.folder
            and twin.from_folder
            and (new.path == twin.path or not Path(twin.path).exists())
        ):
            self.draft = self.draft.plus(
                replace(twin, path=new.path, folder=new.folder, companion_paths=new.companion_paths)
            )
        return twin

    def _unsettled(self, kind: str) -> list[Source]:
        return [s for s in self.draft.of_kind(kind) if s.number not in self._settled]

    def _predecessors(self, new: Source) -> list[Source]:
        return [old for old in self._unsettled(new.kind) if _takes_place(new, old)]

    def _withdraw(self, sources: list[Source]) -> None:
        self.draft = _outdating(self.draft.without(*sources), sources)
        self.warnings += [
            f"What {old.path} gave is taken back: it is gone or replaced." for old in sources
        ]

    def _read(self, request: LoadRequest, source: Source, replaced: list[Source]) -> None:
        file, source = request.file, replace(source, number=self.draft.next_number())
        account = Account(file.name, request.options.skip_incomplete)
        job = Job(
            file,
            request.options,
            account,
            source,
            self.draft.without(*replaced),
            request.companions,
        )
        with self._monitor.task(f"Reading {Path(file.name).name}", file.size) as file.advance:
            contents = KINDS[source.kind].read(job)
        report = account.report(source.kind, source.networks, contents.counts)
        text = json.dumps(report.to_dict())
        source = replace(
            source, report=text, transferred=account.is_transferred, newick=contents.newick
        )
        self.draft = in_place_of(self.draft, source, contents, replaced)
        self._settled |= {source.number, *(old.number for old in replaced)}
        self.reports.append(report)

    def _rejoin(self, old: Source) -> None:
        """Read a file again because what it was joined to has changed, if it is still as it was."""
        options, networks = ReadOptions(**json.loads(old.options)), tuple(old.networks)
        try:
            if not old.path:
                raise InputError(f"A table of {old.kind}", "it is no longer there")
            file = _as_it_was(old.path, old.checksum, options.member)
            companions = map(_as_it_was, old.companion_paths or [], old.companion_checksums or [])
            declared = networks if old.declared else ()
            request = LoadRequest(old.kind, file, declared, options, networks, None, (*companions,))
            self._read(
                request, replace(old, outdated=False, complete=True, revision=REVISION), [old]
            )
        except InputError as error:
            self.warnings.append(
                f"{error.path} was joined to data that has now changed, and cannot be read again: "
                f"{error.cause}. What it gave is kept where that still fits. Load it again."
            )


def _as_it_was(path: str, checksum: str, member: str | None = None) -> InputFile:
    if not Path(path).is_file():
        raise InputError(path, "it is no longer there")
    if (file := InputFile(path, member)).checksum != checksum:
        raise InputError(path, "it has changed too")
    return file


def _outdating(draft: Draft, changed: Sequence[Source]) -> Draft:
    """Mark the sources as outdated that were joined to one of those that have `changed`."""
    for source in list(draft.sources.values()):
        if any(
            other.kind in KINDS[source.kind].joined_to
            and (other.kind != source.kind or other.number < source.number)
            and (not other.networks or {*other.networks} & {*source.networks})
            for other in changed
        ):
            draft = draft.plus(replace(source, outdated=True))
    return draft


def _gives_the_same(draft: Draft, new: Source, old: Source) -> bool:
    """Tell whether a file that was read again gives the rows that are stored.

    A network that was replaced may have lost, and now regained, proteins of the same rows.
    """
    stored = next((s for s in draft.stored.catalog.sources if s.number == old.number), None)
    replaced = {source.networks[0] for source in draft.withdrawn if source.kind == "network"}
    return bool(
        stored
        and stored.complete
        and not stored.outdated
        and replaced.isdisjoint(old.networks)
        and new.rows_checksum
        and (new.rows_checksum, new.checksum, new.networks)
        == (old.rows_checksum, old.checksum, old.networks)
    )


def _was_read_otherwise(old: Source) -> bool:
    """Tell whether the reader that stored a file would read it otherwise today.

    Revision 1 could take `a1 b1` for a header, and those before 4 the wrong columns or rows. Before
    6, annotations gave other synonyms. Before 7, sequences gave other genes, and mappings other
    symbols.
    """
    report = json.loads(old.report)
    had_choice = any("--id-columns" in warning for warning in report["warnings"])
    return (
        not old.is_read_in_full
        or (old.revision < 2 and bool(report["skipped_lines"]))
        or (old.revision < 4 and (had_choice or report["format"] in _MISREAD_BEFORE_4))
        or (old.revision < 7 and old.kind in ("sequences", "mapping"))
        or (old.revision < 6 and old.kind == "annotations")
    )


def _takes_place(new: Source, old: Source) -> bool:
    """Tell whether loading `new` takes `old` back."""
    if not KINDS[new.kind].adds_up:
        return new.networks == old.networks
    same_file = new.checksum == old.checksum or (bool(new.path) and new.path == old.path)
    same_part = json.loads(new.options).get("member") == json.loads(old.options).get("member")
    same_networks = not (new.declared and old.declared) or {*new.networks} == {*old.networks}
    return same_file and same_part and same_networks
