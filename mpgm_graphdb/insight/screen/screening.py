"""The hits of a screen: their functions, their modules, and the genes that may belong with them."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from mpgm_graphdb.arrays.graph import Flags, Floats, Ints
from mpgm_graphdb.arrays.matrices import as_matrix
from mpgm_graphdb.core import Monitor, Protein, UsageError, examples, frame_records
from mpgm_graphdb.core.options.measurement import Matching, MeasureOptions, ModuleOptions
from mpgm_graphdb.db import Database
from mpgm_graphdb.db.graphs import read_graph
from mpgm_graphdb.insight.names.finding import Finder, Selection
from mpgm_graphdb.insight.networks.modules import find_modules
from mpgm_graphdb.insight.orthologs.counterparts import counterparts_of, require_counterparts
from mpgm_graphdb.insight.screen.candidates import Neighbourhood
from mpgm_graphdb.insight.screen.hits import Hits
from mpgm_graphdb.insight.screen.terms import tested_sets, tested_terms
from mpgm_graphdb.insight.study.kinship import AtHand
from mpgm_graphdb.insight.study.study import Inputs, Study
from mpgm_graphdb.insight.study.term_matrices import Matrix, matrix
from mpgm_graphdb.loaders.formats.gmt import GeneSet

_MODULE = ["module", "hits", "size", "q_value", "term", "name", "genes", "other_genes"]
_MOST_NAMED = 50
_MOST_OF_THE_BACKGROUND = 0.5


@dataclass(frozen=True)
class ScreenRequest:
    """A screen's hits, and what is to be asked about them."""

    hits: Selection
    background: Selection
    to: tuple[str, ...] | None
    alignment: str | None
    matching: Matching
    terms: MeasureOptions
    fdr: float
    top: int
    sets: list[GeneSet] | None = None
    """The gene sets to test in place of GO's terms."""


@dataclass(frozen=True, repr=False)
class Screen:
    """What the hits of a screen have in common, and which other genes are near them."""

    genes: list[Protein]
    """The hits, those with the most links to one another first."""
    background: int
    """How many genes they were drawn from."""
    tested: pd.DataFrame
    """Every term that was tested. The significant ones come first, group by group."""
    modules: pd.DataFrame
    candidates: pd.DataFrame
    without_counterpart: list[str]
    """The hits that the species `to` cannot speak for."""

    @property
    def terms(self) -> pd.DataFrame:
        """The significant terms. Those of a group rest on the same hits."""
        return self.tested[self.tested["significant"].astype(bool)]

    @property
    def leading_terms(self) -> pd.DataFrame:
        """The most telling term of each group, with the names of its `other_terms`."""
        is_leader = self.terms["leads_group"].astype(bool)
        others = self.terms[~is_leader].groupby("group")["name"].agg(list)
        leaders = self.terms[is_leader]
        names = [others.get(group, []) for group in leaders["group"]]
        return leaders.assign(other_terms=pd.Series(names, leaders.index, object))

    def __repr__(self) -> str:
        parts = (f"{len(getattr(self, part))} {part}" for part in ("genes", *_TABLES))
        return f"<Screen: {', '.join(parts)}>"

    def to_dict(self) -> dict[str, Any]:
        return {
            "genes": list(map(vars, self.genes)),
            "background": self.background,
            "without_counterpart": self.without_counterpart,
        } | {name: frame_records(getattr(self, name)) for name in _TABLES}


_TABLES = ("terms", "modules", "candidates")


def enrich(database: Database, request: ScreenRequest, monitor: Monitor) -> Screen:
    """Test the hits for enriched terms and modules, and find the genes nearest to them."""
    finder = Finder(database)
    to = finder.organisms.networks(request.to) if request.to else []
    found = {one.key: one.protein for one in finder.selected(request.hits, monitor, to) or []}
    home, genes = _of_one_species(found, monitor)
    if set(to) - {home}:
        require_counterparts(finder.catalog, request.matching, monitor)
    with monitor.task("Reading the networks"):
        inputs = _read_without_scores(finder, request, [home, *to])
    listed, alike = inputs.numbers(list(genes)), _alike(finder, inputs, home, request)
    is_background = _background(inputs, home, listed, request.background, monitor)
    hits = Hits(inputs, home, listed, is_background, alike, [] if to == [home] else to)
    if left_out := hits.without_stand_in(*to) if to else []:
        monitor.warn(
            f"{len(left_out):,} of the {len(listed):,} hits have no counterpart in "
            f"{examples(map(finder.organisms.title, to))}, and are left out: "
            f"{examples(left_out, _MOST_NAMED)}."
        )

    with ThreadPoolExecutor(1) as pool:  # The networks are walked while Neo4j reads the terms.
        walking = pool.submit(_walk_from, hits, request.top)
        if request.sets:
            tested = tested_sets(hits, request.sets, request.fdr, monitor)
        else:
            tested = tested_terms(hits, request.fdr, monitor)
        modules = _modules(hits)
    links_to_hits, candidates = walking.result()
    return Screen(
        genes=[list(genes.values())[place] for place in np.argsort(-links_to_hits).tolist()],
        background=int(is_background.sum()),
        tested=tested,
        modules=modules,
        candidates=candidates,
        without_counterpart=left_out,
    )


def _walk_from(hits: Hits, top: int) -> tuple[Floats, pd.DataFrame]:
    """Return how strongly each hit is linked to the others, and the `top` genes nearest to them."""
    at_home = Neighbourhood(hits, hits.home)
    links_to_hits = at_home.links @ hits.is_listed[at_home.members]
    spoken_of = [Neighbourhood(hits, species) for species in hits.to] or [at_home]
    candidates = pd.concat(neighbourhood.candidates(top) for neighbourhood in spoken_of)
    nearest = candidates.sort_values("score", ascending=False, kind="stable", ignore_index=True)
    return links_to_hits[hits.listed - at_home.members.start], nearest[:top]


def _read_without_scores(finder: Finder, request: ScreenRequest, species: list[str]) -> Inputs:
    """Read the alignment too, if it has all the species that the answer may speak of."""
    alignment, networks = finder.alignment(request.alignment), sorted(finder.catalog.networks)

    def read(names: list[str]) -> AtHand:
        return AtHand(read_graph(finder.database, finder.catalog, names, with_scores=False))

    if alignment and {*(networks if request.sets else species)} <= {*alignment.networks}:
        return Study(finder.database, alignment, request.terms, read(alignment.networks))
    return Inputs(finder.database, networks, request.terms, read(networks))


def _background(
    inputs: Inputs, home: str, listed: Ints, screened: Selection, monitor: Monitor
) -> Flags:
    """Mark the genes that could have been hits, which are all of the species unless given."""
    genes = inputs.chosen(Selection(screened.names, (home,)), monitor)
    if len(lacking := np.setdiff1d(listed, genes)):
        names = inputs.proteins["symbol"].fillna(inputs.proteins["id"]).iloc[lacking]
        monitor.warn(f"The background lacks these hits, which are added: {examples(names)}.")
    genes = np.union1d(genes, listed)
    if len(listed) > _MOST_OF_THE_BACKGROUND * len(genes):
        monitor.warn(
            f"The list has {len(listed):,} of the {len(genes):,} genes of the background, so "
            "little can be enriched. If it is a whole table of results, such as DESeq2's, list "
            "only its significant genes, and give the whole table as --background."
        )
    return np.isin(np.arange(len(inputs.graph.proteins)), genes)


def _of_one_species(found: dict[int, Protein], monitor: Monitor) -> tuple[str, dict[int, Protein]]:
    counts = Counter(protein.network for protein in found.values() if not protein.foreign)
    if not counts:
        raise UsageError("Name the hits, or give them as --file.")
    (home, most), *others = counts.most_common()
    if others and others[0][1] == most:
        raise UsageError(f"The names fit {home} and {others[0][0]} alike. Choose one with --from.")
    at_home = {key: one for key, one in found.items() if one.network == home and not one.foreign}
    if strays := [protein for key, protein in found.items() if key not in at_home]:
        monitor.warn(
            f"These are of another species than the rest, and left out: {examples(strays)}."
        )
    return home, at_home


def _alike(finder: Finder, inputs: Inputs, home: str, request: ScreenRequest) -> Matrix:
    """Return for each protein of the list's species a row with its counterparts' probabilities."""
    if not request.matching.my_orthologs:
        return as_matrix(inputs.probabilities.at_least(request.matching.min_probability))
    require_counterparts(finder.catalog, request.matching, Monitor())
    home_keys = inputs.keys(inputs.chosen(Selection(None, (home,)), Monitor()))
    networks = tuple(inputs.graph.proteins.networks)
    found = counterparts_of(finder, home_keys.tolist(), networks, request.matching)
    left = [key for key, others in found.items() for _ in others]
    right = [other for others in found.values() for other in others]
    shape = (len(inputs.graph.proteins),) * 2
    return matrix(inputs.numbers(left), inputs.numbers(right), shape, np.ones(len(left)))


def _modules(hits: Hits) -> pd.DataFrame:
    """Return the modules that hold two hits or more, tested as the terms are."""
    study, rows = hits.inputs, []
    modules = find_modules(study, ModuleOptions()) if isinstance(study, Study) else []
    place = {label: protein for protein, label in enumerate(study.graph.proteins.labels)}
    spoken_of = hits.to or [hits.home]
    is_spoken_of = hits.is_of(*spoken_of)
    stands_for_a_hit = hits.is_listed @ hits.stand_ins(*spoken_of) > 0
    for module in modules:
        members = np.array([place[label] for labels in module.members for label in labels])
        if (count := int(hits.is_listed[members].sum())) > 1:
            size = int(hits.is_background[members].sum())
            p = stats.hypergeom.sf(count - 1, hits.is_background.sum(), size, len(hits.listed))
            fitting = (t for t in module.terms if set(spoken_of) & set(module.networks_with(t)))
            term = next(([t.id, t.name] for t in fitting), [None, None])
            named = members[is_spoken_of[members]]
            names = (
                sorted(hits.names[named[stands_for_a_hit[named] == is_hit]])
                for is_hit in (True, False)
            )
            rows.append([module.number, count, size, p, *term, *names])
    table = pd.DataFrame(rows, columns=_MODULE).sort_values("q_value", ignore_index=True)
    padded = np.append(table["q_value"].to_numpy(float), np.ones(len(modules) - len(rows)))
    return (
        table.assign(q_value=stats.false_discovery_control(padded)[: len(rows)]) if rows else table
    )
