"""A genome's annotation in GFF3 or GTF, which says which proteins belong to one gene."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from mpgm_graphdb.core import InputError
from mpgm_graphdb.loaders.text.input_file import InputFile

Attributes = Mapping[str, list[str]]

_OF_A_PROTEIN = ("protein_id", "transcript_id", "ID", "Name", "locus_tag")
_OF_A_GENE = ("gene_id", "geneID", "ID", "Name", "locus_tag", "old_locus_tag")
_USED = {*_OF_A_PROTEIN, *_OF_A_GENE, "Parent", "Dbxref", "db_xref", "gene", "gene_name"}
_KIND_PREFIX = re.compile("^(?:gene|rna|cds|CDS|transcript|mRNA)[-:]")
_ABOVE_A_CDS = re.compile("(?i).*gene(_segment)?|mRNA|transcript")
_TAXON = re.compile(r"^##species .*id=([0-9]{1,9})\b", re.MULTILINE)
_SAMPLE_FEATURES = 300


class AnnotatedGene(NamedTuple):
    ids: tuple[str, ...]
    symbol: str | None


class Annotation(NamedTuple):
    genes: dict[str, AnnotatedGene]
    """The gene for each id of a protein or of its transcript."""
    taxon: int = 0


def read_annotation(file: InputFile) -> Annotation:
    taxon = _TAXON.search(file.start)
    return Annotation(_genes(list(_features(file))), int(taxon[1]) if taxon else 0)


def first_protein_ids(file: InputFile) -> set[str]:
    """Return the ids of the first proteins and transcripts, by which a proteome knows the file."""
    return set(_genes(list(islice(_features(file), _SAMPLE_FEATURES))))


def _genes(features: list[tuple[bool, Attributes]]) -> dict[str, AnnotatedGene]:
    parents = {
        attributes["ID"][0]: attributes
        for is_cds, attributes in features
        if not is_cds and attributes.get("ID")
    }
    genes: dict[str, AnnotatedGene] = {}
    by_first_id: dict[str, AnnotatedGene] = {}
    for cds in (attributes for is_cds, attributes in features if is_cds):
        for parent in cds.get("Parent") or [""]:
            transcript = parents.get(parent, {"ID": [parent]} if parent else cds)
            gene_id = next(iter(transcript.get("Parent", [])), None)
            top = parents.get(gene_id, {"ID": [gene_id]}) if gene_id else transcript
            if not (gene := _gene(top)).ids:
                continue
            gene = by_first_id.setdefault(gene.ids[0], gene)
            for name in _values(cds, _OF_A_PROTEIN) + _values(transcript, _OF_A_PROTEIN):
                genes.setdefault(name, gene)
    return genes


def _gene(attributes: Attributes) -> AnnotatedGene:
    """Return the ids and the symbol of a gene.

    NCBI's number comes first, since a gene keeps it on an alternate scaffold.
    """
    references = [*attributes.get("Dbxref", []), *attributes.get("db_xref", [])]
    numbers = [
        reference.removeprefix("GeneID:")
        for reference in references
        if reference.startswith("GeneID:")
    ]
    ids = [*numbers, *_values(attributes, _OF_A_GENE)]
    names = [
        name for name in attributes.get("Name", []) if name not in "".join(attributes.get("ID", []))
    ]
    symbol = next(
        iter([*attributes.get("gene", []), *attributes.get("gene_name", []), *names]), None
    )
    others = [name for name in ids[1:] if name != symbol]
    return AnnotatedGene(tuple(dict.fromkeys(ids[:1] + others)), symbol)


def _values(attributes: Attributes, keys: tuple[str, ...]) -> list[str]:
    """Return the values without the kind that some sources put first, as in `gene:ENSG…`."""
    return [
        _KIND_PREFIX.sub("", value) for key in keys for value in attributes.get(key, []) if value
    ]


def _features(file: InputFile) -> Iterator[tuple[bool, Attributes]]:
    """Yield whether each feature is a CDS, with its attributes. The parts of a CDS come once.

    TransDecoder calls each reading frame a gene, so its features say nothing about isoforms.
    """
    from gffutils.feature import feature_from_line  # It is slow to import.

    previous = ""
    for number, line in enumerate(file.lines(), 1):
        if line.startswith(("##FASTA", ">")):
            return
        if line.startswith("#") or not line.strip():
            continue
        if len(columns := line.split("\t", 8)) < 9:
            raise InputError(file.name, "this is no line of GFF, which has nine columns", number)
        _, source, kind, *_, attributes = map(str.strip, columns)
        if source == "transdecoder" or not (kind == "CDS" or _ABOVE_A_CDS.fullmatch(kind)):
            continue
        if (feature := kind + attributes.partition("exon_number")[0]) != previous:
            previous = feature
            found = feature_from_line(".\t" * 8 + attributes).attributes
            yield kind == "CDS", {key: found[key] for key in _USED.intersection(found.keys())}
