"""pyham reads the OrthoXML with the exported species tree, however much of that is unresolved."""

import random
from itertools import combinations, count, product

import pyham
from hypothesis import given, settings, strategies as st

from mpgm_graphdb.db import Organisms
from mpgm_graphdb.insight.families.clades import Clades
from mpgm_graphdb.insight.families.families import Families, Family, Member
from mpgm_graphdb.insight.families.newick import species_tree_newick
from mpgm_graphdb.orthology.history.trees import Basis, Event, GeneTree, SpeciesTree
from mpgm_graphdb.output.exports.orthoxml import orthoxml, top_level_groups

INNER_CLADES = ["ab", "abc", "de", "abcde"]


def tree_with(clades):
    """Species x has no place in the tree."""
    bases = dict.fromkeys(map(frozenset, [*clades, "abcdef"]), Basis.INFERRED)
    return SpeciesTree(frozenset("abcdef"), bases, unplaced=frozenset("x"))


def random_families(seed):
    rng, numbers, guide = random.Random(seed), count(), tree_with(INNER_CLADES)

    def genes_of(clade):
        if len(clade) == 1:
            return GeneTree.leaf(min(clade), f"g{next(numbers)}")
        kept = rng.sample(guide.children[clade], rng.choice([1, 2, 2, 2]))
        return GeneTree.joining(Event.SPECIATION, map(copies_in, kept))

    def copies_in(clade):
        copies = [genes_of(clade) for _ in range(rng.choice([1, 1, 2]))]
        return GeneTree.joining(Event.DUPLICATION, copies)

    trees = [genes_of(guide.root) for _ in range(20)]
    trees[0] = GeneTree.joining(Event.SPECIATION, [trees[0], copies_in(frozenset("x"))])
    return [tree for tree in trees if tree.children]


def orthologs(trees):
    return {
        frozenset(couple)
        for tree in trees
        for node in tree.nodes()
        if node.event is Event.SPECIATION
        for sides in combinations(node.children, 2)
        for couple in product(*(side.genes() for side in sides))
    }


@settings(max_examples=25)
@given(resolved=st.sets(st.sampled_from(INNER_CLADES)), seed=st.integers(0, 1000))
def test_pyham_reads_every_group_and_no_ortholog_is_made_up(tmp_path_factory, resolved, seed):
    species, trees = tree_with(resolved), random_families(seed)
    families = [
        Family(number, "name", tree, members, species.root, False, [])
        for number, tree in enumerate(trees, 1)
        for members in [[Member(0, name, gene, None, gene) for name, gene in tree.genes()]]
    ]
    path = tmp_path_factory.mktemp("export") / "families.xml"
    path.write_text(orthoxml(Families(families, None, Clades(species, Organisms({})))))

    ham = pyham.Ham(species_tree_newick(species), str(path), use_internal_name=True)
    groups = [group for tree in trees for group in top_level_groups(tree, species)]
    assert len(ham.get_list_top_level_hogs()) == len(groups)
    assert orthologs(groups) <= orthologs(trees)
    if len(resolved) == len(INNER_CLADES):
        assert orthologs(groups) == orthologs(trees)
