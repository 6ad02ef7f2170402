"""STRING's `protein.aliases`: a STRING id, another name, and where that name comes from."""

import re
from collections.abc import Iterator
from functools import lru_cache

from mpgm_graphdb.loaders.formats.common import STRING_ID, first_taxon
from mpgm_graphdb.loaders.tables import Alias, Given

_SOURCE = re.compile("Ensembl|UniProt|KEGG|BioMart|RefSeq|SGD|BLAST")
# Descriptions, synonyms, paralogs' names, structures, pathways and nucleotide records.
_SHARED_BY_PROTEINS = re.compile(
    "synonym|paralog|description|_DE_|alias|prev_|archive|trans_name|HGNC_name|PRODUCT|PDB|Reactome"
    "|UniParc|_EMBL|_ena$|_EC$|enzyme|omim|merops|ChEMBL|DBASS|HPA|UCSC|CCDS|_GO$",
    re.I,
)
_SYMBOL = re.compile("HUGO|symbol|_GN_|NAME|RefSeq_gene|HGNC$|EntrezGene|WikiGene|Ensembl_UniProt$")
_SYNONYM = re.compile("synonym|(prev|alias)_symbol", re.I)
_OFFICIAL = re.compile("HUGO$|HGNC_symbol$|UniProt_GN(_Name)?$|SGD_NAME$|RefSeq_gene$")
_LESS_OFFICIAL = re.compile("KEGG_NAME$")
"""For a bacterium, KEGG may give the name of the protein, such as DnaK for the gene dnaK."""
_PRIMARY_ACCESSION = re.compile("Ensembl_UniProt$|HGNC_uniprot_ids|RefSeq_xref_UniProtKB")
"""`UniProt_AC` lists the former accessions too. Other databases refer only to the current one."""


def _is_data(cells: list[str]) -> bool:
    return len(cells) > 2 and bool(STRING_ID.fullmatch(cells[0]) and _SOURCE.search(cells[2]))


def recognises(given: Given) -> bool:
    return given.file.start.startswith("#string_protein_id\talias") or given.has_rows(_is_data)


def read(given: Given) -> Iterator[Alias]:
    table = given.table(lambda cells: bool(cells and STRING_ID.fullmatch(cells[0])))
    for line, cells in table.rows():
        protein, name, sources = [*cells, "", ""][:3]
        if not protein or not name or not sources:
            given.account.incomplete(line, "an id or its source")
        elif " " not in name and not _sources_of_ids(sources) and _SYNONYM.search(sources):
            yield Alias(line, protein, name, is_synonym=True)
        elif " " in name or not (sources_of_name := _sources_of_ids(sources)):
            given.account.leave_out("a kind of id that does not name one protein", line)
        else:
            taxon = first_taxon(protein.partition(".")[0])
            is_symbol, votes, is_primary = _meaning(sources_of_name)
            yield Alias(line, protein, name, True, is_symbol, taxon, votes, is_primary=is_primary)


@lru_cache(maxsize=4096)
def _meaning(sources: tuple[str, ...]) -> tuple[bool, int, bool]:
    """Return `is_symbol`, `symbol_votes` and `is_primary` for an alias from these sources."""
    votes = 2 * any(map(_OFFICIAL.search, sources)) + any(map(_LESS_OFFICIAL.search, sources))
    is_primary = any(map(_PRIMARY_ACCESSION.search, sources))
    return all(map(_SYMBOL.search, sources)), votes, is_primary


@lru_cache(maxsize=4096)
def _sources_of_ids(cell: str) -> tuple[str, ...]:
    """Return the sources in a cell whose names stand for one protein.

    Up to release 11.0, one row lists all its sources, with spaces between them.
    """
    return tuple(source for source in cell.split() if not _SHARED_BY_PROTEINS.search(source))
