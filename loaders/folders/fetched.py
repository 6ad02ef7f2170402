"""What `mpgm fetch` has recorded in a folder: whether it has finished, and each file's release."""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from mpgm_graphdb.core import InputError
from mpgm_graphdb.loaders.folders.manifest import FETCHED, MANIFEST, RECORD, Entry


def refuse_unfinished(folder: Path, named: list[Entry]) -> None:
    """Refuse a folder with downloads of species that its manifest does not name yet.

    `fetch` records each download at once, and writes the manifest when it has them all.
    `named` are the files of the manifest. One that the user has written is trusted.
    """
    manifest = folder / MANIFEST
    if manifest.exists() and not manifest.read_bytes().startswith(FETCHED.encode()):
        return
    finished = {species for entry in named for species in entry.networks}
    if unfinished := sorted(_downloaded_species(folder) - finished):
        words = " ".join(species.removeprefix("taxon") for species in unfinished)
        raise InputError(
            folder,
            f"`mpgm fetch` has not finished here, so files are missing. Run `mpgm fetch {words} "
            f"--to {folder}` again, which keeps what has arrived",
        )


def recorded_release(file: Path, checksum: str) -> str | None:
    """Return the release that `fetch` has recorded for a file of this content, if it has."""
    releases = (entry.release for entry in _downloads(file.parent) if entry.sha256 == checksum)
    return next(releases, None)


class _Download(NamedTuple):
    file: str
    network: str | None
    release: str | None
    sha256: str


def _downloads(folder: Path) -> list[_Download]:
    """Return the folder's record of downloads, or nothing if `fetch` has not written one."""
    with suppress(OSError, ValueError, TypeError, KeyError):
        entries = json.loads((folder / RECORD).read_bytes())
        return [_Download(*(entry[name] for name in _Download._fields)) for entry in entries]
    return []


def _downloaded_species(folder: Path) -> set[str]:
    arrived = (entry for entry in _downloads(folder) if (folder / entry.file).exists())
    return {entry.network for entry in arrived if entry.network}
