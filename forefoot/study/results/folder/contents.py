"""What every results folder has: a summary, with its format and the list of its files."""

import json
from contextlib import suppress
from pathlib import Path

from forefoot.errors import InputError
from forefoot.records import Record
from forefoot.study.results.models.summary import RESULTS_FORMAT

SUMMARY = "summary.json"


def files_in(folder: Path) -> list[str]:
    """The relative names of all files in a folder and its subfolders."""
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())


def read_summary(folder: Path) -> Record:
    """The contents of a folder's summary.json, of this or an earlier release."""
    path = folder / SUMMARY
    if not path.is_file():
        raise InputError(f"{folder}: there is no {SUMMARY} here, so this is not a results folder.")
    with suppress(OSError, ValueError, KeyError, TypeError, RecursionError):
        summary: Record = json.loads(path.read_text(encoding="utf-8"))
        is_listed = isinstance(summary["files"], list) and all(isinstance(name, str) for name in summary["files"])
        if summary["format"] <= RESULTS_FORMAT and is_listed:
            return summary
    raise InputError(f"{path}: this is damaged, or comes from another program or a later Forefoot.")
