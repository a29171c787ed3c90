"""Checks a study file against its schema, and turns each fault into a clear error message."""

import json
import re
from collections.abc import Iterator, Mapping
from copy import deepcopy
from functools import reduce
from operator import getitem
from pathlib import Path
from typing import Any, get_args, get_origin

from pydantic import BaseModel, ValidationError

from forefoot import limits
from forefoot.errors import InputError, suggestion
from forefoot.formats.text import read_toml
from forefoot.study.schema.base import LARGEST
from forefoot.study.schema.file import FORMAT, StudyFile
from forefoot.study.schema.hull import HullTable
from forefoot.study.schema.likely_units import unit_that_fits

# A hull's name becomes a folder, on any operating system, beside the report and the summary.
FOLDER_NAME = re.compile(r"\w([\w .+()-]{0,62}[\w+()-])?")
TAKEN_NAME = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?|.*\.(html|json|png)", re.IGNORECASE)
CONDITION_NAME = re.compile(r"[a-z0-9_-]{1,32}")
LONGEST_SHOWN = 200


def read_study(path: Path) -> StudyFile:
    """The validated study file at `path`."""
    return checked_study(read_toml(path), path)


def checked_study(content: Mapping[str, Any], path: Path) -> StudyFile:
    """A validated study. `content` is the TOML of the file at `path`, or a variant of it."""
    version = content.get("format", FORMAT)
    if version != FORMAT:
        raise InputError(
            f"{path}: format = {_shown(version)} is not one that this Forefoot reads. It reads format {FORMAT}."
        )
    try:
        study = StudyFile.model_validate(content)
    except ValidationError as error:
        # A misspelt key is also a missing one; the spelling is the cause.
        fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
        raise InputError(f"{path}: {_explain(fault)} {_likely_unit(StudyFile, content, fault)}".rstrip()) from None
    limits.HULLS.check(len(study.hulls), path)
    limits.CASES.check(len(study.operation.speeds_kn) * len(study.operation.headings_deg or [180]), path)
    if not ("sea" in study.model_fields_set or study.legs):
        raise InputError(f"{path}: [sea] is missing.")
    _check_names(study, path)
    _check_assumed(study, content, path)
    return study


def _check_names(study: StudyFile, path: Path) -> None:
    """The names of conditions and hulls become the names of files and folders."""
    for name in study.conditions:
        if not CONDITION_NAME.fullmatch(name):
            raise InputError(
                f"{path}: the condition {_shown(name)} names files. Use lower-case letters, digits, - and _."
            )
    for name in study.hulls:
        if not FOLDER_NAME.fullmatch(name) or TAKEN_NAME.fullmatch(name):
            raise InputError(
                f"{path}: the hull name {_shown(name)} cannot name a folder. Use letters, digits, spaces, - and _."
            )
    if len({name.casefold() for name in study.hulls}) < len(study.hulls):
        raise InputError(f"{path}: two hull names differ only in letter case, and would share a folder.")


def _check_assumed(study: StudyFile, content: Mapping[str, Any], path: Path) -> None:
    keys = list(_dotted_keys(content))
    for name in study.assumed:
        if name not in keys:
            raise InputError(
                f"{path}: assumed names {_shown(name)}, which is not in the file. {suggestion(name, keys)}"
            )


def folder_name(stem: str) -> str:
    """The name of the folder for a hull that is known only by its file's stem: the stem, wherever that is safe."""
    name = "".join(letter if letter.isprintable() else "_" for letter in stem)
    if not name.strip(". ") or TAKEN_NAME.fullmatch(name):
        return f"_{name}_"
    return name


def _dotted_keys(table: Mapping[str, Any]) -> Iterator[str]:
    for name, value in table.items():
        yield name
        if isinstance(value, dict):
            yield from (f"{name}.{inner}" for inner in _dotted_keys(value))


def check_hull_options(keys: Mapping[str, Any]) -> None:
    """Check the options of `forefoot hull` against the ranges of the study keys with the same meaning."""
    try:
        HullTable.model_validate(keys)
    except ValidationError as error:
        fault = error.errors()[0]
        key, _, cause = f"{_explain(fault)} {_likely_unit(HullTable, keys, fault)}".rstrip().partition(" ")
        raise InputError(f"--{key.removesuffix('_m').replace('_', '-')} {cause}") from None


def _explain(fault: Mapping[str, Any]) -> str:
    """One of pydantic's faults as a sentence that names the table, the key and the cause."""
    *tables, key = [part for part in fault["loc"] if isinstance(part, str)]
    place = f"[{'.'.join(tables)}] {key}" if tables else key
    if fault["type"] == "extra_forbidden" and tables == ["ship"] and key in HullTable.model_fields:
        return f"{place} is a key of one hull. Move it to that hull's table, [hulls.NAME]."
    if fault["type"] == "extra_forbidden":
        return f"{place} is not a known key. {suggestion(key, _keys_of(tables))}"
    if fault["type"] == "missing":
        if tables:
            return f"{place} is missing."
        return "format = 1 is missing." if key == "format" else f"[{key}] is missing."
    cause = "should be a table" if fault["type"] in ("model_type", "dict_type") else fault["msg"]
    cause = re.sub(r"^(Input|Value error,|List|Dictionary) | after validation", "", cause)
    return f"{place} = {_shown(fault['input'])} {cause}."


def _likely_unit(model: type[BaseModel], content: Mapping[str, Any], fault: Mapping[str, Any]) -> str:
    """For a number beyond its bounds, a sentence on the unit in which the `model` would accept it."""
    if fault["type"] not in ("less_than_equal", "greater_than_equal") or abs(fault["input"]) > LARGEST:
        return ""
    *parents, last = fault["loc"]

    def fits(value: float) -> bool:
        changed = deepcopy(content)
        table: Any = reduce(getitem, parents, changed)
        table[last] = value
        try:
            model.model_validate(changed)
        except ValidationError as error:
            return all(other["loc"] != fault["loc"] for other in error.errors())
        return True

    key = [part for part in fault["loc"] if isinstance(part, str)][-1]
    return unit_that_fits(key, fault["input"], fits)


def _keys_of(tables: list[str]) -> list[str]:
    """The keys that are allowed in the table with this path of names."""
    model: type[BaseModel] = StudyFile
    names = iter(tables)
    for name in names:
        pending = [model.model_fields[name].annotation]
        if get_origin(pending[0]) is dict:
            next(names)  # the hull's or the member's own name
        while not (isinstance(pending[0], type) and issubclass(pending[0], BaseModel)):
            pending = [*pending[1:], *get_args(pending[0])]
        model = pending[0]
    return list(model.model_fields)


def _shown(value: Any) -> str:
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= LONGEST_SHOWN else f"{text[:LONGEST_SHOWN]}..."
