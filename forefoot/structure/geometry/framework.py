"""Panels and stiffeners on shared corners and edges. Whatever shares an edge here shares its nodes in the mesh."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from forefoot.hull.section import COINCIDENT
from forefoot.structure.design.profiles import Profile
from forefoot.structure.member import Member
from forefoot.units import Array

Chain = Sequence[int]
Vector = tuple[float, float, float]

# Directions in which a stiffener's web can stand, in the port half of the ship.
FORWARD: Vector = (1, 0, 0)
AFT: Vector = (-1, 0, 0)
OUTBOARD: Vector = (0, 1, 0)
INBOARD: Vector = (0, -1, 0)
UP: Vector = (0, 0, 1)
DOWN: Vector = (0, 0, -1)


@dataclass(frozen=True)
class Panel:
    """A plate inside the closed chain `outline` on a frame, or ruled from the chain `outline` to `opposite`.

    A ruled panel's normal is its chain's direction crossed with the direction from `outline` to `opposite`.
    """

    member: Member
    thickness: float
    outline: Chain
    opposite: Chain = ()


@dataclass(frozen=True)
class Stiffener:
    """A profile along `chain`, standing along `web`, or else inboard in the frame's plane.

    It stands on plating `plate_thickness` thick; without one it is centred on the chain.
    """

    member: Member
    profile: Profile
    chain: Chain
    web: Vector | None
    plate_thickness: float | None


@dataclass(frozen=True, eq=False)
class Framework:
    """The geometry of a structure before meshing: panels and stiffeners on numbered corners.

    It is drawn by adding to its lists, and is not changed once it is meshed or measured.
    """

    corners: list[Array] = field(default_factory=list)
    panels: list[Panel] = field(default_factory=list)
    stiffeners: list[Stiffener] = field(default_factory=list)
    # Edges meant to border one plate only, besides those on the centreline.
    open_edges: list[Chain] = field(default_factory=list)
    _curves: dict[tuple[int, int], Array] = field(default_factory=dict)

    def corner(self, x: float, y: float, z: float) -> int:
        """Adds a corner, and returns its number."""
        self.corners.append(np.array([x, y, z], float))
        return len(self.corners) - 1

    def bend(self, start: int, end: int, through: Array) -> None:
        """Make the edge from `start` to `end` pass `through` these points. Other edges are straight."""
        self._curves[start, end] = through
        self._curves[end, start] = through[::-1]

    def with_both_sides(self, centre: float) -> tuple["Framework", list[int]]:
        """This half and its mirror image, about y = `centre`, and each corner's image. The half's keep their numbers.

        What lies in the half's centreline is there once. An image's normal is the image of the normal.
        """
        flip = np.array([1, -1, 1])
        shift = np.array([0, centre, 0])
        whole = Framework([corner + shift for corner in self.corners], [*self.panels], [*self.stiffeners])
        image = [
            number if point[1] < COINCIDENT else whole.corner(*(point * flip + shift))
            for number, point in enumerate(self.corners)
        ]

        def mirrored(chain: Chain) -> list[int]:
            return [image[corner] for corner in chain]

        for (start, end), through in self._curves.items():
            whole.bend(start, end, through + shift)
            whole.bend(image[start], image[end], through * flip + shift)
        for panel in self.panels:
            outline = mirrored(panel.outline)
            opposite = mirrored(panel.opposite)
            if [*outline, *opposite] != [*panel.outline, *panel.opposite]:
                outline, opposite = (opposite, outline) if opposite else (outline[::-1], opposite)
                whole.panels.append(replace(panel, outline=outline, opposite=opposite))
        for stiffener in self.stiffeners:
            if mirrored(stiffener.chain) != list(stiffener.chain):
                web = stiffener.web and (stiffener.web[0], -stiffener.web[1], stiffener.web[2])
                whole.stiffeners.append(replace(stiffener, chain=mirrored(stiffener.chain)[::-1], web=web))
        whole.open_edges.extend([*self.open_edges, *map(mirrored, self.open_edges)])
        return whole, image

    def polyline(self, chain: Chain) -> tuple[Array, Array]:
        """The points along a chain, and the distance to each."""
        parts = [self.corners[chain[0]]]
        for edge in pairwise(chain):
            parts += [self._curves.get(edge, np.empty((0, 3))), self.corners[edge[1]]]
        points = np.vstack(parts)
        return points, np.r_[0.0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))]

    def length(self, chain: Chain) -> float:
        return float(self.polyline(chain)[1][-1])

    def along(self, chain: Chain, shares: Array) -> Array:
        """The points at these shares of a chain's length."""
        points, distance = self.polyline(chain)
        return np.column_stack([np.interp(shares * distance[-1], distance, axis) for axis in points.T])

    @cached_property
    def plate_area(self) -> float:
        """The area of all panels of the finished framework, in m2. A ruled panel is taken as a trapezium."""

        def area(panel: Panel) -> float:
            if panel.opposite:
                width = abs(self.corners[panel.outline[0]][0] - self.corners[panel.opposite[0]][0])
                return float(width * (self.length(panel.outline) + self.length(panel.opposite)) / 2)
            _, y, z = self.polyline([*panel.outline, panel.outline[0]])[0].T
            return abs(float(np.trapezoid(y, z)))

        return sum(map(area, self.panels))

    def onto_panel(self, points: Array, number: int) -> Array:
        """The nearest points of a panel in their own frame planes. A transverse panel is flat, and they stay."""
        panel = self.panels[number]
        if not (panel.opposite and len(points)):
            return points
        chains = panel.outline, panel.opposite
        shares = np.unique(np.concatenate([self.polyline(chain)[1] / self.length(chain) for chain in chains]).round(9))
        near, far = (self.along(chain, shares) for chain in chains)
        across = (points[:, 0] - near[0, 0]) / (far[0, 0] - near[0, 0])
        section = (near + across[:, None, None] * (far - near))[..., 1:] @ [1, 1j]
        start = section[:, :-1]
        run = np.diff(section)
        wanted = (points[:, 1:] @ [1, 1j])[:, None]
        feet = start + run * np.clip(np.real((wanted - start) / run), 0, 1)
        nearest = feet[np.arange(len(points)), np.abs(feet - wanted).argmin(axis=1)]
        return np.column_stack([points[:, 0], nearest.real, nearest.imag])
