"""The species tree with the events on its branches, and the tree of a gene's family."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from typing import Any

from mpgm_graphdb.core import Monitor, examples
from mpgm_graphdb.db import Catalog, Database
from mpgm_graphdb.insight.families.clades import Clades
from mpgm_graphdb.insight.families.families import Families, Family
from mpgm_graphdb.insight.families.family_search import FamilyFilter, find_families
from mpgm_graphdb.insight.families.newick import gene_tree_newick, species_tree_newick
from mpgm_graphdb.insight.names.finding import Selection
from mpgm_graphdb.insight.orthologs.counterparts import require_rating
from mpgm_graphdb.orthology.history.trees import Basis, Clade, Event, GeneTree

_ROOTED = {
    Basis.GIVEN: "The root is that of your tree.",
    Basis.TAXONOMY: "The root is the taxonomy's.",
    Basis.INFERRED: "Two species have only one tree.",
    Basis.DUPLICATIONS: "The root was placed by the duplications that clades share.",
    Basis.DISTANCES: "The root was placed where the lineages' rates are most equal.",
    Basis.UNRESOLVED: "The root of the species tree is unresolved. A species.nwk would settle it.",
}
_SOURCES = {
    Basis.GIVEN: "from your tree",
    Basis.TAXONOMY: "from the taxonomy",
    Basis.INFERRED: "inferred from the genes",
}


@dataclass(frozen=True)
class Branch:
    """A clade or a species, with what happened on the branch that leads to it."""

    clade: str
    title: str
    species: list[str]
    parent: str | None
    depth: int
    basis: str | None
    """What the clade rests on: `given`, `taxonomy` or `inferred`. For the root, its rooting."""
    gains: int = 0
    first_found: int = 0
    """The families that no species outside has, but that may be older."""
    duplications: int = 0
    losses: int = 0


@dataclass(frozen=True)
class SpeciesHistory:
    """The species tree, with the gains, duplications and losses on its branches."""

    branches: list[Branch]
    """Each branch, followed by all below it."""
    unplaced: list[str]
    """The species that share too few genes with the others to be placed."""
    source: str
    """Where the tree comes from, in a few sentences."""
    newick: str

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True)
class GeneNode:
    """A gene, or an event in its family's tree."""

    depth: int
    event: str | None
    """The event: `speciation`, `duplication` or `split gene model`. A gene has None."""
    clade: str
    """Where the event happened, or the gene's species."""
    title: str
    id: str | None = None
    symbol: str | None = None
    arose_in: str | None = None
    """The branch of the last duplication that the gene comes from, or else its family's origin."""
    partners: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class GeneHistory:
    """The tree of one gene family, and where the family arose and was lost."""

    family: int
    name: str
    arose_in: str
    may_be_older: bool
    lost_in: list[str]
    not_found_in: list[str]
    nodes: list[GeneNode]
    """Each node of the tree, followed by all below it."""
    newick: str

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


def species_history(database: Database, monitor: Monitor) -> SpeciesHistory:
    """Return the species tree, with the number of events on each branch."""
    catalog = Catalog.read(database)
    require_rating(catalog, monitor)
    clades = Clades.read(database, catalog)
    source, unplaced = " ".join(source_of(clades)), sorted(clades.tree.unplaced)
    return SpeciesHistory(
        branches_of(database, clades), unplaced, source, species_tree_newick(clades.tree)
    )


def branches_of(database: Database, clades: Clades) -> list[Branch]:
    """Return each branch of the species tree, followed by all below it."""
    tree, events = clades.tree, {row.pop("name"): row for row in database.rows("show/events")}
    return [
        Branch(
            clade=tree.name(clade),
            title=clades.title(clade),
            species=sorted(clade),
            parent=tree.name(tree.parents[clade]) if clade in tree.parents else None,
            depth=sum(clade < larger for larger in tree.bases),
            basis=str(tree.bases[clade]) if clade in tree.bases else None,
            **events.get(tree.name(clade), {}),
        )
        for clade in tree.from_the_root()
    ]


def source_of(clades: Clades) -> Iterator[str]:
    """Say in sentences what the tree rests on, and what it leaves open."""
    tree = clades.tree
    inner = [basis for clade, basis in tree.bases.items() if clade != tree.root]
    counts = {words: inner.count(basis) for basis, words in _SOURCES.items() if basis in inner}
    if parts := [f"{n} {'clade' if n == 1 else 'clades'} {words}" for words, n in counts.items()]:
        yield f"Below its root, the species tree has {' and '.join(parts)}."
    if len(tree.root) > 1:
        yield _ROOTED[tree.bases[tree.root]]
    if unordered := [c for c in tree.bases if len(tree.children[c]) > 2 and c != tree.root]:
        yield f"The order of the splits in {examples(map(tree.name, unordered))} is unresolved."
    if tree.unplaced:
        names = examples(map(clades.organisms.title, sorted(tree.unplaced)))
        yield f"Too few genes of {names} have orthologs to give it a place."


def gene_histories(database: Database, about: Selection, monitor: Monitor) -> list[GeneHistory]:
    """Return the history of the family of each protein that is asked about."""
    found = find_families(database, about, FamilyFilter(), monitor)
    keys = [member.key for family in found.families for member in family.members]
    partners = {
        row["key"]: row["partners"] for row in database.rows("show/partner_names", keys=keys)
    }
    return [_gene_history(found, family, partners) for family in found.families]


def _gene_history(found: Families, family: Family, partners: dict[int, list[str]]) -> GeneHistory:
    clades, tree = found.clades, found.clades.tree
    symbols = {(gene.network, gene.id): gene.symbol for gene in family.genes}
    of_gene: dict[tuple[str, str], set[str]] = {gene: set() for gene in symbols}
    for member in family.members:
        of_gene[member.network, member.gene].update(partners[member.key])

    def nodes(node: GeneTree, depth: int, arose_in: Clade) -> Iterator[GeneNode]:
        clade = tree.origin(node.species)
        name, title = tree.name(clade), clades.title(clade)
        if node.gene is not None:
            gene = min(node.species), node.gene
            dated, bound = tree.name(arose_in), sorted(of_gene[gene])
            yield GeneNode(depth, None, name, title, node.gene, symbols[gene], dated, bound)
            return
        yield GeneNode(depth, str(node.event), name, title)
        for child in node.children:
            yield from nodes(
                child, depth + 1, clade if node.event is Event.DUPLICATION else arose_in
            )

    return GeneHistory(
        family=family.number,
        name=family.name,
        arose_in=tree.name(family.origin),
        may_be_older=family.may_be_older,
        lost_in=family.lost_in,
        not_found_in=family.not_found_in,
        nodes=list(nodes(family.tree, 0, family.origin)),
        newick=gene_tree_newick(family.tree),
    )
