"""Heave and pitch by the strip theory of Salvesen, Tuck and Faltinsen (1970).

The sectional force is -(i w_e - U d/dx) times the sectional fluid momentum. Integrating it by parts along the hull
gives the paper's speed and transom terms, and never divides by the encounter frequency.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from forefoot.hull.lines import Hull
from forefoot.hull.ship import Foil
from forefoot.seakeeping.motions.encounter import encounter_frequency, interpolate_near_zero
from forefoot.seakeeping.motions.foils import WetFoil, wet_foils
from forefoot.seakeeping.motions.hull_interaction import Gap
from forefoot.seakeeping.motions.radiation import Panels, complex_added_mass, heave_normals
from forefoot.seakeeping.motions.strips import Strip, cut_strips, velocity_and_weight, volume_and_lcb, wave_on_panels
from forefoot.units import GRAVITY, Array

FROUDE_LIMIT = 0.4
SLENDERNESS_LIMIT = 4.0
# A catamaran's slender hulls have been checked to this Froude number, and down to a gap of this many hull beams.
TWIN_FROUDE_LIMIT = 0.6
GAP_LIMIT = 0.5
# About the greatest heave RAO of the towed tests that check a catamaran's motions. See docs/theory/twin-hulls.md.
TWIN_HEAVE_LIMIT = 2.5


@dataclass(frozen=True, eq=False)
class StripModel:
    """A freely floating ship with its sections' heave potentials solved, in SI units.

    `inertia` and `restoring` are the 2 x 2 matrices of heave and pitch about the centre of gravity. A catamaran has a
    `gap`, and its strips and matrices are those of both hulls.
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
    """Complex RAOs of heave (m/m, up) and pitch (rad/m, bow down), at one speed and heading.

    Phases lead the wave crest at the centre of gravity. `heading` is in rad, `lcg` in m, and frequencies in rad/s.
    """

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
    """The strip model of a hull, which serves every speed, heading and sea. Lengths are in m, and `density` in kg/m3.

    The centre of gravity is above the LCB, at the height `vcg` over the baseline. `spacing` is the distance between a
    catamaran's centrelines, and 0 for a monohull.
    """
    strips, strip_length, gap = cut_strips(hull, draught, spacing, 1, heave_normals)

    # Mass and stiffness come from the same panels as the wave force, so that they balance in long waves.
    x = np.array([strip.x for strip in strips])
    volume, lcg = volume_and_lcb(strips, strip_length)
    buoyancy_moment = strip_length * sum(strip.slices @ strip.panels.centre.imag for strip in strips)
    modes = np.array([np.ones_like(x), lcg - x])
    waterplane = 2 * strip_length * np.array([strip.panels.waterline_half_breadth for strip in strips])
    restoring = (modes * waterplane) @ modes.T
    restoring[1, 1] += buoyancy_moment - volume * (vcg - draught)
    return StripModel(
        strips=strips,
        strip_length=strip_length,
        has_transom=hull.sections[0].below(draught).area > 0,
        density=density,
        lcg=lcg,
        inertia=density * volume * np.diag([1.0, pitch_gyradius**2]),
        restoring=density * GRAVITY * restoring,
        gap=gap,
        foils=wet_foils(foils, draught, lcg),
    )


def solve_raos(model: StripModel, speed: float, heading: float, wave_frequency: Array) -> Raos:
    """Heave and pitch RAOs at `speed` m/s in waves from `heading` rad (pi is head seas)."""
    heave, pitch = interpolate_near_zero(partial(heave_and_pitch, model, heading), wave_frequency, speed, heading).T
    return Raos(
        heading=heading,
        lcg=model.lcg,
        wave_frequency=wave_frequency,
        encounter_frequency=encounter_frequency(wave_frequency, speed, heading),
        heave=heave,
        pitch=pitch,
    )


def heave_and_pitch(model: StripModel, heading: float, wave_frequency: Array, speed: Array) -> Array:
    """Solves the coupled equations of motion, with a speed for each frequency: shape (frequencies, heave or pitch).

    The equations are Z x = F, with the impedance Z = C - w_e^2 (M + A) + i w_e B and the wave exciting force F.
    """
    wave_number = wave_frequency**2 / GRAVITY
    encounter = encounter_frequency(wave_frequency, speed, heading)
    i_omega = 1j * encounter[:, None]
    mode_slope = np.array([0.0, -1.0])
    impedance = model.restoring - encounter[:, None, None] ** 2 * model.inertia + 0j
    force = np.zeros((len(wave_frequency), 2), complex)
    gap_weights = []
    gap_momenta = []
    for number, strip in enumerate(model.strips):
        mode = np.array([1.0, model.lcg - strip.x])
        sheds = model.has_transom and strip is model.strips[0]
        velocity, weight = velocity_and_weight(mode, mode_slope, i_omega, speed[:, None], model.strip_length, sheds)
        potential = strip.potential_at(encounter)
        added_mass = complex_added_mass(strip.panels, potential, model.density)
        impedance += added_mass[:, None, None] * weight[:, :, None] * velocity[:, None, :]

        froude_krylov, momentum = _wave_action(model.density, strip.panels, potential, wave_frequency, heading)
        phase = np.exp(-1j * wave_number * (strip.x - model.lcg) * np.cos(heading))
        force += phase[:, None] * (froude_krylov[:, None] * mode * model.strip_length - momentum[:, None] * weight)
        if model.gap:
            potential = model.gap.potential_at(number, encounter)
            gap_added_mass = complex_added_mass(strip.panels, potential, model.density)[:, None]
            diffracted = _wave_action(model.density, strip.panels, potential, wave_frequency, heading)[1]
            gap_weights.append(gap_added_mass * weight)
            gap_momenta.append(np.column_stack([gap_added_mass * velocity, phase * diffracted]))
    if model.gap:
        interaction = model.gap.forces(encounter, speed, model.density, gap_weights, gap_momenta)
        impedance = impedance + interaction[..., :-1]
        force = force - interaction[..., -1]
    for foil in model.foils:
        mode = np.array([1.0, -foil.arm])
        lift = foil.heave_damping(model.density, speed)[:, None] * mode
        impedance += lift[:, :, None] * (i_omega * mode - speed[:, None] * mode_slope)[:, None, :]
        force += lift * foil.wave_flow(wave_frequency, heading)[0][:, None]
    return np.linalg.solve(impedance, force[..., None])[..., 0]


def _wave_action(
    density: float, panels: Panels, potential: Array, wave_frequency: Array, heading: float
) -> tuple[Array, Array]:
    """A section's Froude-Krylov force and diffraction momentum, per m of length and of wave amplitude.

    The momentum comes from the heave `potential`, by Haskind's relation.
    """
    decay, lag = wave_on_panels(panels, wave_frequency, heading, density)
    normal = panels.normal
    froude_krylov = -GRAVITY * decay * np.cos(lag) * normal.imag
    outflow = normal.imag * np.cos(lag) - normal.real * np.sin(heading) * np.sin(lag)
    return froude_krylov.sum(axis=1), 1j * wave_frequency * (decay * outflow * potential).sum(axis=1)


def resonance_warnings(heave_peak: float) -> list[str]:
    """A warning if a catamaran's peak heave RAO is above the range that tank tests have checked."""
    warning = (
        f"Heave peaks at {heave_peak:.1f} times the wave, above the {TWIN_HEAVE_LIMIT} to which a catamaran's "
        "motions have been checked in a tank. Viscous damping is left out, so those near resonance may be too large."
    )
    return [warning] if heave_peak > TWIN_HEAVE_LIMIT else []


def validity_warnings(length: float, beam: float, speed: float, spacing: float = 0.0) -> list[str]:
    """Warnings for each limit of strip theory that is exceeded. `length` and `beam` are of one hull's waterline."""
    warnings = []
    froude = speed / np.sqrt(GRAVITY * length)
    limit = TWIN_FROUDE_LIMIT if spacing else FROUDE_LIMIT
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
