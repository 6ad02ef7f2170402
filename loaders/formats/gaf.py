"""GO annotations in GAF 2.0 to 2.2."""

import re
from collections.abc import Callable, Iterator

import pandas as pd

from mpgm_graphdb.loaders.formats.common import GO_ID, first_taxon, is_negated
from mpgm_graphdb.loaders.tables import Annotation, Given, Rows, Table, categories, each

_ID, _SYMBOL, _QUALIFIER, _TERM, _EVIDENCE, _ASPECT, _SYNONYMS, _TAXON = 1, 2, 3, 4, 6, 8, 10, 12
_CODE = re.compile("[A-Z]{2,4}")


def _is_data(cells: list[str]) -> bool:
    return len(cells) > _EVIDENCE and cells[_TERM].startswith("GO:")


def _is_gaf(cells: list[str]) -> bool:
    """Tell whether a row has its code and its aspect in GAF's places, as no other table would."""
    has_aspect = len(cells) > _ASPECT and cells[_ASPECT].upper() in ("P", "F", "C")
    return has_aspect and _is_data(cells) and cells[_EVIDENCE].isalpha()


def recognises(given: Given) -> bool:
    return given.file.start.lstrip('"').startswith("!gaf-version") or given.has_rows(_is_gaf, "!")


def read(given: Given) -> Rows:
    table = given.table(_is_data, "!")
    return Rows(_one_by_one(table, given), lambda: _at_once(table, given))


def _at_once(table: Table, given: Given) -> pd.DataFrame | None:
    cells = table.columns(_ID, _SYMBOL, _QUALIFIER, _TERM, _EVIDENCE, _SYNONYMS, _TAXON)
    checks: dict[int, Callable[[str], object]] = {
        _ID: bool,
        _TERM: GO_ID.fullmatch,
        _EVIDENCE: _CODE.fullmatch,
    }
    if cells is None or not all(all(map(f, categories(cells[c]))) for c, f in checks.items()):
        return None
    cells[_TAXON] = each(first_taxon, cells[_TAXON], int)
    rows = cells[["line", _ID, _TERM, _EVIDENCE, _SYMBOL, _SYNONYMS, _TAXON]]
    says_not = each(is_negated, cells[_QUALIFIER], bool)
    for row in rows[says_not].itertuples(index=False):
        given.account.negate(Annotation(*row))
    return rows[~says_not].set_axis(list(Annotation._fields), axis="columns")


def _one_by_one(table: Table, given: Given) -> Iterator[Annotation]:
    for line, cells in table.rows():
        cells += [""] * (_TAXON + 1 - len(cells))
        if not GO_ID.fullmatch(cells[_TERM]):
            if not any(cells[_TERM:]):
                given.account.incomplete(line, "the GO term")
                continue
            cause = f"column 5 of a GAF row must be a GO id, and is {cells[_TERM][:50]!r}"
            raise given.error(cause, line)
        if not cells[_ID] or not cells[_EVIDENCE]:
            given.account.incomplete(line, "the id or the evidence code")
        elif not _CODE.fullmatch(code := cells[_EVIDENCE].upper()):
            cause = f"column 7 of a GAF row must be an evidence code, and is {code[:50]!r}"
            raise given.error(cause, line)
        else:
            taxon = first_taxon(cells[_TAXON])
            row = Annotation(
                line, cells[_ID], cells[_TERM], code, cells[_SYMBOL], cells[_SYNONYMS], taxon
            )
            if is_negated(cells[_QUALIFIER]):
                given.account.negate(row)
            else:
                yield row
