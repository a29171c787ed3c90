"""The code and data whose results are cached, and whether they are still as Python loaded them."""

import hashlib
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
LIBRARIES = ("numpy", "scipy", "gmsh")
# An example is read as any study is, and a user may have put results beside it.
NOT_SOURCES = ("examples", "__pycache__")


def source_files() -> list[Path]:
    """The modules, and packaged data such as the scatter diagrams. Editors' hidden files and backups are left out."""
    found = []
    for path in PACKAGE.rglob("*"):
        parts = path.relative_to(PACKAGE).parts
        is_left_out = any(part in NOT_SOURCES or part.startswith(".") or part.endswith("~") for part in parts)
        if not is_left_out and path.is_file():
            found.append(path)
    return sorted(found)


def source_digest() -> str:
    """The same on any machine that has this Forefoot and this gmsh, whatever its line endings.

    Another gmsh gives another mesh, and so other stresses. Another numpy or scipy changes only the rounding.
    """
    contents = sorted((path.relative_to(PACKAGE).as_posix(), _content_digest(path)) for path in source_files())
    return hashlib.sha256(repr([contents, version("gmsh")]).encode()).hexdigest()


def source_state() -> str:
    """Changes with any edit or upgrade, even one that keeps the files' dates."""
    libraries = [path for name in LIBRARIES if (path := _module_file(name))]
    statuses = (path.stat() for path in (*source_files(), *libraries))
    return str(hash(tuple((each.st_size, each.st_mtime_ns, each.st_ctime_ns) for each in statuses)))


def version(library: str) -> str:
    """A library's version. One that pip did not install, such as a system's gmsh, is known by its module's content."""
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        path = _module_file(library)
        return _content_digest(path) if path else "not installed"


def _module_file(library: str) -> Path | None:
    spec = find_spec(library)
    return Path(spec.origin) if spec and spec.origin else None


def _content_digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()


AS_IMPORTED = source_state()
