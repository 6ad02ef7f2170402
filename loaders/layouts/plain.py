"""What many sources have in common: numbered isoforms, and names like `proteins.fasta`."""

import re
from collections.abc import Sequence

from mpgm_graphdb.loaders.layouts.layout import GeneRule, Proof, SourceLayout

_NUMBERED = r"^(?P<id>\S+?)(?:\.|[._-][mpPtT]|\.mRNA|-)[0-9]{1,3}(?:\.p)?(?: |$)"
_FIRST_ISOFORM = re.compile(r"\S+(?:\.|[._-][mpPtT]|\.mRNA|-)0*1(?:\.p)?(?: |$)")


def _numbers_its_isoforms(headers: Sequence[str]) -> bool:
    """Tell whether many ids end in 1. Where the number counts genes, as in F52B5.5, few do."""
    return 3 * sum(bool(_FIRST_ISOFORM.match(header)) for header in headers) > len(headers)


LAYOUT = SourceLayout(
    gene_rules=(GeneRule(_NUMBERED, Proof.SPLICED, _numbers_its_isoforms),),
    fixed_names=(
        "prote(ins?|omes?)|peptides?|sequences?|genes?|genomes?|assembly|contigs",
        "annotations?|out(put)?|results?|final",
    ),
)
