"""The whole job on a folder: load, align, evaluate, and write the results."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from mpgm_graphdb import alignments, output
from mpgm_graphdb.alignments.inputs import Graphs
from mpgm_graphdb.core import AlignmentError, LoadReport, Monitor, listed, write_whole
from mpgm_graphdb.core.options.alignment import AlignOptions, AlignRequest, overlaid, settings_of
from mpgm_graphdb.core.options.choices import ExportFormat
from mpgm_graphdb.core.options.measurement import MeasureOptions
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.core.options.whole_run import RunOptions
from mpgm_graphdb.db import Alignment, Catalog, Database, consistently
from mpgm_graphdb.loaders.folders.scanning import Folder, scan
from mpgm_graphdb.measures import Measures, evaluate
from mpgm_graphdb.measures.remembering import Remembered, recall, remember

_ENDINGS = ("alignment.tsv", "alignment.clusters", "measures.json", "report.html")


@dataclass(frozen=True)
class Outcome:
    alignment: Alignment
    measures: Measures
    files: list[Path]
    """The two exports and the measures."""
    report: Path | None = None


@dataclass(frozen=True)
class RunResult:
    """`outcomes` has one entry, or one for each setting of a sweep."""

    loads: list[LoadReport]
    outcomes: list[Outcome]

    @property
    def alignment(self) -> Alignment:
        """Of the first outcome."""
        return self.outcomes[0].alignment

    @property
    def measures(self) -> Measures:
        """Of the first outcome."""
        return self.outcomes[0].measures

    @property
    def files(self) -> list[Path]:
        return [path for outcome in self.outcomes for path in outcome.files]


@dataclass(frozen=True)
class Run:
    """A job whose options have been checked, and which has not touched the database yet."""

    folder: Folder
    loading: FolderOptions
    settings: list[AlignOptions]
    measuring: MeasureOptions

    @classmethod
    def of(cls, path: Path, options: RunOptions) -> Self:
        """What `options` leaves open is as the folder says."""
        folder = scan(path, listed(options.aligning.networks))
        if len(folder.all_networks) < 2:
            raise AlignmentError(f"{path} holds only the network {folder.networks[0]}. Add one.")
        seeds = next((entry.path for entry in folder.of_kind("seeds")), None)
        found = AlignRequest(networks=folder.networks, seeds=seeds)
        settings = settings_of(overlaid(found, folder.aligning, options.aligning))
        settings[0].require_engine()
        return cls(folder, options.loading, settings, options.measuring)

    def execute(
        self,
        database: Database,
        graphs: Graphs,
        out: Path | None,
        replace: bool,
        monitor: Monitor,
    ) -> list[Outcome]:
        """All that follows the load."""
        made = alignments.aligner.align(
            database, self.settings, monitor, replace=True, reuse=not replace, graphs=graphs
        )
        return [self._outcome(database, one.name, graphs, out, monitor) for one in made]

    def _outcome(
        self, database: Database, name: str, graphs: Graphs, out: Path | None, monitor: Monitor
    ) -> Outcome:
        paths = [out / f"{name}.{ending}" for ending in _ENDINGS] if out else []

        def read() -> tuple[Alignment, Remembered, list[str] | None]:
            catalog = Catalog.read(database)
            alignment = catalog.alignment(name)
            known = recall(database, catalog, alignment, self.measuring)
            if known and known.measures.options == self.measuring and known.has_written(paths):
                return alignment, known, None
            if out:
                measures, texts = self._results(database, alignment, graphs, monitor)
            else:
                measures, texts = evaluate(database, alignment, self.measuring, monitor), []
            return alignment, Remembered.of(catalog, alignment, measures, texts), texts

        alignment, known, texts = consistently(database, monitor, read)
        if texts is not None:
            for path, text in zip(paths, texts, strict=True):
                write_whole(path, text)
            remember(database, known)
        return Outcome(alignment, known.measures, paths[:-1], paths[-1] if paths else None)

    def _results(
        self, database: Database, alignment: Alignment, graphs: Graphs, monitor: Monitor
    ) -> tuple[Measures, list[str]]:
        """With a text for each of `_ENDINGS`."""
        study, measures, page = output.report.make(
            database, alignment, self.measuring, monitor, graphs
        )
        return measures, [
            output.exports.render(study.member_table, alignment, ExportFormat.TABLE),
            output.exports.render(study.member_table, alignment, ExportFormat.CLUSTERS),
            json.dumps(measures.to_dict(), indent=2) + "\n",
            page,
        ]
