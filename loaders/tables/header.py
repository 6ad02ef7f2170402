"""Tell a table's titles and header from its data, and read what the header's names mean."""

import re
from collections.abc import Callable, Sequence

from mpgm_graphdb.core import is_accession
from mpgm_graphdb.loaders.tables.numbers import is_missing, is_number

Cells = Sequence[str]

_MOST_LEADING_ROWS = 30

_ID_WORDS = frozenset(
    """acc accession alias bait col column dst ensembl entrez entry from gene geneid hit id
    identifier interactor locus name node orf participant partner prey prot protein qaccver qseqid
    query saccver seqid source src sseqid subject symbol target to uniprot uniprotkb v
    vertex""".split()  # noqa: SIM905
)
_OTHER_WORDS = frozenset(
    """a aspect b bit bits bitscore class cluster code combined comment condition confidence date
    description e evalue evidence family file first fly go group human index interaction left method
    mouse no note notes number official og organism orthogroup rat right row sample score second
    similarity species string suid systematic taxon term terms type unnamed value weight worm x y
    yeast""".split()  # noqa: SIM905
)
COLUMN_WORDS = _ID_WORDS | _OTHER_WORDS
_ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("query", "subject"),
    ("query", "target"),
    ("query", "hit"),
    ("qseqid", "sseqid"),
    ("qaccver", "saccver"),
    ("qacc", "sacc"),
    ("bait", "prey"),
    ("src", "dst"),
    ("a", "b"),
    ("1", "2"),
)


def words(cell: str) -> list[str]:
    """Return the words of a heading: `["protein", "a"]` for `ProteinA` or `protein_a`."""
    cell = re.sub("uniprot(kb)?", " uniprot ", cell, flags=re.I)
    return [
        word.lower() for word in re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+|[^\W_]+", cell)
    ]


def is_column_name(cell: str) -> bool:
    parts = words(cell)
    letters = [part for part in parts if not (part.isdigit() and len(part) == 1)]
    known = all(part in COLUMN_WORDS or part[:-1] in _ID_WORDS for part in letters)
    return known and bool(letters) and (len(letters[0]) > 1 or len(letters) > 1 or cell[0] in "VX")


def paired_columns(header: Cells) -> tuple[int, int] | None:
    """Return two columns that are named as the ends of a pair, like `Gene A` and `Gene B`."""
    names = [words(cell) for cell in header]
    for i, name in enumerate(names):
        for first, second in _ENDS:
            for this_side, other in ((first, second), (second, first)):
                twin = [other if word == this_side else word for word in name]
                is_id = len(this_side) > 1 or len(name) == 1 or not _ID_WORDS.isdisjoint(name)
                if twin != name and twin in names and is_id and not name[0].isdigit():
                    return (i, names.index(twin)) if this_side == first else (names.index(twin), i)
    return None


def find_header(rows: Sequence[Cells]) -> int | None:
    """Return the position of the header among the first rows of a table.

    Rows above it are titles.
    """
    found = None
    for position, row in enumerate(rows[:_MOST_LEADING_ROWS]):
        if found is not None and row == rows[found]:
            continue
        body = [other for other in rows[position + 1 :][:300] if other != row]
        if (body or position == 0) and _names_columns(row, body):
            found = position
        elif _is_data(row, body) or (found is not None and not _is_title(row, body)):
            break
    return found


def count_titles(rows: Sequence[Cells]) -> int:
    """Count the rows at the top of a table without a header that are not data."""
    for position, row in enumerate(rows[:_MOST_LEADING_ROWS]):
        body = rows[position + 1 :][:300]
        if not body or _is_data(row, body) or not _is_title(row, body):
            return position
    return 0


def _names_columns(row: Cells, body: Sequence[Cells]) -> bool:
    filled = [cell for cell in row if cell]
    if len(filled) < 2:
        return False
    tail = body[len(body) // 2 :]  # Well below any second header.
    if filled == [str(i) for i in range(len(filled))]:  # What pandas calls unnamed columns.
        # Unless the proteins are numbered from 0, which shows by the next numbers.
        return not row[0] or (bool(body) and not any({"0", "1", "2"} & {*o[:2]} for o in body))
    if _is_data(row, body) or any(map(is_number, filled)):
        return False
    if all(map(is_column_name, filled[:2])) or (paired_columns(row) and len(filled[0]) > 1):
        # Unless the proteins themselves are called gene1, gene2, gene3, ...
        stems = {word for cell in filled[:2] for word in words(cell)[:1]}
        return not any(
            other and all(_is_one_of(stems, cell) for cell in other[:2]) for other in tail
        )
    shift = int(bool(tail) and all(len(other) == len(row) + 1 for other in tail))  # Row names.
    over_numbers = [
        cell and not is_missing(cell) and _all(tail, i + shift, is_number)
        for i, cell in enumerate(row)
    ]
    shapes = {_shape(cell) for other in tail for cell in other[:2]}
    if any(over_numbers):
        return not all("9" in _shape(cell) and _shape(cell) in shapes for cell in row[:2])
    over_ids = [_all(tail, i + shift, _is_code) for i, cell in enumerate(row) if cell][:2]
    return all(over_ids) and not any(re.search(r"\d\d", cell) for cell in filled[:2])


def _is_one_of(stems: set[str], cell: str) -> bool:
    return is_column_name(cell) and len(words(cell)) > 1 and words(cell)[0] in stems


def _is_data(row: Cells, body: Sequence[Cells]) -> bool:
    if len(row) == 1 and body and len(row[0].split()) == len(body[-1]):
        row = row[0].split()
    ids = {cell for cell in row[:2] if cell}
    below = {cell for other in body for cell in other[:2]}
    return any(map(is_accession, ids)) or bool(ids & below) or _is_same_series(ids, below)


def _is_same_series(ids: set[str], below: set[str]) -> bool:
    """Tell whether an id differs from one below only by its number, as a1 does from a150."""
    numbered = [cell for cell in ids if re.search(r"\d", cell) and re.search(r"[^\W\d]", cell)]
    series = {re.sub(r"\d+", "9", cell) for cell in numbered if not is_column_name(cell)}
    return bool(series) and any(re.sub(r"\d+", "9", cell) in series for cell in below)


def _is_title(row: Cells, body: Sequence[Cells]) -> bool:
    tail = body[len(body) // 2 :]
    filled = [cell for cell in row if cell]
    if len(filled) < 2 or filled[0].endswith(":") or re.match(r"\d{4}-\d\d-\d\d", filled[1]):
        return True
    if all(len(filled) > len(other) for other in tail) and not is_number(filled[-1]):
        return True
    return " " in filled[0] and not any(" " in cell for other in tail for cell in other[:2])


def _all(rows: Sequence[Cells], column: int, test: Callable[[str], bool]) -> bool:
    cells = [row[column] for row in rows if column < len(row) and not is_missing(row[column])]
    return bool(cells) and all(map(test, cells))


def _is_code(cell: str) -> bool:
    """Tell whether a cell is an id that no one would take for a word."""
    return is_accession(cell) or bool(re.search(r"\d{3}", cell))


def _shape(cell: str) -> str:
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d+", "9", cell))
