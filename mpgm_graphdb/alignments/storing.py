"""An alignment as the writes that store or delete it."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from datetime import UTC, datetime
from typing import Any

import numpy as np

from mpgm_graphdb.arrays.graph import Proteins
from mpgm_graphdb.core import Monitor, __version__
from mpgm_graphdb.db import Alignment, Catalog, Database, Write, commit, exclusive
from mpgm_graphdb.db.graphs import Keys
from mpgm_graphdb.loaders.tables.input_frame import Input
from mpgm_graphdb.method.provenance import Members

_TUPLES_AT_ONCE = 4000


def record_of(
    name: str,
    members: Members,
    catalog: Catalog,
    file: Input | None,
    recipe: dict[str, Any],
    command: str,
) -> Alignment:
    """Return the record of a new alignment.

    `recipe` says how it was made, and `file` is the one that gave tuples, if any did.
    """
    inputs = [(source.path, source.checksum) for source in catalog.inputs_of(recipe["networks"])]
    inputs += [(file.location, file.checksum)] if file else []
    facts: dict[str, Any] = {
        "name": name,
        "tuples": members.tuples,
        "proteins": len(members.protein),
        "seed_tuples": members.seed_tuples,
        "program_version": __version__,
        "created": datetime.now(UTC).isoformat(timespec="seconds"),
        "input_files": [path for path, _ in inputs],
        "input_checksums": [checksum for _, checksum in inputs],
        "stale": False,
        "rating": catalog.rating and catalog.rating.checksum,
        "assessed_by": catalog.rating_checksum,
        "made_by": command,
    }
    return Alignment(**recipe | facts)


def removal(name: str) -> list[Write]:
    """Return the writes that delete the alignment of this name, if there is one."""
    return [
        Write("delete/tuples", {"name": name}, repeat=True),
        Write("delete/alignment", {"name": name}),
        Write("delete/unused_retired"),
    ]


def delete_alignment(database: Database, name: str, monitor: Monitor) -> None:
    Catalog.read(database).alignment(name)
    with exclusive(database, monitor) as turn:
        commit(turn, f"Deleting {name}", removal(name))


def writes_of(
    made: Sequence[tuple[Alignment, Members]], catalog: Catalog, proteins: Proteins, keys: Keys
) -> list[Write]:
    """Return the writes that put each alignment in the place of any other of its name.

    The old ones go last, since every search of an index copies the nodes that its transaction has
    deleted. Until then a new one has a name that no user can give.
    """
    creations: list[Write] = []
    replacements: list[Write] = []
    for alignment, members in made:
        draft = name = alignment.name
        if name in catalog.alignments:
            draft = f"{name}:new"
            replacements += [*removal(name), Write("align/rename", {"draft": draft, "name": name})]
            creations += removal(draft) if draft in catalog.alignments else []
        creations += _creation(replace(alignment, name=draft), members, proteins, keys)
    return creations + replacements


def _creation(
    alignment: Alignment, members: Members, proteins: Proteins, keys: Keys
) -> Iterator[Write]:
    columns = members.reasons | {
        "key": keys.of[members.protein].tolist(),
        "network": [proteins.networks[n] for n in proteins.network[members.protein].tolist()],
    }
    starts = np.searchsorted(members.number, np.arange(1, alignment.tuples + 2))
    yield Write("align/create_alignment", {"alignment": asdict(alignment)})
    for first in range(0, alignment.tuples, _TUPLES_AT_ONCE):
        bounds = starts[first : first + _TUPLES_AT_ONCE + 1]
        part = {name: column[bounds[0] : bounds[-1]] for name, column in columns.items()}
        place = {
            "name": alignment.name,
            "first_number": first + 1,
            "start": (bounds - bounds[0]).tolist(),
        }
        yield Write("align/create_tuples", part | place, rows=len(part["key"]))
