"""Loads, and how they carry over from step to step.

Within a step they add up. In a later step a load replaces the one of its kind on the same node or element, and
OP=NEW clears all. Where Abaqus and CalculiX would disagree about what is replaced, the deck is refused.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

import numpy as np

from forefoot.fem.model import FREEDOMS
from forefoot.formats.decks.read.abaqus.cards import Card, Row, label
from forefoot.formats.decks.read.abaqus.sets import Sets
from forefoot.formats.decks.read.draft import Draft, unit
from forefoot.formats.decks.read.element_loads import beam_load, shell_load, weight
from forefoot.formats.decks.read.source import Place
from forefoot.units import Array

# On an element, pressure acts along the normal. On a surface, it pushes into the face that the surface names.
ELEMENT_PRESSURES = ("P", "P1", "P2")
FACE_SIGNS = {"SPOS": -1.0, "S2": -1.0, "SNEG": 1.0, "S1": 1.0}
LINE_LOADS = ("PX", "PY", "PZ")


class Kind(NamedTuple):
    """`action` is a freedom, "P", "GRAV" or one of LINE_LOADS. `variant` is a pressure's face or gravity's set."""

    keyword: str
    action: str
    variant: str = ""
    direction: tuple[float, ...] = ()


def is_renewed(cards: list[Card], any_carried: bool) -> bool:
    """Whether the cards of one keyword in one step clear what came before."""
    new = [card for card in cards if card.get("OP") == "NEW"]
    if new and new[0] is not cards[0] and any_carried:
        raise new[0].place.error(f"OP=NEW must be on the step's first *{new[0].keyword}; CalculiX ignores it here.")
    return bool(new)


@dataclass(eq=False)
class Loading:
    """`active` holds the magnitude of each kind of load, by the row of the node or element that carries it."""

    draft: Draft
    nodes: Sets
    elements: Sets
    surfaces: dict[str, Card]
    active: dict[Kind, dict[int, float]] = field(default_factory=dict)
    places: dict[Kind, Place] = field(default_factory=dict)

    def after(self, cards: list[Card]) -> Array:
        """Apply one step's load cards, and return the nodal loads at its end."""
        review = self.draft.review
        with review:
            self._clear(cards)
        given: dict[Kind, dict[int, float]] = defaultdict(lambda: defaultdict(float))
        for card in cards:
            for row in card.rows:
                with review:
                    for kind, targets, magnitude in self._read(card.keyword, row):
                        self.places[kind] = row.place
                        for target in targets:
                            given[kind][target] += magnitude
        with review:
            self._refuse_unclear(given)
        for kind, magnitudes in given.items():
            self.active.setdefault(kind, {}).update(magnitudes)
        return sum((self._nodal(kind) for kind in self.active), np.zeros(self.draft.fixed.shape))

    def _refuse_unclear(self, given: dict[Kind, dict[int, float]]) -> None:
        for kind, other in product(given, self.active):
            if other != kind and other.action == kind.action:
                carried = self.active[other].keys() - given.get(other, {})
                if not carried.isdisjoint(given[kind]):
                    raise self.places[kind].error(
                        f"it is unclear whether this load replaces the one from {self.places[other]}. Use OP=NEW."
                    )

    def _clear(self, cards: list[Card]) -> None:
        for keyword in {kind.keyword for kind in self.active}:
            if is_renewed([card for card in cards if card.keyword == keyword], any_carried=True):
                self.active = {kind: loads for kind, loads in self.active.items() if kind.keyword != keyword}
        kept = {kind.keyword for kind in self.active} - {"CLOAD"}
        for card in cards:
            if kept and card.keyword != "CLOAD" and card.get("OP") == "NEW":
                raise card.place.error(
                    f"in CalculiX, but not in Abaqus, this OP=NEW also clears *{min(kept)}. Give both OP=NEW."
                )

    def _read(self, keyword: str, row: Row) -> Iterator[tuple[Kind, list[int], float]]:
        row.require(2, 6 if keyword == "CLOAD" else 9)
        target, action, place = row.fields[0], row.fields[1].upper(), row.place
        if keyword == "CLOAD":
            if not 1 <= row.integers(1, 2)[0] <= FREEDOMS:
                raise place.error(f"*CLOAD on freedom {action} is not supported. Use 1 to 6.")
            nodes = [self.draft.loaded_node(node, place) for node in self.nodes.loaded(target, place)]
            yield Kind(keyword, str(int(action))), nodes, row.numbers(1, 1, start=2)[0]
        elif action == "P" and (keyword == "DSLOAD" or self._is_surface(target)):
            (pressure,), surface = row.numbers(1, 1, start=2), place.find(self.surfaces, label(target), "surface")
            for face, shells in self._faces(surface).items():
                yield Kind(keyword, "P", face), shells, FACE_SIGNS[face] * pressure
        elif keyword == "DLOAD" and action in (*ELEMENT_PRESSURES, *LINE_LOADS):
            kind = Kind(keyword, action) if action in LINE_LOADS else Kind(keyword, "P", action)
            yield kind, self._rows(target, place, action), row.numbers(1, 1, start=2)[0]
        elif keyword == "DLOAD" and action == "GRAV":
            size, *towards = row.numbers(2, 4, start=2)
            if not any(towards):
                raise place.error("GRAV needs a direction.")
            rows = self._rows(target, place, action) if target else list(self.draft.element_row.values())
            yield Kind(keyword, action, label(target), tuple(unit(np.array(towards)))), rows, size
        else:
            raise place.error(f"*{keyword} of type {action} is not supported.")

    def _is_surface(self, target: str) -> bool:
        """CalculiX lets *DLOAD name a surface."""
        return bool(self.surfaces) and label(target) in self.surfaces and label(target) not in self.elements.members

    def _faces(self, surface: Card) -> dict[str, list[int]]:
        faces: dict[str, set[int]] = defaultdict(set)
        for row in surface.rows:
            row.require(2, 2)
            face = row.fields[1].upper()
            if face not in FACE_SIGNS:
                raise row.place.error(f"face {face} of a loaded *SURFACE is not supported. Use SPOS or SNEG.")
            faces[face].update(self._rows(row.fields[0], row.place, "P", surface.scope))
        return {face: sorted(rows) for face, rows in faces.items()}

    def _rows(self, target: str, place: Place, action: str, scope: str = "") -> list[int]:
        draft = self.draft
        rows = [draft.element_row[element] for element in self.elements.loaded(target, place, scope)]
        if action in ELEMENT_PRESSURES and max(rows) >= draft.shell_count:
            # P1 and P2 on a beam are a force per length in Abaqus, but a pressure in CalculiX.
            raise place.error(f"{action} on beam {draft.element_ids[max(rows)]} is not supported. Use PX, PY or PZ.")
        if action in LINE_LOADS and min(rows) < draft.shell_count:
            raise place.error(f"{action} is a load on beams, but element {draft.element_ids[min(rows)]} is a shell.")
        return rows

    def _nodal(self, kind: Kind) -> Array:
        draft, carried = self.draft, self.active[kind]
        rows, magnitude = np.array(list(carried)), np.array(list(carried.values()))[:, None]
        if kind.action == "P":
            return shell_load(draft, rows, magnitude)
        if kind.action == "GRAV":
            return weight(draft, rows, magnitude * kind.direction, self.places[kind])
        if kind.action in LINE_LOADS:
            along = np.eye(3)[LINE_LOADS.index(kind.action)]
            return beam_load(draft, rows - draft.shell_count, magnitude * along, draft.end_offset)
        loads = np.zeros(draft.fixed.shape)
        loads[rows, int(kind.action) - 1] = magnitude[:, 0]
        return loads
