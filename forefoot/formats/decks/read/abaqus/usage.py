"""Finds the cards of an Abaqus or CalculiX deck that act in it, and refuses those of them that cannot be read."""

from forefoot.formats.decks.read.abaqus.cards import (
    IDLE_PROPERTIES,
    LOADS,
    MASSES,
    NEVER_ACTING,
    OTHER_PROPERTIES,
    READ,
    Card,
    label,
)
from forefoot.formats.decks.read.review import Review

MATERIAL_PROPERTIES = ("ELASTIC", "DENSITY", *IDLE_PROPERTIES, *OTHER_PROPERTIES)
MASS_ELEMENTS = ("MASS", "ROTARYI")
DASHPOTS = ("DASHPOTA", "DASHPOT1", "DASHPOT2")
INERTIA_LOADS = ("GRAV", "CENTRIF", "ROTA", "CORIO", "NEWTON")
# A first temperature strains nothing until *TEMPERATURE changes it, and that is refused.
IDLE_CONDITIONS = ("TEMPERATURE", "VELOCITY", "ROTATING VELOCITY")
# With a parameter that is refused, the data lines of these mean something else, and are not looked at.
SHAPED_BY_PARAMETERS = ("ELASTIC", "DENSITY", "SHELL SECTION", "BEAM SECTION", "BEAM GENERAL SECTION", "SURFACE")


def uses_mass(cards: list[Card], with_loads: bool) -> bool:
    """Whether mass bears on the answer. It always does in a study, which applies weight and inertia of its own."""
    if not with_loads:
        return True
    rows = (row for card in cards if card.keyword == "DLOAD" for row in card.rows)
    return any(len(row.fields) > 1 and row.fields[1].upper() in INERTIA_LOADS for row in rows)


def idle_element_types(has_mass: bool) -> tuple[str, ...]:
    """Types of element that have no stiffness, and no weight that counts."""
    if has_mass:
        return DASHPOTS
    return (*DASHPOTS, *MASS_ELEMENTS)


def acting_cards(cards: list[Card], with_loads: bool, has_mass: bool, review: Review) -> list[Card]:
    """The cards to read, in order."""
    cards = [card for card in cards if with_loads or card.keyword not in LOADS]
    cards = _without_unused_parts(cards, review)
    cards = _without_unused_materials(cards, review)
    cards = _without_unused_surfaces(cards, review)
    kept = []
    for card in cards:
        if _is_idle(card, has_mass):
            review.pass_over(f"*{card.keyword}")
            continue
        for name in _idle_parameters(card, has_mass):
            if card.parameters.pop(name, None) is not None:
                review.pass_over(f"{name} on *{card.keyword}")
        refusals = card.refusals()
        for error in refusals:
            review.refuse(error)
        if card.keyword in READ and not (refusals and card.keyword in SHAPED_BY_PARAMETERS):
            kept.append(card)
    return kept


def _is_idle(card: Card, has_mass: bool) -> bool:
    if card.keyword in MASSES:
        return not has_mass
    if card.keyword == "INITIAL CONDITIONS":
        return label(card.parameters.get("TYPE", "")) in IDLE_CONDITIONS
    return card.keyword in NEVER_ACTING or card.keyword in IDLE_PROPERTIES


def _idle_parameters(card: Card, has_mass: bool) -> list[str]:
    if card.keyword == "SHELL SECTION" and not has_mass:
        return ["DENSITY"]
    if card.keyword == "BOUNDARY" and not any(text.strip("+-0.") for row in card.rows for text in row.fields[3:]):
        return ["AMPLITUDE"]  # any multiple of zero is zero
    return []


def _without_unused_parts(cards: list[Card], review: Review) -> list[Card]:
    """Abaqus/CAE writes every part of the model, whether or not the assembly has an instance of it."""
    used = {label(card.parameters.get("PART", "")) for card in cards if card.keyword == "INSTANCE"}
    if not used:
        return cards
    kept = []
    unused: list[Card] = []
    for card in cards:
        if card.keyword == "PART":
            kept += unused  # that part had no end, which is left for the reader to refuse
            unused = []
        if unused or (card.keyword == "PART" and _name(card) not in used):
            unused.append(card)
        else:
            kept.append(card)
        if unused and card.keyword == "END PART":
            review.pass_over(f"unused part {_name(unused[0])}")
            unused = []
    return kept + unused


def _without_unused_materials(cards: list[Card], review: Review) -> list[Card]:
    """The *MATERIAL line itself stays, so that a name that is defined twice is still found."""
    used = {label(card.parameters.get("MATERIAL", "")) for card in cards}
    # A layered section names its materials on its data lines.
    layered = (card for card in cards if "COMPOSITE" in card.parameters)
    used |= {label(text) for card in layered for row in card.rows for text in row.fields}
    kept = []
    is_unused = False
    for card in cards:
        if card.keyword == "MATERIAL":
            is_unused = _name(card) not in used
            if is_unused:
                review.pass_over(f"unused material {_name(card)}")
        elif card.keyword not in MATERIAL_PROPERTIES and card.keyword not in NEVER_ACTING:
            is_unused = False
        if not (is_unused and card.keyword in MATERIAL_PROPERTIES):
            kept.append(card)
    return kept


def _without_unused_surfaces(cards: list[Card], review: Review) -> list[Card]:
    """Only a load can use a surface, because ties, couplings and contact are refused."""
    targets = {label(row.fields[0]) for card in cards if card.keyword in ("DLOAD", "DSLOAD") for row in card.rows}
    targets |= {name.partition(".")[2] for name in targets}
    kept = []
    for card in cards:
        if card.keyword == "SURFACE" and _name(card) not in targets:
            review.pass_over("unused *SURFACE")
        else:
            kept.append(card)
    return kept


def _name(card: Card) -> str:
    return label(card.parameters.get("NAME", ""))
