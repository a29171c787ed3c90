"""The reference page of summary.json, from its models.

python -m forefoot.study.results.reference docs/reference/summary.md
"""

import re
import sys
from collections.abc import Iterator, Sequence
from enum import Enum
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

from forefoot.study.results.models.base import SummaryModel
from forefoot.study.results.models.converge import ConvergeSummary
from forefoot.study.results.models.export import ExportSummary
from forefoot.study.results.models.preview import PreviewSummary
from forefoot.study.results.models.reinforce import ReinforceSummary
from forefoot.study.results.models.run import RunSummary
from forefoot.study.results.models.solve import SolveSummary
from forefoot.study.results.models.summary import Summary
from forefoot.study.results.models.sweep import SweepSummary

Model = type[SummaryModel]

# The model of the summary that each command writes.
SUMMARIES: dict[str, type[Summary]] = {
    "run": RunSummary,
    "motions": RunSummary,
    "mesh": RunSummary,
    "hull": PreviewSummary,
    "converge": ConvergeSummary,
    "export": ExportSummary,
    "solve": SolveSummary,
    "sweep": SweepSummary,
    "reinforce": ReinforceSummary,
}
OPENING = """# The keys of `summary.json`

Generated from the result models by `python -m forefoot.study.results.reference docs/reference/summary.md`;
a test keeps it current.

Every command writes `summary.json` in its [results folder](results.md). The file is strict JSON, so an unlimited life
is `null`. An *optional* key is absent where it does not apply. Later releases may add keys.
[From Python](python.md#results), the same keys are attributes.
A *case* is one loading condition, speed and heading. The [glossary](glossary.md) defines other terms.
"""
TYPE_NAMES = {float: "number", int: "whole number", str: "text", bool: "`true` or `false`", Any: "any value"}


def reference_page() -> str:
    """A section for the top level of each command, followed by a subsection for each object that is new in it."""
    models = all_models()
    lines = [OPENING, "| Command | Top level |", "|---|---|"]
    lines += [f"| `{command}` | {_link(model)} |" for command, model in SUMMARIES.items()]
    for model in models:
        lines += ["", *_section(model, models)]
    return "\n".join(lines) + "\n"


def all_models() -> list[Model]:
    """Every model that a summary can hold, in the order in which a reader meets them."""
    models: list[Model] = []

    def visit(model: Model) -> None:
        if model in models:
            return
        models.append(model)
        for name in model.key_order():
            inner_models = _models_in(model.model_fields[name].annotation)
            # A model comes before the models that extend it.
            for inner in sorted(inner_models, key=lambda inner: len(inner.model_fields)):
                visit(inner)

    visit(Summary)
    for summary in SUMMARIES.values():
        visit(summary)
    return models


def _models_in(annotation: Any) -> Iterator[Model]:
    if _is_model(annotation):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _is_model(annotation: Any) -> bool:
    return get_origin(annotation) is None and isinstance(annotation, type) and issubclass(annotation, SummaryModel)


def _section(model: Model, models: list[Model]) -> list[str]:
    """The keys that a model inherits from another model of the page are given by a link."""
    base = next((parent for parent in model.__mro__[1:] if parent in models), None)
    inherited = base.model_fields if base and issubclass(base, SummaryModel) else {}
    introduction = " ".join((model.__doc__ or "").split())
    if base:
        introduction += f" It has all keys of {_link(base)}, and those below."
    level = "##" if issubclass(model, Summary) else "###"
    lines = [f"{level} {_title(model)}", "", introduction, "", "| Key | Value | Meaning |", "|---|---|---|"]
    for name in model.key_order():
        field = model.model_fields[name]
        if name in inherited and inherited[name].description == field.description:
            continue
        is_optional = field.default is None
        value = _value(field.annotation, shows_null=not is_optional or name in model.NULLABLE)
        if field.title:
            # The entries of this field stand in its place.
            lines.append(f"| {field.title} | {TYPE_NAMES[Any]} | {field.description} |")
        else:
            lines.append(f"| `{name}` | {'optional: ' * is_optional}{value} | {field.description} |")
    return lines


def _value(annotation: Any, shows_null: bool = True) -> str:
    """A type in words."""
    origin = get_origin(annotation)
    arguments = get_args(annotation)
    if origin in (Union, UnionType):
        left_out = {int} if float in arguments else set[type]()
        options = [_value(option) for option in arguments if option not in (*left_out, NoneType)]
        return " or ".join(options + ["`null`"] * (shows_null and NoneType in arguments))
    if origin in (list, Sequence):
        return f"list of {_entries(arguments[0])}"
    if origin is dict:
        return f"{_value(arguments[1])}, by name"
    if origin is Literal:
        return " or ".join(f"`{word}`" for word in arguments)
    if _is_model(annotation):
        return _link(annotation)
    if issubclass(annotation, Enum):
        return " or ".join(f"`{member.value}`" for member in annotation)
    return TYPE_NAMES[annotation]


def _entries(annotation: Any) -> str:
    """The type of a list's entries, in the plural."""
    return re.sub(r"^(list|number)\b", r"\1s", _value(annotation))


def _title(model: type) -> str:
    """Such as "Hot spot" for `HotSpotRecord`."""
    words = re.findall(r"[A-Z][a-z0-9]*", model.__name__.removesuffix("Record"))
    return " ".join(words).capitalize()


def _link(model: type) -> str:
    title = _title(model)
    return f"[{title.lower()}](#{title.lower().replace(' ', '-')})"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(reference_page(), encoding="utf-8", newline="\n")
