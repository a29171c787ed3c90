"""The reference page of the study file, from its schema.

python -m forefoot.study.reference docs/reference/study-keys.md
"""

import json
import sys
from pathlib import Path
from typing import Any

from forefoot.study.schema.file import StudyFile

Schema = dict[str, Any]

OPENING = """# The keys of a study file

Generated from the schema by `python -m forefoot.study.reference docs/reference/study-keys.md`; a test keeps it current.
[The study file](study-file.md) shows how they fit together. L is `lpp_m`, B the beam and D the depth amidships.
"""
TYPES = {"number": "number", "integer": "whole number", "string": "text", "boolean": "`true` or `false`"}
BOUNDS = {"minimum": "from", "exclusiveMinimum": "over", "maximum": "to", "exclusiveMaximum": "under"}


def reference_page() -> str:
    """The page in Markdown: one section for each table, in the order in which the tables are first met."""
    schema = StudyFile.model_json_schema()
    tables = schema["$defs"]
    headings = {"StudyFile": "The top level"}
    sections = [OPENING]
    pending = [("StudyFile", "", schema)]
    while pending:
        name, path, table = pending.pop(0)
        inherited = tables["ShipTable"]["properties"] if name == "HullTable" else {}
        rows = []
        for key, field in table["properties"].items():
            inner, form = _inner_table(field)
            if inner and inner not in headings:
                inner_path = f"{path}{key}.NAME" if form == "named" else f"{path}{key}"
                headings[inner] = f"`[[{inner_path}]]`" if form == "listed" else f"`[{inner_path}]`"
                pending.append((inner, f"{inner_path}.", tables[inner]))
            if key not in inherited and (not inner or "description" in field):
                default = "required" if key in table.get("required", ()) else _default(field)
                values = f"as {headings[inner]}" if inner else _values(field)
                rows.append(f"| `{key}` | {values} | {default} | {field['description']} |")
        lines = [f"## {headings[name]}", "", " ".join(table["description"].split()), ""]
        sections.append("\n".join([*lines, "| Key | Values | Default | Meaning |", "|---|---|---|---|", *rows, ""]))
    return "\n".join(sections)


def _options(field: Schema) -> list[Schema]:
    return [option for option in field.get("anyOf", [field]) if option.get("type") != "null"]


def _inner_table(field: Schema) -> tuple[str | None, str]:
    """The class of the table that a key holds, if any, and whether it holds "one", a "listed" or a "named" set."""
    option = _options(field)[0]
    for form, inner in (
        ("one", option),
        ("listed", option.get("items")),
        ("named", option.get("additionalProperties")),
    ):
        if isinstance(inner, dict) and "$ref" in inner:
            return inner["$ref"].rpartition("/")[2], form
    return None, ""


def _values(field: Schema) -> str:
    options = _options(field)
    if len(options) > 1:
        return ", or ".join(map(_values, options))
    (option,) = options
    if "enum" in option:
        return ", ".join(map(_code, option["enum"]))
    if option["type"] == "array":
        count = option.get("maxItems") if option.get("maxItems") == option.get("minItems") else None
        return f"a list{f' of {count}' if count else ''}: {_values(option['items'])}"
    bounds = [f"{word} {option[key]:g}" for key, word in BOUNDS.items() if key in option]
    return " ".join([TYPES[option["type"]], *bounds])


def _default(field: Schema) -> str:
    if field.get("otherwise"):
        return str(field["otherwise"])
    if field.get("default") in (None, [], {}):
        return "none"
    return _code(field["default"])


def _code(value: Any) -> str:
    return f"`{value:g}`" if isinstance(value, float) else f"`{json.dumps(value)}`"


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(reference_page(), encoding="utf-8", newline="\n")
