"""The step `orthology` of a load: hand the draft's species to `infer_orthology`, if that is due."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from mpgm_graphdb.arrays.species import SpeciesAssignment
from mpgm_graphdb.core import Monitor, examples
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
from mpgm_graphdb.loaders.planning.known_clades import known_clades
from mpgm_graphdb.loaders.planning.plan import Joined
from mpgm_graphdb.orthology.history.trees import Basis
from mpgm_graphdb.orthology.inference import Orthology, infer_orthology
from mpgm_graphdb.orthology.inputs import Pair, Species
from mpgm_graphdb.orthology.search.batches import Workers, on_this_machine

_RATED_FROM = {"network", "scores", "sequences"}
_NAMED_BY = {"annotations", "mapping", "constraints", "ontology", "tree"}
"""Files of these kinds matter only if they change foreign proteins, symbols or known clades."""


class Survey(NamedTuple):
    """The species of a draft as arrays, with what ties their proteins to the database."""

    species: Species
    keys: Keys
    assignment: SpeciesAssignment
    accessions: dict[int, list[str]]
    """For the key of each protein whose gene has several accessions, the ids of those."""
    symbols: dict[int, str]
    """The symbol of each protein that has one."""

    @property
    def names_checksum(self) -> str:
        """A checksum of the symbols and the known clades, which give the families their names."""
        labels, known = self.species.graph.proteins.labels, self.species.known_clades
        symbols = sorted((labels[protein], symbol) for protein, symbol in self.symbols.items())
        clades = sorted((sorted(clade), name) for clade, name in known.clades.items())
        return hashlib.sha256(json.dumps([symbols, known.basis, clades]).encode()).hexdigest()[:16]


@dataclass(frozen=True)
class Inferred:
    """A load, with all that is computed from its files."""

    joined: Joined
    """The files, and any scores that were computed."""
    survey: Survey | None = None
    """The species as arrays, or None if the stored ones still hold."""
    orthology: Orthology | None = None
    """The new probabilities and families, or None if the stored ones still hold."""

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


def infer(
    joined: Joined,
    options: FolderOptions | None,
    monitor: Monitor,
    workers: Workers = on_this_machine,
) -> Inferred:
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
    rating = draft.stored.catalog.rating
    is_renamed = rating and rating.names != survey.names_checksum
    if not draft.networks or not (is_due or is_renamed or regrouped_keys(draft, survey)):
        return Inferred(joined, survey)
    joined = replace(joined, warnings=[*joined.warnings, *_unused_tree(draft, survey.species)])
    orthology = infer_orthology(survey.species, options, monitor, workers=workers)
    return Inferred(
        with_computed_scores(joined, orthology.searched, survey.keys), survey, orthology
    )


def _unused_tree(draft: Draft, species: Species) -> Iterator[str]:
    """Warn of the species that the user's tree does not place."""
    known = species.known_clades
    placed = known.species if known.basis is Basis.GIVEN else frozenset()
    for source in draft.of_kind("tree"):
        if len(draft.networks) > 1 and (lacking := sorted(set(draft.networks) - placed)):
            yield f"{source.path} has no leaf for {examples(lacking, 10)}, whose place is inferred."


def survey_of(draft: Draft, given: frozenset[Pair]) -> Survey:
    """Gather all that orthology is inferred from. Files have scores for the pairs `given`."""
    (graph, keys), assignment = surveyed(draft, given)
    sequences = {int(keys.protein[key]): text for key, text in draft.sequences().items()}
    names = {int(keys.protein[key]): gene_names for key, gene_names in draft.gene_names().items()}
    symbols = {protein: gene_names[0] for protein, gene_names in names.items()}
    gene = gene_of_each_protein(graph, names, sequences)
    accessions = {int(keys.of[p]): ids for p, ids in accession_lists(graph, gene).items()}
    searched, known = frozenset(computed_sources(draft)), known_clades(draft, assignment.species)
    species = Species(graph, sequences, given, searched, gene, known)
    return Survey(species, keys, assignment, accessions, symbols)


def regrouped_keys(draft: Draft, survey: Survey) -> set[int]:
    """Return the keys of the proteins that have become foreign or native, or changed their gene."""
    stored = draft.stored.proteins
    was_foreign = set(stored["key"][stored["foreign"]].tolist())
    is_foreign = set(survey.keys.of[survey.assignment.foreign].tolist())
    before, now = draft.stored.accessions, survey.accessions
    regrouped = {key for key in before.keys() | now.keys() if before.get(key) != now.get(key)}
    return (regrouped | (was_foreign ^ is_foreign)) & set(draft.keys)
