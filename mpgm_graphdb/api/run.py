"""The whole job on a folder, in its steps: read, join, infer, write, align, evaluate and report."""

import dataclasses
import json
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from mpgm_graphdb.alignments.aligner import is_up_to_date, make_alignments, seed_file
from mpgm_graphdb.api.loading import tell
from mpgm_graphdb.core import AlignmentError, LoadReport, Monitor, examples, listed
from mpgm_graphdb.core.monitor import WithoutProgress
from mpgm_graphdb.core.options import RunOptions
from mpgm_graphdb.core.options.alignment import MAX_NETWORKS, AlignRequest, Engine, Setting
from mpgm_graphdb.core.options.cluster import SparkOptions
from mpgm_graphdb.db import Alignment, Catalog, Turn
from mpgm_graphdb.db.connection import Connection
from mpgm_graphdb.db.writer import Writer, writing
from mpgm_graphdb.insight.quality.summary import Summary, summarise
from mpgm_graphdb.insight.study.kinship import AtHand, Kinship
from mpgm_graphdb.loaders.folders.scanning import Folder, network_of, scan
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.planning.change import change_of
from mpgm_graphdb.loaders.planning.folder import join_folder, refuse_another_project, sources_of
from mpgm_graphdb.loaders.planning.orthology import Inferred, infer
from mpgm_graphdb.loaders.text.input_file import InputFile
from mpgm_graphdb.measures import Measures, evaluate
from mpgm_graphdb.measures.remembering import basis_of, remember
from mpgm_graphdb.method.steps import load_compiled_code
from mpgm_graphdb.orthology.search.batches import Workers, on_this_machine
from mpgm_graphdb.output.results import Results


@dataclass(frozen=True)
class Outcome:
    """One alignment of a run, with its measures.

    The paths are None unless `run` was given `out`.
    """

    alignment: Alignment
    measures: Measures
    files: list[Path]
    """The two exports and the measures."""
    report: Path | None = None
    counterparts: Path | None = None
    families: Path | None = None
    account: Path | None = None
    """The file that says what became of the rows of each input."""
    species_tree: Path | None = None
    methods: Path | None = None


@dataclass(frozen=True)
class RunResult:
    """All that a run has made. `outcomes` has one entry, or one for each setting of a sweep."""

    loads: list[LoadReport]
    outcomes: list[Outcome]
    summary: Summary

    @property
    def alignment(self) -> Alignment:
        """The alignment of the first outcome."""
        return self.outcomes[0].alignment

    @property
    def measures(self) -> Measures:
        """The measures of the first outcome."""
        return self.outcomes[0].measures

    @property
    def files(self) -> list[Path]:
        """The exports and the measures of all outcomes."""
        return [path for outcome in self.outcomes for path in outcome.files]


@dataclass(frozen=True)
class RunPlan:
    """A folder with its options, which have been checked. Making one touches no database."""

    folder: Folder
    options: RunOptions
    settings: list[Setting]
    seeds: InputFile | None
    out: Path | None
    replace: bool

    @property
    def is_of_all_species(self) -> bool:
        """Whether neither the options nor the folder's manifest choose some species."""
        return not (self.options.aligning.networks or self.folder.aligning.networks)


def read(path: Path, options: RunOptions, out: Path | None, replace: bool) -> RunPlan:
    """Scan the folder and check the options.

    Where they leave something open, the folder decides.
    """
    folder = scan(path, listed(options.aligning.networks))
    if len(folder.all_networks) < 2:
        raise AlignmentError(f"{path} holds only one species, {folder.networks[0]}. Add another.")
    seeds = next((entry.path for entry in folder.of_kind("seeds")), None)
    found = AlignRequest(networks=folder.networks[:MAX_NETWORKS], seeds=seeds)
    request = options.aligning.over(folder.aligning.over(found))
    if chosen := listed(request.networks):
        request = dataclasses.replace(
            request, networks=[network_of(n, folder.networks) for n in chosen]
        )
    settings = request.settings()
    request.require_engine()
    return RunPlan(folder, options, settings, seed_file(request), out, replace)


def run(connection: Connection, plan: RunPlan) -> RunResult:
    """Do the whole job. No other command can write from its first step to its last."""
    monitor, folder = connection.monitor, plan.folder
    with writing(connection, folder.text_bytes) as writer:
        plan, loads, at_hand = _load(writer, plan, monitor)
        catalog = _align(writer.turn, plan, at_hand)
        homes = {source.folder or "" for source in sources_of(folder, writer.catalog)}
        outcomes = [
            _conclude(writer.turn, plan, catalog, catalog.alignment(s.name), at_hand, homes)
            for s in plan.settings
        ]
        _warn_of_other_data(plan, catalog, monitor)
        summary = summarise(writer.turn.database, catalog, folder.networks)
    return RunResult(loads, outcomes, summary)


def _load(
    writer: Writer, plan: RunPlan, monitor: Monitor
) -> tuple[RunPlan, list[LoadReport], AtHand | None]:
    """Join the files, infer the orthologs and store both. Return only what later steps need."""
    refuse_another_project(plan.folder, writer.catalog)
    stored = Draft.of(writer.stored, writer.catalog)
    joined = join_folder(stored, plan.folder, plan.options.loading, monitor)
    inferred = infer(joined, plan.options.loading, monitor, _workers(plan.settings[0].request))
    plan = _within_the_limit(plan, inferred, monitor)
    _refuse_to_overwrite(plan, writer.catalog, inferred)
    with ThreadPoolExecutor(1) as pool:
        if inferred.orthology:
            pool.submit(load_compiled_code)  # While Neo4j works, and Python would wait.
        writer.write(change_of(inferred))
    tell(inferred.joined, monitor)
    return plan, inferred.joined.reports, _at_hand(plan, inferred)


def _workers(request: AlignRequest) -> Workers:
    """Return what runs the searches: Spark if it is also to align, and else this machine."""
    if request.engine != Engine.SPARK:
        return on_this_machine
    from mpgm_graphdb.spark.searching import SparkWorkers

    return SparkWorkers(request.spark or SparkOptions())


def _within_the_limit(plan: RunPlan, inferred: Inferred, monitor: Monitor) -> RunPlan:
    """Choose the species with the most interactions, if there are more than a tuple can hold."""
    species, draft = plan.folder.networks, inferred.joined.draft
    if len(species) <= MAX_NETWORKS or not plan.is_of_all_species:
        return plan
    interactions = {
        source.networks[0]: json.loads(source.report)["stored"]["interactions"]
        for source in draft.of_kind("network")
    }
    ranked = sorted(species, key=lambda name: (-interactions.get(name, 0), name))
    chosen, left_out = ranked[:MAX_NETWORKS], ranked[MAX_NETWORKS:]
    monitor.note(
        f"Counterparts, families and history are of all {len(species)} species. An alignment "
        f"holds at most {MAX_NETWORKS}, so it leaves out {examples(sorted(left_out))}. "
        "`mpgm align --networks` aligns any that you choose."
    )
    request = dataclasses.replace(plan.settings[0].request, networks=sorted(chosen))
    return dataclasses.replace(plan, settings=request.settings())


def _refuse_to_overwrite(plan: RunPlan, catalog: Catalog, inferred: Inferred) -> None:
    """Refuse to replace an alignment that another command than `run` has made."""
    for setting in [] if plan.replace else plan.settings:
        old = catalog.alignments.get(setting.name)
        stays = not inferred.orthology and is_up_to_date(setting, plan.seeds, catalog)
        if old and old.made_by != "run" and not stays:
            raise AlignmentError(
                f"The alignment {old.name!r} comes from `mpgm {old.made_by}`, so nothing is "
                "changed. Choose another name with --name, or replace it with --replace."
            )


def _at_hand(plan: RunPlan, inferred: Inferred) -> AtHand | None:
    """Return what was just inferred, if it is of the folder's species and of no others."""
    rated, orthology = inferred.networks, inferred.orthology
    if rated and orthology and rated.graph.proteins.networks == plan.folder.networks:
        return AtHand(rated, Kinship.of(orthology))
    return None


def _align(turn: Turn, plan: RunPlan, at_hand: AtHand | None) -> Catalog:
    """Make the alignments that are not up to date, and return the catalogue that then holds."""
    catalog = Catalog.read(turn.database)
    due = [s for s in plan.settings if plan.replace or not is_up_to_date(s, plan.seeds, catalog)]
    for setting in plan.settings:
        if setting not in due:
            turn.monitor.note(f"The alignment {setting.name!r} is up to date.")
    make_alignments(turn, due, plan.seeds, "run", at_hand.networks if at_hand else None)
    return Catalog.read(turn.database)


def _conclude(
    turn: Turn,
    plan: RunPlan,
    catalog: Catalog,
    alignment: Alignment,
    at_hand: AtHand | None,
    homes: set[str],
) -> Outcome:
    """Evaluate one alignment and write its files. Neo4j measures while Python prepares those."""
    database, monitor, options = turn.database, turn.monitor, plan.options.measuring
    basis = basis_of(catalog, alignment, options)
    results = plan.out and Results(plan.out, alignment.name, basis, plan.folder.location, homes)
    with monitor.task("Evaluating, and making the report"), ThreadPoolExecutor(1) as pool:
        measuring = pool.submit(evaluate, database, alignment, options, WithoutProgress(monitor))
        if results and not results.are_up_to_date:
            # These take half a second to import, which an unchanged run is spared.
            from mpgm_graphdb.api.result_texts import result_texts
            from mpgm_graphdb.insight.study.study import Study

            species = plan.folder.networks if plan.is_of_all_species else alignment.networks
            study = Study(database, alignment, options, at_hand, species)
            results.write(result_texts(study, plan.folder.notes, measuring.result), monitor)
        elif results and results.edited:
            names = examples(path.name for path in results.edited)
            monitor.note(f"Left as you edited it: {names}. Delete such a file to get it anew.")
    remember(database, catalog, measures := measuring.result())
    if not results:
        return Outcome(alignment, measures, [])
    *files, counterparts, families, tree, account, described, report = results.paths.values()
    return Outcome(
        alignment, measures, files, report, counterparts, families, account, tree, described
    )


def _warn_of_other_data(plan: RunPlan, catalog: Catalog, monitor: Monitor) -> None:
    """Warn of everything that makes the answers differ from those of the folder alone."""
    from_folder = {source.number for source in sources_of(plan.folder, catalog)}
    others = [s for s in catalog.sources if s.number not in from_folder and not s.computed]
    if names := [
        Path(s.path).name or s.kind for s in others if s.kind not in ("orthologs", "genes")
    ]:
        monitor.warn(f"The database also holds {examples(names)}, which count for the answers.")
    if unchosen := sorted(
        {*catalog.networks} & {*plan.folder.all_networks} - {*plan.folder.networks}
    ):
        monitor.note(f"{examples(unchosen)} stay loaded, and count for the probabilities.")
    if catalog.rating and catalog.rating.doubts:
        monitor.warn(catalog.rating.warning)
