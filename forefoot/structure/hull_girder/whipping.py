"""The hull girder's vertical modes, and the load that each puts on the plate model."""

from dataclasses import dataclass, replace

import numpy as np

from forefoot.fem.transient import modal_response
from forefoot.hull.ship import Ship
from forefoot.seakeeping.motions.heave_pitch import StripModel
from forefoot.seakeeping.motions.radiation import complex_added_mass
from forefoot.seakeeping.wave_loads.load_basis import LoadBasis
from forefoot.seakeeping.wave_loads.strip_loads import EVEN, WaveLoads, girder_loads
from forefoot.structure.hull_girder.modes import GirderModes, girder_modes
from forefoot.structure.hull_girder.section import girder_section, girder_stiffness
from forefoot.structure.model import StructuralModel
from forefoot.units import Array

MODES = 3


@dataclass(frozen=True, eq=False)
class HullGirder:
    """The hull as a beam, at the strips' `x`, with its `dry` and `wet` modes.

    `wet_mass` is in kg for each strip, and includes the added mass. `midship_inertia` is in m4.
    """

    x: Array
    strip_length: float
    wet_mass: Array
    midship_inertia: float
    dry: GirderModes
    wet: GirderModes

    @property
    def loads(self) -> Array:
        """The inertia that bends the girder into a unit of each wet mode, as (modes, strips, 6)."""
        return (self.wet.frequency[:, None] ** 2 * self.wet_mass * self.wet.shape)[..., None] * np.eye(6)[2]

    def moment_at(self, x: float) -> Array:
        """The vertical bending moment at `x`, for a unit of each wet mode."""
        moments = girder_loads(self.loads, self.x, self.strip_length)[..., 4]
        return np.array([np.interp(x, self.x + self.strip_length / 2, moment) for moment in moments])

    def fields(self, forebody: StructuralModel) -> Array:
        """The wet modes at the nodes, as (modes, nodes, 3). On a half model they take the work of both sides."""
        rise = np.array([np.interp(forebody.mesh.points[:, 0], self.x, shape) for shape in self.wet.shape])
        return rise[..., None] * [0.0, 0.0, 1 + forebody.mirrored.any()]


def girder_of(
    forebody: StructuralModel, ship: Ship, strips: StripModel, mass: Array, inertia: float | None
) -> HullGirder:
    """The hull girder of a ship with this `mass` on each strip, in kg.

    Its section is the model's section nearest to midships, and varies along the ship with the lines. A given `inertia`,
    in m4, scales the bending stiffness to that value amidships.
    """
    model = forebody.model
    middle = ship.lpp / 2
    x = np.array([strip.x for strip in strips.strips])
    known_x = max(middle, float(model.points[:, 0].min()) + 1.5 * forebody.frame_spacing)
    bending, shear = girder_stiffness(ship.hull, girder_section(model, known_x), known_x, x)
    model_inertia = float(np.interp(middle, x, bending))
    steel = model.materials[0]
    factor = (inertia or model_inertia) / model_inertia
    stiffness = steel.youngs_modulus * bending * factor, steel.shear_modulus * shear
    infinite_frequency = np.array([np.inf])
    added = [
        complex_added_mass(strip.panels, strip.potential_at(infinite_frequency), strips.density)[0]
        for strip in strips.strips
    ]
    wet_mass = mass + strips.strip_length * np.real(added)
    return HullGirder(
        x=x,
        strip_length=strips.strip_length,
        wet_mass=wet_mass,
        midship_inertia=model_inertia * factor,
        dry=girder_modes(x, mass, *stiffness, MODES),
        wet=girder_modes(x, wet_mass, *stiffness, MODES),
    )


def with_whipping(basis: LoadBasis, girder: HullGirder | None) -> LoadBasis:
    """The load basis, with a further pattern for each of the girder's modes."""
    if girder is None or basis.parity != EVEN:
        return basis
    patterns = WaveLoads.unpacked(np.pad(basis.patterns.packed(), ((0, MODES), (0, 0))))
    return replace(basis, patterns=replace(patterns, net=np.concatenate([basis.patterns.net, girder.loads])))


def whipping_response(frequency: Array, damping: float, times: Array, force: Array, steps: Array) -> Array:
    """The response of each mode at the even `steps`, to its `force` (times, modes), which is linear between `times`.

    A slam may be shorter than a step, so each step takes the impulse within it.
    """
    step = steps[1] - steps[0]
    edges = np.r_[steps, steps[-1] + step] - step / 2
    all_times = np.union1d(times, edges)
    values = np.array([np.interp(all_times, times, of_mode) for of_mode in force.T])
    increments = np.diff(all_times) * (values[:, 1:] + values[:, :-1]) / 2
    impulse = np.cumsum(np.pad(increments, ((0, 0), (1, 0))), axis=1)
    mean_force = np.diff(impulse[:, np.searchsorted(all_times, edges)], axis=1) / step
    return modal_response(mean_force, step, frequency, damping)
