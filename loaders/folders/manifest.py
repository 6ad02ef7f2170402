"""`mpgm.toml`, which names a folder's files and options outright."""

import json
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, get_type_hints

from pydantic import TypeAdapter, ValidationError

from mpgm_graphdb.core import InputError, UsageError, check_name
from mpgm_graphdb.core.options.alignment import AlignRequest
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.loaders.formats.obo import is_about_taxa
from mpgm_graphdb.loaders.text.input_file import InputFile

MANIFEST = "mpgm.toml"
RECORD = "sources.json"
"""In this file `fetch` notes the origins of its downloads."""
FETCHED = f"# Written by `mpgm fetch`, and again at each fetch. {RECORD} has the origins."
"""The first line of a manifest that is not the user's own."""

_NETWORK_COUNTS = {
    "scores": (0, 2),
    "annotations": (0, 1),
    "mapping": (0, 1),
    "truth": (1,),
    "sequences": (1,),
    "ontology": (0,),
    "constraints": (0,),
    "seeds": (0,),
    "tree": (0,),
}
_DOCUMENT = {"networks": dict, "align": dict} | dict.fromkeys(_NETWORK_COUNTS, str | dict | list)
_FILE = {"file": str, "network": str, "networks": list[str | int]} | get_type_hints(ReadOptions)
_ALIGN = {
    name: kind
    for name, kind in get_type_hints(AlignRequest).items()
    if name not in ("networks", "seeds", "spark")  # Those are files, or belong to one machine.
}


@dataclass(frozen=True)
class Entry:
    """A file, and what it is taken for."""

    kind: str
    path: Path
    networks: tuple[str, ...] = ()
    options: ReadOptions = field(default_factory=ReadOptions)
    companions: tuple[Path, ...] = ()
    """The files that are read with a proteome."""


def read_manifest(folder: Path) -> tuple[list[Entry], AlignRequest]:
    """Return the files and the options of `align` in the folder's manifest, if it has one."""
    path = folder / MANIFEST
    if not path.exists():
        return [], AlignRequest()
    try:
        document = _checked(tomllib.loads("\n".join(InputFile(path).lines()) + "\n"), _DOCUMENT)
        entries = [
            _entry(folder, "network", value, check_name("a network", name))
            for name, value in document.get("networks", {}).items()
        ]
        for kind in _NETWORK_COUNTS:
            values = document.get(kind, [])
            entries += [
                _entry(folder, kind, v) for v in (values if isinstance(values, list) else [values])
            ]
        aligning = AlignRequest(**_checked(document.get("align", {}), _ALIGN))
        aligning.settings()  # Which checks the values.
        return entries, aligning
    except (tomllib.TOMLDecodeError, UsageError, RecursionError) as error:
        raise InputError(path, str(error)) from error


def _entry(folder: Path, kind: str, value: Any, network: str | None = None) -> Entry:
    values = _checked(value if isinstance(value, dict) else {"file": value}, _FILE)
    if "file" not in values:
        raise UsageError(f"an entry for {network or kind} lacks `file`")
    path = folder / Path(values.pop("file")).expanduser()
    network = values.pop("network", network)
    networks = tuple(map(str, values.pop("networks", [network] if network else [])))
    if len(set(networks)) not in (counts := _NETWORK_COUNTS.get(kind, (1,))):
        raise UsageError(f"{path.name} is {kind} of {len(networks)} networks; name {counts[-1]}")
    if kind == "ontology" and path.is_file() and is_about_taxa(InputFile(path)):
        kind = "constraints"
    return Entry(kind, path, networks, ReadOptions(**values))


def _checked(table: dict[str, Any], types: Mapping[str, Any]) -> dict[str, Any]:
    """Return the table with `_` for `-` in its keys, and refuse an unknown key or a wrong type."""
    values = {key.replace("-", "_"): value for key, value in table.items()}
    for key, value in values.items():
        if key not in types:
            raise UsageError(f"unknown key {key!r}. The keys here are: {', '.join(types)}")
        try:
            TypeAdapter(types[key]).validate_json(json.dumps(value, default=str), strict=True)
        except ValidationError:
            raise UsageError(f"{value!r} is no value for {key}") from None
    return values
