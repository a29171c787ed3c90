"""The code whose results are cached, and whether it is still as Python loaded it."""

from importlib.util import find_spec
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
LIBRARIES = ("numpy", "scipy", "gmsh")


def source_files() -> list[Path]:
    return sorted(PACKAGE.rglob("*.py"))


def source_state() -> str:
    """Changes with any edit or upgrade, even one that keeps the files' dates."""
    libraries = [Path(spec.origin) for name in LIBRARIES if (spec := find_spec(name)) and spec.origin]
    statuses = (path.stat() for path in (*source_files(), *libraries))
    return str(hash(tuple((each.st_size, each.st_mtime_ns, each.st_ctime_ns) for each in statuses)))
