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
    """A study key that a sweep varies. It has several `paths` in the study if its name has a `*`.

    A key that `is_list` also takes a single value. A key that `is_whole` takes only integers.
    """

    name: str
    paths: tuple[tuple[str, ...], ...]
    is_list: bool
    is_whole: bool

    def put(self, content: dict[str, Any], value: Any) -> None:
        """Sets the key to `value` in a study's content."""
        for *tables, last in self.paths:
            table = content
            for name in tables:
                table = table.setdefault(name, {})
            table[last] = [value] if self.is_list and not isinstance(value, list) else value

    def hidden_in(self, content: Mapping[str, Any]) -> list[str]:
        """The hulls that override this key with a value of their own."""
        table, *rest = self.paths[0]
        path_in_hull = rest if table == "ship" else [table, *rest]
        return [name for name, hull in content["hulls"].items() if table != "hulls" and _has_path(hull, path_in_hull)]


def key_named(name: str, content: Mapping[str, Any]) -> Key:
    """The key with this dotted name, checked against the schema.

    A table that the user names, such as a hull, must be in the study already. A member's table need not be.
    """
    parts = _split_name(name)
    paths: list[tuple[str, ...]] = [()]
    kinds: list[Any] = [StudyFile]
    for number, part in enumerate(parts):
        model = next((kind for kind in kinds if _is_table(kind)), None)
        named = next((kind for kind in kinds if get_origin(kind) is dict), None)
        if named:
            paths = [(*path, table) for path in paths for table in _matching_tables(name, part, path, content)]
            kinds = list(_alternatives(get_args(named)[1]))
        elif model and part in model.model_fields and (number or part not in FIXED):
            paths = [(*path, part) for path in paths]
            kinds = list(_alternatives(model.model_fields[part].annotation))
        else:
            raise InputError(f"--vary {name}: this is no key that can be varied. {_advice(parts, model, number)}")
    if any(_is_table(kind) or get_origin(kind) is dict for kind in kinds):
        raise InputError(f"--vary {name}: this is a table. Name one of its keys, as in sea.hs_m.")
    lists = [kind for kind in kinds if get_origin(kind) is list]
    return Key(
        name=name,
        paths=tuple(paths),
        is_list=bool(lists) and str not in kinds,
        is_whole=int in kinds and float not in kinds,
    )


def _split_name(name: str) -> list[str]:
    with suppress(tomllib.TOMLDecodeError):
        table = tomllib.loads(name.replace(f".{EVERY}.", f'."{EVERY}".') + " = 0")
        parts = []
        while isinstance(table, dict):
            ((part, table),) = table.items()
            parts.append(part)
        return parts
    raise InputError(f'--vary {name}: a key is written as in sea.hs_m, or members."bottom shell".yield_mpa.')


def _matching_tables(name: str, part: str, path: tuple[str, ...], content: Mapping[str, Any]) -> list[str]:
    for table in path:
        content = content.get(table, {})
    if part == EVERY and content:
        return list(content)
    if part in content or (path[-1] == "members" and part != EVERY):
        return [part]
    advice = suggestion(part, content) if content else "The study has none."
    raise InputError(f'--vary {name}: "{part}" is not among [{".".join(path)}]. {advice}')


def _advice(parts: list[str], model: type[BaseModel] | None, number: int) -> str:
    same_ending = [name for name in _dotted_names(StudyFile) if name.endswith(f".{parts[-1]}")]
    if same_ending:
        return f"Did you mean {min(same_ending, key=len)}?"
    return suggestion(parts[number], set(model.model_fields) - {*FIXED}) if model else "It goes on past a value."


def _dotted_names(model: type[BaseModel]) -> Iterator[str]:
    for name, field in model.model_fields.items():
        yield name
        for kind in _alternatives(field.annotation):
            is_named_by_user = get_origin(kind) is dict
            table = get_args(kind)[1] if is_named_by_user else kind
            between = f".{EVERY}." if is_named_by_user else "."
            if _is_table(table):
                yield from (name + between + inner for inner in _dotted_names(table))


def _alternatives(annotation: Any) -> Iterator[Any]:
    """The alternatives of a type, without their constraints."""
    origin = get_origin(annotation)
    if origin in (None, list, dict):
        yield annotation
    else:
        for argument in get_args(annotation)[: 1 if origin is Annotated else None]:
            yield from _alternatives(argument)


def _is_table(kind: Any) -> bool:
    return get_origin(kind) is None and isinstance(kind, type) and issubclass(kind, BaseModel)


def _has_path(table: Any, path: list[str]) -> bool:
    return not path or (isinstance(table, dict) and path[0] in table and _has_path(table[path[0]], path[1:]))
