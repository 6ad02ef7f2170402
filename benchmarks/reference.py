"""All data that has a truth, and its division into folds by family."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd
from decoys import with_decoys
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from truth import Case, group_numbers, read_species

from mpgm_graphdb.arrays.graph import Ints

NOT_FITTED = ("5way-STICKY-1", "8way-DMR-1")
"""The synthetic sets that are left for judging."""
FOLDS = 3
_END = 30
"""Two sequences are taken for one gene if so many residues are equal at either end."""


@dataclass(frozen=True)
class Reference:
    root: Path

    @cached_property
    def five(self) -> Case:
        return Case.of_orthologs(read_species(self.root / "intact-2015"), self.root / "truth")

    @cached_property
    def biogrid(self) -> Case:
        species = read_species(self.root / "biogrid-2019")
        return Case.of_curated(species, f"{self.root}/curated/truth/biogrid.")

    @cached_property
    def biogrid_by_vote(self) -> Case:
        return Case.of_orthologs(self.biogrid.species, self.root / "truth")

    @cached_property
    def yeasts(self) -> Case:
        species = read_species(self.root / "curated/yeasts")
        return Case.of_curated(species, f"{self.root}/curated/truth/yeasts.")

    @cached_property
    def yeasts_with_decoys(self) -> Case:
        """These decoys are for the fit. Others judge it."""
        return with_decoys(self.yeasts, plain=2000, of_low_complexity=400, seed=0)

    @cached_property
    def enterics(self) -> Case:
        species = read_species(self.root / "enterics/proteomes")
        return Case.of_curated(species, f"{self.root}/enterics/")

    @cached_property
    def animals(self) -> Case:
        return Case.of_families(read_species(self.root / "curated/animals"), self.families)

    @cached_property
    def families(self) -> pd.DataFrame:
        return pd.read_csv(self.root / "curated/truth/animals.families.tsv.gz", sep="\t", dtype=str)

    def napabench(self) -> Iterator[Case]:
        for folder in sorted((self.root / "napabench").glob("*way*")):
            if folder.name not in NOT_FITTED:
                species = read_species(folder)
                yield Case.of_groups(species, group_numbers(species.graph, folder))

    def folds(self, case: Case) -> Ints:
        """Return the fold of each protein, which is the same in every set that has its sequence."""
        names = _names(case)
        known = self._fold_by_name.reindex(names.ravel()).to_numpy().reshape(names.shape)
        fold = np.fmin.reduce(known)
        return np.where(np.isnan(fold), pd.util.hash_array(names[1]) % FOLDS, fold).astype(np.int64)

    @cached_property
    def _fold_by_name(self) -> pd.Series:
        """Proteins are in one fold if true couples, ids or sequences link them at all."""
        links = []
        for case in (self.five, self.biogrid_by_vote, self.biogrid, self.yeasts, self.animals):
            ids, starts, ends = _names(case)
            links += [ids[np.stack(case.true.couples)], [ids, starts], [ids, ends]]
            links.append([ids, ids[case.species.gene]])
        nodes, names = pd.factorize(np.hstack(links).ravel(), sort=True)
        edges = (np.ones(len(nodes) // 2), tuple(nodes.reshape(2, -1)))
        _, family = connected_components(sparse.coo_array(edges, (len(names),) * 2))
        return pd.Series(family % FOLDS, names)


def _names(case: Case) -> np.ndarray:
    """Return rows of the proteins' ids, and of the starts and the ends of their sequences."""
    ids = case.graph.proteins.ids
    texts = [case.species.sequences.get(protein, id_) for protein, id_ in enumerate(ids)]
    return np.array([ids, [t[:_END] for t in texts], [t[-_END:] for t in texts]], object)
