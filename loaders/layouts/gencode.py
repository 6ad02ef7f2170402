"""GENCODE's `pc_translations` list the protein, its transcript, its gene and more between bars."""

from mpgm_graphdb.loaders.layouts.layout import GeneRule, SourceLayout

LAYOUT = SourceLayout(
    gene_rules=(GeneRule(r"^ENS\S*?\|(?P<id>ENS[A-Z]*G[0-9]{11}(?:\.[0-9]+)?)"),),
    symbols=(r"^ENS\S*\|([^|\s]+)\|[0-9]+\|?(?: |$)",),
    own_ids=(r"^(ENS[A-Z]*[PT][0-9]{11}[^|\s]*)\|",),
    other_ids=(r"\|(ENS[A-Z]*T[0-9]{11}[^|\s]*)",),
    alleles=(r"^ENS\S*_PAR_Y",),
)
