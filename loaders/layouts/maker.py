"""MAKER ends isoforms with `-mRNA-1` or `-RA`, and also writes what each gene finder predicted."""

from mpgm_graphdb.loaders.layouts.layout import GeneRule, SideFile, SourceLayout

LAYOUT = SourceLayout(
    gene_rules=(GeneRule(r"^(?P<id>\S+)-(?:mRNA-[0-9]+|[RP][A-Z]{1,2})(?: |$)"),),
    side_files=(SideFile(r"(.*\.maker)\.\w+\.proteins", r"\1.proteins"),),
    working_folders=(".*_datastore", "mpi_blastdb"),
    fixed_names=(r"genome\.all\.maker\.proteins", r"genome\.maker\.output"),
)
