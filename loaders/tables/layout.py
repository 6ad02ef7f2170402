"""Where a table's header and body are. A frame says so, and a file's first lines show it."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from mpgm_graphdb.loaders.tables.header import count_titles, find_header, paired_columns
from mpgm_graphdb.loaders.tables.input_frame import Input, InputFrame
from mpgm_graphdb.loaders.tables.numbers import is_number
from mpgm_graphdb.loaders.text.cells import SPACES, Dialect, Record, sniff
from mpgm_graphdb.loaders.text.input_file import InputFile

IsRow = Callable[[list[str]], bool]

_SAMPLE_ROWS = 1000


@dataclass(frozen=True)
class Layout:
    """Where the header and the body of one table are."""

    records: Callable[[], Iterator[Record]]
    sample: list[list[str]]
    """The first rows of the body."""
    width: int
    header: list[str] | None
    header_row: list[str] | None = None
    """The header as the file has it, and may have it again where two files were joined."""
    skipped: Sequence[int] = ()
    """The lines of the first records, which are titles or the header."""
    dialect: Dialect | None = None
    first_line: int = 0
    """The number of the body's first line, if the file is text."""


def layout_of(
    file: Input,
    has_header: bool | None,
    comment: str,
    is_data: IsRow | None,
    is_header: IsRow | None,
) -> Layout:
    if isinstance(file, InputFile):
        return _of_text(
            file, has_header, sniff(file, comment, is_data is not None), is_data, is_header
        )
    sample = first_rows(file, _SAMPLE_ROWS)
    return Layout(file.records, sample, len(sample[0]) if sample else 0, file.header)


def first_rows(file: Input, count: int, comment: str = "#") -> list[list[str]]:
    """Return the first rows with any titles, whatever faults their quotes have."""
    if isinstance(file, InputFrame):
        return [cells for _, cells in islice(file.records(), count)]
    dialect = sniff(file, comment, literal_quotes=True)
    lines = [line for line in file.head if line.strip() and not dialect.is_comment(line)]
    return list(map(dialect.split_leniently, lines[:count]))


def _of_text(
    file: InputFile,
    has_header: bool | None,
    dialect: Dialect,
    is_data: IsRow | None,
    is_header: IsRow | None,
) -> Layout:
    def records() -> Iterator[Record]:
        return dialect.records(file.lines(), file.name)

    head = list(islice(records(), _SAMPLE_ROWS))
    rows = [cells for _, cells in head]
    if is_data:  # With or without a column of row numbers.
        start = next((i for i, row in enumerate(rows[:30]) if is_data(row) or is_data(row[1:])), 0)
        while start and _are_alike(rows[start - 1], rows[start]):  # A damaged row is no header.
            start -= 1
        header_at = start - 1 if start and sum(map(bool, rows[start - 1])) > 1 else None
    else:
        said = 0 if has_header and rows else None
        known = next((i for i, row in enumerate(rows[:30]) if is_header and is_header(row)), None)
        header_at = find_header(rows) if has_header is None else said
        header_at = header_at if known is None else known
        start = count_titles(rows) if header_at is None else header_at + 1

    header = header_row = None if header_at is None else rows[header_at]
    body = [cells for cells in rows[start:] if cells != header_row]
    widths = Counter(map(len, body))
    width = max(widths, key=lambda w: (widths[w], w), default=0)
    if head[start:] and has_header is not False:
        header = _commented_header(file.head[: head[start][0] - 1], width, dialect) or header
    if header and len(header) + 1 == width and len({cells[0] for cells in body}) == len(body):
        header = ["", *header]  # R leaves the column of row names without a name.
    elif header and len(header) > width and dialect.separator == SPACES:
        header = None  # Names like "Protein A" fell apart, so they mark no columns.
    skipped = [line for line, _ in head[:start]]
    first_line = head[start][0] if head[start:] else 0
    return Layout(records, body, width, header, header_row, skipped, dialect, first_line)


def _are_alike(row: list[str], other: list[str]) -> bool:
    return sum(bool(a) and a == b for a, b in zip(row, other, strict=False)) > 2


def _commented_header(above: list[str], width: int, dialect: Dialect) -> list[str] | None:
    """Return a header behind a comment mark, like `#node1 node2`, right above the first row."""
    last = next((line for line in reversed(above) if line.strip()), "")
    if not last.startswith("#"):
        return None
    cells = dialect.split_leniently(last.lstrip("# "))
    is_header = dialect.literal_quotes or paired_columns(cells) or dialect.separator != SPACES
    fits = len(cells) == width and sum(map(bool, cells)) > 1 and not any(map(is_number, cells))
    return cells if fits and is_header else None
