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
    """`amounts` of the `patterns` are (courses, frequencies, patterns). `contours` is y + iz where they have pressure.

    `girder` is the square of each load on the hull girder, as (courses, frequencies, strips' fore ends, 6).
    """

    parity: int
    x: Array
    strip_length: float
    contours: Array
    patterns: WaveLoads
    amounts: Array
    girder: Array


def load_frequencies(length: float) -> Array:
    return np.asarray(FREQUENCIES * np.sqrt(GRAVITY / length))


def load_basis(
    model: StripModel | LateralModel,
    mass: Array,
    roll: float,
    courses: Sequence[tuple[float, float]],
    length: float,
    aft_end: float,
) -> LoadBasis:
    """For speeds in m/s with headings in rad, and true to the loads ahead of `aft_end`. No sea plays a part.

    `roll` is the height of its axis above the waterline for heave and pitch, and its damping for the other motions.
    """
    if isinstance(model, StripModel):
        parity, loader = EVEN, vertical_loader(model, mass, roll)
    else:
        parity, loader = ODD, lateral_loader(model, mass, roll)
    x, frequencies = np.array([strip.x for strip in model.strips]), load_frequencies(length)
    rows = np.vstack([loader(*course, frequencies).packed() for course in courses])
    loads, ahead = WaveLoads.unpacked(rows), x > aft_end - model.strip_length
    girder = girder_loads(loads.net, x, model.strip_length)

    # Every frequency counts alike up to a wave as long as the ship, and less beyond, as a sea's energy does.
    weight = np.tile(np.minimum(np.sqrt(2 * np.pi) / FREQUENCIES, 1.0) ** 1.5, len(courses))[:, None]
    kinds = [loads.pressure[:, ahead], *loads.acceleration.T, *np.moveaxis(girder[:, ahead], 2, 0)]
    blocks = [each.reshape(len(rows), -1) for each in kinds if each.any()]
    shares = [1.0] + [1 / (len(blocks) - 1)] * (len(blocks) - 1)
    features = np.hstack(
        [each * np.sqrt(share) / np.linalg.norm(weight * each) for each, share in zip(blocks, shares, strict=True)]
    )
    samples = np.vstack([(weight * features).real, (weight * features).imag])
    variance, directions = np.linalg.eigh(samples.T @ samples)
    kept = np.flatnonzero(np.cumsum(variance) > LEFT_OUT * variance.sum())[::-1]
    amounts = features @ directions[:, kept]
    patterns = ((weight**2 * amounts).conj().T @ rows).real / variance[kept, None]
    # Patterns as large as the loads themselves keep stress and deflection in a familiar range.
    scale, shape = np.sqrt(np.sum(weight**2)), (len(courses), len(frequencies))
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
    panels = strip.panels
    girth = np.r_[0.0, np.cumsum(panels.length)]
    return np.interp(GIRTH * girth[-1], girth, np.r_[panels.start[0], panels.end])
