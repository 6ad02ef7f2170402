"""Ctrl-C ends a command within a second, whatever it is in the middle of."""

import os
import signal
import socket
import sys
import threading
import time

_SECONDS_TO_TIDY_UP = 1
_SHOW_CURSOR = b"\x1b[?25h\n"


def end_soon_after_interrupt() -> None:
    """Start a thread that ends the process one second after Ctrl-C.

    Python acts on a signal only between its own steps, and on exit it waits for its threads.
    Ending at any point is safe: to the database and to output files, it is the same as a kill.
    """
    ours, pythons = socket.socketpair()
    pythons.setblocking(False)
    signal.set_wakeup_fd(pythons.fileno())

    def watch() -> None:
        with ours, pythons:
            while ours.recv(1)[0] != signal.SIGINT:
                pass
            time.sleep(_SECONDS_TO_TIDY_UP)
            if sys.stderr.isatty():
                os.write(sys.stderr.fileno(), _SHOW_CURSOR)
            os._exit(128 + signal.SIGINT)

    threading.Thread(target=watch, daemon=True).start()
