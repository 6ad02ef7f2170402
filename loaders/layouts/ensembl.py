"""Ensembl's `pep.all` files give each protein's place, gene and transcript after a colon.

They repeat a gene for each alternate haplotype or patch, and on Y if it lies in a region that X and
Y share. Each repeat has a gene id of its own.
"""

from mpgm_graphdb.loaders.layouts.layout import GeneRule, SideFile, SourceLayout

LAYOUT = SourceLayout(
    gene_rules=(GeneRule(r" gene:(?P<id>\S+)"),),
    symbols=(r" gene_symbol:(\S+)",),
    other_ids=(r" transcript:(\S+)",),
    alleles=(
        r" (?:chromosome|scaffold):[^: ]+:(?:CHR_|HSCHR|MMCHR|ALT_CTG|[^: ]*_PATCH)",
        r" chromosome:[^: ]+:Y:",
    ),
    side_files=(SideFile(r"(.*)\.pep\.abinitio", r"\1.pep.all"),),
    fixed_names=("pep", "fasta"),
)
