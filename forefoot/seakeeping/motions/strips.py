"""A hull cut into strips, and the steps that the vertical and the lateral strip theory share."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.interpolate import CubicSpline

from forefoot.hull.lines import Hull
from forefoot.seakeeping.motions.hull_interaction import Gap
from forefoot.seakeeping.motions.radiation import (
    Panels,
    at_encounter,
    potential_operator,
    scattering,
    twinned,
    wetted_panels,
)
from forefoot.units import GRAVITY, Array

STRIPS = 60
# Potentials are solved at these values of wave number times draught, and interpolated. Beyond them the end values hold.
SOLVED_WAVE_NUMBERS = np.r_[np.geomspace(1e-4, 0.05, 8, endpoint=False), np.geomspace(0.05, 25, 32)]


@dataclass(frozen=True, eq=False)
class Strip:
    """One section at `x` m: its wetted panels, and their radiation potentials per unit of velocity."""

    x: float
    panels: Panels
    potential: CubicSpline  # against the logarithm of the frequency

    @property
    def slices(self) -> Array:
        """The area between each panel and its mirror image, in m2. Their sum is the section's area."""
        return 2 * self.panels.centre.real * self.panels.normal.real * self.panels.length

    def potential_at(self, encounter_frequency: Array) -> Array:
        """The potentials at each encounter frequency in rad/s. The last axis is the panels."""
        return at_encounter(self.potential, encounter_frequency)


def cut_strips(
    hull: Hull, draught: float, spacing: float, mirror_sign: int, normals: Callable[[Panels], Array]
) -> tuple[tuple[Strip, ...], float, Gap | None]:
    """The wetted strips from aft, their length, and the gap if a `spacing` makes two hulls of one.

    Each strip has the potentials of the motions whose `normals` are given, which are even (1) or odd (-1) in y.
    """
    aft, forward = hull.wetted_span(draught)
    strip_length = (forward - aft) / STRIPS
    stations = [(x, hull.section_at(x)) for x in aft + strip_length * (np.arange(STRIPS) + 0.5)]
    stations = [(x, section) for x, section in stations if section.below(draught).area > 1e-6 * draught**2]
    frequencies = np.sqrt(SOLVED_WAVE_NUMBERS * GRAVITY / (draught - min(section.keel for _, section in stations)))
    strips = []
    scattered = []
    against_frequency = partial(CubicSpline, np.log(frequencies))
    for station, section in stations:
        side = wetted_panels(section, draught)
        panels = twinned(side, spacing) if spacing else side
        operator = potential_operator(panels, frequencies, mirror_sign)
        strips.append(Strip(station, panels, against_frequency(normals(panels) @ operator.swapaxes(1, 2))))
        if spacing:
            scattered.append(scattering(panels, frequencies, operator))
    if not spacing:
        return tuple(strips), strip_length, None
    potentials, reflections = zip(*scattered, strict=True)
    x, inner_side = np.array([(strip.x, strip.panels.inner_side) for strip in strips]).T
    gap = Gap(
        mirror_sign=mirror_sign,
        x=x,
        strip_length=strip_length,
        inner_side=inner_side,
        reflection=against_frequency(np.transpose(reflections)),
        potentials=tuple(map(against_frequency, potentials)),
    )
    return tuple(strips), strip_length, gap


def volume_and_lcb(strips: tuple[Strip, ...], strip_length: float) -> tuple[float, float]:
    """The displaced volume in m3, and the x of its centre in m."""
    volumes = strip_length * np.array([strip.slices.sum() for strip in strips])
    return float(volumes.sum()), float(np.average([strip.x for strip in strips], weights=volumes))


def velocity_and_weight(
    mode: Array, mode_slope: Array, i_omega: Array, speed: Array | float, strip_length: float, sheds: bool
) -> tuple[Array, Array]:
    """A strip's velocity through the water in each mode, and the weight of its fluid momentum in each force.

    `mode` is the strip's displacement, `mode_slope` its derivative along x, and `i_omega` is i w_e. The force is
    -(i w_e - U d/dx) times the momentum. Integrating it by parts leaves an end term where the hull `sheds` its flow.
    """
    velocity = i_omega * mode - speed * mode_slope
    weight = (i_omega * mode + speed * mode_slope) * strip_length
    if sheds:
        weight = weight + speed * mode
    return velocity, weight


def wave_on_panels(panels: Panels, wave_frequency: Array, heading: float, density: float) -> tuple[Array, Array]:
    """Two factors of the incident wave on each port panel, each of shape (frequencies, panels).

    The first is 2 rho exp(k z) times the panel's length, which counts both sides. The second is the phase lag k y
    sin(heading).
    """
    wave_number = wave_frequency[:, None] ** 2 / GRAVITY
    decay = 2 * density * np.exp(wave_number * panels.centre.imag) * panels.length
    return decay, wave_number * panels.centre.real * np.sin(heading)
