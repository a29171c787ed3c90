"""The stresses that class limits belong to. Each gauge is prepared once for a model, and read for each case."""

from dataclasses import dataclass

import numpy as np

from forefoot.errors import InputError
from forefoot.fem.model import Model, place
from forefoot.fem.stress import mohr_circle, mohr_rotation, von_mises
from forefoot.fem.topology import edges_of
from forefoot.rules.buckling import free_edge_load, johnson_ostenfeld, reference_stress, supported_load
from forefoot.rules.checks import Demands
from forefoot.rules.panels import find_panels, rectangles
from forefoot.rules.plating import Plating, outlines, plating_of, sides_of, stress_turn
from forefoot.rules.windows import Windows, lay_windows
from forefoot.structure.mesh import Mesh
from forefoot.units import Array

# Both are set to keep other shapes on the safe side of their finite-element eigenvalue.
# In a triangle or a skew panel, this much of the shear also acts as compression across it.
SKEW_SHEAR = 0.6
# A triangular bracket is a little weaker than the rectangle that encloses it.
FREE_EDGE_MARGIN = 1.1


@dataclass(frozen=True, eq=False)
class Stresses:
    """The states of one case, in Pa, with tension positive.

    `membrane` is (states, shells, 3) at element centres in `axes`, which is (shells, 3, 3) with two tangents and
    the normal as rows. `fibres` is (states, beams, ends, fibres) and `axial` is (states, beams).
    """

    axes: Array
    membrane: Array
    fibres: Array
    axial: Array

    def membrane_on(self, plating: Plating) -> Array:
        """As (shells, 3, states), in the plating's axes."""
        # The normal is taken from the tangents, so that left-handed axes keep the sign of their shear.
        axes = np.concatenate([self.axes[:, :2], np.cross(self.axes[:, 0], self.axes[:, 1])[:, None]], axis=1)
        cos, sin, facing = stress_turn(axes, plating.axes).T
        rotation = mohr_rotation(cos, sin)
        rotation[:, 2] *= facing[:, None]
        return np.asarray(rotation @ self.membrane.transpose(1, 2, 0))


def beam_demands(mesh: Mesh, counted: Array, stresses: Stresses) -> dict[str, Demands]:
    """The "axial" stress at the middle of each `counted` beam, and the "fibre" stress at its ends."""
    member, ends = mesh.beam_member[counted], mesh.points[mesh.beams.nodes[counted]]
    fibre = np.abs(stresses.fibres[:, counted]).max(axis=(0, 3))
    return {
        "axial": Demands(member, ends.mean(axis=1), np.abs(stresses.axial[:, counted]).max(axis=0)),
        "fibre": Demands(np.repeat(member, 2), ends.reshape(-1, 3), fibre.ravel()),
    }


class MembraneDemands:
    """Mean membrane stress over squares of side `spacing` m, each on the `counted` shells of one patch.

    As in the CSR, the von Mises values are averaged, which gives no less than the von Mises value of the mean.
    """

    def __init__(self, mesh: Mesh, model: Model, counted: Array, spacing: float) -> None:
        if not 0 < spacing < np.inf:
            raise InputError(f"the stiffener spacing is {spacing:g} m, and must be positive and finite.")
        self._windows: Windows | None = None
        if not counted.any():
            return
        self._plating, edges = plating_of(model), edges_of(model.shells.nodes)
        patch = np.unique(np.column_stack([model.shells.patch, mesh.shell_member]), axis=0, return_inverse=True)[1]
        patch, sides = patch.ravel(), sides_of(model, self._plating, edges)
        guides = [sides.take(rows) for rows in outlines(edges, patch)]
        windows = lay_windows(self._plating, patch, np.full(len(guides), spacing), guides, counted, mesh.shell_member)
        self._windows = windows
        self._member, self._point = mesh.shell_member[windows.seed], self._plating.centre[windows.seed]

    def __call__(self, stresses: Stresses) -> dict[str, Demands]:
        if self._windows is None:
            return {"membrane": Demands(), "shear": Demands()}
        mean = np.moveaxis(self._windows.mean(stresses.membrane_on(self._plating)), 0, -1)
        return {
            "membrane": Demands(
                self._member, self._point, self._windows.mean_value(von_mises(stresses.membrane).T).max(axis=1)
            ),
            "shear": Demands(self._member, self._point, mohr_circle(mean)[1].max(axis=1)),
        }


class BucklingDemands:
    """The stress in each square of a panel's width, taken to act on the whole panel, and its critical value.

    `yield_stress` is in Pa for each member. `warnings` names the panels that could not be checked.
    """

    def __init__(self, mesh: Mesh, model: Model, counted: Array, yield_stress: Array) -> None:
        self.warnings: list[str] = []
        self._windows: Windows | None = None
        if not counted.any():
            return
        self._plating, edges = plating_of(model), edges_of(model.shells.nodes)
        panel = find_panels(model, self._plating, edges)
        found = rectangles(model, self._plating, edges, panel)
        checked = np.array([rectangle is not None for rectangle in found])[panel]
        self.warnings = _unchecked(mesh, self._plating, panel, counted & ~checked)
        if not (counted & checked).any():
            return

        no_sides = sides_of(model, self._plating, edges).take(np.empty(0, int))
        shape = np.array([(r.length, r.width, r.free_edge, r.mirrored) if r else (1, 1, 0, 0) for r in found], float)
        guides = [rectangle.guides if rectangle else no_sides for rectangle in found]
        windows = lay_windows(
            self._plating, panel, shape[:, :2].min(axis=1), guides, counted & checked, mesh.shell_member
        )
        self._windows = windows
        self._member, self._point = mesh.shell_member[windows.seed], self._plating.centre[windows.seed]

        def least(values: Array) -> Array:
            of_panel = np.full(len(found), np.inf)
            np.minimum.at(of_panel, panel, values)
            return of_panel[panel[windows.seed]]

        length, width, free_edge, mirrored = shape[panel[windows.seed]].T
        self._aspect, self._free_edge, self._open = length / width, free_edge > 0, free_edge + mirrored > 0
        self._poisson_ratio = least(model.each(model.shells, "poisson_ratio"))
        self._yield_stress = least(np.asarray(yield_stress)[mesh.shell_member])
        self._reference = reference_stress(
            least(model.each(model.shells, "youngs_modulus")), self._poisson_ratio, least(model.shells.thickness), width
        )

    def __call__(self, stresses: Stresses) -> dict[str, Demands]:
        if self._windows is None:
            return {"buckling": Demands()}
        fitted = self._windows.mean_and_slopes(stresses.membrane_on(self._plating))
        along, across, bending_along, bending_across, shear = self._loads(*(each.mT for each in fitted))
        skew_across = across + SKEW_SHEAR * self._windows.skew * shear
        load = np.where(
            self._free_edge,
            FREE_EDGE_MARGIN * free_edge_load(along, across, shear, self._aspect, self._poisson_ratio),
            supported_load(along, skew_across, np.hypot(bending_along, bending_across), shear, self._aspect),
        )
        stress = von_mises(np.stack([along + bending_along, across + bending_across, shear], axis=-1))
        elastic = np.divide(stress * self._reference, load, out=np.full_like(load, np.inf), where=load > 0)
        critical = johnson_ostenfeld(elastic, self._yield_stress)
        worst = np.argmax(stress / critical, axis=0), np.arange(len(self._member))
        return {"buckling": Demands(self._member, self._point, stress[worst], critical[worst])}

    def _loads(self, mean: Array, *slopes: Array) -> tuple[Array, Array, Array, Array, Array]:
        """Uniform compression and in-plane bending along and across, and shear. Tension is given no credit."""
        (xx, yy, xy), (by_x, by_y) = mean, map(np.abs, slopes)
        along, bending_along = self._compression(-xx + by_x[0] / 2, by_y[0])
        across, bending_across = self._compression(-yy + by_y[1] / 2, by_x[1])
        return along, across, bending_along, bending_across, np.abs(xy) + np.hypot(by_x[2], by_y[2]) / 2

    def _compression(self, uniform: Array, bending: Array) -> tuple[Array, Array]:
        """A buckle is deepest at a free edge or a plane of symmetry, so there the peak stress is taken as uniform."""
        uniform, bending = uniform + self._open * bending, ~self._open * bending
        return np.maximum(uniform, 0), np.maximum(bending + np.minimum(uniform, 0), 0)


def _unchecked(mesh: Mesh, plating: Plating, panel: Array, left_out: Array) -> list[str]:
    shells = np.flatnonzero(left_out)
    if not shells.size:
        return []
    kinds = ", ".join(sorted({mesh.members[member].kind for member in mesh.shell_member[shells]}))
    return [
        f"Buckling was not checked in {len(np.unique(panel[shells]))} of the plate panels ({kinds}), for a hole, more "
        f"than one free edge or no support. One is at {place(plating.centre[shells[0]])}."
    ]
