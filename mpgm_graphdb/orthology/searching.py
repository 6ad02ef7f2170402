"""The step `search`: compare the species that lack scores, and each species with itself."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from mpgm_graphdb.arrays.graph import Floats, Ints, Scores
from mpgm_graphdb.core import Monitor, MpgmError
from mpgm_graphdb.core.machine import usable_memory
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.orthology.capacity import require_room
from mpgm_graphdb.orthology.inputs import Pair, Species
from mpgm_graphdb.orthology.probability.trust import pairs_that_fall_short
from mpgm_graphdb.orthology.search.batches import Workers, on_this_machine
from mpgm_graphdb.orthology.search.programs import Searcher, can_search, choose_program
from mpgm_graphdb.orthology.search.proteomes import Comparison, Proteome, compare_proteomes


@dataclass(frozen=True)
class Searched:
    """All bit scores that are known after the search."""

    scores: Scores
    """The scores between species: those that were known, and all that the search has found."""
    paralogs: Scores | None
    """The scores within species, or None if no species was compared with itself."""
    new: dict[Pair, Scores]
    """The scores of the pairs of species that had none."""
    supplemented: frozenset[Pair] = frozenset()
    """The pairs of species whose given scores fell short, and were searched as well."""
    searcher: Searcher | None = None
    lacked_a_program: bool = False


def search(
    species: Species, options: FolderOptions, monitor: Monitor, workers: Workers = on_this_machine
) -> Searched:
    """Search the sequences for all that the rating needs and the known scores lack.

    Given scores fall short if they come from a quick search, or cover only the networks' proteins.
    """
    graph, size = species.graph, len(species.graph.proteins)
    sequenced = np.array(sorted(species.sequences), np.int64)
    network = np.array(graph.proteins.networks, object)[graph.proteins.network[sequenced]]
    members = {name: sequenced[network == name] for name in dict.fromkeys(network)}
    pairs = list(combinations(members, 2))
    scored = species.given | species.searched
    unscored = [pair for pair in pairs if pair not in scored]
    if unscored:
        require_room(list(map(len, members.values())), usable_memory())
    if not unscored and not (members and len(graph.scores.values)):
        return Searched(graph.scores, None, {})
    try:
        searcher = choose_program(options)
    except MpgmError as error:
        if unscored or can_search():
            raise
        monitor.warn(f"The probabilities rest on the loaded scores alone, with no search. {error}")
        return Searched(graph.scores, None, {}, lacked_a_program=True)

    def proteome(name: str, proteins: Ints) -> Proteome:
        return Proteome(name, [species.sequences[protein] for protein in proteins.tolist()])

    short = pairs_that_fall_short(graph, [pair for pair in pairs if pair in species.given])
    between = [*unscored, *short]
    natives = {
        name: native for name, all_ in members.items() if len(native := all_[graph.is_native[all_]])
    }
    proteomes = {name: proteome(name, proteins) for name, proteins in members.items()}
    comparisons = [Comparison(proteomes[first], proteomes[second]) for first, second in between]
    comparisons += [Comparison(*[proteome(*item)] * 2) for item in natives.items()]
    sides = [(members[first], members[second]) for first, second in between]
    sides += [(proteins, proteins) for proteins in natives.values()]
    found = [
        _as_scores(size, first[hits.first], second[hits.second], hits.bits)
        for (first, second), hits in zip(
            sides, compare_proteomes(comparisons, searcher, monitor, workers), strict=True
        )
    ]
    return Searched(
        scores=graph.scores.highest_with(*found[: len(between)]),
        paralogs=Scores.none(size).highest_with(*found[len(between) :]),
        new=dict(zip(unscored, found, strict=False)),
        supplemented=frozenset(short),
        searcher=searcher,
    )


def _as_scores(size: int, first: Ints, second: Ints, bits: Floats) -> Scores:
    return Scores(size, np.minimum(first, second), np.maximum(first, second), bits).highest()
