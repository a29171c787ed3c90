"""Writes a study with more zones, in the user's own layout and with their comments, beside the files that it names."""

import shutil
import tomllib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import tomlkit

from forefoot import limits
from forefoot.commands.study_source import StudySource
from forefoot.formats.text import read_text
from forefoot.records import Record
from forefoot.study.inputs.named_files import file_keys

INPUTS = "inputs"


def write_reinforced(
    source: StudySource, target: Path, life: float, zones: Mapping[str, list[Record]], remarks: Mapping[str, str]
) -> None:
    """Write the study as `target`, with the design `life` in years. Each hull has new `zones` and a comment."""
    original = read_text(source.path, limits.STUDY_BYTES) if source.is_file else tomlkit.dumps(source.content)
    document: Any = tomlkit.parse(original)
    document.setdefault("fatigue", tomlkit.table())["design_life_years"] = life
    _copy_inputs(document, source.path.parent, target.parent)
    text = tomlkit.dumps(document)
    for hull, tables in zones.items():
        text = _with_zones(f"{text.rstrip()}\n\n# {remarks[hull]}\n", hull, tables)
    target.write_text(text, encoding="utf-8")


def _with_zones(text: str, hull: str, tables: list[Record]) -> str:
    heading = f"[[hulls.{tomlkit.key(hull).as_string()}.zones]]\n"
    rows = [{key: _inline(value) for key, value in table.items()} for table in tables]
    appended = text + "\n".join(
        heading + "".join(f"{key} = {value.as_string()}\n" for key, value in row.items()) for row in rows
    )
    with suppress(tomllib.TOMLDecodeError):
        tomllib.loads(appended)
        return appended
    # The hull or its zones are written in line, and TOML lets no later table add to those.
    document: Any = tomlkit.parse(text)
    hull_table = document["hulls"][hull]
    hull_table["zones"] = _inline([*hull_table.unwrap().get("zones", []), *tables])
    return tomlkit.dumps(document)


def _inline(value: Any) -> Any:
    if isinstance(value, list):
        return tomlkit.value(f"[{', '.join(_inline(entry).as_string() for entry in value)}]")
    if isinstance(value, dict):
        pairs = ", ".join(f"{key} = {_inline(entry).as_string()}" for key, entry in value.items())
        return tomlkit.value(f"{{ {pairs} }}")
    return tomlkit.item(value)


def _copy_inputs(document: Any, old: Path, new: Path) -> None:
    """Copy the study's files from the `old` folder to the `new` one, and point the `document` at the copies.

    Each file keeps its name, which can tell its format. A second file of one name goes in a numbered folder.
    """
    copies: dict[Path, str] = {}

    def copied(name: str) -> str:
        path = old / name
        if not path.is_file():
            return name
        if path.resolve() not in copies:
            is_taken = (new / INPUTS / path.name).exists()
            copy = Path(INPUTS, *[str(len(copies))] * is_taken, path.name)
            (new / copy).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, new / copy)
            copies[path.resolve()] = copy.as_posix()
        return copies[path.resolve()]

    for (*tables, key), names in list(file_keys(document.unwrap())):
        table = document
        for name in tables:
            table = table[name]
        table[key] = copied(names) if isinstance(names, str) else [copied(name) for name in names]
