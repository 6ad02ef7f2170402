"""The text of each file that `run` writes."""

import json
from collections.abc import Callable, Sequence

from mpgm_graphdb.core import LoadReport, delimited, frame_rows
from mpgm_graphdb.core.account import account_lines
from mpgm_graphdb.core.options.choices import ExportFormat
from mpgm_graphdb.core.spreadsheet import delimited_frame
from mpgm_graphdb.insight.counterpart_table import counterpart_table
from mpgm_graphdb.insight.newick import species_tree_newick
from mpgm_graphdb.insight.study import Study
from mpgm_graphdb.measures import Measures
from mpgm_graphdb.output.exports import render
from mpgm_graphdb.output.methods import methods
from mpgm_graphdb.output.report import page


def result_texts(
    study: Study, notes: Sequence[str], measures: Callable[[], Measures]
) -> dict[str, str]:
    """Return the texts by the files' endings. The measures are asked for last, as they are slow.

    `notes` say which of the folder's files were not loaded.
    """
    fill, alignment, families = page(study), study.alignment, study.families
    reports = [LoadReport(**json.loads(source.report)) for source in study.catalog.sources]
    warnings = [f"{report.file}: {warning}" for report in reports for warning in report.warnings]
    return {
        "alignment.tsv": render(study.member_table, alignment, ExportFormat.TABLE),
        "alignment.clusters": render(study.member_table, alignment, ExportFormat.CLUSTERS),
        "counterparts.tsv": delimited_frame(counterpart_table(study)),
        "families.tsv": delimited(frame_rows(families.by_family())),
        "species.nwk": species_tree_newick(families.clades.tree) + "\n",
        "loads.txt": "\n".join([*notes, *account_lines(reports), *warnings, ""]),
        "methods.txt": str(methods(study.catalog, families.clades, alignment, study.options)),
        "measures.json": json.dumps(measures().to_dict(), indent=2) + "\n",
        "report.html": fill(measures()),
    }
