"""The compiled products of sparse matrices equal those of dense ones."""

import numpy as np
import pytest
from scipy import sparse

from mpgm_graphdb.arrays.products import dense_product, entries_at, row_products, ties


@pytest.mark.parametrize("pairs", [0, 1, 300])
def test_they_equal_the_dense_results_for_pairs_in_any_order(pairs):
    rng = np.random.default_rng(pairs)
    first, second = (rng.random((rows, 9)) * (rng.random((rows, 9)) < 0.3) for rows in (6, 7))
    left, right = rng.integers(6, size=pairs), rng.integers(7, size=pairs)
    a, b, expected = sparse.csr_array(first), sparse.csr_array(second), first @ second.T
    assert dense_product(a, b.T.tocsr()) == pytest.approx(expected, rel=1e-5)
    assert row_products(a, b, np.stack([left, right])) == pytest.approx(expected[left, right])
    assert entries_at(a, left, right).tolist() == first[left, right].tolist()


def test_an_interaction_in_a_triangle_weighs_more():
    partners = np.array([[0, 1, 1, 1], [1, 0, 1, 0], [1, 1, 0, 0], [1, 0, 0, 0]])
    weights = ties(sparse.csr_array(partners)).toarray()
    assert weights[0] == pytest.approx([0, 2 / 12**0.5, 2 / 12**0.5, 1 / 8**0.5])
    assert weights == pytest.approx(weights.T)
