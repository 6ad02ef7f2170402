"""Products and lookups of sparse matrices, where only some entries or a dense result are wanted.

SciPy would first make the whole sparse product, and then sort each of its rows.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from mpgm_graphdb.arrays.graph import Floats, Ints
from mpgm_graphdb.arrays.jit import compiled
from mpgm_graphdb.arrays.matrices import Matrix, scaled

_Rows = tuple[Ints, Ints, Floats]
"""Where each row of a matrix starts, and the column and the value of each entry."""


def dense_product(first: Matrix, second: Matrix) -> NDArray[np.float32]:
    """Return `first @ second` as a dense table, in single precision."""
    product = np.zeros((first.shape[0], second.shape[1]), np.float32)
    _add_product(_rows(first), _rows(second), product)
    return product


def row_products(first: Matrix, second: Matrix, ends: Ints) -> Floats:
    """Return, for each pair (u, v) of `ends`, row u of `first` times row v of `second`.

    It is quickest if the pairs of one u follow one another.
    """
    left, right = np.ascontiguousarray(ends, np.int64)
    return _row_products(_rows(first), _rows(second), left, right, first.shape[1])


def entries_at(table: Matrix, rows: Ints, columns: Ints) -> Floats:
    """Return the entries at these places. It is quickest if the rows are in order.

    Unlike `matrices.lookup`, it does not scan a row again for each of its wanted entries.
    """
    unit_vectors = sparse.eye_array(table.shape[1], format="csr")
    return row_products(table, unit_vectors, np.stack([rows, columns]))


def ties(partners: Matrix) -> Matrix:
    """Weigh each interaction by the share of partners that its ends have in common.

    The weight is (1 + shared partners) ÷ √((degree + 1) × (other degree + 1)). It is high within a
    complex.
    """
    factor = 1 / np.sqrt(partners.sum(axis=1) + 1)
    weights = partners.astype(float)
    weights.data *= 1 + row_products(partners, partners, np.stack(weights.tocoo().coords))
    return scaled(weights, factor, factor)


def _rows(table: Matrix) -> _Rows:
    """Return the arrays of a matrix with fixed types, so that each loop is compiled only once."""
    return (
        np.asarray(table.indptr, np.int64),
        np.asarray(table.indices, np.int64),
        np.asarray(table.data, np.float64),
    )


@compiled
def _add_product(first: _Rows, second: _Rows, product: NDArray[np.float32]) -> None:
    (start, columns, values), (second_start, second_columns, second_values) = first, second
    for row in range(len(product)):
        for i in range(start[row], start[row + 1]):
            for j in range(second_start[columns[i]], second_start[columns[i] + 1]):
                product[row, second_columns[j]] += values[i] * second_values[j]


@compiled
def _row_products(first: _Rows, second: _Rows, left: Ints, right: Ints, width: int) -> Floats:
    (start, columns, values), (second_start, second_columns, second_values) = first, second
    products, left_row = np.zeros(len(left)), np.zeros(width)
    for pair in range(len(left)):
        u, v = left[pair], right[pair]
        if pair == 0 or left[pair - 1] != u:
            for i in range(start[u], start[u + 1]):
                left_row[columns[i]] += values[i]
        for j in range(second_start[v], second_start[v + 1]):
            products[pair] += left_row[second_columns[j]] * second_values[j]
        if pair + 1 == len(left) or left[pair + 1] != u:
            left_row[columns[start[u] : start[u + 1]]] = 0
    return products
