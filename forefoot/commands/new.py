"""The packaged example studies."""

import os
import re
import shlex
import subprocess
from os.path import lexists
from pathlib import Path

from forefoot.errors import InputError, suggestion

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"
STUDY = "study.toml"


def example_names() -> list[str]:
    return sorted(path.parent.name for path in EXAMPLES.glob(f"*/{STUDY}"))


def example_folder(name: str) -> Path:
    names = example_names()
    if name not in names:
        raise InputError(f'There is no example "{name}". {suggestion(name, names)}')
    return EXAMPLES / name


def copy_example(name: str, folder: Path) -> Path:
    """Copy an example's files into `folder`, and return the new study file. Nothing is overwritten."""
    files = sorted(example_folder(name).iterdir())
    for target in (folder / file.name for file in files):
        if lexists(target):
            raise InputError(f"{target}: this file already exists. Choose another folder.")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for file in files:
            (folder / file.name).write_bytes(file.read_bytes())
    except OSError as error:
        raise InputError(f"{folder}: cannot be written to: {error.strerror}.") from None
    return folder / STUDY


def next_command(study: Path, results: Path) -> str:
    """The command to run a new example with, ready to paste into a shell.

    An example that is for another command than `run` has that command, indented, in its opening comment.
    """
    command = re.search(r"^#\s{2,}(forefoot .*)", study.read_text(encoding="utf-8"), re.MULTILINE)
    if command:
        return command[1].replace(STUDY, _quoted(study))
    return f"forefoot run {_quoted(study)} -o {_quoted(results)}"


def _quoted(path: Path) -> str:
    text = str(path)
    if text.startswith("-"):
        text = f".{os.sep}{text}"
    return subprocess.list2cmdline([text]) if os.name == "nt" else shlex.quote(text)
