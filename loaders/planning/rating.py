"""The step `rate`: each protein's species and family, and each couple's probability."""

import hashlib
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from mpgm_graphdb.core import Monitor
from mpgm_graphdb.core.options.measurement import DEFAULT_MIN_PROBABILITY
from mpgm_graphdb.core.options.reading import FolderOptions
from mpgm_graphdb.db.catalog import Rating
from mpgm_graphdb.db.graphs import KeyedGraph, Keys
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.planning.foreign import surveyed
from mpgm_graphdb.loaders.planning.search import completed
from mpgm_graphdb.method.families import families_of, sides_with_copies
from mpgm_graphdb.method.graph import Graph, Rated, Scores
from mpgm_graphdb.method.probability import model_checksum, rating
from mpgm_graphdb.method.probability.context_evidence import conserved_interactions
from mpgm_graphdb.method.probability.fitted import shipped_model
from mpgm_graphdb.method.probability.trust import doubts
from mpgm_graphdb.method.species import Census
from mpgm_graphdb.similarity.programs import LACKS_ALIGNER, can_align_sequences

_RELATIONS = np.array(["one-to-one", "one-to-many", "many-to-many"], object)
_RATED_FROM = {"network", "scores", "sequences"}
_SPECIES_FROM = {"annotations", "mapping"}
"""These change the probabilities only by showing which proteins are foreign."""


@dataclass(frozen=True)
class Verdict:
    """All that is computed from the loaded files."""

    networks: KeyedGraph
    census: Census
    is_new: bool = False
    """Whether the stored probabilities give way. Only then does `networks` have its own."""
    rating: Rating | None = None
    """None where there are no scores to rate."""
    couples: pd.DataFrame | None = None
    """The `COUNTERPART_OF` relationships."""
    families: pd.DataFrame | None = None
    """The `IN_FAMILY` relationships, from a protein's key to a family's number."""


def rate(draft: Draft, monitor: Monitor, options: FolderOptions | None = None) -> Verdict | None:
    """None if the stored species and probabilities still hold."""
    kinds = {source.kind for source in (*draft.added, *draft.withdrawn)}
    is_due = bool(kinds & _RATED_FROM or draft.dropped) or draft.stored.catalog.is_outdated
    if not (is_due or kinds & _SPECIES_FROM):
        return None
    with monitor.task("Reading the networks"):
        (graph, keys), census = surveyed(draft)
    stored = draft.stored.proteins
    if not is_due and set(stored["key"][stored["foreign"]]) == set(keys.of[graph.foreign]):
        return Verdict(KeyedGraph(graph, keys), census)
    if not len(graph.scores.values) and not draft.of_kind("scores"):
        return Verdict(KeyedGraph(rating.with_rating(graph), keys), census, is_new=True)

    searched = completed(draft, KeyedGraph(graph, keys), options or FolderOptions(), monitor)
    sequences = {int(keys.protein[key]): text for key, text in draft.sequences().items()}
    lengths = np.array([len(sequences.get(protein, "")) for protein in range(len(keys.of))])
    with monitor.task("Rating the couples"):
        direct, noise = rating.rate(replace(searched, lengths=lengths))
    remote = _remote(searched.independent, sequences, direct, monitor)
    every = direct.overlaid(remote)
    with monitor.task("Finding the families"):
        family = families_of(replace(searched, rated=Rated(every, noise)))
    couples = _table(searched.independent, keys, every, remote)
    members = pd.DataFrame({"left": keys.of, "right": family})[family > 0]
    checksum, doubted = _checksum(graph, every), doubts(searched.native, noise)
    record = Rating(model_checksum(), checksum, len(couples), noise, doubted, int(family.max()))
    rated = KeyedGraph(replace(graph, rated=Rated(every, noise)), keys)
    return Verdict(rated, census, True, record, couples, members)


def _remote(graph: Graph, sequences: dict[int, str], direct: Scores, monitor: Monitor) -> Scores:
    if len(set(graph.proteins.network[list(sequences)])) < 2:
        return Scores.none(len(graph.proteins))
    if not can_align_sequences():
        monitor.warn(f"No remote counterparts are looked for: that {LACKS_ALIGNER}.")
        return Scores.none(len(graph.proteins))
    from mpgm_graphdb.similarity.remote_search import ROUNDS, RemoteSearch

    with monitor.task("Looking for remote counterparts", ROUNDS) as advance:
        return RemoteSearch(graph, direct, sequences).couples(shipped_model()["remote"], advance)


def _table(graph: Graph, keys: Keys, every: Scores, remote: Scores) -> pd.DataFrame:
    ends = np.stack(every.couples)
    score = graph.scores.of(*ends)
    bases = {"remote": remote.of(*ends) > 0, "score": score > 0}
    return pd.DataFrame(
        {
            "left": keys.of[ends[0]],
            "right": keys.of[ends[1]],
            "probability": every.values,
            "basis": np.select(list(bases.values()), list(bases), "third networks").astype(object),
            "relation": _RELATIONS[sides_with_copies(graph, every)],
            "conserved": conserved_interactions(
                graph, every.at_least(DEFAULT_MIN_PROBABILITY), ends
            ),
            "bit_score": np.where(score > 0, score.astype(object), np.array(None)),
        }
    )


def _checksum(graph: Graph, probabilities: Scores) -> str:
    """The same in every store that has these proteins and probabilities."""
    digest = hashlib.sha256("\n".join(graph.proteins.labels).encode())
    for column in (*probabilities.couples, probabilities.values, graph.foreign):
        digest.update(column.tobytes())
    return digest.hexdigest()[:16]
