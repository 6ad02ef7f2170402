"""A tiny process that ends a search program if the process that started it dies first.

It is run as `python guard.py PID FOLDER`, with a pipe from that process as its input. The system
closes the pipe however the process ends, even if it is killed.
"""

import os
import shutil
import signal
import sys
from contextlib import suppress

if __name__ == "__main__":
    pid, scratch_folder = sys.argv[1:]
    sys.stdin.read()
    with suppress(OSError):
        os.kill(int(pid), signal.SIGTERM)
    shutil.rmtree(scratch_folder, ignore_errors=True)
