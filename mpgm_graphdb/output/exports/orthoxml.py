"""The families as OrthoXML 0.4, whose nested groups are the speciations and the duplications."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from mpgm_graphdb.core import MpgmError, __version__
from mpgm_graphdb.insight.families import Families
from mpgm_graphdb.orthology.history.trees import Event, GeneTree
from mpgm_graphdb.output.exports.orthogroups import group_name

_UNIDENTIFIED = 32644
"""The NCBI taxon for an unknown species."""


def orthoxml(found: Families) -> str:
    """Return the document. Each `orthologGroup` names its clade as in the species tree's Newick."""
    if not found.families:
        raise MpgmError("There is no family to export.")
    origin = {"origin": "mpgm-graphdb", "originVersion": __version__}
    root = Element("orthoXML", origin, xmlns="http://orthoXML.org/2011/", version="0.4")
    numbers, tree = _list_genes(root, found), found.clades.tree

    def ortholog_group(parent: Element, node: GeneTree, **attributes: str) -> Element:
        group = SubElement(parent, "orthologGroup", attributes)
        clade = tree.ancestor(node.species) if node.species <= tree.root else tree.root
        if node.event is not Event.SPECIATION:  # The gene that was copied is older than the clade.
            clade = tree.parents.get(clade, clade)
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
        group = ortholog_group(groups, family.tree, id=group_name(family))
        for node in (
            family.tree.children if family.tree.event is Event.SPECIATION else [family.tree]
        ):
            add(group, node)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'


def _list_genes(root: Element, found: Families) -> dict[tuple[str, str], str]:
    """Add each species with its genes, and return the number by which groups refer to each gene."""
    lists = {}
    for name in sorted({species for family in found.families for species in family.tree.species}):
        taxon = str(found.clades.organisms.taxon(name) or _UNIDENTIFIED)
        species = SubElement(root, "species", name=name, NCBITaxId=taxon)
        lists[name] = SubElement(SubElement(species, "database", name=name, version="1"), "genes")
    numbers = {}
    for number, gene in enumerate((gene for family in found.families for gene in family.genes), 1):
        numbers[gene.network, gene.id] = str(number)
        symbol = {"geneId": gene.symbol} if gene.symbol else {}
        SubElement(lists[gene.network], "gene", symbol, id=str(number), protId=gene.id)
    return numbers
