"""The spellings of one protein's id, and ids that a spreadsheet has spoiled."""

import re

UNIPROT = r"(?:[OPQ][0-9][A-Z0-9]{3}[0-9]|[A-NR-Z][0-9](?:[A-Z][A-Z0-9]{2}[0-9]){1,2})"
ACCESSION = rf"{UNIPROT}|[ANXYW]P_[0-9]+|ENS[A-Z]*P[0-9]{{11}}|[A-Z]{{3}}[0-9]{{5,7}}"

_PREFIXES = {
    "UniProtKB": rf"{UNIPROT}(?:-[0-9]+)?",
    "RefSeq": r"[ANXYW]P_[0-9]+",
    "ENSEMBL": r"ENS[A-Z]*P[0-9]{11}",
}
_ACCESSION = re.compile(ACCESSION)
# Only these lose a suffix: unc-1 and unc-2, or F52B5.5 and F52B5.6, are different genes.
_ISOFORM_OR_CHAIN = re.compile(rf"({UNIPROT})(?:-[0-9]+)?(?:[-:]PRO_[0-9]+)?")
_VERSIONED = re.compile(
    rf"((?:{ACCESSION}|[A-Z]{{2}}_[0-9]+|ENS[A-Z]*[0-9]{{11}}|AT[1-5CM]G[0-9]{{5}})(?:-[0-9]+)?)"
    r"\.[0-9]+|([0-9]+)\.0"
)
_FASTA_ID = re.compile(r"^(?:.*?\|)??(?:sp|tr|ref|gb|dbj|emb|lcl)\|([^|]+)")
_DATABASE_PREFIX = re.compile(
    r"(?:uniprot(?:kb)?|refseq|ensembl|string|entrez(?: gene/locuslink)?|ncbigene|geneid):(.+)",
    re.I,
)
# Foldseek names a protein after the file of its structure, and perhaps a chain in that.
_STRUCTURE_FILE = re.compile(
    rf"(?:AF-(?=.*-F[0-9]))?({UNIPROT}(?:-[0-9]+)?)(?:-F[0-9]+(?:-model_v[0-9]+)?(?:_[A-Z])?)?"
    r"(?:\.(?:pdb|b?cif)(?:\.gz)?(?:_[A-Z])?)?"
)
OTHER_MOLECULE = re.compile(
    r"(?i)(?:chebi|chembl|pubchem|drugbank|hmdb|inchikey|cpd|rnacentral)[\w.-]*:.+|CHEMBL[0-9]+"
    r"|CID[ms]?[0-9]{8,}|DB[0-9]{5}|HMDB[0-9]{5,}|URS[0-9A-F]{10}(?:_[0-9]+)?"
)
_TAXON_PREFIX = re.compile(r"[0-9]+\.(?![0-9]*(?:[eE][-+]?[0-9]+)?$)(.+)")
_RULES_FOR_A_WHOLE_ID = (
    _STRUCTURE_FILE,
    _DATABASE_PREFIX,
    _TAXON_PREFIX,
    _VERSIONED,
    _ISOFORM_OR_CHAIN,
)
SPELLING_RULES = (
    _FASTA_ID,
    *(re.compile(f"^(?:{r.pattern})$", r.flags) for r in _RULES_FOR_A_WHOLE_ID),
)
"""The last group that each finds is a plainer form of the id. The report uses them too."""

_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_SPOILED = re.compile(
    rf"[0-9]{{1,2}}[-. ]+{_MONTH}(?:-[0-9]+)?|{_MONTH}-[0-9]{{2}}|[0-9][.,][0-9]+E\+[0-9]+"
    r"|[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}[/.][0-9]{1,2}[/.][0-9]{2,4}|#(?:N/A|[A-Z/0]+[!?])"
    r"|[1-9][0-9]{0,2}(?:[.,\s][0-9]{3})+"
)


def spellings(protein_id: str) -> list[str]:
    """Return the id, then ever plainer forms of it.

    >>> spellings("gi|728984|sp|P38398.2|BRCA1_HUMAN")
    ['gi|728984|sp|P38398.2|BRCA1_HUMAN', 'P38398.2', 'P38398']
    >>> spellings("6239.F52B5.5.1")
    ['6239.F52B5.5.1', 'F52B5.5.1']
    """
    forms = [protein_id]
    if protein_id.isalnum():
        return forms
    for rule in SPELLING_RULES:
        found = rule.match(forms[-1])
        if found and (plainer := found[found.lastindex or 0]) != forms[-1]:
            forms.append(plainer)
    return forms


def unversioned(name: str) -> str:
    """Return an accession without its version, and any other name as it is.

    >>> unversioned("ENSG00000141510.18"), unversioned("F52B5.5")
    ('ENSG00000141510', 'F52B5.5')
    """
    found = _VERSIONED.fullmatch(name)
    return found[1] if found and found[1] else name


def fold_isoform(accession: str) -> str:
    """Return the accession of an isoform or a chain: `P04637` for `P04637-2`."""
    found = _ISOFORM_OR_CHAIN.fullmatch(accession)
    return found[1] if found else accession


def is_accession(protein_id: str) -> bool:
    """Tell whether the id names one sequence wherever it occurs, as a gene's symbol does not."""
    return bool(_ACCESSION.fullmatch(spellings(protein_id)[-1]))


def uniprot_accession(protein_id: str) -> str | None:
    """Return the UniProt accession in an id, or None.

    Such an accession is of one species, whereas RefSeq gives identical proteins of bacteria one
    accession.
    """
    plainest = spellings(protein_id)[-1]
    return plainest if _ISOFORM_OR_CHAIN.fullmatch(plainest) else None


def is_other_molecule(name: str) -> bool:
    """Tell whether the id is that of a chemical or an RNA."""
    return bool(OTHER_MOLECULE.fullmatch(name))


def curie(protein_id: str) -> str | None:
    """Return the id with the prefix of its database, where its form tells which that is.

    >>> curie("sp|P04637|P53_HUMAN"), curie("9606.ENSP00000269305"), curie("TP53")
    ('UniProtKB:P04637', 'ENSEMBL:ENSP00000269305', None)
    """
    for form in spellings(protein_id):
        for prefix, pattern in _PREFIXES.items():
            if re.fullmatch(pattern, form):
                return f"{prefix}:{form}"
    return None


def looks_spoiled(protein_id: str) -> bool:
    """Tell whether a spreadsheet seems to have turned the id into a date, a number or an error."""
    return bool(_SPOILED.fullmatch(protein_id))
