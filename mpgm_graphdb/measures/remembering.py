"""What `run` stores on an alignment, so that its measures are not computed twice."""

import hashlib
import json
from dataclasses import asdict, replace
from typing import Any

from mpgm_graphdb.core import __version__
from mpgm_graphdb.core.options.measurement import MeasureOptions
from mpgm_graphdb.db import Alignment, Catalog, Database
from mpgm_graphdb.measures.records import Measures


def recall(
    database: Database, catalog: Catalog, alignment: Alignment, options: MeasureOptions
) -> Measures | None:
    """Return the stored measures if the inputs and the options still hold, at any level of GO."""
    basis = basis_of(catalog, alignment, replace(options, level=1))
    for found in database.rows("measure/recall", name=alignment.name, basis=basis):
        values = json.loads(found["measures"])
        return Measures.from_dict(values, replace(options, level=values["options"]["level"]))
    return None


def remember(database: Database, catalog: Catalog, measures: Measures) -> None:
    """Store the measures on their alignment."""
    alignment = catalog.alignment(measures.alignment)
    basis = basis_of(catalog, alignment, replace(measures.options, level=1))
    with database.writing() as transaction:
        text = json.dumps(measures.to_dict())
        transaction.run("measure/remember", name=alignment.name, basis=basis, measures=text)


def basis_of(catalog: Catalog, alignment: Alignment, options: MeasureOptions) -> str:
    """Return a checksum of all that the results of an alignment depend on."""
    aligned = set(alignment.networks)
    sources = [s for s in catalog.sources if not s.networks or aligned.intersection(s.networks)]
    records: list[Any] = [alignment, options, *sources, *filter(None, [catalog.rating])]
    text = json.dumps([__version__, *map(asdict, records)])
    return hashlib.sha256(text.encode()).hexdigest()[:32]
