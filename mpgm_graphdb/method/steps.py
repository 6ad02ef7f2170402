"""The steps of an alignment on a graph in memory, with any engine."""

from itertools import combinations

import numpy as np

from mpgm_graphdb.arrays.graph import Graph, Ints, Proteins, Scores, neighbour_lists
from mpgm_graphdb.core import AlignmentError, Monitor, examples
from mpgm_graphdb.core.options.alignment import AlignRequest, Refinement, Setting
from mpgm_graphdb.method.assessing import after_refinement, with_confidence
from mpgm_graphdb.method.memory_engine import MemoryEngine
from mpgm_graphdb.method.percolation import Engine, percolate
from mpgm_graphdb.method.provenance import Members, explain
from mpgm_graphdb.method.refinement.annealing import refine
from mpgm_graphdb.method.seeds import FREE, grow_seeds
from mpgm_graphdb.method.tuples import from_seeds, numbered

MOST_MARKS_OF_A_COUPLE = 100_000_000
"""An open couple takes about 40 bytes, so this many take 4 GB."""


def find_seeds(graph: Graph, setting: Setting, monitor: Monitor) -> Ints:
    """Return each protein's seed tuple, or a negative number.

    The paper's method knows only the proteins of the networks. A refinement starts from all.
    """
    proteins, scores, min_score = graph.proteins, graph.scores, setting.min_score
    if not len(scores.values):
        raise AlignmentError(
            f"There are no bit scores between the networks {', '.join(proteins.networks)}. Load "
            "some with `mpgm load scores`, or give seed tuples with --seeds."
        )
    if not setting.refinement:
        scores = scores.only(np.minimum(*graph.degree[np.stack(scores.couples)]) > 0)
    if not len(scores.values):
        raise AlignmentError(
            "Without a refinement only proteins with interactions are aligned, and no two of those "
            "have a score. Load two networks, or give --refine precision."
        )
    left, right = scores.best_first(min_score)
    if not len(left):
        raise AlignmentError(
            f"No couple reaches --min-score {min_score:g}, so there is no seed. The scores run "
            f"from {scores.values.min():g} to {scores.values.max():g}: choose a lower --min-score."
        )
    linked = np.zeros((len(proteins.networks),) * 2, bool)
    linked[proteins.network[left], proteins.network[right]] = True
    pairs = combinations(enumerate(proteins.networks), 2)
    if unlinked := [f"{a}-{b}" for (i, a), (j, b) in pairs if not linked[i, j]]:
        monitor.warn(
            f"There are no scores of {min_score:g} or more for {examples(unlinked, 10)}. "
            "Such networks are aligned only through the others."
        )
    return grow_seeds(left, right, proteins.network)


def degree_limit(graph: Graph, max_degree: int | None) -> int:
    """Return the most partners that a protein may have and still give marks.

    With no limit from the user, hubs whose marks could exhaust the memory are refused beforehand.
    """
    if max_degree is not None:
        return max_degree
    network, degree, labels = graph.proteins.network, graph.degree, graph.proteins.labels
    first = int(degree.argmax())
    second = int(np.where(network != network[first], degree, -1).argmax())
    if (marks := int(degree[first]) * int(degree[second])) > MOST_MARKS_OF_A_COUPLE:
        raise AlignmentError(
            f"{labels[first]} has {degree[first]:,} partners and {labels[second]} has "
            f"{degree[second]:,}. Aligning them would give {marks:,} marks, which need up to "
            f"{marks * 40 / 1e9:.0f} GB. With --max-degree 10000, such hubs are aligned but give "
            f"no marks. With --max-degree {degree[first]}, they give them all the same."
        )
    return int(degree[first])


def grow(
    graph: Graph, seeds: Ints, min_marks: int, engine: Engine | None, monitor: Monitor
) -> Members:
    """Return the alignment that percolation makes of `seeds`. With no engine, that is the seeds."""
    tuples, aligned = from_seeds(graph.proteins.network, seeds)
    steps = np.zeros((0, 3), np.int64)
    if engine:
        steps = percolate(graph, tuples, aligned, min_marks, engine, monitor)
    return explain(graph, numbered(tuples), aligned, steps)


def finish(
    graph: Graph,
    members: Members,
    refinement: Refinement | None,
    monitor: Monitor,
    given: Ints | None = None,
) -> Members:
    """Refine the alignment if that is asked for, and give its members their confidence.

    The user's own seeds, if any are `given`, stay together. Foreign proteins leave.
    """
    if refinement:
        used, evidence = refinement.suited_to(graph.rating.noise), graph.independent
        start = members.numbers(len(graph.proteins)) * graph.is_native
        bound = None if given is None else _networks_of_seeds(graph, given)
        numbers = refine(evidence, start, used.weights, used.random_seed, monitor, bound)
        if not numbers.any():
            raise AlignmentError(
                "The refinement left no tuple, since none has enough support. Try --refine "
                "coverage, --refine none, or a lower threshold in --weights."
            )
        members = after_refinement(evidence, members, numbers)
    return with_confidence(graph, members)


def _networks_of_seeds(graph: Graph, seeds: Ints) -> Ints:
    tuples, _ = from_seeds(graph.proteins.network, np.where(graph.is_native, seeds, FREE))
    return tuples.held


def align_in_memory(
    graph: Graph, setting: Setting, monitor: Monitor, given: Ints | None = None
) -> Members:
    """Take all the steps with the engine `memory`, from the `given` seeds if there are any."""
    setting = setting.for_input(has_scores=bool(len(graph.scores.values)))
    seeds = find_seeds(graph, setting, monitor) if given is None else given
    engine = None
    if not setting.request.seeds_only:
        engine = MemoryEngine(graph, degree_limit(graph, setting.request.max_degree))
    members = grow(graph, seeds, setting.min_marks, engine, monitor)
    return finish(graph, members, setting.refinement, monitor, given)


def load_compiled_code() -> None:
    """Align two tiny networks, so that the machine code is ready when the real ones are."""
    left, right = np.array([0, 2]), np.array([1, 3])
    scores = Scores(4, np.array([0]), np.array([2]), np.ones(1))
    proteins = Proteins({"a": ["1", "2"], "b": ["1", "2"]})
    graph = Graph(proteins, scores, neighbour_lists(4, left, right))
    align_in_memory(graph, AlignRequest(min_score=0, refine="none").settings()[0], Monitor())
