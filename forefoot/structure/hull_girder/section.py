"""Section properties of the hull girder, as a thin-walled beam of one material in vertical bending."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve
from scipy.spatial import KDTree

from forefoot.errors import InputError
from forefoot.fem.beam import axes
from forefoot.fem.model import Model
from forefoot.fem.soundness import pieces
from forefoot.hull.lines import Hull
from forefoot.hull.section import COINCIDENT, Section
from forefoot.structure.mesh import centreline_of_half
from forefoot.units import Array

ON_PLANE = 1e-6
# The lines close to nothing at the ends, but a stem or a stern frame keeps about this share of the known section.
SOFTEST_END = 0.02


@dataclass(frozen=True)
class GirderSection:
    """The section properties of both sides of the ship, in powers of m. `neutral_axis` is above the baseline."""

    area: float
    neutral_axis: float
    inertia: float
    shear_area: float


def girder_section(model: Model, x: float) -> GirderSection:
    """The section that the plane at `x` cuts. On a frame it is the section just ahead, without the frame's members."""
    ahead = model.points[:, 0] - x
    ahead[np.abs(ahead) < ON_PLANE] = 0.0
    sides = 2 if centreline_of_half(model.points).any() else 1

    def crossings(pairs: Array) -> tuple[Array, Array]:
        """Which pairs of nodes the plane parts, and the (y, z) at which it does."""
        parted = (ahead[pairs[..., 0]] > 0) != (ahead[pairs[..., 1]] > 0)
        aft, fore = np.take_along_axis(pairs[parted], ahead[pairs[parted]].argsort(axis=1), axis=1).T
        share = ahead[aft] / (ahead[aft] - ahead[fore])
        return parted, (model.points[aft] + share[:, None] * (model.points[fore] - model.points[aft]))[:, 1:]

    shells = model.shells
    parted, ends = crossings(np.stack([shells.nodes, np.roll(shells.nodes, -1, axis=1)], axis=-1))
    if not parted.any():
        raise InputError(f"the model has no plating that runs fore and aft at x = {x:g} m.")
    thickness = (sides * shells.share * shells.thickness)[parted.nonzero()[0][::2]]

    parted, feet = crossings(model.beams.nodes)
    beams = model.beams.take(parted)
    _, across, web = axes(model.points, beams)[:, :, 2].T
    own_inertia = beams.each("inertia_y") * web**2 + beams.each("inertia_z") * across**2
    reach = np.abs(ahead[beams.nodes])
    height = feet[:, 1] + np.sum(beams.offset[:, :, 2] * reach[:, ::-1], axis=1) / reach.sum(axis=1)
    stiffeners = _Stiffeners(feet, height, sides * beams.share * beams.each("area"), sides * beams.share * own_inertia)
    return _thin_walled(ends.reshape(-1, 2, 2), thickness, stiffeners)


def girder_stiffness(hull: Hull, known: GirderSection, known_x: float, x: Array) -> tuple[Array, Array]:
    """Inertia and shear area at each `x`: those `known` at `known_x`, varied as a uniform shell and deck would vary."""
    reference = _of_uniform_shell(hull.section_at(known_x))
    if not reference.all():
        raise InputError(f"the hull has no section at x = {known_x:g} m.")
    share = np.maximum([_of_uniform_shell(hull.section_at(at)) / reference for at in x], SOFTEST_END)
    return known.inertia * share[:, 0], known.shear_area * share[:, 1]


@dataclass(frozen=True, eq=False)
class _Stiffeners:
    """The beams in a section. Each joins the plating at the (y, z) of its `foot`, and has its centroid at `height`."""

    foot: Array
    height: Array
    area: Array
    own_inertia: Array


def _of_uniform_shell(section: Section) -> Array:
    """The inertia and shear area of a section's shell and deck, for each unit of thickness."""
    if section.top - section.keel < ON_PLANE:
        return np.zeros(2)
    line = np.column_stack([np.r_[section.y, 0.0], np.r_[section.z, section.top]])
    bare = _Stiffeners(np.empty((0, 2)), *np.empty((3, 0)))
    shell = _thin_walled(np.stack([line[:-1], line[1:]], axis=1), np.full(len(line) - 1, 2.0), bare)
    return np.array([shell.inertia, shell.shear_area])


def _thin_walled(walls: Array, thickness: Array, stiffeners: _Stiffeners) -> GirderSection:
    """The properties of a thin-walled section.

    `walls` is (walls, ends, 2): straight strips of plate, joined wherever their ends coincide.

    The shear area is that which stores the energy of the shear flow q under a force V: V² / ∫ q²/t ds. It counts the
    shear in deck and bottom, so for a wide ship it is well under the area of the sides.
    """
    length = np.linalg.norm(walls[:, 1] - walls[:, 0], axis=1)
    walls, thickness, length = (values[length > COINCIDENT] for values in (walls, thickness, length))
    joints, ends = np.unique(walls.reshape(-1, 2).round(9), axis=0, return_inverse=True)
    ends = ends.reshape(-1, 2)
    rise = walls[:, 1, 1] - walls[:, 0, 1]
    plate = thickness * length
    count = len(walls)

    # A wall is shared between its two joints; a stiffener hangs on the nearest one.
    joint = np.r_[ends[:, 0], ends[:, 1], KDTree(joints).query(stiffeners.foot)[1]]
    area = np.r_[plate / 2, plate / 2, stiffeners.area]
    middle = walls[:, :, 1].mean(axis=1)
    height = np.r_[middle - rise / 6, middle + rise / 6, stiffeners.height]
    neutral_axis = np.average(height, weights=area)
    inertia = plate @ ((middle - neutral_axis) ** 2 + rise**2 / 12)
    inertia += np.sum(stiffeners.area * (stiffeners.height - neutral_axis) ** 2 + stiffeners.own_inertia)

    # Bending feeds the flow in proportion to the lever. No flow passes between parts that are not joined here.
    piece = pieces(ends, len(joints))
    lever = height - (np.bincount(piece[joint], area * height) / np.bincount(piece[joint], area))[piece[joint]]
    fed = np.bincount(joint, area * lever)
    # The mean flow in a wall is t times the slope of the warping, which is held at one joint of each part.
    slope = sparse.csr_array((np.tile([-1.0, 1.0], count), (np.repeat(np.arange(count), 2), ends.ravel())))
    held = np.bincount(np.unique(piece, return_index=True)[1], minlength=len(joints))
    conductance = slope.T @ sparse.diags_array(thickness / length) @ slope + sparse.diags_array(held.astype(float))
    warping = spsolve(conductance.tocsc(), fed)
    wall_lever = (lever[:count] + lever[count : 2 * count]) / 2
    energy = fed @ warping + (plate * length**2) @ (wall_lever**2 / 12 + rise**2 / 720)
    force = fed @ joints[:, 1]
    shear_area = force**2 / energy if np.abs(rise).max() > ON_PLANE else 0.0
    return GirderSection(
        area=float(area.sum()), neutral_axis=float(neutral_axis), inertia=float(inertia), shear_area=float(shear_area)
    )
