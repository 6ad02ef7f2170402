"""Predicted functions as GAF 2.2, which other programs for GO read."""

from datetime import date
from urllib.parse import quote

import pandas as pd

from mpgm_graphdb.core import __version__, curie, frame_records
from mpgm_graphdb.core.species import UNIDENTIFIED_TAXON

_ASPECTS = {"molecular_function": "F", "cellular_component": "C"}
_HEADER = """\
!gaf-version: 2.2
!generated-by: mpgm-graphdb
!date-generated: {today}
!These terms are predictions that nobody has reviewed, so their evidence code is IEA.
!Column 8 names the proteins whose annotations speak for each term.
"""


def as_gaf(predictions: pd.DataFrame) -> str:
    """Return the rows of `predict_functions` as the text of a GAF file."""
    today, lines = date.today(), []
    for row in frame_records(predictions):
        name = curie(row["id"])
        is_public = name and name.endswith(f":{row['id']}")
        sources = (_identifier(*label.split(":", 1)) for label in row["evidence"])
        cells = [
            str(name).partition(":")[0] if is_public else quote(row["network"]),
            row["id"],
            row["symbol"] or row["id"],
            row["relation"],
            row["term"],
            f"mpgm-graphdb:{__version__}",
            "IEA",
            "|".join(sources),
            _ASPECTS.get(row["aspect"], "P"),
            *("", "", "protein"),
            f"taxon:{row['taxon'] or UNIDENTIFIED_TAXON}",
            f"{today:%Y%m%d}",
            *("mpgm-graphdb", "", ""),
        ]
        lines.append("\t".join(cells) + "\n")
    return _HEADER.format(today=today) + "".join(lines)


def _identifier(network: str, protein: str) -> str:
    return curie(protein) or f"{quote(network)}:{quote(protein)}"
