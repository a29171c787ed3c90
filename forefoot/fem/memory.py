"""The memory that a solution will need, and the memory that there is."""

from collections.abc import Callable
from contextlib import suppress
from math import log2
from pathlib import Path

import numpy as np
import psutil

from forefoot.fem.model import FREEDOMS
from forefoot.runtime.cpu_count import control_groups
from forefoot.runtime.environment import gigabytes
from forefoot.units import GB

# Nested dissection of a surface with n freedoms leaves about FILL n log2(n) entries in the factor.
FILL = 18
# Bytes for each of those, as measured on forebodies. SuperLU keeps both triangles.
BYTES_PER_ENTRY = {"pardiso": 8.0, "cholmod": 9.0, "superlu": 15.0}
# Bytes for each freedom: the matrix in the forms that are held at once, and then each load case's vectors.
MATRIX_BYTES, CASE_BYTES = 1300, 50
# Advice aims at this share of the free memory, which may be less by the next run.
SPARING = 0.9
NO_ROOM = "No mesh would fit in that. Close other programs, or set FOREFOOT_MEMORY_GB if there is more."
# For cgroups 2 and 1: where they are, and the files with the limit and with the statistics.
CGROUPS = (("sys/fs/cgroup", "memory.max", "anon"), ("sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss"))


class TooLarge(MemoryError):
    """Whoever knows where the model came from adds what to change."""

    def __init__(self, needed: float, available: float) -> None:
        super().__init__(needed, available)
        self.share_free = available / needed

    def __str__(self) -> str:
        return "it needs about {:.3g} GB of memory, and {:.3g} GB is free.".format(*(size / GB for size in self.args))


def solution_memory(nodes: float, cases: int, solver: str) -> float:
    """In bytes. A solver from elsewhere is taken to be as lean as any, so that it is never refused wrongly."""
    freedoms = FREEDOMS * nodes
    factor = FILL * log2(max(freedoms, 2)) * BYTES_PER_ENTRY.get(solver, min(BYTES_PER_ENTRY.values()))
    return freedoms * (factor + MATRIX_BYTES + CASE_BYTES * cases)


def coarsening(memory: Callable[[float], float], room: float) -> float | None:
    """How many times as wide the elements must be for the `memory` that they need to fit, with some to spare."""
    return next((float(times) for times in np.geomspace(1, 1000, 700) if memory(times) <= SPARING * room), None)


def require_memory(needed: float) -> None:
    if needed > (available := available_memory()):
        raise TooLarge(needed, available)


def available_memory() -> float:
    """What this process can still take, in bytes. FOREFOOT_MEMORY_GB sets its total in place of the machine's."""
    process = psutil.Process()
    if (given := gigabytes("FOREFOOT_MEMORY_GB")) is not None:
        return max(given - process.memory_info().rss, 0.0)
    room = [psutil.virtual_memory().available, *container_room(Path("/"))]
    if hasattr(psutil, "RLIMIT_AS") and (limit := process.rlimit(psutil.RLIMIT_AS)[0]) != psutil.RLIM_INFINITY:
        room.append(limit - process.memory_info().vms)
    return float(max(min(room), 0))


def container_room(root: Path) -> list[int]:
    """What is left under each limit that a container or a batch queue has set on Linux."""
    room = []
    for mount, limit_file, in_use in CGROUPS:
        for group in control_groups(root):
            folder = root / mount / group
            with suppress(OSError, ValueError, KeyError):  # no such group, or its limit is "max"
                statistics = dict(line.split() for line in (folder / "memory.stat").read_text().splitlines())
                room.append(int((folder / limit_file).read_text()) - int(statistics[in_use]))
    return room
