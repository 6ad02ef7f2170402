"""The tuples under refinement, and what a move adds to the objective of `Weights`.

There is one kind of move: two tuples exchange their members of some networks. A free protein counts
as a tuple of one, and an empty tuple is always at hand. So the exchange of one network moves, swaps
or removes a member, and that of several splits, joins or recombines tuples.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mpgm_graphdb.arrays.conservation import conserved_share
from mpgm_graphdb.arrays.graph import Floats, Graph, Ints, Lists, Scores
from mpgm_graphdb.arrays.jit import lean
from mpgm_graphdb.core.options.weights import Weights

NOBODY = -1
_RARELY_SCORED = 0.15
"""Scores are rare in a network if less than this share of its proteins has one."""

Indices = NDArray[np.uint32]
"""These are unsigned, because numba checks every signed index for a minus."""

_LEAVES_A, _LEAVES_B, _STAYS_IN_A, _STAYS_IN_B = range(4)


class Objective(NamedTuple):
    """The arrays and weights that the objective is computed from."""

    network: Ints
    neighbours: tuple[Indices, Indices]
    """The partners of each protein, as `Lists` holds them."""
    discount: Floats
    similar: Lists
    likeness: Floats
    """The likeness for each entry of `similar`."""
    scale: Floats
    """The weight of a couple's likeness, by the size of its tuple."""
    cost: Floats
    """What each protein's mean likeness has to exceed."""
    bundle_scale: Floats
    """The weight of two conserved interactions, by how many join the same two tuples."""
    anchor: float
    anchor_share: Floats
    """The share of the anchor that each protein gets.

    One with many partners has to earn its place by its interactions.
    """
    anchor_from: float
    """The best likeness at which a member's anchor begins. It is whole `anchor_span` higher."""
    anchor_span: float


class State(NamedTuple):
    """The tuples during the search, with scratch space for judging a move."""

    home: Indices
    """Each protein's tuple."""
    members: NDArray[np.int32]
    """For each tuple and network, a protein or `NOBODY`."""
    worth: Floats
    """Each tuple's terms of likeness and anchors."""
    alike: Floats
    """For each protein and network, its likeness to its tuple's member of that network."""
    row: Indices
    """Scratch space: each tuple's row of `tallies`, and 0 between moves."""
    tuple_of_row: Indices
    tallies: Floats
    """For each row and group of members: the count, weights and squared weights of interactions."""
    partners: Indices
    """Scratch space for those of one protein."""
    listed: Ints
    """Scratch space for the members of one tuple."""
    nearest: Floats
    """Scratch space for their best likenesses."""


def objective_of(graph: Graph, likeness: Scores, weights: Weights) -> Objective:
    others = len(graph.proteins.networks) - 1
    mates = np.arange(-1.0, others + 1).clip(min=1)
    exposure = float(weights.exposure and weights.exposure * conserved_share(graph, likeness))
    # In a network where scores are rare, a likeness of 0 says little against a couple.
    network = graph.proteins.network
    has_score = np.bincount(np.concatenate(likeness.couples), minlength=len(network)) > 0
    share = (np.bincount(network, has_score) / np.bincount(network))[network]
    leniency = np.select(
        [share == 0, (share < _RARELY_SCORED) & ~has_score], [1, 1 - weights.probability]
    )
    threshold = weights.threshold * (1 - leniency / 2)
    return Objective(
        network,
        (graph.neighbours.start.astype(np.uint32), graph.neighbours.items.astype(np.uint32)),
        graph.degree.clip(min=1).astype(np.float64) ** -weights.hub_discount,
        *likeness.with_values(likeness.values**weights.contrast).both_ways(),
        scale=2 / mates * (mates / others) ** weights.growth,
        cost=threshold + exposure * (graph.degree - weights.few_partners).clip(min=0),
        bundle_scale=weights.conservation / mates * (mates / others) ** weights.depth,
        anchor=float(weights.anchor),
        anchor_share=1 / (1 + (graph.degree / weights.few_partners) ** 4),
        anchor_from=weights.anchor_from + weights.anchor_rise / others,
        anchor_span=float(weights.anchor_span),
    )


def state_of(objective: Objective, home: Ints) -> State:
    """Return the state in which the search starts.

    `home` has each protein's tuple, below the number of proteins, also for a free one.
    """
    size, networks = len(home), len(objective.scale) - 1
    members = np.full((size + 1, networks), NOBODY, np.int32)
    members[home, objective.network] = np.arange(size)
    state = State(
        home.astype(np.uint32),
        members,
        worth=np.zeros(size + 1),
        alike=np.zeros((size, networks)),
        row=np.zeros(size + 1, np.uint32),
        tuple_of_row=np.zeros(size + 2, np.uint32),
        tallies=np.zeros((size + 2, 4, 3)),
        partners=np.zeros(size, np.uint32),
        listed=np.zeros(networks, np.int64),
        nearest=np.zeros(networks),
    )
    _note_all(objective, state)
    return state


@lean
def gain(objective: Objective, state: State, a: int, b: int, networks: int) -> float:
    """Return what the objective gains if tuples a and b exchange their members of `networks`."""
    after = _worth(objective, state, a, b, networks) + _worth(objective, state, b, a, networks)
    conserved = _conserved_gain(objective, state, a, b, networks)
    return float(after - state.worth[a] - state.worth[b] + conserved)


@lean
def exchange(objective: Objective, state: State, a: int, b: int, networks: int) -> None:
    members = state.members
    for i in range(members.shape[1]):
        if networks >> i & 1:
            members[a, i], members[b, i] = members[b, i], members[a, i]
    _note(objective, state, a)
    _note(objective, state, b)


@lean
def _worth(
    objective: Objective, state: State, first_tuple: int, other: int, networks: int
) -> float:
    """Return the worth of `first_tuple`, with the members that `other` has in `networks`."""
    listed, nearest, size, total = state.listed, state.nearest, 0, 0.0
    for i in range(len(listed)):
        u = state.members[other if networks >> i & 1 else first_tuple, i]
        if u == NOBODY:
            continue
        listed[size], nearest[size] = u, 0
        for j in range(size):
            v = listed[j]
            together = state.home[u] == state.home[v]
            alike = state.alike[v, i] if together else _likeness(objective, u, v)
            total += alike - (objective.cost[u] + objective.cost[v]) / 2
            nearest[size], nearest[j] = max(nearest[size], alike), max(nearest[j], alike)
        size += 1
    anchors = 0.0
    for j in range(size):
        hold = min(max(nearest[j] - objective.anchor_from, 0.0) / objective.anchor_span, 1.0)
        anchors += hold * objective.anchor_share[listed[j]]
    return float(objective.scale[size] * total + objective.anchor * anchors)


@lean
def _conserved_gain(objective: Objective, state: State, a: int, b: int, networks: int) -> float:
    """Return the change in the worth of the interactions of a and b with third tuples.

    Only the tuples next to a moving member matter. Each gets a row of `tallies`. The interactions
    between a and b themselves stay as they are.
    """
    members, row, tallies, rows = state.members, state.row, state.tallies, 1
    for i in range(members.shape[1]):
        if networks >> i & 1:
            rows = _tally(objective, state, members[a, i], _LEAVES_A, rows)
            rows = _tally(objective, state, members[b, i], _LEAVES_B, rows)
    if rows == 1:
        return 0.0
    for i in range(members.shape[1]):
        if not networks >> i & 1:
            _tally_known(objective, state, members[a, i], _STAYS_IN_A)
            _tally_known(objective, state, members[b, i], _STAYS_IN_B)

    total = 0.0
    for r in range(1, rows):
        third = state.tuple_of_row[r]
        row[third] = 0
        if third != a and third != b and tallies[r, _STAYS_IN_A, 0] + tallies[r, _STAYS_IN_B, 0]:
            total += _bundle(objective, tallies, r, _STAYS_IN_A, _LEAVES_B)
            total += _bundle(objective, tallies, r, _STAYS_IN_B, _LEAVES_A)
            total -= _bundle(objective, tallies, r, _STAYS_IN_A, _LEAVES_A)
            total -= _bundle(objective, tallies, r, _STAYS_IN_B, _LEAVES_B)
        for group in range(4):
            tallies[r, group, 0] = tallies[r, group, 1] = tallies[r, group, 2] = 0
    return total


@lean
def _tally(objective: Objective, state: State, u: int, group: int, rows: int) -> int:
    """Count u's interactions. Open further rows for them, and return how many exist."""
    if u == NOBODY:
        return rows
    start, items = objective.neighbours
    for place in range(start[u], start[u + 1]):
        third = state.home[items[place]]
        if not state.row[third]:
            state.row[third], state.tuple_of_row[rows] = rows, third
            rows += 1
        _count(objective, state, u, items[place], group)
    return rows


@lean
def _tally_known(objective: Objective, state: State, u: int, group: int) -> None:
    """Count u's interactions with the tuples that have a row. The search spends most time here."""
    if u == NOBODY:
        return
    (start, items), known = objective.neighbours, 0
    for place in range(start[u], start[u + 1]):  # With no branch to mispredict.
        state.partners[known] = items[place]
        known += state.row[state.home[items[place]]] > 0
    for i in range(known):
        _count(objective, state, u, state.partners[i], group)


@lean
def _count(objective: Objective, state: State, u: int, v: int, group: int) -> None:
    r, weight = state.row[state.home[v]], objective.discount[u] * objective.discount[v]
    state.tallies[r, group, 0] += 1
    state.tallies[r, group, 1] += weight
    state.tallies[r, group, 2] += weight**2


@lean
def _bundle(objective: Objective, tallies: Floats, r: int, first: int, second: int) -> float:
    """Return the worth of the interactions that two groups of members have with one tuple."""
    count = int(tallies[r, first, 0] + tallies[r, second, 0])
    weights = tallies[r, first, 1] + tallies[r, second, 1]
    squares = tallies[r, first, 2] + tallies[r, second, 2]
    return float(objective.bundle_scale[count] * (weights**2 - squares) / 2)


@lean
def _likeness(objective: Objective, u: int, v: int) -> float:
    start, items = objective.similar
    count = start[u + 1] - start[u]
    place = last_up_to(items, start[u], count, v)
    return float(objective.likeness[place]) if count and items[place] == v else 0.0


@lean
def last_up_to(ordered: NDArray[Any], place: int, count: int, value: float) -> int:
    """Return the last of `count` entries from `place` up to `value`, or else the first."""
    while count > 1:  # A binary search with no branch to mispredict.
        half = count >> 1
        place += half * (ordered[place + half] <= value)
        count -= half
    return place


@lean
def _note(objective: Objective, state: State, t: int) -> None:
    """Bring all that follows from the members of tuple t up to date."""
    members = state.members
    for i in range(members.shape[1]):
        u = members[t, i]
        if u != NOBODY:
            state.home[u] = t
            for j in range(i):
                v = members[t, j]
                if v != NOBODY:
                    state.alike[u, j] = state.alike[v, i] = _likeness(objective, u, v)
    state.worth[t] = _worth(objective, state, t, t, 0)


@lean
def _note_all(objective: Objective, state: State) -> None:
    for t in range(len(state.members)):
        _note(objective, state, t)
