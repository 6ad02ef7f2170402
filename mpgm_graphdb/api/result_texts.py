"""The text of each file that `run` writes."""

import io
import json
from collections.abc import Callable, Sequence

from mpgm_graphdb.core import LoadReport, delimited, frame_rows
from mpgm_graphdb.core.account import account_lines
from mpgm_graphdb.core.options.choices import ExportFormat
from mpgm_graphdb.core.spreadsheet import delimited_frame
from mpgm_graphdb.insight.families.newick import species_tree_newick
from mpgm_graphdb.insight.orthologs.counterpart_table import counterpart_tables
from mpgm_graphdb.insight.study.study import Study
from mpgm_graphdb.measures import Measures
from mpgm_graphdb.output.exports import render
from mpgm_graphdb.output.methods import methods
from mpgm_graphdb.output.report import page


def result_texts(
    study: Study, notes: Sequence[str], measures: Callable[[], Measures]
) -> dict[str, bytes]:
    """Return the encoded texts by the files' endings. The slow `measures` are asked for last.

    `notes` say which of the folder's files were not loaded.
    """
    fill, alignment, families = page(study), study.alignment, study.families
    counterparts = io.BytesIO()  # This can have millions of rows, so it is never held twice.
    for number, table in enumerate(counterpart_tables(study)):
        counterparts.write(delimited_frame(table, with_header=number == 0).encode())
    reports = [LoadReport(**json.loads(source.report)) for source in study.catalog.sources]
    warnings = [f"{report.file}: {warning}" for report in reports for warning in report.warnings]
    texts = {
        "alignment.tsv": render(study.member_table, alignment, ExportFormat.TABLE),
        "alignment.clusters": render(study.member_table, alignment, ExportFormat.CLUSTERS),
        "families.tsv": delimited(frame_rows(families.by_family())),
        "species.nwk": species_tree_newick(families.clades.tree) + "\n",
        "loads.txt": "\n".join([*notes, *account_lines(reports), *warnings, ""]),
        "methods.txt": str(methods(study.catalog, families.clades, alignment, study.options)),
        "measures.json": json.dumps(measures().to_dict(), indent=2) + "\n",
        "report.html": fill(measures()),
    }
    encoded = {ending: text.encode() for ending, text in texts.items()}
    return encoded | {"counterparts.tsv": counterparts.getvalue()}
