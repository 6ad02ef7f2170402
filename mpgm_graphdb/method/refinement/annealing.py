"""Simulated annealing: try moves at random, and accept ever smaller losses as it cools."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from mpgm_graphdb.arrays.graph import Floats, Graph, Ints
from mpgm_graphdb.arrays.jit import lean
from mpgm_graphdb.core import Monitor
from mpgm_graphdb.core.options.weights import Weights
from mpgm_graphdb.method.refinement.likeness import likeness
from mpgm_graphdb.method.refinement.objective import (
    NOBODY,
    Objective,
    State,
    exchange,
    gain,
    last_up_to,
    objective_of,
    state_of,
)
from mpgm_graphdb.method.tuples import in_order

_LAST_TEMPERATURE = 0.012
_ANCHORED_SHARE, _ANCHOR_STEPS = 0.3, 6
_GREEDY_PASSES = 3
_LEAST_GAIN = 1e-9
"""Rounding must not pass for a gain, or ties would be broken at random."""
_PROTEINS_AT_ONCE = 20_000

# Moves of these shares go to an empty tuple, and follow a score. The rest follow an interaction.
_LEAVE, _BY_SCORE = 0.06, 0.64
_REVERSED = 0.3
"""The share of moves in which the protein that was found comes to the one that looked."""
# Moves of these shares take along the members that there is room for, and random members.
_JOINING, _SPLITTING = 0.15, 0.15


class _Draws(NamedTuple):
    """The random numbers of some moves. All but the last two lie between 0 and 1."""

    kind: Floats
    first: Floats
    second: Floats
    third: Floats
    direction: Floats
    extent: Floats
    networks: Ints
    """Random bits, which choose the members that a split takes along."""
    least_gain: Floats


def refine(
    graph: Graph,
    numbers: Ints,
    weights: Weights,
    seed: int,
    monitor: Monitor,
    bound: Ints | None = None,
) -> Ints:
    """Return each protein's tuple after the refinement, from that before it. 0 is no tuple.

    `bound` has, for each protein, the networks of the mates that it must stay with, as bits.
    """
    bound = np.zeros(len(numbers), np.int64) if bound is None else bound
    with monitor.task("Comparing scores through third networks"):
        objective = objective_of(graph, likeness(graph, weights), weights)
    # A protein is led to a similar one with a chance that follows the cube of their likeness.
    chances = np.concatenate([[0], np.cumsum(objective.likeness**3)])
    size, passes, rng = len(numbers), int(weights.passes), np.random.default_rng(seed)
    labels = np.where(numbers > 0, numbers, -1 - np.arange(size))
    home = np.unique(labels, return_inverse=True)[1]

    with monitor.task("Refining", passes + _GREEDY_PASSES) as advance:
        for anchor, temperatures in _stages(weights):
            stage = objective._replace(anchor=anchor)
            state = state_of(stage, home)
            for temperature in temperatures:
                for first in range(0, size, _PROTEINS_AT_ONCE):  # In parts, for the sake of Ctrl-C.
                    draws = _draw(rng, min(_PROTEINS_AT_ONCE, size - first), temperature)
                    _try_moves(stage, state, bound, chances, first, draws)
                advance(1)
            home = np.unique(state.home, return_inverse=True)[1]
    return in_order(home)


def _stages(weights: Weights) -> Iterator[tuple[float, Floats]]:
    """Yield each weight of the anchor, with the temperature of each pass at that weight.

    Anchors come in late and by steps, the strongest first. Earlier, they would hold wrong tuples.
    """
    cooling = _LAST_TEMPERATURE / max(weights.temperature, _LAST_TEMPERATURE)
    temperatures = weights.temperature * np.geomspace(1, cooling, int(weights.passes))
    early, late = np.split(temperatures, [int(len(temperatures) * (1 - _ANCHORED_SHARE))])
    anchors = np.linspace(0, weights.anchor, _ANCHOR_STEPS + 1).tolist()
    yield from zip(anchors, [early, *np.array_split(late, _ANCHOR_STEPS)], strict=True)
    yield float(weights.anchor), np.zeros(_GREEDY_PASSES)


def _draw(rng: np.random.Generator, count: int, temperature: float) -> _Draws:
    kind, first, second, third, direction, extent = rng.random((6, count))
    least_gain = _LEAST_GAIN - temperature * rng.standard_exponential(count)
    networks = rng.integers(2**63, size=count)
    return _Draws(kind, first, second, third, direction, extent, networks, least_gain)


@lean
def _try_moves(
    objective: Objective, state: State, bound: Ints, chances: Floats, first: int, draws: _Draws
) -> None:
    """Try one move for each protein from `first` on."""
    network, home, members = objective.network, state.home, state.members
    similar, empty = objective.similar.start, len(members) - 1
    for move in range(len(draws.kind)):
        u = first + move
        if draws.kind[move] < _LEAVE:
            while not _is_empty(state, empty):
                empty = (empty - 1) % len(members)
            a, b, staying = home[u], empty, 0
        else:
            if draws.kind[move] < _LEAVE + _BY_SCORE and similar[u] < similar[u + 1]:
                v = _by_score(objective, chances, u, draws.first[move])
            else:
                v = _by_interaction(objective, state, u, draws, move)
            if v == NOBODY or home[u] == home[v]:
                continue
            if draws.direction[move] < _REVERSED:
                u, v = v, u
            a, b, staying = home[u], home[v], 1 << network[v]

        along = 0
        if draws.extent[move] < _JOINING and staying:
            for i in range(members.shape[1]):
                along |= (members[b, i] == NOBODY) << i
        elif draws.extent[move] < _JOINING + _SPLITTING:
            along = draws.networks[move] & ~staying
        moving = along | 1 << network[u]
        if _parts_bound(state, bound, a, moving) or _parts_bound(state, bound, b, moving):
            continue
        if gain(objective, state, a, b, moving) > draws.least_gain[move]:
            exchange(objective, state, a, b, moving)


@lean
def _parts_bound(state: State, bound: Ints, t: int, moving: int) -> bool:
    """Tell whether a member of tuple t would leave a mate that it must stay with."""
    for i in range(state.members.shape[1]):
        if (
            moving >> i & 1
            and state.members[t, i] != NOBODY
            and bound[state.members[t, i]] & ~moving
        ):
            return True
    return False


@lean
def _is_empty(state: State, t: int) -> bool:
    highest = NOBODY
    for i in range(state.members.shape[1]):
        highest = max(highest, state.members[t, i])
    return highest == NOBODY


@lean
def _by_score(objective: Objective, chances: Floats, u: int, draw: float) -> int:
    """Draw a protein that u is like."""
    start, items = objective.similar
    place, count = start[u], start[u + 1] - start[u]
    target = chances[place] + draw * (chances[place + count] - chances[place])
    return int(items[last_up_to(chances, place, count, target)])


@lean
def _by_interaction(objective: Objective, state: State, u: int, draws: _Draws, move: int) -> int:
    """Draw a protein with which u would conserve an interaction, or `NOBODY`."""
    partner, networks = _partner(objective, u, draws.first[move]), state.members.shape[1]
    if partner == NOBODY:
        return NOBODY
    other = (objective.network[u] + 1 + int(draws.second[move] * (networks - 1))) % networks
    mate = state.members[state.home[partner], other]
    return NOBODY if mate == NOBODY else _partner(objective, mate, draws.third[move])


@lean
def _partner(objective: Objective, u: int, draw: float) -> int:
    start, items = objective.neighbours
    count = start[u + 1] - start[u]
    return int(items[start[u] + int(draw * count)]) if count else NOBODY
