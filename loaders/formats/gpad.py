"""GO annotations in GPAD. Version 1 has the id in two cells, and version 2 has NOT in its own."""

import re
from collections.abc import Iterator

from mpgm_graphdb.loaders.formats.common import GO_ID, is_negated
from mpgm_graphdb.loaders.formats.evidence_codes import evidence_code
from mpgm_graphdb.loaders.tables import Annotation, Given

_TERM, _ECO = 3, 5
_STATED_CODE = re.compile("go_evidence=([A-Z]+)")


def _is_data(cells: list[str]) -> bool:
    return len(cells) > _ECO and cells[_TERM].startswith("GO:") and cells[_ECO].startswith("ECO:")


def _is_gpad(cells: list[str]) -> bool:
    """Tell whether a row has a reference between term and evidence, as no other table would."""
    return _is_data(cells) and ":" in cells[_TERM + 1] and not cells[_TERM + 1].startswith("GO:")


def recognises(given: Given) -> bool:
    return given.file.start.lstrip('"').startswith("!gpa") or given.has_rows(_is_gpad, "!")


def read(given: Given) -> Iterator[Annotation]:
    for line, cells in given.table(_is_data, "!").rows():
        if not _is_data(cells) or not GO_ID.fullmatch(cells[_TERM]):
            raise given.error("a GPAD row has a GO id in column 4, and an ECO id in column 6", line)
        _, is_version_2, protein = cells[0].partition(":")
        protein, qualifier = (protein, cells[1]) if is_version_2 else cells[1:3]
        stated = _STATED_CODE.search(cells[-1])
        row = Annotation(
            line, protein, cells[_TERM], evidence_code(stated[1] if stated else cells[_ECO])
        )
        if not protein:
            given.account.incomplete(line, "the id")
        elif is_negated(qualifier):
            given.account.negate(row)
        else:
            yield row
