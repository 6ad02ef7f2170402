"""funannotate ends a gene's isoforms with `-T1` and `-T2`, and writes them anew at each stage."""

from mpgm_graphdb.loaders.layouts.layout import GeneRule, SideFile, SourceLayout

LAYOUT = SourceLayout(
    gene_rules=(GeneRule(r"^(?P<id>\S+)-T[0-9]+(?: |$)"),),
    side_files=(
        SideFile("(.*/|)(?:predict|update)_results/([^/]+)", r"\1annotate_results/\2"),
        SideFile("(.*/|)predict_results/([^/]+)", r"\1update_results/\2"),
    ),
    working_folders=("(predict|update|annotate)_misc",),
    fixed_names=("(predict|update|annotate)_results",),
)
