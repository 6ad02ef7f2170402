"""An archive of Neo4j's classes as Java has parsed them, which spares each later start that work.

Until it exists, a server lists the classes that it loads. Its watcher builds the archive from that
list once the server lies idle, so no command ever waits for it. Java ignores one that does not fit.
"""

import hashlib
import subprocess
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from filelock import FileLock

from mpgm_graphdb.core import disk_full
from mpgm_graphdb.server.store import Store

_FEWEST_CLASSES = 13_000
"""A server that has loaded fewer has not yet planned queries of all kinds."""
_LONGEST_LINE = 4000
"""Java writes longer ones, and refuses to read them."""
_BYTES = 150 << 20


class ClassArchive:
    """The archive for one Java and one set of Neo4j's jars."""

    def __init__(self, java: str, jars: Path, store: Store) -> None:
        self._java, self._jars = java, jars
        self._class_list = store.log_file.with_name("classes.lst")
        program = Path(java).resolve()
        made_of = [(jar.name, jar.stat().st_mtime) for jar in sorted(jars.glob("*.jar"))]
        release = [file.read_text() for file in program.parent.parent.glob("release")]
        key = hashlib.sha256(repr([release or program, made_of]).encode()).hexdigest()[:16]
        self.path = jars.with_name("classes") / f"{key}.jsa"

    def java_options(self, *, serving: bool) -> list[str]:
        """Return the options that make Java use the archive, or else list its classes."""
        if self.path.exists():  # Java's warnings would else go into a backup, on standard output.
            return [f"-XX:SharedArchiveFile={self.path}", "-Xlog:disable"]
        return [f"-XX:DumpLoadedClassList={self._class_list}"] if serving else []

    def build(self, may_go_on: Callable[[], object]) -> None:
        """Build the archive, if there is a list, room, and no other builder.

        That takes half a minute.
        """
        folder = self.path.parent
        with suppress(OSError):
            *lines, _ = self._class_list.read_bytes().split(b"\n")
            folder.mkdir(exist_ok=True)
            with FileLock(folder / "lock", timeout=0):
                if self.path.exists() or len(lines) < _FEWEST_CLASSES or disk_full(folder, _BYTES):
                    return
                listing, draft = folder / "list", folder / "draft"
                listing.write_bytes(b"".join(ln + b"\n" for ln in lines if len(ln) < _LONGEST_LINE))
                try:
                    if self._dump(listing, draft, may_go_on):
                        for old in folder.glob("*.jsa"):
                            old.unlink()
                        draft.replace(self.path)
                finally:
                    listing.unlink()
                    draft.unlink(missing_ok=True)

    def _dump(self, listing: Path, draft: Path, may_go_on: Callable[[], object]) -> bool:
        options = [f"-XX:SharedClassListFile={listing}", f"-XX:SharedArchiveFile={draft}"]
        command = [self._java, "-cp", str(self._jars / "*"), "-Xmx1g", "-Xshare:dump", *options]
        with subprocess.Popen(command, cwd=draft.parent, stdout=subprocess.DEVNULL) as java:
            while java.poll() is None and may_go_on():
                with suppress(subprocess.TimeoutExpired):
                    java.wait(0.2)
            java.kill()
        return java.returncode == 0
