"""A member's confidence: the chance that it is a true counterpart of at least one of its mates."""

from typing import NamedTuple

import numpy as np
from scipy.special import expit

from mpgm_graphdb.arrays.graph import Floats, Graph, Ints, Lists
from mpgm_graphdb.arrays.jit import compiled

_SPARE_PARTNERS = 4
"""Added to the degrees, so that one mark between two proteins with one partner is still weak."""
_INTERCEPT, _SLOPE = -4.1, 12.5
"""The line from a couple's overlap to the log odds that it is true, as fitted on NAPAbench."""


class Mates(NamedTuple):
    """Every aligned couple, once from each of its proteins, in the order of the members."""

    member: Ints
    """A position among the members."""
    mate: Ints
    score: Floats
    conserved: Ints
    """The other tuples that both proteins interact with."""


def mates_of(graph: Graph, protein: Ints, number: Ints) -> Mates:
    """Return every aligned couple, with its bit score and its conserved interactions.

    `protein` and `number` list the members by tuple. A tuple may be many-to-many.
    """
    first = np.searchsorted(number, number)
    sizes = np.searchsorted(number, number, "right") - first
    member = np.repeat(np.arange(len(protein)), sizes)
    mate = protein[np.repeat(first - (sizes.cumsum() - sizes), sizes) + np.arange(len(member))]
    is_couple = graph.proteins.network[protein[member]] != graph.proteins.network[mate]
    member, mate = member[is_couple], mate[is_couple]

    subject, home = protein[member], np.zeros(len(graph.proteins), np.int64)
    home[protein] = number
    score = graph.scores.of(np.minimum(subject, mate), np.maximum(subject, mate))
    return Mates(member, mate, score, _conserved(graph.neighbours, home, subject, mate))


def chances(graph: Graph, protein: Ints, mates: Mates) -> Floats:
    """Return the probability that each couple of mates is a pair of orthologs.

    Conserved interactions speak for a couple with no probability only as far as the networks have
    to decide. Between real species, such a couple is hardly ever true.
    """
    noise, subject, mate = graph.rating.noise, protein[mates.member], mates.mate
    probability = graph.correspondence.of(np.minimum(subject, mate), np.maximum(subject, mate))
    overlap = mates.conserved / (
        np.sqrt(graph.degree[subject] * graph.degree[mate]) + _SPARE_PARTNERS
    )
    by_overlap = noise * expit(_INTERCEPT + _SLOPE * overlap)
    return np.where(
        probability > 0, probability, by_overlap * graph.is_native[[subject, mate]].all(0)
    )


def confidence(graph: Graph, protein: Ints, mates: Mates) -> Floats:
    """Return for each member the probability of its likeliest couple.

    Its other couples are seldom right without that one.
    """
    likeliest = np.zeros(len(protein))
    np.maximum.at(likeliest, mates.member, chances(graph, protein, mates))
    return likeliest.round(3)


@compiled
def _conserved(neighbours: Lists, home: Ints, left: Ints, right: Ints) -> Ints:
    """Count for each couple the other tuples that both its proteins interact with.

    Rows with the same left protein follow each other.
    """
    start, items = neighbours
    next_to, counted_for = np.full(len(home) + 1, -1), np.full(len(home) + 1, -1)
    counts = np.zeros(len(left), np.int64)
    for row in range(len(left)):
        u, v = left[row], right[row]
        if not row or left[row - 1] != u:
            for place in range(start[u], start[u + 1]):
                next_to[home[items[place]]] = u
            next_to[0] = next_to[home[u]] = -1
        for place in range(start[v], start[v + 1]):
            other = home[items[place]]
            counts[row] += next_to[other] == u and counted_for[other] != row
            counted_for[other] = row
    return counts
