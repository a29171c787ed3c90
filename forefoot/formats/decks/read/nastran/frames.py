"""Coordinate systems, which may be defined in one another."""

import numpy as np

from forefoot.formats.decks.read.draft import unit
from forefoot.formats.decks.read.nastran.cards import Bulk, Entry
from forefoot.formats.decks.read.source import Place
from forefoot.units import Array


class Frames:
    def __init__(self, bulk: Bulk) -> None:
        self._entries: dict[int, Entry] = {}
        self._resolved: dict[int, Array] = {}
        for entry in bulk.of("CORD2R", "CORD2C", "CORD2S"):
            entry.place.define(self._entries, entry.card.cid, entry, "coordinate system")

    def __contains__(self, system: int) -> bool:
        return system in self._entries

    def is_parallel(self, system: int, place: Place) -> bool:
        """Whether a system's directions are those of the basic system everywhere."""
        axes = self._frame(system, place)[1:]
        return self._entries[system].card.type == "CORD2R" and np.allclose(axes, np.eye(3), rtol=0, atol=1e-9)

    def point(self, system: int, coordinates: Array, place: Place) -> Array:
        """In the basic system. Angles are in degrees."""
        if not system:
            return coordinates
        frame, (radius, second, third) = self._frame(system, place), coordinates
        theta, phi = np.radians([second, third])
        if self._entries[system].card.type == "CORD2C":
            coordinates = np.array([radius * np.cos(theta), radius * np.sin(theta), third])
        elif self._entries[system].card.type == "CORD2S":
            coordinates = radius * np.array([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)])
        return np.asarray(frame[0] + coordinates @ frame[1:])

    def vector(self, system: int | None, components: Array, place: Place) -> Array:
        if not system:
            return components
        frame = self._frame(system, place)
        if (kind := self._entries[system].card.type) != "CORD2R":
            raise place.error(f"a load in a {kind} coordinate system is not supported.")
        return np.asarray(components @ frame[1:])

    def _frame(self, system: int, used_at: Place) -> Array:
        """The origin, then the three axes."""
        unresolved: dict[int, Entry] = {}
        number = system
        while number and number not in self._resolved:
            entry = used_at.find(self._entries, number, "coordinate system")
            if number in unresolved:
                raise entry.place.error(f"coordinate system {number} is defined in terms of itself.")
            unresolved[number] = entry
            number = entry.card.rid
            used_at = entry.place
        for number, (card, place) in reversed(unresolved.items()):
            origin, on_z, in_xz = (self.point(card.rid, point, place) for point in (card.e1, card.e2, card.e3))
            z = unit(on_z - origin)
            y = np.cross(z, unit(in_xz - origin))
            if np.linalg.norm(y) < 1e-9:
                raise place.error(f"the three points of coordinate system {number} lie on one line.")
            self._resolved[number] = np.array([origin, np.cross(unit(y), z), unit(y), z])
        return self._resolved[system]
