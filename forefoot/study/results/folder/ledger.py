"""Which files of a results folder Forefoot wrote, and whether each is still as written.

The record is `checksums` in summary.json. It also covers the files that earlier commands left in the folder.
"""

import hashlib
import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path, PurePosixPath

from forefoot.errors import InputError
from forefoot.records import Record
from forefoot.study.results.folder.contents import SUMMARY, files_in, read_summary
from forefoot.study.results.models.summary import Summary

# The summary's own checksum is that of its text with this in the checksum's place.
BLANK_CHECKSUM = "0" * 64


class Origin(Enum):
    """Who last wrote a file: Forefoot, or perhaps the user."""

    UNCHANGED = auto()
    EDITED = auto()
    # Written by a release that kept no checksums, so an edit cannot be ruled out.
    UNCHECKED = auto()
    FOREIGN = auto()


@dataclass(frozen=True)
class Ledger:
    """The SHA-256 of each file as it was written, or None if unknown. `latest` are the files of the last command."""

    folder: Path
    checksums: Mapping[str, str | None]
    latest: tuple[str, ...] = ()

    def entry(self, name: str) -> str | None:
        """The name under which a file is recorded. Windows and macOS find one file under any letter case."""
        if name in self.checksums:
            return name
        for recorded in self.checksums:
            with suppress(OSError):
                if recorded.casefold() == name.casefold() and (self.folder / recorded).samefile(self.folder / name):
                    return recorded
        return None

    def origin(self, name: str) -> Origin:
        entry = self.entry(name)
        if entry is None:
            return Origin.FOREIGN
        written = self.checksums[entry]
        if written is None:
            return Origin.UNCHECKED
        path = self.folder / name
        if path.is_symlink() or not path.is_file():
            return Origin.EDITED
        if name == SUMMARY:
            present = _checksum(path.read_bytes().replace(written.encode(), BLANK_CHECKSUM.encode()))
        else:
            present = _file_checksum(path)
        return Origin.UNCHANGED if present == written else Origin.EDITED


def read_ledger(folder: Path) -> Ledger:
    """The ledger in a folder's summary. It is empty if the folder has no summary."""
    path = folder / SUMMARY
    if not path.exists() and not path.is_symlink():
        return Ledger(folder, {})
    try:
        summary = read_summary(folder)
    except InputError:
        raise InputError(
            f"{path}: this Forefoot did not write it, or it was edited since, and Forefoot will not replace it. "
            "Move it, or choose another folder with -o."
        ) from None
    checksums: dict[str, str | None] = dict.fromkeys([*summary["files"], SUMMARY])
    recorded = summary.get("checksums")
    if isinstance(recorded, dict):
        checksums |= {name: value if _is_checksum(value) else None for name, value in recorded.items()}
    inside = {name: value for name, value in checksums.items() if _is_inside(name)}
    return Ledger(folder, inside, tuple(summary["files"]))


def write_summary(scratch: Path, summary: Summary, earlier: Mapping[str, str | None]) -> Record:
    """Write the summary of the files in `scratch`, and return it as a reader of the file will find it.

    `earlier` has the checksums of other commands' files that stay in the folder.
    """
    files = files_in(scratch)
    checksums = {**earlier, **{name: _file_checksum(scratch / name) for name in files}, SUMMARY: BLANK_CHECKSUM}
    whole = summary.model_copy(update={"files": [*files, SUMMARY], "checksums": checksums}).dump()
    whole["checksums"][SUMMARY] = _checksum(_encoded(whole))
    content = _encoded(whole)
    (scratch / SUMMARY).write_bytes(content)
    return dict(json.loads(content))


def _encoded(summary: Record) -> bytes:
    text = json.dumps(summary, indent=2, allow_nan=False, ensure_ascii=False)
    # A file name that is not Unicode holds lone surrogates, which JSON can only give as escapes.
    return f"{text}\n".encode(errors="backslashreplace")


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _file_checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _is_checksum(value: object) -> bool:
    return isinstance(value, str) and value.isascii() and len(value) == len(BLANK_CHECKSUM)


def _is_inside(name: str) -> bool:
    path = PurePosixPath(name)
    return not path.is_absolute() and ".." not in path.parts and name.isprintable()
