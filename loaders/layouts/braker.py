"""BRAKER, GALBA and AUGUSTUS call the isoforms of the gene g7 `g7.t1`, `g7.t2` and so on."""

from mpgm_graphdb.loaders.layouts.layout import GeneRule, SideFile, SourceLayout

LAYOUT = SourceLayout(
    gene_rules=(GeneRule(r"^(?P<id>\S+)\.t[0-9]+(?: |$)"),),
    side_files=(
        SideFile(r"(.*/|)(?:augustus\.[\w.]+|proteins|braker_longest)", r"\1braker"),
        SideFile(r"(.*/|)(?:augustus\.[\w.]+|proteins)", r"\1galba"),
        SideFile(r"(.*/|)Augustus/[^/]+", r"\1braker"),
        SideFile(r"(.*/|)augustus\.ab_initio", r"\1augustus.hints"),
    ),
    working_folders=("GeneMark-E[A-Z]*",),
    fixed_names=("braker[0-9]?", "galba", r"augustus(\.hints|\.ab_initio)?"),
)
