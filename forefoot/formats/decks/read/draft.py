"""A deck's model in its own units and numbering, as both dialects fill it in."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from forefoot.fem.model import FREEDOMS, Material
from forefoot.fem.soundness import THINNEST
from forefoot.formats.decks.deck import LoadCase
from forefoot.formats.decks.read.cross_sections import CrossSection
from forefoot.formats.decks.read.review import CardError, EmptyDeckError, Review
from forefoot.formats.decks.read.source import Place
from forefoot.units import Array

DIRECTIONS = ("along x", "along y", "along z", "about x", "about y", "about z")


class Element(NamedTuple):
    """A beam has two `nodes` and a shell four; a triangle repeats its third."""

    nodes: list[int]
    place: Place


@dataclass(frozen=True, eq=False)
class Property:
    """What one section card gives its elements: a `thickness` for shells or a `section` for beams."""

    name: str
    place: Place
    material: Material
    thickness: float = 0.0
    section: CrossSection | None = None


def checked_material(place: Place, youngs_modulus: float, poisson_ratio: float, density: float) -> Material:
    if not (youngs_modulus > 0 and -1 < poisson_ratio <= 0.5):
        raise place.error(f"Young's modulus {youngs_modulus:g} with Poisson's ratio {poisson_ratio:g} is impossible.")
    if density < 0:
        raise place.error(f"the material's density, {density:g}, is negative.")
    return Material(youngs_modulus, poisson_ratio, density)


@dataclass(eq=False)
class Draft:
    """Arrays have a row for each node that is used, or for each element: first the shells and then the beams.

    `first_axis` is each beam's approximate 1-direction, and `end_offset` leads from its nodes to its axis.
    """

    path: Path
    review: Review
    coordinates: dict[int, Any]
    elements: dict[int, Element]
    properties: list[Property] = field(default_factory=list)
    element_sets: dict[str, list[int]] = field(default_factory=dict)
    cases: list[LoadCase] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        if not self.elements:
            raise EmptyDeckError(f"{self.path}: there are no shell or beam elements in this deck.")
        used = {node for element in self.elements.values() for node in element.nodes}
        if missing := used - self.coordinates.keys():
            number, element = next(item for item in self.elements.items() if not missing.isdisjoint(item[1].nodes))
            raise element.place.missing(
                f"element {number} uses node {min(missing & {*element.nodes})}, which is not defined."
            )
        self.node_ids = np.array(sorted(used))
        self.node_row = {node: row for row, node in enumerate(sorted(used))}
        self.points = np.array([self.coordinates[node] for node in self.node_row], float)
        self.element_ids = sorted(self.elements, key=lambda number: len(self.elements[number].nodes) == 2)
        self.element_row = {number: row for row, number in enumerate(self.element_ids)}
        self.shell_nodes, self.beam_nodes = self._connections(4), self._connections(2)
        self.shell_count = len(self.shell_nodes)
        self.property_index = np.full(len(self.elements), -1)
        self.first_axis = np.zeros((len(self.beam_nodes), 3))
        self.end_offset = np.zeros((len(self.beam_nodes), 2, 3))
        self.fixed = np.zeros((len(self.points), FREEDOMS), bool)

    def _connections(self, corners: int) -> Array:
        nodes = [element.nodes for element in self.elements.values() if len(element.nodes) == corners]
        return np.searchsorted(self.node_ids, np.reshape(nodes, (-1, corners)))

    def element_error(self, row: int | np.integer, fault: str) -> CardError:
        number = self.element_ids[row]
        return self.elements[number].place.error(f"element {number} {fault}")

    def loaded_node(self, node: int, place: Place) -> int:
        if node not in self.node_row:
            place.find(self.coordinates, node, "node")
            raise place.missing(f"node {node} is loaded, but no element uses it.")
        return self.node_row[node]

    def require_same_supports(self, fixed: Array, place: Place, case: str) -> None:
        """One factorisation serves all load cases, so they must hold the same freedoms."""
        if (changed := np.argwhere(fixed != self.fixed)).size:
            node, freedom = changed[0]
            raise place.error(
                f"the supports change in {case}, at node {self.node_ids[node]} {DIRECTIONS[freedom]}. "
                "Put each set of supports in a deck of its own."
            )

    def each(self, values: list[Any]) -> Array:
        """One of `values` for each property becomes one for each element."""
        return np.array(values)[self.property_index]

    @cached_property
    def beam_placing(self) -> tuple[Array, Array]:
        """Each beam's web direction, and the vectors from its nodes to its centroid."""
        ends = self.points[self.beam_nodes] + self.end_offset
        along = unit(ends[:, 1] - ends[:, 0])
        normal = np.cross(along, unit(self.first_axis))
        for row in np.flatnonzero((np.linalg.norm(normal, axis=1) <= THINNEST) & along.any(axis=1)):
            raise self.element_error(self.shell_count + row, "has its section's direction along its own axis.")
        axes = np.stack([np.cross(unit(normal), along), unit(normal)], axis=1)
        in_plane = [[p.section.web, p.section.centroid] if p.section else np.zeros((2, 2)) for p in self.properties]
        web, centroid = (self.each(in_plane)[self.shell_count :] @ axes).swapaxes(0, 1)
        return web, self.end_offset + centroid[:, None]


def unit(vectors: Array) -> Array:
    """Zero stays zero, so that a collapsed element reaches the check that names it."""
    size = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return np.asarray(vectors / np.where(size > 0, size, 1.0))
