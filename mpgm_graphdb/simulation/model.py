"""The parameters of Multi(G, t, s, k), and the seeds that the paper's theorem asks for."""

import math
from dataclasses import dataclass
from itertools import combinations

from mpgm_graphdb.core import UsageError
from mpgm_graphdb.core.options.alignment import MAX_NETWORKS
from mpgm_graphdb.core.options.choices import Choices, Numbers, PathLike, check_seed, parse_numbers


class Family(Choices):
    ERDOS_RENYI = "er"
    CHUNG_LU = "cl"
    BARABASI_ALBERT = "ba"


@dataclass(frozen=True)
class SamplingModel:
    """An ancestral network, and the chances with which each network keeps its nodes and edges."""

    model: str = Family.ERDOS_RENYI
    nodes: int = 10_000
    degree: float = 20
    """The ancestor's mean degree."""
    networks: int = 3
    node_rate: Numbers = 0.9
    """t, the chance that a network keeps a node: one for all networks, or one for each."""
    edge_rate: Numbers = 0.9
    """s, the chance that it keeps an edge between kept nodes."""
    exponent: float = 2.5
    """The exponent of Chung and Lu's power law."""
    ancestor: PathLike | None = None
    """A file with a network, in place of `model`, `nodes` and `degree`."""
    seed_partners: int | None = None
    """Seeds join each network to this many others. If None, each seed spans all."""
    random_seed: int = 0

    def __post_init__(self) -> None:
        Family.parse(self.model)
        check_seed(self.random_seed)
        _check_integer("--networks", self.networks, 2, MAX_NETWORKS)
        _check_integer("--nodes", self.nodes, 3, 2**31 // self.networks)
        if self.seed_partners is not None:
            _check_integer("--seed-partners", self.seed_partners, 1, self.networks - 1)
        if not (self.ancestor or 0 < self.degree <= self.nodes - 1):
            raise UsageError(f"--degree is {self.degree:g}. Give one above 0 and below --nodes.")
        if self.model == Family.BARABASI_ALBERT and self.degree < 2:
            raise UsageError("With --model ba, every node brings an edge: give a --degree from 2.")
        if not 2 < self.exponent < math.inf:
            raise UsageError(f"--exponent is {self.exponent:g}. Give one above 2.")
        self.rates()

    @property
    def names(self) -> list[str]:
        return [f"n{number:0{len(str(self.networks))}}" for number in range(1, self.networks + 1)]

    def rates(self) -> list[tuple[float, float]]:
        """Return t and s of each network."""
        columns = []
        for option, given in (("--node-rate", self.node_rate), ("--edge-rate", self.edge_rate)):
            rates = parse_numbers(option, given)
            if len(rates) not in (1, self.networks) or not all(0 < rate <= 1 for rate in rates):
                raise UsageError(
                    f"{option} is {given}. Give a chance above 0 and up to 1, or one for each of "
                    f"the {self.networks} networks."
                )
            columns.append(rates * (self.networks // len(rates)))
        return list(zip(*columns, strict=True))

    def seed_spans(self) -> list[tuple[int, ...]]:
        """Return the sets of networks that each get the given number of seeds.

        With `seed_partners`, those are the nearest pairs on a ring. If both counts are odd, one
        network has to get one partner more.
        """
        k, partners = self.networks, self.seed_partners
        if partners is None:
            return [tuple(range(k))]
        pairs = [(i, i + step) for i in range(k) for step in range(1, partners // 2 + 1)]
        pairs += [(i, i + k // 2) for i in range((k + 1) // 2)] * (partners % 2)
        return sorted({tuple(sorted((a, b % k))) for a, b in pairs})

    def threshold(self, nodes: int, degree: float, min_marks: int) -> float | None:
        """Return the seeds that the worst pair of networks needs in G(n, p), or None for r = 1.

        >>> round(SamplingModel().threshold(100_000, 20, 2), 1)
        235.2
        """
        if (r := min_marks) < 2:
            return None
        logs = (
            math.lgamma(r) - math.log(nodes * t * u) - r * math.log(degree / nodes * s * z)
            for (t, s), (u, z) in combinations(self.rates(), 2)
        )
        return (1 - 1 / r) * math.exp(max(logs) / (r - 1))


def _check_integer(option: str, value: int, least: int, most: int) -> None:
    if not least <= value <= most or value % 1:
        raise UsageError(f"{option} is {value}. Give a whole number from {least} to {most:,}.")
