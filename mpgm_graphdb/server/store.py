"""The files of a store, and the record of the server that runs in it."""

import json
import socket
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

import psutil
from filelock import FileLock

from mpgm_graphdb.core import ServerError, write_atomically

NEO4J_VERSION = "5.26.30"
DATABASE = "neo4j"
USERNAME = "neo4j"
MAIN_CLASS = "org.neo4j.server.CommunityEntryPoint"
TOOL_CLASS = "org.neo4j.cli.AdminTool"

_STOP_SECONDS = 120
_SILENT_SECONDS = 120
"""A watcher renews its server's record every second. After this long without, it has ended."""


@dataclass(frozen=True)
class Instance:
    """One run of the server."""

    pid: int
    port: int
    ready: bool = False
    http_port: int | None = None
    """The port of Neo4j Browser, if that is served."""
    host: str | None = None

    @property
    def uri(self) -> str:
        return f"bolt://127.0.0.1:{self.port}"

    @property
    def browser_url(self) -> str | None:
        login = f"dbms=bolt://{USERNAME}@127.0.0.1:{self.port}"
        return f"http://127.0.0.1:{self.http_port}/browser/?{login}" if self.http_port else None


class Store:
    """A folder that is Neo4j's home, with a few files of ours beside its `data` and `logs`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.data = folder / "data"
        self.password_file = folder / "password"
        self.log_file = folder / "logs" / "console.log"
        self.last_use_file = folder / "last-use"
        self.instance_file = folder / "server.json"
        self.lock_file = folder / "server.lock"
        self.unborn_file = folder / "first-start"
        """This file exists until the server has come up once. Till then the data is nobody's."""
        self.import_folder = folder / "first-load"
        """This folder holds the importer's files while it runs."""
        self.home_argument = f"--home-dir={folder}"

    @property
    def has_data(self) -> bool:
        return (self.data / "databases").exists() and not self.unborn_file.exists()

    def log(self) -> str:
        return self.log_file.read_text(encoding="utf-8", errors="replace")

    def locked(self) -> FileLock:
        """Return the lock that is held by whoever starts or stops the server."""
        return FileLock(self.lock_file)

    def record(self, instance: Instance) -> None:
        """Record the running server.

        Unset keys are left out, as an older release knows only its own.
        """
        known = {key: value for key, value in asdict(instance).items() if value is not None}
        write_atomically(self.instance_file, json.dumps(known))

    def recorded(self) -> Instance | None:
        try:
            return Instance(**json.loads(self.instance_file.read_bytes()))
        except (OSError, ValueError, TypeError):
            return None

    def running(self) -> Instance | None:
        """Return the server on this machine.

        One on another machine, by a shared disk, is an error.
        """
        if not (instance := self.recorded()) or self.process(instance):
            return instance
        with suppress(OSError):
            age = time.time() - self.instance_file.stat().st_mtime
            if instance.host not in (None, socket.gethostname()) and age < _SILENT_SECONDS:
                raise ServerError(
                    f"The store {self.folder} is in use on the machine {instance.host}. Work "
                    "there, or run `mpgm db stop` there. If that server has ended, try again in "
                    "two minutes."
                )
        return None

    def process(self, instance: Instance) -> psutil.Process | None:
        """Return the server's process. A pid counts only if its command line names this store."""
        try:
            process = psutil.Process(instance.pid)
            return process if self.home_argument in process.cmdline() else None
        except psutil.Error:
            return None

    def listens(self, instance: Instance) -> bool:
        """Tell whether the server itself has its ports, as against some other program."""
        with suppress(psutil.Error):
            process = self.process(instance)
            sockets = process.net_connections("tcp") if process else []
            ports = {c.laddr.port for c in sockets if c.status == psutil.CONN_LISTEN}
            return {instance.port, instance.http_port or instance.port} <= ports
        return False

    def kill_servers(self) -> None:
        """Kill any server or importer that works in this folder. The caller has the lock.

        One has no record if its command was killed too early, or the store was moved while it ran.
        """
        for process in psutil.process_iter(["cmdline", "cwd"]):
            words, folder = process.info["cmdline"] or [], process.info["cwd"]
            serves = any(word.startswith("--home-dir=") for word in words) and MAIN_CLASS in words
            if (serves or TOOL_CLASS in words) and folder == str(self.folder):
                with suppress(psutil.Error):
                    process.kill()
                    # Its files stay locked until its last thread is gone.
                    while process.status() != psutil.STATUS_ZOMBIE or process.num_threads() > 1:
                        time.sleep(0.05)

    def stop_server(self) -> bool:
        """Stop the server cleanly, and say whether one ran. The caller holds the lock."""
        instance = self.recorded()
        if not instance or not (process := self.process(instance)):
            return False
        _ask_to_end(process)
        # Not process.wait(): in a container with no init process, nobody reaps the zombie.
        deadline = time.monotonic() + _STOP_SECONDS
        while self.process(instance):
            if time.monotonic() > deadline:
                raise ServerError(
                    f"The local Neo4j server (process {instance.pid}) has not stopped after "
                    f"{_STOP_SECONDS} s. See {self.log_file}, and try again."
                )
            time.sleep(0.05)
        self.instance_file.unlink(missing_ok=True)
        return True


def _ask_to_end(process: psutil.Process) -> None:
    """Ask a server to shut down cleanly.

    On Windows `terminate` kills, which leaves a database that no backup can be made of.
    """
    helper = [sys.executable, "-P", "-m", f"{__package__}.windows_interrupt", str(process.pid)]
    if sys.platform != "win32" or subprocess.call(
        helper, creationflags=subprocess.CREATE_NO_WINDOW
    ):
        process.terminate()
