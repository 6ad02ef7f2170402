"""From proteomes, networks and any given scores to orthologs and families, in one pure step."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from mpgm_graphdb.arrays.conservation import conserved_interactions
from mpgm_graphdb.arrays.fitted import Model
from mpgm_graphdb.arrays.graph import Graph, Ints, Rated, Scores
from mpgm_graphdb.core import Monitor
from mpgm_graphdb.core.machine import usable_cores
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.orthology.completeness import Completeness, completeness_of
from mpgm_graphdb.orthology.genes import couples_of_accessions, merge_accessions
from mpgm_graphdb.orthology.history.reconstruction import History, reconstruct
from mpgm_graphdb.orthology.homologs import Homologs
from mpgm_graphdb.orthology.inputs import Species
from mpgm_graphdb.orthology.probability.rating import orthology_model, rate_apart_from_poor_input
from mpgm_graphdb.orthology.probability.trust import doubts
from mpgm_graphdb.orthology.rivals import Rivals
from mpgm_graphdb.orthology.search.batches import Workers, on_this_machine
from mpgm_graphdb.orthology.search.programs import LACKS_ALIGNER, Step, can_align_sequences
from mpgm_graphdb.orthology.searching import Searched, search

_FAINT = 80
"""A likeness of fewer bits is faint. A stronger one speaks for itself, whatever found it."""
_RELATIONS = np.array(["one-to-one", "one-to-many", "many-to-many"], object)


@dataclass(frozen=True)
class Orthology:
    """All that is inferred about the descent of the species' genes."""

    searched: Searched
    """The bit scores."""
    rated: Rated
    """The probabilities of the plausible couples of proteins."""
    couples: pd.DataFrame
    """A row for each of those couples, with `basis`, `relation`, `conserved` and `bit_score`."""
    family: Ints
    """The family of each protein, or 0. The largest family has the number 1."""
    history: History
    completeness: dict[str, Completeness]
    doubts: list[str]
    """The ways in which the scores are unlike those that the model was fitted on."""
    skipped: list[Step]
    """The steps that could not run, for lack of a program."""


def infer_orthology(
    species: Species,
    options: FolderOptions | None = None,
    monitor: Monitor | None = None,
    model: Model | None = None,
    workers: Workers = on_this_machine,
) -> Orthology:
    """Return the orthologs and families of the species, by the shipped model unless given another.

    `options` choose the search program and its threads, and the `workers` run it.
    """
    options, monitor = options or FolderOptions(), monitor or Monitor()
    model, proteins = model or orthology_model(), species.graph.proteins
    gene = np.arange(len(proteins)) if species.gene is None else species.gene

    searched = search(species, options, monitor, workers)
    with monitor.task("Rating the couples"):
        homologs = homologs_of(species, searched)
        completeness = dict(zip(proteins.networks, completeness_of(homologs), strict=True))
        direct, noise = rate_apart_from_poor_input(homologs, [*completeness.values()], model)
    remote, remote_bits = _search_remote(homologs, direct, model, options, monitor)
    with monitor.task("Finding the families and their history"):
        rated = Rated(direct.overlaid(remote), noise)
        history = reconstruct(homologs, rated, species.known_clades, completeness)
    genes = replace(homologs.graph, rated=Rated(history.probabilities, noise))

    probabilities, origin = couples_of_accessions(genes.rating.probabilities, gene)
    likely = probabilities.at_least(DEFAULT_MIN_PROBABILITY)
    couples = _describe(genes, remote_bits).iloc[origin].reset_index(drop=True)
    couples["conserved"] = conserved_interactions(
        species.graph.independent, likely, np.stack(probabilities.couples)
    )
    skipped = {
        Step.SEARCH: searched.lacked_a_program,
        Step.REMOTE_SEARCH: _has_two_proteomes(homologs) and not can_align_sequences(),
    }
    return Orthology(
        searched=searched,
        rated=Rated(probabilities, noise),
        couples=couples,
        family=history.family[gene],
        history=history,
        completeness=completeness,
        doubts=doubts(genes, noise, species.given - searched.supplemented),
        skipped=[step for step, is_skipped in skipped.items() if is_skipped],
    )


def with_rating(graph: Graph) -> Graph:
    """Return the graph with the probabilities that its scores and networks alone give."""
    return replace(graph, rated=infer_orthology(Species(graph)).rated)


def homologs_of(species: Species, searched: Searched) -> Homologs:
    """Return the input of the model, in which each gene is one protein."""
    graph = replace(species.graph, scores=searched.scores)
    homologs = Homologs.of(graph, species.sequences, searched.paralogs)
    return homologs if species.gene is None else merge_accessions(homologs, species.gene)


def _has_two_proteomes(homologs: Homologs) -> bool:
    return len(set(homologs.graph.proteins.network[list(homologs.sequences)])) > 1


def _search_remote(
    homologs: Homologs, direct: Scores, model: Model, options: FolderOptions, monitor: Monitor
) -> tuple[Scores, Scores]:
    """Return the probabilities and the bit scores of the couples that the remote search finds."""
    none = Scores.none(len(homologs.graph.proteins))
    if not _has_two_proteomes(homologs):
        return none, none
    if not can_align_sequences():
        monitor.warn(f"No remote counterparts are looked for: that {LACKS_ALIGNER}.")
        return none, none
    from mpgm_graphdb.orthology.remote_search import ROUNDS, RemoteSearch

    with monitor.task("Looking for remote counterparts", ROUNDS) as advance:
        remote_search = RemoteSearch(homologs, direct, options.threads or usable_cores())
        found = remote_search.couples(model["remote"], advance)
    return found, found.with_values(remote_search.aligned.of(*found.couples))


def _describe(genes: Graph, remote_bits: Scores) -> pd.DataFrame:
    """Return the `basis`, `relation` and `bit_score` of each rated couple of genes."""
    ends = np.stack(genes.rating.probabilities.couples)
    bits, aligned = genes.scores.of(*ends), remote_bits.of(*ends)
    bits = np.where((bits == 0) & (aligned >= _FAINT), aligned, bits)
    bases = {"remote": (aligned > 0) & (bits < _FAINT), "score": bits > 0}
    return pd.DataFrame(
        {
            "basis": np.select(list(bases.values()), list(bases), "third networks").astype(object),
            "relation": _RELATIONS[_sides_with_copies(genes, ends)],
            "bit_score": np.where(bits > 0, bits.astype(object), np.array(None)),
        }
    )


def _sides_with_copies(genes: Graph, ends: Ints) -> Ints:
    """Count for each couple how many of its two genes have another likely counterpart there.

    A protein that two networks share counts as a counterpart of itself.
    """
    likely = genes.correspondence.at_least(DEFAULT_MIN_PROBABILITY)
    network = genes.proteins.network
    counterparts = Rivals(np.stack(likely.couples), network).total(np.ones(len(likely.values)))
    others = counterparts[Rivals(ends, network).contest] - (likely.of(*ends) > 0)
    return np.asarray((others > 0).sum(axis=0))
