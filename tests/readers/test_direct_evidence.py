"""STRING's links by a species' own evidence."""

from fractions import Fraction
from functools import cache
from math import prod

import pandas as pd
import pytest
from support import ReadNetwork, pairs

from mpgm_graphdb import InputError

HEADER = (
    "protein1 protein2 homology experiments experiments_transferred database database_transferred "
    "textmining textmining_transferred combined_score\n"
)
FULL = (
    HEADER
    + "1.a 1.b 0 400 0 0 0 0 0 400\n1.a 1.c 0 0 900 0 0 0 0 900\n1.b 1.c 0 250 0 0 0 200 500 700\n"
)


@pytest.mark.parametrize(
    ("cutoff", "partners"),
    [(None, ["ab", "bc"]), (0.4, ["ab"]), (374, ["ab", "bc"]), (375, ["ab"])],
)
def test_transferred_evidence_does_not_count(write, cutoff, partners):
    read = ReadNetwork(write("file", FULL), direct_evidence=True, min_confidence=cutoff)
    assert (read.edges, read.account.warnings) == ([(f"1.{a}", f"1.{b}") for a, b in partners], [])


def test_the_default_is_the_species_own_experiments(write):
    full = write("full", FULL + "1.c 1.d 0 0 0 900 0 0 0 900\n")
    own, everything = ReadNetwork(full), ReadNetwork(full, all_evidence=True)
    assert (own.edges, own.account.is_transferred) == ([("1.a", "1.b"), ("1.b", "1.c")], False)
    assert (len(everything.edges), everything.account.is_transferred) == (4, True)


def test_a_plain_file_is_marked_and_cannot_be_recombined(write):
    plain = write("plain", "protein1 protein2 combined_score\n1.a 1.b 400\n")
    account = ReadNetwork(plain).account
    assert account.is_transferred
    assert "never count as conserved" in account.warnings[0]
    with pytest.raises(InputError, match=r"needs one of STRING's \.full files"):
        ReadNetwork(plain, direct_evidence=True)


def test_b_subtilis_by_the_formula_in_exact_numbers(shared):
    path = shared / "data/string-12/224308.protein.physical.links.full.v12.0.txt.gz"
    links, p = pd.read_csv(path, sep=" "), Fraction(41, 1000)

    @cache
    def passes(*channels):
        doubt = prod(1 - max(0, Fraction(s, 1000) - p) / (1 - p) for s in channels)
        return 1 - (1 - p) * doubt >= Fraction(400, 1000)

    kept = links[list(map(passes, links.experiments, links.database, links.textmining))]
    expected = sorted(set(pairs(zip(kept.protein1, kept.protein2, strict=True))))
    assert ReadNetwork(path, direct_evidence=True, min_confidence=400).edges == expected
