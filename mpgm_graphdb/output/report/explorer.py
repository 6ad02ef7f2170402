"""What the page's scripts search and draw, as columns. `scripts/data.js` reads them."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.conservation import conserved_edges
from mpgm_graphdb.arrays.graph import Flags, Ints, edges_of
from mpgm_graphdb.core import ids
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY, PLAUSIBLE, ModuleOptions
from mpgm_graphdb.core.species import names_of
from mpgm_graphdb.insight.names import naming
from mpgm_graphdb.insight.networks.modules import find_modules
from mpgm_graphdb.insight.orthologs.reasons import Sentence, why_none
from mpgm_graphdb.insight.study.study import Study, joined
from mpgm_graphdb.insight.study.term_matrices import entries, matrix, only
from mpgm_graphdb.loaders.formats.name_list import HEADINGS
from mpgm_graphdb.loaders.tables.header import COLUMN_WORDS
from mpgm_graphdb.output.report.history import history_data

_TERMS_OF_A_TUPLE = 5
_TERMS_OF_A_MODULE = 5
_BASES = ["score", "third networks", "remote"]
_RELATIONS = ["one-to-one", "one-to-many", "many-to-many"]

Columns = dict[str, list[Any]]


@dataclass(frozen=True)
class PageLimits:
    """How much a page holds at most, so that a browser still opens it."""

    proteins: int = 150_000
    couples: int = 500_000
    other_names: int = 1_000_000
    interactions: int = 1_500_000


class Explorer:
    """The data of the page's explorer, cut to what a browser can hold."""

    def __init__(self, study: Study, limits: PageLimits) -> None:
        self._study, self._limits = study, limits
        self.left_out: list[str] = []
        """A sentence for each thing that `data` had no room for."""

    def networks(self) -> list[dict[str, Any]]:
        study, organisms = self._study, self._study.organisms
        names, network = study.graph.proteins.networks, study.graph.proteins.network
        labels, is_native = organisms.short_names(names), study.graph.is_native
        records = study.catalog.networks
        sizes = {
            "proteins": np.bincount(network),
            "interactions": np.bincount(network, study.graph.degree) // 2,
            "aligned": np.bincount(network[study.members["protein"]], minlength=len(names)),
            "foreign": np.bincount(network, ~is_native),
            "annotated": np.bincount(
                network, is_native & (np.diff(study.annotations.stated.indptr) > 0)
            ),
            "symbols": np.bincount(network, study.proteins["symbol"].notna()),
        }
        return [
            {
                "name": name,
                "title": organisms.title(name),
                "label": labels[name],
                "called": [
                    name_of_taxon
                    for taxon in organisms.taxa[name]
                    for name_of_taxon in names_of(taxon)
                ],
                "whole": records[name].whole,
                "sequences": records[name].sequences,
                "completeness": records[name].completeness,
                "is_lower_bound": records[name].completeness_is_lower_bound,
                "why_none": [self._reasons(name, other) for other in names],
                "transferred": name in study.graph.transferred,
                **{key: int(column[place]) for key, column in sizes.items()},
            }
            for place, name in enumerate(names)
        ]

    def _reasons(self, network: str, other: str) -> list[list[str]]:
        """Say why a gene has no counterpart there, by whether it has a sequence and a candidate."""
        flags, catalog = (False, True), self._study.catalog
        return [
            [why_none(catalog, network, has_sequence, [other], candidate) for candidate in flags]
            for has_sequence in flags
        ]

    def data(self) -> dict[str, Any]:
        study = self._study
        links = study.links[study.links["seen"] >= 2].drop_duplicates(["low", "high", "network"])
        links = links[links["low"].isin(self._tuples) & links["high"].isin(self._tuples)]
        links = links.sort_values(["low", "high", "network"])
        place = pd.Index(study.graph.proteins.networks).get_indexer(pd.Index(links["network"]))
        return {
            "name": study.alignment.name,
            "networks": self.networks(),
            "proteins": self._proteins(),
            "members": self._members(),
            "couples": self._couples(),
            "bases": _BASES,
            "relations": _RELATIONS,
            "conserved": self._conserved(),
            "interactions": self._interactions(),
            "history": history_data(study, self._place_of),
            "sentences": {sentence.name: sentence.value for sentence in Sentence},
            "plausible": PLAUSIBLE,
            "evidence": study.options.evidence,
            "naming": _naming(),
            "is_rated": len(study.kinship.couples) > 0,
            "has_given_seeds": study.alignment.seeds_checksum is not None,
            "links": _columns(low=links["low"], high=links["high"], network=place),
            "modules": self._modules(),
            "is_partial": self._is_partial,
            **self._functions(),
        }

    @cached_property
    def _tuples(self) -> Ints:
        """The tuples that the page has room for, surest first."""
        tuples = self._study.members.groupby("tuple")["confidence"].agg(["mean", "size"])
        tuples = tuples.sort_values("mean", ascending=False, kind="stable")
        return tuples.index[tuples["size"].cumsum() <= self._limits.proteins].to_numpy()

    @cached_property
    def _kept(self) -> Ints:
        """The members of those tuples, and as many unaligned proteins as fit, hubs first."""
        study = self._study
        aligned = study.members["protein"][study.members["tuple"].isin(self._tuples)].to_numpy()
        by_degree = np.argsort(-study.graph.degree, kind="stable")
        others = by_degree[~np.isin(by_degree, study.members["protein"])]
        kept = np.sort(np.append(aligned, others[: self._limits.proteins - len(aligned)]))
        if missing := len(study.graph.proteins) - len(kept):
            tuples = study.members["tuple"].nunique() - len(self._tuples)
            self.left_out.append(
                f"The explorer holds at most {self._limits.proteins:,} proteins. It leaves out "
                f"{missing:,} proteins, and with them the {tuples:,} least sure tuples."
            )
        return kept

    @cached_property
    def _place(self) -> Ints:
        """Each protein's position on the page, or -1. So is the last entry, for `_place[-1]`."""
        place = np.full(len(self._study.graph.proteins) + 1, -1)
        place[self._kept] = np.arange(len(self._kept))
        return place

    def _place_of(self, network: str, name: str) -> int:
        return int(self._place[self._study.graph.proteins.numbers.get(network, {}).get(name, -1)])

    def _proteins(self) -> Columns:
        study, kept = self._study, self._kept
        table = study.proteins.iloc[kept]
        aliases, synonyms = (
            [names[protein] for protein in kept.tolist()] for names in study.other_names
        )
        if (count := sum(map(len, aliases + synonyms))) > self._limits.other_names:
            self.left_out.append(
                f"The {count:,} aliases and synonyms are left out, so search by id or symbol."
            )
            aliases = synonyms = [[]] * len(kept)
        gene, has_sequence = (column[kept] for column in study.genes)
        protein, hit_in = self._hit_in[gene].nonzero()
        return _columns(
            network=study.graph.proteins.network[kept],
            id=table["id"],
            symbol=table["symbol"].fillna(""),
            degree=study.graph.degree[kept],
            family=study.kinship.family[kept],
            gene=np.where(self._place[gene] < 0, np.arange(len(kept)), self._place[gene]),
            has_sequence=has_sequence.astype(int),
        ) | {
            "hits": joined(protein, hit_in, len(kept)),
            "aliases": aliases,
            "synonyms": synonyms,
            "foreign": [
                "" if is_native else name or "another species"
                for name, is_native in zip(
                    study.species_names(kept), study.graph.is_native[kept], strict=True
                )
            ],
        }

    @property
    def _hit_in(self) -> Flags:
        """For each protein that stands for a gene, whether that has a hit in each network."""
        graph, (gene, _) = self._study.graph, self._study.genes
        best = graph.native.scores.best(graph.proteins.network)
        np.maximum.at(best, gene, best.copy())
        return best > 0

    @property
    def _is_partial(self) -> bool:
        couples = self._study.kinship.couples
        return (
            len(self._kept) < len(self._study.graph.proteins) or len(couples) > self._limits.couples
        )

    def _members(self) -> Columns:
        study = self._study
        members = study.members[study.members["tuple"].isin(self._tuples)]
        partner = pd.Index(study.proteins["label"]).get_indexer(pd.Index(members["partner"]))
        return _columns(
            protein=self._place[members["protein"]],
            tuple=members["tuple"],
            origin=members["origin"],
            partner=self._place[partner],
            bits=members["bit_score"].fillna(0).round(),
            marks=members["marks"].fillna(0),
            confidence=members["confidence"],
        )

    def _couples(self) -> Columns:
        couples = self._study.kinship.couples
        couples = couples[
            (self._place[couples["left"]] >= 0) & (self._place[couples["right"]] >= 0)
        ]
        couples = couples.sort_values("probability", ascending=False, kind="stable")
        if len(couples) > (most := self._limits.couples):
            self.left_out.append(
                f"The {len(couples) - most:,} least likely candidates are left out. They have "
                f"probabilities of {couples['probability'].iloc[most]:g} or less."
            )
        couples = couples[:most].sort_index()
        return _columns(
            left=self._place[couples["left"]],
            right=self._place[couples["right"]],
            probability=couples["probability"],
            bits=couples["bit_score"].round().astype(int),
            basis=couples["basis"].map(_BASES.index),
            relation=couples["relation"].map(_RELATIONS.index),
        )

    def _conserved(self) -> Columns:
        """Return the interactions whose ends have likely counterparts that interact too."""
        likely = self._study.probabilities.at_least(DEFAULT_MIN_PROBABILITY)
        ends = self._place[conserved_edges(self._study.graph.independent, likely)]
        left, right = ends[:, (ends >= 0).all(axis=0)]
        return _columns(left=left, right=right)

    def _interactions(self) -> Columns | None:
        """Return each protein's later partners in one list, by their distance from the last one."""
        ends = self._place[np.stack(edges_of(self._study.graph.native.neighbours))]
        left, right = np.unique(np.sort(ends[:, (ends >= 0).all(axis=0)], axis=0), axis=1)
        if len(left) > self._limits.interactions:
            self.left_out.append("Of the interactions, only the conserved ones are on this page.")
            return None
        is_first = np.diff(left, prepend=-1) > 0
        steps = right - np.where(is_first, left, np.roll(right, 1))
        return _columns(counts=np.bincount(left, minlength=len(self._kept)), steps=steps)

    def _modules(self) -> list[dict[str, Any]]:
        kept = set(self._tuples.tolist())
        return [
            {
                "number": module.number,
                "size": len(module.tuples),
                "tuples": kept_tuples,
                "terms": [
                    [t.id, t.q_value, module.networks_with(t)]
                    for t in module.terms[:_TERMS_OF_A_MODULE]
                ],
            }
            for module in find_modules(self._study, ModuleOptions())
            if (kept_tuples := [number for number in module.tuples if number in kept])
        ]

    def _functions(self) -> dict[str, Columns]:
        """Return the annotations, the terms in use with their links, and what tuples share."""
        study, go = self._study, self._study.annotations
        protein, term, _ = entries(only(go.stated, rows=self._place[:-1] >= 0))
        child, parent = study.term_links
        above = matrix(parent, child, (len(go.terms),) * 2)
        is_used = go.stated.sum(axis=0) > 0
        while (is_new := (above @ is_used.astype(np.int32) > 0) & ~is_used).any():
            is_used |= is_new
        place, is_link = np.cumsum(is_used) - 1, is_used[child]

        number, shared, holders = entries(go.most_specific(study.tuples @ go.implied))
        table = pd.DataFrame({"tuple": number, "term": shared, "holders": holders})
        table = table[(holders > 1) & np.isin(number, self._tuples)]
        table = table.assign(weight=go.information[table["term"]] * table["holders"])
        table = table.sort_values("weight", ascending=False, kind="stable")
        table = table.groupby("tuple").head(_TERMS_OF_A_TUPLE)
        return {
            "terms": _columns(id=go.terms["id"][is_used], name=go.terms["name"][is_used]),
            "term_links": _columns(child=place[child[is_link]], parent=place[parent[is_link]]),
            "annotations": _columns(protein=self._place[protein], term=place[term]),
            "shared": _columns(
                tuple=table["tuple"], term=place[table["term"]], holders=table["holders"]
            ),
        }


def _naming() -> dict[str, Any]:
    """Return what `names.js` needs to find proteins as the commands do."""
    return {
        "spellings": [[rule.pattern, "i" * bool(rule.flags & re.I)] for rule in ids.SPELLING_RULES],
        "accession": f"^(?:{ids.ACCESSION})$",
        "uniprot": f"^{ids.UNIPROT}$",
        "headings": HEADINGS,
        "column_words": sorted(COLUMN_WORDS),
        "case_blind": naming.CASE_BLIND,
        "long_list": naming.LONG_LIST,
        "one_species": naming.ONE_SPECIES,
    }


def _columns(**columns: Any) -> Columns:
    return {name: column.tolist() for name, column in columns.items()}
