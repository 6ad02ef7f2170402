"""Find a table's separator, and split its lines into cells."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, tee

from mpgm_graphdb.core import InputError
from mpgm_graphdb.loaders.text.input_file import InputFile

Record = tuple[int, list[str]]
"""A line's number, from 1, and its cells."""

SPACES = " "
"""As a separator, this stands for any run of white space."""

_LINES_IN_A_CELL = 50
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[\s;,]*', re.I)
_BARE_WORD = re.compile(r"\b(?!(?:NA|TRUE|FALSE)\b)[^\W\d]")
# Comments in shell and MatrixMarket style, and the fence that comes along with a pasted table.
_REMARK = re.compile(r"#(?!N/A|NAME\?|REF!|VALUE!|DIV/0!|NUM!)|%+(\s|$)|```|\"# ")


@dataclass(frozen=True)
class Dialect:
    """How the lines of one file are split into cells."""

    separator: str
    comment: str = "#"
    literal_quotes: bool = False
    """A quote that is never closed is plain text, as in the formats of the databases."""
    quotes_all_text: bool = False
    """Whether all text is quoted, as R writes it. An NA without quotes is then a gap."""

    def is_comment(self, line: str) -> bool:
        return _is_comment(line, self.comment)

    def split(self, line: str) -> list[str]:
        """Return the cells of one line, trimmed and unquoted.

        Raise `csv.Error` on an open quote.
        """
        if self.quotes_all_text and "NA" in line:
            inside = f"[^{re.escape(self.separator)}]"
            gap = rf'("[^"]*")|(?<!{inside})NA(?!{inside})'
            line = re.sub(gap, lambda found: found[1] or '""', line)
        if self.separator == SPACES:
            line = line.partition(" # ")[0]
            if '"' not in line:
                return line.split()
            line = line.strip().replace("\t", " ")
        elif '"' not in line:
            if self.separator == "\t" and " " not in line and line.isascii():
                return line.split("\t")
            return [cell.strip() for cell in line.split(self.separator)]
        else:  # Padding after a closing quote is no fault.
            line = re.sub(rf'(?<=")[ ]+(?={re.escape(self.separator)}|$)', "", line)
        reader = csv.reader([line], delimiter=self.separator, skipinitialspace=True, strict=True)
        return [cell.strip() for cell in next(reader)]

    def split_leniently(self, line: str) -> list[str]:
        try:
            return self.split(line)
        except csv.Error:
            return [
                c.strip() for c in line.split(None if self.separator == SPACES else self.separator)
            ]

    def records(self, lines: Iterable[str], name: str) -> Iterator[Record]:
        """Yield every line that is neither a comment nor without content."""
        openers = frozenset(f'{self.comment}#%`"sS \t')
        (numbered,) = tee(enumerate(lines, 1), 1)  # Which lets us look ahead.
        cells: list[str] = []
        for number, line in numbered:
            if line[:1] in openers and self.is_comment(line):
                continue
            try:
                cells = self.split(line)
            except csv.Error:
                extended = self._over_lines(
                    line, (more for _, more in tee(numbered)[1]), len(cells)
                )
                if extended is None and not self.literal_quotes:
                    cause = 'a quote (") opens here and is never closed'
                    raise InputError(name, cause, number) from None
                cells = self.split_leniently(extended or line)
                for _ in range((extended or line).count("\n")):
                    next(numbered)
            if any(cells):
                yield number, cells

    def _over_lines(self, line: str, following: Iterator[str], width: int) -> str | None:
        """Extend the line to the end of a quoted cell that holds line breaks, if the cell ends.

        `width` is that of the row before.
        """
        try:
            self.split(line + '"')
        except csv.Error:  # The quote does close, and more text follows in the cell.
            return line
        for more in islice(following, _LINES_IN_A_CELL):
            is_row = more.count(self.separator) >= max(1, width - 1)
            if is_row and '"' not in more and self.separator in "\t;":
                break  # That is the next row: a stray quote must not swallow it.
            line += "\n" + more
            try:
                cells = self.split(line)
            except csv.Error:
                continue
            return None if any("\n" in cell and "\t" in cell for cell in cells) else line
        return None


def sniff(file: InputFile, comment: str = "#", literal_quotes: bool = False) -> Dialect:
    """Return the dialect whose separator splits the first lines most evenly and cleanly."""
    if hint := _EXCEL_HINT.fullmatch(file.head[0]):
        return Dialect(hint[1] if hint[1] != '"' else ",", comment, literal_quotes)
    lines = [line for line in file.head if line.strip() and not _is_comment(line, comment)][:200]
    body = [line for line in lines[1:] if '"' in line or "NA" not in line]
    is_quoted = bool(body) and all(line.startswith(('"', "NA")) for line in body)
    is_quoted &= not any(_BARE_WORD.search(re.sub('"[^"]*"', "", line)) for line in body)
    dialects = [
        Dialect(s, comment, literal_quotes, is_quoted) for s in ("\t", ";", ",", SPACES, "|")
    ]
    if 2 * sum("\t" in line.strip() for line in lines) >= len(lines):
        return dialects[0]
    return max(dialects, key=lambda dialect: _fitness(dialect, lines))


def _is_comment(line: str, mark: str) -> bool:
    line = line.lstrip(" ")
    if mark != "#" and line.lstrip('"').startswith(mark):
        return True
    return bool(_REMARK.match(line) or _EXCEL_HINT.fullmatch(line))


def _fitness(dialect: Dialect, lines: list[str]) -> float:
    """Count the rows of the commonest width, and less for those whose ids hold other separators."""
    rows = [row for row in map(dialect.split_leniently, lines) if sum(map(bool, row)) >= 2]
    if not rows:
        return 0
    width = Counter(map(len, rows)).most_common(1)[0][0]
    fitness = 0.0
    for row in rows:
        ids = row[0] + row[1]
        if dialect.separator == "|":
            worth = 0.2  # Far more often part of an id, as in sp|P04637|P53_HUMAN.
        elif row[0].startswith('"') and not row[0].endswith('"'):
            worth = 0.1  # It has cut through a quoted cell.
        elif dialect.separator == SPACES:
            is_cut = re.search("[,;]", ids) or row[1].startswith("(")  # As in `A (pp) B,0.5`.
            worth = 0.25 if is_cut else 0.9
        else:
            worth = 0.6 if re.search("[ ,;]", ids) else 1.0
        fitness += worth if len(row) == width else 0.8 * worth
    return fitness
