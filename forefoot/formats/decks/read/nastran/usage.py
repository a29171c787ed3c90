"""Finds the cards of a Nastran deck that act in it: those that its elements and its subcases lead to.

A card that is not known here counts as acting, and so is refused.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from forefoot.formats.decks.read.nastran.cards import Card
from forefoot.formats.decks.read.nastran.control import Control, Selection
from forefoot.formats.decks.read.nastran.parameters import check_model_parameters, check_parameter, mass_factor
from forefoot.formats.decks.read.review import COULD_CHANGE, Review

# What each card is, by a pattern for its name.
ROLES = {
    # Output, numerics, dynamics, heat, aeroelasticity and optimisation. A table acts only through another card.
    "idle": (
        r"PLOTEL|CBARAO|SET[1-3]|USET1?|SEQGP|DEBUG|ECHOO(N|FF)|MONPNT\d|ITER|ASET1?|OMIT1?|SPOINT|EPOINT|"
        r"EIG(R|RL|B|C|P)|NLPARM|NLPCI|NLSTEP|TSTEP(NL)?|FREQ\d?|DLOAD|[RT]LOAD[12]|DELAY|DPHASE|TIC|RAND(PS|T1)|"
        r"TAB(LE[DMS]\d|LEST|DMP1|RND[1G])|CDAMP\d|CVISC|PDAMPT?|PVISC|MATT?[45]|"
        r"AEROS?|[CP]AERO\d|SPLINE\d|FLUTTER|FLFACT|MKAERO[12]|TRIM|GUST|AE(STAT|SURF|LIST|LINK|FACT)|"
        r"DESVAR|DLINK|DV[PMC]REL[12]|DRESP\d|DCON(STR|ADD)|DOPTPRM|DSCREEN|DTABLE"
    ),
    "mass": r"CONM[12]|CMASS[1-4]|PMASS",
    "property": r"P(SHELL|BARL?|BEAM[L3]?|BCOMP|BEND|ROD|TUBE|SHEAR|COMP[GS]?|L?SOLID|L?PLANE|BUSH(1D|T)?|ELAST?|GAP|"
    r"WELD|FAST|BRSECT|BMSECT)",
    "material": r"MAT([12389]|1[012]|S[1238]|HP|HE|EP|ORT|G|FT?)|CREEP",
    "material table": r"MATT([12389]|11)",
    "frame": r"CORD[12][RCS]",
    "defaults": r"BAROR|BEAMOR",
    "matrix": r"DMIG?",
    # These are named after the command of case control that selects them.
    "LOAD": r"LOAD|(FORCE|MOMENT|PLOAD|ACCEL|RFORCE)\w*|GRAV|SLOAD|SPCD|DAREA",
    "SPC": r"SPC(1|ADD)?",
    "MPC": r"MPC(ADD)?",
    "NSM": r"NSM(L?1?|ADD)",
    "TEMPERATURE": r"TEMP\w*",
    "DEFORM": r"DEFORM",
    "LOADSET": r"LSEQ",
    "element": r"C(QUAD|TRIA|BAR|BEAM|BEND|ROD|TUBE|SHEAR|HEXA|PENTA|TETRA|PYRAM|BUSH|ELAS[13]|GAP|WELD|FAST|PLST)\w*",
}
LOADING = ("LOAD", "TEMPERATURE", "DEFORM", "LOADSET")
INERTIA_LOADS = ("GRAV", "ACCEL", "ACCEL1", "RFORCE", "RFORCE1")
# The fields that name other sets on a card that combines them.
COMBINED = {"LOAD": slice(4, None, 2), "SPCADD": slice(2, None), "MPCADD": slice(2, None), "NSMADD": slice(2, None)}
# The fields that name a coordinate system.
FRAME_FIELDS = {"GRID": (2, 6), "FORCE": (3,), "MOMENT": (3,), "GRAV": (2,), "PLOAD4": (9,)}
SHELL_MATERIAL_FIELDS = (2, 4, 6, 11)
Numbers = set[int | None]


@dataclass(frozen=True, eq=False)
class Usage:
    """The cards that act, and whether mass bears on the answer. `mass_factor` turns a density into mass."""

    cards: list[Card]
    has_mass: bool
    mass_factor: float
    warnings: list[str]


def find_usage(cards: list[Card], control: Control, with_loads: bool, review: Review) -> Usage:
    """Without loads the deck is a study's model, to which the study applies weight and inertia of its own."""
    role_of = {name: _role(name) for name in {card.name for card in cards}}
    by_role: dict[str, list[Card]] = defaultdict(list)
    for card in cards:
        by_role[role_of[card.name]].append(card)

    acting = {role: by_role[role] for role in ("element", "other")}
    acting |= {role: _selected(by_role[role], control, role) for role in ("SPC", "MPC", "NSM", *LOADING)}
    has_mass = not with_loads or any(card.name in INERTIA_LOADS for card in acting["LOAD"])
    acting |= _described(by_role, control)
    acting["frame"] = _frames(by_role["frame"], [*by_role["other"], *acting["LOAD"]])
    acting["mass"] = by_role["mass"]
    if not control.subcases:
        acting["matrix"] = by_role["matrix"]
    idle_roles = {*(() if has_mass else ("mass", "NSM")), *(() if with_loads else LOADING)}
    for selection in control.selections:
        if _is_idle(selection, idle_roles, bool(acting["material table"])):
            review.pass_over(selection.command)
            continue
        review.refuse(selection.place.error(f"{selection.written} {COULD_CHANGE}"))
    if all(_is_reference_temperature(each) for each in control.selections if each.command == "TEMPERATURE"):
        idle_roles.add("TEMPERATURE")

    kept = {card for role, found in acting.items() if role not in idle_roles for card in found}
    for role, found in by_role.items():
        if role != "parameter" and (with_loads or role not in LOADING):
            for name in {card.name for card in found if card not in kept}:
                review.pass_over(name if role in ("idle", "mass") else f"unused {name}")
    factor = _read_parameters(by_role["parameter"], control, has_mass, review)
    warnings = list(_unselected(by_role, acting, control, with_loads))
    return Usage([card for card in cards if card in kept], has_mass, factor, warnings)


def _role(name: str) -> str:
    if name in ("PARAM", "MDLPRM"):
        return "parameter"
    return next((role for role, pattern in ROLES.items() if re.fullmatch(pattern, name)), "other")


def _numbered(cards: list[Card], numbers: Numbers) -> list[Card]:
    """The cards that have one of `numbers`. A card without a readable number might be any of them."""
    return [card for card in cards if card.number(1) is None or card.number(1) in numbers]


def _selected(cards: list[Card], control: Control, command: str) -> list[Card]:
    """The cards of the sets that a command selects, directly or through a combination."""
    if not control.subcases and command not in LOADING:
        return cards  # bulk data alone does not say which are meant
    numbers = control.selected(command)
    for card in _numbered(cards, numbers):
        if card.name in COMBINED:
            numbers |= card.numbers(COMBINED[card.name])
    return _numbered(cards, numbers)


def _described(by_role: dict[str, list[Card]], control: Control) -> dict[str, list[Card]]:
    """The properties, materials and defaults of the elements."""
    elements = by_role["element"]
    # An element with a blank PID takes the property that has its own number.
    properties = _numbered(by_role["property"], {card.number(2) or card.number(1) for card in elements})
    materials: Numbers = set()
    for card in properties:
        fields = SHELL_MATERIAL_FIELDS if card.name == "PSHELL" else (2,)
        materials.update(map(card.number, fields))
    has_temperature = not control.subcases or bool(control.selected("TEMPERATURE"))
    has_bars = any(card.name in ("CBAR", "CBEAM") for card in elements)
    return {
        "property": properties,
        "material": _numbered(by_role["material"], materials),
        "material table": _numbered(by_role["material table"], materials) if has_temperature else [],
        "defaults": by_role["defaults"] if has_bars else [],
    }


def _frames(frames: list[Card], users: list[Card]) -> list[Card]:
    """The coordinate systems that `users` name, and those in which these are defined."""
    if not frames:
        return []
    defining: dict[int | None, list[Card]] = defaultdict(list)
    for card in frames:
        defining[card.number(1)].append(card)
        if card.name.startswith("CORD1") and card.number(5):  # it can define a second system
            defining[card.number(5)].append(card)
    pending = [None, *{card.number(index) for card in users for index in FRAME_FIELDS.get(card.name, ())}]
    found = []
    while pending:
        for card in defining.pop(pending.pop(), ()):
            found.append(card)
            if card.name.startswith("CORD2"):
                pending.append(card.number(2))
    return found


def _is_reference_temperature(selection: Selection) -> bool:
    """TEMP(INIT) and TEMP(MAT) load nothing. They act only through a material that depends on temperature."""
    return selection.command == "TEMPERATURE" and selection.option.startswith(("INIT", "MAT"))


def _is_idle(selection: Selection, idle_roles: set[str], has_material_tables: bool) -> bool:
    if selection.command == "TEMPERATURE" and has_material_tables:
        return False
    return selection.command in idle_roles or _is_reference_temperature(selection)


def _read_parameters(cards: list[Card], control: Control, has_mass: bool, review: Review) -> float:
    """Refuse or pass over each parameter. Returns WTMASS, for which case control comes before bulk data."""
    parameters = [*control.parameters, *((card.fields[1:], card.place) for card in cards if card.name == "PARAM")]
    for fields, place in parameters:
        check_parameter(fields, place, has_mass, review)
    for card in cards:
        if card.name == "MDLPRM":
            check_model_parameters(card.fields[1:], card.place, review)
    return mass_factor([fields for fields, _ in parameters])


def _unselected(
    by_role: dict[str, list[Card]], acting: dict[str, list[Card]], control: Control, with_loads: bool
) -> Iterator[str]:
    """Warnings of sets that do not act, because a line of case control may have been forgotten."""
    idle = {card.number(1) for card in by_role["LOAD"]} - {card.number(1) for card in acting["LOAD"]}
    if idle and with_loads:
        yield f"No subcase selects these load sets: {', '.join(map(str, sorted(filter(None, idle))))}."
    for command in ("SPC", "MPC"):
        if by_role[command] and not acting[command]:
            yield f"The case control selects no {command} set, so the {command} cards do not act."
