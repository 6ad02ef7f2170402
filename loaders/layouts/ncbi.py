"""RefSeq and GenBank, from NCBI Datasets or from the FTP site.

A genome's `protein.faa` names no gene. Without its GFF file, only the proteins' descriptions show
which records may be isoforms, and different genes can have the same description.
"""

import json
import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from mpgm_graphdb.loaders.layouts.layout import GeneRule, Proof, SideFile, SourceLayout
from mpgm_graphdb.loaders.text.input_file import InputFile

_ASSEMBLY = re.compile(r"GC([AF])_([0-9]{9})\.[0-9]+")
_REPORT = "assembly_data_report.jsonl"
_ORGANISM = re.compile(r"\[([A-Z][^][]+)\]$", re.MULTILINE)

_REFSEQ, _GENBANK = r"[NXY]P_\S+", r"[A-Z]{3}[0-9]{5,7}(?:\.[0-9]+)?"
_CAVEATS = "(?:PREDICTED: |LOW QUALITY PROTEIN: )*"
_END = r"(?:, partial)?(?: \[[^][]*\])?$"


def _has_isoforms(headers: Sequence[str]) -> bool:
    """Tell whether a proteome has any isoforms.

    Bacteria have none, so in theirs the equal records are copies of a gene.
    """
    return any(header.startswith("XP_") or " isoform " in header for header in headers)


LAYOUT = SourceLayout(
    gene_rules=(
        GeneRule(r"GeneID[=:](?P<id>[0-9]+)"),
        GeneRule(r"\[locus_tag=(?P<id>[^] ]+)\]"),
        GeneRule(r"\[gene=(?P<name>[^] ]+)\]", Proof.SPLICED),
        GeneRule(r"^\S+ (?P<name>\S+) \[organism=", Proof.SPLICED),
        GeneRule(
            rf"^(?:{_REFSEQ}|{_GENBANK}) {_CAVEATS}(?P<name>.+?),? (?:isoform|variant)\b",
            Proof.SPLICED,
        ),
        GeneRule(rf"^[NX]P_\S+ {_CAVEATS}(?P<name>.+?){_END}", Proof.CONTAINED, _has_isoforms),
        # The description ends with the gene's locus tag.
        GeneRule(rf"^{_GENBANK} (?P<name>.*[A-Z0-9]_[A-Z]*[0-9]{{4,}}){_END}", Proof.SPLICED),
        GeneRule(rf"^{_GENBANK} (?P<name>.+?){_END}", Proof.NEVER),
    ),
    symbols=(r"\[gene=([^] ]+)\]", r"^\S+ (\S+) \[organism="),
    other_ids=(r"\[protein_id=([^] ]+)\]",),
    side_files=(SideFile("(.*)translated_cds", r"\1protein"),),
    fixed_names=("protein", "translated_cds", "ncbi_dataset", "data"),
)


def is_superseded(folder: Path) -> bool:
    """Tell whether this is GenBank's copy of an assembly whose RefSeq proteome lies beside it."""
    found = _ASSEMBLY.match(folder.name)
    if not found or found[1] == "F":
        return False
    return any(folder.parent.glob(f"GCF_{found[2]}.*/*protein.faa*"))


def organism_of(proteome: Path) -> str | None:
    """Return the organism of a proteome that lies in a folder named after its assembly."""
    if not (assembly := _ASSEMBLY.match(proteome.parent.name)):
        return None
    report = proteome.parent.with_name(_REPORT)
    for line in InputFile(report).lines() if report.is_file() else []:
        with suppress(ValueError, KeyError):  # The headers may still tell.
            if (entry := json.loads(line))["accession"] == assembly[0]:
                return str(entry["organism"]["organismName"])
    named = Counter(_ORGANISM.findall(InputFile(proteome).start))
    return max(named, key=named.__getitem__, default=None)
