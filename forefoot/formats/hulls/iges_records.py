"""The 80-column records of an IGES file: reads them into its header and entities, and writes them again."""

import codecs
import re
import textwrap
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from forefoot import limits
from forefoot.errors import InputError
from forefoot.formats.text import read_bytes

RECORD_COLUMNS = 80
DATA_COLUMNS = 72
PARAMETER_COLUMNS = 64
FIELD_COLUMNS = 8
# A record is known by its end, since an editor may have changed the length of its text.
RECORD_END = re.compile(r"([SGDPT])[ 0-9]{0,7}[0-9]$")
HOLLERITH = re.compile(r" *([0-9]{1,5})[Hh]")


@dataclass(frozen=True)
class Entity:
    """An entity's two lines of the directory, and its lines of parameters. `line` is where those start in the file."""

    directory: tuple[str, str]
    parameters: list[str]
    line: int

    @property
    def kind(self) -> str:
        """The entity's type number."""
        return self.directory[0][:FIELD_COLUMNS].strip().lstrip("0")

    @property
    def is_dependent(self) -> bool:
        """Whether its status says that it exists only as a part of another entity."""
        return self.directory[0][67] in "13"


@dataclass(frozen=True)
class IgesFile:
    """The global section's fields, and the entities by the number of their first line in the directory."""

    header: list[str]
    entities: dict[int, Entity]
    separator: str
    terminator: str

    def values(self, entity: Entity) -> list[str]:
        """The parameters of an entity that has no strings. The first is its type number."""
        text = "".join(entity.parameters).partition(self.terminator)[0]
        return text.replace(" ", "").split(self.separator)

    def parameter_lines(self, values: list[str]) -> list[str]:
        """The inverse of `values`."""
        lines = textwrap.wrap(f"{self.separator} ".join(values) + self.terminator, PARAMETER_COLUMNS)
        return [line.replace(" ", "") for line in lines]

    def text(self) -> str:
        """The file in standard records, with all their numbers, pointers and counts made anew."""
        directory = []
        parameters: list[str] = []
        for number, entity in self.entities.items():
            directory.append(_with_field(entity.directory[0], 2, len(parameters) + 1))
            directory.append(_with_field(entity.directory[1], 4, len(entity.parameters)))
            parameters += [f"{line:{PARAMETER_COLUMNS}}{number:{FIELD_COLUMNS}}" for line in entity.parameters]
        header = self.parameter_lines([f"1H{self.separator}", f"1H{self.terminator}", *self.header[2:]])
        sections = {"S": [""], "G": header, "D": directory, "P": parameters}
        sections["T"] = ["".join(f"{letter}{len(lines):7}" for letter, lines in sections.items())]
        return "".join(
            f"{line:{DATA_COLUMNS}}{letter}{number:7}\n"
            for letter, lines in sections.items()
            for number, line in enumerate(lines, 1)
        )


def read_records(path: Path) -> IgesFile:
    sections = _sections(path)
    text = "".join(line.rstrip() for _, line in sections["G"]).lstrip()
    separator = text[2:3] if text.startswith("1H") else ","
    second = text.removeprefix(f"1H{separator}")[1:]
    terminator = second[2:3] if second.startswith("1H") else ";"
    if not (separator and terminator):
        raise InputError(f"{path}: its global section is cut short.")

    parameters = defaultdict[str, list[tuple[int, str]]](list)
    for number, line in sections["P"]:
        owner = line[-FIELD_COLUMNS + 1 :].strip().lstrip("0")
        parameters[owner].append((number, line[:-FIELD_COLUMNS][:PARAMETER_COLUMNS]))
    entities = {}
    directory = sections["D"]
    for index in range(0, len(directory) - 1, 2):
        (number, first), (_, second) = directory[index : index + 2]
        own = parameters[str(index + 1)]
        entities[index + 1] = Entity(
            directory=(f"{first:{DATA_COLUMNS}.{DATA_COLUMNS}}", f"{second:{DATA_COLUMNS}.{DATA_COLUMNS}}"),
            parameters=[line for _, line in own],
            line=own[0][0] if own else number,
        )
    return IgesFile(_fields(text, separator, terminator), entities, separator, terminator)


def _sections(path: Path) -> dict[str, list[tuple[int, str]]]:
    """For the letter of each section, the line number and data of its records."""
    content = read_bytes(path, limits.SURFACE_BYTES).removeprefix(codecs.BOM_UTF8).rstrip(b"\0\x1a\r\n ")
    lines = content.splitlines()
    if len(lines) == 1:
        lines = [content[start : start + RECORD_COLUMNS] for start in range(0, len(content), RECORD_COLUMNS)]
    sections: dict[str, list[tuple[int, str]]] = {letter: [] for letter in "SGDPT"}
    for number, record in enumerate(lines, 1):
        line = record.decode("latin-1").rstrip()
        end = RECORD_END.search(line, max(len(line) - 2 * FIELD_COLUMNS, 0))
        if end:
            sections[end[1]].append((number, line[: end.start()]))
        if sections["T"]:
            break
    else:
        raise InputError(f"{path}: it lacks the last line of an IGES file. It is cut short, or something else.")
    for letter, count in re.findall(r"([DP]) *([0-9]{1,7})", sections["T"][0][1][: 4 * FIELD_COLUMNS]):
        if len(sections[letter]) != int(count):
            raise InputError(
                f"{path}: its section {letter} should have {int(count)} lines, and has {len(sections[letter])}."
            )
    return sections


def _fields(text: str, separator: str, terminator: str) -> list[str]:
    """The global section's fields. A string is its length, an H and its letters, and is given as the letters alone."""
    delimiter = re.compile(f"[{re.escape(separator + terminator)}]|$")
    fields = []
    start = 0
    while start < len(text):
        string = HOLLERITH.match(text, start)
        if string:
            start = string.end()
            end = start + int(string[1])
        # A length is wrong if a name was edited, or had letters of two bytes.
        if not (string and delimiter.match(text[end:].lstrip())):
            end = start
        end += len(delimiter.split(text[end:], maxsplit=1)[0])
        fields.append(text[start:end].strip())
        start = end + 1
    return fields


def _with_field(line: str, field: int, value: int) -> str:
    """A line of the directory with another value in one field. Fields count from 1."""
    start = (field - 1) * FIELD_COLUMNS
    return f"{line[:start]}{value:{FIELD_COLUMNS}}{line[start + FIELD_COLUMNS :]}"
