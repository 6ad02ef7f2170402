"""`MPGM`, the one object that users hold. Its methods take the options, and call the layers below.

numba, SciPy and matplotlib take two seconds to load, and many questions need none of them. So a
method that does need them imports its module when it is called.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self, TypeVar

import pandas as pd

from mpgm_graphdb.alignments import members, storing
from mpgm_graphdb.api import exporting, querying
from mpgm_graphdb.api.questions import Questions
from mpgm_graphdb.api.upgrading import bring_up_to_date
from mpgm_graphdb.core import (
    LoadReport,
    Monitor,
    NotFoundError,
    Protein,
    UsageError,
    check_name,
    listed,
    write_atomically,
)
from mpgm_graphdb.core.options import RunOptions
from mpgm_graphdb.core.options.alignment import DEFAULT_NAME, Aim, AlignRequest, Refinement
from mpgm_graphdb.core.options.choices import (
    QUERY_SECONDS,
    ExportFormat,
    Names,
    Numbers,
    PathLike,
    check_count,
    check_seed,
    check_share,
)
from mpgm_graphdb.core.options.declaring import chosen, take
from mpgm_graphdb.core.options.measurement import (
    DEFAULT_BETA,
    DEFAULT_CANDIDATES,
    DEFAULT_HIDDEN_SHARE,
    DEFAULT_THRESHOLDS,
    Matching,
    MeasureOptions,
    ModuleOptions,
)
from mpgm_graphdb.core.options.reading import FolderOptions, ReadOptions
from mpgm_graphdb.core.options.weights import WeightChanges
from mpgm_graphdb.db import Alignment, Organisms, Status, py2neo_bridge
from mpgm_graphdb.db.connection import Choice, Connection
from mpgm_graphdb.insight import queries
from mpgm_graphdb.insight.families.family_search import FamilyFilter, find_families
from mpgm_graphdb.insight.families.history import (
    GeneHistory,
    SpeciesHistory,
    gene_histories,
    species_history,
)
from mpgm_graphdb.insight.names.finding import Selection, proteins_named
from mpgm_graphdb.insight.names.term_names import terms_named
from mpgm_graphdb.insight.networks import complexes, conservation
from mpgm_graphdb.insight.orthologs import counterparts, profile
from mpgm_graphdb.insight.quality import comparison
from mpgm_graphdb.linking import knowledge_graph
from mpgm_graphdb.loaders.tables.input_frame import Data, NetworkxGraph, open_input
from mpgm_graphdb.measures import Measures, evaluate

if TYPE_CHECKING:
    import py2neo

    from mpgm_graphdb.api.run import RunResult
    from mpgm_graphdb.insight.networks.modules import Module
    from mpgm_graphdb.insight.quality.analysis import Analysis
    from mpgm_graphdb.insight.screen.screening import Screen
    from mpgm_graphdb.insight.study.study import Study

_Result = TypeVar("_Result")


class MPGM:
    """Networks and their alignments in one Neo4j database.

    With `uri`, or with `NEO4J_URI` in the environment, that is your own server. Otherwise it is the
    local server of `store`, which starts on first use. A `py2neo.Graph` can stand for `uri`.

    A method that has `options` takes them as that one value, or as its fields by keyword.

    A protein is named by its id, `NETWORK:id`, symbol or alias, in any case. `file` lists more of
    them, and `column` is the name or number of its column. `networks` says where to look for them,
    by the names of networks or of species. Questions about counterparts also take
    `min_probability`, and `my_orthologs` for those that you loaded.

    >>> with MPGM() as mpgm:  # doctest: +SKIP
    ...     mpgm.run("examples")
    ...     mpgm.counterparts("A025")
    """

    def __init__(
        self,
        uri: str | py2neo.Graph | None = None,
        *,
        username: str | None = None,
        password: str | None = None,
        database: str | None = None,
        store: PathLike | None = None,
        monitor: Monitor | None = None,
    ) -> None:
        if uri is None or isinstance(uri, str):
            self._py2neo, choice = None, Choice(uri, username, password, database, store)
        else:
            self._py2neo, choice = uri, py2neo_bridge.choice_of(uri)
        self._monitor = monitor or Monitor()
        self._connection = Connection(choice, self._monitor)
        self._questions = Questions(self._connection)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the connection. The local server stays up until it has been idle for a while."""
        self._connection.close()

    def run(
        self,
        folder: PathLike,
        *,
        out: PathLike | None = None,
        replace: bool = False,
        options: RunOptions | None = None,
        **keywords: Any,
    ) -> RunResult:
        """Load a folder, align its networks, evaluate, and write the results into `out`, if given.

        The keywords are those of `load_folder`, `align` and `evaluate`. Unchanged files are
        skipped, and an alignment that is up to date is kept unless `replace`.
        """
        from mpgm_graphdb.api.run import read, run

        options = chosen(RunOptions.parse, options, keywords)
        plan = read(Path(folder), options, None if out is None else Path(out), replace)
        for note in plan.folder.notes:
            self._monitor.note(note)
        return self._connection.retry(partial(run, self._connection, plan))

    # Loading

    def load_folder(
        self,
        folder: PathLike,
        *,
        networks: Names | None = None,
        options: FolderOptions | None = None,
        **keywords: Any,
    ) -> list[LoadReport]:
        """Load all that a folder holds, or all that concerns `networks`."""
        from mpgm_graphdb.api.loading import load_folder

        options = chosen(FolderOptions, options, keywords)
        return load_folder(self._connection, Path(folder), listed(networks), options)

    def load_network(
        self,
        name: str,
        file: Data | NetworkxGraph,
        *,
        options: ReadOptions | None = None,
        **keywords: Any,
    ) -> LoadReport:
        """Load a file, a frame or a NetworkX graph, in place of any network of that name."""
        return self._load("network", file, [check_name("a network", name)], options, keywords)

    def load_network_from_graph(
        self, name: str, *, label: str, property: str, relationship: str
    ) -> LoadReport:
        """Copy a network from your own graph in the same database, by its nodes' `property`."""
        check_name("a network", name)
        edges = self._questions.ask(knowledge_graph.interactions, label, property, relationship)
        return self.load_network(name, edges)

    def load_scores(
        self,
        file: Data,
        *,
        networks: Names | None = None,
        options: ReadOptions | None = None,
        **keywords: Any,
    ) -> LoadReport:
        """Load bit scores. `networks` says whose ids columns 1 and 2 hold."""
        return self._load("scores", file, networks, options, keywords)

    def load_ontology(
        self, file: PathLike, *, options: ReadOptions | None = None, **keywords: Any
    ) -> LoadReport:
        """Load the Gene Ontology, in place of any earlier release.

        A file of taxon constraints is recognised, and loaded as by `load_constraints`.
        """
        return self._load("ontology", file, None, options, keywords)

    def load_constraints(
        self, file: PathLike, *, options: ReadOptions | None = None, **keywords: Any
    ) -> LoadReport:
        """Add GO's taxon constraints, its groups of taxa, or a taxonomy."""
        return self._load("constraints", file, None, options, keywords)

    def load_tree(self, file: PathLike) -> LoadReport:
        """Load the rooted tree of the species, in Newick, in place of any earlier one."""
        return self._load("tree", file, None, None, {})

    def load_annotations(
        self,
        file: Data,
        *,
        network: str | None = None,
        options: ReadOptions | None = None,
        **keywords: Any,
    ) -> LoadReport:
        """Load GO annotations, for one network or for all."""
        return self._load("annotations", file, [network] if network else None, options, keywords)

    def load_mapping(
        self,
        file: Data,
        *,
        network: str | None = None,
        options: ReadOptions | None = None,
        **keywords: Any,
    ) -> LoadReport:
        """Load other ids of the proteins, for one network or for all."""
        return self._load("mapping", file, [network] if network else None, options, keywords)

    def load_truth(
        self, file: Data, *, network: str, options: ReadOptions | None = None, **keywords: Any
    ) -> LoadReport:
        """Load the true groups of a network's proteins."""
        return self._load("truth", file, [network], options, keywords)

    def load_sequences(
        self, file: PathLike, *, network: str, options: ReadOptions | None = None, **keywords: Any
    ) -> LoadReport:
        """Load the proteome of the species `network`, which need not have interactions.

        It is compared with the other proteomes where no file gives their scores.
        """
        species = [check_name("a species", network)]
        return self._load("sequences", Path(file), species, options, keywords)

    def load_orthologs(
        self,
        file: Data,
        *,
        networks: Names | None = None,
        genes: Data | None = None,
        options: ReadOptions | None = None,
        **keywords: Any,
    ) -> LoadReport:
        """Load true couples, to judge alignments by. `networks` are those of its two species.

        `genes` is loaded with them, as by `load_genes`.
        """
        return self._load("orthologs", file, networks, options, keywords, genes)

    def load_genes(
        self, file: Data, *, options: ReadOptions | None = None, **keywords: Any
    ) -> LoadReport:
        """Load all genes that the true couples cover, so that those with none are judged too."""
        return self._load("genes", file, None, options, keywords)

    def delete_network(self, name: str) -> None:
        """Delete a network with its scores and annotations. Its alignments stay, and are stale."""
        from mpgm_graphdb.api.loading import delete_network

        delete_network(self._connection, name)

    def delete_ontology(self) -> None:
        """Delete the Gene Ontology and all annotations."""
        from mpgm_graphdb.api.loading import delete_ontology

        delete_ontology(self._connection)

    def delete_tree(self) -> None:
        """Delete the species tree that was loaded, so that the taxonomy and the genes give one."""
        from mpgm_graphdb.api.loading import delete_tree

        delete_tree(self._connection)

    def delete_foreign(self, networks: Names | None = None) -> dict[str, int]:
        """Drop other species' proteins from `networks`, or all, and count those of each."""
        from mpgm_graphdb.api.loading import delete_foreign

        return delete_foreign(self._connection, self._questions.networks(networks))

    def link(
        self, label: str, property: str, *, networks: Names | None = None
    ) -> knowledge_graph.LinkReport:
        """Tie proteins by `SAME_AS` to your own nodes whose `property` is their id or alias."""
        self._bring_up_to_date()
        return self._connection.write(
            knowledge_graph.link, label, property, self._questions.networks(networks)
        )

    def unlink(
        self,
        label: str | None = None,
        property: str | None = None,
        *,
        networks: Names | None = None,
    ) -> int:
        """Undo all of `link`, or that of one label or property, and return how many links went."""
        return self._connection.write(
            knowledge_graph.unlink, label, property, self._questions.networks(networks)
        )

    # Aligning

    def align(
        self, name: str = DEFAULT_NAME, *, replace: bool = False, **keywords: Any
    ) -> Alignment:
        """Align the networks, and store the result as `name`. See `AlignRequest` for keywords."""
        if len((request := AlignRequest(name, **keywords)).settings()) > 1:
            raise UsageError("`align` takes one min_score and min_marks. For several, use `sweep`.")
        return self.sweep(options=request, replace=replace)[0]

    def sweep(
        self,
        name: str | None = None,
        *,
        replace: bool = False,
        options: AlignRequest | None = None,
        **keywords: Any,
    ) -> list[Alignment]:
        """Align with each combination of `min_score` and `min_marks`, and read the graph only once.

        If there are several, they are named like `default-l40-r1`, and are not refined by default.
        """
        from mpgm_graphdb.alignments.aligner import align

        request = chosen(AlignRequest, options, keywords | ({} if name is None else {"name": name}))
        request.settings()  # Which refuses bad values before a server is started.
        request.require_engine()
        self._bring_up_to_date()
        request = dataclasses.replace(request, networks=self._questions.networks(request.networks))
        return self._connection.write(align, request.settings(), replace=replace)

    def refine(
        self,
        source: str = DEFAULT_NAME,
        aim: str = Aim.PRECISION,
        *,
        name: str | None = None,
        weights: WeightChanges | None = None,
        random_seed: int = 0,
        replace: bool = False,
    ) -> Alignment:
        """Refine a stored one-to-one alignment, and store that as `name`, or as `SOURCE-AIM`."""
        from mpgm_graphdb.alignments.refining import refine_stored

        refinement = Refinement.parse(aim, weights, random_seed)
        target = check_name("an alignment", f"{source}-{aim}" if name is None else name)
        self._bring_up_to_date()
        return self._connection.write(refine_stored, source, target, refinement, replace=replace)

    def load_alignment(
        self, file: Data, name: str, *, networks: Names | None = None, replace: bool = False
    ) -> Alignment:
        """Store another tool's alignment. `networks` names columns that have no header."""
        from mpgm_graphdb.alignments.importing import import_alignment

        check_name("an alignment", name)
        (opened, _), columns = open_input(file, ReadOptions()), self._questions.networks(networks)
        self._bring_up_to_date()
        return self._connection.write(import_alignment, opened, name, columns, replace=replace)

    def delete_alignment(self, name: str) -> None:
        """Delete an alignment and its tuples."""
        self._connection.write(storing.delete_alignment, name)

    # Alignments

    def status(self) -> Status:
        """Return how much the database holds, and which of its files should be loaded again."""
        return self._connection.read(Status.read)

    def alignment(self, name: str = DEFAULT_NAME) -> Alignment:
        """Return how a stored alignment was made, and how large it is."""
        return self._questions.catalog().alignment(name)

    def evaluate(
        self, name: str = DEFAULT_NAME, *, options: MeasureOptions | None = None, **keywords: Any
    ) -> Measures:
        """Return the measures of an alignment. The keywords are those of `MeasureOptions.parse`."""
        options = chosen(MeasureOptions.parse, options, keywords)
        if self._questions.catalog().has("orthologs"):  # Only those measures use probabilities.
            self._bring_up_to_date(name)
        return self._questions.about(
            name, partial(evaluate, options=options, monitor=self._monitor)
        )

    def tuples(self, name: str = DEFAULT_NAME) -> pd.DataFrame:
        """Return a row for each tuple, a column of ids for each network, and then their symbols."""
        return self._questions.about(name, members.tuple_table)

    def members(
        self, name: str = DEFAULT_NAME, *, min_confidence: float = 0, trim: bool = False
    ) -> pd.DataFrame:
        """Return a row for each aligned protein, with its tuple and the reason that it is there.

        Tuples below `min_confidence` are left out; with `trim`, only their members below it.
        """
        least = check_share("--min-confidence", min_confidence)
        self._bring_up_to_date(name)
        return self._questions.about(name, partial(members.confident, least=least, trim=trim))

    def export(
        self,
        name: str = DEFAULT_NAME,
        *,
        format: str = ExportFormat.TABLE,
        out: PathLike | None = None,
        min_confidence: float = 0,
        trim: bool = False,
    ) -> str:
        """Return the alignment as text, which is also written to `out` if that is given.

        Parquet and KGX need `out`, and give no text. `orthogroups`, `orthoxml`, `gene-trees`,
        `cafe` and `single-copy` are the families. For the last, `out` is a folder or a FASTA file.
        """
        kind, least = ExportFormat.parse(format), check_share("--min-confidence", min_confidence)
        path = None if out is None else Path(out)
        if kind.is_of_families:
            return exporting.export_families(self._connection, kind, path)
        return exporting.export_alignment(self._connection, name, kind, path, least, trim)

    def report(
        self,
        name: str = DEFAULT_NAME,
        *,
        out: PathLike | None = None,
        options: MeasureOptions | None = None,
        **keywords: Any,
    ) -> str:
        """Return one HTML page that works offline, and write it to `out` if that is given."""
        from mpgm_graphdb.output.report import report

        options = chosen(MeasureOptions.parse, options, keywords)
        self._bring_up_to_date(name)
        page = self._questions.about(name, partial(report, options=options, monitor=self._monitor))
        if out is not None:
            write_atomically(Path(out), page)
        return page

    def subgraph(self, number: int, name: str = DEFAULT_NAME) -> Any:
        """Return a tuple with its members and their scores, as a `py2neo.Subgraph`."""
        if self._py2neo is None:
            self._py2neo = py2neo_bridge.open_graph(self._connection.database.address)
        self._bring_up_to_date(name)
        return self._questions.about(
            name, lambda *_: py2neo_bridge.subgraph(self._py2neo, name, int(number))
        )

    def compare(
        self, names: Names, *, options: MeasureOptions | None = None, **keywords: Any
    ) -> comparison.Comparison:
        """Return the measures of several alignments, and how many aligned couples they share."""
        names = comparison.two_or_more(names)
        options = chosen(MeasureOptions.parse, options, keywords)
        self._bring_up_to_date()
        self._questions.warn_if_stale(*names)
        return self._questions.ask(comparison.compare, names, options)

    def differences(
        self, names: Names, proteins: Names | None = None, **where: Any
    ) -> pd.DataFrame:
        """Return the couples that only some of these alignments have, likeliest first."""
        names, about = comparison.two_or_more(names), Selection.of(self._monitor, proteins, **where)
        self._bring_up_to_date()
        self._questions.warn_if_stale(*names)
        return self._questions.ask(comparison.differences, names, about)

    # Questions

    def species(self) -> dict[str, str | None]:
        """Return the species of each network, where its files or its name tell."""
        organisms = Organisms.of(self._questions.catalog())
        return {network: organisms.species(network) for network in organisms.taxa}

    def find(self, proteins: Names, *, networks: Names | None = None) -> dict[str, list[Protein]]:
        """Return the proteins that each name stands for, with their symbols and species."""
        self._bring_up_to_date()
        return self._connection.read(
            proteins_named, Selection.of(self._monitor, proteins, networks=networks)
        )

    def counterparts(self, proteins: Names | None = None, **keywords: Any) -> pd.DataFrame:
        """Return the likely orthologs of some proteins, or of all. `counterpart_rows` has keywords.

        The column `aligned` says whether the alignment `name` chose a couple. A named protein that
        has no counterpart gets a row with the `reason`, for each of `to`.
        """
        return self.counterpart_rows(proteins, **keywords).to_frame()

    def counterpart_rows(
        self,
        proteins: Names | None = None,
        *,
        to: Names | None = None,
        one_to_one: bool = False,
        name: str | None = None,
        **where: Any,
    ) -> queries.QueryResult:
        """Return `counterparts` in the networks `to`, with values that pandas has not converted."""
        matching, about = take(Matching, where), Selection.of(self._monitor, proteins, **where)
        self._bring_up_to_date()
        self._questions.warn_if_stale(name or DEFAULT_NAME)
        question = counterparts.Question(about, listed(to), matching, name, one_to_one)
        return self._questions.ask(counterparts.counterparts, question)

    def families(
        self,
        proteins: Names | None = None,
        *,
        lost: Names | None = None,
        kept: Names | None = None,
        gained: Names | None = None,
        expanded: Names | None = None,
        level: str | None = None,
        by_family: bool = False,
        **where: Any,
    ) -> pd.DataFrame:
        """Return the gene families of some proteins, or all, by member or `by_family`.

        `lost`, `kept`, `gained` and `expanded` name the species or clades that must have done so.
        With `level`, a family is the genes that descend from one gene of that clade's ancestor.
        """
        self._bring_up_to_date()
        about = Selection.of(self._monitor, proteins, **where)
        wanted = FamilyFilter(listed(lost), listed(kept), listed(gained), listed(expanded), level)
        found = self._questions.ask(find_families, about, wanted)
        return found.by_family() if by_family else found.by_member()

    def history(
        self, proteins: Names | None = None, **where: Any
    ) -> SpeciesHistory | list[GeneHistory]:
        """Return the species tree with its events, or the trees of some proteins' families.

        `save_plot` draws either.
        """
        self._bring_up_to_date()
        about = Selection.of(self._monitor, proteins, **where)
        if about.names is None:
            return self._questions.ask(species_history)
        return self._questions.ask(gene_histories, about)

    def show(
        self,
        protein: Names | None = None,
        name: str | None = None,
        *,
        evidence: Names = "all",
        **where: Any,
    ) -> list[profile.Profile]:
        """Return each protein's counterparts, and its tuple in the alignment `name`."""
        codes = MeasureOptions.parse(evidence=evidence).evidence
        if (about := Selection.of(self._monitor, protein, **where)).names is None:
            raise UsageError("Name a protein, or give --file.")
        self._bring_up_to_date(name or DEFAULT_NAME)
        self._questions.warn_if_stale(name or DEFAULT_NAME)
        return self._questions.ask(profile.profiles, about, name, codes)

    def complex(
        self,
        proteins: Names | None = None,
        *,
        term: str | None = None,
        module: int | Module | None = None,
        name: str = DEFAULT_NAME,
        to: Names | None = None,
        evidence: Names = "all",
        **where: Any,
    ) -> complexes.Complex:
        """Compare some proteins, those of a GO term, or those of a module across the networks `to`.

        A module's number is as `modules(name)` gives it. `save_plot` draws the result.
        """
        matching, about = take(Matching, where), Selection.of(self._monitor, proteins, **where)
        if [about.names, term, module].count(None) != 2:
            raise UsageError("Give one of these: proteins or --file, --term, or --module.")
        if module is not None:
            about = Selection(self._members_of(module, name, about.networks or to), about.networks)
        codes = MeasureOptions.parse(evidence=evidence).evidence
        self._bring_up_to_date()
        request = complexes.ComplexRequest(about, term, codes, listed(to), matching)
        return self._questions.ask(complexes.compare_complex, request)

    def interactions(
        self, proteins: Names | None = None, *, to: Names | None = None, **where: Any
    ) -> pd.DataFrame:
        """Return the interactions of some proteins or `networks`, and their `status` in `to`."""
        matching, about = take(Matching, where), Selection.of(self._monitor, proteins, **where)
        self._bring_up_to_date()
        return self._questions.ask(conservation.compare_interactions, about, listed(to), matching)

    def enrich(
        self,
        proteins: Names | None = None,
        *,
        background: Names | PathLike | None = None,
        to: Names | None = None,
        name: str | None = None,
        evidence: Names = "all",
        aspect: Names = "all",
        fdr: float = ModuleOptions.fdr,
        top: int = DEFAULT_CANDIDATES,
        sets: PathLike | Mapping[str, Iterable[str]] | None = None,
        **where: Any,
    ) -> Screen:
        """Return the enriched GO terms and the modules of a screen's hits, and `top` candidates.

        `background` is a list or a file of all genes that were screened. With `to`, the answer
        speaks of the genes of these species, by their annotations and networks. `sets` are tested
        in place of GO: a GMT file, or the genes of each set by its name.
        """
        from mpgm_graphdb.insight.screen.gene_sets import gene_sets
        from mpgm_graphdb.insight.screen.screening import ScreenRequest, enrich

        check_count("--top", top)
        matching, hits = take(Matching, where), Selection.of(self._monitor, proteins, **where)
        screened = Selection.of_background(self._monitor, background, where.get("column"))
        terms = MeasureOptions.parse(evidence=evidence, aspect=aspect, part_of=True)
        self._bring_up_to_date(name or DEFAULT_NAME)
        self._questions.warn_if_stale(name or DEFAULT_NAME)
        request = ScreenRequest(
            hits,
            screened,
            listed(to),
            name,
            matching,
            terms,
            check_share("--fdr", fdr),
            top,
            None if sets is None else gene_sets(sets),
        )
        return self._questions.ask(enrich, request)

    def modules(
        self, name: str = DEFAULT_NAME, *, options: MeasureOptions | None = None, **keywords: Any
    ) -> list[Module]:
        """Return conserved subnetworks, largest first, with the GO terms that they are enriched in.

        The keywords may also be `min_networks`, `min_size`, `density`, `fdr` and `random_seed`.
        """
        from mpgm_graphdb.insight.networks.modules import find_modules

        wanted = take(ModuleOptions, keywords)
        options = chosen(MeasureOptions.parse, options, keywords)
        return self._study(name, options, lambda study: find_modules(study, wanted))

    def analyse(
        self,
        networks: Names | None = None,
        *,
        min_score: Numbers = DEFAULT_THRESHOLDS,
        beta: float = DEFAULT_BETA,
        out: PathLike | None = None,
        options: MeasureOptions | None = None,
        **keywords: Any,
    ) -> Analysis:
        """Return what the scores and annotations promise at each `min_score`, before any alignment.

        Tables, JSON and plots are written into the folder `out`, if that is given.
        """
        from mpgm_graphdb.insight.quality.analysis import analyse_stored
        from mpgm_graphdb.output.plots import write_analysis

        request = AlignRequest(networks=networks, min_score=min_score)
        thresholds = sorted(setting.min_score for setting in request.settings())
        check_share("--beta", beta, ends=False)
        options = chosen(MeasureOptions.parse, options, keywords)
        found = self._questions.ask(
            analyse_stored, self._questions.networks(networks), thresholds, beta, options
        )
        if out is not None:
            write_analysis(found, Path(out))
        return found

    def query(
        self, cypher: str, parameters: Mapping[str, Any] | None = None, **keywords: Any
    ) -> pd.DataFrame:
        """Return the answer of a read-only Cypher query, or of a ready one. See `query_rows`."""
        return self.query_rows(cypher, parameters, **keywords).to_frame()

    def query_rows(
        self,
        cypher: str,
        parameters: Mapping[str, Any] | None = None,
        *,
        file: PathLike | None = None,
        column: str | None = None,
        timeout: float = QUERY_SECONDS,
    ) -> queries.QueryResult:
        """Return the same as `query`, with values that pandas has not converted.

        `file` lists the proteins for a ready query. `timeout` is in seconds, and 0 is no limit.
        """
        values = dict(parameters or {})
        if file is not None:
            listed_there = Selection.of(self._monitor, values.get("protein"), file, column)
            values["protein"] = listed_there.names
        return querying.run_query(self._connection, cypher, values, timeout)

    def query_text(self, name: str, parameters: Mapping[str, Any] | None = None) -> str:
        """Return a ready query with its values filled in, to paste into Neo4j Browser."""
        return querying.text_of_ready_query(self._questions, name, parameters or {})

    def picture_query(self, proteins: Names | None = None, **where: Any) -> str:
        """Return a query with which Neo4j Browser draws these proteins, orthologs and partners."""
        self._bring_up_to_date()
        return self._questions.ask(queries.picture, Selection.of(self._monitor, proteins, **where))

    # Predictions, of which nothing is stored

    def predict_functions(
        self,
        name: str = DEFAULT_NAME,
        *,
        proteins: Names | None = None,
        term: str | None = None,
        cutoff: float | None = None,
        options: MeasureOptions | None = None,
        **keywords: Any,
    ) -> pd.DataFrame:
        """Return GO terms for the proteins that lack them, from a probability of `cutoff`.

        The cutoff is 0.5 by default, and 0.2 in a species that has next to no annotations. `term`
        keeps only one term and its descendants. It is an id, a name, or a part of names.
        """
        from mpgm_graphdb.insight.functions.predicting import predict

        check_share("--cutoff", cutoff or 0)
        about = take(partial(Selection.of, self._monitor, proteins), keywords)
        options = chosen(MeasureOptions.parse, options, keywords)
        terms = (
            None
            if term is None
            else [found.key for found in self._questions.ask(terms_named, term)]
        )
        return self._study(name, options, lambda s: predict(s, about, terms, cutoff, self._monitor))

    def predict_interactions(
        self,
        name: str = DEFAULT_NAME,
        *,
        proteins: Names | None = None,
        cutoff: float | None = None,
        top: int | None = None,
        **where: Any,
    ) -> pd.DataFrame:
        """Return the `top` likeliest missing interactions, or those from a score of `cutoff`.

        With neither, it lists 1,000 of each species.
        """
        from mpgm_graphdb.insight.predictions.interactions import predict

        about, monitor = Selection.of(self._monitor, proteins, **where), self._monitor
        check_share("--cutoff", cutoff or 0)
        check_count("--top", top)
        return self._study(
            name, MeasureOptions(), lambda s: predict(s, about, cutoff, top, monitor)
        )

    def validate_functions(
        self,
        name: str = DEFAULT_NAME,
        *,
        hide: float = DEFAULT_HIDDEN_SHARE,
        random_seed: int = 0,
        options: MeasureOptions | None = None,
        **keywords: Any,
    ) -> pd.DataFrame:
        """Measure the precision and recall of `predict_functions` on a hidden share of proteins."""
        from mpgm_graphdb.insight.functions.validation import validate

        trial = check_share("--hide", hide, ends=False), check_seed(random_seed)
        options = chosen(MeasureOptions.parse, options, keywords)
        return self._study(name, options, lambda study: validate(study, *trial, self._monitor))

    def validate_interactions(
        self, name: str = DEFAULT_NAME, *, hide: float = DEFAULT_HIDDEN_SHARE, random_seed: int = 0
    ) -> pd.DataFrame:
        """Measure the precision and recall of `predict_interactions` on a hidden share of them."""
        from mpgm_graphdb.insight.predictions.interactions import validate

        trial = check_share("--hide", hide, ends=False), check_seed(random_seed)
        return self._study(name, MeasureOptions(), lambda s: validate(s, *trial, self._monitor))

    def _load(
        self,
        kind: str,
        file: Data | NetworkxGraph,
        networks: Names | None,
        options: ReadOptions | None,
        keywords: dict[str, Any],
        genes: Data | None = None,
    ) -> LoadReport:
        from mpgm_graphdb.api.loading import load_files, request_for

        request = request_for(kind, file, networks, chosen(ReadOptions, options, keywords))
        if kind not in ("network", "sequences"):
            request = dataclasses.replace(
                request, networks=self._questions.networks(networks) or ()
            )
        requests = [request]
        requests += [] if genes is None else [request_for("genes", genes, None, ReadOptions())]
        return load_files(self._connection, requests)[0]

    def _bring_up_to_date(self, *alignments: str) -> None:
        bring_up_to_date(self._connection, *alignments)

    def _study(
        self, name: str, options: MeasureOptions, question: Callable[[Study], _Result]
    ) -> _Result:
        self._bring_up_to_date(name)
        return self._questions.study(name, options, question)

    def _members_of(self, module: int | Module, name: str, networks: Names | None) -> list[str]:
        """Return the labels of a module's native proteins, for a module or its number."""
        if isinstance(module, int):
            if not 1 <= module <= len(modules := self.modules(name)):
                raise NotFoundError(f"{name!r} has {len(modules)} modules, and no module {module}.")
            module = modules[module - 1]
        found = self.find(
            [label for of_tuple in module.members for label in of_tuple], networks=networks
        )
        return [label for label, proteins in found.items() if proteins and not proteins[0].foreign]
