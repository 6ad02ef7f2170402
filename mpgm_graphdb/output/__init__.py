"""Files for people and for other programs: exports, plots and the report."""
