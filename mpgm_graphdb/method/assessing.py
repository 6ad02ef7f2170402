"""Give members their confidence, and reasons where percolation left none that still hold."""

from dataclasses import replace
from typing import Any

import numpy as np

from mpgm_graphdb.arrays.graph import Graph, Ints
from mpgm_graphdb.method.confidence import confidence, mates_of
from mpgm_graphdb.method.provenance import REASONS, Members


def with_confidence(graph: Graph, members: Members) -> Members:
    """Return the members with their confidence. A tuple is as sure as its least sure member."""
    graph = graph.independent
    member_confidence = confidence(
        graph, members.protein, mates_of(graph, members.protein, members.number)
    )
    least = np.ones(members.tuples + 1)
    np.minimum.at(least, members.number, member_confidence)
    added = {
        "confidence": member_confidence.tolist(),
        "tuple_confidence": least[members.number].tolist(),
    }
    return replace(members, reasons=members.reasons | added)


def members_of(graph: Graph, numbers: Ints, origin: str) -> Members:
    """Return the members of the tuples that `numbers` gives for each protein, with 0 for none.

    A member's partner is the mate that supports it best.
    """
    protein = np.argsort(numbers, kind="stable")[np.count_nonzero(numbers == 0) :]
    mates = mates_of(graph, protein, numbers[protein])
    order = np.lexsort((mates.mate, -mates.conserved, -mates.score, mates.member))
    best = order[np.flatnonzero(np.diff(mates.member[order], prepend=-1))]
    reasons: dict[str, list[Any]] = {name: [None] * len(protein) for name in REASONS} | {
        "origin": [origin] * len(protein),
        "partner": [graph.proteins.labels[mate] for mate in mates.mate[best].tolist()],
        "bit_score": mates.score[best].tolist(),
        "marks": [count or None for count in mates.conserved[best].tolist()],
    }
    return Members(protein, numbers[protein], reasons, 0)


def after_refinement(graph: Graph, before: Members, numbers: Ints) -> Members:
    """Return the members of the refined tuples, with the reasons that still hold.

    A member that has not moved keeps its origin, and each reason whose partner is there.
    """
    after = members_of(graph, numbers, "refinement")
    has_stayed = _stayed(before.numbers(len(numbers)), numbers)
    home = dict(zip(graph.proteins.labels, numbers.tolist(), strict=True))
    old_place = dict(zip(before.protein.tolist(), range(len(before.protein)), strict=True))
    for place in np.flatnonzero(has_stayed[after.protein]).tolist():
        number = after.number[place]
        old = {name: before.reasons[name][old_place[after.protein[place]]] for name in REASONS}
        bridges = zip(old.pop("bridge_partners") or [], old.pop("bridge_marks") or [], strict=True)
        kept = old if home.get(old["partner"]) == number else {"origin": old["origin"]}
        if standing := {other: marks for other, marks in bridges if home.get(other) == number}:
            kept |= {"bridge_partners": list(standing), "bridge_marks": list(standing.values())}
        for name, value in kept.items():
            after.reasons[name][place] = value
    return replace(after, seed_tuples=before.seed_tuples)


def _stayed(before: Ints, after: Ints) -> Ints:
    """Mark the proteins in the largest part, of two or more, that two tuples have in common.

    An old tuple lives on in one new tuple at most, and a new one continues one old tuple at most.
    """
    pairs = np.where((before > 0) & (after > 0), before * len(after) + after, 0)
    parts, part_of, sizes = np.unique(pairs, return_inverse=True, return_counts=True)
    is_kept = np.zeros(len(parts), np.int64)
    old_taken, new_taken = {0}, {0}
    for part in np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes > 1)].tolist():
        old, new = divmod(int(parts[part]), len(after))
        if old not in old_taken and new not in new_taken:
            is_kept[part] = 1
            old_taken.add(old)
            new_taken.add(new)
    return is_kept[part_of]
