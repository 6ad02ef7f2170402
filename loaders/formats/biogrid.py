"""BioGRID's TAB2 and TAB3. Proteins go by Entrez id, with accessions and symbols as aliases."""

from collections.abc import Iterator

from mpgm_graphdb.loaders.formats.common import RNA_SYSTEMS, first_taxon
from mpgm_graphdb.loaders.tables import NO_PROTEIN, Given, Interaction

_ENTREZ, _SYMBOL, _SYSTEM, _SYSTEM_TYPE, _ORGANISM, _SCORE = 1, 7, 11, 12, 15, 18
# Systematic name and symbol; then, in TAB3 only, the Swiss-Prot, TrEMBL and RefSeq accessions.
_TAB2_NAMES = ((5, 7), (6, 8))
_TAB3_NAMES = ((5, 7, 23, 24, 25), (6, 8, 26, 27, 28))
_TAB3_WIDTH = 29


def _is_data(cells: list[str]) -> bool:
    return len(cells) > _SCORE and cells[_SYSTEM_TYPE].lower() in ("physical", "genetic")


def recognises(given: Given) -> bool:
    return given.has_rows(_is_data)


def read(given: Given) -> Iterator[Interaction]:
    table = given.table(_is_data)
    names = _TAB3_NAMES if table.width >= _TAB3_WIDTH else _TAB2_NAMES
    cutoff = given.options.min_confidence
    score = table.numbers(_SCORE) if cutoff is not None and table.width > _SCORE else None
    for line, cells in table.rows():
        if not _is_data(cells) or not cells[_ORGANISM + 1]:
            cause = "a BioGRID row has physical or genetic in column 13, and taxa in 16 and 17"
            raise given.error(cause, line)
        left, right = cells[_ENTREZ : _ENTREZ + 2]
        if not given.is_wanted(cells[_SYSTEM_TYPE].lower() == "genetic", line):
            continue
        if cells[_SYSTEM].lower() in RNA_SYSTEMS:
            given.account.leave_out(NO_PROTEIN, line)
        elif left in "-" or right in "-":
            given.account.leave_out("an interactor has no Entrez id", line)
        elif first_taxon(cells[_ORGANISM]) != first_taxon(cells[_ORGANISM + 1]):
            given.account.leave_out("between two species", line)
        elif not score or given.is_confident(score(line, cells), line, cutoff):
            aliases = ("|".join(cells[column] for column in columns) for columns in names)
            yield Interaction(
                line,
                left,
                right,
                first_taxon(cells[_ORGANISM]),
                *aliases,
                *cells[_SYMBOL : _SYMBOL + 2],
            )
