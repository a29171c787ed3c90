"""Study keys by their dotted names, such as `sea.hs_m` or `hulls.*.shape`."""

import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Annotated, Any, get_args, get_origin

from pydantic import BaseModel

from forefoot.errors import InputError, suggestion
from forefoot.study.schema.file import StudyFile

EVERY = "*"
FIXED = ("format", "scope", "assumed")


@dataclass(frozen=True)
class Key:
    """`paths` are the places in the study that it stands for. One that `is_list` also takes a single value."""

    name: str
    paths: tuple[tuple[str, ...], ...]
    is_list: bool
    is_whole: bool

    def put(self, content: dict[str, Any], value: Any) -> None:
        for *tables, last in self.paths:
            table = content
            for name in tables:
                table = table.setdefault(name, {})
            table[last] = [value] if self.is_list and not isinstance(value, list) else value

    def hidden_in(self, content: Mapping[str, Any]) -> list[str]:
        """The hulls that give their own value in its place."""
        table, *rest = self.paths[0]
        own = rest if table == "ship" else [table, *rest]
        return [name for name, hull in content["hulls"].items() if table != "hulls" and _has(hull, own)]


def key_named(name: str, content: Mapping[str, Any]) -> Key:
    """A table with a name of the user's own must be in the study already, but for a member's."""
    parts, paths = _parts(name), list[tuple[str, ...]]([()])
    kinds: list[Any] = [StudyFile]
    for number, part in enumerate(parts):
        model = next((kind for kind in kinds if _is_table(kind)), None)
        named = next((kind for kind in kinds if get_origin(kind) is dict), None)
        if named:
            paths = [(*path, each) for path in paths for each in _named(name, part, path, content)]
            kinds = list(_kinds(get_args(named)[1]))
        elif model and part in model.model_fields and (number or part not in FIXED):
            paths, kinds = [(*path, part) for path in paths], list(_kinds(model.model_fields[part].annotation))
        else:
            raise InputError(f"--vary {name}: this is no key that can be varied. {_advice(parts, model, number)}")
    if any(_is_table(kind) or get_origin(kind) is dict for kind in kinds):
        raise InputError(f"--vary {name}: this is a table. Name one of its keys, as in sea.hs_m.")
    lists = [kind for kind in kinds if get_origin(kind) is list]
    return Key(name, tuple(paths), bool(lists) and str not in kinds, int in kinds and float not in kinds)


def _parts(name: str) -> list[str]:
    with suppress(tomllib.TOMLDecodeError):
        table, parts = tomllib.loads(name.replace(f".{EVERY}.", f'."{EVERY}".') + " = 0"), []
        while isinstance(table, dict):
            ((part, table),) = table.items()
            parts.append(part)
        return parts
    raise InputError(f'--vary {name}: a key is written as in sea.hs_m, or members."bottom shell".yield_mpa.')


def _named(name: str, part: str, path: tuple[str, ...], content: Mapping[str, Any]) -> list[str]:
    for table in path:
        content = content.get(table, {})
    if part == EVERY and content:
        return list(content)
    if part in content or (path[-1] == "members" and part != EVERY):
        return [part]
    advice = suggestion(part, content) if content else "The study has none."
    raise InputError(f'--vary {name}: "{part}" is not among [{".".join(path)}]. {advice}')


def _advice(parts: list[str], model: type[BaseModel] | None, number: int) -> str:
    if same := [each for each in _dotted(StudyFile) if each.endswith(f".{parts[-1]}")]:
        return f"Did you mean {min(same, key=len)}?"
    return suggestion(parts[number], set(model.model_fields) - {*FIXED}) if model else "It goes on past a value."


def _dotted(model: type[BaseModel]) -> Iterator[str]:
    for name, field in model.model_fields.items():
        yield name
        for kind in _kinds(field.annotation):
            table, between = (get_args(kind)[1], f".{EVERY}.") if get_origin(kind) is dict else (kind, ".")
            if _is_table(table):
                yield from (name + between + inner for inner in _dotted(table))


def _kinds(annotation: Any) -> Iterator[Any]:
    """The alternatives of a type, without their constraints."""
    origin = get_origin(annotation)
    if origin in (None, list, dict):
        yield annotation
    else:
        for each in get_args(annotation)[: 1 if origin is Annotated else None]:
            yield from _kinds(each)


def _is_table(kind: Any) -> bool:
    return get_origin(kind) is None and isinstance(kind, type) and issubclass(kind, BaseModel)


def _has(table: Any, path: list[str]) -> bool:
    return not path or (isinstance(table, dict) and path[0] in table and _has(table[path[0]], path[1:]))
