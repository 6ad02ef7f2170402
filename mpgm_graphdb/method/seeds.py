"""Step 1: seed tuples from the couples with the highest bit scores."""

import numpy as np

from mpgm_graphdb.arrays.graph import Ints
from mpgm_graphdb.arrays.jit import compiled

FREE = -1


@compiled
def grow_seeds(left: Ints, right: Ints, network: Ints) -> Ints:
    """Build tuples greedily from couples, best first, and return each protein's tuple or `FREE`.

    Two free proteins form a tuple. A free protein joins its partner's tuple if its network is not
    there yet. Two tuples merge if neither holds the network of the other's protein: the older one
    takes every member that it has room for, and a protein left on its own is free again.

    >>> grow_seeds(np.array([0, 1, 2]), np.array([2, 2, 3]), network=np.array([0, 0, 1, 2]))
    array([ 0, -1,  0,  0])

    See Kazemi and Grossglauser, "MPGM: Scalable and Accurate Multiple Network Alignment".
    """
    home = np.full(len(network), FREE)
    # A tuple is known by the position of the couple that formed it, so the older one is the lower.
    held = np.zeros(len(left), np.int64)  # Its networks, as bits.
    first = np.full(len(left), FREE)  # Its members: first[t], following[first[t]], ...
    following = np.full(len(network), FREE)

    def has_room(t: int, protein: int) -> bool:
        return not held[t] >> network[protein] & 1

    def admit(t: int, protein: int) -> None:
        home[protein], following[protein], first[t] = t, first[t], protein
        held[t] |= 1 << network[protein]

    def merge(older: int, younger: int) -> None:
        protein, first[younger], held[younger] = first[younger], FREE, 0
        while protein != FREE:
            next_protein = following[protein]
            admit(older if has_room(older, protein) else younger, protein)
            protein = next_protein
        if first[younger] != FREE and following[first[younger]] == FREE:
            home[first[younger]] = FREE

    for position in range(len(left)):
        u, v = left[position], right[position]
        if home[u] == FREE and home[v] == FREE:
            admit(position, u)
            admit(position, v)
        elif home[u] == FREE or home[v] == FREE:
            free, settled = (u, v) if home[u] == FREE else (v, u)
            if has_room(home[settled], free):
                admit(home[settled], free)
        elif has_room(home[u], v) and has_room(home[v], u):
            merge(min(home[u], home[v]), max(home[u], home[v]))
    return home
