"""What orthology is inferred from."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from mpgm_graphdb.arrays.graph import Graph, Ints
from mpgm_graphdb.orthology.history.trees import Basis, KnownClades

Pair = tuple[str, str]
"""The names of two species, in alphabetical order."""


@dataclass(frozen=True)
class Species:
    """The proteomes and networks of the species, with any scores that are already known."""

    graph: Graph
    sequences: Mapping[int, str] = field(default_factory=dict)
    """The sequence of each protein that has one."""
    given: frozenset[Pair] = frozenset()
    """The pairs of species whose scores in `graph` come from the user."""
    searched: frozenset[Pair] = frozenset()
    """The pairs of species whose scores in `graph` come from an earlier search of ours."""
    gene: Ints | None = None
    """For each protein, the protein that stands for its gene. By default that is itself."""
    known_clades: KnownClades = field(default_factory=lambda: KnownClades(Basis.TAXONOMY))
