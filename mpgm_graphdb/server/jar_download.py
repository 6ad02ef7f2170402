"""Download jars from Maven Central, or copy them from the user's own Maven repository."""

import logging
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pooch
import requests
from jgo.maven import MavenContext

from mpgm_graphdb.core import Monitor, ServerError, is_certificate_error, write_atomically
from mpgm_graphdb.core.errors import UNTRUSTED_CERTIFICATE
from mpgm_graphdb.server.jar import Jar

_PARALLEL_DOWNLOADS = 4


def fetch_all(jars: list[Jar], folder: Path, monitor: Monitor) -> None:
    pooch.get_logger().setLevel(logging.WARNING)
    with (
        monitor.task("Downloading Neo4j", len(jars)) as advance,
        ThreadPoolExecutor(_PARALLEL_DOWNLOADS) as pool,
    ):
        # When one fails, map() cancels those that have not begun.
        for _ in pool.map(lambda jar: _fetch(jar, folder), jars):
            advance(1)


def _fetch(jar: Jar, folder: Path) -> None:
    """Copy one jar from the user's own Maven repository if it is there, else download it."""
    maven = MavenContext()  # It knows where the two repositories are.
    place = "/".join([*jar.group.split("."), jar.artifact, jar.version, jar.filename])
    if jar.matches(local_copy := maven.repo_cache / place):
        write_atomically(folder / jar.filename, local_copy.read_bytes())
        return
    repository = os.environ.get("MPGM_MAVEN_MIRROR") or maven.remote_repos["central"]
    url, downloader = f"{repository.rstrip('/')}/{place}", pooch.HTTPDownloader(timeout=60)
    try:
        pooch.retrieve(url, jar.sha256, jar.filename, folder, downloader=downloader)
    except requests.HTTPError as error:
        raise _failure(jar, "the repository did not serve it") from error
    except requests.RequestException as error:
        raise _failure(
            jar, UNTRUSTED_CERTIFICATE if is_certificate_error(error) else "the connection failed"
        ) from error
    except ValueError as error:
        raise _failure(jar, "what arrived has the wrong SHA-256 sum") from error


def _failure(jar: Jar, cause: str) -> ServerError:
    return ServerError(
        f"Cannot download Neo4j ({jar.filename}: {cause}). Check the network and try again. "
        "Behind a firewall, set HTTPS_PROXY, or MPGM_MAVEN_MIRROR to a mirror of Maven Central. "
        "Or use a server of your own, with --uri."
    )
