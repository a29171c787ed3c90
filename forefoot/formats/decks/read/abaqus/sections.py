"""Materials and the sections of shells and beams."""

from dataclasses import replace

import numpy as np

from forefoot.fem.model import FIBRES, Material
from forefoot.formats.decks.read import cross_sections
from forefoot.formats.decks.read.abaqus.cards import Card, Row, number
from forefoot.formats.decks.read.abaqus.circles import CircleReading
from forefoot.formats.decks.read.abaqus.sets import Sets
from forefoot.formats.decks.read.cross_sections import CrossSection
from forefoot.formats.decks.read.draft import Draft, Property, checked_material
from forefoot.formats.decks.read.review import Review

# The cards that add to the one before them, by the keyword of that one.
OPTIONS = {
    "MATERIAL": ("ELASTIC", "DENSITY"),
    "SHELL SECTION": (),
    "BEAM SECTION": ("TRANSVERSE SHEAR STIFFNESS",),
    "BEAM GENERAL SECTION": ("TRANSVERSE SHEAR STIFFNESS", "CENTROID", "SHEAR CENTER", "SECTION POINTS"),
}
SHAPES = ("RECT", "CIRC", "PIPE", "BOX", "I", "L", "GENERAL")
DEFAULT_DIRECTION = [0.0, 0.0, -1.0]
Options = dict[str, Card]


def assign_sections(draft: Draft, cards: list[Card], element_sets: Sets, circles: CircleReading) -> None:
    groups = _with_options(cards, draft.review)
    materials: dict[str, tuple[Card, Options]] = {}
    for card, options in groups:
        if card.keyword == "MATERIAL":
            with draft.review:
                card.place.define(materials, card["NAME"], (card, options), "material")
    for card, options in groups:
        if card.keyword != "MATERIAL":
            with draft.review:
                if rows := _rows(draft, card, element_sets):
                    given = _property(draft, card, options, materials, circles)
                    if given.section:
                        draft.first_axis[np.array(rows) - draft.shell_count] = _direction(card)
                    draft.property_index[rows] = len(draft.properties)
                    draft.properties.append(given)
    if draft.review.faults:
        return
    if (draft.property_index < 0).any():
        draft.review.refuse(draft.element_error(draft.property_index.argmin(), "has no section."))
    else:
        _warn_of_lone_offsets(draft, [card for card, _ in groups if any(_offsets(card))])


def _property(
    draft: Draft, card: Card, options: Options, materials: dict[str, tuple[Card, Options]], circles: CircleReading
) -> Property:
    """A section's own faults are recorded even if its material is refused, and the other way round."""
    # It stands in only in a deck that is refused.
    material = Material(1.0, 0.0)
    if card.keyword == "BEAM GENERAL SECTION" and "MATERIAL" not in card.parameters:
        material = _own_material(card)
    else:
        with draft.review:
            material = _material(*card.place.find(materials, card["MATERIAL"], "material"))
    given = Property(card["ELSET"], card.place, material)
    if card.keyword == "SHELL SECTION":
        return replace(given, thickness=_thickness(card))
    return replace(given, section=_amended(_shape(draft, card, circles), card, options, material))


def _with_options(cards: list[Card], review: Review) -> list[tuple[Card, Options]]:
    groups: list[tuple[Card, Options]] = []
    for card in cards:
        if card.keyword in OPTIONS:
            groups.append((card, {}))
        elif any(card.keyword in options for options in OPTIONS.values()):
            if not groups or card.keyword not in OPTIONS[groups[-1][0].keyword]:
                owners = " or *".join(keyword for keyword, options in OPTIONS.items() if card.keyword in options)
                review.refuse(card.place.error(f"*{card.keyword} is read only after *{owners}."))
                continue
            with review:
                card.place.define(groups[-1][1], card.keyword, card, "keyword")
    return groups


def _rows(draft: Draft, card: Card, element_sets: Sets) -> list[int]:
    rows = [draft.element_row[element] for element in element_sets.find(card["ELSET"], card.place, card.scope)]
    for row in rows:
        if (row < draft.shell_count) != (card.keyword == "SHELL SECTION"):
            raise card.place.error(f"element {draft.element_ids[row]} is of the wrong type for *{card.keyword}.")
        if draft.property_index[row] >= 0:
            earlier = draft.properties[draft.property_index[row]].place
            raise card.place.error(f"element {draft.element_ids[row]} already has a section, from {earlier}.")
    return rows


def _material(card: Card, options: Options) -> Material:
    if "ELASTIC" not in options:
        raise card.place.missing(f"material {card['NAME']} has no *ELASTIC.")
    row = options["ELASTIC"].only_row()
    modulus, poisson_ratio, _ = row.numbers(1, 3)
    density = options["DENSITY"].only_row().numbers(1, 2)[0] if "DENSITY" in options else 0.0
    return checked_material(row.place, modulus, poisson_ratio, density)


def _own_material(card: Card) -> Material:
    """A general section ends with a line of E and G, which this takes off the card."""
    if len(card.rows) not in (2, 3):
        raise card.place.error(f"*{card.keyword} needs lines for its section, its direction, and E and G.")
    row = card.rows.pop()
    youngs, shear, *_ = row.numbers(2, 4)
    density = number(card.get("DENSITY", "0"), card.place)
    if min(youngs, shear) <= 0 or density < 0 or (len(card.rows) == 1 and youngs <= 1):
        raise row.place.error("this line should give Young's modulus and then the shear modulus.")
    return Material(youngs, youngs / (2 * shear) - 1, density)


def _thickness(card: Card) -> float:
    offset = card.get("OFFSET", "0")
    if offset in ("SPOS", "SNEG") or number(offset, card.place):
        raise card.place.error(f"OFFSET={offset} on *SHELL SECTION is not supported. Mesh the middle surface.")
    row = card.only_row()
    thickness = row.numbers(1, 2)[0]
    if thickness <= 0:
        raise row.place.error(f"the thickness is {thickness:g}, but must be positive.")
    return thickness


def _shape(draft: Draft, card: Card, circles: CircleReading) -> CrossSection:
    shape = card.get("SECTION", "GENERAL") if card.keyword == "BEAM GENERAL SECTION" else card["SECTION"]
    if shape not in SHAPES or (shape == "GENERAL" and card.keyword == "BEAM SECTION"):
        raise card.place.error(f"SECTION={shape} on *{card.keyword} is not supported.")
    if not card.rows:
        raise card.place.error(f"*{card.keyword} has no dimensions.")
    row = card.rows[0]
    counts = {"RECT": (2, 2), "CIRC": (1, 2), "PIPE": (2, 2), "BOX": (6, 6), "I": (7, 7), "L": (4, 4)}
    sizes = row.numbers(*counts.get(shape, (5, 7)))
    if shape == "CIRC" and sizes[1] not in (0, sizes[0]):
        raise row.place.error("an elliptical SECTION=CIRC is not supported.")
    if shape == "CIRC" and sizes[1]:  # only CalculiX has two sizes, which are diameters
        sizes = [sizes[0] / 2]
    elif shape == "CIRC":
        sizes = [circles.radius(sizes[0], card, draft)]
    if shape == "L":
        draft.warnings.append("The nodes of a SECTION=L are taken to lie where the middle lines of its legs meet.")
    with row.place.blamed():
        return _from_sizes(shape, sizes)


def _from_sizes(shape: str, sizes: list[float]) -> CrossSection:
    match shape:
        case "RECT":
            return cross_sections.rectangle(*sizes)
        case "CIRC":
            (radius,) = sizes
            return cross_sections.tube(radius, radius)
        case "PIPE":
            return cross_sections.tube(*sizes)
        case "BOX":
            return cross_sections.box(*sizes)
        case "L":
            return cross_sections.angle(*sizes)
        case "I":
            origin, height, low_width, high_width, low, high, web = sizes
            section = cross_sections.flanged(height, web, (low_width, low), (high_width, high))
            return section.moved(np.array([0, -origin]))
    area, about_first, product, about_second, torsion = sizes[:5]
    return cross_sections.general(area, (about_second, product, about_first), torsion, (area, area))


def _offsets(card: Card) -> list[float]:
    return [number(card.get(name, "0"), card.place) for name in ("OFFSET1", "OFFSET2")]


def _amended(section: CrossSection, card: Card, options: Options, material: Material) -> CrossSection:
    is_general = card.get("SECTION", "GENERAL") == "GENERAL"
    if any(_offsets(card)) and card.get("SECTION") not in ("RECT", "CIRC", "PIPE", "BOX"):
        raise card.place.error("OFFSET1 and OFFSET2 are read only for RECT, CIRC, PIPE and BOX.")
    if "DENSITY" in card.parameters and "MATERIAL" in card.parameters:
        raise card.place.error(f"*{card.keyword} has both DENSITY and MATERIAL.")
    for keyword, option in options.items():
        if keyword == "TRANSVERSE SHEAR STIFFNESS":
            # A third field tunes Abaqus's linear element; this one is exact and needs no tuning.
            row = option.only_row()
            along_second, along_first = Row(row.fields[:2], row.place).numbers(1, 2)
            if min(along_first, along_second) < 0 or not (along_first or along_second):
                raise row.place.error("the shear stiffness must be positive.")
            shear = material.shear_modulus
            areas = (along_first or along_second) / shear, (along_second or along_first) / shear
            section = replace(section, shear_areas=areas)
        elif not is_general:
            raise option.place.error(f"*{keyword} is read only with SECTION=GENERAL.")
        elif keyword == "SHEAR CENTER":
            section = replace(section, shear_centre=np.array(option.only_row().numbers(1, 2)))
        elif keyword == "CENTROID":
            centroid = np.array(option.only_row().numbers(1, 2))
            fibres = section.fibres if "SECTION POINTS" in options else np.tile(centroid, (FIBRES, 1))
            section = replace(section, centroid=centroid, fibres=fibres)
        else:
            row = option.only_row()
            points = np.reshape(row.numbers(2, 2 * FIBRES), (FIBRES, 2))[: (len(row.fields) + 1) // 2]
            section = replace(section, fibres=np.resize(points, (FIBRES, 2)))
    # An offset says where the nodes are from the middle of the section, in units of its size.
    return section.moved(-np.ptp(section.fibres, axis=0) * _offsets(card))


def _direction(card: Card) -> list[float]:
    """A third line sets Abaqus's integration points, which a linear section does not need."""
    if len(card.rows) > 3:
        raise card.rows[3].place.error(f"*{card.keyword} has too many data lines.")
    if len(card.rows) < 2:
        return DEFAULT_DIRECTION
    row = card.rows[1]
    if row.place.line > card.rows[0].place.line + 1 and all(text.isdecimal() and int(text) for text in row.fields):
        raise row.place.error("this could be the section's direction or its integration points. Give the direction.")
    return row.numbers(1, 3)


def _warn_of_lone_offsets(draft: Draft, cards: list[Card]) -> None:
    """CalculiX joins an offset beam rigidly to its node only where something else meets it there."""
    owner = draft.property_index[draft.shell_count :]
    nodes, owners = np.unique(np.column_stack([draft.beam_nodes.ravel(), owner.repeat(2)]), axis=0).T
    alone = (np.bincount(nodes)[nodes] == 1) & ~np.isin(nodes, draft.shell_nodes)
    places = {draft.properties[index].place for index in set(owners[alone])}
    if lone := [card for card in cards if card.place in places]:
        draft.warnings.append(
            f"{lone[0].place}: this offset beam has nodes that join nothing else. Loads and supports there act "
            "at the node; CalculiX would move them to the middle of the section."
        )
