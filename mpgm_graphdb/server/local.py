"""Start and stop the local Neo4j server. It outlives the command that started it."""

import socket
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from mpgm_graphdb.core import Address, InputError, Monitor, ServerError, atomic_file, disk_full
from mpgm_graphdb.core.options.choices import PathLike
from mpgm_graphdb.server import importer
from mpgm_graphdb.server.admin import Admin, environment, failure
from mpgm_graphdb.server.jars import ensure_browser
from mpgm_graphdb.server.store import DATABASE, MAIN_CLASS, NEO4J_VERSION, USERNAME, Instance, Store

_START_SECONDS = 300
_QUICK_COMPILER_ONLY = "-XX:TieredStopAtLevel=1"
_PORTS_TO_TRY = 3


@dataclass(frozen=True)
class ServerStatus:
    """Whether the local server runs, and how another client reaches it."""

    running: bool
    store: str
    version: str
    uri: str | None
    username: str
    password_file: str
    pid: int | None
    browser: str | None = None
    """The address of Neo4j Browser, if it is served."""


class LocalServer:
    """The Neo4j Community server whose data lies in one store."""

    def __init__(self, store: PathLike, monitor: Monitor | None = None) -> None:
        self._store = Store(Path(store).expanduser().resolve())
        self._monitor = monitor or Monitor()

    def start(self) -> Address:
        """Start the server unless it runs, and return when it takes connections."""
        store = self._store
        with self._claimed():
            instance = self._ready_instance()
            store.last_use_file.touch()
            password = store.password_file.read_text(encoding="utf-8").strip()
        return Address(instance.uri, USERNAME, password, DATABASE, store.folder)

    @property
    def is_new(self) -> bool:
        """Whether the store has no database yet, and no server."""
        return not self._store.has_data and not self._store.running()

    def begin_start(self, *, is_small: bool = False) -> None:
        """Let the server come up while the caller does other work. `start` waits for it.

        For a job that `is_small`, Java warms up sooner, and never reaches its full speed.
        """
        with self._claimed():
            _ = self._store.running() or self._launch(_free_port(), is_small=is_small)

    def fill(self, files: Sequence[importer.File]) -> bool:
        """Import a whole graph, unless the store is no longer new."""
        with self._claimed():
            if is_new := self.is_new:
                with self._monitor.task("Importing the files"):
                    importer.fill(self._store, files, _free_port(), self._monitor)
        return is_new

    def serve_browser(self) -> str:
        """Return the address of Neo4j Browser. A server that runs without it is started anew."""
        store = self._store
        with self._claimed():
            ensure_browser(self._monitor)
            if (old := store.running()) and not old.http_port:
                self._monitor.note(
                    "The server is started anew to serve Neo4j Browser. Other clients lose their "
                    "connection for a moment."
                )
                with self._monitor.task("Stopping Neo4j"):
                    store.stop_server()
            instance = self._ready_instance(browser=True, port=old.port if old else None)
            store.last_use_file.touch()
        return str(instance.browser_url)

    def stop(self) -> bool:
        """Stop the server, and say whether it was running."""
        if not self._store.running():
            return False
        with self._store.locked(), self._monitor.task("Stopping Neo4j"):
            return self._store.stop_server()

    def kill(self) -> None:
        """Kill a server whose database has stopped. A clean end would repeat its failed write."""
        with self._store.locked():
            self._store.kill_servers()

    def status(self) -> ServerStatus:
        """Say whether the server runs, and where."""
        instance = self._store.running()
        return ServerStatus(
            running=instance is not None,
            store=str(self._store.folder),
            version=NEO4J_VERSION,
            uri=instance.uri if instance else None,
            username=USERNAME,
            password_file=str(self._store.password_file),
            pid=instance.pid if instance else None,
            browser=instance.browser_url if instance else None,
        )

    def backup(self, file: PathLike) -> None:
        """Stop the server, and write its whole database to `file` as a dump of Neo4j."""
        store = self._store
        if not store.has_data:
            raise ServerError(f"{store.folder} holds no database. Name the store with --store.")
        with self._claimed():
            self._ready_instance()  # Only a server can recover from a kill, and a dump needs that.
            with self._monitor.task("Writing the backup"), atomic_file(Path(file)) as draft:
                store.stop_server()
                Admin(store, self._monitor).dump(draft)

    def restore(self, file: PathLike) -> None:
        """Fill a new store from a backup. One that has a database is never overwritten."""
        store = self._store
        try:
            dump = Path(file).open("rb")  # noqa: SIM115
        except OSError as error:
            raise InputError(Path(file), f"it cannot be read: {error.strerror}") from error
        with dump, self._claimed():
            if store.has_data:
                raise ServerError(f"{store.folder} holds a database. Give --store a new folder.")
            admin = Admin(store, self._monitor)
            with self._monitor.task("Reading the backup"):
                admin.prepare(_free_port())
                admin.load(dump)
            store.unborn_file.unlink()

    @contextmanager
    def _claimed(self) -> Iterator[None]:
        """Make the store and lock it. Refuse a folder where we would overwrite someone's files."""
        store = self._store
        try:
            store.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            entries = set(store.folder.iterdir())
            if entries and not entries & {store.lock_file, store.password_file}:
                raise ServerError(
                    f"{store.folder} holds other files, and is not a store. "
                    "Give --store a new or empty folder."
                )
            with store.locked():
                store.running()  # Refuses if another machine has the store.
                yield
        except OSError as error:
            raise ServerError(
                disk_full(store.folder)
                or f"Cannot use the store {store.folder}: {error.strerror} ({error.filename}). "
                "Check that you may write there, or choose another folder with --store."
            ) from error

    def _ready_instance(self, browser: bool = False, port: int | None = None) -> Instance:
        """Return the running server, after starting it if need be.

        `port` is tried first, so that connected clients find the server again.
        """
        store = self._store
        for chosen in [port] + [None] * (_PORTS_TO_TRY - 1):
            instance = store.running() or self._launch(chosen or _free_port(), browser)
            if instance.ready or self._comes_up(instance):
                return instance
            if "Address already in use" not in store.log():  # Taken since we found it free.
                break
        cure = ", or use a server of your own, with --uri"
        raise failure(store, "The local Neo4j server did not start", cure)

    def _launch(self, port: int, browser: bool = False, *, is_small: bool = False) -> Instance:
        store, http_port = self._store, _free_port() if browser else None
        admin = Admin(store, self._monitor, browser=browser)
        admin.prepare(port, http_port)
        command = [
            *admin.java,
            *([_QUICK_COMPILER_ONLY] if is_small else []),
            *admin.archive.java_options(serving=True),
            MAIN_CLASS,
            store.home_argument,
            f"--config-dir={store.folder / 'conf'}",
            "--console-mode",
        ]
        instance = Instance(
            self._detach(command), port, http_port=http_port, host=socket.gethostname()
        )
        store.record(instance)
        store.last_use_file.touch()
        idle = admin.settings.idle_minutes * 60
        watched = (store.folder, instance.pid, port, idle, admin.settings.java, admin.jars)
        self._detach([sys.executable, "-P", "-m", f"{__package__}.watcher", *map(str, watched)])
        self._monitor.note(
            f"Starting a local Neo4j in {store.folder}. It stays up for the next command, and "
            f"stops after {admin.settings.idle_minutes:g} idle minutes or on `mpgm db stop`."
        )
        return instance

    def _detach(self, command: list[str]) -> int:
        """Start a process that holds none of our pipes and gets none of our signals."""
        with self._store.log_file.open("ab") as log:
            process = subprocess.Popen(
                command,
                cwd=self._store.folder,
                env=environment(self._store),
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),  # A console of its own.
            )
        threading.Thread(target=process.wait, daemon=True).start()  # Leaves no zombie.
        return process.pid

    def _comes_up(self, instance: Instance) -> bool:
        """Wait until the server takes connections. Return False if it ends or takes too long."""
        store, deadline = self._store, time.monotonic() + _START_SECONDS
        with self._monitor.task("Starting Neo4j"):
            while not store.listens(instance):
                time.sleep(0.05)
                if not store.process(instance) or time.monotonic() > deadline:
                    return False
        store.unborn_file.unlink(missing_ok=True)
        store.record(replace(instance, ready=True))
        return True


def _free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])
