"""Sequences: one for each protein, with the species that its header names."""

from mpgm_graphdb.loaders.formats.fasta import read_records, taxa_of
from mpgm_graphdb.loaders.joining.contents import SEQUENCE, TAXA, Contents, fact_table
from mpgm_graphdb.loaders.joining.matching import NOT_FOUND, Matches, mismatch
from mpgm_graphdb.loaders.kinds.job import Job
from mpgm_graphdb.loaders.text.input_file import InputFile


def read(job: Job) -> Contents:
    """A protein takes the record whose id is closest to its own, and of several the longest."""
    assert isinstance(job.file, InputFile)
    job.account.format = "fasta"
    records, indexes = read_records(job.file), job.draft.indexes(job.source.networks)
    matches = Matches.of([record.id for record in records], indexes)
    if not matches.found.any():
        raise job.error(f"no id is in the network. {mismatch(matches.names, indexes)}".rstrip("."))
    chosen: dict[int, int] = {}
    places = matches.found.nonzero()[0].tolist()
    for place in sorted(places, key=lambda p: (matches.matches[p].rank, -len(records[p].residues))):
        for key in matches.matches[place].keys:
            chosen.setdefault(key, place)
    used = set(chosen.values())
    job.account.kept, job.account.joined = len(used), float(matches.found.mean())
    for place, record in enumerate(records):
        if place not in used:
            is_found = matches.found[place]
            reason = "another sequence of the same protein" if is_found else NOT_FOUND
            job.account.leave_out(reason, record.line)
    taxa = taxa_of(records)
    species = fact_table(list(chosen), [taxa[place] for place in chosen.values()])
    return Contents(
        {"sequences": len(chosen)},
        facts={
            SEQUENCE: fact_table(list(chosen), [records[p].residues for p in chosen.values()]),
            TAXA: species[species["value"] != 0],
        },
    )
