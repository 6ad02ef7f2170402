"""GO annotations as sparse matrices, with a row for each protein and a column for each term."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy import sparse

from mpgm_graphdb.arrays.graph import Floats, Ints
from mpgm_graphdb.arrays.matrices import Matrix as Matrix, lookup as lookup
from mpgm_graphdb.core.options.measurement import MeasureOptions
from mpgm_graphdb.db import Transaction
from mpgm_graphdb.db.graphs import Keys

Flags = NDArray[np.bool_]

_PROTEIN_COMPLEX = "GO:0032991"


def matrix(rows: Any, columns: Any, shape: tuple[int, int], values: Any = None) -> Matrix:
    """Return a sparse matrix with 1 or `values` at these places, where repeats add up."""
    entries = np.ones(len(rows), np.int32) if values is None else values
    places = np.asarray(rows, np.int64), np.asarray(columns, np.int64)
    return sparse.csr_array((entries, places), shape=shape)


def ancestry(implies: list[list[int]]) -> Matrix:
    """Return a matrix with a row for each term, from the keys of the terms that it implies."""
    below = np.repeat(np.arange(len(implies)), list(map(len, implies)))
    return matrix(below, list(chain.from_iterable(implies)), (len(implies),) * 2)


def ones(counts: Matrix) -> Matrix:
    """Return a matrix with 1 wherever `counts` is positive."""
    return (counts > 0).astype(np.int32)


def only(table: Matrix, rows: Flags | None = None, columns: Flags | None = None) -> Matrix:
    """Empty all rows and columns but the chosen ones."""
    row, column, values = entries(table)
    kept = np.full(len(row), True) if rows is None else rows[row]
    kept = kept if columns is None else kept & columns[column]
    return matrix(row[kept], column[kept], table.shape, values[kept])


def entries(table: Matrix) -> tuple[Ints, Ints, NDArray[Any]]:
    """Return the row, column and value of each entry that is not 0."""
    table = sparse.csr_array(table, copy=True)
    table.sum_duplicates()
    table.eliminate_zeros()
    row = np.repeat(np.arange(table.shape[0], dtype=np.int64), np.diff(table.indptr))
    return row, table.indices.astype(np.int64), table.data


@dataclass(frozen=True)
class Annotations:
    """The Gene Ontology, and the terms of each protein."""

    terms: pd.DataFrame
    """A row for each term, with its `id`, `name`, `aspect`, `level` and `root`."""
    ancestors: Matrix
    """For each term, itself and all that it implies."""
    implied: Matrix
    """The terms of each protein with their ancestors, by the evidence and aspects that count."""
    stated: Matrix
    """All annotations, with any evidence and without their ancestors."""
    level: int

    @classmethod
    def read(
        cls, transaction: Transaction, networks: list[str], keys: Keys, options: MeasureOptions
    ) -> Self:
        columns = transaction.row("study/terms", part_of=options.part_of)
        ancestors, size = ancestry(columns.pop("implies")), len(columns["id"])

        found = transaction.row("study/annotations", networks=networks, evidence=options.evidence)
        protein, term = keys.protein[found["protein"]], np.array(found["term"], np.int64)
        counts, shape = np.array(found["counts"], bool), (len(keys.of), size)
        implied = ones(matrix(protein[counts], term[counts], shape) @ ancestors)
        terms = pd.DataFrame(columns)
        if options.aspects:
            implied = only(implied, columns=terms["aspect"].isin(options.aspects).to_numpy())
        return cls(terms, ancestors, implied, matrix(protein, term, shape), options.level)

    @cached_property
    def places(self) -> dict[str, int]:
        """The column of each term, by its id."""
        return {term: place for place, term in enumerate(self.terms["id"])}

    @cached_property
    def is_complex(self) -> Flags:
        """Which terms are protein complexes."""
        top = [self.places[_PROTEIN_COMPLEX]] if _PROTEIN_COMPLEX in self.places else []
        return np.asarray(self.ancestors[:, top].sum(axis=1) > 0)

    @cached_property
    def cut(self) -> Matrix:
        """The implied terms of the chosen level."""
        return self.at_level(self.level)

    def at_level(self, level: int) -> Matrix:
        return only(self.implied, columns=(self.terms["level"] == level).to_numpy())

    @cached_property
    def information(self) -> Floats:
        """Each term's information content, and 0 for one that no protein implies."""
        holders: Floats = np.asarray(self.implied.sum(axis=0), float)
        of_root = holders[self.terms["root"].to_numpy(np.int64)]
        rarity: Floats = np.where(holders > 0, of_root / holders.clip(min=1), 1)
        return np.asarray(np.log2(rarity.clip(min=1)), np.float64)

    def most_specific(self, counts: Matrix) -> Matrix:
        """Return the counts without the roots, or any term whose count a descendant reaches."""
        row, term, count = entries(only(counts, columns=(self.terms["level"] > 1).to_numpy()))
        is_kept = np.zeros(len(row), bool)
        for value in np.unique(count):
            is_equal, others = count == value, count >= value
            reached = matrix(row[others], term[others], counts.shape) @ self.ancestors
            is_kept[is_equal] = (
                lookup(reached, row[is_equal], term[is_equal]) == 1
            )  # Only from itself.
        return matrix(row[is_kept], term[is_kept], counts.shape, count[is_kept])


def consistency(groups: Matrix, cut: Matrix) -> tuple[Flags, Flags]:
    """Tell for each group whether two proteins are annotated, and whether all such share a term."""
    annotated = groups @ (np.diff(cut.indptr) > 0).astype(np.int32)
    group, _, holders = entries(groups @ cut)
    shares = np.bincount(group[holders == annotated[group]], minlength=len(annotated)) > 0
    return annotated >= 2, shares & (annotated >= 2)
