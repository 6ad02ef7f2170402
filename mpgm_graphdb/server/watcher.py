"""A small process that stops the local server once nobody has used it for a while.

Run as `python -m mpgm_graphdb.server.watcher STORE PID PORT IDLE_SECONDS JAVA JARS`.
"""

import os
import sys
import time
from contextlib import suppress
from pathlib import Path
from threading import Thread

import psutil

from mpgm_graphdb.server.class_archive import ClassArchive
from mpgm_graphdb.server.store import Instance, Store

_POLL_SECONDS = 1
_MISSES = 3
_SECONDS_BEFORE_ARCHIVING = 20


def watch(store: Store, instance: Instance, idle_seconds: float, archive: ClassArchive) -> None:
    """Return when the server has ended. An open connection from any client counts as use."""
    is_tried, misses = False, 0
    while process := store.process(instance):
        recorded = store.recorded() or instance  # A read may fail, as on a network's disk.
        misses = misses + 1 if _is_gone(store.instance_file) else 0
        if misses >= _MISSES or recorded.pid != instance.pid:
            # The store was deleted or moved. A clean shutdown would write to its old place.
            process.kill()
            return
        with suppress(OSError, psutil.NoSuchProcess):
            os.utime(store.instance_file)  # Tells other machines that the store is in use.
            if not recorded.ready and store.listens(recorded):  # Its command may not have waited.
                store.unborn_file.unlink(missing_ok=True)
            if any(c.status == psutil.CONN_ESTABLISHED for c in process.net_connections("tcp")):
                store.last_use_file.touch()
            elif _idle_for(store) > idle_seconds:
                with store.locked():
                    # A command may have taken the server while we waited for the lock.
                    if store.process(instance) and _idle_for(store) > idle_seconds:
                        store.stop_server()
            elif _idle_for(store) > _SECONDS_BEFORE_ARCHIVING and not is_tried:
                is_tried = True
                Thread(target=archive.build, args=[lambda: store.process(instance)]).start()
        time.sleep(_POLL_SECONDS)


def _is_gone(path: Path) -> bool:
    try:
        path.stat()
    except OSError as error:
        return isinstance(error, FileNotFoundError)
    return False


def _idle_for(store: Store) -> float:
    return time.time() - store.last_use_file.stat().st_mtime


if __name__ == "__main__":
    folder, pid, port, seconds, java, jars = sys.argv[1:]
    watched = Store(Path(folder))
    classes = ClassArchive(java, Path(jars), watched)
    watch(watched, Instance(int(pid), int(port)), float(seconds), classes)
