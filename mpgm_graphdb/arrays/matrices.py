"""Networks and couples as sparse matrices, with a row and a column for each protein."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from mpgm_graphdb.arrays.graph import Floats, Graph, Ints, Scores

Matrix: TypeAlias = "sparse.csr_array[Any, Any]"


def as_matrix(couples: Scores) -> Matrix:
    """Return the values of the couples as a symmetric matrix."""
    (start, items), values = couples.both_ways()
    return sparse.csr_array((values, items, start), shape=(len(start) - 1,) * 2)


def adjacency(graph: Graph) -> Matrix:
    start, items = graph.neighbours
    return sparse.csr_array((np.ones(len(items)), items, start), shape=(len(start) - 1,) * 2)


def scaled(table: Matrix, rows: Floats | None = None, columns: Floats | None = None) -> Matrix:
    """Multiply each row and each column by its factor."""
    result: Matrix = table.astype(float)
    if rows is not None:
        result.data *= np.repeat(rows, np.diff(result.indptr))
    if columns is not None:
        result.data *= columns[result.indices]
    return result


def balanced(table: Matrix) -> Matrix:
    """Divide each entry by the geometric mean of its row's sum and its column's sum.

    So a hub, or a gene with many copies, counts for little with each partner.
    """
    factor = 1 / np.sqrt(table.sum(axis=1).clip(min=1))
    return scaled(table, factor, factor)


def unit_rows(table: Matrix) -> Matrix:
    """Scale each row to a Euclidean length of 1."""
    return scaled(table, 1 / np.sqrt(table.power(2).sum(axis=1) + 1e-9))


def without_diagonal(table: Matrix) -> Matrix:
    return sparse.csr_array(table - sparse.diags_array(table.diagonal()))


def lookup(table: Matrix, rows: Ints, columns: Ints) -> NDArray[Any]:
    return np.asarray(table[rows, columns]) if len(rows) else np.zeros(0, table.dtype)


def heaviest(weights: Matrix, most: int) -> Matrix:
    """Keep only the `most` highest entries of each row."""
    kept = sparse.csr_array(weights, copy=True)
    for row in np.flatnonzero(np.diff(kept.indptr) > most):
        row_values = kept.data[kept.indptr[row] : kept.indptr[row + 1]]
        row_values[np.argpartition(row_values, -most)[:-most]] = 0
    kept.eliminate_zeros()
    return kept
