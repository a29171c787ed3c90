"""Sway, roll and yaw by the strip theory of Salvesen, Tuck and Faltinsen (1970). See docs/theory/motions.md.

Each strip sways and rolls about the line through the centre of gravity, so the ship's own inertia is diagonal.
"""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.lines import Hull
from forefoot.hull.ship import Foil
from forefoot.seakeeping.motions.encounter import encounter_frequency, interpolate_near_zero
from forefoot.seakeeping.motions.foils import WetFoil, wet_foils
from forefoot.seakeeping.motions.hull_interaction import Gap
from forefoot.seakeeping.motions.radiation import Panels, lateral_added_mass, lateral_normals
from forefoot.seakeeping.motions.strips import Strip, cut_strips, velocity_and_weight, volume_and_lcb, wave_on_panels
from forefoot.units import GRAVITY, Array

# The natural frequency of roll is sought among these, in rad/s.
ROLL_FREQUENCIES = np.r_[0.0, np.geomspace(0.01, 100, 600)]
ROLL = 1
# Rows: a strip's sway and roll. Columns: the ship's sway, roll and yaw.
MODE_AT_GRAVITY = np.array([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]])
MODE_SLOPE = np.array([[0.0, 0.0, 1.0], [0.0, 0.0, 0.0]])


@dataclass(frozen=True, eq=False)
class LateralModel:
    """A freely floating ship with its sway and roll potentials solved. Lengths in m, mass in kg.

    `roll_axis` is the height of the centre of gravity above the waterline. A catamaran has a `gap`, and its strips,
    GM and inertia are those of both hulls.
    """

    strips: tuple[Strip, ...]
    strip_length: float
    density: float
    lcg: float
    roll_axis: float
    metacentric_height: float
    inertia: Array
    gap: Gap | None
    foils: tuple[WetFoil, ...]

    @property
    def roll_stiffness(self) -> float:
        """The restoring moment, displacement times g GM, in N m/rad."""
        return float(self.inertia[0, 0] * GRAVITY * self.metacentric_height)

    @property
    def critical_damping(self) -> float:
        """The critical roll damping, 2 C44 / w_n, in N m s/rad."""
        return self.roll_stiffness * self.roll_period / np.pi

    @cached_property
    def roll_period(self) -> float:
        """The natural roll period in s, at zero speed, with added inertia and free to sway and yaw. NaN if GM <= 0."""
        if self.metacentric_height <= 0:
            return np.nan
        mass = self.inertia + 0j
        gap_momenta = []
        for number, strip in enumerate(self.strips):
            mode = self.mode(strip)
            potential = strip.potential_at(ROLL_FREQUENCIES)
            added_mass = lateral_added_mass(strip.panels, potential, self.roll_axis, self.density)
            mass = mass + self.strip_length * mode.T @ added_mass @ mode
            if self.gap:
                gap_momenta.append(self.momentum(strip, self.gap.potential_at(number, ROLL_FREQUENCIES)) @ mode)
        if self.gap:
            zero_speed = np.zeros_like(ROLL_FREQUENCIES)
            interaction = self.gap.forces(ROLL_FREQUENCIES, zero_speed, self.density, gap_momenta, gap_momenta)
            mass = mass + self.strip_length * interaction
        inertial_moment = ROLL_FREQUENCIES**2 * (1 / np.linalg.inv(mass)[:, ROLL, ROLL]).real
        above = int(np.argmax(inertial_moment > self.roll_stiffness))
        around = [above - 1, above]
        squared = np.interp(self.roll_stiffness, inertial_moment[around], ROLL_FREQUENCIES[around] ** 2)
        return float(2 * np.pi / np.sqrt(squared))

    def mode(self, strip: Strip) -> Array:
        """A strip's sway and roll (rows) per unit of the ship's sway, roll and yaw (columns)."""
        return MODE_AT_GRAVITY + (strip.x - self.lcg) * MODE_SLOPE

    def momentum(self, strip: Strip, potential: Array) -> Array:
        """The fluid momentum per unit length of one potential (frequencies, panels): (frequencies, sway or roll)."""
        return lateral_added_mass(strip.panels, potential[:, None], self.roll_axis, self.density)[..., 0]


@dataclass(frozen=True, eq=False)
class LateralRaos:
    """Complex sway (m/m, to port), roll (rad/m, starboard down) and yaw (rad/m, bow to port).

    They are about the centre of gravity, and phases lead the crest there.
    """

    heading: float
    lcg: float
    wave_frequency: Array
    encounter_frequency: Array
    sway: Array
    roll: Array
    yaw: Array

    @property
    def wave_number(self) -> Array:
        return self.wave_frequency**2 / GRAVITY


def lateral_model(
    hull: Hull,
    draught: float,
    roll_gyradius: float,
    yaw_gyradius: float,
    vcg: float,
    density: float,
    spacing: float = 0.0,
    foils: tuple[Foil, ...] = (),
) -> LateralModel:
    """The lateral strip model of a hull, which serves every speed, heading and sea. Arguments are as for `strip_model`.

    The gyradii, in m, are those of the ship's own mass about its centre of gravity.
    """
    roll_axis = vcg - draught
    strips, strip_length, gap = cut_strips(hull, draught, spacing, -1, partial(lateral_normals, roll_axis=roll_axis))
    volume, lcg = volume_and_lcb(strips, strip_length)
    righting = strip_length * sum(_righting_moment(strip.panels, roll_axis) for strip in strips)
    inertia = density * volume * np.diag([1.0, roll_gyradius**2, yaw_gyradius**2])
    return LateralModel(
        strips=strips,
        strip_length=strip_length,
        density=density,
        lcg=lcg,
        roll_axis=roll_axis,
        metacentric_height=righting / volume,
        inertia=inertia,
        gap=gap,
        foils=wet_foils(foils, draught, lcg),
    )


def solve_lateral(
    model: LateralModel, speed: float, heading: float, wave_frequency: Array, roll_damping: float
) -> LateralRaos:
    """Sway, roll and yaw RAOs at `speed` m/s in waves from `heading` rad: pi is head seas, and pi/2 is from starboard.

    `roll_damping` is the viscous damping ratio: a share of critical damping. Wave damping is added to it.
    """
    if model.metacentric_height <= 0:
        raise InputError(f"GM is {model.metacentric_height:.3f} m, so the ship is not stable upright.")
    solve = partial(sway_roll_and_yaw, model, heading, roll_damping)
    sway, roll, yaw = interpolate_near_zero(solve, wave_frequency, speed, heading).T
    return LateralRaos(
        heading=heading,
        lcg=model.lcg,
        wave_frequency=wave_frequency,
        encounter_frequency=encounter_frequency(wave_frequency, speed, heading),
        sway=sway,
        roll=roll,
        yaw=yaw,
    )


def _righting_moment(panels: Panels, roll_axis: float) -> float:
    """A section's area times its GM. From the same panels as the wave moment, so that they balance in long waves."""
    return float(-2 * lateral_normals(panels, roll_axis)[ROLL] @ (panels.centre.real * panels.length))


def sway_roll_and_yaw(
    model: LateralModel, heading: float, roll_damping: float, wave_frequency: Array, speed: Array
) -> Array:
    """Solves the coupled equations of motion, with a speed for each frequency: shape (frequencies, 3).

    Unlike `solve_lateral`, this does not interpolate where the encounter frequency is near zero.
    """
    encounter = encounter_frequency(wave_frequency, speed, heading)
    i_omega = 1j * encounter[:, None, None]
    impedance = i_omega**2 * model.inertia
    impedance[:, ROLL, ROLL] += model.roll_stiffness + i_omega[:, 0, 0] * roll_damping * model.critical_damping
    force = np.zeros((len(wave_frequency), 1, 3), complex)
    gap_weights = []
    gap_momenta = []
    for number, strip in enumerate(model.strips):
        mode = model.mode(strip)
        # Sway added mass comes from draught, not breadth, so a sharp sternpost sheds as a transom does.
        sheds = strip is model.strips[0]
        velocity, weight = velocity_and_weight(
            mode, MODE_SLOPE, i_omega, speed[:, None, None], model.strip_length, sheds
        )
        potential = strip.potential_at(encounter)
        added_mass = lateral_added_mass(strip.panels, potential, model.roll_axis, model.density)
        impedance += weight.swapaxes(1, 2) @ added_mass @ velocity

        froude_krylov, momentum = wave_action(
            model.density, strip.panels, model.roll_axis, potential, wave_frequency, heading
        )
        phase = np.exp(-1j * wave_frequency**2 / GRAVITY * (strip.x - model.lcg) * np.cos(heading))
        force += phase[:, None, None] * (
            froude_krylov[:, None] @ mode * model.strip_length - momentum[:, None] @ weight
        )
        if model.gap:
            potential = model.gap.potential_at(number, encounter)
            gap_momentum = model.momentum(strip, potential)[:, None]
            _, diffracted = wave_action(
                model.density, strip.panels, model.roll_axis, potential[:, None], wave_frequency, heading
            )
            gap_weights.append((gap_momentum @ weight)[:, 0])
            gap_momenta.append(np.column_stack([(gap_momentum @ velocity)[:, 0], phase[:, None] * diffracted]))
    if model.gap:
        interaction = model.gap.forces(encounter, speed, model.density, gap_weights, gap_momenta)
        impedance = impedance + interaction[..., :-1]
        force = force - interaction[:, None, :, -1]
    for foil in model.foils:
        damping = foil.roll_damping(model.density, speed)
        impedance[:, ROLL, ROLL] += 1j * encounter * damping
        force[:, 0, ROLL] += damping * foil.wave_flow(wave_frequency, heading)[1]
    return np.linalg.solve(impedance, force.swapaxes(1, 2))[..., 0]


def wave_action(
    density: float, panels: Panels, roll_axis: float, potential: Array, wave_frequency: Array, heading: float
) -> tuple[Array, Array]:
    """A section's Froude-Krylov force and diffraction momentum, per m of length and of wave amplitude.

    Both have the shape (frequencies, sway or roll). The momentum comes from the radiation `potential`, by Haskind's
    relation. Only the part of the wave that is odd in y acts.
    """
    decay, lag = wave_on_panels(panels, wave_frequency, heading, density)
    froude_krylov = 1j * GRAVITY * (decay * np.sin(lag)) @ lateral_normals(panels, roll_axis).T
    outflow = panels.normal.imag * np.sin(lag) + panels.normal.real * np.sin(heading) * np.cos(lag)
    return froude_krylov, wave_frequency[:, None] * (potential @ (decay * outflow)[..., None])[..., 0]
