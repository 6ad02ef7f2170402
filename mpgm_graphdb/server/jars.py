"""Get the jars of Neo4j Community into the user's cache, each checked against its SHA-256 sum."""

from importlib.resources import files
from pathlib import Path

from filelock import FileLock

from mpgm_graphdb.core import Monitor, ServerError, cache_folder
from mpgm_graphdb.server.jar import Jar
from mpgm_graphdb.server.store import NEO4J_VERSION

BROWSER = Jar(
    "064b3291c4236002c9ea04c89592ebebc80fe1f790eda36642599c9a1ee80bb8",
    *("org.neo4j.client", "neo4j-browser", "5.24.0"),
)


def listed_jars() -> list[Jar]:
    lines = files(__package__).joinpath("jars.sha256").read_text(encoding="utf-8").splitlines()
    entries = (line.split() for line in lines if not line.startswith("#"))
    return [Jar(sha256, *coordinates.split(":")) for sha256, coordinates in entries]


def ensure_jars(monitor: Monitor) -> Path:
    """Return the folder of the server's jars, after fetching those that are missing or damaged."""
    return _ensure(listed_jars(), cache_folder() / f"neo4j-{NEO4J_VERSION}", monitor)


def ensure_browser(monitor: Monitor) -> Path:
    """Return Neo4j Browser's jar. It lies apart, so that a server serves it only when asked to."""
    return _ensure([BROWSER], cache_folder() / BROWSER.artifact, monitor) / BROWSER.filename


def _ensure(jars: list[Jar], folder: Path, monitor: Monitor) -> Path:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder / "lock"):
            missing = [jar for jar in jars if not jar.matches(folder / jar.filename)]
            if missing:
                from mpgm_graphdb.server.jar_download import fetch_all  # Its libraries are slow.

                fetch_all(missing, folder, monitor)
    except OSError as error:
        raise ServerError(
            f"Cannot keep Neo4j in {folder}: {error.strerror}. "
            "Set MPGM_CACHE to a writable folder with 130 MB free."
        ) from error
    return folder
