"""A protein as people are told of it."""

from dataclasses import KW_ONLY, dataclass

from mpgm_graphdb.core.species import says_more


@dataclass(frozen=True)
class Protein:
    network: str
    id: str
    symbol: str | None
    _: KW_ONLY
    species: str | None = None
    foreign: bool = False
    """It is of another species than its network, as a database lists a host's partners."""

    @property
    def label(self) -> str:
        return f"{self.network}:{self.id}"

    def __str__(self) -> str:
        """Like `hs:P04637 (TP53, human)`."""
        species = f"foreign: {self.species}" if self.foreign else self.species
        parts = [self.symbol] * (self.symbol != self.id) + [species] * says_more(
            species, self.network
        )
        said = ", ".join(filter(None, parts))
        return f"{self.label} ({said})" if said else self.label
