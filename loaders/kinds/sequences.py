"""A proteome: one protein for each gene, whether or not the species' network has it."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TypeVar

from mpgm_graphdb.core import InputError, main_taxon, unversioned
from mpgm_graphdb.loaders.joining.contents import (
    ALIASES,
    GENE_NAMES,
    SEQUENCE,
    TAXA,
    Contents,
    Fact,
    fact_table,
)
from mpgm_graphdb.loaders.joining.draft import Draft
from mpgm_graphdb.loaders.joining.matching import FEW_JOINED, ProteinIndex, mismatch
from mpgm_graphdb.loaders.joining.proteome import JoinedGenes
from mpgm_graphdb.loaders.kinds.job import Job
from mpgm_graphdb.loaders.proteomes.headers import ids_in
from mpgm_graphdb.loaders.proteomes.reading import Proteome, read_proteome
from mpgm_graphdb.loaders.text.input_file import InputFile

_Value = TypeVar("_Value")

_ISOFORM = "another isoform or allele of the same gene"
_BY_PRODUCT = "a fragment or second reading frame that is unlike its gene's protein"
_WELL_JOINED = 0.5
_LEAST_OF_A_NETWORK = 0.25
"""A whole proteome must have this share of a network, whose other proteins may be foreign."""


class PoorJoinError(InputError):
    """The proteome and the network name proteins differently, so each would be there twice."""


def read(job: Job) -> Contents:
    assert isinstance(job.file, InputFile)
    job.account.format = "fasta"
    (species,), proteome = job.source.networks, read_proteome(job.file, job.companions)
    known = job.draft.proteins(species)
    sequences = _of_proteins(job.draft.sequences(), known) if known else {}
    joined, named_alike = _join(proteome, sequences, job)

    new_genes = {
        g.own_id: place
        for place, g in enumerate(proteome.genes)
        if place not in joined.homes and not g.is_by_product
    }
    proteins = job.draft.keys_for(species, list(new_genes))
    for name, place in new_genes.items():
        joined.add(proteins[name], place, proteome.genes[place].records[0])
    _account_for(proteome, joined, job)

    # Only a record of the same id replaces the sequence that another file has given.
    replaced = {*named_alike, *proteins.values()}
    records = {key: record for key, (_, record) in joined.records.items()}
    ids = {key: name for name, key in (known | proteins).items()}
    facts: dict[Fact, Sequence[tuple[int, object]]] = {
        SEQUENCE: [
            (k, r.residues) for k, r in records.items() if k in replaced or k not in sequences
        ],
        TAXA: [
            (key, taxon) for key, record in records.items() if (taxon := proteome.taxa[record.id])
        ],
        GENE_NAMES: list(_symbols(joined)),
        ALIASES: [(key, name) for key, name in _aliases(joined) if name != ids[key]],
    }
    return Contents(
        {"genes": len({*joined.homes.values()}), "sequences": len(facts[SEQUENCE])},
        proteins=proteins,
        facts={
            fact: fact_table([key for key, _ in rows], [value for _, value in rows])
            for fact, rows in facts.items()
        },
    )


def _join(
    proteome: Proteome, sequences: Mapping[int, str], job: Job
) -> tuple[JoinedGenes, set[int]]:
    """Return the joined genes, and the keys of the proteins that were joined by their ids."""
    (species,), joined = job.source.networks, JoinedGenes(proteome.genes)
    network = job.draft.partnered(species)
    joined.join_by_ids(network)
    named_alike = set(joined.records)
    natives = _native_proteins(job.draft, species)
    if network.keys and _joined_share(joined, network) < _WELL_JOINED:
        partnered = {name: key for name, key in natives.items() if name in network.keys}
        joined.join_by_synonyms(_of_proteins(job.draft.gene_names(), partnered), sequences)
    ids_of_genes = {gene.own_id for gene in proteome.genes}
    others = {name: key for name, key in natives.items() if name not in ids_of_genes}
    joined.join_by_sequences(_of_proteins(sequences, others))
    if network.keys:
        _check_joined(proteome, joined, network, job)
    return joined, named_alike


def _native_proteins(draft: Draft, species: str) -> dict[str, int]:
    """Leave out the proteins of other species, which may have a gene's name or its sequence."""
    if not (proteins := draft.proteins(species)):
        return {}
    claims = draft.facts(TAXA)
    claims = claims[claims["protein"].isin(proteins.values())]
    taxa = claims["value"].map(main_taxon)
    is_native = taxa.isin(taxa[taxa > 0].mode())
    foreign = set(claims["protein"]) - set(claims["protein"][is_native])
    return {name: key for name, key in proteins.items() if key not in foreign}


def _of_proteins(values: Mapping[int, _Value], keys: Mapping[str, int]) -> dict[int, _Value]:
    return {key: values[key] for key in keys.values() if key in values}


def _joined_share(joined: JoinedGenes, network: ProteinIndex) -> float:
    count = len(joined.records.keys() & network.keys.values())
    return min(1, count / min(len(joined.genes), len(network.keys)))


def _check_joined(proteome: Proteome, joined: JoinedGenes, network: ProteinIndex, job: Job) -> None:
    job.account.joined = share = _joined_share(joined, network)
    if share >= _WELL_JOINED:
        return
    count = len(joined.records.keys() & network.keys.values())
    unjoined = (gene for place, gene in enumerate(joined.genes) if place not in joined.homes)
    advice = mismatch([gene.records[0].id for gene in unjoined], [network])
    of_all = f"{count:,} of the {len(network.keys):,} proteins of the network"
    is_whole = len(proteome.genes) >= len(network.keys)
    if share >= (_LEAST_OF_A_NETWORK if is_whole else FEW_JOINED):
        job.account.warn(f"Only {of_all} have a sequence here. {advice}")
        return
    fault = (
        f"it has only {of_all}, and would add the others again"
        if count
        else "no id is in the network"
    )
    raise PoorJoinError(job.file.name, f"{fault}. {advice}".rstrip("."))


def _account_for(proteome: Proteome, joined: JoinedGenes, job: Job) -> None:
    used = {record.id for _, record in joined.records.values()}
    job.account.kept = len(used)
    job.account.read_with = [Path(companion.name).name for companion in job.companions]
    by_products = {r.id for gene in proteome.genes if gene.is_by_product for r in gene.records}
    for record in (record for record in proteome.records if record.id not in used):
        reason = _BY_PRODUCT if record.id in by_products else _ISOFORM
        job.account.leave_out(reason, record.line)
    for _ in (record for record in proteome.further_isoforms if record.id not in used):
        job.account.leave_out("a further isoform from the file beside it")


def _symbols(joined: JoinedGenes) -> Iterator[tuple[int, str]]:
    """Yield the symbol of each joined protein.

    Where a network has several isoforms of a gene with no symbol, its id shows they are one.
    """
    proteins = Counter(place for place, _ in joined.records.values())
    for key, (place, _) in joined.records.items():
        gene = joined.genes[place]
        if symbol := gene.symbol or (proteins[place] > 1 and next(iter(gene.ids), None)):
            yield key, symbol


def _aliases(joined: JoinedGenes) -> list[tuple[int, str]]:
    """Return the further ids of each joined protein.

    An isoform that the network has as a protein of its own is no alias of another.
    """
    aliases = {
        (k, name) for k, (_, record) in joined.records.items() for name in ids_in(record.header)
    }
    taken = {name for _, name in aliases}
    for place, key in joined.homes.items():
        gene = joined.genes[place]
        names = [*(name for record in gene.records for name in ids_in(record.header)), *gene.ids]
        aliases |= {(key, name) for name in names if name not in taken}
    return sorted(aliases | {(key, unversioned(name)) for key, name in aliases})
