"""The heave, sway and roll potentials of a symmetric section in deep water, by a boundary-element method.

Green's identity with the free-surface Green function (Wehausen and Laitone 1960) and a constant potential on each
straight panel, integrated exactly. Points are complex numbers y + i z, with z up from the waterline.

A catamaran's section is its whole port hull and the mirror image of that. Only the near field of the image is solved
here. Its waves are left to hull_interaction.py, because they depend on speed and on the rest of the hull.
"""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.special import expi

from forefoot.hull.section import Section
from forefoot.units import GRAVITY, Array

PANELS = 24
LID_POINTS = 5
ON_CENTRELINE = 1e-6
# Within this reach, rounding and the terms left out cost the series less than 1e-11.
SERIES_REACH = 12.0
SERIES_TERMS = 56
LAGUERRE_RULE = np.polynomial.laguerre.laggauss(12)


@dataclass(frozen=True, eq=False)
class Panels:
    """Straight panels on the port side of a wetted contour, from the keel up.

    A catamaran's start at the inner waterline of its port hull, whose centreline is at y = `offset`. Then
    `waterline_half_breadth` is the whole breadth of that hull.
    """

    start: Array
    end: Array
    waterline_half_breadth: float
    offset: float = 0.0

    @property
    def inner_side(self) -> float:
        """The y at which the waterplane begins."""
        return self.offset - self.waterline_half_breadth / 2 if self.offset else 0.0

    @property
    def centre(self) -> Array:
        return (self.start + self.end) / 2

    @property
    def length(self) -> Array:
        return np.abs(self.end - self.start)

    @property
    def normal(self) -> Array:
        """Unit normals, into the water."""
        return -1j * (self.end - self.start) / self.length


def wetted_panels(section: Section, draught: float, count: int = PANELS) -> Panels:
    """About `count` panels on the wetted contour, with a vertex on every chine."""
    wet = section.below(draught)
    shares = np.linspace(0, 1, count + 1)
    # Panels shrink towards the waterline, where short waves act.
    girth = wet.girth[-1] * (shares + np.sin(np.pi / 2 * shares)) / 2
    for knuckle in wet.knuckles:
        girth[1 + np.abs(girth[1:-1] - knuckle).argmin()] = knuckle
    y, z = wet.at_girth(np.sort(girth))
    vertices = y + 1j * np.minimum(z - draught, 0.0)
    has_water_outside = np.maximum(y[:-1], y[1:]) > ON_CENTRELINE
    return Panels(vertices[:-1][has_water_outside], vertices[1:][has_water_outside], section.half_breadth(draught))


def twinned(side: Panels, spacing: float) -> Panels:
    """The panels of a catamaran's port hull, from one `side` of it. The centrelines are `spacing` m apart."""
    start = np.r_[-side.end[::-1].conj(), side.start]
    end = np.r_[-side.start[::-1].conj(), side.end]
    return Panels(start + spacing / 2, end + spacing / 2, 2 * side.waterline_half_breadth, spacing / 2)


def at_encounter(spline: CubicSpline, encounter_frequency: Array) -> Array:
    """A potential at each encounter frequency, from its `spline` against the logarithm of the frequency.

    Beyond the spline's ends, the end values hold. A negative frequency gives the complex conjugate.
    """
    values = spline(np.log(np.clip(np.abs(encounter_frequency), *np.exp(spline.x[[0, -1]]))))
    is_overtaken = encounter_frequency < 0
    values[is_overtaken] = values[is_overtaken].conj()
    return np.asarray(values)


def heave_normals(panels: Panels) -> Array:
    """Each port panel's outward velocity per unit of heave."""
    return panels.normal.imag


def complex_added_mass(panels: Panels, potential: Array, density: float) -> Array:
    """The whole section's a33 + b33 / (i w), in kg/m, from its heave potential: added mass a33 and damping b33."""
    return -2 * density * potential @ (heave_normals(panels) * panels.length)


def lateral_normals(panels: Panels, roll_axis: float) -> Array:
    """Each port panel's outward velocity per unit of sway and of roll about the height `roll_axis`: (2, panels)."""
    arm = panels.centre - 1j * roll_axis
    return np.array([panels.normal.real, (arm.conj() * panels.normal).imag])


def lateral_added_mass(panels: Panels, potential: Array, roll_axis: float, density: float) -> Array:
    """The whole section's a + b / (i w) per unit length: shape (frequencies, force or moment, sway or roll).

    a is the added mass and b the damping. Roll is about the height `roll_axis`, in m above the waterline.
    """
    return -2 * density * (lateral_normals(panels, roll_axis) * panels.length) @ potential.swapaxes(1, 2)


def potential_operator(panels: Panels, frequencies: Array, mirror_sign: int) -> Array:
    """Matrices (frequencies, panels, panels) from any normal velocity, even (1) or odd (-1) in y, to its potential.

    The time factor is exp(+i w t). Green's identity is also imposed on the waterplane inside the hull, where it must
    give zero. Solving the extra equations by least squares removes the irregular frequencies.
    """
    count = len(panels.start)
    breadth = panels.waterline_half_breadth
    lid = breadth * (np.arange(LID_POINTS) + 0.3) / LID_POINTS
    if panels.offset:
        lid = panels.offset + np.r_[-lid, lid] / 2
    points = np.r_[panels.centre, lid if breadth > ON_CENTRELINE else []]
    wave_number = frequencies[:, None, None] ** 2 / GRAVITY
    source, dipole = _influence(panels, points, wave_number)
    mirror_source, mirror_dipole = _influence(panels, -points.conj(), wave_number)
    if panels.offset:
        # Across the gap, the wave in G is 2 pi i times a wave at the point and a wave at the source.
        arriving = 2j * np.pi * np.exp(-1j * wave_number * (points[:, None] + panels.inner_side))
        wave, outflow = _wave_from_twin(panels, wave_number)
        mirror_source -= arriving * wave * panels.length
        mirror_dipole -= arriving * outflow * panels.length
    matrix = dipole + mirror_sign * mirror_dipole + np.pi * np.eye(len(points), count)
    return np.asarray(np.linalg.pinv(matrix) @ (source + mirror_sign * mirror_source))


def scattering(panels: Panels, frequencies: Array, operator: Array) -> tuple[Array, Array]:
    """The whole potential on a fixed port hull when a wave arrives from its twin, and the wave that it reflects.

    The wave has unit potential at the inner waterline. `operator` is the hull's `potential_operator`.
    """
    wave, outflow = _wave_from_twin(panels, frequencies[:, None] ** 2 / GRAVITY)
    potential = wave - (operator @ outflow[..., None])[..., 0]
    return potential, -1j * (potential * outflow) @ panels.length


def _wave_from_twin(panels: Panels, wave_number: Array) -> tuple[Array, Array]:
    """Means over each panel of exp(K z - i K y), with y from the inner waterline, and of its normal derivative."""
    start, end = (np.exp(-1j * wave_number * (vertex - panels.inner_side)) for vertex in (panels.start, panels.end))
    return 1j * (end - start) / (wave_number * (panels.end - panels.start)), -1j * (end - start) / panels.length


def _influence(panels: Panels, points: Array, wave_number: Array) -> tuple[Array, Array]:
    """Integrals over each panel of G and of its normal derivative, seen from each point.

    G = ln(r/r') - 2 Re F(Z) + 2 pi i Re exp(Z), with F(Z) = -exp(Z) Ei(-Z) and Z = i K (conj(point) - source).
    Each term is the real part of an analytic function, whose imaginary part gives the normal flux.
    """
    tangent = (panels.end - panels.start) / panels.length
    point = points[:, None]
    direct_source, direct_dipole = _logarithm(panels, tangent, point)
    image_source, image_dipole = _logarithm(panels, tangent, point.conj())

    vertices, index = np.unique(np.r_[panels.start, panels.end], return_inverse=True)
    first, last = np.split(index, 2)
    distance = 1j * (point.conj() - vertices)
    wave = np.exp(wave_number * distance)
    logarithm = np.log(wave_number) + np.log(-distance)
    principal = -wave * exponential_integral(wave_number[:, 0, 0], -distance, logarithm)
    principal_integral = principal + logarithm

    def end_minus_start(values: Array) -> Array:
        return values.take(last, axis=-1) - values.take(first, axis=-1)

    per_length = 1j / (wave_number * tangent)
    source = (
        -2 * (end_minus_start(principal_integral) * per_length).real
        + 2j * np.pi * (end_minus_start(wave) * per_length).real
    )
    dipole = -2 * end_minus_start(principal).imag + 2j * np.pi * end_minus_start(wave).imag
    return direct_source - image_source + source, direct_dipole - image_dipole + dipole


def exponential_integral(scale: Array, base: Array, logarithm: Array) -> Array:
    """Ei(z) for z = each `scale` times `base`, whose real part is not negative, given ln(z).

    Near the origin its power series is one matrix product for all scales, which is many times quicker than scipy.
    So is Gauss-Laguerre quadrature far from the real axis, where a catamaran's other hull lies.
    """
    z = np.multiply.outer(scale, base)
    order = np.arange(1, SERIES_TERMS + 1)
    size = np.abs(base).max()
    scale_terms = np.cumprod(scale[:, None] * size / order, axis=1) / order
    base_powers = np.cumprod(np.broadcast_to(base.ravel() / size, (SERIES_TERMS, base.size)), axis=0)
    values = np.euler_gamma + logarithm + (scale_terms @ base_powers.view(float)).view(complex).reshape(z.shape)
    is_off_axis = np.abs(z.imag) > SERIES_REACH
    is_far = (np.abs(z) > SERIES_REACH) & ~is_off_axis
    z_off_axis = z[is_off_axis]
    values[is_far] = expi(z[is_far])
    laplace = sum(weight / (z_off_axis - node) for node, weight in zip(*LAGUERRE_RULE, strict=True))
    values[is_off_axis] = np.exp(z_off_axis) * laplace + 1j * np.pi * np.sign(z_off_axis.imag)
    return np.asarray(values)


def _logarithm(panels: Panels, tangent: Array, point: Array) -> tuple[Array, Array]:
    """Integrals of ln r and of its normal derivative; the latter as a principal value on the point's own panel."""
    start = (panels.start - point) / tangent
    end = (panels.end - point) / tangent
    source = (end * np.log(end) - end - start * np.log(start) + start).real
    in_line = np.abs(start.imag) < 1e-10 * panels.length
    return source, np.where(in_line, 0.0, np.angle(end / start))
