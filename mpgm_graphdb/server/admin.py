"""Neo4j's own tool, `neo4j-admin`, run on a store whose server is stopped."""

import hashlib
import os
import secrets
import shutil
import subprocess
from collections.abc import Sequence
from importlib.resources import files
from typing import BinaryIO

from mpgm_graphdb.core import Monitor, ServerError, disk_full, write_atomically
from mpgm_graphdb.server.class_archive import ClassArchive
from mpgm_graphdb.server.jars import ensure_browser, ensure_jars
from mpgm_graphdb.server.settings import Settings
from mpgm_graphdb.server.store import DATABASE, TOOL_CLASS, USERNAME, Store

CONFIGURATION = files(__package__).joinpath("neo4j.conf").read_text(encoding="utf-8")
# What Neo4j's own launcher passes on Java 17 and 21, with the collector that suits batch work.
_JAVA_OPTIONS = (
    "-XX:+UseParallelGC",
    "-XX:InitialRAMPercentage=4",
    # Every jar has been checked against its sum, and verifying their code slows a start by half.
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:-BytecodeVerificationRemote",
    # Inlining less halves the time that Java compiles, which a small machine's queries wait for.
    "-XX:MaxInlineLevel=4",
    "-XX:FreqInlineSize=100",
    "-XX:InlineSmallCode=1000",
    # Its best compiler waits for ten times the usual heat, which the planning of queries lacks.
    "-XX:Tier4InvocationThreshold=50000",
    "-XX:Tier4MinInvocationThreshold=6000",
    "-XX:Tier4CompileThreshold=150000",
    "-XX:Tier4BackEdgeThreshold=400000",
    "-XX:+ExitOnOutOfMemoryError",
    "-Dfile.encoding=UTF-8",
    "-Djava.awt.headless=true",
    "-Dio.netty.tryReflectionSetAccessible=true",
    "--add-opens=java.base/java.nio=ALL-UNNAMED",
    "--add-opens=java.base/java.io=ALL-UNNAMED",
    "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
)
_HASH_ROUNDS = 1024


class Admin:
    """The command line of Java for one store, whose lock the caller holds."""

    def __init__(self, store: Store, monitor: Monitor, *, browser: bool = False) -> None:
        self._store = store
        self.settings = settings = Settings.from_environment()
        self.jars = ensure_jars(monitor)
        self.archive = ClassArchive(settings.java, self.jars, store)
        jars = [self.jars / "*", *([ensure_browser(monitor)] if browser else [])]
        path = os.pathsep.join(map(str, jars))
        self.java = [settings.java, "-cp", path, f"-Xmx{settings.heap}", *_JAVA_OPTIONS]

    def prepare(self, port: int, http_port: int | None = None) -> None:
        """Write the configuration, and give a store with no data its password."""
        store = self._store
        store.kill_servers()
        write_atomically(
            store.folder / "conf" / "neo4j.conf",
            CONFIGURATION.format(
                port=port,
                http=str(bool(http_port)).lower(),
                http_port=http_port or 0,
                page_cache=self.settings.page_cache,
            ),
        )
        write_atomically(store.folder / ".gitignore", "*\n")
        store.log_file.parent.mkdir(exist_ok=True)
        store.log_file.write_bytes(b"")
        if store.has_data:
            return
        if store.unborn_file.exists() and store.import_folder.exists():  # An import broke off.
            shutil.rmtree(store.data, ignore_errors=True)
        if store.unborn_file.exists() and store.data.exists():  # The first start never came up.
            store.data.rename(store.folder / f"data-unfinished-{secrets.token_hex(4)}")
        shutil.rmtree(store.import_folder, ignore_errors=True)
        store.unborn_file.touch()
        password = secrets.token_hex(24)
        write_atomically(store.password_file, password + "\n", private=True)
        write_atomically(store.data / "dbms" / "auth.ini", _credentials(password), private=True)

    def import_files(self, arguments: Sequence[str]) -> None:
        self._run("import the files", "database", "import", "full", *arguments, "--", DATABASE)

    def dump(self, file: BinaryIO) -> None:
        self._run("write the backup", "database", "dump", "--to-stdout", DATABASE, stdout=file)

    def load(self, file: BinaryIO) -> None:
        self._run("read the backup", "database", "load", "--from-stdin", DATABASE, stdin=file)

    def _run(
        self,
        purpose: str,
        *arguments: str,
        stdin: BinaryIO | None = None,
        stdout: BinaryIO | None = None,
    ) -> None:
        store = self._store
        with store.log_file.open("ab") as log:
            outcome = subprocess.run(
                [*self.java, *self.archive.java_options(serving=False), TOOL_CLASS, *arguments],
                cwd=store.folder,
                env=environment(store),
                stdin=stdin or subprocess.DEVNULL,
                stdout=stdout or log,
                stderr=log,
            )
        if outcome.returncode:
            raise failure(store, f"Neo4j could not {purpose}")


def _credentials(password: str) -> str:
    """Return what `neo4j-admin dbms set-initial-password` writes, without waiting for Java."""
    salt = secrets.token_bytes(32)
    digest = salt + password.encode()
    for _ in range(_HASH_ROUNDS):
        digest = hashlib.sha256(digest).digest()
    return f"{USERNAME}:SHA-256,{digest.hex()},{salt.hex()},{_HASH_ROUNDS}:\n"


def environment(store: Store) -> dict[str, str]:
    """Return our environment without the settings of any other Neo4j, and with UTF-8 for paths."""
    folder = store.folder
    inherited = {k: v for k, v in os.environ.items() if not k.startswith("NEO4J_")}
    variables = {"NEO4J_HOME": str(folder), "NEO4J_CONF": str(folder / "conf"), "LC_ALL": "C.UTF-8"}
    return inherited | variables


def failure(store: Store, what: str, cure: str = "") -> ServerError:
    """Return an error that says `what` failed, with the cause from the server's log."""
    if full := disk_full(store.folder):
        return ServerError(full)
    lines = [line for line in store.log().splitlines() if line and "--verbose" not in line]
    causes = [line for line in lines if line.startswith("Caused by")] or lines[-1:]
    detail = f" ({causes[-1].strip()})" if causes else ""
    return ServerError(f"{what}{detail}. See {store.log_file} for the cause{cure}.")
