"""Everything that this package raises on purpose. Each message says what to do next."""

import traceback
from collections.abc import Iterable
from os import PathLike
from typing import Self


class MpgmError(Exception):
    """The base of all our errors."""


class UsageError(MpgmError):
    """An argument or option is impossible whatever the data."""


class InputError(MpgmError):
    """A file cannot be read as what it was given for."""

    def __init__(self, path: str | PathLike[str], cause: str, line: int | None = None) -> None:
        super().__init__(path, cause, line)
        self.path = path
        self.cause = cause
        self.line = line

    def __str__(self) -> str:
        place = f"{self.path}" if self.line is None else f"{self.path}, line {self.line}"
        return f"{place}: {self.cause}"


class NotFoundError(MpgmError):
    """A network or an alignment of that name is not in the database."""

    @classmethod
    def among(cls, kind: str, name: str, known: Iterable[str], cure: str) -> Self:
        """Return the error for an unknown name, with any choices and with the `cure`."""
        choices = ", ".join(sorted(known))
        advice = f"Choose from {choices}, or {cure}." if choices else f"There is none yet: {cure}."
        return cls(f"No {kind} is named {name!r}. {advice}")


class AlignmentError(MpgmError):
    """The loaded data and the options give no alignment."""


class DownloadError(MpgmError):
    """A file could not be fetched whole from its publisher."""


class DatabaseError(MpgmError):
    """Neo4j cannot be reached, or refused a request."""


class ServerError(DatabaseError):
    """The local Neo4j server cannot be downloaded, started or stopped."""


class TransientError(DatabaseError):
    """An error that may pass. Commands raise it only after several tries."""

    def __init__(self, message: str, needs_restart: bool = False) -> None:
        super().__init__(message)
        self.needs_restart = needs_restart
        """The server runs, but its database has stopped, as it does on a full disk."""


class RefusedError(DatabaseError):
    """Neo4j refuses a query for what it says, and would refuse it again."""


def is_certificate_error(error: BaseException | None) -> bool:
    """Tell whether a TLS certificate was refused, however deep among the error's causes."""
    return "CERTIFICATE_VERIFY_FAILED" in "".join(traceback.format_exception(error))


UNTRUSTED_CERTIFICATE = (
    "the server's TLS certificate cannot be verified. If your network inspects its traffic, set "
    "REQUESTS_CA_BUNDLE to its certificate"
)
