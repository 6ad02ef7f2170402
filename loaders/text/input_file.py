"""A file to read, plain or packed, as many times as needed."""

import hashlib
import io
import os
import re
import shutil
import tempfile
import unicodedata
import weakref
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import dropwhile, islice
from pathlib import Path
from typing import IO, AnyStr

import chardet

from mpgm_graphdb.core import Advance, InputError
from mpgm_graphdb.loaders.text import archives, limits
from mpgm_graphdb.loaders.text.other_files import refuse_other_files

_ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
_BLOCK_BYTES = 1 << 18
_HEAD_LINES = 2000
_HEAD_CHARACTERS = 8 << 20
# Byte order marks (also where two files were joined), zero-width spaces, and DOS's end of file.
_INVISIBLE = re.compile("[\ufeff\u200b\u2060\x1a]")


class InputFile:
    """A file of any encoding and packing. `member` names a file in a zip file, or a sheet."""

    def __init__(self, path: str | os.PathLike[str], member: str | None = None) -> None:
        self.name = printable(os.fspath(path))
        self.member = member
        self.advance: Advance | None = None
        """A function to tell how many of the file's `size` bytes have been read."""
        self._path = Path(path).expanduser()
        self.location = ""
        """Where the file can be found again; empty for a pipe or a table in memory."""
        if self._path.is_dir():
            raise InputError(self.name, "this is a folder. Give a file, or use `mpgm load folder`")
        if self._path.is_file():
            self.location = printable(str(self._path.resolve()))
        else:
            with self._open() as pipe:
                self._path = self._spool(pipe)
        self.size = self._path.stat().st_size

    @cached_property
    def checksum(self) -> str:
        with self._open() as raw:
            return hashlib.file_digest(raw, "sha256").hexdigest()

    @cached_property
    def start(self) -> str:
        """The first few thousand characters, for formats that have no lines to speak of."""
        seen = ""
        for piece in self.text():
            seen += piece.replace("\ufeff", "")
            if len(seen.lstrip()) >= 8000 or len(seen) > _HEAD_CHARACTERS:
                break
        if not seen.strip():
            raise EmptyFileError(self.name, "the file is empty")
        return seen.lstrip()[:8000]

    @cached_property
    def head(self) -> list[str]:
        """The first lines, from which the format and the layout are worked out."""
        lines, size = [], 0
        for line in islice(self.lines(), 50 * _HEAD_LINES):
            lines.append(line)
            size += len(line)
            # BLAST's comments can go on for long before the first hit.
            if size > _HEAD_CHARACTERS or (len(lines) >= _HEAD_LINES and line[:1] not in "#!"):
                break
        if not any(line.strip() for line in lines):
            raise EmptyFileError(self.name, "the file is empty")
        return lines

    def lines(self) -> Iterator[str]:
        return split_lines(self.text(), self.name)

    def text(self) -> Iterator[str]:
        """Yield the text in pieces, with a plain line feed for every line end."""
        with self._open() as raw, archives.unpacked(raw, self.name, self.member) as content:
            with archives.damage_explained(self.name):
                start = archives.first_bytes(content, 2000)
            if archives.is_workbook(start):
                from mpgm_graphdb.loaders.text.workbook import sheet_text  # openpyxl is slow.

                yield from sheet_text(content, self.name, self.member)
                return
            refuse_other_files(start, self._encoding, self.name)
            lines = 0
            try:
                for piece in self._pieces(
                    raw, io.TextIOWrapper(content, self._encoding), self.advance
                ):
                    lines += piece.count("\n")
                    yield piece
            except UnicodeDecodeError as error:
                cause = f"this is not {self._encoding} like the rest. Save the whole file as UTF-8"
                before = error.object[: error.start].count(b"\n")
                raise InputError(self.name, cause, lines + before + 1) from None

    @cached_property
    def _encoding(self) -> str:
        """The encoding, as told from the first block that is more than plain ASCII."""
        with self._open() as raw, archives.unpacked(raw, self.name, self.member) as content:
            blocks = dropwhile(lambda b: b.isascii() and 0 not in b, self._pieces(raw, content))
            sample = b"".join(islice(blocks, 2))
        found = chardet.detect(sample, max_bytes=len(sample) + 1, include_encodings=_ENCODINGS)
        return found["encoding"] or "utf-8"  # It names none for binary data, which is refused.

    def _pieces(
        self, raw: IO[bytes], content: IO[AnyStr], advance: Advance | None = None
    ) -> Iterator[AnyStr]:
        unpacked, start, reported = 0, raw.tell(), raw.tell()
        while True:
            with archives.damage_explained(self.name):
                piece = content.read(_BLOCK_BYTES)
            if not piece:
                return
            unpacked += len(piece)
            archives.check_size(self.name, raw.tell() - start, unpacked)
            if advance:
                advance(raw.tell() - reported)
                reported = raw.tell()
            yield piece

    def _open(self) -> io.BufferedReader:
        """Open the file by its descriptor, so that xopen goes by content and not by name."""
        try:
            return os.fdopen(os.open(self._path, os.O_RDONLY | getattr(os, "O_BINARY", 0)), "rb")
        except OSError as error:
            raise InputError(self.name, f"cannot be opened: {error.strerror}") from error

    def _spool(self, pipe: IO[bytes]) -> Path:
        """Keep a copy of a pipe, which can be read only once, for as long as this object lives."""
        with tempfile.NamedTemporaryFile(prefix="mpgm-", delete=False) as copy:
            weakref.finalize(self, os.unlink, copy.name)
            shutil.copyfileobj(pipe, copy)
        return Path(copy.name)


class EmptyFileError(InputError):
    """The file holds nothing but white space."""


def printable(path: str) -> str:
    """Return a path as valid text, also where the file system's encoding could not decode it."""
    return os.fsencode(path).decode(errors="replace")


def split_lines(texts: Iterable[str], name: str) -> Iterator[str]:
    rest, count = "", 0
    for text in texts:
        ended, newline, rest = (rest + text).rpartition("\n")
        lines = tidy(ended).split("\n") if newline else []
        if len(rest) > limits.LINE_CHARACTERS:
            cause = f"the line is longer than the limit of {limits.LINE_CHARACTERS:,} characters"
            raise InputError(name, cause, count + len(lines) + 1)
        count += len(lines)
        yield from lines
    if rest:
        yield tidy(rest)


def tidy(text: str) -> str:
    if text.isascii() and "\x1a" not in text:
        return text
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
