"""The GO terms that a protein cannot be given."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Self

import numpy as np

from mpgm_graphdb.core.lineages import taxa_above
from mpgm_graphdb.db import Row
from mpgm_graphdb.db.graphs import Keys
from mpgm_graphdb.insight.study.term_matrices import Flags, Matrix, ancestry, matrix

WELL_ANNOTATED = 100
"""From so many annotated proteins on, a term that none of them has is taken to be absent."""


@dataclass(frozen=True)
class Limits:
    """GO's taxon constraints, and the annotations that say NOT."""

    ancestors: Matrix
    """For each term, itself and all that it implies through `is_a` and `part_of`."""
    negated: Matrix
    """For each protein, the terms of its NOT rows."""
    only_in: list[set[str]]
    never_in: list[set[str]]
    parents: Mapping[str, list[str]]
    """For each taxon of the loaded files: the clade and the groups that it lies directly in."""

    @classmethod
    def of(cls, found: Row, keys: Keys) -> Self:
        ancestors = ancestry(found["implies"])
        key, term = np.array(found["negated"], np.int64).reshape(-1, 2).T
        negated = matrix(keys.protein[key], term, (len(keys.of), ancestors.shape[0]))
        rules: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for subject, relation, taxon in map(str.split, found["rules"]):
            rules[relation][subject].append(taxon)
        only_in, never_in = (
            [
                {*listed, *rules[kind][term]}
                for term, listed in zip(found["id"], found[kind], strict=True)
            ]
            for kind in ("only_in", "never_in")
        )
        # A group of taxa whose members no file names rules nothing out.
        named = {clade for parents in rules["is_a"].values() for clade in parents}
        only_in = [
            {t for t in taxa_of_term if "Union" not in t or t in named} for taxa_of_term in only_in
        ]
        return cls(ancestors, negated, only_in, never_in, dict(rules["is_a"]))

    def settled(self, stated: Matrix) -> Matrix:
        """Return the terms that each protein is known to have, or not to have."""
        either: Matrix = stated @ self.ancestors + self.negated @ self.ancestors.T
        return either

    def clades(self, taxon: int) -> set[str]:
        """Return all taxa that a species lies in, or none if its lineage is unknown."""
        return taxa_above(taxon, self.parents)

    def can_judge(self, taxon: int) -> bool:
        """Tell whether GO's constraints say what this species cannot have."""
        return bool(self.clades(taxon)) and any(self.only_in)

    def impossible(self, stated: Mapping[int, Matrix]) -> Flags:
        """Return for each taxon a row of the terms that it cannot have.

        `stated` has its annotations.
        """
        seen = {
            taxon: self.ancestors.T @ stated_terms.sum(axis=0) > 0
            for taxon, stated_terms in stated.items()
        }
        rows = []
        for taxon, stated_terms in stated.items():
            clades = self.clades(taxon)
            barred = self._below([not clades.isdisjoint(taxa) for taxa in self.never_in])
            if self.can_judge(taxon):
                elsewhere = self._below([not clades.issuperset(taxa) for taxa in self.only_in])
                barred |= elsewhere & ~seen[taxon]  # The lineage may lack a newer clade.
            elif np.count_nonzero(np.diff(stated_terms.indptr)) >= WELL_ANNOTATED:
                barred |= ~(seen[taxon] | self._inherited(taxon, seen))
            rows.append(barred)
        return np.array(rows)

    def _inherited(self, taxon: int, seen: Mapping[int, Flags]) -> Flags:
        """Mark the terms that two species share whose last common ancestor is this one's too."""
        shared = np.zeros(len(self.only_in), bool)
        for first, second in combinations(seen, 2):
            if set() < self.clades(first) & self.clades(second) <= self.clades(taxon):
                shared |= seen[first] & seen[second]
        return shared

    def _below(self, is_marked: list[bool]) -> Flags:
        return self.ancestors @ np.array(is_marked, np.int32) > 0
