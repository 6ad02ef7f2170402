"""Where our files and our database are, and how files appear whole or not at all."""

import os
import secrets
import shutil
import stat
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

from platformdirs import user_cache_path

from mpgm_graphdb.core.errors import MpgmError

_FULL_BELOW_BYTES = 4 << 20


def cache_folder() -> Path:
    """Return the folder of Neo4j's jars and the computed scores, which all stores share."""
    chosen = os.environ.get("MPGM_CACHE")
    return Path(chosen).expanduser().resolve() if chosen else user_cache_path("mpgm-graphdb")


def store_folder(store: str | os.PathLike[str] | None) -> Path:
    """Return the given store, else `MPGM_STORE`, else `.mpgm` in the working folder."""
    return Path(store or os.environ.get("MPGM_STORE") or ".mpgm").expanduser().resolve()


def disk_full(store: Path | None, needed: int = 0) -> str | None:
    """Return what to tell the user if the store's disk is full, or lacks `needed` bytes."""
    with suppress(OSError):
        if store and shutil.disk_usage(store).free < _FULL_BELOW_BYTES + needed:
            room = f"Make room for {(_FULL_BELOW_BYTES + needed) >> 20:,} MB"
            return f"The disk of the store {store} is full. {room}, and run the command again."
    return None


def write_atomically(path: Path, text: str | bytes, *, private: bool = False) -> None:
    """Replace `path` by `text` in one step. Only its owner can read a `private` file."""
    with atomic_file(path, private=private) as file:
        file.write(text.encode() if isinstance(text, str) else text)


def write_together(
    files: Mapping[Path, str | bytes], when_ready: Callable[[], None] = lambda: None
) -> None:
    """Write several files.

    None is put in place until all are on the disk and `when_ready` is done.
    """
    with ExitStack() as drafts:
        for path, text in files.items():
            draft = drafts.enter_context(atomic_file(path))
            draft.write(text.encode() if isinstance(text, str) else text)
            _to_disk(draft)
        when_ready()


@contextmanager
def atomic_file(path: Path, *, private: bool = False) -> Iterator[BinaryIO]:
    """Yield a file to fill, which then takes the place of `path`."""
    try:
        is_device = path.exists() and not path.is_file()  # That, or a pipe, cannot be replaced.
        mode = 0o600 if private else 0o666
        with path.open("wb") if is_device else _replacing(path.resolve(), mode) as file:
            yield file
    except OSError as error:
        raise MpgmError(f"Cannot write {path}: {error.strerror}.") from error


@contextmanager
def atomic_folder(path: Path, replacing: Collection[str] = ()) -> Iterator[Path]:
    """Yield a folder to fill, whose entries then take the place of those named in `replacing`.

    A new `path` appears in one step. One that exists is kept, with whatever else it holds by then.
    """
    path = path.resolve()
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        draft.mkdir(parents=True)
        yield draft
        if not path.exists():
            draft.rename(path)
            return
        new = list(draft.iterdir())
        for taken in (path / entry.name for entry in new if entry.name not in replacing):
            if taken.exists():
                raise MpgmError(f"{taken} appeared meanwhile, and is kept. Give another folder.")
        for old in set(path.iterdir()) & {path / name for name in replacing}:
            old.unlink()
        for entry in new:
            shutil.move(entry, path)
    except OSError as error:
        raise MpgmError(f"Cannot write {path}: {error.strerror or error}.") from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)


@contextmanager
def _replacing(path: Path, mode: int) -> Iterator[BinaryIO]:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            yield file
            _to_disk(file)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _to_disk(file: BinaryIO) -> None:
    """Flush a file to the disk. Some file systems say only then that they are full."""
    file.flush()
    if stat.S_ISREG(os.fstat(file.fileno()).st_mode):
        os.fsync(file.fileno())


@dataclass(frozen=True)
class Address:
    """Where a Neo4j database is, and how to sign in."""

    uri: str
    username: str = "neo4j"
    password: str | None = field(default=None, repr=False)
    database: str | None = None
    store: Path | None = None
    """The store, if this is the local server."""
