"""Unpack compressed files and zip files as a stream."""

import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import PurePosixPath
from typing import IO

from xopen import xopen

from mpgm_graphdb.core import InputError
from mpgm_graphdb.loaders.text import limits

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_WORKBOOK = "xl/workbook.xml"


class SeveralFilesError(InputError):
    """A zip file holds several files, and it is not clear which one is meant."""


def first_bytes(stream: IO[bytes], count: int) -> bytes:
    start = stream.read(count)
    stream.seek(0)
    return start


@contextmanager
def damage_explained(name: str) -> Iterator[None]:
    try:
        yield
    except EOFError as error:
        cause = "the compressed file is incomplete: its end is missing. Download it again"
        raise InputError(name, cause) from error
    except (InputError, UnicodeDecodeError):
        raise
    except Exception as error:  # Each decompressor has errors of its own.
        cause = f"the file is incomplete, damaged or encrypted ({error}). Download it again"
        raise InputError(name, cause) from error


@contextmanager
def unpacked(raw: IO[bytes], name: str, member: str | None) -> Iterator[IO[bytes]]:
    """Yield the content of `raw`. A workbook stays as it is, although it is a zip file."""
    with ExitStack() as stack:
        stream = raw
        with damage_explained(name):
            for _ in range(limits.ARCHIVE_DEPTH + 1):
                if (inner := _open_layer(stream, name, member)) is stream:
                    break
                stream = stack.enter_context(inner)
            else:
                raise InputError(name, f"archives are nested more than {limits.ARCHIVE_DEPTH} deep")
        yield stream


def is_workbook(start: bytes) -> bool:
    """Tell whether `unpacked` gave an Excel workbook, the only zip file that it leaves shut."""
    return start.startswith(_ZIP)


def check_size(name: str, packed: int, unpacked: int) -> None:
    if unpacked > limits.UNPACKED_BYTES:
        raise InputError(name, f"it unpacks to over {limits.UNPACKED_BYTES >> 30} GB, the limit")
    if unpacked > max(limits.RATIO_FROM_BYTES, limits.UNPACKED_RATIO * packed):
        raise InputError(
            name,
            f"it unpacks to over {limits.UNPACKED_RATIO} times its size, which is the limit. "
            "If it is real data, unpack it first",
        )


def _open_layer(stream: IO[bytes], name: str, member: str | None) -> IO[bytes]:
    """Return what is packed in the stream, or the stream itself if it is not packed."""
    if first_bytes(stream, 4) not in _ZIP:
        return xopen(stream, "rb", threads=0)
    archive = zipfile.ZipFile(stream)
    if _WORKBOOK in archive.namelist():
        stream.seek(0)
        return stream
    return archive.open(_choose_member(archive, name, member))


def _choose_member(archive: zipfile.ZipFile, name: str, member: str | None) -> str:
    paths = {i.filename: PurePosixPath(i.filename) for i in archive.infolist() if not i.is_dir()}
    files = [
        entry
        for entry, path in paths.items()
        if "__MACOSX" not in path.parts and not path.name.startswith(".")
    ]
    if member is not None:
        chosen = [f for f in files if f == member] or [f for f in files if paths[f].name == member]
    else:
        chosen = [f for f in files if not paths[f].name.lower().startswith(("readme", "licen"))]
    if len(chosen) == 1:
        return chosen[0]
    if not files:
        raise InputError(name, "the zip file is empty")
    listed = ", ".join(files[:100]) + (", …" if len(files) > 100 else "")
    problem = "holds several files" if member is None else f"has no single file named {member!r}"
    raise SeveralFilesError(
        name, f"the zip file {problem}. Say which to use with --member: {listed}"
    )
