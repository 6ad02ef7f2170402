"""The families as OrthoXML 0.4, whose nested groups are the speciations and the duplications."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from mpgm_graphdb.core import MpgmError, __version__
from mpgm_graphdb.core.species import UNIDENTIFIED_TAXON
from mpgm_graphdb.insight.families.families import Families
from mpgm_graphdb.orthology.history.trees import Clade, Event, GeneTree, SpeciesTree
from mpgm_graphdb.output.exports.orthogroups import group_name


def orthoxml(found: Families) -> str:
    """Return the document. Each `orthologGroup` names its clade as in the species tree's Newick."""
    if not found.families:
        raise MpgmError("There is no family to export.")
    origin = {"origin": "mpgm-graphdb", "originVersion": __version__}
    root = Element("orthoXML", origin, xmlns="http://orthoXML.org/2011/", version="0.4")
    numbers, tree = _list_genes(root, found), found.clades.tree

    def ortholog_group(parent: Element, node: GeneTree, **attributes: str) -> Element:
        group = SubElement(parent, "orthologGroup", attributes)
        clade = _level(node, tree)
        if node.event is not Event.SPECIATION:  # The gene that was copied is older than the clade.
            clade = tree.parents.get(clade, tree.root)
        SubElement(group, "property", name="TaxRange", value=tree.name(clade))
        return group

    def add(parent: Element, node: GeneTree) -> None:
        if node.gene is not None:
            SubElement(parent, "geneRef", id=numbers[min(node.species), node.gene])
            return
        is_speciation = node.event is Event.SPECIATION
        group = (
            ortholog_group(parent, node) if is_speciation else SubElement(parent, "paralogGroup")
        )
        for child in node.children:
            add(group, child)

    groups = SubElement(root, "groups")
    for family in found.families:
        for place, genes in enumerate(top_level_groups(family.tree, tree), 1):
            name = group_name(family) + (f"-{place}" if place > 1 else "")
            group = ortholog_group(groups, genes, id=name)
            for node in genes.children if genes.event is Event.SPECIATION else [genes]:
                add(group, node)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'


def top_level_groups(genes: GeneTree, tree: SpeciesTree) -> Iterator[GeneTree]:
    """Yield the family's tree, or its parts where an unresolved root cannot hold it as one."""
    waiting = [_fitted(genes, tree)]
    while waiting:
        node = waiting.pop()
        is_at_the_root = len(node.species) > 1 and _level(node, tree) == tree.root
        if node.event is Event.DUPLICATION and is_at_the_root:
            waiting += reversed(node.children)
        elif node.children:
            yield node


def _fitted(node: GeneTree, tree: SpeciesTree) -> GeneTree:
    """Return the gene tree with the children of each speciation in different clades below it.

    Readers take an unresolved node for a split into all of its clades at once, so copies that only
    some of those share must be older than it. The largest copy then keeps the orthologs in the
    other clades. That leaves out some orthologs, and claims none that we reject.
    """
    if node.event is None:
        return node
    children = [_fitted(child, tree) for child in node.children]
    if node.event is not Event.SPECIATION:
        return GeneTree.joining(node.event, children)
    level, sides, older_copies = _level(node, tree), [], []
    while children:
        child = children.pop(0)
        if _level(child, tree) != level:
            sides.append(child)
        elif child.event is Event.SPECIATION:
            children += child.children
        else:
            largest, *others = sorted(child.children, key=lambda copy: -len(copy.genes()))
            children.append(largest)
            older_copies += others
    return GeneTree.joining(
        Event.DUPLICATION, [GeneTree.joining(Event.SPECIATION, sides), *older_copies]
    )


def _level(node: GeneTree, tree: SpeciesTree) -> Clade:
    """Return the smallest clade with the node's species. An unplaced one hangs from the root."""
    if len(node.species) == 1:
        return node.species
    return tree.ancestor(node.species) if node.species <= tree.root else tree.root


def _list_genes(root: Element, found: Families) -> dict[tuple[str, str], str]:
    """Add each species with its genes, and return the number by which groups refer to each gene."""
    lists = {}
    for name in sorted({species for family in found.families for species in family.tree.species}):
        taxon = str(found.clades.organisms.taxon(name) or UNIDENTIFIED_TAXON)
        species = SubElement(root, "species", name=name, NCBITaxId=taxon)
        lists[name] = SubElement(SubElement(species, "database", name=name, version="1"), "genes")
    numbers = {}
    for number, gene in enumerate((gene for family in found.families for gene in family.genes), 1):
        numbers[gene.network, gene.id] = str(number)
        symbol = {"geneId": gene.symbol} if gene.symbol else {}
        SubElement(lists[gene.network], "gene", symbol, id=str(number), protId=gene.id)
    return numbers
