"""The account of a file's rows: how many were read, kept, and left out for which reason."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from mpgm_graphdb.core import InputError, LoadReport

_LINES_SHOWN = 5


@dataclass
class Account:
    """The counts and warnings that are collected for a `LoadReport` while a file is read."""

    file: str
    skip_incomplete: bool = False
    format: str = ""
    kept: int = 0
    joined: float | None = None
    left_out: Counter[str] = field(default_factory=Counter)
    first_lines: dict[str, list[int]] = field(default_factory=dict)
    skipped_lines: list[int] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    read_with: list[str] = field(default_factory=list)
    is_transferred: bool = False
    """The file is a network, and some of its interactions were copied from other species."""
    negated: list[Any] = field(default_factory=list)
    """The annotations that say NOT. They count for no measure, and rule out predictions."""

    def leave_out(self, reason: str, line: int | None = None) -> None:
        self.left_out[reason] += 1
        lines = self.first_lines.setdefault(reason, [])
        if line is not None and len(lines) < _LINES_SHOWN:
            lines.append(line)

    def negate(self, annotation: Any) -> None:
        self.leave_out("negated by NOT", annotation.line)
        self.negated.append(annotation)

    def drop(self, rows: pd.DataFrame, unwanted: Any, reason: str) -> pd.DataFrame:
        """Return the rows without the `unwanted` ones, which were counted as kept until now."""
        lines = rows["line"][unwanted]
        if lines.empty:
            return rows
        self.kept -= len(lines)
        self.left_out[reason] += len(lines)
        earlier = self.first_lines.get(reason, [])
        self.first_lines[reason] = sorted({*earlier, *lines.nsmallest(_LINES_SHOWN)})[:_LINES_SHOWN]
        return rows[~np.asarray(unwanted, dtype=bool)]

    def incomplete(self, line: int, what: str) -> None:
        """Refuse a row with a gap, which may be damage, unless such rows are to be skipped."""
        if not self.skip_incomplete:
            cure = "Fill it in, or leave out the rows with gaps or NA by --skip-incomplete"
            raise InputError(self.file, f"{what} is missing. {cure}", line)
        self.leave_out(f"{what} is missing", line)

    def skip(self, lines: Iterable[int]) -> None:
        self.skipped_lines = sorted({*self.skipped_lines, *lines})[:30]

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def reasons(self) -> str:
        return "; ".join(f"{n:,} × {reason}" for reason, n in self.left_out.most_common())

    def nothing_left(self, what: str) -> InputError:
        return InputError(self.file, f"no {what} is left. Left out: {self.reasons()}")

    def report(self, kind: str, networks: Iterable[str], stored: dict[str, int]) -> LoadReport:
        return LoadReport(
            file=self.file,
            kind=kind,
            format=self.format,
            networks=list(networks),
            read=self.kept + self.left_out.total(),
            kept=self.kept,
            left_out=dict(self.left_out.most_common()),
            first_lines=self.first_lines,
            skipped_lines=self.skipped_lines,
            joined=self.joined,
            stored=stored,
            warnings=self.warnings,
            read_with=self.read_with,
        )
