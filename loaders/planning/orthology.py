"""The step `orthology` of a load: hand the draft's species to `infer_orthology`, if that is due."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from mpgm_graphdb.arrays.species import Census
from mpgm_graphdb.core import Monitor
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.db.graphs import KeyedGraph, Keys
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.planning.accessions import accession_lists, gene_of_each_protein
from mpgm_graphdb.loaders.planning.computed_scores import (
    check_computed_scores,
    computed_sources,
    given_pairs,
    with_computed_scores,
)
from mpgm_graphdb.loaders.planning.foreign import surveyed
from mpgm_graphdb.loaders.planning.plan import Joined
from mpgm_graphdb.orthology.inference import Orthology, infer_orthology
from mpgm_graphdb.orthology.inputs import Pair, Species

_RATED_FROM = {"network", "scores", "sequences"}
_NAMED_BY = {"annotations", "mapping"}
"""These change the probabilities only by showing which proteins are foreign, or are one gene."""


class Survey(NamedTuple):
    """The species of a draft as arrays, with what ties their proteins to the database."""

    species: Species
    keys: Keys
    census: Census
    accessions: dict[int, list[str]]
    """For the key of each protein whose gene has several accessions, the ids of those."""


@dataclass(frozen=True)
class Inferred:
    """A load, with all that is computed from its files."""

    joined: Joined
    """The files, and any scores that were computed."""
    survey: Survey | None = None
    """None if the stored species still hold."""
    orthology: Orthology | None = None
    """None if the stored probabilities and families still hold."""

    @property
    def networks(self) -> KeyedGraph | None:
        """The graph as it will be stored, if it has new probabilities."""
        if not (self.survey and self.orthology):
            return None
        graph = self.survey.species.graph
        scores = graph.scores.highest_with(*self.orthology.searched.new.values())
        return KeyedGraph(
            replace(graph, scores=scores, rated=self.orthology.rated), self.survey.keys
        )


def infer(joined: Joined, options: FolderOptions | None, monitor: Monitor) -> Inferred:
    """Search, rate and group the proteins anew, if the load has changed what they rest on."""
    given = given_pairs(joined.draft)
    joined, unscored = check_computed_scores(joined, given, options)
    draft = joined.draft
    kinds = {source.kind for source in (*draft.added, *draft.withdrawn)}
    is_due = unscored or kinds & _RATED_FROM or draft.dropped or draft.stored.catalog.is_outdated
    if not (is_due or kinds & _NAMED_BY):
        return Inferred(joined)
    with monitor.task("Reading the networks"):
        outdated = (source for pair, source in computed_sources(draft).items() if pair in unscored)
        survey = survey_of(draft.without(*outdated), given)
    if not (is_due or regrouped_keys(draft, survey)):
        return Inferred(joined, survey)
    if not draft.networks:
        return Inferred(joined, survey)
    orthology = infer_orthology(survey.species, options, monitor)
    return Inferred(
        with_computed_scores(joined, orthology.searched, survey.keys), survey, orthology
    )


def survey_of(draft: Draft, given: frozenset[Pair]) -> Survey:
    """Gather all that orthology is inferred from. Files have scores for the pairs `given`."""
    (graph, keys), census = surveyed(draft, given)
    sequences = {int(keys.protein[key]): text for key, text in draft.sequences().items()}
    symbols = {int(keys.protein[key]): names[0] for key, names in draft.gene_names().items()}
    gene = gene_of_each_protein(graph, symbols, sequences)
    accessions = {int(keys.of[p]): ids for p, ids in accession_lists(graph, gene).items()}
    species = Species(graph, sequences, given, frozenset(computed_sources(draft)), gene)
    return Survey(species, keys, census, accessions)


def regrouped_keys(draft: Draft, survey: Survey) -> set[int]:
    """Return the keys of the proteins that have become foreign or native, or changed their gene."""
    stored = draft.stored.proteins
    was_foreign = set(stored["key"][stored["foreign"]].tolist())
    is_foreign = set(survey.keys.of[survey.census.foreign].tolist())
    before, now = draft.stored.accessions, survey.accessions
    regrouped = {key for key in before.keys() | now.keys() if before.get(key) != now.get(key)}
    return (regrouped | (was_foreign ^ is_foreign)) & set(draft.keys)
