"""Put inputs into the graph, and take them out."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from mpgm_graphdb import alignments, api, linking, loaders
from mpgm_graphdb.api.connected import Connected, whole
from mpgm_graphdb.core import LoadReport, check_name, examples, listed
from mpgm_graphdb.core.options.choices import Names, PathLike, Program
from mpgm_graphdb.core.options.reading import FolderOptions, ReadOptions
from mpgm_graphdb.loaders import folders, planning

if TYPE_CHECKING:
    from mpgm_graphdb.loaders.tables.input_frame import Data, Graph


class Loading(Connected):
    def load_folder(
        self,
        folder: PathLike,
        *,
        networks: Names | None = None,
        skip_incomplete: bool = False,
        drop_foreign: bool = False,
        program: str = Program.AUTO,
        options: FolderOptions | None = None,
    ) -> list[LoadReport]:
        """Load all that a folder holds, or all that concerns `networks`.

        `program` computes the scores of each pair of networks that has sequences and no scores.
        """
        inputs = folders.scanning.scan(Path(folder), listed(networks))
        options = whole(options, FolderOptions(skip_incomplete, drop_foreign, program))
        loads = self._load_folder(inputs, options)
        if pairs := planning.whole_folder.unscored_pairs(inputs, loads):
            self._monitor.warn(f"The folder has no scores for {examples(pairs, 10)}.")
        return loads

    def load_network(
        self, name: str, file: Data | Graph, *, options: ReadOptions | None = None
    ) -> LoadReport:
        """Load a file, a frame or a NetworkX graph, in place of any network of that name."""
        return self._load("network", file, [check_name("a network", name)], options)

    def load_network_from_graph(
        self, name: str, *, label: str, property: str, relationship: str
    ) -> LoadReport:
        """Copy a network from your own graph in the same database, by its nodes' `property`."""
        check_name("a network", name)
        read = linking.knowledge_graph.interactions
        return self.load_network(name, self._ask(read, label, property, relationship))

    def load_scores(
        self, file: Data, *, networks: Names | None = None, options: ReadOptions | None = None
    ) -> LoadReport:
        """Load bit scores. `networks` says whose ids columns 1 and 2 hold."""
        return self._load("scores", file, networks, options)

    def load_ontology(self, file: PathLike, *, options: ReadOptions | None = None) -> LoadReport:
        """Load the Gene Ontology, in place of any earlier release."""
        return self._load("ontology", file, None, options)

    def load_annotations(
        self, file: Data, *, network: str | None = None, options: ReadOptions | None = None
    ) -> LoadReport:
        """Load GO annotations, for one network or for all."""
        return self._load("annotations", file, [network] if network else None, options)

    def load_mapping(
        self, file: Data, *, network: str | None = None, options: ReadOptions | None = None
    ) -> LoadReport:
        """Load other ids of the proteins, for one network or for all."""
        return self._load("mapping", file, [network] if network else None, options)

    def load_truth(
        self, file: Data, *, network: str, options: ReadOptions | None = None
    ) -> LoadReport:
        """Load the true groups of a network's proteins."""
        return self._load("truth", file, [network], options)

    def load_sequences(
        self, file: PathLike, *, network: str, options: ReadOptions | None = None
    ) -> LoadReport:
        """Load a network's sequences from FASTA, by which remote counterparts are checked."""
        return self._load("sequences", Path(file), [network], options)

    def load_orthologs(
        self, file: Data, *, networks: Names | None = None, options: ReadOptions | None = None
    ) -> LoadReport:
        """Load true couples, to judge alignments by. `networks` are those of its two species."""
        return self._load("orthologs", file, networks, options)

    def load_genes(self, file: Data, *, options: ReadOptions | None = None) -> LoadReport:
        """Load all genes that the true couples cover, so that those with none are judged too."""
        return self._load("genes", file, None, options)

    def link(
        self, label: str, property: str, *, networks: Names | None = None
    ) -> linking.knowledge_graph.LinkReport:
        """Tie proteins by `SAME_AS` to your own nodes whose `property` is their id or alias."""
        return self._write(linking.knowledge_graph.link, label, property, listed(networks))

    def unlink(
        self,
        label: str | None = None,
        property: str | None = None,
        *,
        networks: Names | None = None,
    ) -> int:
        """Undo `link`: all of it, or that of one label or property. Returns how many links went."""
        return self._write(linking.knowledge_graph.unlink, label, property, listed(networks))

    def delete_network(self, name: str) -> None:
        """Delete a network with its scores and annotations. Its alignments stay, and are stale."""
        self._write(planning.deletion.delete_network, name)
        self._rate()

    def delete_ontology(self) -> None:
        """Delete the Gene Ontology and all annotations."""
        self._write(planning.deletion.delete_ontology)

    def delete_foreign(self, networks: Names | None = None) -> dict[str, int]:
        """Drop other species' proteins from `networks`, or all. Returns how many each one lost."""
        counts = self._write(planning.foreign.drop_foreign, listed(networks))
        self._rate()
        return counts

    def _load_folder(
        self,
        folder: folders.scanning.Folder,
        options: FolderOptions,
        graphs: alignments.inputs.Graphs | None = None,
    ) -> list[LoadReport]:
        """`graphs` is given if an alignment follows, and keeps the graph for that."""
        server = self._choice.local_server(self._monitor)
        first = api.head_start.head_start(server, folder, options, graphs, self._monitor)
        loads = self._write(planning.whole_folder.load_folder, folder, options, first)
        self._rate(graphs)
        return loads

    def _load(
        self, kind: str, file: Data | Graph, networks: Names | None, options: ReadOptions | None
    ) -> LoadReport:
        opened, options = loaders.open_input(file, options or ReadOptions())
        request = planning.pipeline.Request(kind, opened, listed(networks) or (), options)
        report, *rejoined = self._write(planning.pipeline.load, [request])
        self._monitor.loaded([report, *rejoined])
        if kind in ("network", "annotations") and not report.unchanged:
            self._ask(planning.foreign.warn_of_foreign, None, report.networks)
        self._rate()
        return report
