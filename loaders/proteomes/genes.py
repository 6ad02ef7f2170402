"""Which records of a FASTA file are isoforms or alleles of one gene.

A GFF file decides for the records that it names. For the others, the headers suggest a gene, and
the sequences must bear that out.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from mpgm_graphdb.core import spellings
from mpgm_graphdb.loaders.formats.fasta import Record
from mpgm_graphdb.loaders.formats.gff import AnnotatedGene
from mpgm_graphdb.loaders.layouts.layout import Proof
from mpgm_graphdb.loaders.layouts.transdecoder import is_further_frame
from mpgm_graphdb.loaders.layouts.uniprot import entry_of, is_reviewed
from mpgm_graphdb.loaders.proteomes import headers
from mpgm_graphdb.loaders.proteomes.likeness import are_isoforms, share_a_stretch

_MAX_NAMESAKES = 500
"""A name that more records have is that of no single gene."""


@dataclass
class Gene:
    """A gene, with the records of its isoforms and alleles."""

    records: list[Record]
    """Its records. The first stands for the gene, and is the reviewed one or else the longest."""
    ids: list[str] = field(default_factory=list)
    symbol: str | None = None
    is_by_product: bool = False
    """The record is a fragment or second reading frame of another gene, and unlike its protein.

    So it is neither a name for that protein nor a gene of its own.
    """

    @property
    def own_id(self) -> str:
        """The id of its protein, unless a network names that."""
        return headers.own_id_in(self.records[0].header)


def genes_of(records: Sequence[Record], annotated: Mapping[str, AnnotatedGene] = {}) -> list[Gene]:
    """Return the genes in the file's order. `annotated` has a GFF file's gene for each protein."""
    by_annotation: dict[AnnotatedGene, list[Record]] = defaultdict(list)
    others: list[Record] = []
    for record in sorted(records, key=_precedence):
        known = (annotated[name] for name in names_in_gff(record) if name in annotated)
        gene = next(known, None) if annotated else None
        (by_annotation[gene] if gene else others).append(record)

    genes = [Gene(isoforms, [*gene.ids], gene.symbol) for gene, isoforms in by_annotation.items()]
    genes += _by_headers(others)
    for found in (found for found in genes if not found.is_by_product):
        symbols = (headers.symbol_in(record.header) for record in found.records)
        found.symbol = next(filter(None, symbols), found.symbol)
    return sorted(_without_alleles(genes), key=lambda gene: gene.records[0].line)


def names_in_gff(record: Record) -> Iterator[str]:
    """Yield each name by which a GFF file may know the record's protein or transcript."""
    for name in headers.ids_in(record.header):
        yield from spellings(name)


def _precedence(record: Record) -> tuple[bool, bool, int, str]:
    is_further = " Isoform of " in record.header
    return not is_reviewed(record.id), is_further, -len(record.residues), record.id


def _by_headers(records: list[Record]) -> Iterator[Gene]:
    """Yield the genes of records that come in their order of precedence."""
    clues = headers.gene_clues([record.header for record in records])
    groups: dict[tuple[str, ...], list[tuple[Record, Proof]]] = defaultdict(list)
    first_of_entry: dict[str, headers.GeneClue] = {}
    for record, clue in zip(records, clues, strict=True):
        if entry := entry_of(record.header):
            of_entry = clue or headers.GeneClue(("entry", entry), Proof.RELATED)
            clue = first_of_entry.setdefault(entry, of_entry)
        clue = clue or headers.GeneClue(("record", record.id), Proof.NEVER)
        groups[clue.key].append((record, clue.proof))

    for (kind, name, *_), namesakes in groups.items():
        if len(namesakes) > _MAX_NAMESAKES:
            yield from (Gene([record]) for record, _ in namesakes)
            continue
        first, *others = _isoform_sets(namesakes)
        yield Gene(first, [name] if kind == "id" else [])
        is_one_locus = kind == "id" and namesakes[0][1] is Proof.RELATED
        for other in others:
            yield Gene(other, is_by_product=is_one_locus and _is_by_product(other[0], first[0]))


def _is_by_product(record: Record, main: Record) -> bool:
    return 2 * len(record.residues) < len(main.residues) or is_further_frame(record.id)


def _isoform_sets(namesakes: list[tuple[Record, Proof]]) -> list[list[Record]]:
    """Put each record with the first earlier one that it is shown to be an isoform of."""
    sets: list[list[tuple[Record, Proof]]] = []
    for record, proof in namesakes:
        fitting = (
            isoforms
            for isoforms in sets
            for other, other_proof in isoforms
            if _is_isoform(record, other, min(proof, other_proof))
        )
        if isoforms := next(fitting, None):
            isoforms.append((record, proof))
        else:
            sets.append([(record, proof)])
    return [[record for record, _ in isoforms] for isoforms in sets]


def _is_isoform(record: Record, other: Record, proof: Proof) -> bool:
    """Tell whether two records are isoforms of one gene.

    Swiss-Prot gives two products of one gene an entry each only if they are unlike.
    """
    if proof is Proof.NEVER or is_reviewed(record.id):
        return False
    shorter, longer = sorted([record.residues, other.residues], key=len)
    return are_isoforms(shorter, longer, proof)


def _without_alleles(genes: list[Gene]) -> Iterator[Gene]:
    """Add each repeat on an alternate scaffold to the gene that has its symbol or its sequence."""
    is_repeat = [all(headers.is_allele(r.header) for r in gene.records) for gene in genes]
    known: dict[str, list[Gene]] = defaultdict(list)
    for place in sorted(range(len(genes)), key=is_repeat.__getitem__):
        gene = genes[place]
        name, residues = gene.symbol, gene.records[0].residues
        alike = (
            other
            for other in known[name or residues]
            if share_a_stretch(residues, other.records[0].residues)
        )
        if is_repeat[place] and (main := next(alike, None)):
            main.records += gene.records
            main.ids += gene.ids
        else:
            known[name or residues].append(gene)
            yield gene
