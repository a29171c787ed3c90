"""Finds a clear view of a hot spot: where to look from, and what to cut away."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from forefoot.fem.model import area_vectors, normalised
from forefoot.records import Record
from forefoot.units import Array
from forefoot.viz.model.display_mesh import DisplayMesh
from forefoot.viz.model.view_data import HullView, point_of

# The box round a hot spot extends this share of the model's length each way, or this many elements.
REACH, LEAST_ELEMENTS = 0.04, 3
# Other members are cleared from this share of the reach round the line of sight.
CLEARING = 0.4
# The view leans this far from the plate's normal: away from the weld, and along it.
AWAY, ALONG = 0.8, 0.5
# A direction that rises or falls more than this has no use for z as up.
STEEP = 0.9
# From the model to the camera: from below, and from above the starboard bow.
FROM_BELOW, FROM_INSIDE = (0.0, -0.4, -1.0), (0.16, -0.42, 1.0)


@dataclass(frozen=True, eq=False)
class Sightline:
    """`direction` is from the `focus` to the camera. The `spared` members meet there, or are the shell."""

    focus: Array
    direction: Array
    reach: float
    spared: tuple[str, ...]

    @property
    def box(self) -> Array:
        return np.array([self.focus - self.reach, self.focus + self.reach])

    @property
    def half_height(self) -> float:
        """Of a view that holds most of the box."""
        return 1.15 * self.reach

    def in_the_way(self, sheet: DisplayMesh) -> list[str]:
        near = sheet.near(self.focus, self.reach)
        corners = near.points[near.faces] - self.focus
        centres = corners.mean(axis=1)
        depth = centres @ self.direction
        aside = np.linalg.norm(centres - depth[:, None] * self.direction, axis=1)
        radius = np.linalg.norm(corners - centres[:, None], axis=2).max(axis=1, initial=0.0)
        members = np.unique(near.member[near.faces[(depth > 0) & (aside < CLEARING * self.reach + radius), 0]])
        return [name for name in near.names[members].tolist() if name not in self.spared]

    def cleared(self, sheet: DisplayMesh) -> DisplayMesh:
        near = sheet.near(self.focus, self.reach)
        return near.without(members=self.in_the_way(near))


def sightline(hull: HullView, spot: Record) -> Sightline:
    """Obliquely on to the hot spot's own plate, from the side where the other members stand."""
    sheet, mesh, focus = hull.sheet, hull.record["mesh"], point_of(spot)
    reach = max(REACH * (mesh["fore_end_m"] - mesh["aft_end_m"]), LEAST_ELEMENTS * mesh["size_m"])
    near = sheet.near(focus, reach).where(np.isin(sheet.names, spot["members"])[sheet.member] | sheet.wetted)
    spared = tuple(sheet.names[np.unique(sheet.member[near.used])].tolist())
    corners = near.points[near.faces].astype(float) - focus
    centres, normals = corners.mean(axis=1), area_vectors(near.points, near.faces)
    is_own = sheet.names[sheet.member[near.faces[:, 0]]] == spot["members"][0]
    is_own &= (sheet.rail[near.faces[:, 0]] > 0) == (spot["surface"] == "beam")
    standing = centres[~is_own & (np.linalg.norm(centres, axis=1) < reach)].sum(axis=0)
    read_out = [np.array(point) - focus for point in spot.get("read_out_points_m", [])]
    own = np.flatnonzero(is_own & normals.any(axis=1))
    distance = np.linalg.norm(centres[own], axis=1)
    if read_out:
        distance += reach * (centres[own] @ read_out[-1] < 0)
    candidates = [(np.inf, normalised(np.array([0.5, -0.5, 0.7])))]
    for face in own[np.argsort(distance)[:4]]:
        normal = normalised(normals[face])
        normal *= np.copysign(1.0, normal @ (standing + 1e-3 * np.array([-0.3, -0.5, 1.0])))
        away = read_out[-1] if read_out else centres[face]
        away = away - normal * (away @ normal)
        away /= max(float(np.linalg.norm(away)), 1e-12)
        along = np.cross(normal, away)
        along *= np.copysign(1.0, along @ [0.2, -1.0, 1.0])
        for side, lean in product((1, -1), (ALONG, -ALONG)):
            direction = normalised(side * normal + AWAY * away + lean * along)
            # The rays start clear of the plate, whose facets cut across its true surface.
            starts = [share * centres[face] + 0.05 * reach * direction for share in (0.2, 1.0)]
            blocked = sum(_meets(corners, start, direction) for start in starts)
            candidates.append((blocked + 3 * (abs(direction[2]) > STEEP) + 0.5 * (side < 0), direction))
            if not candidates[-1][0]:
                return Sightline(focus, direction, reach, spared)
    return Sightline(focus, min(candidates, key=lambda each: each[0])[1], reach, tuple(spot["members"]))


def _meets(corners: Array, start: Array, direction: Array) -> bool:
    """Whether the ray passes through any of these faces: it then goes the same way round all four sides."""
    arms = corners - start
    turns = np.cross(arms, np.roll(arms, -1, axis=1)) @ direction
    normals = np.cross(arms[:, 2] - arms[:, 0], arms[:, 3] - arms[:, 1])
    ahead = np.sum(arms.mean(axis=1) * normals, axis=1) * (normals @ direction) > 0
    return bool((((turns >= 0).all(axis=1) | (turns <= 0).all(axis=1)) & ahead).any())
