"""The files of a `run`. They appear together or not at all, and overwrite nobody's work."""

import hashlib
import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from pathlib import Path
from typing import Any

from mpgm_graphdb.core import Monitor, examples, write_together
from mpgm_graphdb.loaders.folders.own_output import RESULTS, SET_ASIDE


@dataclass(frozen=True)
class Results:
    """The result files of the alignment `name`. A hidden record says what they were made from."""

    out: Path
    name: str
    basis: str
    """A checksum of all that they depend on."""
    project: str
    """The folder of the inputs."""
    former_homes: Collection[str] = ()
    """Where that folder lay before."""

    @property
    def paths(self) -> dict[str, Path]:
        return {ending: self.out / f"{self.name}.{ending}" for ending in RESULTS}

    @property
    def are_up_to_date(self) -> bool:
        return self._has_same_basis and all(path.exists() for path in self.paths.values())

    @property
    def edited(self) -> list[Path]:
        """The files that are not as a run of this project wrote them."""
        is_ours = self._record.get("project") in (self.project, *self.former_homes)
        written = self._record.get("files", {}) if is_ours else {}
        return [
            path
            for ending, path in self.paths.items()
            if path.is_file() and _checksum(path.read_bytes()) != written.get(ending)
        ]

    def write(self, contents: Mapping[str, bytes], monitor: Monitor) -> None:
        """Write the files, which are given by their endings.

        An edited file stays while the answers are the same, and is otherwise set aside.
        """
        paths = self.paths
        checksums = {ending: _checksum(content) for ending, content in contents.items()}
        record = {"project": self.project, "basis": self.basis, "files": checksums}
        files = {self._record_file: json.dumps(record, indent=2).encode()}
        files |= {paths[ending]: content for ending, content in contents.items()}
        edited = [path for path in self.edited if path.read_bytes() != files[path]]
        if self._has_same_basis:
            write_together({path: files[path] for path in files if path not in edited})
        else:
            write_together(files, lambda: self._set_aside(edited, monitor))

    def _set_aside(self, paths: list[Path], monitor: Monitor) -> None:
        if not paths:
            return
        aside = next(f for n in count(1) if not (f := self.out / f"{SET_ASIDE}{n}").exists())
        aside.mkdir()
        for path in paths:
            path.rename(aside / path.name)
        monitor.warn(
            f"These files were edited, or came from another run, and are kept in {aside}: "
            f"{examples((path.name for path in paths), len(RESULTS))}."
        )

    @property
    def _has_same_basis(self) -> bool:
        return self._record.get("basis") == self.basis

    @property
    def _record_file(self) -> Path:
        return self.out / f".{self.name}.json"

    @cached_property
    def _record(self) -> dict[str, Any]:
        try:
            return dict(json.loads(self._record_file.read_bytes()))
        except (OSError, ValueError, TypeError):
            return {}


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]
