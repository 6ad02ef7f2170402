"""The GO terms or the gene sets that a screen's hits are enriched in."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from mpgm_graphdb.arrays.graph import Flags
from mpgm_graphdb.core import Monitor, examples
from mpgm_graphdb.insight.functions.new_species import NEW_SPECIES_CUTOFF, are_new
from mpgm_graphdb.insight.functions.predictor import Predictor, species_of
from mpgm_graphdb.insight.screen.gene_sets import members_of
from mpgm_graphdb.insight.screen.hits import Hits
from mpgm_graphdb.insight.screen.overlaps import overlap_table
from mpgm_graphdb.insight.study.study import joined
from mpgm_graphdb.insight.study.term_matrices import Matrix, entries, matrix, ones, only
from mpgm_graphdb.loaders.formats.gmt import GeneSet

COLUMNS = [
    *("term", "name", "aspect", "hits", "expected", "background", "p_value", "q_value", "genes"),
    *("fold_enrichment", "group", "leads_group", "significant", "listed_genes"),
]
_LEAST_HOLDERS = 3
"""A GO term of fewer genes in the background is not tested."""


class _Sets(NamedTuple):
    descriptions: pd.DataFrame
    """The `term`, `name` and `aspect` of each set."""
    members: Matrix
    """A row for each protein, and a column for each set."""
    stand_ins: Matrix
    """For each gene of the background, the proteins whose sets it counts in."""
    is_complex: Flags
    """Which sets are protein complexes."""


def tested_terms(hits: Hits, fdr: float, monitor: Monitor) -> pd.DataFrame:
    """Test the GO terms on the annotated genes of the background."""
    go = hits.inputs.annotations
    members, whose = _annotations(hits)
    sets = _Sets(
        go.terms.rename(columns={"id": "term"}),
        members,
        hits.stand_ins(*hits.to or [hits.home]),
        go.is_complex,
    )
    has = ones(sets.stand_ins @ members)
    is_annotated = np.diff(has.indptr) > 0
    if not (drawn := int((is_annotated & hits.is_listed).sum())):
        monitor.warn("None of the hits has a GO annotation that counts, so no term is tested.")
        return pd.DataFrame(columns=COLUMNS)
    monitor.note(
        f"Terms are tested on {drawn:,} annotated hits among {is_annotated.sum():,} annotated "
        f"genes{whose}."
    )
    has_stand_in = np.diff(sets.stand_ins.indptr) > 0
    if bare := sorted(hits.names[hits.is_listed & has_stand_in & ~is_annotated]):
        monitor.note(f"These hits have no term: {examples(bare, 20)}.")
    return _table(hits, sets, is_annotated, has.sum(axis=0) >= _LEAST_HOLDERS, fdr)


def tested_sets(hits: Hits, sets: Sequence[GeneSet], fdr: float, monitor: Monitor) -> pd.DataFrame:
    """Test the user's sets on all genes of the background that could be in one."""
    species, members = members_of(sets, hits, monitor)
    described = [(gene_set.name, gene_set.description, None) for gene_set in sets]
    found = _Sets(
        pd.DataFrame(described, columns=COLUMNS[:3]),
        members,
        hits.stand_ins(species),
        np.zeros(len(sets), bool),
    )
    is_counted = np.diff(found.stand_ins.indptr) > 0
    title = hits.inputs.organisms.title(species)
    if not hits.to and (lacking := hits.without_stand_in(species)):
        monitor.warn(f"These hits have no counterpart in {title}: {examples(lacking, 20)}.")
    if not (drawn := int((is_counted & hits.is_listed).sum())):
        return pd.DataFrame(columns=COLUMNS)
    monitor.note(
        f"The sets are tested on {drawn:,} hits among {is_counted.sum():,} genes"
        + ("." if species == hits.home else f" that have a counterpart in {title}.")
    )
    return _table(hits, found, is_counted, (found.stand_ins @ members).sum(axis=0) > 0, fdr)


def _annotations(hits: Hits) -> tuple[Matrix, str]:
    """Return each protein's terms, and the end of a sentence that says where those come from."""
    inputs, go = hits.inputs, hits.inputs.annotations
    if hits.to:
        return (
            go.implied,
            f", by the annotations of {', '.join(map(inputs.organisms.title, hits.to))}",
        )
    _, species = species_of(inputs)
    is_annotated = (np.diff(go.implied.indptr) > 0) & inputs.graph.is_native
    if not are_new(is_annotated, species)[species[hits.listed[0]]]:
        return go.implied, ""
    predictor = Predictor(inputs.with_scores(), inputs.graph.is_native)
    parts = predictor.rate(np.flatnonzero(hits.is_background), NEW_SPECIES_CUTOFF)
    protein, term, _ = map(np.concatenate, zip(*parts, strict=True))
    predicted = matrix(protein, term, go.implied.shape) @ go.ancestors
    return ones(go.implied + predicted), ", by the terms that the other species predict for them"


def _table(
    hits: Hits, sets: _Sets, is_counted: Flags, is_tested: Flags, fdr: float
) -> pd.DataFrame:
    """Return the test of each set, with the names of its hits.

    A gene is in the sets of all its stand-ins, and counts once however many those are.
    """
    has = ones(sets.stand_ins @ sets.members)
    table = overlap_table(
        has[np.flatnonzero(is_counted)], hits.is_listed[is_counted], is_tested, sets.is_complex, fdr
    )

    def names_in(members: Matrix) -> list[list[str]]:
        row, protein, _ = entries(sparse.csr_array(members[:, table.index].T))
        return [sorted(set(names)) for names in joined(row, hits.names[protein], len(table))]

    table["listed_genes"] = table["genes"] = pd.Series(
        names_in(only(has, hits.is_listed)), table.index, object
    )
    if hits.to:
        stand_for_hits = only(sets.members, hits.is_listed @ sets.stand_ins > 0)
        table["genes"] = pd.Series(names_in(stand_for_hits), table.index, object)
    return table.join(sets.descriptions[COLUMNS[:3]])[COLUMNS].reset_index(drop=True)
