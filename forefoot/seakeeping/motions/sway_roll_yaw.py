"""Sway, roll and yaw by the strip theory of Salvesen, Tuck and Faltinsen (1970). See docs/theory/motions.md.

Each strip sways and rolls about the line through the centre of gravity, so the ship's own inertia is diagonal.
"""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from forefoot.errors import InputError
from forefoot.hull.lines import Hull
from forefoot.hull.ship import Foil
from forefoot.seakeeping.motions.encounter import bridged, encounter_frequency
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
        return float(self.inertia[0, 0] * GRAVITY * self.metacentric_height)

    @property
    def critical_damping(self) -> float:
        return self.roll_stiffness * self.roll_period / np.pi

    @cached_property
    def roll_period(self) -> float:
        """The natural period in s, at rest, with added inertia and free to sway and yaw; nan if GM <= 0."""
        if self.metacentric_height <= 0:
            return np.nan
        mass = self.inertia + 0j
        gap_momenta = []
        for number, strip in enumerate(self.strips):
            mode, potential = self.mode(strip), strip.potential_at(ROLL_FREQUENCIES)
            added_mass = lateral_added_mass(strip.panels, potential, self.roll_axis, self.density)
            mass = mass + self.strip_length * mode.T @ added_mass @ mode
            if self.gap:
                gap_momenta.append(self.momentum(strip, self.gap.potential_at(number, ROLL_FREQUENCIES)) @ mode)
        if self.gap:
            at_rest = ROLL_FREQUENCIES, 0 * ROLL_FREQUENCIES
            mass = mass + self.strip_length * self.gap.forces(*at_rest, self.density, gap_momenta, gap_momenta)
        inertial_moment = ROLL_FREQUENCIES**2 * (1 / np.linalg.inv(mass)[:, ROLL, ROLL]).real
        above = int(np.argmax(inertial_moment > self.roll_stiffness))
        around = [above - 1, above]
        squared = np.interp(self.roll_stiffness, inertial_moment[around], ROLL_FREQUENCIES[around] ** 2)
        return float(2 * np.pi / np.sqrt(squared))

    def mode(self, strip: Strip) -> Array:
        return MODE_AT_GRAVITY + (strip.x - self.lcg) * MODE_SLOPE

    def momentum(self, strip: Strip, potential: Array) -> Array:
        """Of one potential (frequencies, panels), per unit length: shape (frequencies, sway or roll)."""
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
    """Solve the sections once, for every speed, heading and sea. The centre of gravity is above the LCB.

    The gyradii are those of the ship's own mass, about its centre of gravity.
    """
    roll_axis = vcg - draught
    strips, step, gap = cut_strips(hull, draught, spacing, -1, partial(lateral_normals, roll_axis=roll_axis))
    volume, lcg = volume_and_lcb(strips, step)
    righting = step * sum(_righting_moment(strip.panels, roll_axis) for strip in strips)
    inertia = density * volume * np.diag([1.0, roll_gyradius**2, yaw_gyradius**2])
    return LateralModel(
        strips, step, density, lcg, roll_axis, righting / volume, inertia, gap, wet_foils(foils, draught, lcg)
    )


def solve_lateral(
    model: LateralModel, speed: float, heading: float, wave_frequency: Array, roll_damping: float
) -> LateralRaos:
    """Motions at `speed` m/s in waves from `heading` rad: pi is head seas, and pi/2 is from starboard.

    `roll_damping` is the viscous share of critical damping at the natural period; wave damping is added to it.
    """
    if model.metacentric_height <= 0:
        raise InputError(f"GM is {model.metacentric_height:.3f} m, so the ship is not stable upright.")
    motions = bridged(partial(sway_roll_and_yaw, model, heading, roll_damping), wave_frequency, speed, heading)
    encounter = encounter_frequency(wave_frequency, speed, heading)
    return LateralRaos(heading, model.lcg, wave_frequency, encounter, *motions.T)


def _righting_moment(panels: Panels, roll_axis: float) -> float:
    """A section's area times its GM. From the same panels as the wave moment, so that they balance in long waves."""
    return float(-2 * lateral_normals(panels, roll_axis)[ROLL] @ (panels.centre.real * panels.length))


def sway_roll_and_yaw(
    model: LateralModel, heading: float, roll_damping: float, wave_frequency: Array, speed: Array
) -> Array:
    """Plain strip theory, with a speed for each frequency: shape (frequencies, 3)."""
    encounter = encounter_frequency(wave_frequency, speed, heading)
    rate = 1j * encounter[:, None, None]
    impedance = rate**2 * model.inertia
    impedance[:, ROLL, ROLL] += model.roll_stiffness + rate[:, 0, 0] * roll_damping * model.critical_damping
    force = np.zeros((len(wave_frequency), 1, 3), complex)
    gap_weights, gap_momenta = [], []
    for number, strip in enumerate(model.strips):
        # Sway added mass comes from draught, not breadth, so a sharp sternpost sheds as a transom does.
        mode, sheds = model.mode(strip), strip is model.strips[0]
        velocity, weight = velocity_and_weight(mode, MODE_SLOPE, rate, speed[:, None, None], model.strip_length, sheds)
        potential = strip.potential_at(encounter)
        added_mass = lateral_added_mass(strip.panels, potential, model.roll_axis, model.density)
        impedance += weight.swapaxes(1, 2) @ added_mass @ velocity

        push, momentum = wave_action(model.density, strip.panels, model.roll_axis, potential, wave_frequency, heading)
        phase = np.exp(-1j * wave_frequency**2 / GRAVITY * (strip.x - model.lcg) * np.cos(heading))
        force += phase[:, None, None] * (push[:, None] @ mode * model.strip_length - momentum[:, None] @ weight)
        if model.gap:
            potential = model.gap.potential_at(number, encounter)
            moved = model.momentum(strip, potential)[:, None]
            _, diffracted = wave_action(
                model.density, strip.panels, model.roll_axis, potential[:, None], wave_frequency, heading
            )
            gap_weights.append((moved @ weight)[:, 0])
            gap_momenta.append(np.column_stack([(moved @ velocity)[:, 0], phase[:, None] * diffracted]))
    if model.gap:
        across = model.gap.forces(encounter, speed, model.density, gap_weights, gap_momenta)
        impedance, force = impedance + across[..., :-1], force - across[:, None, :, -1]
    for foil in model.foils:
        damping = foil.roll_damping(model.density, speed)
        impedance[:, ROLL, ROLL] += 1j * encounter * damping
        force[:, 0, ROLL] += damping * foil.wave_flow(wave_frequency, heading)[1]
    return np.linalg.solve(impedance, force.swapaxes(1, 2))[..., 0]


def wave_action(
    density: float, panels: Panels, roll_axis: float, potential: Array, wave_frequency: Array, heading: float
) -> tuple[Array, Array]:
    """Froude-Krylov force and diffraction momentum (by Haskind's relation) per unit length, under a unit crest.

    Both have the shape (frequencies, sway or roll). Only the part of the wave that is odd in y acts.
    """
    decay, across = wave_on_panels(panels, wave_frequency, heading, density)
    push = 1j * GRAVITY * (decay * np.sin(across)) @ lateral_normals(panels, roll_axis).T
    outflow = panels.normal.imag * np.sin(across) + panels.normal.real * np.sin(heading) * np.cos(across)
    return push, wave_frequency[:, None] * (potential @ (decay * outflow)[..., None])[..., 0]
