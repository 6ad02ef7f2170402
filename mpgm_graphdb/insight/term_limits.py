"""The GO terms that a protein cannot be given."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from mpgm_graphdb.core.lineages import lineage
from mpgm_graphdb.db import Row
from mpgm_graphdb.db.graphs import Keys
from mpgm_graphdb.insight.term_matrices import Flags, Matrix, ancestry, matrix

WELL_ANNOTATED = 100
"""From so many annotated proteins on, a term that none of them has is taken to be absent."""


@dataclass(frozen=True)
class Limits:
    ancestors: Matrix
    """For each term, itself and all that it implies through `is_a` and `part_of`."""
    negated: Matrix
    """For each protein, the terms of its NOT rows."""
    only_in: list[list[str]]
    never_in: list[list[str]]

    @classmethod
    def of(cls, found: Row, keys: Keys) -> Self:
        ancestors = ancestry(found["implies"])
        key, term = np.array(found["negated"], np.int64).reshape(-1, 2).T
        negated = matrix(keys.protein[key], term, (len(keys.of), ancestors.shape[0]))
        return cls(ancestors, negated, found["only_in"], found["never_in"])

    def settled(self, stated: Matrix) -> Matrix:
        """The terms that each protein is known to have, or not to have."""
        either: Matrix = stated @ self.ancestors + self.negated @ self.ancestors.T
        return either

    def can_judge(self, taxon: int) -> bool:
        """Whether GO's constraints say what this species cannot have."""
        return bool(lineage(taxon)) and any(self.only_in)

    def impossible(self, taxon: int, stated: Matrix) -> Flags:
        """The terms that a species cannot have. `stated` has the annotations of its proteins."""
        is_seen: Flags = self.ancestors.T @ stated.sum(axis=0) > 0
        clades = {f"NCBITaxon:{clade}" for clade in lineage(taxon)}
        never = self._below([not clades.isdisjoint(taxa) for taxa in self.never_in])
        if self.can_judge(taxon):
            elsewhere = self._below([not clades.issuperset(taxa) for taxa in self.only_in])
            return never | (elsewhere & ~is_seen)  # Our lineage may lack a newer clade.
        is_telling = np.count_nonzero(np.diff(stated.indptr)) >= WELL_ANNOTATED
        return never | ~is_seen if is_telling else never

    def _below(self, is_marked: list[bool]) -> Flags:
        return self.ancestors @ np.array(is_marked, np.int32) > 0
