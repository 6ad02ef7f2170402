"""Put questions to the graph. A question only reads, and sees the graph between two changes."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

from mpgm_graphdb.core import listed
from mpgm_graphdb.core.options.choices import Names
from mpgm_graphdb.core.options.measurement import MeasureOptions
from mpgm_graphdb.db import Alignment, Catalog, Database, Organisms
from mpgm_graphdb.db.connection import Connection

if TYPE_CHECKING:
    from mpgm_graphdb.insight.study.study import Study

_Answer = TypeVar("_Answer")


class Questions:
    """The ways in which the functions of `insight` and `output` are called on one connection."""

    def __init__(self, connection: Connection) -> None:
        self._connection, self._monitor = connection, connection.monitor

    def catalog(self) -> Catalog:
        return self._connection.read(Catalog.read)

    def networks(self, names: Names | None) -> tuple[str, ...] | None:
        """Replace each species' name by its networks. An unknown name is left to be refused."""
        if not (given := listed(names)):
            return None
        return tuple(Organisms.of(self.catalog()).resolved(given))

    def warn_if_stale(self, *names: str) -> None:
        """Warn of those of these alignments whose inputs have changed since they were made."""
        for alignment in filter(None, map(self.catalog().alignments.get, names)):
            if alignment.stale:
                self._monitor.warn(alignment.staleness)

    def ask(self, question: Callable[..., _Answer], *arguments: Any) -> _Answer:
        """Return the answer of `question(database, *arguments, monitor)`."""
        return self._connection.read(question, *arguments, self._monitor)

    def about(self, name: str, question: Callable[[Database, Alignment], _Answer]) -> _Answer:
        """Return the answer to a question about the alignment of this name."""
        self.warn_if_stale(name)
        return self._connection.read(
            lambda database: question(database, Catalog.read(database).alignment(name))
        )

    def study(
        self, name: str, options: MeasureOptions, question: "Callable[[Study], _Answer]"
    ) -> _Answer:
        """Return the answer to a question that needs an alignment and its networks in memory."""
        from mpgm_graphdb.insight.study.study import Study

        def answer(database: Database, alignment: Alignment) -> _Answer:
            with self._monitor.task("Reading the alignment"):
                study = Study(database, alignment, options)
            return question(study)

        return self.about(name, answer)
