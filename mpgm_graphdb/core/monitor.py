"""How long work tells its caller about progress, without knowing of any terminal."""

import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from mpgm_graphdb.core.account import LoadReport

Advance = Callable[[float], None]
"""Called with the amount of work done since the last call."""

logger = logging.getLogger("mpgm_graphdb")


class Monitor:
    """Sends notes and warnings to the `mpgm_graphdb` logger. Subclass it to draw progress."""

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
        """Told of all files that one call loaded, also those that it had to join again."""
        for report in reports:
            for warning in [] if report.unchanged else report.warnings:
                self.warn(f"{report.file}: {warning}")


class Unseen(Monitor):
    """For work beside a task that is shown: it passes on notes and warnings, and no progress."""

    def __init__(self, monitor: Monitor) -> None:
        self._monitor = monitor

    def note(self, message: str) -> None:
        self._monitor.note(message)

    def warn(self, message: str) -> None:
        self._monitor.warn(message)
