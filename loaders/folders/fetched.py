"""Refuse a folder that `mpgm fetch` has begun and not finished."""

import json
from contextlib import suppress
from pathlib import Path

from mpgm_graphdb.core import InputError
from mpgm_graphdb.loaders.folders.manifest import FETCHED, MANIFEST, RECORD, Entry


def refuse_unfinished(folder: Path, named: list[Entry]) -> None:
    """`fetch` records each download at once, and writes the manifest when it has them all.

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


def _downloaded_species(folder: Path) -> set[str]:
    with suppress(OSError, ValueError, TypeError, KeyError):  # Then `fetch` did not write it.
        downloads = json.loads((folder / RECORD).read_bytes())
        return {
            download["network"] for download in downloads if (folder / download["file"]).exists()
        } - {None}
    return set()
