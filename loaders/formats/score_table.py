"""Bit scores: three columns, or the tabular output of BLAST, DIAMOND and MMseqs2."""

import math
import re
from collections.abc import Iterator

import pandas as pd

from mpgm_graphdb.core import InputError
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.loaders.tables import Given, Hit, Rows, Table, categories, each
from mpgm_graphdb.loaders.tables.header import paired_columns
from mpgm_graphdb.loaders.tables.input_frame import Input

_FIELDS = "# Fields:"
_STANDARD_WIDTH = 12
_BIT_SCORE = ("bitscore", "bitscores", "bits", "scorebits", "score", "similarity")
_TWILIGHT = 0.35
"""Sequences with a lower share of identical residues cannot have such scores."""
_OF_STRUCTURES = ("alntmscore", "qtmscore", "ttmscore", "lddt", "rmsd")
_STRUCTURE = re.compile(r"^AF-.*-F[0-9]|\.(pdb|b?cif)\b")
_EVALUE = ("evalue", "evalues", "expect")

# E = m n 2^-S, here for a query of 500 residues and a proteome of 10 million.
LOG2_SEARCH_SPACE = math.log2(500 * 10_000_000)
SMALLEST_EVALUE = math.ulp(0.0)


def is_blast(given: Given) -> bool:
    return _fields(given.file) is not None or _is_standard(given.table())


def read(given: Given) -> Rows:
    table = given.table()
    chosen = columns(table, given.options)
    return Rows(_one_by_one(table, *chosen, given), lambda: _at_once(table, *chosen, given))


def columns(table: Table, options: ReadOptions) -> tuple[int, int, int]:
    """Return the columns of the two ids and of the score."""
    if fields := _fields(table.file):
        table.header = fields
    ids = (fields and paired_columns(fields)) or table.id_columns()
    score = _score_column(table, ids, options)
    if not options.evalues and _is_structural(table, ids, score):
        raise InputError(
            table.file.name,
            "these look like Foldseek's scores of structures, which are on another scale than the "
            "bit scores of sequences. Load the FASTA files instead, with `mpgm load sequences`",
        )
    return *ids, score


def _is_structural(table: Table, ids: tuple[int, int], score: int) -> bool:
    """Tell whether the scores are those of structures, and not of sequences.

    Foldseek writes MMseqs2's layout, with scores far above what their e-values stand for.
    """
    if table.named(*_OF_STRUCTURES) is not None:
        return True
    has_files = any(
        _STRUCTURE.search(cell) for column in ids for cell in table.values(column)[:200]
    )
    evalue = table.named(*_EVALUE)
    if evalue is None and score == _STANDARD_WIDTH - 1:
        evalue = score - 1
    if evalue is None or evalue >= table.width:
        return has_files
    evalues, bits = _numbers(table, evalue), _numbers(table, score)
    excess = (bits / (LOG2_SEARCH_SPACE - evalues.where(evalues > 0).map(math.log2))).dropna()
    is_off = len(excess) > 0 and not 0.3 < excess.median() < 2
    return bool(
        (has_files or _numbers(table, 2).median() < _TWILIGHT) and (is_off or bits.min() < 0)
    )


def _at_once(
    table: Table, first: int, second: int, score: int, given: Given
) -> pd.DataFrame | None:
    cells = None if given.options.evalues else table.columns(first, second, score)
    if cells is None or {"", "*"} & {*categories(cells[first]), *categories(cells[second])}:
        return None
    try:
        scores = each(table.number_reader(score).read, cells[score], float)
    except ValueError:
        return None
    rows = {"line": cells["line"], "left": cells[first], "right": cells[second], "score": scores}
    return pd.DataFrame(rows) if (scores >= 0).all() else None


def _one_by_one(table: Table, first: int, second: int, column: int, given: Given) -> Iterator[Hit]:
    score_of = table.numbers(column)
    for line, cells in table.rows():
        score = score_of(line, cells)
        if not cells[first] or not cells[second]:
            given.account.incomplete(line, "an id")
        elif cells[second] == "*":  # DIAMOND's --unal
            given.account.leave_out("a query with no hit", line)
        elif score is None:
            given.account.incomplete(line, "the score")
        elif score < 0:
            raise given.error(f"the score {score:g} is negative", line)
        else:
            yield Hit(
                line, cells[first], cells[second], _bits(score) if given.options.evalues else score
            )


def _bits(evalue: float) -> float:
    return max(0.0, LOG2_SEARCH_SPACE - math.log2(max(evalue, SMALLEST_EVALUE)))


def _fields(file: Input) -> list[str] | None:
    """Return the column names of BLAST's `-outfmt 7`."""
    for line in file.head:
        if line.startswith(_FIELDS):
            return [name.strip() for name in line.removeprefix(_FIELDS).split(",")]
    return None


def _is_standard(table: Table) -> bool:
    """Tell whether the columns are BLAST's twelve: ids, identity, counts, e-value and bits."""
    numeric = range(2, _STANDARD_WIDTH)
    if table.width < _STANDARD_WIDTH or not all(map(table.is_numeric, numeric)):
        return False
    *counts, evalues, bits = (_numbers(table, column) for column in numeric[1:])
    if any((column % 1 > 0).any() for column in counts) or _are_counts(evalues):
        return False
    # A bit score is about -log2 E + 30, which tells it from a length or a coverage in its place.
    least = -evalues.where(evalues > 0).map(math.log2)
    if (bits < least / 4).sum() > least.count() / 2 or (
        bits.median() < 1 and table.width > _STANDARD_WIDTH
    ):
        return False
    of_last_column, *others = (
        (_numbers(table, column) - least - LOG2_SEARCH_SPACE).abs().dropna()
        for column in range(_STANDARD_WIDTH - 1, table.width)
    )
    return not any(
        len(gaps) and gaps.median() < min(of_last_column.median() / 2, 60) for gaps in others
    )


def _numbers(table: Table, column: int) -> "pd.Series[float]":
    """Return a column of the first rows as numbers, with NaN for any other text."""
    cells = pd.Series([row[column].replace(",", ".") for row in table.sample[:200]])
    return pd.to_numeric(cells, errors="coerce")


def _are_counts(values: "pd.Series[float]") -> bool:
    return bool((values.dropna() % 1 == 0).all() and values.max() > 10)


def _score_column(table: Table, ids: tuple[int, int], options: ReadOptions) -> int:
    name = table.file.name
    if options.score_column:
        return table.column(options.score_column)
    named = table.named(*(_EVALUE if options.evalues else _BIT_SCORE))
    if named is not None and named < table.width:
        return named
    is_odd = any(map(_STRUCTURE.search, table.values(ids[1]))) or _numbers(table, -1).min() < 0
    if (
        (_is_standard(table) or (is_odd and table.width == _STANDARD_WIDTH))
        and ids == (0, 1)
        and not _fields(table.file)
    ):
        return _STANDARD_WIDTH - 1 - options.evalues
    others = [column for column in range(table.width) if column not in ids]
    numeric = [column for column in others if table.is_numeric(column)]
    if len(numeric) == 1 or len(others) == 1:
        column = (numeric or others)[0]
        if column == table.named(*_EVALUE) and not options.evalues:
            raise InputError(name, "it has e-values, and bit scores are expected. Say --evalues")
        if column == table.named("pident", "fident", "identity"):
            raise InputError(name, "it has identities, and bit scores are expected")
        return column
    if not numeric:
        raise InputError(name, "there is no column of bit scores after the two ids")
    if table.separator == "," and table.width == 4 and table.is_ragged:
        raise InputError(
            name,
            "its rows have 3 or 4 fields. If the scores have decimal commas, save the file with "
            "semicolons or tabs",
        )
    raise InputError(
        name,
        f"cannot tell which of its {table.width} columns holds the bit score. "
        f"Give its number with --score-column, such as --score-column {table.number(numeric[-1])}",
    )
