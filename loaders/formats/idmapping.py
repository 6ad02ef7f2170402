"""UniProt's `idmapping.dat`: an accession, a type of id, and the id."""

from collections.abc import Iterator

from mpgm_graphdb.core import fold_isoform, is_accession
from mpgm_graphdb.loaders.formats.common import first_taxon
from mpgm_graphdb.loaders.tables import Alias, Given

# Ids of one protein or its gene. Others (UniRef, PDB, orthology groups) are shared by many.
_IDS_OF_ONE_PROTEIN = frozenset(
    """UniProtKB-ID GeneID RefSeq EMBL-CDS GI STRING BioGRID DIP MINT KEGG Ensembl Ensembl_PRO
    Ensembl_TRS EnsemblGenome EnsemblGenome_PRO EnsemblGenome_TRS HGNC MGI RGD ZFIN FlyBase WormBase
    WormBase_PRO WormBase_TRS SGD CGD PomBase TAIR Araport dictyBase Xenbase VGNC EchoBASE
    Gene_OrderedLocusName""".lower().split()
)
_SYMBOLS = frozenset(["gene_name", "gene_orfname"])
_TAXON = "ncbi_taxid"
_USUAL = (
    _IDS_OF_ONE_PROTEIN
    | _SYMBOLS
    | {_TAXON, "uniref50", "uniref90", "uniref100", "uniparc", "embl", "pdb"}
)


def _is_data(cells: list[str]) -> bool:
    return len(cells) > 2 and is_accession(cells[0]) and cells[1].lower() in _USUAL


def recognises(given: Given) -> bool:
    return given.has_rows(_is_data)


def read(given: Given) -> Iterator[Alias]:
    table = given.table(lambda cells: len(cells) > 2 and is_accession(cells[0]))
    for line, cells in table.rows():
        accession, kind, name = [*cells, "", ""][:3]
        kind = kind.lower()
        if not accession or not name:
            given.account.incomplete(line, "an id")
        elif kind == _TAXON:
            accession = fold_isoform(accession)
            yield Alias(line, accession, accession, is_protein=True, taxon=first_taxon(name))
        elif kind == "gene_synonym":
            yield Alias(line, fold_isoform(accession), name, is_synonym=True)
        elif name != "-" and (kind in _IDS_OF_ONE_PROTEIN or kind in _SYMBOLS):
            entry, votes = fold_isoform(accession), int(kind == "gene_name")
            yield Alias(line, entry, name, True, kind in _SYMBOLS, symbol_votes=votes)
        else:
            given.account.leave_out("a kind of id that does not name one protein", line)
