"""The families as files for other programs: OrthoFinder's table, trees, CAFE's counts and FASTA."""

from mpgm_graphdb.core import Monitor, MpgmError, delimited, examples
from mpgm_graphdb.db import Database
from mpgm_graphdb.insight.families.families import Families, Family
from mpgm_graphdb.insight.families.newick import gene_tree_newick


def group_name(family: Family) -> str:
    return f"OG{family.number:07}"


def table(found: Families) -> str:
    """Return the families in the layout of OrthoFinder's `Orthogroups.tsv`."""
    rows = (
        [group_name(family)]
        + [", ".join(g.id for g in family.genes if g.network == name) for name in found.species]
        for family in found.families
    )
    return delimited([["Orthogroup", *found.species], *rows])


def gene_trees(found: Families) -> str:
    """Return a line of Newick for each family, with the family's name at its root."""
    return "".join(gene_tree_newick(f.tree, group_name(f)) + "\n" for f in found.families)


def cafe(found: Families, monitor: Monitor) -> str:
    """Return the copies of each family in each species, as CAFE 5 reads them."""
    if partial := [name for name in found.species if not found.catalog.networks[name].whole]:
        monitor.warn(
            f"CAFE takes every missing gene for lost, and {examples(partial)} may be incomplete."
        )
    rows = (
        [family.name, group_name(family), *(family.copies[name] for name in found.species)]
        for family in found.families
    )
    return delimited([["Desc", "Family ID", *found.species], *rows])


def single_copy(database: Database, found: Families) -> dict[str, str]:
    """Return FASTA for each family that has one gene with a sequence in every placed species.

    A record is named after its species, as programs that concatenate alignments expect.
    """
    species = sorted(found.clades.tree.root)
    genes = {
        group_name(family): placed
        for family in found.families
        for placed in [[gene for gene in family.genes if gene.network in species]]
        if [gene.network for gene in placed] == species
    }
    stored = database.row(
        "export/sequences", keys=[g.key for members in genes.values() for g in members]
    )
    sequences = dict(zip(stored["key"], stored["sequence"], strict=True))
    texts = {
        name: "".join(f">{g.network} {g.id} {name}\n{sequences[g.key]}\n" for g in members)
        for name, members in genes.items()
        if all(sequences[gene.key] for gene in members)
    }
    if not texts:
        raise MpgmError(
            f"No family has exactly one gene with a sequence in each of {examples(species)}."
        )
    return texts
