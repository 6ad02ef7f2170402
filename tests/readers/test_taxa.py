"""Taxon ids as files and spreadsheets write them."""

import pytest

from mpgm_graphdb.loaders.formats.common import first_taxon, taxon_in


@pytest.mark.parametrize(
    "cell", ["9606", "9,606", "9.606", "9 606", "9'606", "9606.0", "taxon:9606|taxon:562"]
)
def test_thousands_marks_change_no_taxon(cell):
    assert (first_taxon(cell), taxon_in(cell)) == (9606, 9606)
