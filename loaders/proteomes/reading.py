"""Read a proteome together with the files that belong to it."""

from collections.abc import Sequence
from dataclasses import dataclass

from mpgm_graphdb.loaders.formats.fasta import Record, read_records
from mpgm_graphdb.loaders.formats.gff import Annotation, read_annotation
from mpgm_graphdb.loaders.proteomes.genes import Gene, genes_of
from mpgm_graphdb.loaders.proteomes.taxa import taxa_of
from mpgm_graphdb.loaders.tables.checks import check_ids
from mpgm_graphdb.loaders.text.input_file import InputFile


@dataclass(frozen=True)
class Proteome:
    """The records of a species' FASTA files, and the genes that they make."""

    records: list[Record]
    """The records of the main file."""
    further_isoforms: list[Record]
    genes: list[Gene]
    taxa: dict[str, int]
    """The species of each record by its id, or 0."""


def read_proteome(file: InputFile, companions: Sequence[InputFile] = ()) -> Proteome:
    """Return the genes of a FASTA file. A companion is its GFF file, or has further isoforms."""
    records, further, annotation = _checked_records(file), list[Record](), Annotation({})
    for companion in companions:
        if companion.start.startswith(">"):
            main_ids = {record.id for record in records}
            further += [
                record for record in _checked_records(companion) if record.id not in main_ids
            ]
        else:
            annotation = read_annotation(companion)
    everything = records + further
    taxa = {
        record.id: taxon or annotation.taxon
        for record, taxon in zip(everything, taxa_of(everything), strict=True)
    }
    return Proteome(records, further, genes_of(everything, annotation.genes), taxa)


def _checked_records(file: InputFile) -> list[Record]:
    records = read_records(file)
    check_ids([record.id for record in records], file.name, lambda place: records[place].line)
    return records
