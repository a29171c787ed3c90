"""Finds a clear view of a hot spot: the direction of the camera, and the members to hide."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from forefoot.fem.model import area_vectors, normalised
from forefoot.records import Record
from forefoot.units import Array
from forefoot.viz.model.display_mesh import DisplayMesh
from forefoot.viz.model.view_data import HullView, spot_position

# The box around a hot spot extends this share of the model's length each way, and at least this many elements.
REACH = 0.04
LEAST_ELEMENTS = 3
# Other members are cleared from this share of the reach around the line of sight.
CLEARING = 0.4
# The view leans this far from the plate's normal: away from the weld, and along it.
AWAY = 0.8
ALONG = 0.5
# If the z component of a unit direction is larger than this, z cannot be up in the picture.
STEEP = 0.9
# From the model to the camera: from below, and from above the starboard bow.
FROM_BELOW = (0.0, -0.4, -1.0)
FROM_INSIDE = (0.16, -0.42, 1.0)


@dataclass(frozen=True, eq=False)
class CloseUpView:
    """The camera and the clipping box for a hot spot at `focus`.

    `direction` is a unit vector from the focus to the camera. The box extends `reach` m each way. The `spared` members
    are never hidden: they meet at the hot spot, or are the shell.
    """

    focus: Array
    direction: Array
    reach: float
    spared: tuple[str, ...]

    @property
    def box(self) -> Array:
        """The least and the greatest x, y and z of the box, as (2, 3)."""
        return np.array([self.focus - self.reach, self.focus + self.reach])

    @property
    def half_height(self) -> float:
        """Half the height in m of a view that holds most of the box."""
        return 1.15 * self.reach

    def blocking_members(self, mesh: DisplayMesh) -> list[str]:
        """The names of the members that lie between the camera and the focus, and are not spared."""
        near = mesh.near(self.focus, self.reach)
        corners = near.points[near.faces] - self.focus
        centres = corners.mean(axis=1)
        depth = centres @ self.direction
        aside = np.linalg.norm(centres - depth[:, None] * self.direction, axis=1)
        radius = np.linalg.norm(corners - centres[:, None], axis=2).max(axis=1, initial=0.0)
        members = np.unique(near.member[near.faces[(depth > 0) & (aside < CLEARING * self.reach + radius), 0]])
        return [name for name in near.names[members].tolist() if name not in self.spared]

    def cleared(self, mesh: DisplayMesh) -> DisplayMesh:
        """The part of `mesh` in the box, without the blocking members."""
        near = mesh.near(self.focus, self.reach)
        return near.without(members=self.blocking_members(near))


def close_up_view(hull: HullView, spot: Record) -> CloseUpView:
    """An oblique view on to the hot spot's own plate, from the side where the other members stand.

    Several directions are tried, and each gets a penalty if it is blocked, steep or from the other side.
    """
    mesh = hull.mesh
    focus = spot_position(spot)
    sizes = hull.record["mesh"]
    reach = max(REACH * (sizes["fore_end_m"] - sizes["aft_end_m"]), LEAST_ELEMENTS * sizes["size_m"])
    near = mesh.near(focus, reach).where(np.isin(mesh.names, spot["members"])[mesh.member] | mesh.wetted)
    spared = tuple(mesh.names[np.unique(mesh.member[near.used])].tolist())
    corners = near.points[near.faces].astype(float) - focus
    centres = corners.mean(axis=1)
    normals = area_vectors(near.points, near.faces)
    is_in_plate = mesh.names[mesh.member[near.faces[:, 0]]] == spot["members"][0]
    is_in_plate &= (mesh.rail[near.faces[:, 0]] > 0) == (spot["surface"] == "beam")
    towards_members = centres[~is_in_plate & (np.linalg.norm(centres, axis=1) < reach)].sum(axis=0)
    read_out = [np.array(point) - focus for point in spot.get("read_out_points_m", [])]
    plate_faces = np.flatnonzero(is_in_plate & normals.any(axis=1))
    distance = np.linalg.norm(centres[plate_faces], axis=1)
    if read_out:
        distance += reach * (centres[plate_faces] @ read_out[-1] < 0)
    candidates = [(np.inf, normalised(np.array([0.5, -0.5, 0.7])))]
    for face in plate_faces[np.argsort(distance)[:4]]:
        normal = normalised(normals[face])
        normal *= np.copysign(1.0, normal @ (towards_members + 1e-3 * np.array([-0.3, -0.5, 1.0])))
        away = read_out[-1] if read_out else centres[face]
        away = away - normal * (away @ normal)
        away /= max(float(np.linalg.norm(away)), 1e-12)
        along = np.cross(normal, away)
        along *= np.copysign(1.0, along @ [0.2, -1.0, 1.0])
        for side, lean in product((1, -1), (ALONG, -ALONG)):
            direction = normalised(side * normal + AWAY * away + lean * along)
            # The rays start clear of the plate, whose facets cut across its true surface.
            starts = [share * centres[face] + 0.05 * reach * direction for share in (0.2, 1.0)]
            blocked = sum(_ray_hits(corners, start, direction) for start in starts)
            penalty = blocked + 3 * (abs(direction[2]) > STEEP) + 0.5 * (side < 0)
            if not penalty:
                return CloseUpView(focus, direction, reach, spared)
            candidates.append((penalty, direction))
    _, direction = min(candidates, key=lambda candidate: candidate[0])
    return CloseUpView(focus, direction, reach, tuple(spot["members"]))


def _ray_hits(corners: Array, start: Array, direction: Array) -> bool:
    """Whether the ray passes through any of these faces. A ray that does passes all four sides in the same sense."""
    arms = corners - start
    turns = np.cross(arms, np.roll(arms, -1, axis=1)) @ direction
    normals = np.cross(arms[:, 2] - arms[:, 0], arms[:, 3] - arms[:, 1])
    ahead = np.sum(arms.mean(axis=1) * normals, axis=1) * (normals @ direction) > 0
    return bool((((turns >= 0).all(axis=1) | (turns <= 0).all(axis=1)) & ahead).any())
