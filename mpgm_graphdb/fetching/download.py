"""Download one file, which is handed over only once it has been read through without fault."""

import hashlib
from collections import deque
from pathlib import Path

import requests
import tenacity
from requests.utils import get_auth_from_url, urldefragauth

from mpgm_graphdb.core import DownloadError, InputError, Monitor, __version__, is_certificate_error
from mpgm_graphdb.core.errors import UNTRUSTED_CERTIFICATE
from mpgm_graphdb.core.options.reading import ReadOptions
from mpgm_graphdb.loaders.formats import read_rows
from mpgm_graphdb.loaders.formats.fasta import read_sequences
from mpgm_graphdb.loaders.tables import Account
from mpgm_graphdb.loaders.text.input_file import InputFile

PAUSES = (2, 5, 15)
"""The seconds to wait before each further try."""

_FORMATS = {
    "network": "string",
    "mapping": "string-aliases",
    "annotations": "gaf",
    "ontology": "obo",
    "constraints": None,
}
_PASSING = (408, 416, 425, 429)
_AGENT = {"User-Agent": f"mpgm-graphdb/{__version__}"}
_GZIP = b"\x1f\x8b"


class NotPublishedError(DownloadError):
    """The server has no such file."""


class ForbiddenError(DownloadError):
    """The server refuses. GO's does so for a file that it lacks, and others to block a client."""


def public(url: str) -> str:
    """Return an address without a mirror's user and password."""
    return str(urldefragauth(url))


def download_checked(url: str, path: Path, kind: str, monitor: Monitor) -> Path:
    """Download to a hidden file beside `path`, and return that for the caller to rename.

    A later call goes on with what has arrived.
    """
    draft = path.with_name(f".{hashlib.sha256(public(url).encode()).hexdigest()[:16]}.part")

    def attempt() -> None:
        _receive(url, draft, f"Downloading {path.name}", monitor)
        try:
            file = InputFile(draft)
            with monitor.task(f"Checking {path.name}", file.size) as file.advance:
                _check(file, kind)
        except InputError:
            draft.unlink()
            raise

    def announce(state: tenacity.RetryCallState) -> None:
        cause = _cause(state.outcome.exception() if state.outcome else None)
        monitor.note(f"{path.name}: {cause}. Trying again in {state.upcoming_sleep:g} s.")

    try:
        tenacity.Retrying(
            retry=tenacity.retry_if_exception(_may_pass),
            wait=tenacity.wait_chain(*map(tenacity.wait_fixed, PAUSES)),
            stop=tenacity.stop_after_attempt(len(PAUSES) + 1),
            before_sleep=announce,
            reraise=True,
        )(attempt)
    except (requests.RequestException, InputError) as error:
        raise _failure(public(url), error) from error
    except OSError as error:
        raise DownloadError(f"Cannot write {path}: {error.strerror}.") from error
    return draft


def _receive(url: str, draft: Path, description: str, monitor: Monitor) -> None:
    """Write what the address has into the draft.

    Only a gzip file is continued, since its checksum shows if two releases got mixed.
    """
    draft.parent.mkdir(parents=True, exist_ok=True)
    start = 0
    if draft.exists():
        with draft.open("rb") as part:
            start = draft.stat().st_size if part.read(2) == _GZIP else 0
    login = get_auth_from_url(url)
    with requests.get(
        public(url),
        auth=login if any(login) else None,
        headers=_AGENT | ({"Range": f"bytes={start}-"} if start else {}),
        stream=True,
        timeout=60,
    ) as answer:
        if answer.status_code == requests.codes.range_not_satisfiable:
            draft.unlink(missing_ok=True)
        answer.raise_for_status()
        size = int(answer.headers.get("Content-Length", 0)) or None
        mode = "ab" if answer.status_code == requests.codes.partial else "wb"
        with draft.open(mode) as file, monitor.task(description, size) as advance:
            for block in answer.iter_content(1 << 16):
                file.write(block)
                advance(len(block))


def _status(error: BaseException | None) -> int | None:
    return error.response.status_code if isinstance(error, requests.HTTPError) else None


def _may_pass(error: BaseException) -> bool:
    """Tell whether another try may succeed after this error."""
    if status := _status(error):
        return status >= 500 or status in _PASSING
    return isinstance(error, requests.RequestException | InputError) and not is_certificate_error(
        error
    )


def _cause(error: BaseException | None) -> str:
    if status := _status(error):
        return f"the server answered with status {status}"
    if isinstance(error, InputError):
        return error.cause.partition(". ")[0]
    return (
        UNTRUSTED_CERTIFICATE
        if is_certificate_error(error)
        else "the connection failed or broke off"
    )


def _failure(url: str, error: BaseException) -> DownloadError:
    what = f"Cannot download {url}: {_cause(error)}."
    if _may_pass(error):
        return DownloadError(
            f"{what} Check the network and run the command again; it goes on from here."
        )
    if _status(error) in (401, 407):
        return DownloadError(f"{what} Check the user and the password of the mirror or the proxy.")
    if _status(error) == 403:
        return ForbiddenError(
            f"{what} The server or a proxy refuses this request, or hides that the file is "
            "missing. Try the address in a browser."
        )
    if _status(error) in (404, 410):
        return NotPublishedError(
            f"{what} Check that the publisher has this species in this release."
        )
    return DownloadError(what)


def _check(file: InputFile, kind: str) -> None:
    if kind == "sequences":
        read_sequences(file)
        return
    rows = read_rows(
        kind, file, ReadOptions(format=_FORMATS[kind], all_evidence=True), Account(file.name)
    )
    if not deque(rows, maxlen=1):
        raise InputError(file.name, "it holds no data")
    # The others are gzip files, which know their own end. GO's ends with its relations.
    if kind == "ontology" and not any(line == "[Typedef]" for line in file.lines()):
        raise InputError(file.name, "the file is incomplete")
