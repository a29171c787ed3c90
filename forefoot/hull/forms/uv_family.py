"""A fair hull family whose bow sections run from V to U at constant displacement.

The surface is y(xi, zeta): xi is the distance from midships as a share of that waterline's run to the stem or
stern, and zeta is height over design draught. docs/how-to/hull.md has the equations.
"""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares
from scipy.special import gammaln

from forefoot.errors import InputError
from forefoot.hull.lines import Hull
from forefoot.hull.section import Section
from forefoot.units import Array

# How far the section area coefficient falls from midships to the ends, as a share of the midship value.
U_FINING = 0.16
V_FINING = 0.5
STERN_FINING = 0.63
# The factor h, which makes the ends of the waterline hollow.
ENTRANCE_HOLLOW = 0.52
RUN_HOLLOW = 0.25
STEM_RAKE = np.tan(np.radians(12))
# Shares of Lpp.
FOREFOOT_CUT_UP = 0.008
STERN_OVERHANG = 1 / 60
STERN_CUT_UP = 0.03
# Stations in Lpp, and points in a section.
STATIONS = 200
POINTS = 61


@dataclass(frozen=True)
class FamilyHull:
    """The main dimensions of a hull of the family, in m. `shape` is 0 for V bow sections and 1 for U."""

    lpp: float
    beam: float
    depth: float
    design_draught: float
    block_coefficient: float
    midship_coefficient: float
    lcb: float
    shape: float


def family_hull(form: FamilyHull) -> Hull:
    """The member of the family with this block coefficient and centre of buoyancy."""
    fullness = _fit_fullness(form)
    heights = np.linspace(0, form.depth, 2001)
    stern, stem = _profile(form, heights)
    regular = np.arange(-STATIONS, 2 * STATIONS) * form.lpp / STATIONS
    x = np.r_[stern[-1], regular[(regular > stern[-1] + 1e-3) & (regular < stem[-1] - 1e-3)], stem[-1]]
    keels = np.maximum(np.interp(x, stem, heights), np.interp(-x, -stern, heights))
    return Hull(x, tuple(_section(form, fullness, *station) for station in zip(x, keels, strict=True)))


def _section(form: FamilyHull, fullness: Array, x: float, keel: float) -> Section:
    # A high power crowds heights on to the flat of bottom; the points are then spread by girth and curvature.
    z = keel + (form.depth - keel) * np.linspace(0, 1, 1201) ** 8
    y = _half_breadth(form, fullness, x, z)
    dense = Section(np.r_[0.0, y[1:]], z)
    girth = np.linspace(0, dense.girth[-1], 241)
    y, z = dense.at_girth(girth)
    turn = np.abs(np.gradient(np.arctan2(np.diff(z), np.diff(y))))
    measure = np.r_[0.0, np.cumsum(1 / len(turn) + 0.3 * turn)]
    return Section.through(*dense.at_girth(np.interp(np.linspace(0, measure[-1], POINTS), measure, girth)))


def _profile(form: FamilyHull, z: Array) -> tuple[Array, Array]:
    """The x of the stern and of the stem at heights `z`."""
    zeta = z / form.design_draught
    rounding = 1 - np.sqrt(1 - np.clip(1 - zeta, 0, 1) ** 4)
    stem = form.lpp + STEM_RAKE * (z - form.design_draught) - FOREFOOT_CUT_UP * form.lpp * rounding
    stern = form.lpp * (STERN_CUT_UP - (STERN_CUT_UP + STERN_OVERHANG) * zeta)
    return stern, stem


def _half_breadth(form: FamilyHull, fullness: Array, x: Array | float, z: Array) -> Array:
    """The half-breadth at (`x`, `z`), in m. `fullness` has the exponents of the aft and forward area curves."""
    midships = form.lpp / 2
    stern, stem = _profile(form, z)
    forward = np.asarray(x) > midships
    xi = np.clip((x - midships) / (np.where(forward, stem, stern) - midships), 0, 1)
    taper = xi ** np.where(forward, fullness[1], fullness[0])
    mean_breadth = (1 - taper) * (1 - np.where(forward, ENTRANCE_HOLLOW, RUN_HOLLOW) * taper)
    # A section fills less of its rectangle as the hull narrows; V-ness grows fast towards the stem.
    narrowing = 1 - mean_breadth
    bow_fining = U_FINING * narrowing + (1 - form.shape) * (V_FINING - U_FINING) * narrowing**3
    fining = form.midship_coefficient * np.where(forward, bow_fining, STERN_FINING * narrowing)
    coefficient = form.midship_coefficient - fining
    waterline = form.beam / 2 * mean_breadth * form.midship_coefficient / coefficient

    zeta = z / form.design_draught
    order = _bilge_order((coefficient - fining / 2) / (1 - fining))
    bilge = (1 - np.clip(1 - zeta, 0, 1) ** (order + 1)) ** (1 / order)
    under_water = waterline * ((1 - fining) * bilge + fining * zeta)
    room = form.beam / 2 - waterline + 1e-9
    topside = waterline + room * np.tanh(waterline * fining * (zeta - 1) / room)
    return np.where(zeta <= 1, under_water, topside)


def _bilge_order(area: Array) -> Array:
    """The n for which (1 - (1 - zeta)^(n + 1))^(1/n) encloses `area` of the unit square."""
    order = np.geomspace(0.02, 200, 4000)
    enclosed = np.exp(gammaln(1 + 1 / order) + gammaln(1 + 1 / (order + 1)) - gammaln(1 + 1 / order + 1 / (order + 1)))
    return np.interp(area, enclosed, order)


def _fit_fullness(form: FamilyHull) -> Array:
    """Exponents of the aft and forward area curves that give the block coefficient and LCB."""
    x = np.linspace(-0.05, 1.05, 441)[:, None] * form.lpp
    nodes, weights = np.polynomial.legendre.leggauss(48)
    z = (nodes + 1) / 2 * form.design_draught

    def mismatch(fullness: Array) -> Array:
        area = _half_breadth(form, fullness, x, z) @ weights * form.design_draught
        block = np.trapezoid(area, x[:, 0]) / (form.lpp * form.beam * form.design_draught)
        return np.array([block - form.block_coefficient, (np.average(x[:, 0], weights=area) - form.lcb) / form.lpp])

    fit = least_squares(mismatch, [2.0, 2.0], bounds=(1.3, 15.0))
    if np.abs(fit.fun).max() > 1e-4:
        raise InputError(
            f"no fair hull of the family has block_coefficient = {form.block_coefficient:g} with lcb_m = {form.lcb:g}. "
            f"The nearest has {form.block_coefficient + fit.fun[0]:.3f} and {form.lcb + fit.fun[1] * form.lpp:.2f}."
        )
    return np.asarray(fit.x)
