"""Tables and progress bars, drawn by Rich."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from rich import box, progress
from rich.console import Console
from rich.table import Table
from rich.text import Text

from mpgm_graphdb.core import Advance, shown

_UNDEFINED = "–"


def console(stderr: bool, width: int | None) -> Console:
    return Console(stderr=stderr, width=width, markup=False, emoji=False, highlight=False)


@contextmanager
def progress_bar(on: Console, description: str, total: float | None) -> Iterator[Advance]:
    estimate = [progress.TimeRemainingColumn(), progress.TextColumn("left")] if total else []
    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
        *estimate,
        speed_estimate_period=600,
        console=on,
        transient=True,
        redirect_stdout=False,
    ) as bars:
        bar = bars.add_task(shown(description), total=total)
        yield lambda amount: bars.advance(bar, amount)


def table(on: Console, title: str, columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    rows = list(rows)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for i, column in enumerate(columns):
        is_text = any(isinstance(row[i], str) for row in rows)
        table.add_column(
            Text(shown(column)), justify="left" if is_text else "right", overflow="fold"
        )
    for row in rows:
        table.add_row(*(Text(_cell(value)) for value in row))
    if title:
        on.print(shown(title), style="bold", soft_wrap=True)
    on.print(table)
    on.print()


def _cell(value: Any) -> str:
    match value:
        case None:
            return _UNDEFINED
        case int():
            return f"{value:,}"
        case float() if 0 < value < 0.0005:
            return f"{value:.0e}"
        case float():
            return f"{value:,.0f}" if value >= 1000 else f"{value:.3f}"
        case _:
            return shown(str(value))
