"""What `run` stores on an alignment, so that its measures and files are not made twice."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any, Self

from mpgm_graphdb.core import __version__
from mpgm_graphdb.core.options.measurement import MeasureOptions
from mpgm_graphdb.db import Alignment, Catalog, Database
from mpgm_graphdb.measures.records import Measures


@dataclass(frozen=True)
class Remembered:
    basis: str
    """A checksum of all that the measures and the files depend on, but for the level."""
    measures: Measures
    files: list[str]
    """The checksum of each."""

    @classmethod
    def of(
        cls, catalog: Catalog, alignment: Alignment, measures: Measures, texts: Sequence[str]
    ) -> Self:
        files = [_checksum(text.encode()) for text in texts]
        return cls(_basis(catalog, alignment, measures.options), measures, files)

    def has_written(self, paths: Sequence[Path]) -> bool:
        found = [_checksum(path.read_bytes()) if path.is_file() else None for path in paths]
        return not paths or found == self.files


def recall(
    database: Database, catalog: Catalog, alignment: Alignment, options: MeasureOptions
) -> Remembered | None:
    """What is stored, if the inputs and the options still hold. Its level may be another."""
    basis = _basis(catalog, alignment, options)
    for found in database.rows("measure/recall", name=alignment.name, basis=basis):
        values = json.loads(found["measures"])
        measures = Measures.from_dict(values, replace(options, level=values["options"]["level"]))
        return Remembered(basis, measures, found["files"])
    return None


def remember(database: Database, known: Remembered) -> None:
    """This needs no turn: if another command changes anything, the basis no longer fits."""
    with database.writing() as transaction:
        transaction.run(
            "measure/remember",
            name=known.measures.alignment,
            basis=known.basis,
            measures=json.dumps(known.measures.to_dict()),
            files=known.files,
        )


def _basis(catalog: Catalog, alignment: Alignment, options: MeasureOptions) -> str:
    own = set(alignment.networks)
    sources = [s for s in catalog.sources if not s.networks or own.intersection(s.networks)]
    any_level = replace(options, level=1)
    records: list[Any] = [alignment, any_level, *sources, *filter(None, [catalog.rating])]
    return _checksum(json.dumps([__version__, *map(asdict, records)]).encode())


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]
