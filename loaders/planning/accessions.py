"""Which proteins of a species are accessions of one gene.

Databases of interactions often list a gene under its reviewed accession and under unreviewed ones.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from mpgm_graphdb.arrays.graph import Graph, Ints
from mpgm_graphdb.loaders.joining.genes import share_a_synonym
from mpgm_graphdb.loaders.proteomes.likeness import share_a_stretch


def gene_of_each_protein(
    graph: Graph, names: Mapping[int, list[str]], sequences: Mapping[int, str]
) -> Ints:
    """Return for each protein the one that stands for its gene, which has its longest sequence.

    Proteins of a species are one gene if they have one symbol, unless their sequences disagree.
    `names` has each protein's symbol, and then its synonyms.
    """
    namesakes = defaultdict(list)
    for protein, symbol in _symbols(graph, names, sequences).items():
        if graph.is_native[protein]:
            namesakes[graph.proteins.network[protein], symbol].append(protein)

    def precedence(protein: int) -> tuple[int, int, int]:
        return -len(sequences.get(protein, "")), -graph.degree[protein], protein

    gene = np.arange(len(graph.proteins))
    for proteins in (proteins for proteins in namesakes.values() if len(proteins) > 1):
        for accessions in _genes(graph, sorted(proteins, key=precedence), sequences):
            gene[accessions] = accessions[0]
    return gene


def _symbols(
    graph: Graph, names: Mapping[int, list[str]], sequences: Mapping[int, str]
) -> dict[int, str]:
    """Return the symbol of each protein that has one.

    An accession with no sequence may go by a synonym of the one that has it, as Trp53 does.
    """
    network, holders = graph.proteins.network, defaultdict(list)
    for protein in names.keys() & sequences.keys():
        for name in names[protein]:
            holders[network[protein], name].append(names[protein])
    symbols = {protein: gene_names[0] for protein, gene_names in names.items()}
    for protein in names.keys() - sequences.keys():
        sequenced = holders.get((network[protein], symbols[protein]), [])
        if len(sequenced) == 1 and share_a_synonym(sequenced[0], names[protein]):
            symbols[protein] = sequenced[0][0]
    return symbols


def _genes(graph: Graph, namesakes: list[int], sequences: Mapping[int, str]) -> Iterator[list[int]]:
    """Divide proteins of one symbol into genes.

    A protein with no partner comes from a FASTA file, whose reader has told its genes apart.
    """

    def is_same_gene(first: int, other: int) -> bool:
        if other not in sequences:
            return True
        are_in_the_network = graph.degree[first] > 0 and graph.degree[other] > 0
        return are_in_the_network and share_a_stretch(sequences[other], sequences[first])

    while namesakes:
        first, *others = namesakes
        same = [other for other in others if is_same_gene(first, other)]
        yield [first, *same]
        namesakes = [other for other in others if other not in same]


def accession_lists(graph: Graph, gene: Ints) -> dict[int, list[str]]:
    """Return, for each protein whose gene has several, their ids with the gene's own first."""
    ids, of_gene = graph.proteins.ids, defaultdict(list)
    for protein in np.flatnonzero(gene != np.arange(len(gene))).tolist():
        of_gene[int(gene[protein])].append(protein)
    groups = ([first, *others] for first, others in of_gene.items())
    return {protein: [ids[member] for member in group] for group in groups for protein in group}
