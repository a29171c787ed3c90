"""Forefoot's own code and data files, on which cached results depend, and whether they have changed on disk."""

import hashlib
import os
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
LIBRARIES = ("numpy", "scipy", "gmsh")
# An example is read as any study is, and a user may have put results beside it.
NOT_SOURCES = ("examples", "__pycache__")


def source_files() -> list[Path]:
    """The modules, and packaged data such as the scatter diagrams. Editors' hidden files and backups are left out."""
    return sorted(map(Path, _files_under(str(PACKAGE))))


def source_digest() -> str:
    """A digest of the source files and gmsh's version. It is the same on any machine, whatever its line endings.

    Another gmsh gives another mesh, and so other stresses. Another numpy or scipy changes only the rounding.
    """
    contents = sorted((path.relative_to(PACKAGE).as_posix(), _content_digest(path)) for path in source_files())
    return hashlib.sha256(repr([contents, version("gmsh")]).encode()).hexdigest()


def source_state() -> str:
    """A quick hash of the files' sizes and times. Any edit or upgrade changes it, even one that keeps the dates."""
    paths: list[str | Path] = [*sorted(_files_under(str(PACKAGE))), *filter(None, map(_module_file, LIBRARIES))]
    statuses = map(os.stat, paths)
    return str(hash(tuple((status.st_size, status.st_mtime_ns, status.st_ctime_ns) for status in statuses)))


@cache
def loaded_source_state() -> str:
    """`source_state` at the first call, which `import forefoot` makes.

    Most modules are imported only when a command needs them. If the files have changed since that first call, the
    process may hold a mixture of old and new code, whose results must not be cached.
    """
    return source_state()


def version(library: str) -> str:
    """A library's version. If pip did not install it, as with a system's gmsh, this is a digest of its module."""
    try:
        return metadata.version(library)
    except metadata.PackageNotFoundError:
        path = _module_file(library)
        return _content_digest(path) if path else "not installed"


def _files_under(folder: str) -> Iterator[str]:
    """This runs at every start, so it uses `os.scandir`, which is several times quicker than pathlib."""
    with os.scandir(folder) as entries:
        for entry in entries:
            if entry.name in NOT_SOURCES or entry.name.startswith(".") or entry.name.endswith("~"):
                continue
            if entry.is_dir(follow_symlinks=False):
                yield from _files_under(entry.path)
            elif entry.is_file():
                yield entry.path


def _module_file(library: str) -> Path | None:
    spec = find_spec(library)
    return Path(spec.origin) if spec and spec.origin else None


def _content_digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest()
