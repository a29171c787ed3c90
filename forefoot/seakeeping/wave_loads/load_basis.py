"""A few real load patterns, whose sums give the wave loads at every speed, heading and frequency.

They are the principal components of those loads. Each is a sum of balanced loads, so it is in balance too.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from forefoot.seakeeping.motions.heave_pitch import StripModel
from forefoot.seakeeping.motions.strips import Strip
from forefoot.seakeeping.motions.sway_roll_yaw import LateralModel
from forefoot.seakeeping.wave_loads.strip_loads import (
    EVEN,
    GIRTH,
    ODD,
    WaveLoader,
    WaveLoads,
    girder_loads,
    lateral_loader,
    vertical_loader,
)
from forefoot.units import GRAVITY, Array

# Over the square root of g/L: waves from 40 ship lengths down to five strips. The steps resolve a resonance in roll.
FREQUENCIES = np.geomspace(0.4, 9.0, 128)
# The share of the loads' variance that the patterns may leave out.
LEFT_OUT = 1e-4


@dataclass(frozen=True, eq=False)
class LoadBasis:
    """Real load `patterns`, and their complex `amounts` in each wave: shape (courses, frequencies, patterns).

    `parity` is EVEN or ODD in y. `contours` are the points y + iz, in m, at which the patterns give the pressure: shape
    (strips, girth). `girder` is the squared RAO of each hull-girder load: shape (courses, frequencies, strips' fore
    ends, 6).
    """

    parity: int
    x: Array
    strip_length: float
    contours: Array
    patterns: WaveLoads
    amounts: Array
    girder: Array


def load_frequencies(length: float) -> Array:
    """The wave frequencies of a load basis, in rad/s, for a ship `length` m long."""
    return np.asarray(FREQUENCIES * np.sqrt(GRAVITY / length))


def vertical_load_basis(
    model: StripModel,
    mass: Array,
    roll_axis: float,
    courses: Sequence[tuple[float, float]],
    length: float,
    aft_end: float,
) -> LoadBasis:
    """The load patterns of heave and pitch. They do not depend on the sea state.

    `mass` is each strip's, in kg. `roll_axis` is the height of the centre of gravity above the waterline, in m. Each
    course is a speed in m/s and a heading in rad. The patterns are fitted to the loads ahead of x = `aft_end`.
    """
    return _principal_loads(model, EVEN, vertical_loader(model, mass, roll_axis), courses, length, aft_end)


def lateral_load_basis(
    model: LateralModel,
    mass: Array,
    roll_damping: float,
    courses: Sequence[tuple[float, float]],
    length: float,
    aft_end: float,
) -> LoadBasis:
    """The load patterns of sway, roll and yaw. `roll_damping` is the viscous share of critical damping.

    The other arguments are as for `vertical_load_basis`.
    """
    return _principal_loads(model, ODD, lateral_loader(model, mass, roll_damping), courses, length, aft_end)


def _principal_loads(
    model: StripModel | LateralModel,
    parity: int,
    loader: WaveLoader,
    courses: Sequence[tuple[float, float]],
    length: float,
    aft_end: float,
) -> LoadBasis:
    """Principal component analysis of the loads. Each course and frequency is one sample."""
    x = np.array([strip.x for strip in model.strips])
    frequencies = load_frequencies(length)
    rows = np.vstack([loader(*course, frequencies).packed() for course in courses])
    loads = WaveLoads.unpacked(rows)
    girder = girder_loads(loads.net, x, model.strip_length)

    # Every frequency counts alike up to a wave as long as the ship, and less beyond, as a sea's energy does.
    weight = np.tile(np.minimum(np.sqrt(2 * np.pi) / FREQUENCIES, 1.0) ** 1.5, len(courses))[:, None]

    # Each kind of load is normalised. The pressure counts as much as all accelerations and girder loads together.
    is_ahead = x > aft_end - model.strip_length
    kinds = [loads.pressure[:, is_ahead], *loads.acceleration.T, *np.moveaxis(girder[:, is_ahead], 2, 0)]
    blocks = [kind.reshape(len(rows), -1) for kind in kinds if kind.any()]
    shares = [1.0] + [1 / (len(blocks) - 1)] * (len(blocks) - 1)
    features = np.hstack(
        [block * np.sqrt(share) / np.linalg.norm(weight * block) for block, share in zip(blocks, shares, strict=True)]
    )

    samples = np.vstack([(weight * features).real, (weight * features).imag])
    variance, directions = np.linalg.eigh(samples.T @ samples)
    kept = np.flatnonzero(np.cumsum(variance) > LEFT_OUT * variance.sum())[::-1]
    amounts = features @ directions[:, kept]
    patterns = ((weight**2 * amounts).conj().T @ rows).real / variance[kept, None]

    # Patterns as large as the loads themselves keep stress and deflection in a familiar range.
    scale = np.sqrt(np.sum(weight**2))
    shape = (len(courses), len(frequencies))
    return LoadBasis(
        parity=parity,
        x=x,
        strip_length=model.strip_length,
        contours=np.array([_contour(strip) for strip in model.strips]),
        patterns=WaveLoads.unpacked(patterns / scale),
        amounts=amounts.reshape(*shape, -1) * scale,
        girder=(np.abs(girder) ** 2).reshape(*shape, -1, 6).astype(np.float32),
    )


def _contour(strip: Strip) -> Array:
    """The points y + iz at the shares `GIRTH` of a strip's wetted girth."""
    panels = strip.panels
    girth = np.r_[0.0, np.cumsum(panels.length)]
    return np.interp(GIRTH * girth[-1], girth, np.r_[panels.start[0], panels.end])
