"""Splits an Abaqus or CalculiX deck into keyword cards, and knows which keywords and parameters are read."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from forefoot.formats.decks.read.includes import Include, expanded
from forefoot.formats.decks.read.own_export import first_order
from forefoot.formats.decks.read.review import COULD_CHANGE, CardError, Review
from forefoot.formats.decks.read.source import Line, Place, numbered_lines

# The parameters of each keyword that is read. After "=" come the only values that are accepted.
READ = {
    "NODE": "NSET, SYSTEM=R",
    "ELEMENT": "TYPE, ELSET",
    "NSET": "NSET, GENERATE, INSTANCE, INTERNAL, UNSORTED",
    "ELSET": "ELSET, GENERATE, INSTANCE, INTERNAL, UNSORTED",
    "SURFACE": "NAME, TYPE=ELEMENT|NODE, INTERNAL",
    "PART": "NAME",
    "END PART": "",
    "ASSEMBLY": "NAME",
    "END ASSEMBLY": "",
    "INSTANCE": "NAME, PART",
    "END INSTANCE": "",
    "SYSTEM": "",
    "MATERIAL": "NAME, RTOL, SRATE FACTOR, STRAIN RATE REGULARIZATION",
    "ELASTIC": "TYPE=ISO|ISOTROPIC, MODULI, DEPENDENCIES=0",
    "DENSITY": "DEPENDENCIES=0",
    "SHELL SECTION": "ELSET, MATERIAL, OFFSET, ORIENTATION, SECTION INTEGRATION, CONTROLS, POISSON, TEMPERATURE",
    "BEAM SECTION": "ELSET, MATERIAL, SECTION, OFFSET1, OFFSET2, ORIENTATION, POISSON, TEMPERATURE, LUMPED",
    "BEAM GENERAL SECTION": "ELSET, MATERIAL, SECTION, OFFSET1, OFFSET2, DENSITY, POISSON, ZERO, LUMPED",
    "CENTROID": "",
    "SHEAR CENTER": "",
    "SECTION POINTS": "",
    "TRANSVERSE SHEAR STIFFNESS": "",
    "STEP": "NAME, NLGEOM=NO, INC, AMPLITUDE=RAMP|STEP, UNSYMM, INCF, EXTRAPOLATION, CONVERT SDI, SOLVER",
    "STATIC": "SOLVER, DIRECT, TIME RESET, TOTAL TIME AT START",
    "END STEP": "",
    "BOUNDARY": "OP=NEW|MOD, TYPE=DISPLACEMENT",
    "CLOAD": "OP=NEW|MOD, FOLLOWER",
    "DLOAD": "OP=NEW|MOD",
    "DSLOAD": "OP=NEW|MOD",
    "RESTART": "WRITE, FREQUENCY, OVERLAY, NUMBER INTERVAL, TIME MARKS",
}
# These ask for output or steer the solver, or define what acts only through a keyword or parameter that is refused.
NEVER_ACTING = str.split(
    "HEADING,PREPRINT,PRINT,MONITOR,FILE FORMAT,FILE OUTPUT,OUTPUT,NODE OUTPUT,ELEMENT OUTPUT,ENERGY OUTPUT,"
    "CONTACT OUTPUT,INTEGRATED OUTPUT,INTEGRATED OUTPUT SECTION,INCREMENTATION OUTPUT,MODAL OUTPUT,"
    "ELEMENT MATRIX OUTPUT,NODE PRINT,EL PRINT,ENERGY PRINT,SECTION PRINT,CONTACT PRINT,MODAL PRINT,NODE FILE,"
    "EL FILE,ENERGY FILE,SECTION FILE,CONTACT FILE,MODAL FILE,TIME POINTS,FILTER,DIAGNOSTICS,CONTROLS,"
    "SOLVER CONTROLS,SOLUTION TECHNIQUE,SECTION CONTROLS,AMPLITUDE,ORIENTATION,DISTRIBUTION,DISTRIBUTION TABLE,"
    "PHYSICAL CONSTANTS,SURFACE INTERACTION,SURFACE BEHAVIOR,FRICTION,GAP CONDUCTANCE,GAP HEAT GENERATION,"
    "CONTACT DAMPING,DASHPOT",
    ",",
)
# Properties of a material that play no part in statics without temperatures.
IDLE_PROPERTIES = str.split(
    "EXPANSION,CONDUCTIVITY,SPECIFIC HEAT,DAMPING,LATENT HEAT,INELASTIC HEAT FRACTION,ELECTRICAL CONDUCTIVITY,"
    "MAGNETIC PERMEABILITY,DEPVAR",
    ",",
)
# Properties of a material that are refused if a section uses that material.
OTHER_PROPERTIES = str.split(
    "PLASTIC,CYCLIC HARDENING,RATE DEPENDENT,DEFORMATION PLASTICITY,POTENTIAL,CREEP,VISCOELASTIC,HYPERELASTIC,"
    "HYPERFOAM,HYPOELASTIC,MULLINS EFFECT,UNIAXIAL TEST DATA,BIAXIAL TEST DATA,PLANAR TEST DATA,VOLUMETRIC TEST DATA,"
    "USER MATERIAL,DAMAGE INITIATION,DAMAGE EVOLUTION,DAMAGE STABILIZATION,SHEAR FAILURE,FAIL STRESS,FAIL STRAIN,"
    "MOHR COULOMB,MOHR COULOMB HARDENING,DRUCKER PRAGER,DRUCKER PRAGER HARDENING,CRUSHABLE FOAM,"
    "CRUSHABLE FOAM HARDENING,CONCRETE DAMAGED PLASTICITY,CONCRETE COMPRESSION HARDENING,CONCRETE TENSION STIFFENING,"
    "EOS,VISCOSITY,ACOUSTIC MEDIUM,FLUID CONSTANTS,SPECIFIC GAS CONSTANT",
    ",",
)
MASSES = ("MASS", "ROTARY INERTIA", "NONSTRUCTURAL MASS", "BEAM ADDED INERTIA", "BEAM FLUID INERTIA")
LOADS = ("CLOAD", "DLOAD", "DSLOAD", "TEMPERATURE")
MOST_DIGITS = 18
BARE_EXPONENT = re.compile(r"(?<=[\d.])(?=[+-]\d+$)")


def _squeezed(text: str) -> str:
    """Solvers ignore case and blanks."""
    return "".join(text.split()).upper()


_NAMED = (*READ, *NEVER_ACTING, *IDLE_PROPERTIES, *OTHER_PROPERTIES, *MASSES, *LOADS, "INITIAL CONDITIONS", "INCLUDE")
_KEYWORDS = {_squeezed(keyword): keyword for keyword in _NAMED}
_PARAMETERS = {
    keyword: {name: values for name, _, values in (item.partition("=") for item in _squeezed(listed).split(","))}
    for keyword, listed in READ.items()
}


def label(text: str) -> str:
    """The one spelling of a set's, surface's or material's name."""
    return " ".join(text.strip("\"' ").split()).upper()


def number(text: str, place: Place) -> float:
    try:
        value = float(text)
    except ValueError:
        try:
            value = float(BARE_EXPONENT.sub("E", text.upper().replace("D", "E")))
        except ValueError:
            value = math.nan
    if not math.isfinite(value) or "_" in text:
        raise place.error(f'"{text}" is not a number.' if text else "a number is missing.")
    return value


class Row(NamedTuple):
    """A data line, without its trailing empty fields."""

    fields: list[str]
    place: Place

    def numbers(self, least: int, most: int, start: int = 0) -> list[float]:
        """From field `start` on. As in the solvers, an empty field is zero; the result is padded to `most`."""
        self.require(start + least, start + most)
        values = [number(text, self.place) if text else 0.0 for text in self.fields[start:]]
        return values + [0.0] * (most - len(values))

    def integers(self, start: int = 0, stop: int | None = None) -> list[int]:
        texts = self.fields[start:stop]
        for text in texts:
            if not text.isdecimal() or len(text) > MOST_DIGITS:
                raise self.place.error(f'"{text}" is not a whole number.' if text else "a number is missing.")
        return [int(text) for text in texts]

    def require(self, least: int, most: int) -> None:
        if not least <= len(self.fields) <= most:
            expected = f"{least} to {most}" if least < most else least
            raise self.place.error(f"this line has {len(self.fields)} fields, where {expected} are expected.")


@dataclass(eq=False)
class Card:
    """A keyword line and its data lines.

    `scope` is what the names of sets start with: the instance's name and a dot inside a part, or else nothing.
    """

    keyword: str
    parameters: dict[str, str]
    place: Place
    rows: list[Row] = field(default_factory=list)
    scope: str = ""

    def __getitem__(self, parameter: str) -> str:
        if not self.parameters.get(parameter):
            raise self.place.error(f"*{self.keyword} needs {parameter}=.")
        return label(self.parameters[parameter])

    def get(self, parameter: str, default: str = "") -> str:
        return self[parameter] if parameter in self.parameters else default

    def only_row(self) -> Row:
        if len(self.rows) != 1:
            raise self.place.error(f"*{self.keyword} is read with one data line, but has {len(self.rows)}.")
        return self.rows[0]

    def refusals(self) -> list[CardError]:
        """Why this card cannot be read: for its keyword, or for some of its parameters."""
        if self.keyword not in READ:
            return [self.place.error(f"*{self.keyword} {COULD_CHANGE}")]
        found = []
        for name, value in self.parameters.items():
            allowed = _PARAMETERS[self.keyword].get(name)
            if allowed is None or (allowed and _squeezed(value) not in allowed.split("|")):
                written = f"{name}={label(value)}" if value else name
                found.append(self.place.error(f"{written} on *{self.keyword} is not supported."))
        return found


def read_cards(path: Path, review: Review) -> list[Card]:
    """Every card of the deck and of its included files, in order."""
    cards: list[Card] = []
    for place, line in expanded(path, _statements, review):
        if line[0] == "*":
            cards.append(_card(line, place, review))
        elif not cards:
            raise place.error(f'"{line[:40]}" comes before the first keyword.')
        elif fields := line.rstrip(", \t"):
            cards[-1].rows.append(Row([text.strip() for text in fields.split(",")], place))
    return cards


def named_files(path: Path) -> Iterator[Include]:
    """The files that one file names with INPUT=, on *INCLUDE or on any other keyword."""
    for place, line in _joined_lines(path):
        if line[0] == "*" and (name := _card(line, place, Review(path)).parameters.get("INPUT")):
            yield Include(place, name)


def _statements(path: Path) -> Iterator[Line | Include]:
    found: list[Line | Include] = []
    for place, line in _joined_lines(path):
        if line[0] == "*" and _squeezed(line).startswith("*INCLUDE"):
            found.append(Include(place, _card(line, place, Review(path)).parameters.get("INPUT", "")))
        else:
            found.append((place, line))
    return iter(found)


def _joined_lines(path: Path) -> list[Line]:
    """One file's lines, without comments or blank lines, and with each keyword's parameters on one line."""
    lines: list[Line] = []
    for place, raw in first_order(list(numbered_lines(path))):
        line = raw.strip()
        if not line or line.startswith("**"):
            continue
        if line[0].isalpha() and lines and _continues(lines[-1][1], line):
            lines[-1] = lines[-1][0], lines[-1][1] + line
        else:
            lines.append((place, line))
    return lines


def _continues(previous: str, line: str) -> bool:
    """A comma can end a keyword line idly, so what follows must look like parameters."""
    if previous[0] != "*" or previous[-1] != ",":
        return False
    is_flag = _squeezed(line).split(",")[0] in ("GENERATE", "INTERNAL", "UNSORTED")
    return "=" in line or is_flag or _squeezed(previous).startswith(("*STEP,", "*STATIC,", "*RESTART,"))


def _card(line: str, place: Place, review: Review) -> Card:
    written, *items = line[1:].split(",")
    card = Card(_KEYWORDS.get(_squeezed(written), label(written)), {}, place)
    for item in filter(str.strip, items):
        name, _, value = item.partition("=")
        if card.keyword in READ and _squeezed(name) in card.parameters:
            review.refuse(place.error(f"parameter {_squeezed(name)} is defined twice."))
        card.parameters[_squeezed(name)] = value.strip()
    return card
