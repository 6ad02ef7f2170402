"""What the witnesses of a protein say of each GO term, as the features of a regression."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.insight.study.term_limits import WELL_ANNOTATED
from mpgm_graphdb.insight.study.term_matrices import Flags, Matrix, matrix, ones

Singles = NDArray[np.float32]

FEATURES_OF_A_KIND = 7
_BLOCK = 128
_GENERAL = 0.1
"""A term that more than this share of the annotated proteins have tells little about one."""


@dataclass(frozen=True)
class KnownTerms:
    """The annotations that a model may use, with a column for each term that some protein has."""

    table: Matrix
    terms: Ints
    """The place of each column among all GO terms."""
    aspect: Ints
    """Each column's aspect, as a small number."""

    @classmethod
    def of(cls, implied: Matrix, aspect: Ints) -> Self:
        terms = np.flatnonzero(implied.sum(axis=0))
        return cls(implied[:, terms].astype(np.float32), terms, aspect[terms])

    @cached_property
    def is_annotated(self) -> Flags:
        return np.diff(self.table.indptr) > 0

    @cached_property
    def studied(self) -> Singles:
        """`studied[protein, aspect]` is 1 if the protein has any term of that aspect."""
        return np.asarray(ones(self.table @ indicator(self.aspect)).toarray(), np.float32)

    @cached_property
    def is_general(self) -> Flags:
        holders = np.asarray(self.table.sum(axis=0))
        return holders > max(_GENERAL * self.is_annotated.sum(), WELL_ANNOTATED)


class Candidates(NamedTuple):
    """Some proteins with the columns of the terms that a witness of theirs has."""

    protein: Ints
    term: Ints
    features: Singles


def candidates(
    proteins: Ints,
    witnesses: Mapping[str, Matrix],
    known: KnownTerms,
    priors: Callable[[Ints, Ints], list[Singles]],
) -> Iterator[Candidates]:
    """Yield the candidates in parts. The features are 1, the priors, and then those of each kind.

    For proteins and terms, `priors` returns what holds without any witness, the log odds first.
    """
    for block in np.array_split(proteins, len(proteins) // _BLOCK + 1):
        weights = [table[block] for table in witnesses.values()]
        votes = [(of_kind @ known.table).toarray() for of_kind in weights]
        row, term = np.nonzero(reduce(np.add, votes))
        odds, *others = priors(block[row], term)
        columns, aspect = [np.ones_like(odds), odds, *others], known.aspect[term]
        for of_kind, vote in zip(weights, votes, strict=True):
            columns += _features(vote[row, term], (of_kind @ known.studied)[row, aspect], odds)
        yield Candidates(block[row], term, np.array(columns, np.float32).T)


def indicator(groups: Ints) -> Matrix:
    """Return a row for each item, with 1 in the column of its group."""
    return matrix(range(len(groups)), groups, (len(groups), groups.max(initial=0) + 1))


def _features(vote: Singles, asked: Singles, odds: Singles) -> list[Singles]:
    """Return the features of one kind of witness.

    `vote` is the weight of the witnesses with a term, and `asked` of those with its aspect.
    """
    share, weight = vote / (asked + 0.2), asked / (asked + 1)
    root = np.sqrt(share)
    return [share, root, root * odds, root * weight, weight, np.log1p(vote), np.log1p(asked)]
