"""OrthoFinder and BUSCO leave thousands of FASTA files beside the proteomes of their input."""

from mpgm_graphdb.loaders.layouts.layout import SideFile, SourceLayout

LAYOUT = SourceLayout(
    side_files=(SideFile("(.*/|)primary_transcripts/([^/]+)", r"\1\2"),),
    working_folders=(
        "Results_[A-Z][a-z]{2}[0-9]{2}(_[0-9]+)?",
        "run_.*_odb[0-9]+",
        "busco_downloads",
    ),
)
