"""The species tree and the gene trees as text in Newick."""

from typing import TYPE_CHECKING

from mpgm_graphdb.orthology.history.trees import Clade, Event, GeneTree, SpeciesTree

if TYPE_CHECKING:
    import dendropy


def species_tree_newick(tree: SpeciesTree) -> str:
    """Return the tree with each clade's name. An unplaced species hangs from the root."""

    def node_of(clade: Clade) -> "dendropy.Node":
        return _node(tree.name(clade), list(map(node_of, tree.children[clade])))

    root, strays = node_of(tree.root), [_node(name, []) for name in sorted(tree.unplaced)]
    return _text(
        _node(root.label, root.child_nodes() + strays)
        if len(tree.root) > 1
        else _node(None, [root, *strays])
    )


def gene_tree_newick(genes: GeneTree, name: str | None = None) -> str:
    """Return the tree with `NETWORK:id` at its leaves, and `D=Y` in NHX at each duplication."""

    def node_of(gene_node: GeneTree) -> "dendropy.Node":
        if gene_node.gene is not None:
            return _node(f"{min(gene_node.species)}:{gene_node.gene}", [])
        node = _node(name if gene_node is genes else None, list(map(node_of, gene_node.children)))
        marks = {
            Event.SPECIATION: "D=N",
            Event.DUPLICATION: "D=Y",
            Event.SPLIT_MODEL: "D=N:split=Y",
        }
        node.comments.append(f"&&NHX:{marks[gene_node.event or Event.SPECIATION]}")
        return node

    return _text(node_of(genes))


def _node(label: str | None, children: "list[dendropy.Node]") -> "dendropy.Node":
    import dendropy

    node = dendropy.Node(label=label)
    node.set_child_nodes(children)
    return node


def _text(root: "dendropy.Node") -> str:
    import dendropy

    text: str = dendropy.Tree(seed_node=root).as_string(
        "newick",
        suppress_leaf_node_labels=False,
        suppress_item_comments=False,
        suppress_rooting=True,
        preserve_spaces=True,
        unquoted_underscores=True,
    )
    return text.strip()
