"""The results of searches, kept as arrays in the user's cache. A damaged file counts as absent."""

import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

import numpy as np
from numpy.typing import NDArray

from mpgm_graphdb.core import atomic_file, cache_folder


@dataclass(frozen=True)
class Cached:
    """The place of one result, which is a fixed number of arrays."""

    file: Path
    arrays: int

    @classmethod
    def of(cls, recipe: str, arrays: int) -> "Cached":
        """Return the place for the result of a `recipe`, which names all that decides it."""
        digest = hashlib.sha256(recipe.encode()).hexdigest()
        return cls(cache_folder() / "scores" / f"{digest[:32]}.npz", arrays)

    @property
    def is_intact(self) -> bool:
        """Whether the file exists, and its checksums show no damage."""
        try:
            with ZipFile(self.file) as archive:
                return len(archive.namelist()) == self.arrays and archive.testzip() is None
        except (OSError, EOFError, RuntimeError, ValueError, BadZipFile):
            return False

    def read(self) -> list[NDArray[Any]]:
        with np.load(self.file) as archive:
            return list(archive.values())

    def write(self, *arrays: NDArray[Any]) -> None:
        with atomic_file(self.file) as opened:
            np.savez(opened, *arrays)
