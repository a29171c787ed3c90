"""Reads an Abaqus or CalculiX deck: its layout, nodes and elements."""

from collections.abc import Iterator
from pathlib import Path

from forefoot.formats.decks.read.abaqus.cards import Card, Row, read_cards
from forefoot.formats.decks.read.abaqus.circles import circle_reading
from forefoot.formats.decks.read.abaqus.sections import assign_sections
from forefoot.formats.decks.read.abaqus.sets import Sets, read_surfaces
from forefoot.formats.decks.read.abaqus.steps import read_steps
from forefoot.formats.decks.read.abaqus.usage import acting_cards, idle_element_types, uses_mass
from forefoot.formats.decks.read.draft import Draft, Element
from forefoot.formats.decks.read.review import CardError, Review

CORNERS = {"S3": 3, "S3R": 3, "S4": 4, "S4R": 4, "B31": 2, "B31R": 2}
WITHOUT_DATA = ("PART", "END PART", "ASSEMBLY", "END ASSEMBLY", "END INSTANCE", "MATERIAL", "END STEP", "RESTART")


def read_abaqus(path: Path, review: Review, with_loads: bool, circular_section: str | None) -> Draft:
    """The deck's model, which is complete only if `review` has no faults afterwards."""
    cards = read_cards(path, review)
    circles = circle_reading(cards, circular_section)
    has_mass = uses_mass(cards, with_loads)
    cards = acting_cards(cards, with_loads, has_mass, review)
    prefix = _scope_part(cards, review)
    coordinates: dict[int, list[float]] = {}
    elements: dict[int, Element] = {}
    third_nodes: dict[int, int] = {}
    node_sets = Sets("node", coordinates, prefix)
    element_sets = Sets("element", elements, prefix)
    for card in cards:
        with review:
            if card.rows and card.keyword in WITHOUT_DATA:
                raise card.rows[0].place.error(f"*{card.keyword} takes no data lines.")
            if card.keyword == "NODE":
                node_sets.add(card, card.get("NSET"), [_read_node(row, coordinates) for row in card.rows])
            elif card.keyword == "ELEMENT" and card["TYPE"] in idle_element_types(has_mass):
                review.pass_over(f"elements of TYPE={card['TYPE']}")
                element_sets.leave_out(card)
            elif card.keyword == "ELEMENT" and card["TYPE"] not in CORNERS:
                review.refuse(_unsupported_type(card))
                element_sets.leave_out(card)
            elif card.keyword == "ELEMENT":
                element_sets.add(card, card.get("ELSET"), list(_read_elements(card, elements, third_nodes)))
    for card in cards:
        if card.keyword in ("NSET", "ELSET"):
            with review:
                (node_sets if card.keyword == "NSET" else element_sets).read(card)

    draft = Draft(path, review, coordinates, elements, element_sets=element_sets.by_short_name())
    assign_sections(draft, cards, element_sets, circles)
    for number, node in third_nodes.items():
        nodes, place = elements[number]
        row = draft.element_row[number] - draft.shell_count
        with review:
            draft.first_axis[row] = place.find(coordinates, node, "node") - draft.points[draft.node_row[nodes[0]]]
    read_steps(draft, cards, node_sets, element_sets, read_surfaces(cards))
    draft.warnings += node_sets.warnings + element_sets.warnings
    return draft


def _scope_part(cards: list[Card], review: Review) -> str:
    """Accept one unmoved instance of one part, and mark the cards inside them. Returns their scope."""
    parts, instances = ([card for card in cards if card.keyword == keyword] for keyword in ("PART", "INSTANCE"))
    for card in cards:
        with review:
            is_moved = card.keyword == "INSTANCE" and any(any(row.numbers(1, 7)) for row in card.rows)
            if is_moved or (card.keyword == "SYSTEM" and card.rows):
                raise card.place.error(f"*{card.keyword} with a translation or rotation is not supported.")
    cause = "a second *{} is not supported. Write the deck without parts."
    if extra := [card.place.error(cause.format(card.keyword)) for card in (*parts[1:], *instances[1:])]:
        review.faults += extra
        # Each part has its own numbers for nodes and elements, so reading on would find only false faults.
        raise extra[0]
    for card in parts + instances:
        if not (parts and instances) or instances[0]["PART"] != parts[0]["NAME"]:
            raise card.place.error("a *PART needs an *INSTANCE that names it.")
    prefix = f"{instances[0]['NAME']}." if instances else ""
    inside = False
    for card in cards:
        inside = card.keyword in ("PART", "INSTANCE") or (inside and card.keyword not in ("END PART", "END INSTANCE"))
        card.scope = prefix if inside else ""
    outside = [card for card in cards if prefix and not card.scope and card.keyword in ("NODE", "ELEMENT")]
    for card in outside:
        review.refuse(card.place.error(f"*{card.keyword} outside the deck's part is not supported."))
        cards.remove(card)
    return prefix


def _unsupported_type(card: Card) -> CardError:
    kind = card["TYPE"]
    hint = " Rename gmsh's CPS3, CPS4 and T3D2 to S3, S4 and B31." if kind in ("CPS3", "CPS4", "T3D2") else ""
    return card.place.error(f"*ELEMENT, TYPE={kind} is not supported. Use {', '.join(CORNERS)}.{hint}")


def _read_node(row: Row, coordinates: dict[int, list[float]]) -> int:
    (node,), values = row.integers(0, 1), row.numbers(1, 6, start=1)
    if any(values[3:]):
        raise row.place.error(f"node {node} has more than three coordinates; a normal on *NODE is not supported.")
    row.place.define(coordinates, node, values[:3], "node")
    return node


def _read_elements(card: Card, elements: dict[int, Element], third_nodes: dict[int, int]) -> Iterator[int]:
    kind = card["TYPE"]
    corners, rows = CORNERS[kind], iter(card.rows)
    for row in rows:
        number, *nodes = row.integers()
        while len(nodes) < corners and (more := next(rows, None)):
            nodes += more.integers()
            if len(nodes) > corners:
                nodes = []
                break
        if corners == 2 and len(nodes) == 3 and (third := nodes.pop()):
            third_nodes[number] = third
        if len(nodes) != corners:
            raise row.place.error(f"element {number} does not have the {corners} nodes of type {kind}.")
        row.place.define(elements, number, Element(nodes + nodes[2:] * (corners == 3), row.place), "element")
        yield number
