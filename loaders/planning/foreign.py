"""Other species' proteins in the graph that a load makes: finding them, and deleting them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mpgm_graphdb.arrays.species import SpeciesAssignment, assign_species
from mpgm_graphdb.core import Monitor, MpgmError
from mpgm_graphdb.db.graphs import KeyedGraph
from mpgm_graphdb.loaders.joining.contents import TAXA
from mpgm_graphdb.loaders.joining.draft import OF_A_SPECIES, Draft
from mpgm_graphdb.loaders.planning.computed_scores import given_pairs, searched_pairs
from mpgm_graphdb.orthology.inputs import Pair


def surveyed(draft: Draft, given: frozenset[Pair]) -> tuple[KeyedGraph, SpeciesAssignment]:
    """Return the draft's graph, which knows its foreign proteins and its copied interactions.

    Files have scores for the pairs of species `given`.
    """
    graph, keys = draft.graph()
    claims = draft.facts(TAXA).rename(columns={"value": "taxon"})
    claims = claims.assign(protein=keys.protein[claims["protein"]])
    declared = {name: draft.declared_taxon(name) for name in draft.networks}
    # What our own search will score counts as scored already, so that its turn does not matter.
    sequenced = keys.protein[draft.sequenced]
    searched = {name for pair in searched_pairs(draft, given) for name in pair}
    is_searched = np.isin(graph.proteins.networks, [*searched])[graph.proteins.network[sequenced]]
    assignment = assign_species(graph, claims, declared, sequenced[is_searched])
    copied = sorted(s.networks[0] for s in draft.of_kind("network") if s.is_transferred)
    graph = replace(graph, foreign=assignment.foreign, transferred=tuple(copied))
    return KeyedGraph(graph, keys), assignment


def without_foreign(draft: Draft, networks: Sequence[str], monitor: Monitor) -> Draft:
    """Return the draft without the foreign proteins of these networks.

    The proteins that are left with neither a partner nor a sequence go too.
    """
    (graph, keys), _ = surveyed(draft, given_pairs(draft))
    has_sequence = np.isin(keys.of, draft.sequenced)
    for name in networks:
        is_member = graph.proteins.network == graph.proteins.networks.index(name)
        goes = is_member & (
            ~graph.is_native | (graph.degree > 0) & (graph.native.degree == 0) & ~has_sequence
        )
        if np.array_equal(goes, is_member):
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
