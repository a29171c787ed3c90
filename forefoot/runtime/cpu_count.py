"""The number of cores that this process may use."""

import os
from contextlib import suppress
from functools import cache
from math import ceil
from pathlib import Path, PurePosixPath

from forefoot.runtime.environment import thread_count

# For cgroups 2 and 1: the mount point, and the files that hold the quota of processor time and its period.
CPU_CGROUPS = (
    ("sys/fs/cgroup", ("cpu.max",)),
    ("sys/fs/cgroup/cpu", ("cpu.cfs_quota_us", "cpu.cfs_period_us")),
    ("sys/fs/cgroup/cpu,cpuacct", ("cpu.cfs_quota_us", "cpu.cfs_period_us")),
)


def core_count() -> int:
    """The number of cores to use: the least of the processor affinity, OMP_NUM_THREADS and a container's quota."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(allowed, thread_count() or allowed, cpu_quota(Path("/")) or allowed)


@cache
def cpu_quota(root: Path) -> int | None:
    """The processor time that a Linux container or batch queue allows, in cores, rounded up. None if unlimited."""
    quotas = []
    for group in control_groups(root):
        for mount, names in CPU_CGROUPS:
            with suppress(OSError, ValueError):  # no such group, or its quota is "max"
                text = " ".join((root / mount / group / name).read_text() for name in names)
                quota, period = map(int, text.split())
                if quota > 0 and period > 0:
                    quotas.append(ceil(quota / period))
    return min(quotas, default=None)


def control_groups(root: Path) -> set[str]:
    """The cgroups of this process and all their parents, as paths from the mount point of their hierarchy."""
    groups = {PurePosixPath("/")}
    with suppress(OSError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            group = PurePosixPath(line.split(":", 2)[-1])
            groups |= {group, *group.parents}
    return {str(group).lstrip("/") for group in groups}
