"""Results on standard output; progress, notes and warnings on standard error.

Users' text is never taken for markup, and its control characters are shown, not obeyed.
"""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from rich.console import Console

from mpgm_graphdb.cli import drawing
from mpgm_graphdb.core import Advance, LoadReport, Monitor, as_json, shown
from mpgm_graphdb.core.account import account_lines

_WARNINGS_OF_A_RUN = 6


class Terminal(Monitor):
    """The monitor of a command, which also prints its result."""

    def __init__(self, as_json: bool) -> None:
        self.as_json = as_json
        self.account: Literal["result", "notes", "file"] = "notes"
        """Where the account of a load goes."""

    @contextmanager
    def task(self, description: str, total: float | None = None) -> Iterator[Advance]:
        if not sys.stderr.isatty():
            yield lambda amount: None
            return
        with drawing.progress_bar(self._err, description, total) as advance:
            yield advance

    def note(self, message: str) -> None:
        self._say(message, "dim")

    def warn(self, message: str) -> None:
        self._say(f"Warning: {message}", "yellow")

    def error(self, message: str) -> None:
        self._say(f"Error: {message}", "red")

    def loaded(self, reports: Sequence[LoadReport]) -> None:
        if self.account == "file":
            new = (report for report in reports if not report.unchanged)
            warnings = [f"{Path(r.file).name}: {text}" for r in new for text in r.warnings]
            for warning in warnings[:_WARNINGS_OF_A_RUN]:
                self.warn(warning)
            if more := warnings[_WARNINGS_OF_A_RUN:]:
                self.warn(f"The account of the loads has {len(more)} more warnings.")
            return
        for line in account_lines(reports):
            if self.account == "result" and not self.as_json:
                self.line(line)
            else:
                self._say(line, None)
        super().loaded(reports)

    def result(self, value: Any, show: str | Callable[[], None] = lambda: None) -> None:
        """Print `value` as JSON if that was asked for. Otherwise print `show`, or call it."""
        if self.as_json:
            print(as_json(value))
        elif isinstance(show, str):
            self.line(show)
        else:
            show()

    def wrote(self, files: Sequence[Path]) -> None:
        """Report these files as the result of the command."""
        self.note(f"Wrote {', '.join(map(str, files))}")
        self.result({"file": str(files[0]), "files": list(map(str, files))})

    def data(self, text: str) -> None:
        """Print a file's content exactly, but without control characters on a terminal."""
        if sys.stdout.isatty():
            text = "\t".join(map(shown, text.split("\t")))
        print(text, end="", flush=True)

    def line(self, text: str) -> None:
        print(shown(text))

    def explain(self, text: str) -> None:
        """Print a note on what the table above means."""
        self._out.print(shown(text) + "\n", style="dim", width=min(self._out.width, 100))

    def table(self, title: str, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
        """Print rows of text, numbers and None. Nothing is cut off, however narrow the terminal."""
        drawing.table(self._out, title, columns, rows)

    @cached_property
    def _out(self) -> Console:
        return drawing.console(stderr=False, width=None if sys.stdout.isatty() else 1_000_000)

    @cached_property
    def _err(self) -> Console:
        return drawing.console(stderr=True, width=None)

    def _say(self, message: str, style: str | None) -> None:
        self._err.print(shown(message), style=style, soft_wrap=True)
