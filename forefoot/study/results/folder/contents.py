"""What every results folder has: a summary, with its format and the list of its files."""

import json
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from forefoot.errors import InputError
from forefoot.records import Record

SUMMARY = "summary.json"
RESULTS_FORMAT = 1


def files_in(folder: Path) -> list[str]:
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def heading() -> Record:
    """The keys that open every summary."""
    return {"format": RESULTS_FORMAT, "version": version("forefoot")}


def read_summary(folder: Path) -> Record:
    path = folder / SUMMARY
    if not path.is_file():
        raise InputError(f"{folder}: there is no {SUMMARY} here, so this is not a results folder.")
    with suppress(OSError, ValueError, KeyError, TypeError, RecursionError):
        summary: Record = json.loads(path.read_text(encoding="utf-8"))
        is_listed = isinstance(summary["files"], list) and all(isinstance(name, str) for name in summary["files"])
        if summary["format"] <= RESULTS_FORMAT and is_listed:
            return summary
    raise InputError(f"{path}: this is damaged, or comes from another program or a later Forefoot.")
