"""Conserved subnetworks, and the GO terms that they are enriched in."""

from collections import Counter
from dataclasses import asdict, dataclass
from typing import Any

import igraph
import numpy as np

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.core.options.measurement import ModuleOptions
from mpgm_graphdb.core.seeded_igraph import seeded_igraph
from mpgm_graphdb.insight.networks.enrichment import Enrichment, enriched_terms
from mpgm_graphdb.insight.study.study import Study, joined


@dataclass(frozen=True)
class Module:
    """A dense group of tuples, whose interactions several species share."""

    number: int
    tuples: list[int]
    names: list[str]
    """A symbol or an id for each tuple."""
    members: list[list[str]]
    conserved_interactions: int
    """How many pairs of its tuples interact in several species."""
    networks: list[str]
    terms: list[Enrichment]
    holders: dict[str, dict[str, int]]
    """For each of those terms: how many members of each network have it themselves."""

    def networks_with(self, term: Enrichment) -> list[str]:
        """Return the networks in which at least half as many members have the term as tuples do."""
        return sorted(n for n, count in self.holders[term.id].items() if 2 * count >= term.tuples)

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def find_modules(study: Study, options: ModuleOptions) -> list[Module]:
    """Find dense groups of tuples over the conserved interactions, by the Leiden method."""
    links = study.links[study.links["seen"] >= options.min_networks]
    pairs = links[["low", "high"]].drop_duplicates().to_numpy()
    groups = [g for g in _communities(pairs, options) if len(g) >= options.min_size]
    groups.sort(key=lambda group: (-len(group), group))
    module = np.full(study.alignment.tuples + 1, -1)
    for number, group in enumerate(groups):
        module[group] = number

    inner = links.assign(module=module[links["low"]]).query("module >= 0")
    inner = inner[inner["module"] == module[inner["high"]]]
    conserved = np.bincount(inner.drop_duplicates(["low", "high"])["module"], minlength=len(groups))
    spans = inner.drop_duplicates(["module", "network"])
    networks = joined(spans["module"].to_numpy(), spans["network"], len(groups))
    labels = study.proteins["label"].iloc[study.members["protein"]]
    members = joined(study.members["tuple"].to_numpy(), labels, len(module))
    names = study.names_by_tuple().to_dict()
    terms = enriched_terms(study.tuples, study.annotations, module, options.fdr)
    return [
        Module(
            number=number + 1,
            tuples=group,
            names=[names[t] for t in group],
            members=[members[t] for t in group],
            conserved_interactions=int(conserved[number]),
            networks=sorted(networks[number]),
            terms=terms[number],
            holders=_holders(study, group, terms[number]),
        )
        for number, group in enumerate(groups)
    ]


def _holders(study: Study, tuples: list[int], terms: list[Enrichment]) -> dict[str, dict[str, int]]:
    go, proteins = study.annotations, study.graph.proteins
    members = study.tuples[tuples].indices if terms else np.zeros(0, int)
    has = go.implied[members][:, [go.places[term.id] for term in terms]].toarray() > 0
    names = np.array(proteins.networks)[proteins.network[members]]
    return {
        t.id: dict(Counter(names[has_term].tolist()))
        for t, has_term in zip(terms, has.T, strict=True)
    }


def _communities(pairs: Ints, options: ModuleOptions) -> list[list[int]]:
    with seeded_igraph(options.random_seed):
        graph = igraph.Graph(edges=pairs.tolist())
        return list(graph.community_leiden("CPM", resolution=options.density, n_iterations=10))
