"""Read numbers as people write them, and refuse those that could mean two things."""

import math
import re
from collections.abc import Iterable

_MISSING = frozenset(
    "|-|.|?|na|n/a|nan|null|none|<na>|inf|-inf|+inf|infinity|-infinity|"  # noqa: SIM905
    "#n/a|#value!|#ref!|#name?|#div/0!|#num!".split("|")
)
_NUMBER = re.compile(r"[-+−]?([0-9][0-9.,'’ \u00a0\u202f]*|[.,][0-9]+)([eE][-+−]?[0-9]+)?")
_SPACED = re.compile(r"(?<=[0-9])['’ \u00a0\u202f](?=[0-9]{3}(?![0-9]))")
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9][0-9]{{0,2}}(\{mark}[0-9]{{3}})+(\{other}[0-9]*)?")
    for mark, other in (".,", ",.")
}
_OTHER_MARK = {".": ",", ",": "."}


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def are_row_numbers(cells: list[str]) -> bool:
    """Tell whether the cells count up from 0 or from 1."""
    counting = [str(number) for number in range(len(cells) + 1)]
    return cells in (counting[:-1], counting[1:])


class NumberReader:
    """A reader of one column, whose decimal mark is given or shown by a sample of its cells."""

    def __init__(self, sample: Iterable[str], decimal: str | None = None) -> None:
        self._decimal = decimal or _decimal_mark([cell for cell in sample if is_number(cell)])

    def read(self, cell: str) -> float | None:
        """Return the number, or None if it is missing or infinite.

        A `ValueError` gives the cause.
        """
        if self._decimal == "." and "_" not in cell:
            try:
                number = float(cell)
            except ValueError:
                return self._read_slowly(cell)
            return number if math.isfinite(number) else None
        return self._read_slowly(cell)

    def _read_slowly(self, cell: str) -> float | None:
        if is_missing(cell):
            return None
        if not is_number(cell):
            raise ValueError(f"{cell[:50]!r} is not a number")
        text = _SPACED.sub("", cell).replace("−", "-")
        advice = "Say which is the decimal mark with --decimal"
        if self._decimal is None:
            if "." in text or "," in text:
                raise ValueError(f"{cell!r} could have a decimal or a thousands mark. {advice}")
        elif (grouping := _OTHER_MARK[self._decimal]) in text:
            if not _GROUPED[grouping].fullmatch(text):
                raise ValueError(f"{cell!r} has another decimal mark than other rows. {advice}")
            text = text.replace(grouping, "")
        try:
            number = float(text.replace(",", "."))
        except ValueError:
            raise ValueError(f"{cell[:50]!r} is not a number") from None
        return number if math.isfinite(number) else None


def _decimal_mark(cells: list[str]) -> str | None:
    """Return the mark that some cell proves to be decimal, or None if `1,234` is in doubt."""
    for cell in cells:
        marks = re.findall("[.,]", cell)
        if len(marks) > 1:
            return marks[-1] if marks[0] != marks[-1] else _OTHER_MARK[marks[0]]
        if marks and not _GROUPED[marks[0]].fullmatch(cell):
            return str(marks[0])
    if any("," in cell for cell in cells):
        return None
    # 570, 780 and 1.900 are suspect, but a column that is all like 1.900 is just rounded.
    plain = [cell for cell in cells if "." not in cell]
    suspect = len(plain) < len(cells) and plain and all(2 <= len(cell) <= 3 for cell in plain)
    return None if suspect else "."
