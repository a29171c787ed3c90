"""Calm-water resistance of a bare Series 64 hull, or of two side by side. See docs/how-to/series64.md.

Ct = Cf + Ca + tau Cr - k (Cf of the model - Cf), as in Molland, Turnock and Hudson, Ship Resistance and Propulsion.
"""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from scipy.interpolate import RegularGridInterpolator, make_interp_spline
from scipy.special import lambertw

from forefoot.hull.forms.series64 import BEAM_DRAUGHTS, BLOCKS, FOOT, SeriesHull
from forefoot.hull.performance.interference import form_factor, interference_factor
from forefoot.hull.performance.tested_range import TestedRange
from forefoot.units import GRAVITY, KNOT, Array

POUNDS_A_TON = 2240
MODEL_LENGTH = 10 * FOOT
# Fresh water at 15 deg C. The tank's own temperature is not known.
TANK_VISCOSITY = 1.139e-6
# The tests' speeds, from V/sqrt(L) in kn and ft.
TESTED_FROUDE = np.linspace(0.2, 5.0, 25) * KNOT / np.sqrt(GRAVITY * FOOT)
FROUDE_RANGE = TestedRange("The Froude number", TESTED_FROUDE[0], TESTED_FROUDE[-1], "Series 64")


@dataclass(frozen=True)
class Scaling:
    """The settings that scale resistance from model to ship, in SI units.

    `converts_line` moves the table from Schoenherr's friction line to the ITTC 1957 line. Without that and without form
    factors, the tabulated resistance is simply added to friction.
    """

    density: float
    viscosity: float
    correlation_allowance: float
    converts_line: bool
    has_form_factors: bool


@dataclass(frozen=True, eq=False)
class Resistance:
    """The components of the whole vessel's resistance at each speed, in N.

    `residuary` is as tabulated, for hulls that are far apart.
    """

    friction: Array
    allowance: Array
    residuary: Array
    line_correction: Array
    interference: Array
    form_correction: Array

    @property
    def total(self) -> Array:
        return np.asarray(sum(vars(self).values()))


def resistance(hull: SeriesHull, spacing: float, speed: Array, scaling: Scaling) -> Resistance:
    """The resistance at each `speed` in m/s. `spacing` is between the hulls' centrelines in m, or 0 for a monohull."""
    count = 2 if spacing else 1
    froude = froude_number(hull, speed)
    force_per_coefficient = 0.5 * scaling.density * speed**2 * count * hull.wetted_surface
    friction = ittc_friction(speed * hull.length / scaling.viscosity)
    model_reynolds = froude * np.sqrt(GRAVITY * MODEL_LENGTH) * MODEL_LENGTH / TANK_VISCOSITY
    model_friction = ittc_friction(model_reynolds)

    residuary = residuary_per_weight(hull, froude) * scaling.density * GRAVITY * count * hull.volume
    # The model's measured total is the same on either line.
    line = force_per_coefficient * (schoenherr_friction(model_reynolds) - model_friction) * scaling.converts_line
    tau = interference_factor(hull.slenderness, spacing / hull.length, froude) if spacing else 1.0
    form = form_factor(hull.slenderness, is_twin=bool(spacing)) - 1 if scaling.has_form_factors else 0.0
    return Resistance(
        friction=force_per_coefficient * friction,
        allowance=force_per_coefficient * scaling.correlation_allowance,
        residuary=residuary,
        line_correction=line,
        interference=(tau - 1) * (residuary + line),
        form_correction=force_per_coefficient * form * (friction - model_friction),
    )


def froude_number(hull: SeriesHull, speed: Array) -> Array:
    return np.asarray(speed / np.sqrt(GRAVITY * hull.length))


def ittc_friction(reynolds: Array) -> Array:
    """The friction coefficient Cf by the ITTC 1957 line."""
    return np.asarray(0.075 / (np.log10(reynolds) - 2) ** 2)


def schoenherr_friction(reynolds: Array) -> Array:
    """The friction coefficient Cf by Schoenherr's line, 0.242/sqrt(Cf) = log10(Rn Cf)."""
    scale = 0.121 * np.log(10)
    return np.asarray((scale / lambertw(scale * np.sqrt(reynolds)).real) ** 2)


def residuary_per_weight(hull: SeriesHull, froude: Array) -> Array:
    """The residuary resistance divided by the ship's weight, on Schoenherr's line.

    It is interpolated linearly between the models, and extrapolated beyond them.
    """
    by_block = [_table(block)((hull.displacement_length, hull.beam_draught, froude)) for block in BLOCKS]
    return np.asarray(np.maximum(make_interp_spline(BLOCKS, by_block, k=1)(hull.block_coefficient), 0.0))


@cache
def _table(block: float) -> RegularGridInterpolator:
    """The residuary resistance per weight of the models of one block coefficient.

    Its axes are the displacement-length ratio, B/T and the Froude number.
    """
    models = tomllib.loads(Path(__file__).with_name("series64_residuary.toml").read_text("utf-8"))["models"]
    rows = {(row["displacement_length"], row["beam_draught"]): row for row in models if row["block"] == block}
    ratios = sorted({ratio for ratio, _ in rows})
    pounds = np.array([[rows[ratio, beam]["residuary"] for beam in BEAM_DRAUGHTS] for ratio in ratios])
    axes = ratios, BEAM_DRAUGHTS, TESTED_FROUDE
    return RegularGridInterpolator(axes, pounds / POUNDS_A_TON, bounds_error=False, fill_value=None)
