"""What loading a file changes: its own writes, and the records of the files concerned."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace

from mpgm_graphdb.db import Source, Write, commit
from mpgm_graphdb.db.catalog import NETWORKS_TO_MATTER, RATED_FROM
from mpgm_graphdb.db.changes.turns import Turn


@dataclass(frozen=True)
class Change:
    description: str
    writes: list[Write]
    added: list[Source] = field(default_factory=list)
    removed: list[Source] = field(default_factory=list)
    updated: list[Source] = field(default_factory=list)

    def with_records(self) -> list[Write]:
        """Its sources are incomplete until the end, in case Neo4j refuses a step of a journal."""
        concerned = [*self.removed, *self.added]
        return [
            *map(_record, [*self.updated, *(replace(s, complete=False) for s in concerned)]),
            *(
                Write("load/mark_stale", {"networks": source.networks, "least": least})
                for source in concerned
                if (least := NETWORKS_TO_MATTER.get(source.kind))
            ),
            *self.writes,
            *(Write("delete/source", {"source": source.number}) for source in self.removed),
            *map(_record, self.added),
        ]


def apply(turn: Turn, changes: Sequence[Change]) -> None:
    """All of them, or none. Probabilities that they outdate go in the same commit."""
    writes = [write for change in changes for write in change.with_records()]
    if any(s.kind in RATED_FROM for change in changes for s in (*change.added, *change.removed)):
        writes.insert(0, Write("rate/forget", repeat=True))
    # Every search of an index copies the nodes that its transaction has deleted.
    writes.sort(key=lambda write: write.query == "delete/unused_retired")
    commit(turn, description_of(changes), writes)


def description_of(changes: Sequence[Change]) -> str:
    return changes[0].description if len(changes) == 1 else f"Writing {len(changes)} files"


def _record(source: Source) -> Write:
    return Write("load/record_source", {"source": asdict(source)})
