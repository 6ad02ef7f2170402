"""How many species one machine can compare. A larger project is refused before its search."""

from collections.abc import Sequence
from itertools import combinations

from mpgm_graphdb.core import MpgmError

MAX_SPECIES = 200
_BYTES_OF_A_COUPLE = 1000
"""Rating five million couples takes 5 GB."""
_LEAST_COUPLES_OF_A_GENE = 0.5
"""Two species have at least about so many hits for each gene of the smaller one."""


def require_room(genes: Sequence[int], memory: int) -> None:
    """Refuse species with so many genes each, if their hits cannot fit into `memory` bytes."""
    if len(genes) > MAX_SPECIES:
        raise MpgmError(
            f"There are {len(genes)} species, and at most {MAX_SPECIES} can be compared at once. "
            "Leave some out, or choose some with --networks."
        )
    couples = _LEAST_COUPLES_OF_A_GENE * sum(map(min, combinations(genes, 2)))
    if (needed := couples * _BYTES_OF_A_COUPLE) > memory:
        raise MpgmError(
            f"Comparing these {len(genes)} species takes at least {needed / 1e9:,.0f} GB of "
            f"memory, and this machine has {memory / 1e9:,.0f}. That grows with the square of "
            "their number, so leave some out, or choose some with --networks."
        )
