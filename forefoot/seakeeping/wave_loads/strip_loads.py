"""The loads of a regular wave of unit amplitude on each strip: the pressure, and the net load after inertia.

Loads that are even in y come with heave and pitch, and those that are odd with sway, roll and yaw. A six-vector has the
components along x, y and z and then about them, in the ship's own axes.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.interpolate import make_interp_spline

from forefoot.errors import InputError
from forefoot.seakeeping.motions.encounter import encounter_frequency, interpolate_near_zero
from forefoot.seakeeping.motions.heave_pitch import StripModel, heave_and_pitch
from forefoot.seakeeping.motions.radiation import lateral_normals, potential_operator
from forefoot.seakeeping.motions.strips import Strip
from forefoot.seakeeping.motions.sway_roll_yaw import MODE_SLOPE, ROLL, LateralModel, sway_roll_and_yaw
from forefoot.units import GRAVITY, Array

EVEN = 1
ODD = -1
# The parts of a six-vector that each kind of load has.
COMPONENTS = {EVEN: [0, 2, 4], ODD: [1, 3, 5]}
# Pressure is kept at these shares of the wetted girth, from the keel. They crowd towards the waterline.
GIRTH = np.sin(np.linspace(0, 1.3, 14)) / np.sin(1.3)


@dataclass(frozen=True, eq=False)
class WaveLoads:
    """Complex loads per m of wave amplitude, in SI units, with a row for each wave.

    `pressure` is (rows, strips, girth) on the port side. `acceleration` is (rows, 6) at the centre of gravity, and
    includes the tilt of gravity. `net` is (rows, strips, 6): the water's load less inertia, about the strip's point on
    the roll axis.
    """

    pressure: Array
    acceleration: Array
    net: Array

    def packed(self) -> Array:
        """All three arrays side by side in one matrix, with a row for each wave."""
        return np.hstack([part.reshape(len(part), -1) for part in (self.pressure, self.acceleration, self.net)])

    @staticmethod
    def unpacked(rows: Array) -> "WaveLoads":
        strips = (rows.shape[1] - 6) // (len(GIRTH) + 6)
        pressure, acceleration, net = np.split(rows, strips * len(GIRTH) + np.array([0, 6]), axis=1)
        return WaveLoads(pressure.reshape(len(rows), strips, -1), acceleration, net.reshape(len(rows), strips, 6))


# Gives the loads for a speed in m/s, a heading in rad and wave frequencies in rad/s.
WaveLoader = Callable[[float, float, Array], WaveLoads]


@dataclass(frozen=True, eq=False)
class _Waves:
    """Regular waves from one heading, with a ship speed for each frequency."""

    frequency: Array
    speed: Array
    heading: float

    @property
    def encounter(self) -> Array:
        return encounter_frequency(self.frequency, self.speed, self.heading)


def vertical_loader(model: StripModel, mass: Array, roll_axis: float) -> WaveLoader:
    """The function that gives the wave loads of heave and pitch.

    `mass` is each strip's, in kg. `roll_axis` is the height of the centre of gravity above the waterline, in m.
    """
    hydrodynamics = _Hydrodynamics(
        model, EVEN, [strip.panels.normal.imag[None] for strip in model.strips], model.has_transom
    )
    arm = np.array([strip.x for strip in model.strips]) - model.lcg
    # Pitched, a strip's buoyancy and weight are no longer in line.
    lever = np.array([strip.slices @ (strip.panels.centre.imag - roll_axis) for strip in model.strips])

    def loads(waves: _Waves) -> WaveLoads:
        heave, pitch = heave_and_pitch(model, waves.heading, waves.frequency, waves.speed).T[..., None]
        rise = heave - arm * pitch
        to_acceleration = -(waves.encounter[:, None] ** 2)
        pressure, force, couple = hydrodynamics.pressure_and_forces(waves, rise[..., None], -pitch)
        acceleration = np.zeros((len(rise), 6), complex)
        net = np.zeros((*rise.shape, 6), complex)
        acceleration[:, [2, 4]] = to_acceleration * np.hstack([heave, pitch])
        net[..., 2] = force[..., 0] - mass * to_acceleration * rise
        net[..., 4] = -model.density * GRAVITY * model.strip_length * lever * pitch - couple
        return WaveLoads(pressure, acceleration, net)

    return partial(_interpolated_loads, loads)


def lateral_loader(model: LateralModel, mass: Array, roll_damping: float) -> WaveLoader:
    """The function that gives the wave loads of sway, roll and yaw. `mass` is each strip's, in kg.

    `roll_damping` is the viscous share of critical damping. Roll inertia and viscous damping are shared among the
    strips in proportion to their mass times their girth squared.
    """
    hydrodynamics = _Hydrodynamics(
        model, ODD, [lateral_normals(strip.panels, model.roll_axis) for strip in model.strips], sheds=True
    )
    modes = np.array([model.mode(strip) for strip in model.strips])
    share = mass * np.array([strip.panels.length.sum() for strip in model.strips]) ** 2

    def loads(waves: _Waves) -> WaveLoads:
        motions = sway_roll_and_yaw(model, waves.heading, roll_damping, waves.frequency, waves.speed)
        displacement = np.einsum("skm,fm->fsk", modes, motions)
        i_omega = 1j * waves.encounter[:, None]
        pressure, force, couple = hydrodynamics.pressure_and_forces(waves, displacement, motions @ MODE_SLOPE.T)
        roll = motions[:, [ROLL]]
        acceleration = np.zeros((len(roll), 6), complex)
        net = np.zeros((*displacement.shape[:2], 6), complex)
        acceleration[:, COMPONENTS[ODD]] = i_omega**2 * motions + GRAVITY * roll * [1, 0, 0]
        roll_reaction = (
            i_omega**2 * model.inertia[ROLL, ROLL] + i_omega * roll_damping * model.critical_damping
        ) * roll
        net[..., 1] = force[..., 0] - mass * (i_omega**2 * displacement[..., 0] + GRAVITY * roll)
        net[..., 3] = force[..., 1] - share / share.sum() * roll_reaction
        net[..., 5] = couple
        return WaveLoads(pressure, acceleration, net)

    return partial(_interpolated_loads, loads)


def girder_loads(net: Array, x: Array, strip_length: float) -> Array:
    """The hull-girder forces and moments at each strip's fore end, in N and N m. A hogging moment is negative.

    They are the resultant of the `net` loads on all strips aft of that end.
    """
    total = np.cumsum(net, axis=-2)
    about_origin = np.cumsum(net[..., :3] * x[:, None], axis=-2)
    total[..., 3:] += np.cross([1.0, 0.0, 0.0], about_origin - total[..., :3] * (x + strip_length / 2)[:, None])
    return total


def _interpolated_loads(
    loads: Callable[[_Waves], WaveLoads], speed: float, heading: float, frequency: Array
) -> WaveLoads:
    """The loads at one speed. Near zero encounter frequency all are interpolated alike, so they stay in balance."""

    def packed(frequencies: Array, speeds: Array) -> Array:
        return loads(_Waves(frequencies, speeds, heading)).packed()

    return WaveLoads.unpacked(interpolate_near_zero(packed, frequency, speed, heading))


class _StripTerms(NamedTuple):
    """The water's action on a strip, per unit of density and of length. The first axis of each array is the waves."""

    pressure: Array  # at the shares GIRTH, without the term in d/dx
    pressure_force: Array  # the resultant of that pressure, in heave or sway
    static_force: Array  # hydrostatic and Froude-Krylov, in each motion
    momentum: Array  # of radiation and diffraction, in each motion
    pressure_per_force: Array  # shaped like the potential of heave or sway
    added_mass: Array  # the modulus, in heave or sway


class _Hydrodynamics:
    """The water's pressure and force on a monohull's strips, for the flow of one parity.

    `normals` has an array (motions, panels) for each strip. The aftmost strip `sheds` its flow if it ends in a transom
    or a sternpost.
    """

    def __init__(self, model: StripModel | LateralModel, parity: int, normals: list[Array], sheds: bool) -> None:
        if model.gap or model.foils:
            raise InputError("wave loads are not computed for twin hulls or foils. Set [fatigue] waves = false.")
        self._model = model
        self._parity = parity
        self._normals = normals
        self._sheds = sheds
        self._to_girth = [_girth_interpolation(strip.panels.length) for strip in model.strips]
        solved = np.exp(model.strips[0].potential.x)
        self._operators = [
            potential_operator(strip.panels, solved, parity).astype(np.complex64) for strip in model.strips
        ]

    def pressure_and_forces(self, waves: _Waves, displacement: Array, slope: Array) -> tuple[Array, Array, Array]:
        """Each strip's pressure, force and couple, for its `displacement` of shape (waves, strips, motions).

        The pressure of the disturbance is -rho (i w_e - U d/dx) times its potential. The force is found as in the
        equations of motion, from the strips' momentum and by Haskind's relation. The panels' pressure gives only part
        of that force. The rest, which is nearly all the term in d/dx, is added as a pressure shaped like the potential
        of a translation.
        """
        model = self._model
        speed = waves.speed[:, None]
        i_omega = 1j * waves.encounter[:, None]
        by_strip = [
            self._strip_terms(number, waves, displacement[:, number], slope) for number in range(len(model.strips))
        ]
        terms = _StripTerms(*(np.stack(term, axis=1) for term in zip(*by_strip, strict=True)))

        momentum = terms.momentum
        at_boundaries = [momentum[:, :1], (momentum[:, 1:] + momentum[:, :-1]) / 2, momentum[:, -1:]]
        convection = speed[..., None] / model.strip_length
        momentum_step = np.diff(np.concatenate(at_boundaries, axis=1), axis=1)
        force = terms.static_force - i_omega[..., None] * momentum + convection * momentum_step
        missing_force = force[..., :1] - terms.pressure_force
        couple = np.zeros_like(force[..., 0])
        for end, sign in ((0, float(not self._sheds)), (-1, -1.0)):
            # Where the momentum stops short, as at a plumb stem, theory has a point force. Water spreads that out.
            end_force = sign * convection * momentum[:, [end]]
            share = terms.added_mass * self._end_weight(end)[:, None]
            missing_force += end_force[..., :1] * share / share.sum(axis=1, keepdims=True)
            force[:, [end]] += end_force
            # The gradient runs between the end strips' middles, and the outer half of each turns the ship too.
            couple[:, end] = -speed[:, 0] * momentum[:, end, 0] / 2
        pressure = model.density * (terms.pressure + missing_force * terms.pressure_per_force)
        per_strip = model.density * model.strip_length
        return pressure, per_strip * force, per_strip * couple

    def _strip_terms(self, number: int, waves: _Waves, displacement: Array, slope: Array) -> _StripTerms:
        """One strip's terms, for its `displacement` of shape (waves, motions)."""
        strip = self._model.strips[number]
        panels = strip.panels
        normals = self._normals[number]
        i_omega = 1j * waves.encounter[:, None]
        to_force = -2 * (normals * panels.length).T
        to_girth = self._to_girth[number]

        unit_potential = strip.potential_at(waves.encounter).reshape(len(displacement), len(normals), -1)
        head, outflow = self._incident(waves, strip)
        velocity = i_omega * displacement - waves.speed[:, None] * slope
        radiated = np.einsum("fk,fkp->fp", velocity, unit_potential)
        diffraction_momentum = 2 * np.einsum("fkp,fp->fk", unit_potential, outflow * panels.length)
        # The last motion is the one that lifts a panel: heave if the flow is even, and roll if it is odd.
        panel_rise = displacement[:, -1:] * (1.0 if self._parity == EVEN else panels.centre.real)
        static_pressure = GRAVITY * (head - panel_rise)
        pressure = static_pressure - i_omega * (radiated - self._potential(number, waves.encounter, outflow))
        added_mass = unit_potential[:, 0] @ to_force[:, :1]
        return _StripTerms(
            pressure=pressure @ to_girth,
            pressure_force=pressure @ to_force[:, :1],
            static_force=static_pressure @ to_force,
            momentum=radiated @ to_force + diffraction_momentum,
            pressure_per_force=unit_potential[:, 0] @ to_girth / added_mass,
            added_mass=np.abs(added_mass),
        )

    def _end_weight(self, end: int) -> Array:
        """A weight for each strip: 1 at that end of the hull, and decaying over half the draught there."""
        strips = self._model.strips
        return np.exp(-np.abs([strip.x - strips[end].x for strip in strips]) / (-strips[end].panels.start[0].imag / 2))

    def _incident(self, waves: _Waves, strip: Strip) -> tuple[Array, Array]:
        """The incident wave's pressure head on each panel, in m/m, and its normal velocity there, in 1/s."""
        panels = strip.panels
        frequency = waves.frequency[:, None]
        sideways = np.sin(waves.heading)
        wave_number = frequency**2 / GRAVITY
        along = np.exp(-1j * wave_number * (strip.x - self._model.lcg) * np.cos(waves.heading))
        wave = along * np.exp(wave_number * panels.centre.imag)
        lag = wave_number * panels.centre.real * sideways
        # The even and odd parts of exp(-i lag). The part with this flow's parity comes first.
        same_parity, other_parity = (np.cos(lag), -1j * np.sin(lag))[:: self._parity]
        outflow = panels.normal.imag * same_parity - 1j * sideways * panels.normal.real * other_parity
        return wave * same_parity, 1j * frequency * wave * outflow

    def _potential(self, number: int, encounter: Array, outflow: Array) -> Array:
        """The potential of any normal velocity `outflow` (waves, panels), interpolated between solved frequencies."""
        solved = self._model.strips[number].potential.x
        is_overtaken = encounter[:, None] < 0
        position = np.interp(np.log(np.abs(encounter) + 1e-30), solved, np.arange(len(solved)))
        below = np.minimum(position.astype(int), len(solved) - 2)
        flow = np.where(is_overtaken, outflow.conj(), outflow).astype(np.complex64)[..., None]
        lower, upper = ((self._operators[number][rows] @ flow)[..., 0] for rows in (below, below + 1))
        potential = lower + (position - below)[:, None] * (upper - lower)
        return np.where(is_overtaken, potential.conj(), potential)


def _girth_interpolation(lengths: Array) -> Array:
    """The matrix (panels, girth) that interpolates from the panels' middles, and extrapolates to the waterline."""
    middles = np.cumsum(lengths) - lengths / 2
    girth = GIRTH * lengths.sum()
    return np.asarray(make_interp_spline(middles, np.eye(len(middles)), k=1)(np.maximum(girth, middles[0])).T)
