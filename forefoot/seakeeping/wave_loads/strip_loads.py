"""What a regular wave of unit amplitude does to each strip: its pressure, and the load that inertia leaves over.

Loads that are even in y come with heave and pitch, and those that are odd with sway, roll and yaw. Six-vectors are
along and then about x, y and z, in the ship's own axes.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.interpolate import make_interp_spline

from forefoot.errors import InputError
from forefoot.seakeeping.motions.encounter import bridged, encounter_frequency
from forefoot.seakeeping.motions.heave_pitch import StripModel, heave_and_pitch
from forefoot.seakeeping.motions.radiation import lateral_normals, potential_operator
from forefoot.seakeeping.motions.strips import Strip
from forefoot.seakeeping.motions.sway_roll_yaw import MODE_SLOPE, ROLL, LateralModel, sway_roll_and_yaw
from forefoot.units import GRAVITY, Array

EVEN, ODD = 1, -1
# The parts of a six-vector that each kind of load has.
COMPONENTS = {EVEN: [0, 2, 4], ODD: [1, 3, 5]}
# Pressure is kept at these shares of the wetted girth, from the keel. They crowd towards the waterline.
GIRTH = np.sin(np.linspace(0, 1.3, 14)) / np.sin(1.3)


@dataclass(frozen=True, eq=False)
class WaveLoads:
    """With a row for each wave.

    `pressure` is (rows, strips, girth) on the port side. `acceleration` is (rows, 6) at the centre of gravity, with
    the tilt of gravity. `net` is (rows, strips, 6): water less inertia, about the strip's point on the roll axis.
    """

    pressure: Array
    acceleration: Array
    net: Array

    def packed(self) -> Array:
        return np.hstack([each.reshape(len(each), -1) for each in (self.pressure, self.acceleration, self.net)])

    @staticmethod
    def unpacked(rows: Array) -> "WaveLoads":
        strips = (rows.shape[1] - 6) // (len(GIRTH) + 6)
        pressure, acceleration, net = np.split(rows, strips * len(GIRTH) + np.array([0, 6]), axis=1)
        return WaveLoads(pressure.reshape(len(rows), strips, -1), acceleration, net.reshape(len(rows), strips, 6))


# From a speed in m/s, a heading in rad and wave frequencies.
WaveLoader = Callable[[float, float, Array], WaveLoads]


@dataclass(frozen=True, eq=False)
class _Waves:
    """With a speed for each frequency."""

    frequency: Array
    speed: Array
    heading: float

    @property
    def encounter(self) -> Array:
        return encounter_frequency(self.frequency, self.speed, self.heading)


def vertical_loader(model: StripModel, mass: Array, roll_axis: float) -> WaveLoader:
    """`mass` is that of each strip, and `roll_axis` the height of the centre of gravity above the waterline."""
    water = _Water(model, EVEN, [strip.panels.normal.imag[None] for strip in model.strips], model.has_transom)
    arm = np.array([strip.x for strip in model.strips]) - model.lcg
    # Pitched, a strip's buoyancy and weight are no longer in line.
    lever = np.array([strip.slices @ (strip.panels.centre.imag - roll_axis) for strip in model.strips])

    def loads(waves: _Waves) -> WaveLoads:
        heave, pitch = heave_and_pitch(model, waves.heading, waves.frequency, waves.speed).T[..., None]
        rise, square = heave - arm * pitch, -(waves.encounter[:, None] ** 2)
        pressure, force, couple = water.act(waves, rise[..., None], -pitch)
        acceleration, net = np.zeros((len(rise), 6), complex), np.zeros((*rise.shape, 6), complex)
        acceleration[:, [2, 4]] = square * np.hstack([heave, pitch])
        net[..., 2] = force[..., 0] - mass * square * rise
        net[..., 4] = -model.density * GRAVITY * model.strip_length * lever * pitch - couple
        return WaveLoads(pressure, acceleration, net)

    return partial(_bridged, loads)


def lateral_loader(model: LateralModel, mass: Array, roll_damping: float) -> WaveLoader:
    """Roll inertia and viscous damping are shared among the strips as their mass times their girth squared."""
    water = _Water(model, ODD, [lateral_normals(strip.panels, model.roll_axis) for strip in model.strips], True)
    modes = np.array([model.mode(strip) for strip in model.strips])
    share = mass * np.array([strip.panels.length.sum() for strip in model.strips]) ** 2

    def loads(waves: _Waves) -> WaveLoads:
        motions = sway_roll_and_yaw(model, waves.heading, roll_damping, waves.frequency, waves.speed)
        moved, rate = np.einsum("skm,fm->fsk", modes, motions), 1j * waves.encounter[:, None]
        pressure, force, couple = water.act(waves, moved, motions @ MODE_SLOPE.T)
        roll = motions[:, [ROLL]]
        acceleration, net = np.zeros((len(roll), 6), complex), np.zeros((*moved.shape[:2], 6), complex)
        acceleration[:, COMPONENTS[ODD]] = rate**2 * motions + GRAVITY * roll * [1, 0, 0]
        resisting = (rate**2 * model.inertia[ROLL, ROLL] + rate * roll_damping * model.critical_damping) * roll
        net[..., 1] = force[..., 0] - mass * (rate**2 * moved[..., 0] + GRAVITY * roll)
        net[..., 3] = force[..., 1] - share / share.sum() * resisting
        net[..., 5] = couple
        return WaveLoads(pressure, acceleration, net)

    return partial(_bridged, loads)


def girder_loads(net: Array, x: Array, strip_length: float) -> Array:
    """The resultant of all strips aft of each one's fore end, about that end. A hogging moment is negative."""
    total, about_origin = np.cumsum(net, axis=-2), np.cumsum(net[..., :3] * x[:, None], axis=-2)
    total[..., 3:] += np.cross([1.0, 0.0, 0.0], about_origin - total[..., :3] * (x + strip_length / 2)[:, None])
    return total


def _bridged(loads: Callable[[_Waves], WaveLoads], speed: float, heading: float, frequency: Array) -> WaveLoads:
    """Where the ship keeps pace, all the loads are interpolated alike, so they stay in balance."""

    def packed(frequencies: Array, speeds: Array) -> Array:
        return loads(_Waves(frequencies, speeds, heading)).packed()

    return WaveLoads.unpacked(bridged(packed, frequency, speed, heading))


class _Water:
    """`normals` has each strip's, as (its motions, panels). The aftmost strip may shed its flow."""

    def __init__(self, model: StripModel | LateralModel, parity: int, normals: list[Array], sheds: bool) -> None:
        if model.gap or model.foils:
            raise InputError("wave loads are not computed for twin hulls or foils. Set [fatigue] waves = false.")
        self._model, self._parity, self._normals, self._sheds = model, parity, normals, sheds
        self._to_girth = [_to_girth(each.panels.length) for each in model.strips]
        solved = np.exp(model.strips[0].potential.x)
        self._operators = [
            potential_operator(each.panels, solved, parity).astype(np.complex64) for each in model.strips
        ]

    def act(self, waves: _Waves, moved: Array, slope: Array) -> tuple[Array, Array, Array]:
        """The pressure, the force on each of a strip's motions, and a couple, for a move (waves, strips, motions).

        The pressure of the disturbance is -rho (i w_e - U d/dx) times its potential. The force is found as in the
        equations of motion, from the strips' momentum and by Haskind's relation. What the panels' pressure lacks of it,
        which is nearly all the part in d/dx, is spread like the potential of a translation.
        """
        model, speed, rate = self._model, waves.speed[:, None], 1j * waves.encounter[:, None]
        found = []
        for number, (strip, normals) in enumerate(zip(model.strips, self._normals, strict=True)):
            panels, own = strip.panels, moved[:, number]
            to_force, to_girth = -2 * (normals * panels.length).T, self._to_girth[number]
            unit = strip.potential_at(waves.encounter).reshape(len(own), len(normals), -1)
            head, outflow = self._incident(waves, strip)
            radiated = np.einsum("fk,fkp->fp", rate * own - speed * slope, unit)
            momentum = radiated @ to_force + 2 * np.einsum("fkp,fp->fk", unit, outflow * panels.length)
            static = GRAVITY * (head - own[:, -1:] * (1.0 if self._parity == EVEN else panels.centre.real))
            pressure = static - rate * (radiated - self._potential(number, waves.encounter, outflow))
            added = unit[:, 0] @ to_force[:, :1]
            pushes = pressure @ to_force[:, :1], static @ to_force
            found.append((pressure @ to_girth, *pushes, momentum, unit[:, 0] @ to_girth / added, np.abs(added)))
        pressure, pushed, static, momentum, spread, added = (
            np.stack(each, axis=1) for each in zip(*found, strict=True)
        )
        at_ends = [momentum[:, :1], (momentum[:, 1:] + momentum[:, :-1]) / 2, momentum[:, -1:]]
        convected = speed[..., None] / model.strip_length
        force = static - rate[..., None] * momentum + convected * np.diff(np.concatenate(at_ends, axis=1), axis=1)
        lacking, couple = force[..., :1] - pushed, np.zeros_like(force[..., 0])
        for end, sign in ((0, float(not self._sheds)), (-1, -1.0)):
            # Where the momentum stops short, as at a plumb stem, theory has a point force. Water spreads that out.
            at_end = sign * convected * momentum[:, [end]]
            near = added * self._near(end)[:, None]
            lacking += at_end[..., :1] * near / near.sum(axis=1, keepdims=True)
            force[:, [end]] += at_end
            # The gradient runs between the end strips' middles, and the outer half of each turns the ship too.
            couple[:, end] = -speed[:, 0] * momentum[:, end, 0] / 2
        per_strip = model.density * model.strip_length
        return model.density * (pressure + lacking * spread), per_strip * force, per_strip * couple

    def _near(self, end: int) -> Array:
        """For each strip: 1 at that end of the hull, and fading over half the draught there."""
        strips = self._model.strips
        return np.exp(-np.abs([each.x - strips[end].x for each in strips]) / (-strips[end].panels.start[0].imag / 2))

    def _incident(self, waves: _Waves, strip: Strip) -> tuple[Array, Array]:
        """The undisturbed wave's head of pressure on each panel, and its velocity out through it."""
        panels, frequency, sideways = strip.panels, waves.frequency[:, None], np.sin(waves.heading)
        wave_number = frequency**2 / GRAVITY
        along = np.exp(-1j * wave_number * (strip.x - self._model.lcg) * np.cos(waves.heading))
        wave, across = along * np.exp(wave_number * panels.centre.imag), wave_number * panels.centre.real * sideways
        own, other = (np.cos(across), -1j * np.sin(across))[:: self._parity]
        outflow = panels.normal.imag * own - 1j * sideways * panels.normal.real * other
        return wave * own, 1j * frequency * wave * outflow

    def _potential(self, number: int, encounter: Array, outflow: Array) -> Array:
        """Of any `outflow` (waves, panels), between the frequencies that were solved."""
        solved, is_overtaken = self._model.strips[number].potential.x, encounter[:, None] < 0
        position = np.interp(np.log(np.abs(encounter) + 1e-30), solved, np.arange(len(solved)))
        below = np.minimum(position.astype(int), len(solved) - 2)
        flow = np.where(is_overtaken, outflow.conj(), outflow).astype(np.complex64)[..., None]
        lower, upper = ((self._operators[number][rows] @ flow)[..., 0] for rows in (below, below + 1))
        potential = lower + (position - below)[:, None] * (upper - lower)
        return np.where(is_overtaken, potential.conj(), potential)


def _to_girth(lengths: Array) -> Array:
    """Interpolates from the middles of panels, as (panels, girth), and runs on to the waterline."""
    middles, girth = np.cumsum(lengths) - lengths / 2, GIRTH * lengths.sum()
    return np.asarray(make_interp_spline(middles, np.eye(len(middles)), k=1)(np.maximum(girth, middles[0])).T)
