"""Beam sections from their dimensions. Points are (x1, x2) from the beam's axis; the axis, 1 and 2 are right-handed."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from forefoot.errors import InputError
from forefoot.fem.model import FIBRES, BeamSection
from forefoot.structure.design.profiles import Profile
from forefoot.units import Array

Pair = tuple[float, float]
CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]])
IMPOSSIBLE = "the section's dimensions are impossible."


@dataclass(frozen=True, eq=False)
class CrossSection:
    """`moments` is the integral of x_i x_j about the centroid. `upright` points along the web, to a tee's flange."""

    area: float
    moments: Array
    torsion_constant: float
    shear_areas: Pair
    fibres: Array
    centroid: Array
    shear_centre: Array
    upright: Pair = (0.0, 1.0)
    profile: Profile | None = None

    def moved(self, by: Array) -> Self:
        return replace(self, fibres=self.fibres + by, centroid=self.centroid + by, shear_centre=self.shear_centre + by)

    def mirrored(self) -> Self:
        """With x1 reversed."""
        flip = np.array([-1.0, 1.0])
        points = {name: getattr(self, name) * flip for name in ("fibres", "centroid", "shear_centre")}
        return replace(self, moments=self.moments * np.outer(flip, flip), **points)

    @property
    def web(self) -> Array:
        """The principal axis that is nearest to `upright`."""
        if not self.moments[0, 1]:
            return np.array(self.upright)
        axes = np.linalg.eigh(self.moments)[1].T
        nearest = axes[np.abs(axes @ self.upright).argmax()]
        return np.asarray(nearest * np.sign(nearest @ self.upright))

    def principal(self, length: float) -> BeamSection:
        """In the beam element's axes and in m, where the deck's unit is `length` m."""
        web = self.web
        axes = np.array([[web[1], -web[0]], web])
        about_z, about_y = np.diag(axes @ self.moments @ axes.T) * length**4
        with np.errstate(divide="ignore"):  # an infinite shear area stands for no shear deflection
            shear_y, shear_z = length**2 / (axes**2 @ (1 / np.array(self.shear_areas)))
        fibres, centre = ((points - self.centroid) @ axes.T * length for points in (self.fibres, self.shear_centre))
        torsion = self.torsion_constant * length**4
        return BeamSection(self.area * length**2, about_y, about_z, torsion, shear_y, shear_z, fibres, centre)


def general(area: float, moments: tuple[float, float, float], torsion: float, shear_areas: Pair) -> CrossSection:
    """`moments` are the integrals of x1 x1, x1 x2 and x2 x2. Stress is read at the centroid until fibres are given."""
    first, product, second = moments
    if area <= 0 or min(first, second, torsion, *shear_areas) < 0 or (product and product**2 >= first * second):
        raise InputError("the section's area or second moments are impossible.")
    matrix = np.array([[first, product], [product, second]])
    return CrossSection(area, matrix, torsion, shear_areas, np.zeros((FIBRES, 2)), np.zeros(2), np.zeros(2))


def rectangle(width: float, height: float) -> CrossSection:
    """The torsion constant is Roark's fit to St Venant's series."""
    _require(width, height)
    thin, wide = sorted((width, height))
    torsion = wide * thin**3 * (1 / 3 - 0.21 * thin / wide * (1 - (thin / wide) ** 4 / 12))
    shear = 5 / 6 * width * height
    section = _of_plates([(width, height, 0, 0)], torsion, (shear, shear), CORNERS * [width / 2, height / 2])
    upright = (0.0, 1.0) if height >= width else (1.0, 0.0)
    return replace(section, upright=upright, profile=Profile("", "flat", wide, thin))


def tube(radius: float, wall: float) -> CrossSection:
    """Solid where `wall` is the radius. The shear factor is Cowper's (1966) at a Poisson's ratio of 0.3."""
    _require(radius, wall)
    if wall > radius:
        raise InputError(IMPOSSIBLE)
    bore = (1 - wall / radius) ** 2
    area, inertia = np.pi * radius**2 * (1 - bore), np.pi * radius**4 * (1 - bore**2) / 4
    shear = area * 7.8 / (8.8 + 23.6 * bore / (1 + bore) ** 2)
    section = general(area, (inertia, 0, inertia), 2 * inertia, (shear, shear))
    return replace(section, fibres=radius * CORNERS, profile=Profile("", "tube", 2 * radius, wall))


def box(width: float, height: float, right: float, top: float, left: float, bottom: float) -> CrossSection:
    """About the middle of its outline, with Bredt's torsion constant."""
    inside = height - top - bottom
    _require(right, top, left, bottom, inside, width - right - left)
    middle, span, rise = (bottom - top) / 2, width - (right + left) / 2, height - (top + bottom) / 2
    plates = [(width, top, 0.0, (height - top) / 2), (width, bottom, 0.0, (bottom - height) / 2)]
    plates += [(right, inside, (width - right) / 2, middle), (left, inside, (left - width) / 2, middle)]
    torsion = 4 * (span * rise) ** 2 / (span / top + span / bottom + rise / right + rise / left)
    shear_areas = span * (top + bottom), rise * (right + left)
    return _of_plates(plates, torsion, shear_areas, CORNERS * [width / 2, height / 2])


def flanged(height: float, web: float, bottom: Pair, top: Pair) -> CrossSection:
    """An I, or a tee if one flange's (width, thickness) is zero. The origin is the middle of its lower face."""
    (low_width, low), (high_width, high) = (flange if all(flange) else (0.0, 0.0) for flange in (bottom, top))
    _require(web, height - low - high, low + high, *(size for size in (*bottom, *top) if size))
    flanges = [(low_width, low, 0.0, low / 2), (high_width, high, 0.0, height - high / 2)]
    plates = [*flanges, (web, height - low - high, 0.0, (height + low - high) / 2)]
    low_tip, high_tip = max(low_width, web) / 2, max(high_width, web) / 2
    fibres = np.array([[-low_tip, 0], [low_tip, 0], [-high_tip, height], [high_tip, height]])
    shear_areas = 5 / 6 * (low_width * low + high_width * high), height * web
    centre = np.average([flange[3] for flange in flanges], weights=[low * low_width**3, high * high_width**3])
    return replace(
        _of_plates(plates, _open_torsion(plates), shear_areas, fibres),
        shear_centre=np.array([0.0, centre]),
        upright=(0.0, 1.0 if high else -1.0),
        profile=None if low and high else Profile("", "T", height, web, low_width + high_width, low + high),
    )


def angle(width: float, height: float, lying: float, standing: float) -> CrossSection:
    """Legs of thickness `lying` along +1 and `standing` along +2. The origin is where their middle lines meet."""
    _require(lying, standing, width - standing, height - lying)
    plates = [(width, lying, width / 2, lying / 2), (standing, height - lying, standing / 2, (height + lying) / 2)]
    # An angle has five outer corners. One point just beyond the shorter leg bounds the stress at two of them.
    slope = (width - standing) / (height - lying)
    fibres = [[0, 0], [width + lying * slope, 0], [0, height], [standing, height]]
    if width > height:
        fibres = [[0, 0], [width, 0], [width, lying], [0, height + standing / slope]]
    section = _of_plates(plates, _open_torsion(plates), (width * lying, height * standing), np.array(fibres))
    return replace(section.moved(-np.array([standing, lying]) / 2), shear_centre=np.zeros(2))


def _of_plates(
    plates: list[tuple[float, float, float, float]], torsion: float, shear_areas: Pair, fibres: Array
) -> CrossSection:
    """Each plate is its sizes along 1 and 2, then its centre."""
    size, centre = np.hsplit(np.array(plates, float), 2)
    area = size.prod(axis=1)
    centroid = area @ centre / area.sum()
    arm = centre - centroid
    moments = (arm.T * area) @ arm + np.diag(area @ size**2 / 12)
    moments[np.abs(moments) < 1e-12 * moments.max()] = 0
    return CrossSection(float(area.sum()), moments, torsion, shear_areas, fibres, centroid, centroid)


def _open_torsion(plates: list[tuple[float, float, float, float]]) -> float:
    return sum(max(plate[:2]) * min(plate[:2]) ** 3 / 3 for plate in plates)


def _require(*sizes: float) -> None:
    if not min(sizes) > 0:
        raise InputError(IMPOSSIBLE)
