"""WormBase, FlyBase, VEuPathDB and TAIR name the gene in a field of the header, or in the id."""

from mpgm_graphdb.loaders.layouts.layout import GeneRule, Proof, SourceLayout

LAYOUT = SourceLayout(
    gene_rules=(
        GeneRule(r" parent=(?P<id>FBgn[0-9]+)"),
        GeneRule(r" gene=(?P<id>WBGene[0-9]+)"),
        # Other programs write this field too, and some put a name into it that many genes have.
        GeneRule(r" gene=(?P<name>[a-z]{3}[A-Z][0-9]?)(?:[ ;]|$)", Proof.SPLICED),
        GeneRule(r" gene=(?P<id>[^ ;]+)", Proof.SPLICED),
        GeneRule(r"^(?P<id>AT[1-5CM]G[0-9]{5})\.[0-9]+"),
    ),
    symbols=(r" gene=\S+ locus=(\S+)", r" gene=([a-z]{3}[A-Z][0-9]?)(?:[ ;]|$)"),
    other_ids=(r" transcript=([^ ;]+)",),
)
