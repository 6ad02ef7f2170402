"""A rooted tree of species in Newick. Branch lengths and support values are passed over."""

import re
from collections.abc import Mapping

import dendropy
from dendropy.utility.error import DataParseError

from mpgm_graphdb.core import InputError
from mpgm_graphdb.loaders.text.input_file import InputFile

_MAX_BYTES = 2_000_000
"""A file of this size has room for tens of thousands of species."""
_SUPPORT_VALUES = re.compile(r"[\d.,/eE%+-]*")


def read_newick(file: InputFile) -> str:
    """Return the text of the file's one tree, once it is known to be valid."""
    if file.size > _MAX_BYTES:
        raise InputError(file.name, f"a species tree has at most {_MAX_BYTES:,} bytes")
    text = "\n".join("" if line.startswith("#") else line for line in file.lines()).rstrip()
    text = text.removesuffix(";") + ";"
    try:
        trees = _parse(text)
    except DataParseError as error:
        cause = str(error.message).partition(". ")[0]
        raise InputError(file.name, f"this is no tree in Newick: {cause}", error.line_num) from None
    except RecursionError:
        raise InputError(file.name, "this tree is nested too deeply. Prune it") from None
    if len(trees) != 1 or len(leaves_of(text)) < 2:
        raise InputError(file.name, "expected one tree in Newick, like ((human,mouse),fly);")
    return text


def leaves_of(newick: str) -> list[str]:
    """Return the names of the leaves."""
    return [leaf.label for leaf in _parse(newick)[0].leaf_node_iter() if leaf.label]


def clades_of(newick: str, species: Mapping[str, str]) -> dict[frozenset[str], str | None]:
    """Return the species below each inner node, with its name if it has one.

    `species` says what each leaf stands for. Other leaves are left out.
    """
    below: dict[dendropy.Node, frozenset[str]] = {}
    clades: dict[frozenset[str], str | None] = {}
    for node in _parse(newick)[0].postorder_node_iter():
        at_this_node = [species[node.label]] if node.is_leaf() and node.label in species else []
        clade = below[node] = frozenset(at_this_node).union(*map(below.pop, node.child_nodes()))
        if len(clade) > 1:
            clades.setdefault(
                clade, None if _SUPPORT_VALUES.fullmatch(node.label or "") else node.label
            )
    return clades


def _parse(newick: str) -> dendropy.TreeList:
    return dendropy.TreeList.get(
        data=newick, schema="newick", preserve_underscores=True, suppress_leaf_node_taxa=True
    )
