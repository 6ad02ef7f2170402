"""Other species' proteins in the graph that a load makes: finding them, and deleting them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mpgm_graphdb.core import Monitor, MpgmError
from mpgm_graphdb.db.graphs import KeyedGraph
from mpgm_graphdb.loaders.joining.contents import TAXA
from mpgm_graphdb.loaders.joining.draft import OF_A_SPECIES, Draft
from mpgm_graphdb.method.species import Census, take_census, whole_species


def surveyed(draft: Draft) -> tuple[KeyedGraph, Census]:
    """The draft's graph, which knows its foreign proteins and its copied interactions."""
    graph, keys = draft.graph()
    claims = draft.facts(TAXA).rename(columns={"value": "taxon"})
    claims = claims.assign(protein=keys.protein[claims["protein"]])
    census = take_census(
        graph, claims, {name: draft.declared_taxon(name) for name in draft.networks}
    )
    copied = sorted(s.networks[0] for s in draft.of_kind("network") if s.is_transferred)
    graph = replace(graph, foreign=census.foreign, transferred=tuple(copied))
    whole = whole_species(graph, keys.protein[draft.sequenced])
    return KeyedGraph(replace(graph, whole=whole), keys), census


def without_foreign(draft: Draft, networks: Sequence[str], monitor: Monitor) -> Draft:
    """The proteins that are left with neither a partner nor a sequence go too."""
    (graph, keys), _ = surveyed(draft)
    has_sequence = np.isin(keys.of, draft.sequenced)
    for name in networks:
        is_own = graph.proteins.network == graph.proteins.networks.index(name)
        goes = is_own & (
            ~graph.is_native | (graph.degree > 0) & (graph.native.degree == 0) & ~has_sequence
        )
        if np.array_equal(goes, is_own):
            raise MpgmError(
                f"Nothing would be left of {name}, so nothing is dropped. If networks are of one "
                "species, load them with the same --taxon."
            )
        if goes.any():
            draft = replace(draft, dropped=draft.dropped | set(keys.of[goes].tolist()))
            for source in (s for s in draft.of_kind(*OF_A_SPECIES) if s.networks == [name]):
                draft = draft.plus(replace(source, trimmed=True))
            monitor.note(f"Dropped {goes.sum():,} proteins of {name}: foreign, or with no partner.")
    return draft
