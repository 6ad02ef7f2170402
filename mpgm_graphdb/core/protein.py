"""A protein as people are told of it."""

from dataclasses import KW_ONLY, dataclass

from mpgm_graphdb.core.species import says_more


@dataclass(frozen=True)
class Protein:
    """A protein with its network, its gene's symbol and its species."""

    network: str
    id: str
    symbol: str | None
    _: KW_ONLY
    species: str | None = None
    foreign: bool = False
    """The protein is of another species than its network, as a database lists a host's partners."""

    @property
    def label(self) -> str:
        return f"{self.network}:{self.id}"

    def __str__(self) -> str:
        """Return a text like `hs:P04637 (TP53, human)`."""
        species = self.species
        if self.foreign:
            species = f"foreign: {species}" if species else "foreign"
        parts = [self.symbol] * (self.symbol != self.id) + [species] * says_more(
            species, self.network
        )
        said = ", ".join(filter(None, parts))
        return f"{self.label} ({said})" if said else self.label


MEMBER_TYPES = {
    "tuple": "int64",
    "network": "object",
    "id": "object",
    "origin": "object",
    "partner": "object",
    "bit_score": "float64",
    "marks": "Int64",
    "step": "Int64",
    "confidence": "float64",
    "tuple_confidence": "float64",
    "probability": "float64",
    "symbol": "object",
}
"""The columns of a table of members, whether it comes from the graph or from frames."""
