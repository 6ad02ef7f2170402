"""The hits of a screen: their functions, their modules, and the genes that may belong with them."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse, stats

from mpgm_graphdb.arrays.graph import Flags, Ints
from mpgm_graphdb.arrays.matrices import adjacency, as_matrix, ties
from mpgm_graphdb.core import Monitor, Protein, UsageError, examples, frame_rows
from mpgm_graphdb.core.options.measurement import Matching, MeasureOptions, ModuleOptions
from mpgm_graphdb.db import Database
from mpgm_graphdb.insight.counterparts import counterparts_of, require_counterparts
from mpgm_graphdb.insight.enrichment import enriched_terms
from mpgm_graphdb.insight.finding import Finder, Selection
from mpgm_graphdb.insight.modules import find_modules
from mpgm_graphdb.insight.study import Inputs, Study
from mpgm_graphdb.insight.term_matrices import Matrix, entries, matrix, ones, only
from mpgm_graphdb.prediction.missing_links import Witnesses
from mpgm_graphdb.prediction.nearness import nearness

_TERM = ["term", "name", "aspect", "hits", "expected", "background", "p_value", "q_value", "genes"]
_MODULE = ["module", "hits", "size", "q_value", "term", "name", "genes", "other_genes"]
_CANDIDATE = ["network", "id", "symbol", "score", "partners", "partners_elsewhere", "through"]
_NAMED = 5


@dataclass(frozen=True)
class Request:
    hits: Selection
    background: Selection
    to: tuple[str, ...] | None
    alignment: str | None
    matching: Matching
    terms: MeasureOptions
    fdr: float
    top: int


@dataclass(frozen=True, repr=False)
class Screen:
    genes: list[Protein]
    """The hits, those with the most links to one another first."""
    background: int
    """How many genes they were drawn from."""
    terms: pd.DataFrame
    modules: pd.DataFrame
    candidates: pd.DataFrame

    def __repr__(self) -> str:
        parts = (f"{len(getattr(self, part))} {part}" for part in ("genes", *_TABLES))
        return f"<Screen: {', '.join(parts)}>"

    def to_dict(self) -> dict[str, Any]:
        tables = {name: frame_rows(getattr(self, name)) for name in _TABLES}
        return {"genes": list(map(vars, self.genes)), "background": self.background} | {
            name: [dict(zip(header, row, strict=True)) for row in rows]
            for name, (header, *rows) in tables.items()
        }


_TABLES = ("terms", "modules", "candidates")


def enrich(database: Database, request: Request, monitor: Monitor) -> Screen:
    finder = Finder(database)
    to = finder.organisms.networks(request.to) if request.to else []
    found = {one.key: one.protein for one in finder.selected(request.hits, monitor, to) or []}
    home, genes = _of_one_species(found, monitor)
    if set(to) - {home}:
        require_counterparts(finder.catalog, request.matching, monitor)
    alignment, networks = finder.alignment(request.alignment), sorted(finder.catalog.networks)
    with monitor.task("Reading the networks"):
        if alignment and {home, *to} <= {*alignment.networks}:
            inputs: Inputs = Study(database, alignment, request.terms)
        else:
            inputs = Inputs(database, networks, request.terms)
    hits = _Hits(
        inputs, home, inputs.numbers(list(genes)), to, _alike(finder, inputs, home, request)
    )
    is_background = hits.is_own
    if request.background.names is not None:
        about = Selection(request.background.names, (home,))
        is_background = hits.flags(inputs.chosen(about, monitor))
        if lacking := hits.names[hits.is_listed & ~is_background].tolist():
            monitor.warn(f"The background lacks these hits, which are added: {examples(lacking)}.")
        is_background |= hits.is_listed
    links = hits.own_links + hits.carried_links
    order = np.argsort(-(links @ hits.is_listed[hits.members])[hits.listed - hits.members.start])
    return Screen(
        [list(genes.values())[place] for place in order.tolist()],
        int(is_background.sum()),
        _terms(hits, is_background, request.fdr, monitor),
        _modules(hits, is_background),
        _candidates(hits, links, request.top),
    )


def _of_one_species(found: dict[int, Protein], monitor: Monitor) -> tuple[str, dict[int, Protein]]:
    counts = Counter(protein.network for protein in found.values() if not protein.foreign)
    if not counts:
        raise UsageError("Name the hits, or give them as --file.")
    (home, most), *others = counts.most_common()
    if others and others[0][1] == most:
        raise UsageError(f"The names fit {home} and {others[0][0]} alike. Choose one with --from.")
    own = {key: one for key, one in found.items() if one.network == home and not one.foreign}
    if strays := [protein for key, protein in found.items() if key not in own]:
        monitor.warn(
            f"These are of another species than the rest, and left out: {examples(strays)}."
        )
    return home, own


def _alike(finder: Finder, inputs: Inputs, home: str, request: Request) -> Matrix:
    """For each protein of the list's species, a row with the chances of its counterparts."""
    if not request.matching.my_orthologs:
        return as_matrix(inputs.probabilities.at_least(request.matching.min_probability))
    require_counterparts(finder.catalog, request.matching, Monitor())
    own = inputs.keys(inputs.chosen(Selection(None, (home,)), Monitor()))
    networks = tuple(inputs.graph.proteins.networks)
    found = counterparts_of(finder, own.tolist(), networks, request.matching)
    left = [key for key, others in found.items() for _ in others]
    right = [other for others in found.values() for other in others]
    shape = (len(inputs.graph.proteins),) * 2
    return matrix(inputs.numbers(left), inputs.numbers(right), shape, np.ones(len(left)))


class _Hits:
    """The list within its species. With `to`, only those species' annotations and links count."""

    def __init__(
        self, inputs: Inputs, home: str, listed: Ints, to: list[str], alike: Matrix
    ) -> None:
        proteins, graph = inputs.graph.proteins, inputs.graph
        place = proteins.networks.index(home)
        self.inputs, self.home, self.listed, self.to = inputs, home, listed, to
        self.names = inputs.proteins["symbol"].fillna(inputs.proteins["id"]).to_numpy()
        self.is_own, self.is_listed = (
            (proteins.network == place) & graph.is_native,
            self.flags(listed),
        )
        self.is_source: Flags = np.isin(proteins.networks, to or proteins.networks)[
            proteins.network
        ]
        self.witnesses = Witnesses(graph, only(alike, self.is_own, self.is_source))
        self.members = self.witnesses.members(place)
        own = only(adjacency(graph.native), self.is_source)[self.members, self.members]
        self.own_links = ties(own)
        self.carried_links = self.witnesses.carried(place, links=self.witnesses.tight)

    def flags(self, proteins: Ints) -> Flags:
        return np.isin(np.arange(len(self.names)), proteins)


def _terms(hits: _Hits, is_background: Flags, fdr: float, monitor: Monitor) -> pd.DataFrame:
    """A gene has the terms of all its stand-ins, and counts once however many those are."""
    go, itself = hits.inputs.annotations, sparse.eye_array(len(hits.names), format="csr")
    has_own = only(go.implied, hits.is_own).nnz > 0
    stand_ins = only(itself, is_background & hits.is_source)
    if hits.to or not has_own:
        stand_ins = stand_ins + only(ones(hits.witnesses.alike), is_background)
    has = ones(stand_ins @ go.implied)
    is_annotated = np.diff(has.indptr) > 0
    if not (drawn := int((is_annotated & hits.is_listed).sum())):
        monitor.warn("None of the hits has a GO annotation that counts, so no term is tested.")
        return pd.DataFrame(columns=_TERM)
    whose = ", ".join(map(hits.inputs.organisms.title, hits.to))
    monitor.note(
        f"Terms are tested on {drawn:,} annotated hits among {is_annotated.sum():,} annotated genes"
        + (
            f", by the annotations of {whose or 'the other species'}."
            if whose or not has_own
            else "."
        )
    )
    (enriched,) = enriched_terms(stand_ins, go, np.where(hits.is_listed, 0, -1), fdr)
    holders, rows = sparse.csr_array(only(has, hits.is_listed).T), []
    for term in enriched:
        key = go.places[term.id]
        expected = round(float(drawn * term.background / is_annotated.sum()), 2)
        counts = term.tuples, expected, term.background, term.p_value, term.q_value
        genes = sorted(hits.names[holders[[key]].indices])
        rows.append([term.id, term.name, go.terms["aspect"][key], *counts, genes])
    return pd.DataFrame(rows, columns=_TERM)


def _modules(hits: _Hits, is_background: Flags) -> pd.DataFrame:
    """Those of `mpgm modules` that hold two hits or more, by the test of the terms."""
    study, rows = hits.inputs, []
    modules = find_modules(study, ModuleOptions()) if isinstance(study, Study) else []
    place = {label: protein for protein, label in enumerate(study.graph.proteins.labels)}
    for module in modules:
        own = np.array([place[label] for labels in module.members for label in labels])
        inside, rest = own[hits.is_listed[own]], own[(hits.is_own & ~hits.is_listed)[own]]
        if len(inside) > 1:
            size = int(is_background[own].sum())
            p = stats.hypergeom.sf(len(inside) - 1, is_background.sum(), size, len(hits.listed))
            fitting = (t for t in module.terms if hits.home in module.networks_with(t))
            term = next(([t.id, t.name] for t in fitting), [None, None])
            names = (sorted(hits.names[part]) for part in (inside, rest))
            rows.append([module.number, len(inside), size, p, *term, *names])
    table = pd.DataFrame(rows, columns=_MODULE).sort_values("q_value", ignore_index=True)
    padded = np.append(table["q_value"].to_numpy(float), np.ones(len(modules) - len(rows)))
    return (
        table.assign(q_value=stats.false_discovery_control(padded)[: len(rows)]) if rows else table
    )


def _candidates(hits: _Hits, links: Matrix, top: int) -> pd.DataFrame:
    start, is_listed = hits.members.start, hits.is_listed[hits.members]
    near = nearness(links, is_listed.astype(float))
    score = np.where(is_listed, 0, near)
    names, proteins = hits.names[hits.members], hits.inputs.proteins
    networks = hits.inputs.graph.proteins.networks
    alike, measured = hits.witnesses.counterparts, hits.witnesses.measured

    def strongest(table: Matrix, protein: int, worth: Any) -> list[str]:
        _, other, weight = entries(table[[protein]])
        weight = weight * worth[other]
        return list(names[other[np.argsort(-weight, kind="stable")][: (weight > 0).sum()]])

    def elsewhere(protein: int) -> list[str]:
        reached = entries(alike[[start + protein]] @ measured)[1]
        hit, counterpart, _ = entries(alike[hits.listed][:, reached])
        found: dict[str, dict[str, None]] = {}
        for own, place in zip(
            hits.names[hits.listed[hit]], network[reached[counterpart]], strict=True
        ):
            found.setdefault(own, {})[species[place]] = None
        return [f"{name} ({', '.join(where)})" for name, where in sorted(found.items())]

    network = hits.inputs.graph.proteins.network
    species = list(hits.inputs.organisms.short_names(networks).values())
    rows = []
    for protein in np.argsort(-score, kind="stable")[: min(top, (score > 0).sum())].tolist():
        reasons = [strongest(hits.own_links, protein, is_listed), elsewhere(protein)]
        through = [] if any(reasons) else strongest(links, protein, score)[:_NAMED]
        facts = proteins.iloc[start + protein][["network", "id", "symbol"]]
        rows.append([*facts, float(f"{score[protein]:.3g}"), *reasons, through])
    return pd.DataFrame(rows, columns=_CANDIDATE, dtype=object).astype({"score": float})
