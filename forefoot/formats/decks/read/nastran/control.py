"""Executive and case control: the solution, and which loads and supports each subcase selects."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from forefoot.formats.decks.read.review import COULD_CHANGE, Review
from forefoot.formats.decks.read.source import Line, Place

STATICS = ("101", "1", "SESTATIC", "SESTATICS", "STATICS")
IDLE_EXECUTIVE = str.split("ID TIME DIAG APP INIT ASSIGN NASTRAN GEOMCHECK ECHO ECHOON ECHOOFF DOMAINSOLVER")
# Titles and requests for output. Nastran lets each command be cut to four letters.
OUTPUT_COMMANDS = str.split(
    "TITLE SUBTITLE LABEL ECHO ECHOON ECHOOFF LINES MAXLINES PAGE SET SETS DISPLACEMENT VECTOR VELOCITY ACCELERATION "
    "STRESS ELSTRESS NLSTRESS STRAIN ELSTRN THSTRN PLSTRN FORCE ELFORCE SPCFORCES MPCFORCES OLOAD OTEMP GPFORCE "
    "GPSTRESS GPSTRAIN GPSDCON ELSDCON STRFIELD ESE EKE EDE GPKE ELSUM ELDATA FLUX THERMAL SHELLTHK BCRESULTS BOUTPUT "
    "MEFFMASS WEIGHTCHECK GROUNDCHECK OUTPUT SURFACE VOLUME"
)
# Commands that steer the solver, or that only other solutions read.
SOLVER_COMMANDS = str.split(
    "AUTOSPC SEALL SUPER SMETHOD METHOD CMETHOD FREQUENCY TSTEP DLOAD SDAMPING NLPARM RESVEC RIGID"
)
# What a subcase may select besides LOAD and SPC. None is supported, but a deck's answer need not depend on it.
OTHER_SELECTIONS = ("MPC", "NSM", "TEMPERATURE", "DEFORM", "LOADSET")
SET_NUMBER = re.compile(r"\d{1,18}")
# All that follows one of these, up to another OUTPUT or to BEGIN BULK, is for a plotter.
PLOT_PACKET = re.compile(r"\(\s*(PLOT|XYPLOT|XYOUT)\s*\)")


@dataclass(eq=False)
class Subcase:
    """`selected` maps LOAD and SPC to the number of a set and the line that selects it."""

    name: str
    place: Place
    selected: dict[str, tuple[int, Place]] = field(default_factory=dict)


class Selection(NamedTuple):
    """A line with one of OTHER_SELECTIONS. `written` is the command as typed, and `option` what is in its brackets."""

    command: str
    written: str
    option: str
    number: int | None
    place: Place


@dataclass(eq=False)
class Control:
    """All that stands before BEGIN BULK. Bulk data alone has no subcases."""

    subcases: list[Subcase] = field(default_factory=list)
    selections: list[Selection] = field(default_factory=list)
    parameters: list[tuple[list[str], Place]] = field(default_factory=list)

    def selected(self, command: str) -> set[int | None]:
        """The sets that any subcase selects with a command."""
        numbers: set[int | None] = {each.number for each in self.selections if each.command == command}
        return numbers | {each.selected[command][0] for each in self.subcases if command in each.selected}


def read_control(lines: list[Line], with_loads: bool, review: Review) -> Control:
    """A deck without SUBCASE has one. What stands above the first is the default for all."""
    control = Control()
    if not lines:
        return control
    end = next((index for index, (_, line) in enumerate(lines) if line.strip().upper() == "CEND"), -1)
    for place, line in _statements(lines[: max(end, 0)]):
        word, value = _split(line)
        if word not in IDLE_EXECUTIVE and not (word == "SOL" and value in STATICS):
            review.refuse(place.error(f"{line.strip()} is not supported. Forefoot solves linear statics, SOL 101."))
    control.subcases.append(Subcase("Subcase 1", lines[end][0]))
    is_plotting = False
    for place, line in _statements(lines[end + 1 :]):
        word, value = _split(line)
        if _full_name(word, ["OUTPUT"]):
            is_plotting = bool(PLOT_PACKET.match(value))
        with review:
            if not _read_command(control, word, value, place, with_loads):
                _pass_over(word, line, place, is_plotting, review)
    default, *numbered = control.subcases
    for subcase in numbered:
        subcase.selected = default.selected | subcase.selected
    control.subcases = numbered or [default]
    return control


def _read_command(control: Control, word: str, value: str, place: Place, with_loads: bool) -> bool:
    """Add a line of case control to `control`. Returns whether it is one that can act."""
    if _full_name(word, ["SUBCASE"]):
        control.subcases.append(Subcase(f"Subcase {_set_number(word, value, place)}", place))
    elif word in ("LOAD", "SPC"):
        number = _set_number(word, value, place)
        if with_loads or word == "SPC":
            place.define(control.subcases[-1].selected, word, (number, place), "the subcase's")
    elif word == "PARAM":
        control.parameters.append((re.split(r"[\s,=]+", value), place))
    elif command := _full_name(word, OTHER_SELECTIONS):
        option, _, number_text = value.rpartition("=")
        selected = int(number_text) if SET_NUMBER.fullmatch(number_text.strip()) else None
        control.selections.append(Selection(command, word, option.strip("() \t"), selected, place))
    else:
        return word == "ANALYSIS" and value in STATICS
    return True


def _pass_over(word: str, line: str, place: Place, is_plotting: bool, review: Review) -> None:
    if command := _full_name(word, [*OUTPUT_COMMANDS, *SOLVER_COMMANDS]):
        review.pass_over(command)
    elif not is_plotting:
        raise place.error(f"{word or line.strip()} {COULD_CHANGE}")


def _set_number(word: str, value: str, place: Place) -> int:
    if not SET_NUMBER.fullmatch(value):
        raise place.error(f'{word} needs a number, not "{value}".')
    return int(value)


def _statements(lines: list[Line]) -> list[Line]:
    """Without the lines that continue the numbers of a SET."""
    kept, continued = [], False
    for place, line in lines:
        if not (continued and re.fullmatch(r"([\d\s,]|THRU|EXCEPT)+", line.upper())):
            kept.append((place, line))
        continued = line.endswith(",")
    return kept


def _split(line: str) -> tuple[str, str]:
    word, value = re.split(r"(?![A-Z0-9])", line.strip().upper(), maxsplit=1)
    return word, value.strip(" \t=,")


def _full_name(word: str, commands: Sequence[str]) -> str | None:
    """The one of `commands` that `word` is, in full or cut short."""
    if word in commands:
        return word
    return next((command for command in commands if len(word) >= 4 and command.startswith(word)), None)
