"""Bakta writes one record for each gene, and repeats those of unknown function in a second file."""

from mpgm_graphdb.loaders.layouts.layout import SideFile, SourceLayout

LAYOUT = SourceLayout(side_files=(SideFile(r"(.*)\.hypotheticals", r"\1"),), fixed_names=("bakta",))
