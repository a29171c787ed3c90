"""Puts results in place only when they are complete, and touches nothing else in the folder."""

import json
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

from forefoot.errors import InputError

Record = dict[str, Any]

SUMMARY = "summary.json"
RESULTS_FORMAT = 1


def check_destination(folder: Path, hulls: list[str], is_whole_run: bool) -> None:
    for path in (folder, *(folder / name for name in hulls)):
        existing = next(parent for parent in (path, *path.absolute().parents) if parent.exists())
        if not existing.is_dir():
            raise InputError(f"{existing}: this is a file, so results cannot go in {path}.")
        if not os.access(existing, os.W_OK):
            raise InputError(f"{existing}: this folder cannot be written to.")
    if "report.html" in _earlier_files(folder) and not is_whole_run:
        raise InputError(f"{folder}: this holds a whole run, which a partial one would replace. Choose another folder.")


def files_in(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def heading() -> Record:
    """The keys that open every summary."""
    return {"format": RESULTS_FORMAT, "version": version("forefoot")}


def write_summary(scratch: Path, summary: Record, seconds: dict[str, float]) -> Record:
    """Call this last, because it lists the files. Returns the summary as a reader of the file will find it."""
    whole = summary | {"timings_s": seconds, "files": [*files_in(scratch), SUMMARY]}
    text = json.dumps(whole, indent=2, allow_nan=False, ensure_ascii=False)
    (scratch / SUMMARY).write_text(text + "\n", encoding="utf-8")
    return dict(json.loads(text))


@contextmanager
def staged(folder: Path) -> Iterator[Path]:
    """A scratch folder whose files replace the earlier results in `folder` if the block succeeds."""
    folder.mkdir(parents=True, exist_ok=True)
    scratch = Path(tempfile.mkdtemp(prefix=".unfinished-", dir=folder))
    new, old = scratch / "new", scratch / "old"
    new.mkdir()
    try:
        yield new
        _swap(folder, new, old)
    except BaseException:
        # Should even the way back have failed, the earlier results are in `old` and must survive.
        if not files_in(old):
            shutil.rmtree(scratch)
        raise
    shutil.rmtree(scratch)


def _swap(folder: Path, new: Path, old: Path) -> None:
    """The summary leaves first and arrives last, so a folder that has one is whole."""
    arriving = sorted(files_in(new), key=lambda name: name == SUMMARY)
    leaving = sorted({*_earlier_files(folder), *arriving}, key=lambda name: name != SUMMARY)
    moves = [(folder / name, old / name) for name in leaving if (folder / name).is_file()]
    moves += [(new / name, folder / name) for name in arriving]
    started = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            started.append((source, target))
            source.replace(target)
    except BaseException:
        for source, target in reversed(started):
            if not source.exists():
                target.replace(source)
        raise
    for emptied in {(folder / name).parent for name in leaving} - {folder}:
        with suppress(OSError):
            emptied.rmdir()


def read_summary(folder: Path) -> Record:
    path = folder / SUMMARY
    if not path.is_file():
        raise InputError(f"{folder}: there is no {SUMMARY} here, so this is not a results folder.")
    with suppress(OSError, ValueError, KeyError, TypeError):
        summary: Record = json.loads(path.read_text(encoding="utf-8"))
        if summary["format"] <= RESULTS_FORMAT and all(isinstance(name, str) for name in summary["files"]):
            return summary
    raise InputError(f"{path}: this is damaged, or comes from another program or a later Forefoot.")


def _earlier_files(folder: Path) -> list[str]:
    """What the summary in `folder` lists as its own, as far as that lies inside the folder."""
    path = folder / SUMMARY
    if not path.exists():
        return []
    with suppress(InputError, OSError, ValueError):
        names = read_summary(folder)["files"]
        return [name for name in names if (folder / name).resolve().is_relative_to(folder.resolve())]
    raise InputError(f"{path}: this Forefoot did not write it, and will not replace it. Choose another folder.")
