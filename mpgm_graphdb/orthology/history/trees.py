"""The tree of the species, and the trees of the gene families within it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any, Self

Clade = frozenset[str]
"""A branch of the species tree, by the species below it. A single species is a clade too."""


class Basis(StrEnum):
    """What a clade or a root rests on."""

    GIVEN = "given"
    TAXONOMY = "taxonomy"
    INFERRED = "inferred"
    DUPLICATIONS = "duplications"
    DISTANCES = "distances"
    UNRESOLVED = "unresolved"


@dataclass(frozen=True)
class KnownClades:
    """What the user's tree or the taxonomy says of some of the species."""

    basis: Basis
    species: Clade = frozenset()
    clades: Mapping[Clade, str | None] = field(default_factory=dict)
    """Each clade of two or more of those species, with its name if it has one."""


@dataclass(frozen=True)
class SpeciesTree:
    """A rooted tree. A clade with more than two children is one whose order is not known."""

    root: Clade
    bases: Mapping[Clade, Basis]
    """What each clade of two or more species rests on. For the root, that is its rooting."""
    names: Mapping[Clade, str] = field(default_factory=dict)
    unplaced: Clade = frozenset()
    """The species outside `root`, which share too few genes with the others to be placed."""

    @cached_property
    def clades(self) -> list[Clade]:
        """All clades, the single species too, with each one before any that contains it."""
        singles = (frozenset([name]) for name in self.root)
        return sorted({*singles, *self.bases}, key=lambda clade: (len(clade), sorted(clade)))

    @cached_property
    def parents(self) -> dict[Clade, Clade]:
        return {
            clade: next(larger for larger in self.clades if clade < larger)
            for clade in self.clades[:-1]
        }

    @cached_property
    def children(self) -> dict[Clade, list[Clade]]:
        """The children of each clade, the smallest first."""
        children: dict[Clade, list[Clade]] = {clade: [] for clade in self.clades}
        for clade, parent in self.parents.items():
            children[parent].append(clade)
        return children

    def ancestor(self, species: Iterable[str]) -> Clade:
        """Return the smallest clade with all of these that are placed, or else the root."""
        placed = self.root.intersection(species)
        clade = frozenset([min(placed)]) if placed else self.root
        while not placed <= clade:
            clade = self.parents[clade]
        return clade

    def origin(self, species: Clade) -> Clade:
        """Return where a family of these species arose. Unplaced ones count only if all are."""
        return self.ancestor(species) if species & self.root else frozenset([min(species)])

    def name(self, clade: Clade) -> str:
        """Return its species, its taxon's name, or `A+B` for two species whose ancestor it is."""
        if len(clade) == 1:
            return min(clade)
        firsts = sorted(map(min, self.children[clade]))
        return self.names.get(clade) or "+".join(firsts[:2])

    @classmethod
    def of_records(cls, records: Iterable[Mapping[str, Any]], species: Iterable[str]) -> Self:
        """Build the tree of these species from the `name`, `species` and `basis` of each clade."""
        clades = {frozenset(record["species"]): record for record in records}
        root = max(clades, key=len, default=frozenset(sorted(species)[:1]))
        bases = {clade: Basis(record["basis"]) for clade, record in clades.items()}
        names = {clade: record["name"] for clade, record in clades.items()}
        return cls(root, bases, names, frozenset(species) - root)

    def from_the_root(self, clade: Clade | None = None) -> Iterator[Clade]:
        """Yield each clade, and then all that it contains."""
        yield (clade := clade or self.root)
        for child in self.children[clade]:
            yield from self.from_the_root(child)


class Event(StrEnum):
    """What parted the children of a node of a gene tree."""

    SPECIATION = "speciation"
    DUPLICATION = "duplication"
    SPLIT_MODEL = "split gene model"
    """The children are no copies, but pieces of one gene."""


@dataclass(frozen=True, eq=False)
class GeneTree:
    """A gene, or a node with the trees below it. Orthologs part at a speciation."""

    species: Clade
    gene: str | None = None
    """The id of a leaf."""
    event: Event | None = None
    children: tuple["GeneTree", ...] = ()

    @classmethod
    def leaf(cls, species: str, gene: str) -> Self:
        return cls(frozenset([species]), gene)

    @classmethod
    def joining(cls, event: Event, children: Iterable["GeneTree"]) -> "GeneTree":
        """Return a node over these trees, or the tree itself if there is only one."""
        trees = tuple(children)
        species = frozenset().union(*(tree.species for tree in trees))
        return trees[0] if len(trees) == 1 else cls(species, None, event, trees)

    @classmethod
    def from_lists(cls, lists: list[Any]) -> "GeneTree":
        """Read what `to_lists` has made."""
        first, rest = lists
        if isinstance(rest, str):
            return cls.leaf(first, rest)
        return cls.joining(Event(first), map(cls.from_lists, rest))

    def to_lists(self) -> list[Any]:
        """Return `[species, id]` for a gene, and `[event, children]` for any other node."""
        if self.gene is not None:
            return [min(self.species), self.gene]
        return [self.event, [child.to_lists() for child in self.children]]

    def nodes(self) -> Iterator["GeneTree"]:
        """Yield this node, and then all below it."""
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += reversed(node.children)

    def genes(self) -> list[tuple[str, str]]:
        """Return the species and the id of each leaf."""
        return [(min(node.species), node.gene) for node in self.nodes() if node.gene is not None]

    def copies(self) -> Counter[str]:
        """Count the genes of each species. The pieces of a split gene model count as one."""
        counts = Counter(species for species, _ in self.genes())
        for node in self.nodes():
            if node.event is Event.SPLIT_MODEL:
                counts[min(node.species)] -= len(node.children) - 1
        return counts

    @property
    def new_copies(self) -> int:
        """How many copies this node has surely added, as species that have two of them show."""
        if self.event is not Event.DUPLICATION:
            return 0
        return max(Counter(name for child in self.children for name in child.species).values()) - 1

    def lineages_into(self, clade: Clade) -> Iterator["GeneTree"]:
        """Yield a tree for each gene that there was where the branch to this clade begins."""
        if self.species <= clade:
            yield self
        elif self.species & clade:
            for child in self.children:
                yield from child.lineages_into(clade)

    def families_of(self, clade: Clade, tree: SpeciesTree) -> Iterator["GeneTree"]:
        """Yield a tree for each gene that the last common ancestor of this clade had."""
        for lineage in self.lineages_into(clade):
            if lineage.event is Event.DUPLICATION and tree.ancestor(lineage.species) == clade:
                for child in lineage.children:
                    yield from child.families_of(clade, tree)
            else:
                yield lineage
