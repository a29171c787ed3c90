"""Heave and pitch by the strip theory of Salvesen, Tuck and Faltinsen (1970).

The sectional force is -(i w_e - U d/dx) times the sectional fluid momentum. Integrating it by parts along the hull
gives the paper's speed and transom terms, and never divides by the encounter frequency.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from forefoot.hull.lines import Hull
from forefoot.hull.ship import Foil
from forefoot.seakeeping.motions.encounter import bridged, encounter_frequency
from forefoot.seakeeping.motions.foils import WetFoil, wet_foils
from forefoot.seakeeping.motions.hull_interaction import Gap
from forefoot.seakeeping.motions.radiation import Panels, complex_added_mass, heave_normals
from forefoot.seakeeping.motions.strips import Strip, cut_strips, velocity_and_weight, volume_and_lcb, wave_on_panels
from forefoot.units import GRAVITY, Array

FROUDE_LIMIT = 0.4
SLENDERNESS_LIMIT = 4.0
# A catamaran's slender hulls have been checked to this Froude number, and down to a gap of this many hull beams.
TWIN_FROUDE_LIMIT, GAP_LIMIT = 0.6, 0.5
# About the greatest heave RAO of the towed tests that check a catamaran's motions. See docs/theory/twin-hulls.md.
TWIN_HEAVE_LIMIT = 2.5


@dataclass(frozen=True, eq=False)
class StripModel:
    """A freely floating ship with its section potentials solved. Lengths in m, mass in kg.

    A catamaran has a `gap`, and its strips, inertia and restoring are those of both hulls.
    """

    strips: tuple[Strip, ...]
    strip_length: float
    has_transom: bool
    density: float
    lcg: float
    inertia: Array
    restoring: Array
    gap: Gap | None
    foils: tuple[WetFoil, ...]


@dataclass(frozen=True, eq=False)
class Raos:
    """Complex heave (m/m, up) and pitch (rad/m, bow down); phases lead the crest at the centre of gravity."""

    heading: float
    lcg: float
    wave_frequency: Array
    encounter_frequency: Array
    heave: Array
    pitch: Array

    @property
    def wave_number(self) -> Array:
        return self.wave_frequency**2 / GRAVITY


def strip_model(
    hull: Hull,
    draught: float,
    pitch_gyradius: float,
    vcg: float,
    density: float,
    spacing: float = 0.0,
    foils: tuple[Foil, ...] = (),
) -> StripModel:
    """Solve the sections once, for every speed, heading and sea. The centre of gravity is above the LCB."""
    strips, step, gap = cut_strips(hull, draught, spacing, 1, heave_normals)

    # Mass and stiffness come from the same panels as the wave force, so that they balance in long waves.
    x = np.array([strip.x for strip in strips])
    volume, lcg = volume_and_lcb(strips, step)
    buoyancy_moment = step * sum(strip.slices @ strip.panels.centre.imag for strip in strips)
    modes = np.array([np.ones_like(x), lcg - x])
    waterplane = 2 * step * np.array([strip.panels.waterline_half_breadth for strip in strips])
    restoring = (modes * waterplane) @ modes.T
    restoring[1, 1] += buoyancy_moment - volume * (vcg - draught)
    return StripModel(
        strips=strips,
        strip_length=step,
        has_transom=hull.sections[0].below(draught).area > 0,
        density=density,
        lcg=lcg,
        inertia=density * volume * np.diag([1.0, pitch_gyradius**2]),
        restoring=density * GRAVITY * restoring,
        gap=gap,
        foils=wet_foils(foils, draught, lcg),
    )


def solve_raos(model: StripModel, speed: float, heading: float, wave_frequency: Array) -> Raos:
    """Motions at `speed` m/s in waves from `heading` rad (pi is head seas)."""
    heave, pitch = bridged(partial(heave_and_pitch, model, heading), wave_frequency, speed, heading).T
    return Raos(heading, model.lcg, wave_frequency, encounter_frequency(wave_frequency, speed, heading), heave, pitch)


def heave_and_pitch(model: StripModel, heading: float, wave_frequency: Array, speed: Array) -> Array:
    """With a speed for each frequency: shape (frequencies, 2)."""
    wave_number, encounter = wave_frequency**2 / GRAVITY, encounter_frequency(wave_frequency, speed, heading)
    rate = 1j * encounter[:, None]
    slope = np.array([0.0, -1.0])
    impedance = model.restoring - encounter[:, None, None] ** 2 * model.inertia + 0j
    force = np.zeros((len(wave_frequency), 2), complex)
    gap_weights, gap_momenta = [], []
    for number, strip in enumerate(model.strips):
        mode = np.array([1.0, model.lcg - strip.x])
        sheds = model.has_transom and strip is model.strips[0]
        velocity, weight = velocity_and_weight(mode, slope, rate, speed[:, None], model.strip_length, sheds)
        potential = strip.potential_at(encounter)
        added_mass = complex_added_mass(strip.panels, potential, model.density)
        impedance += added_mass[:, None, None] * weight[:, :, None] * velocity[:, None, :]

        lift, momentum = _wave_action(model.density, strip.panels, potential, wave_frequency, heading)
        phase = np.exp(-1j * wave_number * (strip.x - model.lcg) * np.cos(heading))
        force += phase[:, None] * (lift[:, None] * mode * model.strip_length - momentum[:, None] * weight)
        if model.gap:
            potential = model.gap.potential_at(number, encounter)
            moved = complex_added_mass(strip.panels, potential, model.density)[:, None]
            diffracted = _wave_action(model.density, strip.panels, potential, wave_frequency, heading)[1]
            gap_weights.append(moved * weight)
            gap_momenta.append(np.column_stack([moved * velocity, phase * diffracted]))
    if model.gap:
        across = model.gap.forces(encounter, speed, model.density, gap_weights, gap_momenta)
        impedance, force = impedance + across[..., :-1], force - across[..., -1]
    for foil in model.foils:
        mode = np.array([1.0, -foil.arm])
        lift = foil.heave_damping(model.density, speed)[:, None] * mode
        impedance += lift[:, :, None] * (rate * mode - speed[:, None] * slope)[:, None, :]
        force += lift * foil.wave_flow(wave_frequency, heading)[0][:, None]
    return np.linalg.solve(impedance, force[..., None])[..., 0]


def _wave_action(
    density: float, panels: Panels, potential: Array, wave_frequency: Array, heading: float
) -> tuple[Array, Array]:
    """Froude-Krylov lift and diffraction momentum (by Haskind's relation) per unit length, under a unit crest."""
    decay, across = wave_on_panels(panels, wave_frequency, heading, density)
    normal = panels.normal
    lift = -GRAVITY * decay * np.cos(across) * normal.imag
    outflow = normal.imag * np.cos(across) - normal.real * np.sin(heading) * np.sin(across)
    return lift.sum(axis=1), 1j * wave_frequency * (decay * outflow * potential).sum(axis=1)


def resonance_warnings(heave_peak: float) -> list[str]:
    """For a catamaran's greatest heave RAO."""
    warning = (
        f"Heave peaks at {heave_peak:.1f} times the wave, above the {TWIN_HEAVE_LIMIT} to which a catamaran's "
        "motions have been checked in a tank. Viscous damping is left out, so those near resonance may be too large."
    )
    return [warning] if heave_peak > TWIN_HEAVE_LIMIT else []


def validity_warnings(length: float, beam: float, speed: float, spacing: float = 0.0) -> list[str]:
    """Where strip theory is stretched, for one hull's waterline of this length and beam."""
    warnings = []
    froude, limit = speed / np.sqrt(GRAVITY * length), TWIN_FROUDE_LIMIT if spacing else FROUDE_LIMIT
    if froude > limit:
        warnings.append(f"The Froude number {froude:.2f} is above strip theory's limit of {limit}.")
    if spacing and (gap := spacing / beam - 1) < GAP_LIMIT:
        warnings.append(
            f"The gap between the hulls, {gap:.2f} of one hull's beam, is below the limit of {GAP_LIMIT:g}. "
            "Viscosity and the hulls' steady waves, which are left out, matter in so narrow a gap."
        )
    if length / beam < SLENDERNESS_LIMIT:
        warnings.append(f"Length over beam, {length / beam:.1f}, is below strip theory's limit of {SLENDERNESS_LIMIT}.")
    return warnings
