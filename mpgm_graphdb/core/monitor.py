"""Progress, notes and warnings of long work, for a caller that may or may not be a terminal."""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from mpgm_graphdb.core.account import LoadReport

Advance = Callable[[float], None]
"""A function that is called with the amount of work done since the last call."""

logger = logging.getLogger("mpgm_graphdb")


class Monitor:
    """A receiver of notes and warnings, which logs them. Subclass it to draw progress."""

    @contextmanager
    def task(self, description: str, total: float | None = None) -> Iterator[Advance]:
        """Span a piece of work of size `total`, or of unknown size."""
        logger.debug("%s", description)
        yield lambda amount: None

    def note(self, message: str) -> None:
        logger.info("%s", message)

    def warn(self, message: str) -> None:
        logger.warning("%s", message)

    def loaded(self, reports: Sequence[LoadReport]) -> None:
        """Take the reports of all files that one call loaded, also of those that it read again."""
        for report in reports:
            for warning in [] if report.unchanged else report.warnings:
                self.warn(f"{report.file}: {warning}")


class WithoutProgress(Monitor):
    """A monitor for work beside a task that is shown, which passes on only notes and warnings."""

    def __init__(self, monitor: Monitor) -> None:
        self._monitor = monitor

    def note(self, message: str) -> None:
        self._monitor.note(message)

    def warn(self, message: str) -> None:
        self._monitor.warn(message)
