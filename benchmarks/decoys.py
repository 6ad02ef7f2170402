"""Shuffled proteins among real ones. Whatever is found for such a decoy is false."""

from dataclasses import replace

import numpy as np
from truth import Case

from mpgm_graphdb.arrays.graph import Graph, Proteins, Scores, edges_of, neighbour_lists
from mpgm_graphdb.orthology.homologs import Homologs

_MOST_BIASED = 0.1
"""Decoys of low complexity are made from this share of the proteins, by their composition."""


def with_decoys(case: Case, plain: int, of_low_complexity: int, seed: int) -> Case:
    """Give each species so many decoys. The species must have no scores yet.

    A plain decoy has the residues of a random protein in a random order. One of low complexity
    is a biased protein read backwards and shuffled within windows, or repeats some of its residues.
    """
    rng, graph, sequences = np.random.default_rng(seed), case.graph, case.species.sequences
    bias, decoys = Homologs(graph, sequences).composition_bias, {}
    for place, name in enumerate(graph.proteins.networks):
        proteins = np.flatnonzero(graph.proteins.network == place)
        biased = proteins[bias[proteins] >= np.quantile(bias[proteins], 1 - _MOST_BIASED)]
        made = [_shuffled(sequences[p], 100_000, rng) for p in rng.choice(proteins, plain)]
        for number, protein in enumerate(rng.choice(biased, of_low_complexity, replace=False)):
            text = sequences[protein]
            made.append(_shuffled(text[::-1], 25, rng) if number % 2 else _repeats(text, rng))
        decoys[name] = {f"decoy{number}": sequence for number, sequence in enumerate(made)}

    old = graph.proteins
    proteins = Proteins({name: [*ids, *decoys[name]] for name, ids in old.numbers.items()})
    new, size = proteins.numbers, len(proteins)
    moved = np.array([new[name][id_] for name, ids in old.numbers.items() for id_ in ids])
    neighbours = neighbour_lists(size, *moved[np.stack(edges_of(graph.neighbours))])
    species = replace(
        case.species,
        graph=Graph(proteins, Scores.none(size), neighbours),
        sequences={int(moved[protein]): sequence for protein, sequence in sequences.items()}
        | {
            new[name][id_]: text
            for name, records in decoys.items()
            for id_, text in records.items()
        },
        gene=None,
    )
    true, unsure = (
        Scores(size, *moved[np.stack(couples.couples)], couples.values)
        for couples in (case.true, case.unsure)
    )
    is_judged = np.isin(np.arange(size), moved[case.is_judged])
    return Case(species, is_judged, true, unsure, is_decoy=~np.isin(np.arange(size), moved))


def _shuffled(sequence: str, window: int, rng: np.random.Generator) -> str:
    places = np.arange(len(sequence))
    order = np.lexsort((rng.random(len(sequence)), places // window))
    return "".join(sequence[place] for place in order)


def _repeats(sequence: str, rng: np.random.Generator) -> str:
    """Return inexact tandem repeats of a random motif, with the sequence's length and residues."""
    residues = np.array(list(sequence))
    repeats = np.resize(rng.choice(residues, rng.integers(5, 40)), len(residues))
    return "".join(np.where(rng.random(len(residues)) < 0.3, rng.permutation(residues), repeats))
