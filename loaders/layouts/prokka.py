"""Prokka writes one record for each gene, and by default names its files after the date."""

from mpgm_graphdb.loaders.layouts.layout import SourceLayout

LAYOUT = SourceLayout(fixed_names=("prokka(_[0-9]{8})?",))
