"""Phytozome names each gene as a `locus`, and repeats its main isoform in a second file."""

from mpgm_graphdb.loaders.layouts.layout import GeneRule, Proof, SideFile, SourceLayout

LAYOUT = SourceLayout(
    gene_rules=(
        GeneRule(r" pacid=.* locus=(?P<id>[^ ;]+)"),
        GeneRule(r" locus=(?P<id>[^ ;]+)", Proof.SPLICED),
    ),
    side_files=(SideFile("(.*)_primaryTranscriptOnly", r"\1"),),
)
