"""All data with a truth that the model is fitted on, and variations that teach it of others."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.sparse.csgraph import connected_components
from truth import Case, Frames
from twins import with_sister

from mpgm_graphdb import FolderOptions, compute_scores
from mpgm_graphdb.method.graph import Ints, Scores, neighbour_lists
from mpgm_graphdb.method.matrices import as_matrix
from mpgm_graphdb.similarity.programs import choose_program

FIVE = ["ce", "dm", "hs", "mm", "sc"]
SUBSETS = ["ce dm mm sc", "ce dm hs mm", "ce hs sc", "dm hs mm", "ce dm sc", "hs mm sc", "dm mm sc"]
OF_THE_ANIMALS = ["fly human", "worm zebrafish", "fly mouse worm", "chicken ciona dog fly"]
THINNED = [{"ce-hs": 0.4, "mm-sc": 0.3}, {"dm-mm": 0.4, "hs-sc": 0}, {"ce-dm": 0, "ce-mm": 0.3}]
"""Score files are often cut short, or missing. These pairs keep the hits of a share of proteins."""
NOT_FITTED = ("5way-STICKY-1", "8way-DMR-1")
"""The synthetic sets that are left for judging."""
FOLDS = 3
_MINOR = 0.3
"""The share of a variation that is sampled."""
_FOUND_QUICKLY = ([45, 60, 85, 125, 200, 400], [0.06, 0.11, 0.2, 0.44, 0.79, 1])
"""Bit scores, and the share of such hits that DIAMOND's default finds between the yeasts."""


@dataclass(frozen=True)
class Reference:
    root: Path

    @cached_property
    def intact(self) -> Frames:
        return Frames.read(self.root / "intact-2015")

    @cached_property
    def biogrid(self) -> Frames:
        return Frames.read(self.root / "biogrid-2019")

    @cached_property
    def yeasts(self) -> Frames:
        return Frames.read(self.root / "curated/yeasts")

    @cached_property
    def yeasts_searched_quickly(self) -> Frames:
        searcher = choose_program(FolderOptions(program="diamond"))
        quick = replace(searcher, version="DIAMOND's default", searches=searcher.searches[:1])
        return self.yeasts.searched(quick)

    @cached_property
    def animals(self) -> Frames:
        return Frames.read(self.root / "curated/animals")

    @cached_property
    def families(self) -> pd.DataFrame:
        return pd.read_csv(self.root / "curated/truth/animals.families.tsv.gz", sep="\t", dtype=str)

    def species(self, frames: Frames, names: Iterable[str]) -> Case:
        """With the truth that several methods agree on."""
        return Case.of_orthologs(frames.graph(list(names)), self.root / "truth")

    def curated(self, frames: Frames, names: str = "") -> Case:
        graph = frames.graph(names.split())
        if frames is self.animals:
            return Case.of_families(graph, self.families)
        name = "biogrid" if frames is self.biogrid else "yeasts"
        return Case.of_curated(graph, self.root / "curated/truth" / name)

    @cached_property
    def five(self) -> Case:
        return self.species(self.intact, FIVE)

    @cached_property
    def dense(self) -> Case:
        return self.species(self.biogrid, ["hs", "sc"])

    @cached_property
    def real(self) -> list[Case]:
        return [*self._voted(), *self._sisters(), *self._curated()]

    def _voted(self) -> list[Case]:
        chosen = [*map(str.split, SUBSETS), *combinations(FIVE, 2)]
        minor = [self.species(self.intact, names) for names in chosen]
        minor += [self.dense, self.species(self.biogrid, ["hs", "sc", "sp"])]
        minor += [thinned(self.five, shares) for shares in THINNED]
        pairs = {
            name: self.species(self.intact, name.split()) for name in ("ce sc", "dm mm", "hs mm")
        }
        minor += map(searched_quickly, (self.five, *pairs.values()))
        minor += [as_if_whole(case, "hs-mm") for case in (self.five, pairs["hs mm"])]
        minor[::2] = map(without_sequences, minor[::2])
        return [self.five, *(replace(case, sampled=_MINOR) for case in minor)]

    def _sisters(self) -> list[Case]:
        fasta = self.root / "intact-2015/fasta/hs.fasta.gz"
        own = compute_scores(fasta, fasta)
        sisters = [with_sister(self.intact, "hs", own, o) for o in ([], ["sc"], ["ce", "dm", "sc"])]
        return [*sisters, *(as_if_whole(case, "hs-sister") for case in sisters[::2])]

    def _curated(self) -> list[Case]:
        yeasts = [
            self.curated(frames, names)
            for frames in (self.yeasts, self.yeasts_searched_quickly)
            for names in ("", "scer spom", "cgla scer")
        ]
        return [
            *yeasts,
            *yeasts[:3],
            *map(without_sequences, yeasts[:3]),
            *map(half_loaded, yeasts[:3]),
            *(self.curated(self.biogrid, names) for names in ("", "hs sp", "sc sp")),
            *(self.curated(self.animals, names) for names in ("", *OF_THE_ANIMALS)),
        ]

    @cached_property
    def synthetic(self) -> list[Case]:
        cases = []
        for folder in sorted((self.root / "napabench").glob("*way*")):
            if folder.name not in NOT_FITTED:
                frames = Frames.read(folder)
                for names in (None, ["A", "B"], ["C", "D", "E"]):
                    case = Case.of_groups(frames.graph(names), frames.groups)
                    cases.append(replace(case, sampled=1 if names else _MINOR))
        return cases

    @cached_property
    def _fold_by_id(self) -> pd.Series:
        """Proteins that any truth links, however indirectly, are one family and in one fold."""
        cases = [
            self.five,
            self.dense,
            *map(self.curated, (self.biogrid, self.yeasts, self.animals)),
        ]
        ids = np.hstack([np.array(c.graph.proteins.ids)[np.stack(c.true.couples)] for c in cases])
        ends, names = pd.factorize(ids.ravel(), sort=True)
        links = Scores(len(names), *np.sort(ends.reshape(2, -1), axis=0), np.ones(ids.shape[1]))
        return pd.Series(connected_components(as_matrix(links))[1] % FOLDS, names)

    def folds(self, case: Case) -> Ints:
        """Of each protein."""
        fold = self._fold_by_id.reindex(case.graph.proteins.ids).to_numpy()
        by_id = pd.util.hash_array(np.array(case.graph.proteins.ids, object)) % FOLDS
        return np.where(np.isnan(fold), by_id, fold).astype(np.int64)


def _keeping(case: Case, kept: np.ndarray) -> Case:
    return replace(case, graph=replace(case.graph, scores=case.graph.scores.only(kept)))


def without_networks(case: Case) -> Case:
    none = neighbour_lists(len(case.is_judged), *np.zeros((2, 0), np.int64))
    return replace(case, graph=replace(case.graph, neighbours=none))


def without_sequences(case: Case) -> Case:
    return replace(case, graph=replace(case.graph, lengths=None))


def thinned(case: Case, shares: dict[str, float]) -> Case:
    ends = np.stack(case.graph.scores.couples)
    luck, pairs = np.random.default_rng(0).random(len(case.is_judged)), case.pair_of(ends)
    is_lost = np.any([(pairs == p) & (luck[ends[0]] >= kept) for p, kept in shares.items()], axis=0)
    return _keeping(case, ~is_lost)


def searched_quickly(case: Case) -> Case:
    bits = case.graph.scores.values
    luck = np.random.default_rng(0).random(len(bits))
    return _keeping(case, luck < np.interp(bits, *_FOUND_QUICKLY))


def half_loaded(case: Case) -> Case:
    """As in a network, where a paralog may be there and the ortholog not."""
    is_loaded = np.random.default_rng(0).random(len(case.is_judged)) < 0.6
    case = _keeping(case, is_loaded[np.stack(case.graph.scores.couples)].all(axis=0))
    return replace(case, graph=replace(case.graph, whole=()), is_judged=case.is_judged & is_loaded)


def as_if_whole(case: Case, pair: str) -> Case:
    """Of this pair, only the proteins whose ortholog is loaded are judged."""
    true = case.true.only(case.pair_of(np.stack(case.true.couples)) == pair)
    is_judged = np.isin(np.arange(len(case.is_judged)), np.stack(true.couples))
    graph = replace(case.graph, whole=tuple(case.graph.proteins.networks))
    return replace(case, graph=graph, true=true, is_judged=is_judged, sampled=_MINOR)
