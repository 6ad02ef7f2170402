"""A proteome: one protein for each gene, whether or not the species' network has it."""

from collections.abc import Iterator, Sequence

from mpgm_graphdb.core import is_accession
from mpgm_graphdb.loaders.formats.fasta import Record, read_records, taxa_of
from mpgm_graphdb.loaders.formats.gene_headers import Gene, genes_of
from mpgm_graphdb.loaders.joining.contents import (
    ALIASES,
    GENE_NAMES,
    SEQUENCE,
    TAXA,
    Contents,
    Fact,
    fact_table,
)
from mpgm_graphdb.loaders.joining.matching import FEW_JOINED, ProteinIndex, mismatch
from mpgm_graphdb.loaders.kinds.job import Job
from mpgm_graphdb.loaders.tables.checks import check_ids
from mpgm_graphdb.loaders.text.input_file import InputFile

_BY_RECORD, _BY_GENE, _BY_SYMBOL = range(3)


def read(job: Job) -> Contents:
    assert isinstance(job.file, InputFile)
    job.account.format = "fasta"
    (species,), records = job.source.networks, read_records(job.file)
    check_ids([record.id for record in records], job.file.name, lambda place: records[place].line)
    genes, network = genes_of(records), job.draft.partnered(species)
    chosen, homes = _join(genes, network)
    if network.keys:
        _check_joined(records, network, len(chosen), job)

    others = {gene.own_id: place for place, gene in enumerate(genes) if place not in homes}
    proteins = job.draft.keys_for(species, list(others))
    for name, place in others.items():
        chosen[proteins[name]], homes[place] = (
            (genes[place], genes[place].records[0]),
            proteins[name],
        )
    used = {record.line for _, record in chosen.values()}
    job.account.kept = len(used)
    for record in records:
        if record.line not in used:
            job.account.leave_out("another isoform of the same protein", record.line)

    ids = {key: name for name, key in (network.keys | proteins).items()}
    taxon = dict(zip((record.line for record in records), taxa_of(records), strict=True))
    facts: dict[Fact, Sequence[tuple[int, object]]] = {
        SEQUENCE: [(key, record.residues) for key, (_, record) in chosen.items()],
        TAXA: [(key, taxon[own.line]) for key, (_, own) in chosen.items() if taxon[own.line]],
        GENE_NAMES: [(key, gene.symbol) for key, (gene, _) in chosen.items() if gene.symbol],
        ALIASES: [own for own in _aliases(genes, homes, chosen) if own[1] != ids[own[0]]],
    }
    return Contents(
        {"sequences": len(chosen)},
        proteins=proteins,
        facts={fact: fact_table(*_columns(rows)) for fact, rows in facts.items()},
    )


def _join(
    genes: list[Gene], network: ProteinIndex
) -> tuple[dict[int, tuple[Gene, Record]], dict[int, int]]:
    """The gene and the record of each protein that has one, and a protein for each such gene.

    A protein takes the record whose name is closest to its own, and of several the longest. A gene
    that has only its symbol in common with a protein that is taken is another protein.
    """
    chosen: dict[int, tuple[Gene, Record]] = {}
    homes: dict[int, int] = {}
    claims = (
        (way, match.rank, -len(record.residues), place, record, key)
        for place, gene in enumerate(genes if network.keys else [])
        for way, name, record in _names(gene)
        for match in [network.find(name)]
        if len(match.keys) == 1 or is_accession(name)
        for key in match.keys
    )
    for way, _, _, place, record, key in sorted(claims):
        if way != _BY_SYMBOL or key not in chosen:
            chosen.setdefault(key, (genes[place], record))
            homes.setdefault(place, key)
    return chosen, homes


def _names(gene: Gene) -> Iterator[tuple[int, str, Record]]:
    yield from ((_BY_RECORD, record.id, record) for record in gene.records)
    yield from ((_BY_GENE, name, gene.records[0]) for name in gene.other_ids)
    yield from [(_BY_SYMBOL, gene.symbol, gene.records[0])] if gene.symbol else []


def _check_joined(records: list[Record], network: ProteinIndex, joined: int, job: Job) -> None:
    """A protein whose sequence goes by another name would be there twice."""
    job.account.joined = joined / min(len(records), len(network.keys))
    if job.account.joined >= FEW_JOINED:
        return
    advice = mismatch([record.id for record in records], [network])
    if not joined:
        raise job.error(f"no id is in the network. {advice}".rstrip("."))
    job.account.warn(f"Only {joined:,} proteins of the network have a sequence here. {advice}")


def _aliases(
    genes: list[Gene], homes: dict[int, int], chosen: dict[int, tuple[Gene, Record]]
) -> list[tuple[int, str]]:
    """An isoform that the network has as a protein of its own is no alias of another."""
    aliases = [(key, record.id) for key, (_, record) in chosen.items()]
    taken = {name for _, name in aliases}
    for place, key in homes.items():
        names = [*(record.id for record in genes[place].records), *genes[place].other_ids]
        aliases += [(key, name) for name in names if name not in taken]
    return sorted(set(aliases))


def _columns(rows: Sequence[tuple[int, object]]) -> tuple[list[int], list[object]]:
    return [key for key, _ in rows], [value for _, value in rows]
