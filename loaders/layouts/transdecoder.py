"""TransDecoder adds `.p1`, `.p2` and so on to the id of a transcript, such as one from Trinity."""

import re

from mpgm_graphdb.loaders.layouts.layout import GeneRule, SourceLayout

LAYOUT = SourceLayout(
    gene_rules=(
        GeneRule(r"^(?P<id>\S+_c[0-9]+_g[0-9]+)_i[0-9]+"),
        GeneRule(r"^(?P<id>\S*M?STRG\.[0-9]+)\.[0-9]+"),  # StringTie's transcripts
        GeneRule(r" (?:GENE\.)?(?P<id>\S+)~~"),
    ),
    other_ids=(r"^(\S+)\.p[0-9]+(?: |$)",),
    working_folders=(r".*\.transdecoder_dir.*",),
    fixed_names=(r"Trinity(\.fasta\.transdecoder)?", r"transcripts\.fasta\.transdecoder"),
)


def is_further_frame(record_id: str) -> bool:
    """Tell whether the protein is from any but the first reading frame of its transcript."""
    return bool(re.search(r"\.p(?!1$)[0-9]+$", record_id))
