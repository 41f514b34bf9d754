"""How many cores this process can really use."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path


@cache
def core_count(system_root: Path = Path("/")) -> int:
    """The cores that it may run on, or fewer under a container's CPU quota."""
    usable = getattr(os, "sched_getaffinity", None)
    cores = len(usable(0)) if usable else os.cpu_count() or 1
    return min([cores, *(math.ceil(quota) for quota in _quotas(system_root))])


def _quotas(system_root: Path) -> Iterator[float]:
    """In cores, for this process's control group and each above it, in cgroup v2 and v1."""
    groups = [Path()]
    with suppress(OSError):
        for line in (system_root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                own = Path(path.lstrip("/"))
                groups += [own, *own.parents]
    mount = system_root / "sys/fs/cgroup"
    for group in groups:
        old_style = [mount / "cpu" / group / f"cpu.cfs_{name}_us" for name in ("quota", "period")]
        for files in ([mount / group / "cpu.max"], old_style):
            with suppress(OSError, ValueError):  # No such file, or "max" for no quota.
                quota_us, period_us = map(int, " ".join(f.read_text() for f in files).split())
                if quota_us > 0:
                    yield quota_us / period_us
