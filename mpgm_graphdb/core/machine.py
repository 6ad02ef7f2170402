"""The cores and memory that we may use: the machine's, or less in a container or cluster job."""

import os
from collections.abc import Iterator
from pathlib import Path

import psutil


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def usable_memory(root: Path = Path("/")) -> int:
    """Return how many bytes of memory this process may use."""
    limits = (file.read_text().strip() for file in _limit_files(root) if file.is_file())
    return min([psutil.virtual_memory().total, *(int(text) for text in limits if text.isdigit())])


def _limit_files(root: Path) -> Iterator[Path]:
    """Yield the files that limit our control group and all above it, in Linux's two layouts."""
    listing = root / "proc/self/cgroup"
    for line in listing.read_text().splitlines() if listing.exists() else []:
        _, controllers, path = line.split(":", 2)
        our_group = Path(path.lstrip("/"))
        for group in (our_group, *our_group.parents):
            if not controllers:
                yield root / "sys/fs/cgroup" / group / "memory.max"
            elif "memory" in controllers.split(","):
                yield root / "sys/fs/cgroup/memory" / group / "memory.limit_in_bytes"
