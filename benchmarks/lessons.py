"""What the model is fitted on: the reference data, and variations that teach it of other inputs."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
from evolution import descendants
from reference import Reference
from scipy.sparse.csgraph import connected_components
from truth import Case

from mpgm_graphdb import FolderOptions, Monitor
from mpgm_graphdb.arrays.graph import Flags, Ints, Scores, edges_of, neighbour_lists
from mpgm_graphdb.arrays.matrices import as_matrix
from mpgm_graphdb.orthology.homologs import Homologs
from mpgm_graphdb.orthology.inference import homologs_of
from mpgm_graphdb.orthology.searching import search

SUBSETS = ["ce dm mm sc", "ce dm hs mm", "ce hs sc", "dm hs mm", "ce dm sc", "hs mm sc", "dm mm sc"]
OF_THE_ANIMALS = ["fly human", "worm zebrafish", "fly mouse worm", "chicken ciona dog fly"]
THINNED = [{"ce-hs": 0.4, "mm-sc": 0.3}, {"dm-mm": 0.4, "hs-sc": 0}, {"ce-dm": 0, "ce-mm": 0.3}]
"""Score files are often cut short, or missing. These pairs keep the hits of a share of proteins."""
HISTORIES = [(0.001, 0.01), (0.015, 0.02), (0.05, 0.2), (0.1, 0.02), (0.2, 0.02), (0.4, 0.2)]
"""The depth of each simulated tree, from strains to distant genera, and a share of copied genes."""
_MINOR = 0.3
"""The share of a variation that is sampled."""
_ANCESTRAL_GENES = 2500
_FOUND_QUICKLY = ([45, 60, 85, 125, 200, 400], [0.06, 0.11, 0.2, 0.44, 0.79, 1])
"""Bit scores, and the share of such hits that DIAMOND's default finds between the yeasts."""


@dataclass(frozen=True)
class Lesson:
    """One input of the model, with its truth."""

    case: Case
    homologs: Homologs
    folds: Ints
    sampled: float = 1
    """The share of its couples that a fit uses."""

    @classmethod
    def of(cls, case: Case, folds: Ints) -> "Lesson":
        searched = search(case.species, FolderOptions(), Monitor())
        return cls(case, homologs_of(case.species, searched), folds)

    def among(self, names: str) -> "Lesson":
        """Keep only the species that are named."""
        proteins = self.case.graph.proteins
        return self._with_only(np.isin(proteins.networks, names.split())[proteins.network])

    def partly_loaded(self, share: float, names: str) -> "Lesson":
        """Keep a share of these species' genes, so that some orthologs are missing."""
        proteins = self.case.graph.proteins
        is_cut = np.isin(proteins.networks, names.split())[proteins.network]
        return self._with_only(~is_cut | (self._luck(len(proteins)) < share))

    def without_networks(self) -> "Lesson":
        none = neighbour_lists(len(self.folds), *np.zeros((2, 0), np.int64))
        graph = replace(self.homologs.graph, neighbours=none)
        return replace(self, homologs=replace(self.homologs, graph=graph))

    def without_sequences(self) -> "Lesson":
        return replace(self, homologs=Homologs(self.homologs.graph))

    def thinned(self, shares: dict[str, float]) -> "Lesson":
        ends = np.stack(self.homologs.graph.scores.couples)
        luck, pairs = self._luck(len(self.folds))[ends[0]], self.case.pair_of(ends)
        is_lost = [(pairs == pair) & (luck >= kept) for pair, kept in shares.items()]
        return self._with_scores(~np.any(is_lost, axis=0))

    def searched_quickly(self) -> "Lesson":
        bits = self.homologs.graph.scores.values
        return self._with_scores(self._luck(len(bits)) < np.interp(bits, *_FOUND_QUICKLY))

    def _luck(self, count: int) -> np.ndarray:
        return np.random.default_rng(0).random(count)

    def _with_scores(self, kept: Flags) -> "Lesson":
        graph = replace(self.homologs.graph, scores=self.homologs.graph.scores.only(kept))
        return replace(self, homologs=replace(self.homologs, graph=graph))

    def _with_only(self, is_kept: Flags) -> "Lesson":
        def kept(scores: Scores) -> Scores:
            return scores.only(is_kept[np.stack(scores.couples)].all(axis=0))

        graph, sequences = self.homologs.graph, self.homologs.sequences
        edges = np.stack(edges_of(graph.neighbours))
        neighbours = neighbour_lists(len(is_kept), *edges[:, is_kept[edges].all(axis=0)])
        homologs = Homologs(
            replace(graph, scores=kept(graph.scores), neighbours=neighbours),
            {protein: sequence for protein, sequence in sequences.items() if is_kept[protein]},
            self.homologs.paralogs and kept(self.homologs.paralogs),
        )
        return replace(self, homologs=homologs)


def real_lessons(data: Reference) -> list[Lesson]:
    """Return the lessons about real sequences. The enterics are in none of them."""
    return [*_voted(data), *_curated(data), *_simulated(data)]


def noisy_lessons(data: Reference) -> Iterator[Lesson]:
    """Yield the lessons about simulated scores."""
    for case in data.napabench():
        lesson = Lesson.of(case, np.zeros(len(case.is_judged), np.int64))
        yield from (replace(lesson, sampled=_MINOR), lesson.among("A B"), lesson.among("C D E"))


def lesson_of(data: Reference, case: Case) -> Lesson:
    return Lesson.of(case, data.folds(case))


def _voted(data: Reference) -> list[Lesson]:
    five, dense = lesson_of(data, data.five), lesson_of(data, data.biogrid_by_vote)
    pairs = map(" ".join, combinations(five.case.graph.proteins.networks, 2))
    minor = [*map(five.among, [*SUBSETS, *pairs]), dense.among("hs sc"), dense]
    minor += map(five.thinned, THINNED)
    quick = [five, *map(five.among, ("ce sc", "dm mm", "hs mm"))]
    minor += map(Lesson.searched_quickly, quick)
    minor[::2] = map(Lesson.without_sequences, minor[::2])
    return [five, *(replace(lesson, sampled=_MINOR) for lesson in minor)]


def _curated(data: Reference) -> list[Lesson]:
    three, dense = lesson_of(data, data.yeasts_with_decoys), lesson_of(data, data.biogrid)
    animals = lesson_of(data, data.animals)
    yeasts = [three, three.among("scer spom"), three.among("cgla scer")]
    return [
        *yeasts * 3,
        *map(Lesson.searched_quickly, yeasts),
        *map(Lesson.without_sequences, yeasts),
        *(lesson.partly_loaded(0.6, "cgla scer spom") for lesson in yeasts),
        *(three.partly_loaded(0.7, name) for name in ("cgla", "scer")),
        *(dense, dense, dense.among("hs sp"), dense.among("sc sp")),
        animals,
        *map(animals.among, OF_THE_ANIMALS),
    ]


def _simulated(data: Reference) -> Iterator[Lesson]:
    """The ancestors are whole families of human or of budding yeast, in turn."""
    sources = [(lesson_of(data, data.biogrid), "hs"), (lesson_of(data, data.yeasts), "scer")]
    for seed, (depth, copied) in enumerate(HISTORIES):
        source, name = sources[seed % 2]
        chosen = _some_families(source, name, seed)
        sequences = [source.homologs.sequences[protein] for protein in chosen]
        case, ancestor = descendants(sequences, depth, copied, seed)
        three = Lesson.of(case, source.folds[chosen[ancestor]])
        yield from (three, three.among("a b"), three.among("a c"), three.partly_loaded(0.6, "a"))
        yield three.among("b c").partly_loaded(0.5, "b")
        yield (three if seed % 2 else three.among("a b")).without_sequences()


def _some_families(source: Lesson, name: str, seed: int) -> Ints:
    proteins, paralogs = source.case.graph.proteins, source.homologs.paralogs
    _, family = connected_components(as_matrix(paralogs.at_least(150)))
    is_usable = (proteins.network == proteins.networks.index(name)) & (source.homologs.lengths > 0)
    usable = np.flatnonzero(is_usable & (source.homologs.lengths < 1500))
    luck = np.random.default_rng(seed).random(family.max() + 1)
    return usable[np.argsort(luck[family[usable]], kind="stable")[:_ANCESTRAL_GENES]]
